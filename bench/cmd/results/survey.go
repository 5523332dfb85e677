package main

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"math"
	"os"
	"path/filepath"
	"slices"
	"time"

	"github.com/deltalex/deltalex/bench/internal/measure"
	"github.com/deltalex/deltalex/bench/internal/report"
)

// A survey times a plan, and holds what it has measured.
type survey struct {
	settings
	trials  []*trial
	heats   map[string]string // the best options of a peer in a trial
	report  report.Report     // of the section lex
	raw     map[string]*report.Raw
	results []result
}

// intervalRounds is the fewest samples that give an interval. Heats, and the
// races of all strategies, take no more, so that a whole run takes minutes.
const intervalRounds = 6

func (s *survey) measure(ctx context.Context) error {
	var p plan
	if err := load(filepath.Join(s.timeDir, planFile), &p); err != nil {
		return fmt.Errorf("%w; run with -build %s first", err, s.timeDir)
	}
	s.sections.chosen = slices.DeleteFunc(p.Sections, func(name string) bool { return !s.sections.has(name) })
	s.raw, s.heats, s.report = map[string]*report.Raw{}, map[string]string{}, report.Report{GoVersion: p.GoVersion, Notes: p.Notes}
	heatsFile := filepath.Join(s.timeDir, "heats.json")
	if err := load(heatsFile, &s.heats); err != nil && !errors.Is(err, fs.ErrNotExist) {
		return err
	}
	began := time.Now()
	step := func(section, what string, run func() error) error {
		if !s.sections.has(section) {
			return nil
		}
		fmt.Fprintf(os.Stderr, "timing, at %.0f s: %s %s\n", time.Since(began).Seconds(), section, what)
		if err := run(); err != nil {
			return fmt.Errorf("%s %s: %w", section, what, err)
		}
		return save(heatsFile, s.heats)
	}
	// First, while this process is small: Linux counts its memory towards a child's peak.
	if err := step("generate", "", func() error { return s.generate(ctx, p.Deltalex) }); err != nil {
		return err
	}
	for _, t := range p.Trials {
		if !s.workloads.has(t.Name) && t.Section != "traps" {
			continue
		}
		if err := step(t.Section, t.Name, func() error { return s.run(ctx, t) }); err != nil {
			return err
		}
	}
	s.judgeRaces()
	return step("build", "", func() error { return s.build(ctx) })
}

func (s *survey) run(ctx context.Context, t *trial) (err error) {
	o := s.options
	switch t.Section {
	case "stream":
		o.Rounds, o.Least = 1, 0
	case "lex", "traps":
		o.Rounds = min(o.Rounds, intervalRounds)
	}
	for _, series := range t.Series {
		series.Job.Least = o.Least
	}
	if err := s.heat(ctx, t); err != nil {
		return err
	}
	if err := t.Run(ctx, o); err != nil {
		return err
	}
	s.trials, s.report.Notes = append(s.trials, t), append(s.report.Notes, t.Notes...)
	s.rawFor(t.Section).AddRace(benchmarkName(t.Section), t.Race)
	switch t.Section {
	case "stream":
		s.judgeStream(t)
	case "traps":
		s.record(trapsOverArray, t.Origin, ratio(t.Named("auto"), t.Named("array"))...)
	case "short":
		s.record(shortAllocs, t.Name, math.Floor(1000*t.Named("auto").Allocs().Median()/float64(t.Input.Inputs)))
	case "lex":
		s.report.Races = append(s.report.Races, t.Race)
	}
	if t.Pieces != nil && s.sections.has("scaling") {
		s.report.Curves, err = t.Scaling(ctx, t.Pieces, o)
		for _, series := range slices.Concat(s.report.Curves...) {
			s.rawFor("scaling").AddSeries("Scaling", fmt.Sprintf("%s-%dB", t.Name, series.Input.Bytes/series.Input.Inputs), series)
		}
	}
	return err
}

// heat picks each peer's options, unless it has done so for this build of the peer on this input.
func (s *survey) heat(ctx context.Context, t *trial) error {
	key := func(c *measure.Series) string { return fmt.Sprint(c.Name, c.Build, t.Input.Sum) }
	t.Series = slices.DeleteFunc(t.Series, func(c *measure.Series) bool {
		best, known := s.heats[key(c)]
		return c.Peer != nil && (known && best != c.Options || c.Peer.IsRival() && !s.peers.has(c.Name))
	})
	err := t.Heat(ctx, intervalRounds)
	for _, c := range t.Series {
		if c.Peer != nil && err == nil {
			s.heats[key(c)] = c.Options
		}
	}
	return err
}

func (s *survey) trialsOf(section string) []*trial {
	return slices.DeleteFunc(slices.Clone(s.trials), func(t *trial) bool { return t.Section != section })
}

func benchmarkName(section string) string { return string(section[0]-'a'+'A') + section[1:] }

// rawFor returns where a section's samples go.
func (s *survey) rawFor(section string) *report.Raw {
	if s.raw[section] == nil {
		s.raw[section] = report.NewRaw()
	}
	return s.raw[section]
}

// ratio returns the speed of a over that of b.
func ratio(a, b *measure.Series) measure.Values { return a.Speed().Over(b.Speed()) }

func speeds(a, b *measure.Series) string {
	return report.Figure(a.Speed().Median()) + ", " + report.Figure(b.Speed().Median())
}
