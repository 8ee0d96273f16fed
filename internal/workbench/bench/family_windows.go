package bench

import (
	"fmt"
	"os/exec"
	"syscall"
	"unsafe"
)

// A family is a solver and every process that it starts: here, a job object. The launcher joins
// the job first, so that no descendant is born outside it, and the job ends when the launcher does.
type family struct{ solver syscall.Handle }

// jobLimits is JOBOBJECT_EXTENDED_LIMIT_INFORMATION.
type jobLimits struct {
	_     [2]int64
	flags uint32
	_     [2]uintptr
	_     uint32
	_     uintptr
	_     [2]uint32
	_     [8 - unsafe.Sizeof(uintptr(0))]byte // C aligns the next field to 8 bytes on 32-bit systems too
	_     [6]uint64
	_     [4]uintptr
}

// memoryCounters is PROCESS_MEMORY_COUNTERS.
type memoryCounters struct {
	_              [2]uint32
	peakWorkingSet uintptr
	_              [7]uintptr
}

func kernel(name string) *syscall.LazyProc { return syscall.NewLazyDLL("kernel32.dll").NewProc(name) }

func ownGroup() *syscall.SysProcAttr {
	return &syscall.SysProcAttr{CreationFlags: syscall.CREATE_NEW_PROCESS_GROUP}
}

func startFamily(solver *exec.Cmd) (family, error) {
	if err := joinMortalJob(); err != nil {
		return family{}, fmt.Errorf("cannot set up a job object: %w", err)
	}
	if err := solver.Start(); err != nil {
		return family{}, err
	}
	// A handle of our own keeps the solver's counters readable after it has ended.
	handle, err := syscall.OpenProcess(syscall.PROCESS_QUERY_INFORMATION, false, uint32(solver.Process.Pid))
	return family{handle}, err
}

// joinMortalJob puts this process in a job whose members are all killed when it exits.
func joinMortalJob() error {
	const extendedLimitInformation, killOnJobClose = 9, 0x2000
	job, _, err := kernel("CreateJobObjectW").Call(0, 0)
	if job == 0 {
		return err
	}
	limits := jobLimits{flags: killOnJobClose}
	ok, _, err := kernel("SetInformationJobObject").Call(
		job, extendedLimitInformation, uintptr(unsafe.Pointer(&limits)), unsafe.Sizeof(limits))
	if ok == 0 {
		return err
	}
	self, _ := syscall.GetCurrentProcess()
	ok, _, err = kernel("AssignProcessToJobObject").Call(job, uintptr(self))
	if ok == 0 {
		return err
	}
	return nil
}

// kill lets go of the solver. The killing is done by the job, as the launcher exits.
func (f family) kill() { syscall.CloseHandle(f.solver) }

// peakBytes returns the largest working set of the solver's first process.
func (f family) peakBytes() int64 {
	var counters memoryCounters
	kernel("K32GetProcessMemoryInfo").Call(uintptr(f.solver), uintptr(unsafe.Pointer(&counters)), unsafe.Sizeof(counters))
	return int64(counters.peakWorkingSet)
}
