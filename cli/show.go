package cli

import (
	"errors"
	"fmt"

	"github.com/spf13/cobra"

	"github.com/deltalex/deltalex/automata/draw"
	"github.com/deltalex/deltalex/spec"
	"github.com/deltalex/deltalex/spec/load"
	"github.com/deltalex/deltalex/spec/tuple"
)

func showCommand() *cobra.Command {
	var o draw.Options
	cmd := &cobra.Command{
		Use:   "show SPEC",
		Short: "Print the automata of a spec as tables and pictures",
		Long: `Show prints one stage on the way from rules to the minimal DFA.

  nfa       the rules as one NFA, by Thompson's construction
  dfa       the subset construction, with the NFA states in each subset
  min       the minimal DFA, with the DFA states that were merged
  railroad  the rules as railroad diagrams (svg only)
  diagram   each token as a syntax diagram of numbered nodes and arcs
  sets      the DFA built straight from that diagram, by sets of nodes

The format svg needs no Graphviz. The format html is one offline page with nfa,
dfa and min, on which you type an input and step through it. A 5-tuple file is
shown with the names of its own states.`,
		Example: `  deltalex show keywords
  deltalex show custom --stage nfa --rule FLOAT --format svg > float.svg
  deltalex show javafloat --stage railroad > railroad.svg
  deltalex show lang.dlx --format html > lang.html
  deltalex show lang.dlx --dead --format dot | dot -Tpdf > lang.pdf`,
		Args: cobra.ExactArgs(1),
	}
	flags := addSpecFlags(cmd)
	addChoice(cmd, (*string)(&o.Stage), "stage", "min", []string{"nfa", "dfa", "min", "railroad", "diagram", "sets"}, "what to show")
	addChoice(cmd, (*string)(&o.Format), "format", "", []string{"table", "dot", "svg", "html"}, "how to show it (default table)")
	cmd.Flags().StringVar(&o.Rule, "rule", "", "show only the token or the named pattern `NAME`")
	cmd.Flags().BoolVar(&o.Dead, "dead", false, "show the dead state of a DFA")

	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		if err := o.Validate(); err != nil {
			return usageError{err}
		}
		s, err := diagnosed(cmd, func() (*spec.Spec, spec.Diagnostics) { return loadToShow(args[0], flags.options, o) })
		if err != nil {
			return err
		}
		o.Limits = flags.limits
		out, err := interruptible(cmd.Context(), func() ([]byte, error) { return draw.Render(s, o) })
		switch {
		case errors.Is(err, draw.ErrTooBig) && o.Stage == draw.Railroad:
			return fmt.Errorf("%w; draw one token or named pattern with --rule NAME", err)
		case errors.Is(err, draw.ErrTooBig) && o.Rule == "":
			return fmt.Errorf("%w; draw one token with --rule NAME, or use --format table or dot", err)
		case errors.Is(err, draw.ErrTooBig):
			return fmt.Errorf("%w; give --rule a named pattern that is part of it, or use --format table or dot", err)
		case err != nil:
			return err
		}
		_, err = cmd.OutOrStdout().Write(out)
		return err
	}
	return cmd
}

// loadToShow reads a spec. The warnings about a 5-tuple concern its use as a
// token, so they are dropped unless the page is to lex with it.
func loadToShow(arg string, options load.Options, o draw.Options) (*spec.Spec, spec.Diagnostics) {
	s, diags := load.Spec(arg, options)
	if diags.Err() == nil && o.Format != draw.HTML {
		if _, ok := tuple.FromSpec(s); ok {
			return s, nil
		}
	}
	return s, diags
}
