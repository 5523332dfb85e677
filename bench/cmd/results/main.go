// Results measures deltalex against its targets and rewrites the folder results.
// Run it from the root of the checkout, on a quiet machine:
//
//	go run ./bench/cmd/results
//
// A smaller run, for tuning:
//
//	go run ./bench/cmd/results -sections lex -workloads go,json -peers re2go -samples 6 -o trial
package main

import (
	"context"
	"flag"
	"fmt"
	"os"
	"os/signal"
	"slices"
	"strings"
	"syscall"

	"github.com/deltalex/deltalex/bench/internal/measure"
	"github.com/deltalex/deltalex/bench/internal/program"
	"github.com/deltalex/deltalex/bench/internal/workload"
)

// A choice is a flag that picks names from a list, and all of them by default.
type choice struct{ all, chosen []string }

func newChoice(flags *flag.FlagSet, name string, all ...string) *choice {
	c := &choice{all, all}
	flags.Var(c, name, "`names` of the "+name+" to measure, separated by commas")
	return c
}

func (c *choice) String() string { return strings.Join(c.chosen, ",") }

func (c *choice) Set(list string) error {
	c.chosen = strings.FieldsFunc(list, func(c rune) bool { return c == ',' })
	for _, name := range c.chosen {
		if !slices.Contains(c.all, name) {
			return fmt.Errorf("%q is not one of %s", name, strings.Join(c.all, ", "))
		}
	}
	return nil
}

func (c *choice) has(name string) bool { return slices.Contains(c.chosen, name) }

func main() {
	s, dir := parseFlags(os.Args[1:])
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	err := s.measure(ctx)
	if err == nil {
		err = s.write(ctx, dir)
	}
	stop()
	if err != nil {
		fmt.Fprintln(os.Stderr, "results:", err)
		os.Exit(1)
	}
	if len(s.report.Races) > 0 {
		fmt.Printf("%s\n", s.report.Text())
	}
	fmt.Print(s.targetTable())
	for _, note := range s.report.Notes {
		fmt.Fprintln(os.Stderr, "note:", note)
	}
}

func parseFlags(args []string) (s *survey, dir string) {
	flags := flag.NewFlagSet("results", flag.ExitOnError)
	s = &survey{
		args:       args,
		sections:   newChoice(flags, "sections", "lex", "reader", "short", "scaling", "tokenize", "stream", "traps", "build", "generate"),
		workloads:  newChoice(flags, "workloads", workload.Names()...),
		strategies: newChoice(flags, "strategies", program.StrategyNames()...),
		peers:      newChoice(flags, "peers", "re2go", "ragel", "flex", "goscanner", "regexp"),
	}
	flags.IntVar(&s.options.Rounds, "samples", 2*measure.DefaultRounds, "samples of each measurement")
	flags.DurationVar(&s.options.Least, "time", measure.DefaultLeast, "how long each sample is timed for")
	flags.StringVar(&dir, "o", "results", "the `folder` to write")
	_ = flags.Parse(args) // it exits on an error
	if flags.NArg() > 0 || s.options.Rounds < 1 {
		flags.Usage()
		os.Exit(2)
	}
	return s, dir
}
