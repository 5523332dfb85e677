package tuple

import (
	"cmp"
	"slices"

	"github.com/deltalex/deltalex/spec"
)

// exit is the number of a diagram's exit.
const exit = 0

// diagram turns a inside out: the rules from one state to another become a
// node, and a state becomes the arcs from the nodes that enter it to the nodes
// that leave it. An ε-rule is a bare line, so it joins such arcs. The arcs can
// number the square of the rules, and past maxArcs it reports false.
func diagram(a *Automaton, maxArcs int) (spec.Diagram, bool) {
	var (
		d       spec.Diagram
		targets []State                          // of each node
		leaving = make([][]int, len(a.States))   // the nodes that leave each state, and exit if it is final
		lines   = make([][]State, len(a.States)) // the targets of each state's ε-rules
	)
	for s, rules := range a.RulesBySource() {
		if a.Final[s] {
			leaving[s] = []int{exit}
		}
		for ; len(rules) > 0 && rules[0].Symbol == Epsilon; rules = rules[1:] {
			lines[s] = append(lines[s], rules[0].To)
		}
		rules = slices.Clone(rules)
		slices.SortFunc(rules, func(p, q Rule) int { return cmp.Compare(p.To, q.To) })
		for len(rules) > 0 {
			to := rules[0].To
			var symbols []spec.Range
			for ; len(rules) > 0 && rules[0].To == to; rules = rules[1:] {
				symbols = append(symbols, spec.Range{Lo: rules[0].Symbol, Hi: rules[0].Symbol})
			}
			d.Nodes = append(d.Nodes, spec.Node{Label: spec.Class{Set: spec.NewSet(symbols...)}})
			targets = append(targets, to)
			leaving[s] = append(leaving[s], len(d.Nodes))
		}
	}

	arcs, walk := 0, 0
	lastWalk := make([]int, len(a.States))
	follow := func(from State) []int {
		var next []int
		walk++
		for stack := []State{from}; len(stack) > 0; {
			s := stack[len(stack)-1]
			stack = stack[:len(stack)-1]
			if lastWalk[s] != walk {
				lastWalk[s] = walk
				next = append(next, leaving[s]...)
				stack = append(stack, lines[s]...)
				arcs += len(leaving[s]) + len(lines[s])
			}
		}
		slices.Sort(next)
		return slices.Compact(next)
	}
	d.Entry = follow(a.Start)
	for i, to := range targets {
		if d.Nodes[i].Next = follow(to); arcs > maxArcs {
			return spec.Diagram{}, false
		}
	}
	return d, true
}
