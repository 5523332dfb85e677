package main

import "github.com/spf13/cobra"

func dkaCommand() *cobra.Command {
	return &cobra.Command{Use: "dka", Hidden: true}
}
