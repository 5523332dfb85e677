package cli

import (
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/deltalex/deltalex/automata"
	"github.com/deltalex/deltalex/spec"
	"github.com/deltalex/deltalex/spec/examples"
	"github.com/deltalex/deltalex/spec/load"
)

// specFlags are the flags of every command that takes a SPEC.
type specFlags struct {
	options load.Options
	limits  automata.Limits
}

// addReadFlags adds the flags of a command that reads a spec but does not compile it.
func addReadFlags(cmd *cobra.Command) *specFlags {
	f := &specFlags{}
	addChoice(cmd, &f.options.Notation, "notation", "", load.Notations(), "how SPEC is written, if its extension does not say")
	addLimit(cmd, &f.options.MaxSize, "max-size", spec.DefaultMaxSize, "most bytes in a spec, with the files it takes in")
	addLimit(cmd, &f.options.MaxNesting, "max-nesting", spec.DefaultMaxNesting, "deepest nesting of brackets, names and files")
	return f
}

func addLimit(cmd *cobra.Command, limit *int, name string, value int, usage string) {
	*limit = value
	cmd.Flags().Var((*positive)(limit), name, usage)
}

func addSpecFlags(cmd *cobra.Command) *specFlags {
	f := addReadFlags(cmd)
	addLimit(cmd, &f.limits.MaxNFAStates, "max-nfa-states", automata.DefaultMaxNFAStates, "most NFA states, with names and repeats expanded")
	addLimit(cmd, &f.limits.MaxStates, "max-states", automata.DefaultMaxStates, "most DFA states")
	addLimit(cmd, &f.limits.MaxMemory, "max-memory", automata.DefaultMaxMemory, "most megabytes of memory for building the DFA")
	if cmd.ValidArgsFunction == nil {
		cmd.ValidArgsFunction = completeSpec
	}
	return f
}

// completeSpec offers the examples that a first argument could become, and otherwise files.
func completeSpec(_ *cobra.Command, args []string, prefix string) ([]cobra.Completion, cobra.ShellCompDirective) {
	return slices.DeleteFunc(examples.Names(), func(name string) bool {
		return len(args) > 0 || prefix == "" || !strings.HasPrefix(name, prefix)
	}), cobra.ShellCompDirectiveDefault
}

// load reads a spec and prints its warnings. Errors come back as [spec.Diagnostics].
func (f *specFlags) load(cmd *cobra.Command, arg string) (*spec.Spec, error) {
	return diagnosed(cmd, func() (*spec.Spec, spec.Diagnostics) { return load.Spec(arg, f.options) })
}

// compile is like load, and goes on to build the automaton.
func (f *specFlags) compile(cmd *cobra.Command, arg string) (*automata.Machine, error) {
	s, err := f.load(cmd, arg)
	if err != nil {
		return nil, err
	}
	return diagnosed(cmd, func() (*automata.Machine, spec.Diagnostics) { return automata.Compile(s, f.limits) })
}

// diagnosed runs a stage, and prints its warnings unless it fails.
func diagnosed[T any](cmd *cobra.Command, stage func() (T, spec.Diagnostics)) (T, error) {
	var diags spec.Diagnostics
	result, err := interruptible(cmd.Context(), func() (result T, _ error) {
		result, diags = stage()
		return result, diags.Err()
	})
	if err == nil {
		printDiagnostics(cmd.ErrOrStderr(), slices.DeleteFunc(diags, func(d spec.Diagnostic) bool { return d.Severity == spec.Note }))
	}
	return result, err
}
