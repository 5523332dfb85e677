package report

import (
	"fmt"
	"math"
	"runtime"
	"strconv"
	"strings"
	"unicode"

	"golang.org/x/perf/benchfmt"

	"github.com/deltalex/deltalex/bench/internal/measure"
)

// Raw gathers samples in Go's benchmark format, for benchstat.
type Raw struct{ text []byte }

// NewRaw returns a Raw with no samples.
func NewRaw() *Raw {
	return &Raw{fmt.Appendf(nil, "goos: %s\ngoarch: %s\ncpu: %s\n", runtime.GOOS, runtime.GOARCH, CPU())}
}

// Name returns a benchmark's name, without the prefix "Benchmark".
func Name(benchmark, input, strategy string) string {
	clean := func(c rune) rune {
		if unicode.IsSpace(c) || !unicode.IsPrint(c) || c == '/' || c == '=' {
			return '_'
		}
		return c
	}
	return benchmark + "/input=" + strings.Map(clean, input) + "/strategy=" + strings.Map(clean, strategy)
}

// Add adds one line. A [benchfmt.Writer] would print exponents, which "go test"
// never does and simpler readers stumble on.
func (r *Raw) Add(name string, iterations int, values ...benchfmt.Value) {
	r.text = fmt.Appendf(r.text, "Benchmark%s\t%d", name, iterations)
	for _, v := range values {
		r.text = fmt.Appendf(r.text, "\t%s %s", strconv.FormatFloat(math.Round(v.Value*1000)/1000, 'f', -1, 64), v.Unit)
	}
	r.text = append(r.text, '\n')
}

// AddSeries adds a line for each sample. An operation is one pass.
func (r *Raw) AddSeries(benchmark, input string, s *measure.Series) {
	ns, speed, perToken, allocated, allocs := s.Nanoseconds(), s.Speed(), s.PerToken(), s.Allocated(), s.Allocs()
	for i, t := range s.Samples {
		r.Add(Name(benchmark, input, s.Name), t.Passes,
			benchfmt.Value{Value: math.Round(ns[i]), Unit: "ns/op"},
			benchfmt.Value{Value: speed[i], Unit: "MB/s"},
			benchfmt.Value{Value: perToken[i], Unit: "ns/token"},
			benchfmt.Value{Value: math.Floor(allocated[i]), Unit: "B/op"},
			benchfmt.Value{Value: allocs[i], Unit: "allocs/op"})
	}
}

// AddRace adds every series of a race.
func (r *Raw) AddRace(benchmark string, race *measure.Race) {
	for _, s := range race.Series {
		r.AddSeries(benchmark, race.Name, s)
	}
}

// Bytes returns the text so far.
func (r *Raw) Bytes() []byte { return r.text }

// Raw returns the samples of the races.
func (r *Report) Raw() []byte {
	raw := NewRaw()
	for _, race := range r.Races {
		raw.AddRace("Lex", race)
	}
	return raw.Bytes()
}
