package cli

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"runtime"
	"strings"
	"syscall"

	"github.com/spf13/cobra"
	"golang.org/x/term"

	"github.com/deltalex/deltalex/spec"
)

const (
	statusFault       = 1 // of the spec or the input
	statusUsage       = 2
	statusInterrupted = 130 // as a shell reports it
)

// An exitError ends the program with a status, after printing err unless it is nil.
type exitError struct {
	status int
	err    error
}

func (e exitError) Error() string { return fmt.Sprint(e.err) }
func (e exitError) Unwrap() error { return e.err }

func hasStatus(err error) bool {
	_, ok := errors.AsType[exitError](err)
	return ok
}

// A usageError is a mistake on the command line.
type usageError struct{ error }

// usagef reports wrong usage, which exits with status 2.
func usagef(format string, args ...any) error { return usageError{fmt.Errorf(format, args...)} }

// reportError prints why cmd failed and returns the exit status.
func reportError(w io.Writer, cmd *cobra.Command, err error) int {
	exit := exitError{statusFault, err}
	chosen := errors.As(err, &exit)
	if usage, ok := errors.AsType[usageError](err); ok && !chosen {
		fmt.Fprintf(w, "%s: %s\n", cmd.CommandPath(), strings.TrimSpace(usage.Error()))
		if cmd.HasParent() {
			fmt.Fprintln(w, "Usage:", cmd.UseLine())
		}
		fmt.Fprintf(w, "Run '%s --help' for more.\n", cmd.CommandPath())
		return statusUsage
	}
	if diags, ok := errors.AsType[spec.Diagnostics](exit.err); ok {
		printDiagnostics(w, diags)
	} else if exit.err != nil {
		fmt.Fprintln(w, exit.err)
	}
	return exit.status
}

var severityColors = map[spec.Severity]string{spec.Error: "31", spec.Warning: "35", spec.Note: "36"}

// maxShown is more findings of one severity than anybody reads.
const maxShown = 1000

// printDiagnostics shows each finding with its line and a caret.
func printDiagnostics(w io.Writer, diags spec.Diagnostics) {
	color := useColor(w)
	counts := map[spec.Severity]int{}
	for _, d := range diags {
		if counts[d.Severity]++; counts[d.Severity] == maxShown+1 {
			fmt.Fprintf(w, "only the first %d %ss are shown\n", maxShown, d.Severity)
		}
		if counts[d.Severity] > maxShown {
			continue
		}
		fmt.Fprintln(w, colored(d.Render(), d.Severity, color))
	}
}

// colored gives the severity in a finding its colour, if that is wanted.
func colored(text string, severity spec.Severity, wanted bool) string {
	if label := string(severity) + ":"; wanted {
		return strings.Replace(text, label, "\x1b[1;"+severityColors[severity]+"m"+label+"\x1b[0m", 1)
	}
	return text
}

// useColor reports whether w is a terminal whose user wants colour. Windows
// consoles show escape sequences as text unless they are set up for them.
func useColor(w io.Writer) bool {
	f, ok := w.(*os.File)
	return ok && term.IsTerminal(int(f.Fd())) &&
		os.Getenv("NO_COLOR") == "" && os.Getenv("TERM") != "dumb" && runtime.GOOS != "windows"
}

// isClosedStdout reports whether err says that nobody reads the output any
// more, as after "| head", which is no failure.
func isClosedStdout(err error) bool {
	const windowsBrokenPipe, windowsNoData = syscall.Errno(109), syscall.Errno(232)
	pathErr, ok := errors.AsType[*fs.PathError](err)
	return ok && pathErr.Path == os.Stdout.Name() && (errors.Is(err, syscall.EPIPE) ||
		runtime.GOOS == "windows" && (errors.Is(err, windowsBrokenPipe) || errors.Is(err, windowsNoData)))
}

// recoverInto, when deferred, turns a panic into an error.
func recoverInto(err *error) {
	if e := recover(); e != nil {
		*err = fmt.Errorf("internal error: %v; this is a bug in deltalex, please report it with the spec and the command line", e)
	}
}
