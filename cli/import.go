package cli

import (
	"fmt"

	"github.com/spf13/cobra"

	"github.com/deltalex/deltalex/spec"
	"github.com/deltalex/deltalex/spec/dlx"
	"github.com/deltalex/deltalex/spec/load"
)

func importCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "import FILE",
		Short: "Print a flex, JFlex or ANTLR file as .dlx",
		Long: `Import prints a flex, lex, golex, JFlex or ANTLR file as a .dlx spec, with its
names, order and comments. Common actions are translated. Any other stays beside
its rule as a comment that starts with TODO, and every command warns of it until
you port the action and delete that comment. The last line on standard error
counts what needs porting by hand.

The other commands read such files directly, in the same way.`,
		Example: `  deltalex import scan.l > scan.dlx
  deltalex import Lexer.flex > lexer.dlx
  deltalex import JavaLexer.g4 > java.dlx
  deltalex import --notation flex scanner.txt`,
		Args: cobra.ExactArgs(1),
	}
	f := addReadFlags(cmd)

	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		var diags spec.Diagnostics
		s, err := interruptible(cmd.Context(), func() (s *spec.Spec, _ error) {
			s, diags = load.Spec(args[0], f.options)
			return s, diags.Err()
		})
		if err != nil {
			return err
		}
		if _, err := cmd.OutOrStdout().Write(dlx.Format(s)); err != nil {
			return err
		}
		printDiagnostics(cmd.ErrOrStderr(), diags)
		fmt.Fprintln(cmd.ErrOrStderr(), importSummary(diags))
		return nil
	}
	return cmd
}

func importSummary(diags spec.Diagnostics) string {
	var unported, others int
	for _, d := range diags {
		if d.Code == spec.NeedsPorting {
			unported++
		} else if d.Severity == spec.Warning {
			others++
		}
	}
	summary := fmt.Sprintf("%d places need porting by hand", unported)
	if unported == 1 {
		summary = "1 place needs porting by hand"
	}
	if others > 0 {
		summary += fmt.Sprintf(" (other warnings: %d)", others)
	}
	return summary
}
