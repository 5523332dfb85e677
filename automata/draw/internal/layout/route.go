package layout

import (
	"cmp"
	"slices"
)

// route draws every edge level through its vertices, changing height only in
// the gaps between columns, where nothing stands.
func (l *layering) route() *Drawing {
	d := &Drawing{Routes: make([]Route, len(l.Edges))}
	for i, v := range l.nodes {
		d.Nodes = append(d.Nodes, boxAt(l.centre(v), l.Nodes[i]))
	}
	for i, e := range l.Edges {
		chain := l.chains[i]
		if chain == nil {
			d.Routes[i] = loop(d.Nodes[e.From], e.Label)
			continue
		}
		first, last := chain[0], chain[len(chain)-1]
		start := l.port(d, first, first.right, chain[1])
		end := l.port(d, last, last.left, chain[len(chain)-2])
		path := Path{start}.lineTo(Point{l.spans[first.column].right, start.Y})
		for k := 1; k < len(chain)-1; k++ {
			v := chain[k]
			if v.y != path.end().Y {
				path = path.swerveTo(Point{l.spans[v.column].left, v.y})
			}
			if k == len(chain)-2 || chain[k+1].y != v.y {
				path = path.lineTo(Point{l.spans[v.column].right, v.y})
			}
		}
		path = path.swerveTo(Point{l.spans[last.column].left, end.Y}).lineTo(end)
		if first.node != e.From {
			slices.Reverse(path)
		}
		at := l.centre(l.labels[i])
		at.Y -= labelLift + e.Label.H/2
		d.Routes[i] = Route{path, boxAt(at, e.Label)}
	}
	return d
}

func (l *layering) centre(v *vertex) Point { return Point{l.spans[v.column].middle(), v.y} }

// port returns where the edge to next meets the node v, spreading the edges on
// that side in the order in which they go on.
func (l *layering) port(d *Drawing, v *vertex, side []*vertex, next *vertex) Point {
	box := d.Nodes[v.node]
	sorted := slices.SortedFunc(slices.Values(side), func(a, b *vertex) int { return cmp.Compare(a.row, b.row) })
	step := min(9, 0.7*box.Size().H/float64(len(side)))
	offset := float64(slices.Index(sorted, next)) - float64(len(side)-1)/2
	inside := box.Centre().plus(Point{0, step}.times(offset))
	return box.exit(inside, Point{l.centre(next).X, inside.Y})
}

// loop draws an edge from a node to itself, on top of it.
func loop(node Box, label Size) Route {
	const halfWidth, spread = 8, 19
	top := Point{node.Centre().X, node.Min.Y}
	foot := func(dx float64) Point { return node.exit(Point{top.X + dx, node.Centre().Y}, top.plus(Point{dx, -1})) }
	// A cubic curve rises three quarters of the way to its control points.
	const lift = loopHeight * 4 / 3
	path := Path{foot(-halfWidth), top.plus(Point{-spread, -lift}), top.plus(Point{spread, -lift}), foot(halfWidth)}
	return Route{path, boxAt(top.minus(Point{0, loopHeight + labelLift + label.H/2}), label)}
}
