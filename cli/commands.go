package cli

import (
	"github.com/spf13/cobra"

	"github.com/deltalex/deltalex/gen"
)

func commands(extra []gen.Strategy) []*cobra.Command {
	return []*cobra.Command{
		benchCommand(extra), genCommand(extra), verifyCommand(extra), runCommand(), checkCommand(),
		equivCommand(), showCommand(), importCommand(), libraryCommand(), dkaCommand(),
	}
}
