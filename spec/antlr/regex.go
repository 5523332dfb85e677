package antlr

import (
	"reflect"
	"slices"

	"github.com/deltalex/deltalex/spec"
)

// maxRegex is the most characters and classes in a pattern that is made from a
// DFA. Past that, a diagram is easier to read, and cannot grow exponentially.
const maxRegex = 60

// pattern returns a pattern for the strings that d matches, or nil if there are none.
func (d dfa) pattern(b *budget) spec.Expr {
	if len(d) == 0 {
		return nil
	}
	if len(d) <= maxRegex {
		b.spend(len(d) * len(d) * len(d))
		if t := d.eliminate(); t.size <= maxRegex {
			return t.Expr
		}
	}
	return d.diagram(b)
}

// A term is a pattern and its size. The zero term matches nothing.
type term struct {
	spec.Expr
	size int
}

// eliminate makes a pattern by taking out one state after another, the one
// with the fewest ways through it first. It gives up at a term that is too large.
func (d dfa) eliminate() term {
	entry, exit := len(d), len(d)+1
	terms := make([][]term, exit+1) // from one state to another
	for i := range terms {
		terms[i] = make([]term, exit+1)
	}
	terms[entry][0].Expr = empty
	var left []int
	for i, s := range d {
		for _, e := range s.edges() {
			if terms[i][e.to] = (term{spec.Class{Set: e.on}, 1}); len(e.on) == 1 && e.on[0].Lo == e.on[0].Hi {
				terms[i][e.to].Expr = spec.Literal{Chars: []rune{e.on[0].Lo}}
			}
		}
		if left = append(left, i); s.accept {
			terms[i][exit].Expr = empty
		}
	}
	neighbours := func(k int) (sources, targets []int) {
		for _, i := range append(left, entry, exit) {
			if i != k && terms[i][k].Expr != nil {
				sources = append(sources, i)
			}
			if i != k && terms[k][i].Expr != nil {
				targets = append(targets, i)
			}
		}
		return sources, targets
	}
	for len(left) > 0 {
		best, fewest := 0, -1
		for i, k := range left {
			if sources, targets := neighbours(k); fewest < 0 || len(sources)*len(targets) <= fewest {
				best, fewest = i, len(sources)*len(targets)
			}
		}
		k := left[best]
		left = slices.Delete(left, best, best+1)
		sources, targets := neighbours(k)
		for _, i := range sources {
			for _, j := range targets {
				in, self, out, t := terms[i][k], terms[k][k], terms[k][j], &terms[i][j]
				t.Expr = choice(t.Expr, sequence(thenAny(in.Expr, self.Expr), out.Expr))
				if t.size += in.size + self.size + out.size; t.size > maxRegex {
					return *t
				}
			}
		}
	}
	return terms[entry][exit]
}

// thenAny returns x, followed by any number of y.
func thenAny(x, y spec.Expr) spec.Expr {
	if reflect.DeepEqual(x, y) {
		return repeated(x, 1, spec.Unbounded)
	}
	return sequence(x, repeated(y, 0, spec.Unbounded))
}

// diagram returns d as a syntax diagram, with a node for each edge.
func (d dfa) diagram(b *budget) (diagram spec.Diagram) {
	var targets []int
	exits := make([][]int, len(d)) // the nodes that lead out of each state
	for i, s := range d {
		for _, e := range s.edges() {
			diagram.Nodes, targets = append(diagram.Nodes, spec.Node{Label: spec.Class{Set: e.on}}), append(targets, e.to)
			exits[i] = append(exits[i], len(diagram.Nodes))
		}
		if s.accept {
			exits[i] = append(exits[i], 0)
		}
	}
	for i, to := range targets {
		diagram.Nodes[i].Next = exits[to]
		b.spend(stepsPerNode * len(exits[to]))
	}
	if len(d) > 0 {
		diagram.Entry = exits[0]
	}
	return diagram
}
