// Results measures deltalex against its targets and rewrites the folder results.
// Run it from the root of the checkout, on a quiet machine:
//
//	go run ./bench/cmd/results
//
// For tuning, build a part and then time it. The folder keeps the peers and
// their best options from one build to the next.
//
//	go run ./bench/cmd/results -build ~/trial -sections short,files -workloads go,json
//	go run ./bench/cmd/results -time ~/trial -samples 6
package main

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"os"
	"os/signal"
	"slices"
	"strings"
	"syscall"

	"github.com/deltalex/deltalex/bench/internal/measure"
	"github.com/deltalex/deltalex/bench/internal/program"
	"github.com/deltalex/deltalex/bench/internal/toolchain"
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

// settings are what the flags say.
type settings struct {
	sections, workloads, strategies, peers *choice
	options                                measure.Options
	buildDir, timeDir, output              string
}

func main() {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	err := run(ctx, os.Args[1:])
	if stop(); err != nil {
		fmt.Fprintln(os.Stderr, "results:", err)
		os.Exit(1)
	}
}

func run(ctx context.Context, args []string) (err error) {
	s := &survey{settings: parseFlags(args)}
	if s.buildDir != "" {
		return buildPlan(ctx, s.settings)
	}
	if s.timeDir == "" {
		scratch, err := toolchain.NewModule(ctx)
		if err != nil {
			return err
		}
		defer func() { err = errors.Join(err, scratch.Close()) }()
		// Building takes much memory, and Linux would count ours towards the peak of each command that we time.
		builder := toolchain.Command(ctx, os.Args[0], append([]string{"-build", scratch.Dir}, args...)...)
		builder.Stderr, s.timeDir = os.Stderr, scratch.Dir
		if err := toolchain.Run(builder); err != nil {
			return err
		}
	}
	if err := s.measure(ctx); err != nil {
		return err
	}
	fmt.Print(s.summary())
	if s.output == "" {
		return nil
	}
	return s.write(ctx, s.output)
}

func parseFlags(args []string) settings {
	flags := flag.NewFlagSet("results", flag.ExitOnError)
	s := settings{
		sections:   newChoice(flags, "sections", sectionNames()...),
		workloads:  newChoice(flags, "workloads", append(workload.Names(), sqlWorkload)...),
		strategies: newChoice(flags, "strategies", program.StrategyNames()...),
		peers:      newChoice(flags, "peers", "re2go", "ragel", "flex", "goscanner", "regexp"),
	}
	flags.IntVar(&s.options.Rounds, "samples", measure.DefaultRounds, "samples of each measurement; an interval needs 6")
	flags.DurationVar(&s.options.Least, "least", measure.DefaultLeast, "how long each sample is timed for")
	flags.StringVar(&s.buildDir, "build", "", "only build, into this `folder`")
	flags.StringVar(&s.timeDir, "time", "", "only time what was built into this `folder`")
	flags.StringVar(&s.output, "o", "", "the `folder` to write (with no flags at all, results)")
	_ = flags.Parse(args) // it exits on an error
	if flags.NArg() > 0 || s.options.Rounds < 1 || s.buildDir != "" && s.timeDir != "" {
		flags.Usage()
		os.Exit(2)
	}
	if len(args) == 0 {
		s.output = "results"
	}
	return s
}
