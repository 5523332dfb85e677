package cli

import (
	"errors"
	"fmt"

	"github.com/spf13/pflag"

	"github.com/deltalex/deltalex/automata"
	"github.com/deltalex/deltalex/spec/tuple"
)

// dkaFlags is the command line of dka.
type dkaFlags struct {
	input, output string
	notation      tuple.Options
	limits        automata.Limits
	operation     dkaOperation
	text          string // for --analyze-string
	help          bool
}

func (f *dkaFlags) define(flags *pflag.FlagSet) {
	flags.SortFlags = false
	flags.StringVar(&f.input, "input", "", "read `FILE` instead of standard input")
	flags.StringVar(&f.output, "output", "", "write `FILE` instead of standard output")
	for _, op := range dkaOperations {
		if op.flag == analyzeFlag {
			flags.StringVar(&f.text, op.flag, "", op.usage)
		} else {
			flags.BoolP(op.flag, op.short, false, op.usage)
		}
	}
	flags.BoolVarP(&f.notation.IgnoreCase, "case-insensitive", "i", false, "turn states and symbols into lower case")
	flags.BoolVarP(&f.notation.RulesOnly, "rules-only", "r", false, `the input is only rules; "." after a target makes it final`)
	flags.BoolVarP(&f.notation.WhiteChar, "white-char", "w", false, "white space or a comment may stand for any comma")
	f.notation.MaxSize = tuple.DefaultMaxSize
	f.limits = automata.Limits{MaxStates: automata.DefaultMaxStates, MaxMemory: automata.DefaultMaxMemory}
	flags.Var((*positive)(&f.notation.MaxSize), "max-size", "most bytes of input")
	flags.Var((*positive)(&f.limits.MaxStates), "max-states", "most states that determinisation may make")
	flags.Var((*positive)(&f.limits.MaxMemory), "max-memory", "most megabytes of subsets, rules and names")
	flags.BoolVarP(&f.help, "help", "h", false, "print this help")
}

// parse is stricter than pflag alone: no flag may repeat, and --help stands by itself.
func (f *dkaFlags) parse(flags *pflag.FlagSet, args []string) error {
	err := flags.ParseAll(args, func(flag *pflag.Flag, value string) error {
		switch {
		case flag.Changed:
			return fmt.Errorf("--%s is given twice; give it once", flag.Name)
		case flag.NoOptDefVal != "" && value != flag.NoOptDefVal:
			return fmt.Errorf("--%s takes no value; remove the = and what follows it", flag.Name)
		case value == "" && flag.Name != analyzeFlag:
			return fmt.Errorf("--%s needs a value; write it after =", flag.Name)
		}
		return flags.Set(flag.Name, value)
	})
	switch {
	case err != nil:
		return err
	case flags.NArg() > 0:
		return fmt.Errorf("unexpected argument %q: name the input with --input=FILE", flags.Arg(0))
	case f.help && flags.NFlag() > 1:
		return errors.New("--help cannot be combined with other flags")
	}
	f.operation = dkaOperation{run: printAsIs}
	for _, op := range dkaOperations {
		if !flags.Changed(op.flag) {
			continue
		}
		if f.operation.flag != "" {
			return fmt.Errorf("--%s and --%s exclude each other; choose one", f.operation.flag, op.flag)
		}
		f.operation = op
	}
	return nil
}
