package main

import (
	"context"
	"errors"
	"fmt"
	"os"
	"slices"

	"github.com/deltalex/deltalex/automata"
	"github.com/deltalex/deltalex/bench/internal/measure"
	"github.com/deltalex/deltalex/bench/internal/peer"
	"github.com/deltalex/deltalex/bench/internal/program"
	"github.com/deltalex/deltalex/bench/internal/report"
	"github.com/deltalex/deltalex/bench/internal/workload"
	"github.com/deltalex/deltalex/gen"
)

// A survey is what to measure, and what has been.
type survey struct {
	args                                   []string
	sections, workloads, strategies, peers *choice
	options                                measure.Options

	report  report.Report
	raw     map[string]*report.Raw // by section
	results []result
}

// A subject is a spec's lexers, built.
type subject struct {
	*program.Program
	auto *program.Contender // the strategy that is picked without a sample
}

func (s *survey) measure(ctx context.Context) error {
	s.raw = map[string]*report.Raw{}
	// First, while this process is small: Linux counts its memory towards a child's peak.
	if err := s.section(ctx, "generate", s.generate); err != nil {
		return err
	}
	if slices.ContainsFunc(workloadSections, s.sections.has) {
		if err := s.measureWorkloads(ctx); err != nil {
			return err
		}
	}
	if err := s.section(ctx, "traps", s.traps); err != nil {
		return err
	}
	return s.section(ctx, "build", s.build)
}

// section runs a measurement if it was chosen.
func (s *survey) section(ctx context.Context, name string, run func(context.Context) error) error {
	if !s.sections.has(name) {
		return nil
	}
	fmt.Fprintln(os.Stderr, "measuring:", name)
	if err := run(ctx); err != nil {
		return fmt.Errorf("%s: %w", name, err)
	}
	return nil
}

// rawFor returns where a section's samples go.
func (s *survey) rawFor(section string) *report.Raw {
	if s.raw[section] == nil {
		s.raw[section] = report.NewRaw()
	}
	return s.raw[section]
}

// withSubject builds the chosen strategies for m, and auto's choice, for the time of a call.
func (s *survey) withSubject(ctx context.Context, m *automata.Machine, o program.Options, use func(subject) error) error {
	auto, err := gen.Generate(m, gen.Options{Package: "lexer"})
	if err != nil {
		return err
	}
	o.Strategies = slices.DeleteFunc(program.StrategyNames(), func(name string) bool {
		return !s.strategies.has(name) && name != auto.Strategy
	})
	p, err := program.Build(ctx, m, o)
	if err != nil {
		return err
	}
	s.report.GoVersion, s.report.Notes = p.GoVersion, append(s.report.Notes, p.Notes...)
	i := slices.IndexFunc(p.Contenders, func(c *program.Contender) bool { return c.Name == auto.Strategy })
	return errors.Join(use(subject{p, p.Contenders[i]}), p.Close())
}

var workloadSections = []string{"lex", "reader", "short", "scaling", "tokenize", "stream"}

func (s *survey) measureWorkloads(ctx context.Context) error {
	workloads, notes, err := workload.Load(ctx, s.workloads.chosen...)
	if err != nil {
		return err
	}
	s.report.Notes = append(s.report.Notes, notes...)
	for len(workloads) > 0 {
		m, n := workloads[0].Machine, 1
		for n < len(workloads) && workloads[n].Machine == m {
			n++
		}
		peers := slices.DeleteFunc(peer.For(m), func(p *peer.Peer) bool { return !s.peers.has(p.Name) })
		err := s.withSubject(ctx, m, program.Options{Peers: peers, PureGo: true}, func(sub subject) error {
			for _, w := range workloads[:n] {
				if err := s.measureWorkload(ctx, sub, w); err != nil {
					return fmt.Errorf("%s: %w", w.Name, err)
				}
			}
			return nil
		})
		if err != nil {
			return err
		}
		workloads = workloads[n:]
	}
	s.judgeRaces()
	return nil
}

func (s *survey) measureWorkload(ctx context.Context, sub subject, w workload.Workload) error {
	for _, part := range []struct {
		section string
		applies bool
		run     func(context.Context, subject, workload.Workload) error
	}{
		{"lex", true, s.lex},
		{"reader", true, s.reader},
		{"short", slices.Contains(headline, w.Name), s.short},
		{"tokenize", w.Name == "go", s.tokenize},
		{"stream", w.Name == "json", s.stream},
	} {
		if part.applies && s.sections.has(part.section) {
			fmt.Fprintf(os.Stderr, "measuring: %s on %s\n", part.section, w.Name)
			if err := part.run(ctx, sub, w); err != nil {
				return err
			}
		}
	}
	return nil
}
