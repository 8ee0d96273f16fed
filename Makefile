.PHONY: build test submit bench clean

build:
	go build -o taxi .

test:
	go test ./...

# The files to hand to a judge. LIMIT (bytes), TIME (such as 4s) and IO (files, stdio or auto) shape the last one.
submit:
	rm -f dist/full/taxi.go dist/taxi.go dist/small/taxi.go dist/judge/taxi.go
	go run ./internal/bundle -full dist/full/taxi.go
	go run ./internal/bundle dist/taxi.go
	go run ./internal/bundle -small dist/small/taxi.go
	go run ./internal/bundle -judge $(call option,limit,LIMIT) $(call option,time,TIME) $(call option,io,IO) dist/judge/taxi.go

# Only make's own command line counts: many shells export a TIME that means something else.
option = $(if $(filter command,$(origin $2)),$(if $($2),-$1 '$($2)'))

# The figures of docs/benchmark.md: the solver beside its own depth-first answer.
bench: build
	./taxi gen -suite suite
	./taxi bench -jobs 2 -best testdata/best.tsv -baseline './taxi -steps 0' suite

clean:
	rm -rf taxi taxi.exe dist suite
