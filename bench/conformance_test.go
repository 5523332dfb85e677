package bench_test

import (
	"context"
	"errors"
	"flag"
	"io"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/deltalex/deltalex/automata"
	"github.com/deltalex/deltalex/bench/internal/conform"
	"github.com/deltalex/deltalex/bench/internal/harness"
	"github.com/deltalex/deltalex/bench/internal/program"
	"github.com/deltalex/deltalex/bench/internal/workload"
	jsonlex "github.com/deltalex/deltalex/strategies/json/array"
)

// examples returns the names of the specs that have lexers in strategies/.
func examples(t testing.TB) []string {
	t.Helper()
	entries, err := os.ReadDir("../strategies")
	if err != nil {
		t.Fatal(err)
	}
	var names []string
	for _, e := range entries {
		if e.IsDir() {
			names = append(names, e.Name())
		}
	}
	return names
}

func example(t testing.TB, name string) *automata.Machine {
	t.Helper()
	m, err := workload.Example(name)
	if err != nil {
		t.Fatal(err)
	}
	return m
}

func subject(name string, l *harness.Lexer) conform.Subject {
	ask := func(_ context.Context, q harness.Question) (harness.Answer, error) { return l.Answer(q), nil }
	return conform.Subject{Name: name, Ask: ask}
}

// subjectsOf returns the lexers in strategies/ of one spec.
func subjectsOf(t testing.TB, name string) []conform.Subject {
	t.Helper()
	var subjects []conform.Subject
	for _, strategy := range program.StrategyNames() {
		l := lexers[name+"/"+strategy]
		if l == nil {
			t.Fatalf("%s/%s is not listed; see the go:generate line of this package", name, strategy)
		}
		subjects = append(subjects, subject(strategy, l))
	}
	return subjects
}

func build(t *testing.T, m *automata.Machine, o program.Options) *program.Program {
	t.Helper()
	p, err := program.Build(t.Context(), m, o)
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() {
		if err := p.Close(); err != nil {
			t.Error(err)
		}
	})
	return p
}

// TestConformance checks the lexers in strategies/ within this process, and so
// with its architecture, its build tags and its race detector.
func TestConformance(t *testing.T) {
	for _, name := range examples(t) {
		t.Run(name, func(t *testing.T) {
			if _, err := conform.Check(t.Context(), example(t, name), subjectsOf(t, name), conform.Options{Quick: testing.Short()}); err != nil {
				t.Fatal(err)
			}
		})
	}
}

var exhaustive = flag.Bool("exhaustive", false, "probe the large examples too")

// TestProbes generates the same lexers with probes, to check each δ and each kernel.
func TestProbes(t *testing.T) {
	for _, name := range examples(t) {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			m := example(t, name)
			if len(m.Bytes.States) > 500 && !*exhaustive {
				t.Skip("slow to compile; -exhaustive runs it")
			}
			p := build(t, m, program.Options{Probe: true})
			summary, err := conform.Check(t.Context(), m, p.Subjects(), conform.Options{Quick: true, Seed: 1})
			if err != nil {
				t.Fatal(err)
			}
			if want := 256 * len(m.Bytes.States); summary.Deltas != want || len(p.Notes) > 0 {
				t.Errorf("%d entries of δ were checked, want %d; notes: %q", summary.Deltas, want, p.Notes)
			}
			if kernels := summary.Kernels["lanes"]; !slices.Contains(kernels, "portable") {
				t.Errorf("the kernels of lanes are %q, without the portable one", kernels)
			}
		})
	}
}

func disagreement(t *testing.T, m *automata.Machine, s conform.Subject) *conform.Disagreement {
	t.Helper()
	_, err := conform.Check(t.Context(), m, []conform.Subject{s}, conform.Options{})
	d, ok := errors.AsType[*conform.Disagreement](err)
	if !ok {
		t.Fatalf("%s: got %v, want a disagreement", s.Name, err)
	}
	return d
}

func TestCorruptedTransition(t *testing.T) {
	t.Parallel()
	// The last byte of "true" is made to lead to the end of "null".
	corrupted := example(t, "json")
	walk := func(text string) automata.StateID {
		s := corrupted.Bytes.Starts[0]
		for _, c := range text {
			s = corrupted.Bytes.Step(s, c)
		}
		return s
	}
	corrupted.Bytes.States[walk("tru")].Edges = []automata.Edge{{Lo: 'e', Hi: 'e', To: walk("null")}}

	for probe, want := range map[bool]string{true: "'e') is ", false: "token 1 is NULL [0:4], and should be TRUE [0:4]"} {
		p := build(t, corrupted, program.Options{Strategies: []string{"array", "direct"}, Probe: probe})
		for _, s := range p.Subjects() {
			if d := disagreement(t, example(t, "json"), s); string(d.Input) != "true" || !strings.Contains(d.Detail, want) {
				t.Errorf("got %v\nwant the input \"true\" and %q", d, want)
			}
		}
	}
}

// A faulty lexer is sound but for what its fields say.
type faulty struct {
	*jsonlex.Lexer
	byteColumns, panics bool
}

func (l faulty) Position(t jsonlex.Token) jsonlex.Position {
	p := l.Lexer.Position(t)
	if l.panics && p.Line == 3 {
		panic("line 3")
	}
	if l.byteColumns && p.Line == 1 && p.Column > 1 {
		p.Column = t.Start + 1
	}
	return p
}

func TestFaultsAreFoundAndShrunk(t *testing.T) {
	dropsLate := func(src []byte) []jsonlex.Token {
		return slices.DeleteFunc(jsonlex.Tokenize(src), func(t jsonlex.Token) bool { return t.End > 300 })
	}
	for _, test := range []struct {
		name     string
		lexer    faulty
		limit    int64 // on what a reader reads
		tokenize func([]byte) []jsonlex.Token
		way      harness.Way
		longest  int // input that may be reported
	}{
		{"columns in bytes", faulty{byteColumns: true}, 1 << 30, jsonlex.Tokenize, harness.New, 4},
		{"a panic", faulty{panics: true}, 1 << 30, jsonlex.Tokenize, harness.New, 2},
		{"a short reader", faulty{}, 20, jsonlex.Tokenize, harness.Reader, 21},
		{"lost tokens", faulty{}, 1 << 30, dropsLate, harness.Tokenize, 301},
	} {
		wrap := func(l *jsonlex.Lexer) faulty { return faulty{l, test.lexer.byteColumns, test.lexer.panics} }
		l := harness.Strategy(
			func(src []byte) faulty { return wrap(jsonlex.New(src)) },
			func(r io.Reader) faulty { return wrap(jsonlex.NewReader(io.LimitReader(r, test.limit))) },
			test.tokenize, nil, nil, harness.Probe{})
		if d := disagreement(t, example(t, "json"), subject(test.name, l)); d.Way != test.way || len(d.Input) > test.longest {
			t.Errorf("got %v\nwant at most %d bytes, through %s", d, test.longest, test.way)
		}
	}
}
