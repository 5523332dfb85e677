package main

import "github.com/spf13/cobra"

func commands() []*cobra.Command {
	return []*cobra.Command{
		benchCommand(), genCommand(), verifyCommand(), runCommand(), checkCommand(),
		equivCommand(), showCommand(), importCommand(), libraryCommand(), dkaCommand(),
	}
}
