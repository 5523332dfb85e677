package antlr

import "github.com/deltalex/deltalex/spec"

// An nfa is the automaton of one pattern, with every call expanded. As in
// ANTLR's, the order of a node's successors is their priority.
type nfa struct {
	*budget
	nodes []node
	call  func(c *call, next int) int // if set, it builds the calls
}

func newNFA(b *budget) *nfa { return &nfa{budget: b, nodes: []node{final: {}}} }

// A node reads a character, or the end of the input, or nothing.
type node struct {
	reads bool
	on    spec.Set
	eof   bool
	lazy  bool // the decision of a non-greedy loop
	next  []int
}

// final is the node at which a pattern has matched.
const final = 0

// A budget bounds the work on automata, which a short grammar can make exponential.
type budget struct{ steps int }

// spend reports whether there is room for n more steps.
func (b *budget) spend(n int) bool {
	b.steps -= n
	return b.steps >= 0
}

const stepsPerNode = 40

func (a *nfa) add(n node) int {
	a.spend(stepsPerNode)
	a.nodes = append(a.nodes, n)
	return len(a.nodes) - 1
}

func (a *nfa) read(on spec.Set, next ...int) int { return a.add(node{reads: true, on: on, next: next}) }

// build adds the nodes for x, to be followed by next, and returns the first.
// The pattern may be a rule's body or its translation.
func (a *nfa) build(x spec.Expr, next int) int {
	if !a.spend(1) {
		return next
	}
	switch x := x.(type) {
	case spec.Literal:
		for i := len(x.Chars) - 1; i >= 0; i-- {
			next = a.read(spec.Set{{Lo: x.Chars[i], Hi: x.Chars[i]}}, next)
		}
		return next
	case spec.Class:
		return a.read(x.Set, next)
	case spec.End:
		return a.add(node{eof: true, next: []int{next}})
	case spec.Seq:
		for i := len(x) - 1; i >= 0; i-- {
			next = a.build(x[i], next)
		}
		return next
	case spec.Alt:
		entries := make([]int, len(x))
		for i, part := range x {
			entries[i] = a.build(part, next)
		}
		return a.add(node{next: entries})
	case spec.Repeat:
		return a.loop(&loop{Repeat: x}, next)
	case *loop:
		return a.loop(x, next)
	case spec.Ref:
		return a.build(x.Def.Expr, next)
	case *call:
		if a.call != nil {
			return a.call(x, next)
		}
		if !x.cut {
			return a.build(x.rule.body, next)
		}
	case spec.Upto:
		d := a.determinize(spec.Seq{spec.Repeat{X: anyChar, Max: spec.Unbounded}, x.X}, firstMatch)
		return a.diagram(d.diagram(a.budget), next)
	case spec.Diagram:
		return a.diagram(x, next)
	}
	return a.add(node{}) // a dead end
}

func (a *nfa) loop(l *loop, next int) int {
	decision := a.add(node{lazy: l.lazy})
	after := decision
	if l.Max == 1 {
		after = next
	}
	body := a.build(l.X, after)
	if a.nodes[decision].next = []int{body, next}; l.lazy {
		a.nodes[decision].next = []int{next, body}
	}
	if l.Min > 0 {
		return body
	}
	return decision
}

func (a *nfa) diagram(d spec.Diagram, next int) int {
	before := len(a.nodes) - 1
	targets := func(numbers []int) []int {
		a.spend(len(numbers))
		nodes := make([]int, len(numbers))
		for i, n := range numbers {
			if nodes[i] = before + n; n == 0 {
				nodes[i] = next
			}
		}
		return nodes
	}
	for _, n := range d.Nodes {
		a.read(n.Label.Set, targets(n.Next)...)
	}
	return a.add(node{next: targets(d.Entry)})
}
