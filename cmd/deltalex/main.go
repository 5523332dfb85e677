// Deltalex compiles token rules to one minimal DFA, emits it as interchangeable
// Go lexers, shows that they agree, and measures them. Run "deltalex help".
package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"

	"github.com/spf13/cobra"
)

func main() {
	os.Exit(execute(context.Background(), os.Args[1:], os.Stdin, os.Stdout, os.Stderr))
}

// An exitError ends the program with a status, after printing err unless it is nil.
type exitError struct {
	status int
	err    error
}

func (e exitError) Error() string { return fmt.Sprint(e.err) }
func (e exitError) Unwrap() error { return e.err }

// usagef reports wrong usage, which exits with status 2.
func usagef(format string, args ...any) error {
	return exitError{2, fmt.Errorf(format, args...)}
}

// execute runs one command line and returns its exit status.
func execute(ctx context.Context, args []string, stdin io.Reader, stdout, stderr io.Writer) int {
	root := &cobra.Command{Use: "deltalex", SilenceErrors: true, SilenceUsage: true}
	root.AddCommand(commands()...)
	root.SetArgs(args)
	root.SetIn(stdin)
	root.SetOut(stdout)
	root.SetErr(stderr)
	err := root.ExecuteContext(ctx)
	if err == nil {
		return 0
	}
	exit := exitError{1, err}
	errors.As(err, &exit)
	if exit.err != nil {
		fmt.Fprintln(stderr, exit.err)
	}
	return exit.status
}
