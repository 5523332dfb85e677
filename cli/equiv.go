package cli

import (
	"bufio"
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/deltalex/deltalex/automata"
	"github.com/deltalex/deltalex/automata/check"
	"github.com/deltalex/deltalex/spec"
)

func equivCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "equiv SPEC SPEC",
		Short: "Tell whether two specs tokenise alike",
		Long: `Equiv proves that two specs give the same tokens, by name and offsets, on every
input, or prints the shortest input on which they differ. Use it to refactor a
spec safely. The two may be in different notations. Fields, error messages,
channels and line numbers are not compared; a note says so if they may differ.

The exit status is 0 only if they are proved alike. Where modes nest, rules give
text back or Go actions differ, the answer can be that it is undecided.`,
		Example: `  deltalex equiv old.dlx new.dlx
  deltalex equiv scan.l scan.dlx`,
		Args: cobra.ExactArgs(2),
	}
	flags := addSpecFlags(cmd)
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		var machines [2]*automata.Machine
		for i, arg := range args {
			var err error
			if machines[i], err = flags.compile(cmd, arg); err != nil {
				return err
			}
		}
		c, err := interruptible(cmd.Context(), func() (check.Comparison, error) { return check.Compare(machines[0], machines[1]), nil })
		if err != nil {
			return err
		}
		out := bufio.NewWriter(cmd.OutOrStdout())
		switch c.Verdict {
		case check.Alike:
			fmt.Fprintf(out, "%s and %s tokenise alike\n", args[0], args[1])
			if rest := notCompared(machines[0], machines[1]); rest != nil {
				fmt.Fprintf(cmd.ErrOrStderr(), "note: only the names and offsets of tokens are compared, so the specs may still differ in: %s\n", strings.Join(rest, ", "))
			}
		case check.Undecided:
			fmt.Fprintf(out, "undecided: found no input on which %s and %s differ, but %s\n", args[0], args[1], c.Reason)
		case check.Different:
			fmt.Fprintf(out, "%s and %s differ on %q\n", args[0], args[1], c.Input)
			for i, m := range machines {
				fmt.Fprintf(out, "  %s: %s\n", args[i], listTokens(m, c.Input))
			}
		}
		if err := out.Flush(); err != nil || c.Verdict == check.Alike {
			return err
		}
		return exitError{statusFault, nil}
	}
	return cmd
}

// notCompared names what either spec gives a token besides its name and offsets.
func notCompared(a, b *automata.Machine) (rest []string) {
	rules := slices.Concat(a.Spec.Rules, b.Spec.Rules)
	if len(a.Fields)+len(b.Fields) > 0 {
		rest = append(rest, "fields")
	}
	if slices.ContainsFunc(rules, func(r *spec.Rule) bool { return r.Error != "" }) {
		rest = append(rest, "error messages")
	}
	if slices.ContainsFunc(rules, func(r *spec.Rule) bool { return r.Channel != 0 }) {
		rest = append(rest, "channels")
	}
	if a.Spec.LineEnds != b.Spec.LineEnds {
		rest = append(rest, "line numbers")
	}
	return rest
}

// listTokens returns the tokens of a short input on one line.
func listTokens(m *automata.Machine, input string) string {
	var words []string
	for t := range m.Tokens([]byte(input)) {
		words = append(words, fmt.Sprintf("%s %q at %d", m.Kinds[t.Kind], input[t.Start:t.End], t.Start))
	}
	if words == nil {
		return "no tokens"
	}
	return strings.Join(words, ", ")
}
