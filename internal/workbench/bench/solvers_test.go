package bench

import (
	"fmt"
	"io"
	"os"
	"os/exec"
	"strings"
	"testing"
	"time"
)

// The statement's example, with its own answer (4 days, cost 71) and an optimal one (2 days, cost 15).
const (
	example       = "6 6\n3 1 4 6 2 8\n1 2\n3 6\n2 4\n2 3\n5 2\n6 1\n"
	poorAnswer    = "1 6 2 8 4 3\n4\n3 1 2 5\n4 5 2 3 6\n2 6 3\n3 3 2 4\n"
	optimalAnswer = "4 2 8 1 3 6\n2\n3 5 2 4\n5 4 2 1 6 3\n"
)

// TestMain lets the test binary stand in for the launcher and for the solvers.
func TestMain(m *testing.M) {
	switch args := append(os.Args[1:], ""); args[0] {
	case "bench":
		os.Exit(Main(os.Args[2:], os.Stdout, os.Stderr))
	case "solver":
		fakeSolver(args[1], args[2])
	default:
		os.Setenv("GORACE", "atexit_sleep_ms=0") // or each child would linger for a second under -race
		os.Exit(m.Run())
	}
}

// solver returns the command line of a fake solver.
func solver(words ...string) string {
	return fmt.Sprintf(`"%s" solver "%s"`, os.Args[0], strings.Join(words, `" "`))
}

func fakeSolver(behaviour, argument string) {
	answer := optimalAnswer
	if input, _ := os.ReadFile(inputName); string(input) != example {
		panic("taxi.in is not the sample")
	}
	switch behaviour {
	case "poor":
		answer = poorAnswer
	case "wrong":
		answer = "1 6 2 8 4 3\n1\n3 1 2 5\n"
	case "by-seed": // the seed is the last argument, and only seed 2 does well
		if os.Args[len(os.Args)-1] != "2" {
			answer = poorAnswer
		}
	case "printing":
		if input, _ := io.ReadAll(os.Stdin); string(input) == example {
			fmt.Print(answer)
		}
		return
	case "silent":
		return
	case "crash":
		fmt.Fprintln(os.Stderr, "starting\nout of luck")
		defer os.Exit(3)
	case "warning": // which much other text follows
		fmt.Fprint(os.Stderr, "taxi: warning: the search crashed \x1b[31m\n", strings.Repeat("a line of the stack\n", 1000))
	case "slow":
		time.Sleep(50 * time.Millisecond)
	case "greedy":
		ballast(150)
	case "hang": // and so does its child, which shows that it lives by writing to the file named by argument
		exec.Command(os.Args[0], "solver", "pulse", argument).Run()
	case "pulse":
		for beat := range 3000 {
			os.WriteFile(argument, []byte(fmt.Sprint(beat)), 0o666)
			time.Sleep(10 * time.Millisecond)
		}
	}
	os.WriteFile(answerName, []byte(answer), 0o666)
}

// ballast returns so many megabytes, all of them resident.
func ballast(megabytes int) []byte {
	memory := make([]byte, megabytes<<20)
	for i := 0; i < len(memory); i += 4096 {
		memory[i] = 1
	}
	return memory
}
