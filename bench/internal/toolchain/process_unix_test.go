//go:build unix

package toolchain

import (
	"bufio"
	"context"
	"io"
	"os"
	"os/exec"
	"syscall"
	"testing"
	"time"
)

// runFamily runs a child and a grandchild that hold out until they are killed.
func runFamily(ctx context.Context, out *os.File) {
	cmd := Command(ctx, "sh", "-c", "sleep 60 & echo started; wait")
	cmd.Stdout = out
	_ = Run(cmd)
}

// outlives starts a family on a pipe, ends it, and reports whether any of it lives on.
func outlives(t *testing.T, start func(out *os.File), end func()) bool {
	t.Helper()
	r, w, err := os.Pipe()
	if err != nil {
		t.Fatal(err)
	}
	start(w)
	if _, err := bufio.NewReader(r).ReadString('\n'); err != nil {
		t.Fatal(err)
	}
	_ = w.Close()
	end()
	// The pipe ends only when no process holds it.
	_ = r.SetReadDeadline(time.Now().Add(30 * time.Second))
	_, err = io.ReadAll(r)
	return err != nil
}

func TestCancelEndsGrandchildren(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	started := func(out *os.File) {
		fd, err := syscall.Dup(int(out.Fd()))
		if err != nil {
			t.Fatal(err)
		}
		syscall.CloseOnExec(fd)
		go func() {
			own := os.NewFile(uintptr(fd), "pipe")
			runFamily(ctx, own)
			_ = own.Close()
		}()
	}
	if outlives(t, started, cancel) {
		t.Error("the grandchild lives on")
	}
}

func TestDeathLeavesNothing(t *testing.T) {
	if os.Getenv("DELTALEX_TEST_VICTIM") != "" {
		if _, err := NewModule(t.Context()); err != nil {
			t.Fatal(err)
		}
		runFamily(t.Context(), os.Stdout)
		return
	}
	for _, signal := range []syscall.Signal{syscall.SIGQUIT, syscall.SIGKILL} {
		tmp := t.TempDir()
		victim := exec.Command(os.Args[0], "-test.run=^TestDeathLeavesNothing$")
		victim.Env = append(os.Environ(), "DELTALEX_TEST_VICTIM=1", "TMPDIR="+tmp)
		start := func(out *os.File) {
			victim.Stdout = out
			if err := victim.Start(); err != nil {
				t.Fatal(err)
			}
		}
		kill := func() {
			_ = victim.Process.Signal(signal)
			_ = victim.Wait()
		}
		if outlives(t, start, kill) {
			t.Errorf("%v: a child lives on", signal)
		}
		left, _ := os.ReadDir(tmp)
		for deadline := time.Now().Add(30 * time.Second); len(left) > 0 && time.Now().Before(deadline); left, _ = os.ReadDir(tmp) {
			time.Sleep(10 * time.Millisecond)
		}
		if len(left) > 0 {
			t.Errorf("%v: %v is left behind", signal, left)
		}
	}
}
