package cli

import (
	"errors"
	"fmt"

	"github.com/spf13/cobra"

	"github.com/deltalex/deltalex/automata"
	"github.com/deltalex/deltalex/bench"
	"github.com/deltalex/deltalex/gen"
	"github.com/deltalex/deltalex/internal/atomicfile"
)

func verifyCommand(extra []gen.Strategy) *cobra.Command {
	options := bench.VerifyOptions{Plugins: extra}
	var failure string
	cmd := &cobra.Command{
		Use:   "verify SPEC [FILE...]",
		Short: "Check that every strategy gives the right tokens",
		Long: `Verify generates and compiles every strategy for SPEC. It compares each δ with
the DFA on every state and byte, and each lexer's tokens and positions with the
interpreter's: on inputs that take every transition, on random inputs, and on
the FILEs. It also makes random calls of the API for parsers, and writes to a
Feeder in random pieces. A disagreement is shown with the shortest input that
was found.

If the spec has Go actions they are run, and the strategies are compared with
each other. Verify needs the go command.`,
		Example: `  deltalex verify json
  deltalex verify lang.dlx testdata/*.lang --seed 7`,
		Args: cobra.MinimumNArgs(1),
	}
	specFlags := addSpecFlags(cmd)
	cmd.Flags().Uint64Var(&options.Seed, "seed", 0, "make other random inputs from this `number`")
	cmd.Flags().StringVar(&failure, "save-input", "", "write the input that shows a disagreement to this `file`")

	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		if err := checkOutputs(args, failure); err != nil {
			return err
		}
		m, err := specFlags.compile(cmd, args[0])
		if err != nil {
			return err
		}
		if options.Inputs, err = readInputs(cmd, args[1:], m); err != nil {
			return err
		}
		bar := newProgress(cmd.ErrOrStderr())
		options.Progress = bar.show
		v, err := bench.Verify(cmd.Context(), m, options)
		bar.clear()
		if d, ok := errors.AsType[*bench.DisagreementError](err); ok && failure != "" {
			err = errors.Join(err, atomicfile.Write(failure, d.Input))
		}
		if err != nil {
			return err
		}
		printNotes(cmd, v.Notes)
		_, err = fmt.Fprint(cmd.OutOrStdout(), v)
		return err
	}
	return cmd
}

func readInputs(cmd *cobra.Command, paths []string, m *automata.Machine) ([][]byte, error) {
	inputs := make([][]byte, len(paths))
	for i, path := range paths {
		var err error
		if inputs[i], err = readInput(cmd, path, m); err != nil {
			return nil, err
		}
	}
	return inputs, nil
}

func printNotes(cmd *cobra.Command, notes []string) {
	for _, note := range notes {
		fmt.Fprintln(cmd.ErrOrStderr(), "note:", note)
	}
}
