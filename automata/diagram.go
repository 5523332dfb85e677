package automata

import (
	"errors"
	"fmt"
	"slices"

	"github.com/deltalex/deltalex/spec"
)

// FromDiagram builds a DFA straight from a syntax diagram, and returns the set
// of nodes that each state stands for, with 0 for the exit. The first set holds
// the nodes that the entry leads to. From a set, a character leads to all the
// nodes that follow its nodes labelled with that character. A state accepts,
// with label 1, if its set holds the exit.
func FromDiagram(diagram spec.Diagram, limits Limits) (d *DFA, nodes [][]StateID, err error) {
	if err := checkDiagram(diagram); err != nil {
		return nil, nil, err
	}
	// This is the subset construction with the nodes themselves for states.
	entry := StateID(len(diagram.Nodes) + 1)
	n := &NFA{States: make([]NFAState, entry+1), Starts: []StateID{entry}}
	n.States[0].Accept = 1
	for _, first := range diagram.Entry {
		n.States[entry].Epsilon = append(n.States[entry].Epsilon, StateID(first))
	}
	b := newBudget(limits)
	for i, node := range diagram.Nodes {
		if b.spend(2*arcSize*len(node.Next), 0); b.err != nil {
			return nil, nil, b.err
		}
		for _, next := range node.Next {
			n.States[i+1].Arcs = append(n.States[i+1].Arcs, Arc{node.Label, StateID(next)})
		}
	}
	return determinize(n, func(s StateID) bool { return s != entry }, b)
}

// ToDiagram returns a syntax diagram for a pattern, with a node for each of its
// characters and classes from left to right. The pattern is about bytes if
// bytes is set, and may not hold an [spec.End].
func ToDiagram(e spec.Expr, bytes bool, limits Limits) (spec.Diagram, error) {
	b := newBudget(limits)
	t := newThompson(bytes, b)
	start := t.add(e, 1)

	// Each arc becomes a node, and the ε-moves between arcs become its Next.
	var diagram spec.Diagram
	var targets []StateID
	firstNode := make([]int, len(t.nfa.States))
	for s, state := range t.nfa.States {
		if len(state.AtEnd) > 0 {
			b.fail(errors.New("holds eof, which a syntax diagram cannot show; choose a pattern without it"))
		}
		firstNode[s] = len(diagram.Nodes) + 1
		for _, arc := range state.Arcs {
			diagram.Nodes = append(diagram.Nodes, spec.Node{Label: arc.On})
			targets = append(targets, arc.To)
		}
	}
	closer := newCloser(t.nfa)
	nodesAfter := func(from StateID) (nodes []int) {
		for _, s := range closer.closure([]StateID{from}, false) {
			if t.nfa.States[s].Accept != Reject {
				nodes = append(nodes, 0)
			}
			for i := range t.nfa.States[s].Arcs {
				nodes = append(nodes, firstNode[s]+i)
			}
		}
		slices.Sort(nodes)
		b.spend(2*idSize*cap(nodes), closer.steps)
		return nodes
	}
	diagram.Entry = nodesAfter(start)
	for i := 0; i < len(targets) && b.err == nil; i++ {
		diagram.Nodes[i].Next = nodesAfter(targets[i])
	}
	if b.err != nil {
		return spec.Diagram{}, b.err
	}
	return diagram, nil
}

// diagram adds a diagram to an NFA, in the manner of [thompson.build].
func (t *thompson) diagram(d spec.Diagram, from StateID) StateID {
	if err := checkDiagram(d); err != nil {
		t.budget.fail(err)
		return from
	}
	before := make([]StateID, len(d.Nodes)+1)
	after := make([]StateID, len(d.Nodes))
	for i, node := range d.Nodes {
		if t.budget.err != nil {
			return from
		}
		before[i+1] = t.state()
		after[i] = t.arc(before[i+1], t.clip(node.Label, t.budget))
	}
	before[0] = t.state()
	for _, first := range d.Entry {
		t.epsilon(from, before[first])
	}
	for i, node := range d.Nodes {
		for _, next := range node.Next {
			t.epsilon(after[i], before[next])
		}
	}
	return before[0]
}

func checkDiagram(d spec.Diagram) error {
	lists := [][]int{d.Entry}
	for _, node := range d.Nodes {
		lists = append(lists, node.Next)
	}
	for _, list := range lists {
		for _, n := range list {
			if n < 0 || n > len(d.Nodes) {
				return fmt.Errorf("has an arc to node %d, which its diagram lacks; add that node, or remove the arc", n)
			}
		}
	}
	return nil
}
