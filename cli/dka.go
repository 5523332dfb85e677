package cli

import (
	"cmp"
	"fmt"
	"io"
	"slices"

	"github.com/spf13/cobra"

	"github.com/deltalex/deltalex/automata"
	"github.com/deltalex/deltalex/automata/fsm"
	"github.com/deltalex/deltalex/internal/atomicfile"
	"github.com/deltalex/deltalex/internal/bounded"
	"github.com/deltalex/deltalex/spec"
	"github.com/deltalex/deltalex/spec/tuple"
)

// The exit statuses of dka are those of the script that it replaces, and not
// those of the other commands.
const (
	dkaBadFlags   = 1 // also a limit that a flag can raise
	dkaUnreadable = 2
	dkaUnwritable = 3
	dkaSyntax     = 40
	dkaSemantic   = 41
)

func dkaCommand() *cobra.Command {
	var f dkaFlags
	cmd := &cobra.Command{
		Use:   "dka",
		Short: "Validate, determinise or minimise an automaton written as a 5-tuple",
		Long: `Reads a finite automaton written as (states, alphabet, rules, start, finals):

    ({s, f}, {'a', 'b'}, {s 'a' -> s, s 'a' -> f, f '' -> s}, s, {f})

and prints it in normal form, after at most one of -e, -d, --wsfa and -m. In
place of those, -f or --analyze-string answers a question about it.

Exit status: 0 fine; 1 bad or repeated flags, a limit passed, or a character of
--analyze-string outside the alphabet; 2 input unreadable; 3 output unwritable;
40 syntax error; 41 empty alphabet, or an undeclared state or symbol.`,
		Example: `  deltalex dka -d --input=nfa.dka --output=dfa.dka
  deltalex dka --minimize < dfa.dka
  echo "s a -> s, s b -> f." | deltalex dka -r --analyze-string=aab`,
		// Cobra would let a flag repeat, and give wrong usage another status.
		DisableFlagParsing: true,
		RunE: func(cmd *cobra.Command, args []string) error {
			if err := f.parse(cmd.Flags(), args); err != nil {
				return exitError{dkaBadFlags, fmt.Errorf("%[1]s: %[2]w\nRun '%[1]s --help' for more", cmd.CommandPath(), err)}
			}
			if f.help {
				return cmd.Help()
			}
			result, err := interruptible(cmd.Context(), func() ([]byte, error) { return dkaResult(cmd.InOrStdin(), &f) })
			if err != nil {
				return err
			}
			if err := writeResult(cmd.OutOrStdout(), f.output, result); err != nil {
				return exitError{dkaUnwritable, fmt.Errorf("cannot write the output: %w", err)}
			}
			return nil
		},
	}
	f.define(cmd.Flags())
	return cmd
}

// dkaResult reads the automaton and returns what to print.
func dkaResult(stdin io.Reader, f *dkaFlags) ([]byte, error) {
	src, err := readAutomaton(stdin, f)
	if err != nil {
		return nil, exitError{dkaUnreadable, fmt.Errorf("cannot read the input: %w", err)}
	}
	name := cmp.Or(f.input, "<stdin>")
	a, diags := tuple.Read(name, src, f.notation)
	if a == nil {
		return nil, exitError{dkaStatus(diags), diags}
	}
	result, err := f.operation.run(a, f)
	if err != nil {
		return nil, exitError{dkaBadFlags, fmt.Errorf("%s: %w", name, err)}
	}
	return result, nil
}

// A dkaOperation is what dka does to the automaton, and the flag that asks for it.
type dkaOperation struct {
	flag, short, usage string
	run                func(*tuple.Automaton, *dkaFlags) ([]byte, error)
}

const analyzeFlag = "analyze-string"

var dkaOperations = []dkaOperation{
	{"no-epsilon-rules", "e", "remove ε-rules", printAfter(fsm.RemoveEpsilon)},
	{"determinization", "d", "remove ε-rules, then determinise", printAfter(fsm.Determinize)},
	{"wsfa", "", "determinise, and send every move that cannot lead to a final state to a trap state, qFALSE", printAfter(fsm.Complete)},
	{"minimize", "m", "make the minimal automaton, with a trap state as --wsfa gives", printAfter(fsm.Minimize)},
	{"find-non-finishing", "f", "print the name of the trap state, or 0", findTrap},
	{analyzeFlag, "", "print 1 if the automaton accepts `STRING`, and 0 if not", analyzeString},
}

func printAsIs(a *tuple.Automaton, _ *dkaFlags) ([]byte, error) { return tuple.Format(a), nil }

func printAfter(transform func(*tuple.Automaton, automata.Limits) (*tuple.Automaton, error)) func(*tuple.Automaton, *dkaFlags) ([]byte, error) {
	return func(a *tuple.Automaton, f *dkaFlags) ([]byte, error) {
		a, err := transform(a, f.limits)
		if err != nil {
			return nil, err
		}
		return tuple.Format(a), nil
	}
}

func findTrap(a *tuple.Automaton, f *dkaFlags) ([]byte, error) {
	a, err := fsm.Minimize(a, f.limits)
	if err != nil {
		return nil, err
	}
	if trap, ok := fsm.Trap(a); ok {
		return []byte(a.States[trap]), nil
	}
	return []byte("0"), nil
}

func analyzeString(a *tuple.Automaton, f *dkaFlags) ([]byte, error) {
	accepted, err := fsm.Accepts(a, f.text)
	switch {
	case err != nil:
		return nil, fmt.Errorf("--%s: %w", analyzeFlag, err)
	case accepted:
		return []byte("1"), nil
	}
	return []byte("0"), nil
}

func readAutomaton(stdin io.Reader, f *dkaFlags) ([]byte, error) {
	if f.input == "" {
		return bounded.Read(stdin, f.notation.MaxSize)
	}
	return bounded.ReadFile(f.input, f.notation.MaxSize)
}

func dkaStatus(diags spec.Diagnostics) int {
	has := func(code string) bool {
		return slices.ContainsFunc(diags, func(d spec.Diagnostic) bool { return d.Code == code })
	}
	switch {
	case has(tuple.CodeTooLarge):
		return dkaBadFlags
	case has(tuple.CodeSyntax):
		return dkaSyntax
	}
	return dkaSemantic
}

// writeResult writes to the file at path, or to stdout if path is empty.
func writeResult(stdout io.Writer, path string, result []byte) error {
	if path == "" {
		_, err := stdout.Write(result)
		return err
	}
	return atomicfile.Write(path, result)
}
