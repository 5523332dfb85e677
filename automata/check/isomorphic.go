package check

import (
	"reflect"
	"slices"

	"github.com/deltalex/deltalex/automata"
	"github.com/deltalex/deltalex/spec"
)

// sameMachine reports whether two machines are the same but for the numbers of
// their states, labels and modes. Then they tokenise alike, whatever features
// they use. Most refactorings are settled here.
func sameMachine(a, b *lexer) bool {
	if a.Spec.Bytes != b.Spec.Bytes || a.Spec.Stuck != b.Spec.Stuck || a.Spec.PassesBOM() != b.Spec.PassesBOM() {
		return false
	}
	if a.Spec.LineEnds != b.Spec.LineEnds && (a.anchored || b.anchored || a.Spec.HasActions()) {
		return false
	}
	p := &pairing{a: a, b: b, seen: map[[2]automata.StateID]bool{}, modes: map[[2]spec.ModeID]bool{}}
	if !p.pairModes(0, 0) || !p.pairParserModes() || (a.Spec.HasActions() || b.Spec.HasActions()) && !p.pairCode() {
		return false
	}
	for i := 0; i < len(p.queue); i++ {
		x, y := p.queue[i][0], p.queue[i][1]
		if !p.pairLabels(a.accept(x), b.accept(y)) || !p.pairLabels(a.acceptAtEnd(x), b.acceptAtEnd(y)) {
			return false
		}
		for _, c := range a.symbols {
			if !p.pairStates(a.step(x, c), b.step(y, c)) {
				return false
			}
		}
	}
	return true
}

// A pairing matches the parts of one machine with those of another. Its methods
// report whether the parts can still correspond.
type pairing struct {
	a, b  *lexer
	queue [][2]automata.StateID
	seen  map[[2]automata.StateID]bool
	modes map[[2]spec.ModeID]bool
}

func (p *pairing) pairStates(x, y automata.StateID) bool {
	if x == automata.Dead || y == automata.Dead {
		return x == y
	}
	if pair := [2]automata.StateID{x, y}; !p.seen[pair] {
		p.seen[pair] = true
		p.queue = append(p.queue, pair)
	}
	// Minimal machines that correspond have hardly more pairs than states.
	return len(p.queue) <= 4*(len(p.a.moves)+len(p.b.moves))
}

func (p *pairing) pairModes(x, y spec.ModeID) bool {
	if p.modes[[2]spec.ModeID{x, y}] {
		return true
	}
	p.modes[[2]spec.ModeID{x, y}] = true
	xs, ys := p.a.starts(x), p.b.starts(y)
	return p.pairStates(xs[0], ys[0]) && p.pairStates(xs[1], ys[1]) && p.pairLabels(p.a.AtEOF[x], p.b.AtEOF[y])
}

// pairParserModes wants the modes that a parser enters, by their names, to correspond.
func (p *pairing) pairParserModes() bool {
	pairs, ok := parserModes(p.a.Spec, p.b.Spec)
	return ok && !slices.ContainsFunc(pairs, func(pair [2]spec.ModeID) bool { return !p.pairModes(pair[0], pair[1]) })
}

// parserModes pairs the modes that either spec marks as entered by the parser,
// and reports whether both specs have them all.
func parserModes(a, b *spec.Spec) (pairs [][2]spec.ModeID, ok bool) {
	ok = true
	for side, s := range [2]*spec.Spec{a, b} {
		other := [2]*spec.Spec{b, a}[side]
		for x, mode := range s.Modes {
			if !mode.ByParser {
				continue
			}
			var pair [2]spec.ModeID
			y := slices.IndexFunc(other.Modes, func(m spec.Mode) bool { return m.Name == mode.Name })
			pair[side], pair[1-side] = spec.ModeID(x), spec.ModeID(y)
			if ok = ok && y >= 0; y >= 0 && !slices.Contains(pairs, pair) {
				pairs = append(pairs, pair)
			}
		}
	}
	return pairs, ok
}

// pairCode wants the same Go code around the actions, and the modes that it can name to correspond.
func (p *pairing) pairCode() bool {
	a, b := p.a.Spec, p.b.Spec
	for _, codes := range [][2][]spec.Code{{a.Imports, b.Imports}, {a.State, b.State}, {a.Restored, b.Restored}, {a.Decls, b.Decls}} {
		if !slices.Equal(texts(codes[0]), texts(codes[1])) {
			return false
		}
	}
	for x, mode := range a.Modes {
		y := slices.IndexFunc(b.Modes, func(other spec.Mode) bool { return other.Name == mode.Name })
		if y < 0 || !p.pairModes(spec.ModeID(x), spec.ModeID(y)) {
			return false
		}
	}
	return true
}

func (p *pairing) pairLabels(x, y automata.Label) bool {
	if x == automata.Reject || y == automata.Reject {
		return x == y
	}
	o, q := &p.a.Outcomes[x], &p.b.Outcomes[y]
	return p.a.endingOf(o) == p.b.endingOf(q) && o.Rule.Cut == q.Rule.Cut &&
		sameTrail(o.Trail, q.Trail) && sameAction(o.Rule, q.Rule) &&
		slices.EqualFunc(o.Rule.Moves, q.Rule.Moves, func(m, n spec.Move) bool {
			return m.Op == n.Op && (m.Op == spec.Pop || p.pairModes(m.Mode, n.Mode))
		})
}

// sameTrail reports whether two trails, either of which may be nil, split every match alike.
func sameTrail(t, u *automata.Trail) bool {
	if t != nil && u != nil && t.HeadLen != automata.Varies && t.HeadLen == u.HeadLen {
		return true
	}
	if n := tailLen(t); n != automata.Varies {
		return n == tailLen(u)
	}
	return reflect.DeepEqual(t, u) // the DFAs are minimal, and so canonical
}

func tailLen(t *automata.Trail) int {
	if t == nil {
		return 0
	}
	return t.TailLen
}

func sameAction(r, s *spec.Rule) bool {
	if r.Action == nil || s.Action == nil {
		return r.Action == s.Action
	}
	return r.Action.Text == s.Action.Text && r.Token == s.Token
}
