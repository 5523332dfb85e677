package draw

import (
	"fmt"
	"slices"

	"github.com/deltalex/deltalex/automata/draw/internal/svg"
)

// A counted repeat such as x{0,30} fills an NFA with copies of a few states,
// numbered one after another. From minCopies on, a picture leaves out all but
// the first two and the last, as a lecturer would.
const (
	minCopies = 10
	maxPeriod = 32 // states in one copy
)

// abridged returns g with one node in place of each run of copies.
func (g graph) abridged() graph {
	out := make([][]arrow, len(g.nodes))
	for _, a := range g.arrows {
		out[a.from] = append(out[a.from], a)
	}
	short := graph{title: g.title}
	place := make([]int, len(g.nodes))
	keep := func(from, to int) {
		for v := from; v < to; v++ {
			place[v], short.nodes = len(short.nodes), append(short.nodes, g.nodes[v])
		}
	}
	for v := 0; v < len(g.nodes); {
		period, copies := g.copiesAt(v, out)
		if copies < minCopies {
			keep(v, v+1)
			v++
			continue
		}
		first, end := v+2*period, v+(copies-1)*period
		keep(v, first)
		gap := node{shape: omission, tip: fmt.Sprintf("states %d to %d, like those on either side", first, end-1), lines: []svg.Line{
			{Text: fmt.Sprintf("%d … %d", first, end-1), Points: 16, Colour: svg.Ink},
			{Text: fmt.Sprintf("%d more alike", copies-3), Points: 11, Colour: svg.Faint},
		}}
		for u := first; u < end; u++ {
			place[u], gap.covers = len(short.nodes), append(gap.covers, u)
		}
		short.nodes = append(short.nodes, gap)
		keep(end, end+period)
		v = end + period
	}
	type key struct {
		from, to int
		label    string
	}
	index := map[key]int{}
	for _, a := range g.arrows {
		a.from, a.to = place[a.from], place[a.to]
		k := key{a.from, a.to, a.label}
		if i, ok := index[k]; ok {
			short.arrows[i].covers = append(short.arrows[i].covers, a.covers...)
		} else if a.from != a.to || short.nodes[a.from].shape != omission {
			index[k], short.arrows = len(short.arrows), append(short.arrows, a)
		}
	}
	return short
}

// copiesAt returns the shortest run of nodes from v that comes minCopies times
// or more, and how often it comes.
func (g graph) copiesAt(v int, out [][]arrow) (period, copies int) {
	for period = 1; period <= maxPeriod; period++ {
		// In the next copy an arrow leads to the next copy of its target, or to the same place.
		alike := func(a, b arrow) bool { return a.label == b.label && (b.to == a.to+period || b.to == a.to) }
		u := v
		for u+period < len(g.nodes) && g.nodes[u].shape == plainState && g.nodes[u+period].shape == plainState &&
			slices.EqualFunc(out[u], out[u+period], alike) {
			u++
		}
		if copies = (u-v)/period + 1; copies >= minCopies {
			return period, copies
		}
	}
	return 1, 1
}
