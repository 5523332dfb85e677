package main

import "github.com/spf13/cobra"

func equivCommand() *cobra.Command {
	return &cobra.Command{Use: "equiv", Hidden: true}
}
