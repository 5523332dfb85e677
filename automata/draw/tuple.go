package draw

import (
	"fmt"

	"github.com/deltalex/deltalex/automata/fsm"
	"github.com/deltalex/deltalex/spec"
	"github.com/deltalex/deltalex/spec/tuple"
)

// fromTuple fills in f with the automaton as it was written, or as package fsm
// transforms it. The name of a merged state lists its members.
func (w *workbench) fromTuple(f *figure, stage Stage) (err error) {
	a := w.tuple
	switch stage {
	case DFA:
		a, err = fsm.Determinize(a, w.Limits)
	case Minimal:
		a, err = fsm.Minimize(a, w.Limits)
	}
	if err != nil {
		return fmt.Errorf("%q: %w", w.subject, err)
	}
	hasTrap, trap := false, tuple.State(-1)
	if stage == Minimal {
		trap, hasTrap = fsm.Trap(a)
	}
	omit := func(s tuple.State) bool { return hasTrap && s == trap && s != a.Start && !w.Dead }
	index := make([]int, len(a.States))
	for s, name := range a.States {
		if !omit(tuple.State(s)) {
			index[s] = len(f.states)
			f.states = append(f.states, state{name: name, accepts: a.Final[s], dead: hasTrap && tuple.State(s) == trap})
		}
	}
	for _, rules := range a.RulesBySource() {
		var edges []edge
		for _, r := range rules {
			e := edge{from: index[r.From], to: index[r.To], epsilon: r.Symbol == tuple.Epsilon}
			if !e.epsilon {
				e.on = symbols(r.Symbol)
			}
			if !omit(r.To) {
				edges = append(edges, e)
			}
		}
		f.connect(edges)
	}
	f.starts, f.entries = []start{{state: index[a.Start]}}, []int{index[a.Start]}
	if stage == DFA && w.Dead {
		f.addDead(symbols(a.Alphabet...))
	}
	return nil
}

func symbols(chars ...rune) spec.Set {
	ranges := make([]spec.Range, len(chars))
	for i, c := range chars {
		ranges[i] = spec.Range{Lo: c, Hi: c}
	}
	return spec.NewSet(ranges...)
}
