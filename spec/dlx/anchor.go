package dlx

import "slices"

// anchor moves ^ and $ from the edges of a rule's patterns to the rule itself.
// The arguments say which stood on their own, around the whole rule. An anchor
// in a regex counts only if every alternative has it, since /^a|b/ means one
// thing to Go and another to lex. The builder refuses those that remain.
func (r *rule) anchor(caret, dollar bool) {
	r.effects.LineStart = strip(edges(r.pattern, false), opCaret, caret)
	lineBreak := &node{op: opLineBreak}
	switch {
	case r.before == nil:
		if strip(edges(r.pattern, true), opDollar, dollar) {
			r.before = lineBreak
		}
	case strip(edges(r.before, true), opDollar, dollar):
		r.before = join(opSeq, r.before.at, []*node{r.before, lineBreak})
	default:
		for _, n := range edges(r.before, true) {
			if n.op == opDollar {
				n.op = opLineBreak
			}
		}
	}
}

// edges returns the first node of each alternative of n, or the last.
func edges(n *node, last bool) []*node {
	switch {
	case n.op == opSeq && len(n.subs) > 0 && last:
		return edges(n.subs[len(n.subs)-1], last)
	case n.op == opSeq && len(n.subs) > 0, n.op == opDiff:
		return edges(n.subs[0], last)
	case n.op == opAlt:
		var all []*node
		for _, sub := range n.subs {
			all = append(all, edges(sub, last)...)
		}
		return all
	}
	return []*node{n}
}

// strip empties the anchors among the edges if the rule is anchored, as is
// known already or because every edge is one, and reports whether it is.
func strip(edges []*node, anchor op, known bool) bool {
	if !known && slices.ContainsFunc(edges, func(n *node) bool { return n.op != anchor }) {
		return false
	}
	for _, n := range edges {
		if n.op == anchor {
			n.op = opString
		}
	}
	return true
}
