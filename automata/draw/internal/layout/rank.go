package layout

import "math"

// rank numbers the nodes from left to right, so that edges are short, join
// different ranks, and mostly point to the right.
func rank(g Graph) []int {
	out := make([][]int, len(g.Nodes))
	entering := make([]int, len(g.Nodes))
	for i, e := range g.Edges {
		if e.From != e.To {
			out[e.From] = append(out[e.From], i)
			entering[e.To]++
		}
	}
	leftward := backEdges(g, out, entering)
	for _, tail := range longTails(g, out, entering) {
		fold(tail, leftward)
	}
	var cons []constraint
	for i, e := range g.Edges {
		switch {
		case e.From == e.To:
		case leftward[i]:
			cons = append(cons, constraint{e.To, e.From, 1, 1})
		default:
			cons = append(cons, constraint{e.From, e.To, 1, 2})
		}
	}
	return solve(len(g.Nodes), cons, false)
}

// backEdges marks the edges that close a cycle in a depth-first search from
// the nodes that nothing enters.
func backEdges(g Graph, out [][]int, entering []int) []bool {
	back := make([]bool, len(g.Edges))
	seen, open := make([]bool, len(out)), make([]bool, len(out))
	var visit func(int)
	visit = func(v int) {
		if seen[v] {
			return
		}
		seen[v], open[v] = true, true
		for _, i := range out[v] {
			back[i] = open[g.Edges[i].To]
			visit(g.Edges[i].To)
		}
		open[v] = false
	}
	for v := range out {
		if entering[v] == 0 {
			visit(v)
		}
	}
	for v := range out {
		visit(v)
	}
	return back
}

// minRow is the fewest edges in one row of a folded tail.
const minRow = 6

// longTails returns the long chains of edges that never branch or join and end
// in a node that nothing leaves. A counted repeat makes such a chain.
func longTails(g Graph, out [][]int, entering []int) [][]int {
	plain := func(v int) bool { return entering[v] == 1 && len(out[v]) == 1 }
	var tails [][]int
	for i, e := range g.Edges {
		if plain(e.From) || e.From == e.To {
			continue
		}
		tail, v := []int{i}, e.To
		for ; plain(v); v = g.Edges[out[v][0]].To {
			tail = append(tail, out[v][0])
		}
		if len(out[v]) == 0 && entering[v] == 1 && len(tail) > 2*minRow {
			tails = append(tails, tail)
		}
	}
	return tails
}

// fold turns every other stretch of a tail leftward, so that it winds to and
// fro in a block that is wider than high.
func fold(tail []int, leftward []bool) {
	row := max(minRow, int(math.Sqrt(float64(len(tail)))))
	for k, i := range tail[1:] {
		leftward[i] = k/row%2 == 1
	}
}
