.PHONY: build test submit bench clean

build:
	go build -o taxi .

test:
	go test ./...

# The one file to hand to a judge.
submit:
	go run ./internal/bundle dist/taxi.go

bench: build
	./taxi gen -suite suite
	./taxi bench suite

clean:
	rm -rf taxi taxi.exe dist suite
