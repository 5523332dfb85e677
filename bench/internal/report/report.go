// Package report presents measurements: as text, in the benchmark format, as
// charts and as a web page.
package report

import (
	"fmt"
	"math"
	"os"
	"regexp"
	"runtime"
	"strings"

	"golang.org/x/perf/benchunit"

	"github.com/deltalex/deltalex/bench/internal/measure"
)

// A Report is the measurements of one run.
type Report struct {
	GoVersion string
	Races     []*measure.Race
	Curves    []measure.Curve // of the first race; may be nil
	Notes     []string
}

// CPU returns the processor's name where the system tells it, and otherwise its architecture.
func CPU() string {
	info, _ := os.ReadFile("/proc/cpuinfo")
	if m := regexp.MustCompile(`model name\s*: (.+)`).FindSubmatch(info); m != nil {
		return string(m[1])
	}
	return runtime.GOARCH
}

// Setting says in one line where the measurements were taken.
func (r *Report) Setting() string {
	return fmt.Sprintf("%s, %s/%s, %s", r.GoVersion, runtime.GOOS, runtime.GOARCH, CPU())
}

// A Table is a race in words and figures.
type Table struct {
	Title    string
	Header   []string
	Rows     [][]string // the fastest first
	Verdicts []string
}

// Tables returns one for each race.
func (r *Report) Tables() []Table {
	tables := make([]Table, len(r.Races))
	for i, race := range r.Races {
		tables[i] = newTable(race)
	}
	return tables
}

func newTable(race *measure.Race) Table {
	t := Table{
		Title:  fmt.Sprintf("%s: %s, %d tokens", race.Name, Bytes(race.Input.Bytes), race.Input.Sum.Tokens),
		Header: []string{"lexer", "MB/s", "±", "ns/token", "vs winner", "p", "allocs", "compile", "code", "tables"},
	}
	if race.Origin != "" {
		t.Title += " (" + race.Origin + ")"
	}
	winner, ties := race.Winner()
	for _, s := range measure.Ranked(race.Series, func(*measure.Series) bool { return true }) {
		speed := s.Speed().Summary()
		delta, p := "", ""
		if s != winner {
			c := winner.Speed().Compare(s.Speed())
			delta, p = c.FormatDelta(winner.Speed().Median(), speed.Center), fmt.Sprintf("%.3f", c.P)
		}
		compile, code, tables := "-", "-", "-"
		if s.CompileTime > 0 {
			compile = fmt.Sprintf("%.2f s", s.CompileTime.Seconds())
		}
		if s.CodeBytes > 0 && (s.Peer == nil || s.Peer.IsRival()) { // the others' code is in libraries
			code = Bytes(s.CodeBytes)
		}
		if s.Peer == nil {
			tables = Bytes(s.TableBytes)
		}
		t.Rows = append(t.Rows, []string{
			Label(s), Figure(speed.Center), speed.PctRangeString(), Figure(s.PerToken().Median()), delta, p,
			fmt.Sprint(int(s.Allocs().Median())), compile, code, tables,
		})
	}

	verdict := "winner: " + winner.Name
	if len(ties) > 0 {
		names := make([]string, len(ties))
		for i, s := range ties {
			names[i] = s.Name
		}
		verdict += ", but with no significant difference from " + strings.Join(names, ", ")
	}
	t.Verdicts = []string{verdict}
	if rival := race.Rival(); rival != nil {
		ratio := winner.Speed().Over(rival.Speed())
		t.Verdicts = append(t.Verdicts, fmt.Sprintf("%s has %.2f times the speed of %s (95%% interval: %s)",
			winner.Name, ratio.Median(), Label(rival), Interval(ratio)))
	}
	return t
}

// Label returns a contender's name with its options.
func Label(s *measure.Series) string { return strings.TrimSpace(s.Name + " " + s.Options) }

// Interval returns the confidence interval of the median.
func Interval(v measure.Values) string {
	s := v.Summary()
	if math.IsInf(s.Lo, 0) || math.IsInf(s.Hi, 0) {
		return "too few samples"
	}
	return fmt.Sprintf("%.2f to %.2f", s.Lo, s.Hi)
}

// Figure returns a number with about three significant digits.
func Figure(v float64) string {
	switch {
	case v >= 100 || v == 0:
		return fmt.Sprintf("%.0f", v)
	case v >= 10:
		return fmt.Sprintf("%.1f", v)
	}
	return fmt.Sprintf("%.2f", v)
}

// Bytes returns a size in powers of 1000.
func Bytes(n int) string {
	if n < 1000 {
		return fmt.Sprintf("%d B", n)
	}
	scale := benchunit.CommonScale([]float64{float64(n)}, benchunit.Decimal)
	return Figure(float64(n)/scale.Factor) + " " + scale.Prefix + "B"
}
