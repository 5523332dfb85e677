package automata

import (
	"errors"
	"fmt"
	"slices"

	"github.com/deltalex/deltalex/spec"
)

// Thompson returns the combined NFA of a spec. The label of Rules[i] is i+1,
// and the Starts are indexed by [StartIndex].
func Thompson(s *spec.Spec, limits Limits) (*NFA, error) {
	t := newThompson(s.Bytes, newBudget(limits))
	t.combine(s)
	if t.budget.err != nil {
		return nil, t.budget.err
	}
	return t.nfa, nil
}

// ThompsonRule returns the NFA of s.Rules[i] alone, with its trailing context.
// It has one start, and the label i+1. That of a rule for the end of the input
// accepts only there.
func ThompsonRule(s *spec.Spec, i int, limits Limits) (*NFA, error) {
	t := newThompson(s.Bytes, newBudget(limits))
	t.nfa.Starts = []StateID{t.rule(s.Rules[i], Label(i+1)).start}
	if t.budget.err != nil {
		return nil, t.budget.err
	}
	return t.nfa, nil
}

// A thompson builds an NFA by Thompson's construction.
type thompson struct {
	nfa    *NFA
	budget *budget
	*charSets
	expanding map[*spec.Def]bool
}

func newThompson(bytes bool, b *budget) *thompson {
	return &thompson{&NFA{}, b, newCharSets(bytes), map[*spec.Def]bool{}}
}

// fork returns a builder for a separate NFA within the same budget.
func (t *thompson) fork() *thompson {
	return &thompson{&NFA{}, t.budget, t.charSets, t.expanding}
}

// A fragment is the part of an NFA that one rule made: the states from start
// up to limit. Its pattern ends at split, and its trailing context at accept.
type fragment struct {
	start, split, accept, limit StateID
	made                        int // states, with those of operands that were built apart
}

// combine builds every rule that has a pattern, and joins them by ε-moves from
// the start states. It returns the fragments of the rules that it got to.
func (t *thompson) combine(s *spec.Spec) []fragment {
	anchored := make([]bool, len(s.Modes))
	for _, r := range s.Rules {
		for _, mode := range r.Modes {
			anchored[mode] = anchored[mode] || r.LineStart
		}
	}
	for mode := range s.Modes {
		midLine := t.state()
		lineStart := midLine
		if anchored[mode] {
			lineStart = t.state()
			t.epsilon(lineStart, midLine)
		}
		t.nfa.Starts = append(t.nfa.Starts, midLine, lineStart)
	}
	fragments := make([]fragment, len(s.Rules))
	for i, r := range s.Rules {
		if r.Pattern == nil {
			continue
		}
		fragments[i] = t.rule(r, Label(i+1))
		for _, mode := range r.Modes {
			t.epsilon(t.nfa.Starts[StartIndex(mode, r.LineStart)], fragments[i].start)
		}
		if t.budget.err != nil {
			return fragments[:i+1]
		}
	}
	return fragments
}

func (t *thompson) rule(r *spec.Rule, label Label) fragment {
	pattern := r.Pattern
	if pattern == nil {
		pattern = spec.End{}
	}
	earlier := t.budget.nfaStates
	f := fragment{start: t.state()}
	f.split = t.build(pattern, f.start)
	f.accept = f.split
	if r.Before != nil {
		f.accept = t.build(r.Before, f.split)
	}
	t.nfa.States[f.accept].Accept = label
	f.limit, f.made = StateID(len(t.nfa.States)), t.budget.nfaStates-earlier
	return f
}

// add builds e from a new start state, accepting with the label.
func (t *thompson) add(e spec.Expr, label Label) (start StateID) {
	return t.rule(&spec.Rule{Pattern: spec.Seq{e}}, label).start
}

// build adds the automaton for e, beginning at from, and returns its final
// state. Nothing leads back into from and nothing leaves the final state, which
// is why concatenation can make one state of the two.
func (t *thompson) build(e spec.Expr, from StateID) StateID {
	// Names and empty sequences make no states, but can multiply all the same.
	const stepsPerNode = 32
	if t.budget.spend(0, stepsPerNode); t.budget.err != nil {
		return from
	}
	switch e := e.(type) {
	case spec.Literal:
		for i := 0; i < len(e.Chars) && t.budget.err == nil; i++ {
			from = t.arc(from, spec.Class{Set: t.char(e.Chars[i], e.Fold)})
		}
		return from
	case spec.Class:
		return t.arc(from, t.clip(e, t.budget))
	case spec.Seq:
		for _, part := range e {
			from = t.build(part, from)
		}
		return from
	case spec.Alt:
		return t.alt(e, from)
	case spec.Repeat:
		return t.repeat(e, from)
	case spec.Ref:
		return t.ref(e.Def, from)
	case spec.Group:
		return t.build(e.X, from)
	case spec.End:
		to := t.state()
		t.nfa.States[from].AtEnd = append(t.nfa.States[from].AtEnd, to)
		return to
	case spec.Diagram:
		return t.diagram(e, from)
	case spec.Upto:
		return t.embed(t.upto(e.X), from)
	case spec.Not:
		return t.embed(t.difference(t.anything(), e.X), from)
	case spec.Diff:
		return t.embed(t.difference(e.X, e.Y), from)
	}
	t.budget.fail(errors.New("has a pattern with a part missing"))
	return from
}

func (t *thompson) alt(e spec.Alt, from StateID) StateID {
	ends := make([]StateID, 0, len(e))
	for i := 0; i < len(e) && t.budget.err == nil; i++ {
		ends = append(ends, t.build(e[i], t.after(from)))
	}
	return t.after(ends...)
}

func (t *thompson) repeat(e spec.Repeat, from StateID) StateID {
	required := e.Min
	if e.Max == spec.Unbounded {
		required-- // the loop is the last copy
	}
	for i := 0; i < required && t.budget.err == nil; i++ {
		from = t.build(e.X, from)
	}
	if e.Max == spec.Unbounded {
		start := t.after(from)
		end := t.build(e.X, start)
		t.epsilon(end, start)
		if e.Min == 0 {
			return t.after(from, end)
		}
		return t.after(end)
	}
	if e.Max <= e.Min {
		return from
	}
	// Each optional copy leaves straight for the end, to keep closures small.
	exits := []StateID{from}
	for i := e.Min; i < e.Max && t.budget.err == nil; i++ {
		from = t.build(e.X, t.after(from))
		exits = append(exits, from)
	}
	return t.after(exits...)
}

func (t *thompson) ref(def *spec.Def, from StateID) StateID {
	if t.expanding[def] {
		t.budget.fail(fmt.Errorf("uses %s, which is defined by itself; write the repetition with { }", def.Name))
		return from
	}
	t.expanding[def] = true
	defer delete(t.expanding, def)
	return t.build(def.Expr, from)
}

func (t *thompson) state() StateID {
	t.budget.addNFAState()
	if n := len(t.nfa.States); n == cap(t.nfa.States) {
		t.nfa.States = slices.Grow(t.nfa.States, n) // append grows large slices too timidly
	}
	t.nfa.States = append(t.nfa.States, NFAState{})
	return StateID(len(t.nfa.States) - 1)
}

// after returns a new state that an ε-move leads to from each of the given ones.
func (t *thompson) after(states ...StateID) StateID {
	to := t.state()
	for _, from := range states {
		t.epsilon(from, to)
	}
	return to
}

func (t *thompson) epsilon(from, to StateID) {
	t.budget.spend(2*idSize, 1)
	t.nfa.States[from].Epsilon = append(t.nfa.States[from].Epsilon, to)
}

// arc returns a new state that the class leads to.
func (t *thompson) arc(from StateID, on spec.Class) StateID {
	to := t.state()
	t.link(from, on, to)
	return to
}

func (t *thompson) link(from StateID, on spec.Class, to StateID) {
	if len(on.Set) > 0 {
		t.nfa.States[from].Arcs = append(t.nfa.States[from].Arcs, Arc{on, to})
	}
}
