.PHONY: build test submit bench clean

build:
	go build -o taxi .

test:
	go test ./...

# The one file to hand to a judge.
submit:
	go run ./internal/bundle dist/taxi.go

# The figures of docs/benchmark.md: the solver beside its own depth-first answer.
bench: build
	./taxi gen -suite suite
	./taxi bench -jobs 2 -best testdata/best.tsv -baseline './taxi -steps 0' suite

clean:
	rm -rf taxi taxi.exe dist suite
