package spectest

import (
	"fmt"
	"math/rand/v2"
	"slices"

	"github.com/deltalex/deltalex/spec"
)

// Random returns the spec for a seed. It has no errors, though it may have
// unreachable rules. Between them the specs use every feature but Go actions.
func Random(seed uint64) *spec.Spec {
	g := newGenerator(seed)
	s := &spec.Spec{Name: fmt.Sprint("random", seed), Bytes: g.oneIn(4), Stuck: g.oneIn(6)}
	s.KeepBOM = !s.Bytes && g.oneIn(4)
	g.bytes, g.positive = s.Bytes, s.Stuck
	for _, name := range []string{"main", "second", "third"}[:1+g.IntN(2)*g.IntN(3)] {
		s.Modes = append(s.Modes, spec.Mode{Name: name})
	}
	for i := range g.IntN(3) {
		g.defs = append(g.defs, &spec.Def{Name: fmt.Sprint("part", i), Expr: g.expr(2)})
	}
	s.Defs = g.defs
	for range 2*len(s.Modes) + g.IntN(4) {
		s.Rules = append(s.Rules, g.rule(len(s.Modes)))
	}
	if g.oneIn(4) {
		r := &spec.Rule{Token: "END", Modes: g.modes(len(s.Modes))}
		g.effects(r, len(s.Modes))
		s.Rules = append(s.Rules, r)
	}
	return s
}

// RandomLines is like [Random], with other line ends and more rules that mind them.
func RandomLines(seed uint64) *spec.Spec {
	s, g := Random(seed), newGenerator(^seed)
	s.LineEnds = pick(g, []spec.LineEnds{spec.EndsCR, spec.EndsUnicode})
	for _, r := range s.Rules {
		if r.Pattern == nil {
			continue
		}
		if r.LineStart = r.LineStart || g.oneIn(3); r.Before == nil && g.oneIn(5) {
			r.Before = s.LineEnds.Dollar(s.Bytes)
		}
		if !r.Skip && !r.More && g.oneIn(6) {
			r.Error = pick(g, []string{"one fault", "another"})
		}
	}
	return s
}

// RandomPattern returns the pattern for a seed. It holds no [spec.End].
func RandomPattern(seed uint64, bytes bool) spec.Expr {
	g := newGenerator(seed)
	g.bytes = bytes
	return g.expr(4)
}

type generator struct {
	*rand.Rand
	bytes    bool
	positive bool // no difference and no complement
	defs     []*spec.Def
}

func newGenerator(seed uint64) *generator {
	return &generator{Rand: rand.New(rand.NewPCG(seed, 0))}
}

func (g *generator) oneIn(n int) bool { return g.IntN(n) == 0 }

func pick[T any](g *generator, from []T) T { return from[g.IntN(len(from))] }

// char draws from few characters, so that rules overlap. The rare ones fold in
// odd ways, or lie at the borders between the lengths of UTF-8.
func (g *generator) char() rune {
	switch {
	case !g.oneIn(4):
		return pick(g, []rune("aaabbc"))
	case g.oneIn(2):
		return pick(g, []rune("Ak \n\n\r\x00"))
	case g.bytes:
		return pick(g, []rune{0x7f, 0x80, 0xc3, 0xe9, 0xff})
	}
	return pick(g, []rune("éÉ€𝒜\u212a\ufeff\ufffd\u007f\u0080\u07ff\u0800\ud7ff\ue000\uffff\U00010000\U0010ffff"))
}

func (g *generator) class() spec.Class {
	var set spec.Set
	for range 1 + g.IntN(2) {
		a, b := g.char(), g.char()
		set = set.Union(spec.Set{{Lo: min(a, b), Hi: max(a, b)}})
	}
	alphabet := spec.Alphabet(g.bytes)
	if rest := alphabet.Minus(set); g.oneIn(4) && len(rest) > 0 {
		set = rest
	}
	return spec.Class{Set: set.Intersect(alphabet)}
}

func (g *generator) literal() spec.Expr {
	l := spec.Literal{Fold: g.oneIn(5)}
	for range 1 + g.IntN(2)*g.IntN(3) {
		l.Chars = append(l.Chars, g.char())
	}
	return l
}

func (g *generator) expr(depth int) spec.Expr {
	if depth == 0 {
		if g.oneIn(2) {
			return g.class()
		}
		return g.literal()
	}
	part := func() spec.Expr { return g.expr(g.IntN(depth)) }
	switch n := g.IntN(16); {
	case n < 4:
		return spec.Seq{part(), part()}
	case n < 6:
		return spec.Alt{part(), part()}
	case n < 9:
		return spec.Repeat{X: part(), Min: g.IntN(3), Max: spec.Unbounded}
	case n < 11:
		least := g.IntN(3)
		return spec.Repeat{X: part(), Min: least, Max: least + g.IntN(3)}
	case n == 11 && len(g.defs) > 0:
		return spec.Ref{Def: pick(g, g.defs)}
	case n == 12:
		return spec.Upto{X: part()}
	case n == 13 && !g.positive:
		return spec.Diff{X: g.expr(depth - 1), Y: part()}
	case n == 14 && !g.positive:
		return spec.Not{X: part()}
	case n == 15:
		return g.diagram()
	}
	return g.expr(0)
}

// diagram returns a chain of nodes from the entry to the exit, with more arcs at random.
func (g *generator) diagram() spec.Expr {
	n := 1 + g.IntN(3)
	arcs := func(to int) []int { return union([]int{to}, []int{g.IntN(n + 1)}) }
	d := spec.Diagram{Entry: arcs(1)}
	for i := 1; i <= n; i++ {
		d.Nodes = append(d.Nodes, spec.Node{Label: g.class(), Next: arcs((i + 1) % (n + 1))})
	}
	return d
}

func (g *generator) rule(modes int) *spec.Rule {
	r := &spec.Rule{Token: pick(g, []string{"A", "B", "C", "D", "E"}), Modes: g.modes(modes), LineStart: g.oneIn(10), Pattern: g.expr(3)}
	if g.oneIn(30) {
		r.Token = "Invalid"
	}
	if len(Ends(r.Pattern, nil, 0, g.bytes)) > 0 {
		r.Pattern = spec.Seq{g.expr(0), r.Pattern}
	}
	switch g.IntN(16) {
	case 0, 1:
		r.Before = g.expr(2)
	case 2:
		r.Before = spec.Alt{g.expr(1), spec.Seq{spec.Repeat{X: g.expr(0), Max: 1}, spec.End{}}}
	case 3:
		r.Before = spec.End{}
	}
	// A cut that leaves nothing can make a thousand tokens of one character, so it is rare.
	switch n := g.IntN(200); {
	case n < 10:
		r.Cut = spec.Cut{Op: spec.Keep, N: 1 + g.IntN(2)}
	case n < 20:
		r.Pattern, r.Cut = spec.Seq{g.class(), r.Pattern}, spec.Cut{Op: spec.Back, N: 1}
	case n == 20:
		r.Cut = spec.Cut{Op: spec.Keep}
	case n == 21:
		r.Cut = spec.Cut{Op: spec.Back, N: 2}
	}
	g.effects(r, modes)
	return r
}

func (g *generator) modes(n int) []spec.ModeID {
	modes := []spec.ModeID{spec.ModeID(g.IntN(n)), spec.ModeID(g.IntN(n))}
	slices.Sort(modes)
	return slices.Compact(modes)
}

func (g *generator) effects(r *spec.Rule, modes int) {
	r.Skip = g.oneIn(6)
	r.More = !r.Skip && g.oneIn(10)
	for len(r.Moves) < 2 && (modes > 1 && g.oneIn(2) || g.oneIn(20)) {
		move := spec.Move{Op: pick(g, []spec.MoveOp{spec.Begin, spec.Push, spec.Pop})}
		if move.Op != spec.Pop {
			move.Mode = spec.ModeID(g.IntN(modes))
		}
		r.Moves = append(r.Moves, move)
	}
}
