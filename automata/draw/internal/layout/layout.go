// Package layout places a directed graph with labelled edges from left to right.
//
// It is the layered method of Sugiyama, Tagawa and Toda, with the network
// simplex steps of Gansner, Koutsofios, North and Vo. Nodes stand in the even
// columns. An edge gets a place of its own in every column that it crosses, and
// its label one in an odd column, so that a route through those places touches
// nothing. Last, each route gives way to a straight line or a plain arc where
// one fits. No label ever overlaps a node, another label or an edge.
package layout

// A Size is a width and a height, in pixels.
type Size struct{ W, H float64 }

// A Graph is what is to be placed. Nodes are boxes with corners rounded by
// [Box.Radius]; edges that come earlier tend to lie higher.
type Graph struct {
	Nodes []Size
	Edges []Edge // at most one loop on a node
}

// An Edge joins two nodes, given by their indexes.
type Edge struct {
	From, To int
	Label    Size // zero if it has none
}

// A Drawing says where the nodes and edges of a [Graph] go. It has their indexes.
type Drawing struct {
	Size   Size
	Nodes  []Box
	Routes []Route
}

// A Route is a drawn edge. Its path runs from one node's outline to the other's.
type Route struct {
	Path  Path
	Label Box
}

// maxVertices keeps a layout within a few seconds.
const maxVertices = 12000

// Place lays out g, or reports that its edges are too many and too long.
func Place(g Graph) (*Drawing, bool) {
	l := layers(g, rank(g))
	if l.size > maxVertices {
		return nil, false
	}
	l.order()
	l.placeVertically()
	l.placeHorizontally()
	d := l.route()
	l.polish(d)
	d.crop()
	return d, true
}

// crop moves the drawing to the origin and sets its size.
func (d *Drawing) crop() {
	all := nothing
	for _, n := range d.Nodes {
		all = all.union(n)
	}
	for _, r := range d.Routes {
		all = all.union(r.Path.flatten().bounds())
		if !r.Label.empty() {
			all = all.union(r.Label)
		}
	}
	if all == nothing {
		return
	}
	const margin = 12
	all = all.Grow(margin)
	by := all.Min.times(-1)
	for i, n := range d.Nodes {
		d.Nodes[i] = n.shift(by)
	}
	for i, r := range d.Routes {
		d.Routes[i].Label = r.Label.shift(by)
		for j, p := range r.Path {
			r.Path[j] = p.plus(by)
		}
	}
	d.Size = all.Size()
}
