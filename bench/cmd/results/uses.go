package main

import (
	"bytes"
	"slices"

	"github.com/deltalex/deltalex/automata"
	"github.com/deltalex/deltalex/bench/internal/harness"
	"github.com/deltalex/deltalex/bench/internal/program"
	"github.com/deltalex/deltalex/bench/internal/workload"
	"github.com/deltalex/deltalex/gen"
	"github.com/deltalex/deltalex/spec"
)

// languages are the workloads on which every use is measured.
var languages = []string{"go", "c", "json", "python", "javascript", "prose"}

// A use is a way in which programs use a lexer, and what its speed is compared with.
type use struct {
	section, what string
	shape         func(workload.Workload) [][]byte
	ours, base    entry   // with no base, it is the faster of re2go and Ragel
	mean, each    float64 // the least ratios that we aim at; 0 for none
	atMost        bool    // each is the greatest instead
}

// An entry is one lexer, called in one way.
type entry struct {
	label, variant string
	way            harness.Way
	procs          int // 0 means 1
}

var (
	bare   = entry{label: "bare", variant: "auto", way: harness.Reset}
	reader = entry{label: "reader", variant: "auto", way: harness.Reader}
)

var uses = []use{
	{section: "files", what: "`New` for each file, over the peer", shape: files, mean: 2.4, each: 1.8,
		ours: entry{label: "auto", variant: "auto", way: harness.New}},
	{section: "purego", what: "The same with `-tags purego`, as on arm64", shape: files, mean: 1.3, each: 1,
		ours: entry{label: "auto-purego", variant: "auto" + program.PureGoSuffix, way: harness.New}},
	{section: "short", what: "Lines of 20 to 200 bytes with `Reset`, over the peer", shape: lines, mean: 1.15, each: 1,
		ours: entry{label: "auto", variant: "auto", way: harness.Reset}},
	{section: "actions", what: "An action that counts every identifier, over a bare loop", shape: whole, each: 0.6,
		ours: entry{label: "counting", variant: "counting", way: harness.Reset}, base: bare},
	{section: "positions", what: "`Position` of every token, over a bare loop", shape: whole, each: 0.45,
		ours: entry{label: "positions", variant: "auto", way: harness.Positions}, base: bare},
	{section: "tokenize", what: "`Tokenize` of 8 MB on two cores, over a bare loop on one", shape: doubled, each: 1,
		ours: entry{label: "tokenize", variant: "auto", way: harness.Tokenize, procs: 2}, base: bare},
	{section: "reader", what: "`NewReader` over `New`", shape: whole, each: 0.9,
		ours: reader, base: entry{label: "new", variant: "auto", way: harness.New}},
	{section: "first", what: "Time for the first 2 KB input of a process, over a later one", shape: pieces, each: 10, atMost: true,
		ours: entry{label: "auto", variant: "auto", way: harness.First}},
}

// hasPeer reports whether the use is compared with re2go and Ragel.
func (u use) hasPeer() bool { return u.base == entry{} && u.ours.way != harness.First }

func files(w workload.Workload) [][]byte   { return w.Files }
func lines(w workload.Workload) [][]byte   { return workload.Lines(w.Files, 20, 200) }
func whole(w workload.Workload) [][]byte   { return [][]byte{w.Data} }
func doubled(w workload.Workload) [][]byte { return [][]byte{bytes.Repeat(w.Data, 2)} }

func pieces(w workload.Workload) [][]byte {
	const size = 2 << 10
	return workload.Cut(w.Machine, w.Data, 100*size, func() int { return size })
}

// variant returns the lexer of that name, as a user gets it without a sample.
func variant(name string, m *automata.Machine) (program.Variant, error) {
	v := program.Variant{Name: name, Machine: m, Options: gen.Options{}}
	for _, u := range uses {
		for _, e := range []entry{u.ours, u.base} {
			if e.variant == name && e.way.NeedsLoop() && !slices.Contains(v.Ways, e.way) {
				v.Ways = append(v.Ways, e.way)
			}
		}
	}
	var err error
	if name == "counting" {
		v.Machine, err = altered(m, count)
	}
	return v, err
}

// altered compiles a changed copy of m's spec.
func altered(m *automata.Machine, change func(*spec.Spec)) (*automata.Machine, error) {
	s := *m.Spec
	s.Rules = nil
	for _, r := range m.Spec.Rules {
		s.Rules = append(s.Rules, new(*r))
	}
	change(&s)
	m, diags := automata.Compile(&s, automata.Limits{})
	return m, diags.Err()
}

// count gives an action to the rule for identifiers or, where there are none, for words or strings.
func count(s *spec.Spec) {
	for _, token := range []string{"IDENT", "WORD", "STRING"} {
		if i := slices.IndexFunc(s.Rules, func(r *spec.Rule) bool { return r.Token == token }); i >= 0 {
			r := s.Rules[i]
			r.Action = &spec.Code{Text: "l.State.names++; l.State.letters += len(l.Text())", Pos: r.Pos}
			s.State = []spec.Code{{Text: "names, letters int", Pos: r.Pos}}
			return
		}
	}
}
