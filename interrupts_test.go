package main

import (
	"bufio"
	"os"
	"os/signal"
	"runtime"
	"syscall"
	"testing"
	"time"
)

func TestTimeLimitEndsAnEndlessSearch(t *testing.T) {
	for _, args := range []string{"-time 100ms", "-time 100ms -steps 1e15"} {
		w := newWorkspace(t, "taxi.in", sampleInput)
		w.must(w.command("endless", args).Run())
		checkedScore(t, sampleInput, w.read("taxi.out"))
	}
}

func TestSignalsWriteTheBestAnswerSoFar(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("one process cannot send these to another")
	}
	// A child would inherit a signal that is ignored, as in a background job, but not one that is caught.
	if signal.Ignored(os.Interrupt) || signal.Ignored(syscall.SIGHUP) {
		caught := make(chan os.Signal, 1)
		signal.Notify(caught, os.Interrupt, syscall.SIGHUP)
		defer signal.Stop(caught)
	}
	for _, sig := range []os.Signal{os.Interrupt, syscall.SIGTERM, syscall.SIGHUP} {
		w := newWorkspace(t, "taxi.in", sampleInput)
		cmd := w.command("endless", "-time 1h")
		stdout, err := cmd.StdoutPipe()
		w.must(err)
		w.must(cmd.Start())
		_, err = bufio.NewReader(stdout).ReadString('\n')
		w.must(err)
		w.must(cmd.Process.Signal(sig))
		w.must(cmd.Wait())
		if got := checkedScore(t, sampleInput, w.read("taxi.out")); got != "30" {
			t.Errorf("%v: score %s, want 30", sig, got)
		}
	}
}

func TestIgnoredSignalsStayIgnored(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("one process cannot send these to another")
	}
	t.Parallel()
	w := newWorkspace(t, "taxi.in", sampleInput)
	cmd := w.command("endless", "-time 1h")
	cmd.Path, cmd.Args = "/bin/sh", append([]string{"sh", "-c", `trap "" INT HUP; exec "$@"`, "sh"}, cmd.Args...)
	stdout, err := cmd.StdoutPipe()
	w.must(err)
	w.must(cmd.Start())
	_, err = bufio.NewReader(stdout).ReadString('\n')
	w.must(err)
	w.must(cmd.Process.Signal(os.Interrupt))
	w.must(cmd.Process.Signal(syscall.SIGHUP))
	time.Sleep(300 * time.Millisecond)
	if w.read("taxi.out") != "" {
		t.Error("an ignored signal ends the run")
	}
	w.must(cmd.Process.Signal(syscall.SIGTERM))
	w.must(cmd.Wait())
	checkedScore(t, sampleInput, w.read("taxi.out"))
}
