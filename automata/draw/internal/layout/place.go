package layout

import "math"

// placeVertically gives each vertex its y, keeping the order of the columns
// and making edges as level as they can be.
func (l *layering) placeVertically() {
	// On a grid, an edge is either level or plainly not.
	const grid = 12
	var cons []constraint
	for _, column := range l.columns {
		for i := 1; i < len(column); i++ {
			a, b := column[i-1], column[i]
			cons = append(cons, constraint{a.id, b.id, int(math.Round((a.below + b.above) / grid)), 0})
		}
	}
	// A variable that lies above both ends of a step, and is pulled towards
	// both, costs as much as the step is steep.
	n := l.size
	for edge, chain := range l.chains {
		for i := 1; i < len(chain); i++ {
			weight := l.stiffness(edge, i)
			cons = append(cons, constraint{n, chain[i-1].id, 0, weight}, constraint{n, chain[i].id, 0, weight})
			n++
		}
	}
	y := solve(n, cons, true)
	for _, column := range l.columns {
		for _, v := range column {
			v.y = float64(grid * y[v.id])
		}
	}
}

// stiffness says how much it matters that a step of an edge is level.
func (l *layering) stiffness(edge, step int) int {
	chain := l.chains[edge]
	first, last := chain[0], chain[len(chain)-1]
	switch {
	case step > 1 && step < len(chain)-1:
		return 16 // a kink in a long edge is the ugliest
	case len(chain) > 3:
		return 1
	case len(first.right) == 1 && len(last.left) == 1:
		return 40 // a plain sequence reads as one line
	case first.node != l.Edges[edge].From && len(first.right) > 1 && len(last.left) > 1:
		return 2 // the way back of a cycle
	}
	return 6
}

// placeHorizontally gives each column its span. Edges change their height
// between columns, so a gap is the wider the more they climb in it.
func (l *layering) placeHorizontally() {
	const minGap, maxGap = 14, 150
	x := 0.0
	for _, column := range l.columns {
		width, climb := 0.0, 0.0
		for _, v := range column {
			width = max(width, v.width)
			for _, u := range v.right {
				climb = max(climb, math.Abs(u.y-v.y))
			}
		}
		l.spans = append(l.spans, span{x, x + width})
		x += width + min(minGap+math.Round(climb/3), maxGap)
	}
}
