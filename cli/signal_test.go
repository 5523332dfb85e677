package cli

import (
	"bufio"
	"bytes"
	"context"
	"io"
	"os/exec"
	"strings"
	"testing"

	"github.com/spf13/cobra"
)

func TestClosedPipeEndsRunQuietly(t *testing.T) {
	cmd := exec.Command("deltalex", "run", "json") // TestMain puts it on the path
	var stderr bytes.Buffer
	cmd.Stdin, cmd.Stderr = strings.NewReader(strings.Repeat("[", 1<<20)), &stderr
	stdout, err := cmd.StdoutPipe()
	if err != nil {
		t.Fatal(err)
	}
	if err := cmd.Start(); err != nil {
		t.Fatal(err)
	}
	line, _ := bufio.NewReader(stdout).ReadString('\n')
	if err := stdout.Close(); err != nil {
		t.Fatal(err)
	}
	if err := cmd.Wait(); err != nil || stderr.Len() > 0 || !strings.Contains(line, "LBRACKET") {
		t.Errorf("after %q: %v, with %q on standard error", line, err, &stderr)
	}
}

func TestInterruptEndsAWaitForInput(t *testing.T) {
	stdin, keyboard := io.Pipe()
	defer func() { _ = keyboard.Close() }()
	ctx, interrupt := context.WithCancel(t.Context())
	go func() {
		_, _ = keyboard.Write([]byte("1")) // returns once the command is reading, and decides no token
		interrupt()
	}()
	var out bytes.Buffer
	if status := execute(ctx, []string{"run", "json"}, stdin, &out, &out); status != statusInterrupted || out.String() != "interrupted\n" {
		t.Errorf("status %d, output %q", status, &out)
	}
}

func TestPanicBecomesAnError(t *testing.T) {
	cmd := &cobra.Command{RunE: func(*cobra.Command, []string) error { panic("oops") }}
	guard(cmd, new(bool))
	if err := cmd.RunE(cmd, nil); err == nil || !strings.HasPrefix(err.Error(), "internal error: oops") {
		t.Errorf("got %v", err)
	}
}
