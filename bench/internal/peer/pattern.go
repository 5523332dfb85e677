package peer

import (
	"errors"
	"fmt"
	"slices"
	"unicode/utf8"

	"github.com/deltalex/deltalex/automata"
	"github.com/deltalex/deltalex/spec"
)

// A plain pattern is what every peer can read: it holds only [spec.Class],
// [spec.Seq], [spec.Alt] and [spec.Repeat]. The plain pattern nil matches nothing.

// sentinel follows the input, so that a peer needs no test for the end. It is
// no part of UTF-8, and in byte mode it is taken out of every class.
const sentinel = 0xff

// A simplifier turns the patterns of a spec into plain ones.
type simplifier struct {
	bytes   bool                 // the spec is in byte mode
	encode  bool                 // the peer reads bytes, so characters must be spelt out in UTF-8
	groups  bool                 // they are kept
	classes map[string]spec.Expr // those spelt out so far
	err     error
}

func (s *simplifier) plain(e spec.Expr) spec.Expr {
	switch e := e.(type) {
	case spec.Literal:
		parts := make([]spec.Expr, len(e.Chars))
		for i, c := range e.Chars {
			set := spec.Set{{Lo: c, Hi: c}}
			if e.Fold {
				set = set.Fold(s.bytes)
			}
			parts[i] = s.class(set)
		}
		return seq(parts...)
	case spec.Class:
		return s.class(e.Set)
	case spec.Seq:
		return seq(s.each(e)...)
	case spec.Alt:
		return alt(s.each(e)...)
	case spec.Repeat:
		return repeat(s.plain(e.X), e.Min, e.Max)
	case spec.Ref:
		return s.plain(e.Def.Expr)
	case spec.Group:
		return s.group(e)
	case spec.End:
		return nil // it can matter to the last token alone, and then the checksum shows it
	}
	return s.throughDFA(e)
}

func (s *simplifier) each(parts []spec.Expr) []spec.Expr {
	plain := make([]spec.Expr, len(parts))
	for i, part := range parts {
		plain[i] = s.plain(part)
	}
	return plain
}

func (s *simplifier) class(set spec.Set) spec.Expr {
	if s.bytes || !s.encode || len(set) == 0 || set[len(set)-1].Hi < utf8.RuneSelf {
		return s.symbols(set)
	}
	key := fmt.Sprint(set)
	if s.classes[key] == nil {
		s.classes[key] = s.throughDFA(spec.Class{Set: set})
	}
	return s.classes[key]
}

// symbols returns a pattern for one symbol of the peer's own alphabet.
func (s *simplifier) symbols(set spec.Set) spec.Expr {
	if s.bytes {
		set = set.Minus(spec.Set{{Lo: sentinel, Hi: sentinel}})
	}
	if len(set) == 0 {
		return nil
	}
	return spec.Class{Set: set}
}

// compile compiles a spec that has only one rule.
func (s *simplifier) compile(pattern, before spec.Expr) *automata.Machine {
	m, diags := automata.Compile(&spec.Spec{
		Bytes: s.bytes,
		Modes: []spec.Mode{{Name: "main"}},
		Rules: []*spec.Rule{{Token: "T", Modes: []spec.ModeID{0}, Pattern: pattern, Before: before}},
	}, automata.Limits{})
	if m == nil {
		s.err = diags
	}
	return m
}

// throughDFA gets a plain pattern for any other by way of its minimal DFA.
func (s *simplifier) throughDFA(e spec.Expr) spec.Expr {
	const lead = 'x' // because a rule must not match the empty string
	m := s.compile(spec.Seq{spec.Literal{Chars: []rune{lead}}, e}, nil)
	if m == nil {
		return nil
	}
	d := m.Chars
	if s.encode {
		d = m.Bytes
	}
	start := d.Step(d.Starts[0], lead)
	if start == automata.Dead {
		return nil
	}
	paths := s.paths(d, start, func(st automata.State) bool { return st.Accept != automata.Reject })
	if d.States[start].Accept != automata.Reject {
		return repeat(paths, 0, 1)
	}
	return paths
}

// maxEliminated bounds the cubic work of [simplifier.paths].
const maxEliminated = 1000

// paths returns a pattern for the walks of one step or more from start to a
// final state, by state elimination.
func (s *simplifier) paths(d *automata.DFA, start automata.StateID, final func(automata.State) bool) spec.Expr {
	n := len(d.States)
	if n > maxEliminated {
		s.err = errors.New("a pattern is too large to be rewritten as a plain regular expression")
		return nil
	}
	// arcs[p][q] leads from p to q. Row n is the entry and column n the exit.
	arcs := make([][]spec.Expr, n+1)
	for p, st := range d.States {
		arcs[p] = make([]spec.Expr, n+1)
		ranges := map[automata.StateID][]spec.Range{}
		for _, e := range st.Edges {
			ranges[e.To] = append(ranges[e.To], spec.Range{Lo: e.Lo, Hi: e.Hi})
		}
		for q, rs := range ranges {
			arcs[p][q] = s.symbols(spec.NewSet(rs...))
		}
		if automata.StateID(p) == start {
			arcs[n] = slices.Clone(arcs[p])
		}
		if final(st) {
			arcs[p][n] = spec.Seq{}
		}
	}
	for k := n - 1; k >= 0; k-- {
		out, loop := arcs[k], repeat(arcs[k][k], 0, spec.Unbounded)
		arcs[k], out[k] = nil, nil
		for _, row := range arcs {
			if row == nil || row[k] == nil {
				continue
			}
			for q, rest := range out {
				if rest != nil {
					row[q] = alt(row[q], seq(row[k], loop, rest))
				}
			}
			row[k] = nil
		}
	}
	return arcs[n][n]
}

func seq(parts ...spec.Expr) spec.Expr {
	joined := spec.Seq{}
	for _, part := range parts {
		if part == nil {
			return nil
		}
		if !isEmpty(part) {
			joined = append(joined, part)
		}
	}
	if len(joined) == 1 {
		return joined[0]
	}
	return joined
}

func alt(parts ...spec.Expr) spec.Expr {
	var choices spec.Alt
	for _, part := range parts {
		if inner, ok := part.(spec.Alt); ok {
			choices = append(choices, inner...)
		} else if part != nil {
			choices = append(choices, part)
		}
	}
	switch len(choices) {
	case 0:
		return nil
	case 1:
		return choices[0]
	}
	return choices
}

func repeat(x spec.Expr, least, most int) spec.Expr {
	switch {
	case x == nil && least > 0:
		return nil
	case x == nil || isEmpty(x) || most == 0:
		return spec.Seq{}
	}
	return spec.Repeat{X: x, Min: least, Max: most}
}

func isEmpty(e spec.Expr) bool {
	s, ok := e.(spec.Seq)
	return ok && len(s) == 0
}
