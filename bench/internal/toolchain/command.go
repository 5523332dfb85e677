package toolchain

import (
	"bytes"
	"context"
	"fmt"
	"os/exec"
	"path/filepath"
	"strings"
	"time"
)

// Command prepares a command for [Run] or [Output].
func Command(ctx context.Context, name string, args ...string) *exec.Cmd {
	cmd := exec.CommandContext(ctx, name, args...)
	cmd.WaitDelay = 2 * time.Second
	return cmd
}

// Run runs cmd. It and its own children, such as the compiler under "go build",
// end with its context, and with this process however that dies.
func Run(cmd *exec.Cmd) error { return runTree(cmd) }

// Output runs cmd, which was made with ctx, and returns its standard output.
// The error holds the beginning of what it wrote to standard error.
func Output(ctx context.Context, cmd *exec.Cmd) ([]byte, error) {
	var stdout, stderr bytes.Buffer
	cmd.Stdout, cmd.Stderr = &stdout, &stderr
	err := Run(cmd)
	switch {
	case err == nil:
		return stdout.Bytes(), nil
	case ctx.Err() != nil:
		return nil, context.Cause(ctx)
	case stderr.Len() == 0:
		return nil, fmt.Errorf("%s: %w", filepath.Base(cmd.Path), err)
	}
	const shown = 20
	lines := strings.Split(strings.TrimSpace(stderr.String()), "\n")
	return nil, fmt.Errorf("%s: %w\n%s", filepath.Base(cmd.Path), err, strings.Join(lines[:min(len(lines), shown)], "\n"))
}
