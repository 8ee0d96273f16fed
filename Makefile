.PHONY: build test submit bench clean

build:
	go build -o taxi .

test:
	go test ./...

# The files to hand to a judge: one at full strength, and one for judges that take only 64 KiB.
submit:
	go run ./internal/bundle dist/taxi.go
	go run ./internal/bundle -small dist/small/taxi.go

# The figures of docs/benchmark.md: the solver beside its own depth-first answer.
bench: build
	./taxi gen -suite suite
	./taxi bench -jobs 2 -best testdata/best.tsv -baseline './taxi -steps 0' suite

clean:
	rm -rf taxi taxi.exe dist suite
