package cli

import (
	"fmt"
	"text/tabwriter"

	"github.com/spf13/cobra"

	"github.com/deltalex/deltalex/spec/examples"
	"github.com/deltalex/deltalex/spec/library"
)

func libraryCommand() *cobra.Command {
	var example string
	cmd := &cobra.Command{
		Use:   "library [NAME...]",
		Short: "List the ready-made tokens",
		Long: `Library lists the patterns that a spec can take in with "use". Given the name of
one, or of a group such as c, it prints their definitions.

In a spec:

  use c.string, c.comment
  STRING  = c.string
  COMMENT = c.comment -> skip`,
		Example: `  deltalex library
  deltalex library go.float sql
  deltalex library --example json > my.dlx`,
		ValidArgsFunction: func(*cobra.Command, []string, string) (names []cobra.Completion, _ cobra.ShellCompDirective) {
			for _, e := range library.Entries() {
				names = append(names, cobra.CompletionWithDesc(e.Name, e.Summary))
			}
			return names, cobra.ShellCompDirectiveNoFileComp
		},
	}
	addChoice(cmd, &example, "example", "", examples.Names(), "print a built-in example, to start a spec from")

	cmd.RunE = func(cmd *cobra.Command, names []string) error {
		if src, ok := examples.Source(example); ok {
			if len(names) > 0 {
				return usagef("give either names from the library or --example, but not both")
			}
			_, err := cmd.OutOrStdout().Write(src)
			return err
		}
		var chosen []library.Entry
		for _, name := range names {
			found := library.Find(name)
			if found == nil {
				return usagef("the library has no %q; leave out the name to see what it has", name)
			}
			chosen = append(chosen, found...)
		}
		w := tabwriter.NewWriter(cmd.OutOrStdout(), 0, 0, 2, ' ', 0)
		for _, e := range chosen {
			fmt.Fprintf(w, "# %s: %s\n%s\n", e.Name, e.Summary, e.Source)
		}
		if len(names) == 0 {
			for _, e := range library.Entries() {
				fmt.Fprintf(w, "%s\t%s\n", e.Name, e.Summary)
			}
		}
		return w.Flush()
	}
	return cmd
}
