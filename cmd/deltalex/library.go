package main

import "github.com/spf13/cobra"

func libraryCommand() *cobra.Command {
	return &cobra.Command{Use: "library", Hidden: true}
}
