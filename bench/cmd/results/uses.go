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
	{section: "append", what: "`AppendTokens` into a slice that is reused, over a bare loop, as for `Tokenize`", shape: doubled, each: 1,
		ours: entry{label: "append", variant: "append", way: harness.Append, procs: 2}, base: bare},
	{section: "peek", what: "`Peek` before every `Next`, over a bare loop", shape: whole, each: 0.7,
		ours: entry{label: "peeking", variant: "parser", way: harness.Peeking}, base: entry{label: "bare", variant: "parser", way: harness.Reset}},
	{section: "rewind", what: "`Rewind` at every token, `auto` over `direct`", shape: quarter, each: 0.8,
		ours: entry{label: "auto", variant: "parser", way: harness.Rewinding}, base: entry{label: "direct", variant: "parserdirect", way: harness.Rewinding}},
	{section: "modes", what: "A change of mode at every token, `auto` over `direct`", shape: quarter, each: 0.8,
		ours: entry{label: "auto", variant: "twins", way: harness.Switching}, base: entry{label: "direct", variant: "twinsdirect", way: harness.Switching}},
	{section: "feeder", what: "A `Feeder` with writes of 64 KB, over `NewReader`", shape: whole, each: 0.85,
		ours: entry{label: "feeder", variant: "push", way: harness.Feeding}, base: entry{label: "reader", variant: "push", way: harness.Reader}},
}

// hasPeer reports whether the use is compared with re2go and Ragel.
func (u use) hasPeer() bool { return u.base == entry{} && u.ours.way != harness.First }

func files(w workload.Workload) [][]byte   { return w.Files }
func lines(w workload.Workload) [][]byte   { return workload.Lines(w.Files, 20, 200) }
func whole(w workload.Workload) [][]byte   { return [][]byte{w.Data} }
func doubled(w workload.Workload) [][]byte { return [][]byte{bytes.Repeat(w.Data, 2)} }

// quarter is for the uses that take several times as long for each token.
func quarter(w workload.Workload) [][]byte { return [][]byte{w.Data[:len(w.Data)/4]} }

func pieces(w workload.Workload) [][]byte {
	const size = 2 << 10
	return workload.Cut(w.Machine, w.Data, 100*size, func() int { return size })
}

// variants are the lexers that the uses name. Those with no strategy are what a user gets without a sample.
var variants = map[string]struct {
	options gen.Options
	change  func(*spec.Spec)
}{
	"auto":         {},
	"counting":     {change: count},
	"append":       {options: gen.Options{API: "stream,tokenize,append"}},
	"push":         {options: gen.Options{API: "stream,tokenize,push"}},
	"parser":       {options: gen.Options{API: parserAPI}},
	"parserdirect": {options: gen.Options{API: parserAPI, Strategy: "direct"}},
	"twins":        {options: gen.Options{API: parserAPI}, change: addTwinMode},
	"twinsdirect":  {options: gen.Options{API: parserAPI, Strategy: "direct"}, change: addTwinMode},
}

const parserAPI = "stream,tokenize,parser"

func variant(name string, m *automata.Machine) (program.Variant, error) {
	v := program.Variant{Name: name, Machine: m, Options: variants[name].options}
	for _, u := range uses {
		for _, e := range []entry{u.ours, u.base} {
			if e.variant == name && e.way.NeedsLoop() && !slices.Contains(v.Ways, e.way) {
				v.Ways = append(v.Ways, e.way)
			}
		}
	}
	var err error
	if change := variants[name].change; change != nil {
		v.Machine, err = altered(m, change)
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

// addTwinMode adds a mode with the rules of main, so that a parser can change mode and get the same tokens.
func addTwinMode(s *spec.Spec) {
	s.Modes = append(slices.Clip(s.Modes), spec.Mode{Name: "twin", ByParser: true})
	for _, r := range s.Rules {
		r.Modes = append(slices.Clip(r.Modes), spec.ModeID(len(s.Modes)-1))
	}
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
