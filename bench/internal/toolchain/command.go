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

// Command is [exec.CommandContext], except that the end of ctx also ends the
// command's own children, such as the compiler under "go build".
func Command(ctx context.Context, name string, args ...string) *exec.Cmd {
	cmd := exec.CommandContext(ctx, name, args...)
	cmd.WaitDelay = 2 * time.Second
	cancelTree(cmd)
	return cmd
}

// Output runs cmd, which was made with ctx, and returns its standard output.
// The error holds the beginning of what it wrote to standard error.
func Output(ctx context.Context, cmd *exec.Cmd) ([]byte, error) {
	var stderr bytes.Buffer
	cmd.Stderr = &stderr
	out, err := cmd.Output()
	switch {
	case err == nil:
		return out, nil
	case ctx.Err() != nil:
		return nil, context.Cause(ctx)
	case stderr.Len() == 0:
		return nil, fmt.Errorf("%s: %w", filepath.Base(cmd.Path), err)
	}
	const shown = 20
	lines := strings.Split(strings.TrimSpace(stderr.String()), "\n")
	return nil, fmt.Errorf("%s: %w\n%s", filepath.Base(cmd.Path), err, strings.Join(lines[:min(len(lines), shown)], "\n"))
}
