package peer

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/deltalex/deltalex/automata"
	"github.com/deltalex/deltalex/spec"
)

// A grammar is a spec made ready for a peer's template.
type grammar struct {
	Bytes   bool
	PassBOM bool
	Anchors bool // some rule matches only at the start of a line

	Blocks  [][]rule // each list of rules that are active together
	BlockOf []int    // by [automata.StartIndex]
	AtEOF   []string // for each mode, the effects of its rule for the end of the input, or ""
	Begin   string   // the variable that holds where the token begins
}

// A rule is a pattern and its code. The code is in the common subset of Go and
// C, and works on the match from start to p. The templates define what it calls.
type rule struct {
	Pattern string
	Adjust  string // moves p to the end of the token, if that is not the end of the match
	Effects string // changes the mode, then returns or goes on
}

// A clause is a rule and where it is active.
type clause struct {
	rule
	source *spec.Rule
}

func newGrammar(m *automata.Machine, n *notation) (*grammar, error) {
	s := m.Spec
	if s.HasActions() {
		return nil, errors.New("it cannot run the spec's Go actions")
	}
	g := &grammar{Bytes: s.Bytes, PassBOM: s.PassesBOM(), Begin: "start", AtEOF: make([]string, len(s.Modes))}
	for _, r := range s.Rules {
		g.Anchors = g.Anchors || r.LineStart
		if r.More {
			g.Begin = "begin"
		}
	}
	t := translator{
		simplifier: simplifier{bytes: s.Bytes, encode: n.bytes, classes: map[string]spec.Expr{}},
		machine:    m, notation: n, begin: g.Begin,
	}
	var clauses []clause
	for _, r := range s.Rules {
		clauses = append(clauses, t.clauses(r)...)
	}
	for i := range s.Modes {
		mode := spec.ModeID(i)
		for _, atLineStart := range []bool{false, true} {
			var block []rule
			for _, c := range clauses {
				if slices.Contains(c.source.Modes, mode) && (atLineStart || !c.source.LineStart) {
					block = append(block, c.rule)
				}
			}
			if s.Stuck {
				block = t.stuck(block, automata.StartIndex(mode, atLineStart))
			}
			g.add(block)
		}
		if label := m.AtEOF[mode]; label != automata.Reject {
			r := *m.Outcomes[label].Rule
			r.More = false
			g.AtEOF[mode] = t.effects(&r)
		}
	}
	return g, t.err
}

// add gives the next start state its block.
func (g *grammar) add(block []rule) {
	i := slices.IndexFunc(g.Blocks, func(b []rule) bool { return slices.Equal(b, block) })
	if i < 0 {
		i, g.Blocks = len(g.Blocks), append(g.Blocks, block)
	}
	g.BlockOf = append(g.BlockOf, i)
}

// A translator writes rules in one notation. It keeps any error for the end.
type translator struct {
	simplifier
	machine  *automata.Machine
	notation *notation
	begin    string
}

// clauses translates a rule. Ragel has no trailing context, so the whole is
// matched and the end moved back, as re2c and flex do too if a length is fixed.
func (t *translator) clauses(r *spec.Rule) []clause {
	if r.Pattern == nil {
		return nil
	}
	cut := map[spec.CutOp]string{
		spec.Keep: fmt.Sprintf("p = forward(l, start, p, %d); ", r.Cut.N),
		spec.Back: fmt.Sprintf("p = backward(l, start, p, %d); ", r.Cut.N),
	}[r.Cut.Op]
	var clauses []clause
	add := func(pattern spec.Expr, adjust string) {
		for _, translated := range t.rule(t.plain(pattern), adjust+cut, t.effects(r)) {
			clauses = append(clauses, clause{translated, r})
		}
	}
	if r.Before == nil {
		add(r.Pattern, "")
		return clauses
	}
	if adjust, ok := t.trail(r.Pattern, r.Before); ok {
		add(spec.Seq{r.Pattern, r.Before}, adjust)
		return clauses
	}
	// The context of "$", for one, is a choice among fixed lengths.
	for _, tail := range choices(r.Before) {
		adjust, ok := t.trail(r.Pattern, tail)
		if !ok {
			t.err = fmt.Errorf("in the rule for %s both the token and its trailing context vary in length", r.Token)
		}
		add(spec.Seq{r.Pattern, tail}, adjust)
	}
	return clauses
}

// choices returns the alternatives at the top of e.
func choices(e spec.Expr) []spec.Expr {
	switch e := e.(type) {
	case spec.Ref:
		return choices(e.Def.Expr)
	case spec.Alt:
		var all []spec.Expr
		for _, part := range e {
			all = append(all, choices(part)...)
		}
		return all
	}
	return []spec.Expr{e}
}

// trail returns the code that finds the end of head, if either length is fixed.
func (t *translator) trail(head, tail spec.Expr) (adjust string, ok bool) {
	m := t.compile(head, tail)
	if m == nil {
		return "", false
	}
	for _, o := range m.Outcomes {
		switch {
		case o.Trail == nil:
		case o.Trail.TailLen != automata.Varies:
			return fmt.Sprintf("p -= %d; ", o.Trail.TailLen), true
		case o.Trail.HeadLen != automata.Varies:
			return fmt.Sprintf("p = start + %d; ", o.Trail.HeadLen), true
		default:
			return "", false
		}
	}
	return "", true
}

// stuck adds to a block what makes longest match behave as the stuck driver:
// white space is skipped, and every beginning of a token is Invalid.
func (t *translator) stuck(block []rule, startIndex int) []rule {
	space := spec.Class{Set: spec.Set{{Lo: '\t', Hi: '\r'}, {Lo: ' ', Hi: ' '}}}
	d := t.machine.Chars
	chars := simplifier{bytes: t.bytes}
	unfinished := chars.paths(d, d.Starts[startIndex], func(s automata.State) bool { return s.Accept == automata.Reject })
	t.err = errors.Join(t.err, chars.err)
	if unfinished != nil {
		unfinished = t.plain(unfinished)
	}
	return slices.Concat(
		t.rule(repeat(space, 1, spec.Unbounded), "", "goto next;"),
		block,
		t.rule(unfinished, "p = forward(l, p, size(l), 1); ", t.emit(automata.Invalid)))
}

// rule returns one rule, or none if the plain pattern matches nothing.
func (t *translator) rule(pattern spec.Expr, adjust, effects string) []rule {
	if pattern == nil {
		return nil
	}
	text, err := t.notation.format(pattern)
	if err != nil {
		t.err = err
	}
	return []rule{{text, adjust, effects}}
}

func (t *translator) effects(r *spec.Rule) string {
	var b strings.Builder
	for _, move := range r.Moves {
		switch move.Op {
		case spec.Begin:
			fmt.Fprintf(&b, "l.mode = %d; ", move.Mode)
		case spec.Push:
			fmt.Fprintf(&b, "push(l, %d); ", move.Mode)
		case spec.Pop:
			fmt.Fprintf(&b, "if (!pop(l)) { %s }; ", t.emit(automata.Invalid))
		}
	}
	switch {
	case r.More:
		b.WriteString("goto more;")
	case r.Skip:
		b.WriteString("goto next;")
	default:
		b.WriteString(t.emit(automata.Kind(slices.Index(t.machine.Kinds[1:], r.Token) + 1)))
	}
	return b.String()
}

func (t *translator) emit(kind automata.Kind) string {
	return fmt.Sprintf("return emit(l, %d, %s, p);", kind, t.begin)
}
