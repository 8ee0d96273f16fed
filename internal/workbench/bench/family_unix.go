//go:build unix

package bench

import (
	"os/exec"
	"runtime"
	"syscall"
)

// A family is a solver and every process that it starts: here, a process group.
type family struct{ solver *exec.Cmd }

func ownGroup() *syscall.SysProcAttr { return &syscall.SysProcAttr{Setpgid: true} }

func startFamily(solver *exec.Cmd) (family, error) {
	solver.SysProcAttr = ownGroup()
	return family{solver}, solver.Start()
}

func (f family) kill() { syscall.Kill(-f.solver.Process.Pid, syscall.SIGKILL) }

// peakBytes returns the largest resident set of the ended solver or of any child that it waited for.
func (f family) peakBytes() int64 {
	peak := int64(f.solver.ProcessState.SysUsage().(*syscall.Rusage).Maxrss)
	if runtime.GOOS == "darwin" {
		return peak
	}
	return peak << 10
}
