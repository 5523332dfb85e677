package antlr

import "slices"

// Grammars often write a loop as recursion, as in DIGITS : [0-9] DIGITS? ;. One
// automaton for such a rule matches too little and another too much, so if the
// two are equal, the rule is regular.

// maxUnfolding is how many calls of one rule may be open in the automaton that matches too little.
const maxUnfolding = 2

// regular returns the DFA of a recursive rule, if it is shown to have one.
func (t *translator) regular(ru *rule) (dfa, bool) {
	var d dfa
	proved := false
	affordable := t.affords(func(b *budget) {
		if most, start := b.bound(ru, true); !most.hasOrder() {
			least, from := b.bound(ru, false)
			d = least.subsets(from, anywhere)
			proved = d.equal(most.subsets(start, anywhere))
		}
	})
	return d, affordable && proved
}

// hasOrder reports whether the order of the paths matters, which a bound does not keep.
func (a *nfa) hasOrder() bool {
	return slices.ContainsFunc(a.nodes, func(n node) bool { return n.lazy || n.eof })
}

// bound returns an automaton for some of a rule's matches, or for all of them and perhaps more.
func (b *budget) bound(ru *rule, upper bool) (a *nfa, start int) {
	type activation struct{ entry, exit int }
	a = newNFA(b)
	open, returnsTo := map[*rule][]activation{}, map[int]int{}
	isTail := func(next int, of activation) bool {
		for ok := true; ok && b.spend(1); next, ok = returnsTo[next] {
			if next == of.exit {
				return true
			}
		}
		return false
	}
	a.call = func(c *call, next int) int {
		outer := open[c.rule]
		switch n := len(outer); {
		case n > 0 && upper: // it forgets which call it is in
			a.nodes[outer[0].exit].next = append(a.nodes[outer[0].exit].next, next)
			return outer[0].entry
		case n > 0 && isTail(next, outer[n-1]):
			return outer[n-1].entry
		case n == maxUnfolding:
			return a.add(node{})
		}
		in := activation{a.add(node{}), a.add(node{next: []int{next}})}
		open[c.rule], returnsTo[in.exit] = append(outer, in), next
		body := a.build(c.rule.body, in.exit)
		open[c.rule], a.nodes[in.entry].next = outer, []int{body}
		return in.entry
	}
	return a, a.call(&call{rule: ru}, final)
}
