package cli

import (
	"cmp"
	"fmt"
	"os"
	"os/signal"
	"runtime"
	"runtime/debug"
	"slices"
	"syscall"
)

// Version names the build, as far as the Go toolchain has recorded it.
func Version() string {
	version, commit, changed := "(devel)", "unknown", ""
	if info, ok := debug.ReadBuildInfo(); ok {
		version = cmp.Or(info.Main.Version, version)
		for _, setting := range info.Settings {
			if setting.Key == "vcs.revision" {
				commit = setting.Value
			} else if setting.Key == "vcs.modified" && setting.Value == "true" {
				changed = " with changes"
			}
		}
	}
	return fmt.Sprintf("taxi %s, commit %s%s, %s", version, commit, changed, runtime.Version())
}

// Interrupts lists the signals that end a run. One that the parent ignores stays ignored, as under nohup.
func Interrupts() []os.Signal {
	return append(slices.DeleteFunc([]os.Signal{os.Interrupt, syscall.SIGHUP}, signal.Ignored), syscall.SIGTERM)
}
