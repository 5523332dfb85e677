package cli

import (
	"errors"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/cobra"
)

// A positive is the value of a flag that must be a number above zero.
type positive int

func (p *positive) String() string { return strconv.Itoa(int(*p)) }
func (*positive) Type() string     { return "N" }

func (p *positive) Set(s string) error {
	n, err := strconv.Atoi(s)
	if err != nil || n <= 0 {
		return errors.New("give a whole number above zero")
	}
	*p = positive(n)
	return nil
}

// A choice is the value of a flag that must be one of a few words.
type choice struct {
	value *string
	words []string
}

// addChoice adds a flag that takes one of the words, and completes them in a shell.
func addChoice(cmd *cobra.Command, value *string, name, initial string, words []string, usage string) {
	*value = initial
	cmd.Flags().Var(choice{value, words}, name, usage)
	_ = cmd.RegisterFlagCompletionFunc(name, cobra.FixedCompletions(words, cobra.ShellCompDirectiveNoFileComp)) // the flag is new
}

func (c choice) String() string { return *c.value }
func (c choice) Type() string   { return strings.Join(c.words, "|") }

func (c choice) Set(s string) error {
	if !slices.Contains(c.words, s) {
		return errors.New("choose one of " + strings.Join(c.words, ", "))
	}
	*c.value = s
	return nil
}
