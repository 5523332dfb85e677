// Package cli is the deltalex command, for a main package that adds strategies of its own.
package cli

import (
	"context"
	"fmt"
	"io"
	"os"
	"os/signal"
	"runtime"
	"runtime/debug"
	"strings"
	"syscall"
	"time"

	"github.com/spf13/cobra"

	"github.com/deltalex/deltalex/gen"
	"github.com/deltalex/deltalex/spec/examples"
)

// cleanupTime is how long an interrupted command has to remove its temporary files.
const cleanupTime = 5 * time.Second

// Main runs the command line of the process, and exits with its status.
// The extra strategies stand beside the built-in ones in gen, verify and bench.
func Main(extra ...gen.Strategy) {
	// With a handler, a closed pipe fails the write instead of killing the program before it cleans up.
	signal.Notify(make(chan os.Signal, 1), syscall.SIGPIPE)
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM, syscall.SIGHUP, syscall.SIGQUIT)
	context.AfterFunc(ctx, func() {
		stop() // a second interrupt ends the program at once
		time.Sleep(cleanupTime)
		os.Exit(statusInterrupted)
	})
	os.Exit(execute(ctx, os.Args[1:], os.Stdin, os.Stdout, os.Stderr, extra...))
}

// execute runs one command line and returns its exit status.
func execute(ctx context.Context, args []string, stdin io.Reader, stdout, stderr io.Writer, extra ...gen.Strategy) int {
	root := rootCommand(extra)
	root.SetArgs(append([]string{}, args...)) // cobra takes nil to mean os.Args
	root.SetIn(stdin)
	root.SetOut(stdout)
	root.SetErr(stderr)
	root.InitDefaultCompletionCmd()
	var started bool
	guard(root, &started)

	cmd, err := root.ExecuteContextC(ctx)
	switch {
	case err == nil || isClosedStdout(err):
		return 0
	case ctx.Err() != nil:
		fmt.Fprintln(stderr, "interrupted")
		return statusInterrupted
	case !started && !hasStatus(err):
		err = usageError{err}
	}
	return reportError(stderr, cmd, err)
}

func rootCommand(extra []gen.Strategy) *cobra.Command {
	root := &cobra.Command{
		Use:   "deltalex",
		Short: "Generate fast Go lexers from token rules",
		Long: `Deltalex compiles token rules to one minimal DFA, emits it as several
interchangeable Go lexers, shows that they agree, measures them on your input,
and hands you the fastest as plain Go with no dependency.

A SPEC is a .dlx, flex, JFlex, ANTLR or 5-tuple file, or a built-in example:
` + strings.Join(examples.Names(), ", ") + `.

The exit status is 0 if all is well, 1 if the spec or the input is at fault,
and 2 for wrong usage.`,
		Example: `  deltalex run json data.json              print a file's tokens
  deltalex check lang.dlx                  look for mistakes in a spec
  deltalex gen lang.dlx -o lexer           write a lexer
  deltalex bench lang.dlx sample -o lexer  write the one that is fastest on a sample`,
		Version:       version(),
		SilenceErrors: true,
		SilenceUsage:  true,
	}
	root.AddCommand(commands(extra)...)
	root.SetHelpCommand(helpCommand())
	return root
}

// helpCommand replaces cobra's, which succeeds on an unknown topic.
func helpCommand() *cobra.Command {
	return &cobra.Command{
		Use:   "help [COMMAND]",
		Short: "Explain a command",
		RunE: func(cmd *cobra.Command, args []string) error {
			topic, _, err := cmd.Root().Find(args)
			if err != nil {
				return usageError{err}
			}
			topic.InitDefaultHelpFlag()
			topic.InitDefaultVersionFlag()
			return topic.Help()
		},
	}
}

// guard makes cmd and its subcommands note that they have started, since every
// error before that is wrong usage, and keeps their panics from the user.
func guard(cmd *cobra.Command, started *bool) {
	if cmd.HasParent() && !cmd.Runnable() {
		cmd.RunE = func(*cobra.Command, []string) error { return usagef("%s needs one of its subcommands", cmd.Name()) }
		cmd.Args = cobra.ArbitraryArgs
	}
	if run := cmd.RunE; run != nil {
		cmd.RunE = func(cmd *cobra.Command, args []string) (err error) {
			defer recoverInto(&err)
			*started = true
			return run(cmd, args)
		}
	}
	for _, sub := range cmd.Commands() {
		guard(sub, started)
	}
}

func version() string {
	module := "(devel)"
	if info, ok := debug.ReadBuildInfo(); ok && info.Main.Version != "" {
		module = info.Main.Version
	}
	return fmt.Sprintf("%s %s %s/%s", module, runtime.Version(), runtime.GOOS, runtime.GOARCH)
}

// interruptible returns what work returns, or gives it up on an interrupt. It
// is for work that does not watch a context and has nothing to clean up.
func interruptible[T any](ctx context.Context, work func() (T, error)) (T, error) {
	var result, none T
	var err error
	done := make(chan struct{})
	go func() {
		defer close(done)
		defer recoverInto(&err)
		result, err = work()
	}()
	select {
	case <-done:
		return result, err
	case <-ctx.Done():
		return none, ctx.Err()
	}
}
