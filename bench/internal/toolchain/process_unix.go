//go:build unix

package toolchain

import (
	"io"
	"os"
	"os/exec"
	"runtime"
	"syscall"
)

// A guard is a shell that waits for this process to die, and then runs a
// script. Only another process can act after a SIGKILL or a crash. It leads a
// process group of its own, which the terminal's signals do not reach.
type guard struct {
	shell    *exec.Cmd
	lifeline io.Closer // its standard input, which ends when we do
}

func startGuard(script string, args ...string) (*guard, error) {
	shell := exec.Command("/bin/sh", append([]string{"-c", "read -r _; " + script, "deltalex-guard"}, args...)...)
	shell.SysProcAttr = &syscall.SysProcAttr{Setpgid: true}
	lifeline, err := shell.StdinPipe()
	if err != nil {
		return nil, err
	}
	return &guard{shell, lifeline}, shell.Start()
}

func (g *guard) killGroup() error { return syscall.Kill(-g.shell.Process.Pid, syscall.SIGKILL) }

// dismiss ends the guard and its group without running the script.
func (g *guard) dismiss() {
	_ = g.killGroup()
	_ = g.shell.Wait() // it was killed
}

// runTree runs cmd in the process group of a guard.
func runTree(cmd *exec.Cmd) error {
	cmd.SysProcAttr = &syscall.SysProcAttr{Setpgid: true}
	g, err := startGuard("kill -s KILL 0")
	if err != nil { // there is no shell, so only cancelling ends the group
		cmd.Cancel = func() error { return syscall.Kill(-cmd.Process.Pid, syscall.SIGKILL) }
		return cmd.Run()
	}
	defer g.dismiss()
	cmd.SysProcAttr.Pgid, cmd.Cancel = g.shell.Process.Pid, g.killGroup
	return cmd.Run()
}

// removeOnDeath has a folder removed if this process dies before it calls release.
func removeOnDeath(dir string) (release func()) {
	// The first try may fail because a dying compiler still writes there.
	g, err := startGuard(`rm -rf -- "$1" || rm -rf -- "$1"`, dir)
	if err != nil {
		return func() {}
	}
	return g.dismiss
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
