package importer

import (
	"fmt"
	"slices"

	"github.com/deltalex/deltalex/spec"
)

// This file finds where a golex scanner without %yym gives up: it has read past
// a match into a longer one that then fails, and has no mark to go back to.

// maxBackupSteps bounds the search, since a short file can have a huge automaton.
const maxBackupSteps = 1 << 24

// checkBackingUp reports one such place.
func (t *translator) checkBackingUp() {
	if t.BacksUp {
		return
	}
	a := &nfa{nodes: []node{matched: {}}, steps: maxBackupSteps}
	starts := make([][]int, len(t.Spec.Modes))
	for _, g := range t.groups {
		for _, r := range g.rules {
			if r.Pattern != nil {
				a.pos = r.Pos
				start := a.build(r.Pattern, a.build(r.Before, matched))
				for _, m := range r.Modes {
					starts[m] = append(starts[m], start)
				}
			}
		}
	}
	for _, start := range starts {
		if text, pos, ok := a.overrun(start); ok {
			t.Warnf(pos, MeaningDiffers, "without %%yym, golex runs the code after the second %%%% if this rule fails after %q, and here the lexer goes back to the last match; "+
				"if such input must be an error, add a rule for it", text)
			return
		}
	}
	if a.steps < 0 {
		t.Warnf(t.groups[0].rules[0].Pos, MeaningDiffers, "without %%yym, golex runs the code after the second %%%% if a longer match fails, and here the lexer goes back to the last match; "+
			"if such input must be an error, add a rule for it")
	}
}

// An nfa is an automaton over bytes.
type nfa struct {
	nodes []node
	pos   spec.Pos // of the rule being added
	steps int      // that are left
}

// A node reads one of its characters, or nothing if it has none.
type node struct {
	on   spec.Set
	next []int
	pos  spec.Pos
}

// matched is the node at which a rule ends.
const matched = 0

func (a *nfa) add(on spec.Set, next ...int) int {
	const stepsPerNode = 64
	a.nodes, a.steps = append(a.nodes, node{on, next, a.pos}), a.steps-stepsPerNode
	return len(a.nodes) - 1
}

// build adds the nodes for a flex pattern, to be followed by next, and returns the first.
func (a *nfa) build(x spec.Expr, next int) int {
	if a.steps--; a.steps < 0 {
		return next
	}
	switch x := x.(type) {
	case spec.Ref:
		return a.build(x.Def.Expr, next)
	case spec.Class:
		if len(x.Set) == 0 {
			return a.add(nil)
		}
		return a.add(x.Set, next)
	case spec.Literal:
		for _, c := range slices.Backward(x.Chars) {
			on := Chars(c)
			if x.Fold {
				on = on.Fold(true)
			}
			next = a.add(on, next)
		}
	case spec.Seq:
		for _, part := range slices.Backward(x) {
			next = a.build(part, next)
		}
	case spec.Alt:
		var entries []int
		for _, part := range x {
			entries = append(entries, a.build(part, next))
		}
		return a.add(nil, entries...)
	case spec.Repeat:
		if x.Max == spec.Unbounded {
			loop := a.add(nil)
			body := a.build(x.X, loop)
			a.nodes[loop].next, next = []int{body, next}, loop
		}
		for i := max(x.Min, x.Max); i > 0 && a.steps >= 0; i-- {
			if body := a.build(x.X, next); i > x.Min {
				next = a.add(nil, body, next)
			} else {
				next = body
			}
		}
	}
	return next
}

// closure returns, in order, the nodes that read or match and that these lead to without reading.
func (a *nfa) closure(todo []int) (nodes []int) {
	seen := map[int]bool{}
	for ; len(todo) > 0; todo = todo[1:] {
		if a.steps--; seen[todo[0]] {
			continue
		}
		seen[todo[0]] = true
		if n := a.nodes[todo[0]]; n.on == nil && todo[0] != matched {
			todo = append(todo, n.next...)
		} else {
			nodes = append(nodes, todo[0])
		}
	}
	slices.Sort(nodes)
	return nodes
}

// overrun returns a shortest text that is no match, but starts with one and may become one, and the rule that it may become.
func (a *nfa) overrun(start []int) (text string, pos spec.Pos, ok bool) {
	type state struct {
		nodes []int
		text  string
	}
	isMatch := func(s state) bool { return s.text != "" && s.nodes[0] == matched }
	seen := map[string]bool{}
	for queue := []state{{a.closure(start), ""}}; len(queue) > 0 && a.steps >= 0; queue = queue[1:] {
		s := queue[0]
		var last []int
		for i := range rune(256) {
			c := (i + '!') % 256 // so that the text is legible if it can be
			var next []int
			for _, n := range s.nodes {
				if a.steps--; a.nodes[n].on.Contains(c) {
					next = append(next, a.nodes[n].next...)
				}
			}
			if a.steps--; slices.Equal(next, last) {
				continue
			}
			last = next
			after := state{a.closure(slices.Clone(next)), s.text + string([]byte{byte(c)})}
			switch key := fmt.Sprint(after.nodes); {
			case len(after.nodes) == 0:
			case isMatch(s) && !isMatch(after):
				return after.text, a.nodes[after.nodes[0]].pos, true
			case !seen[key]:
				seen[key], queue, a.steps = true, append(queue, after), a.steps-len(after.text)
			}
		}
	}
	return "", pos, false
}
