package cli

import (
	"errors"
	"fmt"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/deltalex/deltalex/gen"
	"github.com/deltalex/deltalex/spec"
	"github.com/deltalex/deltalex/spec/goyacc"
)

// genFlags are the flags of the gen command.
type genFlags struct {
	*specFlags
	gen.Options
	grammar string
	check   bool
	samples []string
	each    shape
	extra   []gen.Strategy
}

func genCommand(extra []gen.Strategy) *cobra.Command {
	cmd := &cobra.Command{
		Use:   "gen SPEC -o DIR",
		Short: "Write a lexer as a Go package with no dependency",
		Long: `Gen writes the lexer for SPEC into DIR. It replaces the files of an earlier
run, whatever their strategy, and touches no file that it did not generate. It
reads the Go files in DIR first, and either fits in with them or says why not.

All strategies have the same API and give the same tokens. The default, auto,
picks one by the shape of the automaton, or with --sample by timing them all.`,
		Example: `  deltalex gen json -o lexer
  deltalex gen query.dlx -o . --prefix Query --strategy packed
  deltalex gen calc.dlx -o . --goyacc calc.y
  deltalex gen query.dlx -o lexer --check
  //go:generate go tool deltalex gen query.dlx -o lexer --tests`,
		Args: cobra.ExactArgs(1),
	}
	strategies := []string{"auto"}
	for _, s := range append(gen.Strategies(), extra...) {
		strategies = append(strategies, s.Name())
	}
	f := &genFlags{specFlags: addSpecFlags(cmd), extra: extra}
	flags := cmd.Flags()
	flags.StringVarP(&f.Dir, "output", "o", "", "write the lexer into this `folder` (required)")
	addChoice(cmd, &f.Strategy, "strategy", "auto", strategies, "the kind of Go code that the automaton becomes")
	flags.StringArrayVar(&f.samples, "sample", nil, "take the strategy that is fastest on this `file`; may be repeated")
	addShapeFlag(cmd, &f.each)
	flags.StringVar(&f.Package, "package", "", "the package's `name` (default: that of the grammar, the folder's Go files, or the folder)")
	flags.StringVar(&f.Prefix, "prefix", "", "begin every name with this `word`, for several lexers in one package")
	flags.StringVar(&f.API, "api", "", "the `parts` to write beside the core, from stream, tokenize, append, parser and push, or core or all (default stream,tokenize)")
	flags.BoolVar(&f.Tests, "tests", false, "add a test and a benchmark")
	flags.StringVar(&f.grammar, "goyacc", "", "add an adapter for the parser of this `grammar`")
	flags.StringVar(&f.GrammarPrefix, "goyacc-prefix", "yy", "the `word` that goyacc was given after -p")
	flags.BoolVar(&f.ANTLR, "antlr", false, "add a lexer for a parser that ANTLR has generated")
	flags.BoolVar(&f.Participle, "participle", false, "add a lexer.Definition for the parser library participle")
	flags.BoolVar(&f.check, "check", false, "write nothing, and fail if the lexer in the folder is out of date")
	_ = errors.Join(cmd.MarkFlagDirname("output"), cmd.MarkFlagFilename("goyacc", "y")) // the flags exist

	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		switch {
		case f.Dir == "":
			return usagef("say where the lexer goes, as in: deltalex gen %s -o lexer", args[0])
		case f.samples != nil && f.Strategy != "auto":
			return usagef("--sample picks the strategy, so leave out either it or --strategy %s", f.Strategy)
		case f.samples == nil && f.each != "":
			return usagef("--each says how the samples are timed, so give --sample too")
		case f.samples != nil && f.check:
			return usagef("--sample may pick another strategy each time, so --check needs --strategy instead; the top of lex_delta.go names it")
		case flags.Changed("goyacc-prefix") && f.grammar == "":
			return usagef("--goyacc-prefix needs the grammar too, as in --goyacc parser.y")
		}
		err := f.generate(cmd, args[0])
		if _, ok := errors.AsType[*gen.OptionError](err); ok {
			return usagef("%w", err)
		}
		return err
	}
	return cmd
}

func (f *genFlags) generate(cmd *cobra.Command, arg string) error {
	m, err := f.compile(cmd, arg)
	if err != nil {
		return err
	}
	if f.grammar != "" {
		f.Grammar, err = diagnosed(cmd, func() (*goyacc.Grammar, spec.Diagnostics) { return goyacc.Read(f.grammar, f.options.ReadOptions) })
		if err != nil {
			return err
		}
	}
	f.SpecPath, f.Flags = arg, readingFlags(cmd)
	generate := func() (*gen.Package, error) {
		f.Plugin = plugin(f.extra, f.Strategy)
		return gen.Generate(m, f.Options)
	}
	// With samples this is a trial, so that a mistake shows before the long wait.
	p, err := interruptible(cmd.Context(), generate)
	if err != nil {
		return err
	}
	printDiagnostics(cmd.ErrOrStderr(), p.Warnings)
	if f.samples != nil {
		if f.Strategy, err = fastestStrategy(cmd, m, f.samples, f.each, f.extra); err != nil {
			return err
		}
		fmt.Fprintln(cmd.ErrOrStderr(), "The fastest strategy on the samples is", f.Strategy)
		if p, err = interruptible(cmd.Context(), generate); err != nil {
			return err
		}
	}
	if f.check {
		return checkFresh(p, f.Dir)
	}
	return p.Write(f.Dir)
}

// plugin returns the extra strategy of that name, or nil.
func plugin(extra []gen.Strategy, name string) gen.Strategy {
	for _, s := range extra {
		if s.Name() == name {
			return s
		}
	}
	return nil
}

// readingFlags returns the flags on the command line that say how to read the spec.
func readingFlags(cmd *cobra.Command) string {
	var words []string
	cmd.Flags().Visit(func(f *pflag.Flag) {
		if f.Name == "notation" || strings.HasPrefix(f.Name, "max-") {
			words = append(words, "--"+f.Name, f.Value.String())
		}
	})
	return strings.Join(words, " ")
}

// checkFresh fails if writing p would change the folder.
func checkFresh(p *gen.Package, dir string) error {
	stale, err := p.Stale(dir)
	if err != nil || len(stale) == 0 {
		return err
	}
	return fmt.Errorf("these files are missing, out of date or left over; run the same command without --check:\n\t%s", strings.Join(stale, "\n\t"))
}
