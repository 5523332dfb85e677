package main

import (
	"fmt"
	"slices"
	"strings"

	"github.com/deltalex/deltalex/bench/internal/harness"
	"github.com/deltalex/deltalex/bench/internal/measure"
	"github.com/deltalex/deltalex/bench/internal/report"
)

// A finding is what was measured of a use.
type finding struct {
	use
	cases []useCase
}

// A useCase is a use on one workload.
type useCase struct {
	workload string
	ratio    measure.Values
	detail   string // the figures that were divided
}

func (s *survey) findings() []finding {
	var findings []finding
	for _, u := range uses {
		if u.section == "files" && hasAVX512() {
			u.mean = 2.9
		}
		f := finding{use: u}
		for _, t := range s.trialsOf(u.section) {
			ours, base := t.Named(u.ours.label), t.Named(u.base.label)
			if u.hasPeer() {
				base = t.Rival()
			}
			if u.ours.way == harness.First {
				f.cases = append(f.cases, firstOverLater(t.Name, ours))
			} else if base != nil {
				detail := fmt.Sprintf("%s MB/s over %s MB/s (%s)", report.Figure(ours.Speed().Median()), report.Figure(base.Speed().Median()), report.Label(base))
				f.cases = append(f.cases, useCase{t.Name, ratio(ours, base), detail})
			}
		}
		if f.cases != nil {
			findings = append(findings, f)
		}
	}
	return findings
}

func firstOverLater(workload string, s *measure.Series) useCase {
	var first, later measure.Values
	for _, t := range s.Samples {
		first, later = append(first, float64(t.First)/1e3), append(later, float64(t.Later)/1e3)
	}
	return useCase{workload, first.Over(later), fmt.Sprintf("%s µs over %s µs", report.Figure(first.Median()), report.Figure(later.Median()))}
}

// geomean is that of the medians, so that a reader can work it out from the table.
func (f finding) geomean() float64 {
	var medians []measure.Values
	for _, c := range f.cases {
		medians = append(medians, measure.Values{c.ratio.Median()})
	}
	return measure.GeometricMean(medians...)[0]
}

func (f finding) target() string {
	each := (&target{bound: f.each, atMost: f.atMost}).String()
	if f.mean == 0 {
		return "each " + each
	}
	return fmt.Sprintf("mean ≥ %g, each %s", f.mean, each)
}

// misses names what falls short of the target.
func (f finding) misses() []string {
	var names []string
	if f.geomean() < f.mean {
		names = append(names, "mean")
	}
	for _, c := range f.cases {
		if !(&target{bound: f.each, atMost: f.atMost}).holds(c.ratio.Median()) {
			names = append(names, c.workload)
		}
	}
	return names
}

// useTable returns a row for each use and a column for each language, in Markdown.
func useTable(findings []finding) string {
	var b strings.Builder
	fmt.Fprintf(&b, "| | %s | mean | target | |\n|---|%s---|---|\n", strings.Join(languages, " | "), strings.Repeat("--:|", len(languages)+1))
	for _, f := range findings {
		fmt.Fprintf(&b, "| %s |", f.what)
		for _, language := range languages {
			if i := slices.IndexFunc(f.cases, func(c useCase) bool { return c.workload == language }); i >= 0 {
				fmt.Fprintf(&b, " %.2f", f.cases[i].ratio.Median())
			}
			b.WriteString(" |")
		}
		verdict := "met"
		if misses := f.misses(); misses != nil {
			verdict = "**missed**: " + strings.Join(misses, ", ")
		}
		fmt.Fprintf(&b, " **%.2f** | %s | %s |\n", f.geomean(), f.target(), verdict)
	}
	return b.String()
}

// detailTable returns each cell of [useTable] with its interval and its parts.
func detailTable(findings []finding) string {
	var b strings.Builder
	b.WriteString("| use | input | ratio | 95% interval | medians |\n|---|---|--:|--:|---|\n")
	for _, f := range findings {
		for _, c := range f.cases {
			fmt.Fprintf(&b, "| %s | %s | %.2f | %s | %s |\n", f.section, c.workload, c.ratio.Median(), report.Interval(c.ratio), c.detail)
		}
	}
	return b.String()
}

// verdict says in a few lines how we stand.
func (s *survey) verdict(findings []finding) string {
	var b strings.Builder
	shapes := map[string]string{"files": "On whole files", "purego": "On whole files without assembly, as on arm64", "short": "On lines of 20 to 200 bytes"}
	met := 0
	for _, f := range findings {
		if f.misses() == nil {
			met++
		}
		if !f.hasPeer() {
			continue
		}
		fmt.Fprintf(&b, "- %s, deltalex has **%.2f times** the speed of the faster of re2go and Ragel", shapes[f.section], f.geomean())
		var behind []string
		for _, c := range f.cases {
			if c.ratio.Median() < 1 {
				behind = append(behind, fmt.Sprintf("%s (%.2f)", c.workload, c.ratio.Median()))
			}
		}
		b.WriteString(standing(behind, "language"))
	}
	if duels := s.duels(); duels != nil {
		var leads []float64
		var behind []string
		for _, d := range duels {
			lead := ratio(d.ours, d.theirs).Median()
			if leads = append(leads, lead); lead < 1 {
				behind = append(behind, d.title)
			}
		}
		fmt.Fprintf(&b, "- It has %.2f to %.2f times the speed of %d lexers written by hand%s", slices.Min(leads), slices.Max(leads), len(duels), standing(behind, "one"))
	}
	if findings != nil {
		fmt.Fprintf(&b, "- It meets its target in %d of the %d uses below.\n", met, len(findings))
	}
	return b.String()
}

func standing(behind []string, each string) string {
	if behind == nil {
		return ", and leads on every " + each + ".\n"
	}
	return ". It is **behind** on " + strings.Join(behind, ", ") + ".\n"
}

// summary returns the tables of what was measured, for the terminal.
func (s *survey) summary() string {
	var parts []string
	if len(s.report.Races) > 0 {
		parts = append(parts, string(s.report.Text()))
	}
	if s.results != nil {
		parts = append(parts, s.targetTable())
	}
	if s.duels() != nil {
		parts = append(parts, s.rivalTable())
	}
	if findings := s.findings(); findings != nil {
		parts = append(parts, detailTable(findings), useTable(findings))
	}
	for _, note := range s.report.Notes {
		parts = append(parts, "note: "+note+"\n")
	}
	return strings.Join(parts, "\n")
}
