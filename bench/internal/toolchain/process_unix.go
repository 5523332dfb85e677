//go:build unix

package toolchain

import (
	"os"
	"os/exec"
	"runtime"
	"syscall"
)

// cancelTree gives cmd a process group of its own, and cancels it by killing the group.
func cancelTree(cmd *exec.Cmd) {
	cmd.SysProcAttr = &syscall.SysProcAttr{Setpgid: true}
	cmd.Cancel = func() error { return syscall.Kill(-cmd.Process.Pid, syscall.SIGKILL) }
}

// PeakMemory returns the most bytes that a finished process had resident, or 0
// if the system does not say. Linux counts in what the parent held at the start.
func PeakMemory(p *os.ProcessState) int64 {
	usage, ok := p.SysUsage().(*syscall.Rusage)
	if !ok {
		return 0
	}
	unit := int64(1024)
	if runtime.GOOS == "darwin" {
		unit = 1
	}
	return int64(usage.Maxrss) * unit //nolint:unconvert // Maxrss has 32 bits on some systems
}
