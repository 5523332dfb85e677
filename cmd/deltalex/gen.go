package main

import (
	"cmp"
	"errors"

	"github.com/spf13/cobra"

	"github.com/deltalex/deltalex/gen"
)

func genCommand() *cobra.Command {
	var options gen.Options
	var dir string
	cmd := &cobra.Command{
		Use:   "gen SPEC -o DIR",
		Short: "Write a lexer as a Go package with no dependency",
		Long: `Gen writes the lexer for SPEC into DIR. It replaces the files of an earlier
run, whatever their strategy, and touches no file that it did not generate.

The strategies are switch, array, statetype, packed, direct and lanes. All have
the same API and give the same tokens.`,
		Example: `  deltalex gen json -o lexer
  deltalex gen query.dlx -o . --prefix Query --strategy packed
  //go:generate go tool deltalex gen query.dlx -o lexer`,
		Args: cobra.ExactArgs(1),
	}
	specFlags := addSpecFlags(cmd)
	flags := cmd.Flags()
	flags.StringVarP(&dir, "output", "o", "", "write the lexer into this `folder` (required)")
	flags.StringVar(&options.Strategy, "strategy", "auto", "how to write the automaton, by `name`")
	flags.StringVar(&options.Package, "package", "", "the package's `name` (default: that of the folder's Go files, or the folder's)")
	flags.StringVar(&options.Prefix, "prefix", "", "begin every name with this `word`, for several lexers in one package")
	flags.BoolVar(&options.Tests, "tests", false, "add a test and a benchmark")

	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		if dir == "" {
			return usagef("say where the lexer goes, as in: deltalex gen %s -o lexer", args[0])
		}
		m, err := specFlags.compile(cmd, args[0])
		if err != nil {
			return err
		}
		options.Package = cmp.Or(options.Package, gen.PackageFor(dir))
		p, err := gen.Generate(m, options)
		if _, ok := errors.AsType[*gen.OptionError](err); ok {
			return usagef("%w", err)
		}
		if err = cmp.Or(err, cmd.Context().Err()); err != nil {
			return err
		}
		return p.Write(dir)
	}
	return cmd
}
