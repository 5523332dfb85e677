package cli

import (
	"github.com/spf13/cobra"

	"github.com/deltalex/deltalex/gen"
)

func commands(extra []gen.Strategy) []*cobra.Command {
	return []*cobra.Command{
		benchCommand(), genCommand(extra), verifyCommand(), runCommand(), checkCommand(),
		equivCommand(), showCommand(), importCommand(), libraryCommand(), dkaCommand(),
	}
}
