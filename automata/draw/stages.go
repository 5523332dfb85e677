package draw

import (
	"slices"
	"strconv"

	"github.com/deltalex/deltalex/automata"
	"github.com/deltalex/deltalex/spec"
)

// fromRules fills in f by Thompson's construction and as many steps after it as the stage takes.
func (w *workbench) fromRules(f *figure, stage Stage) error {
	var m *automata.Machine
	var err error
	if stage != NFA && !w.partial {
		if m, err = w.machine(); err != nil {
			return err
		}
	}
	nfa, err := w.nfa()
	if err != nil {
		return w.fault(err)
	}
	token := func(l automata.Label) string { return ruleLabel(w.spec.Rules[l-1]) }
	if stage == NFA {
		f.thompson = true
		f.addNFA(nfa, token)
		f.addStarts(nfa.Starts, w.spec.Modes)
		return nil
	}
	dfa, members, err := automata.Determinize(nfa, w.Limits)
	if err != nil {
		return w.fault(err)
	}
	f.legend = "NFA states"
	if stage == Minimal {
		if m != nil {
			dfa, token = m.Relabel(dfa), func(l automata.Label) string { return ruleLabel(m.Outcomes[l].Rule) }
		}
		dfa, members = automata.Minimize(dfa)
		f.legend, f.merges = "merged DFA states", true
	}
	f.addDFA(dfa, members, token)
	f.addStarts(dfa.Starts, w.spec.Modes)
	if w.Dead {
		f.addDead(w.namer.Alphabet())
	}
	return nil
}

// ruleLabel returns what a state that accepts a rule is marked with.
func ruleLabel(r *spec.Rule) string {
	if r.Error != "" {
		return "Invalid (" + r.Token + ")"
	}
	return r.Token
}

func (w *workbench) nfa() (*automata.NFA, error) {
	if rules := w.spec.Rules; w.Rule != "" && len(rules) == 1 && !rules[0].LineStart {
		return automata.ThompsonRule(w.spec, 0, w.Limits)
	}
	return automata.Thompson(w.spec, w.Limits)
}

func (f *figure) addNFA(n *automata.NFA, token func(automata.Label) string) {
	for from, s := range n.States {
		shown := state{name: strconv.Itoa(from), accepts: s.Accept != automata.Reject}
		if shown.accepts {
			shown.token = token(s.Accept)
		}
		edges := arcEdges(from, s.Arcs)
		for _, to := range s.Epsilon {
			edges = append(edges, edge{from: from, to: int(to), epsilon: true})
		}
		for _, to := range s.AtEnd {
			edges = append(edges, edge{from: from, to: int(to), atEnd: true})
		}
		f.states = append(f.states, shown)
		f.connect(edges)
	}
}

func (f *figure) addDFA(d *automata.DFA, members [][]automata.StateID, token func(automata.Label) string) {
	for from, s := range d.States {
		shown := state{name: strconv.Itoa(from), members: numbers(members[from])}
		if s.Accept != automata.Reject {
			shown.accepts, shown.token = true, token(s.Accept)
		}
		if s.AcceptAtEnd != automata.Reject && token(s.AcceptAtEnd) != shown.token {
			if shown.accepts {
				shown.token += "; "
			}
			shown.accepts, shown.token = true, shown.token+token(s.AcceptAtEnd)+" at "+atEndLabel
		}
		f.states = append(f.states, shown)
		f.connect(arcEdges(from, s.Arcs()))
	}
}

func arcEdges(from int, arcs []automata.Arc) []edge {
	edges := make([]edge, len(arcs))
	for i, a := range arcs {
		edges[i] = edge{from: from, to: int(a.To), on: a.On.Set}
	}
	return edges
}

// addStarts says of each start state which modes begin there. It takes either
// one state, or those of a machine.
func (f *figure) addStarts(starts []automata.StateID, modes []spec.Mode) {
	for _, s := range starts {
		f.entries = append(f.entries, int(s))
	}
	if slices.Min(starts) == slices.Max(starts) {
		f.starts = []start{{state: f.entries[0]}}
		return
	}
	add := func(state int, when string) {
		if i := slices.IndexFunc(f.starts, func(s start) bool { return s.state == state }); i >= 0 {
			f.starts[i].when += ", " + when
		} else {
			f.starts = append(f.starts, start{state, when})
		}
	}
	for i, mode := range modes {
		midLine := f.entries[automata.StartIndex(spec.ModeID(i), false)]
		add(midLine, mode.Name)
		if lineStart := f.entries[automata.StartIndex(spec.ModeID(i), true)]; lineStart != midLine {
			add(lineStart, mode.Name+" at ^")
		}
	}
}
