package layout

import (
	"cmp"
	"iter"
	"math"
	"slices"
)

// What a route is charged for.
const (
	costArc      = 1.0 // not being straight
	costStretch  = 1.0 // a level stretch between two bends
	costSteep    = 4.0 // never levelling out in a wide fan, where only a level label is plainly its own
	costSwerves  = 8.0 // being the route through the vertices
	costCrossing = 6.0
	costCrowding = 5.0 // hiding another arrowhead, or running along another edge
)

// maxFan is how many edges may leave a node before they make a wide fan.
const maxFan = 5

// Polishing takes quadratic time, and does little for a tangle. It leaves alone
// a route with more than maxClutter, and stops once it has compared maxPairs routes.
const (
	maxClutter = 8 * costCrossing
	maxPairs   = 60_000
)

// A scene is a drawing with the outlines of its routes.
type scene struct {
	*Drawing
	lines  []polyline
	bounds []Box
	pairs  int // how many have been compared
}

// polish replaces each route with the plainest one that touches nothing. An
// edge that moves can make room for another, hence the rounds.
func (l *layering) polish(d *Drawing) {
	s := &scene{Drawing: d, lines: make([]polyline, len(d.Routes)), bounds: make([]Box, len(d.Routes))}
	shapeCost := make([]float64, len(d.Routes))
	for i, r := range d.Routes {
		s.set(i, r)
		shapeCost[i] = costSwerves
	}
	for range 3 {
		for i, e := range l.Edges {
			if e.From != e.To && s.pairs < maxPairs {
				shapeCost[i] = s.improve(i, e, shapeCost[i], l.shapes(i, d.Nodes[e.From], d.Nodes[e.To]))
			}
		}
	}
	// Now that the edges have settled, some labels have a clearer place.
	for i, e := range l.Edges {
		if label, ok := s.placeLabel(i, s.lines[i], e.Label); ok && e.From != e.To {
			s.Routes[i].Label = label
		}
	}
}

// improve gives edge i the cheapest of the shapes that fit, if that beats the
// shape it has. It returns the cost of the shape that it ends up with.
func (s *scene) improve(i int, e Edge, shapeCost float64, shapes iter.Seq2[Path, float64]) float64 {
	clutter := s.clutter(i, s.lines[i], maxClutter)
	best := shapeCost + clutter
	if best == 0 || clutter >= maxClutter {
		return shapeCost
	}
	for path, cost := range shapes {
		if cost >= best {
			continue
		}
		line := path.flatten()
		if s.blocked(i, e, line) {
			continue
		}
		total := cost + s.clutter(i, line, best-cost)
		if total >= best {
			continue
		}
		if label, ok := s.placeLabel(i, line, e.Label); ok {
			s.set(i, Route{path, label})
			best, shapeCost = total, cost
		}
	}
	return shapeCost
}

func (s *scene) set(i int, r Route) {
	s.Routes[i], s.lines[i] = r, r.Path.flatten()
	s.bounds[i] = s.lines[i].bounds()
}

// shapes yields ways to draw edge i between two nodes, each with its cost.
func (l *layering) shapes(i int, from, to Box) iter.Seq2[Path, float64] {
	a, b := from.Centre(), to.Centre()
	leave := func(toward Point) Path { return Path{from.exit(a, toward)} }
	return func(yield func(Path, float64) bool) {
		chord, steep := b.minus(a), 0.0
		if len(l.nodes[l.Edges[i].From].right) > maxFan && math.Abs(chord.Y) > math.Abs(chord.X)/4 {
			steep = costSteep
		}
		if !yield(leave(b).lineTo(to.exit(b, a)), steep) {
			return
		}
		for _, bulge := range []float64{24, -24, 44, -44, 70, -70, 100, -100, 140, -140} {
			control := a.toward(b, 0.5).plus(chord.unit().normal().times(bulge))
			if math.Abs(bulge) < chord.length()/2 && !from.rounds(control) && !to.rounds(control) &&
				!yield(leave(control).bendTo(control, to.exit(b, control)), steep+costArc+math.Abs(bulge)/100) {
				return
			}
		}
		// Bend to a height that the edge has room at, keep level, and bend again.
		inner := l.chains[i][1 : len(l.chains[i])-1]
		heights := []float64{a.Y, b.Y}
		for _, v := range inner {
			heights = append(heights, v.y)
		}
		slices.Sort(heights)
		way := math.Copysign(1, chord.X)
		for _, y := range slices.Compact(heights) {
			for _, out := range reaches(from, y) {
				for _, in := range reaches(to, y) {
					if out+in > math.Abs(chord.X) {
						continue
					}
					head, tail := bendOut(from, Point{a.X + way*out, y}), bendOut(to, Point{b.X - way*in, y})
					slices.Reverse(tail)
					sharpness := math.Abs(y-a.Y)/out + math.Abs(y-b.Y)/in
					if !yield(append(head.lineTo(tail[0]), tail[1:]...), costArc+costStretch+sharpness/4) {
						return
					}
				}
			}
		}
	}
}

// bendOut returns a path that leaves a node and is level when it comes to the
// height of p. If the node is at that height, the path is just its start.
func bendOut(node Box, p Point) Path {
	centre := node.Centre()
	if math.Abs(p.Y-centre.Y) < 1 {
		return Path{node.exit(centre, p)}
	}
	side := Point{centre.X + math.Copysign(node.Size().W/2, p.X-centre.X), p.Y}
	control := side.toward(p, 0.3)
	return Path{node.exit(centre, control)}.bendTo(control, p)
}

// reaches returns how far from a node's centre an edge may have bent to height y.
func reaches(node Box, y float64) []float64 {
	half := node.Size().W / 2
	if math.Abs(y-node.Centre().Y) < 1 {
		return []float64{half + 1}
	}
	return []float64{half + 200, half + 130, half + 85, half + 55, half + 30}
}

// blocked reports whether line, as the route of edge i, runs into a node or a label.
func (s *scene) blocked(i int, e Edge, line polyline) bool {
	bounds := line.bounds()
	hits := func(b Box) bool { return b.overlaps(bounds) && line.touches(b) }
	for v, node := range s.Nodes {
		if v != e.From && v != e.To && hits(node.Grow(5)) {
			return true
		}
	}
	for j, r := range s.Routes {
		if j != i && !r.Label.empty() && hits(r.Label.Grow(labelLift+1)) {
			return true
		}
	}
	return false
}

// clutter is the cost of how line, as the route of edge i, meets the other
// routes. It stops counting at the limit.
func (s *scene) clutter(i int, line polyline, limit float64) float64 {
	const near = 4
	spot := func(p Point) Box { return Box{p, p}.Grow(near) }
	bounds, head := line.bounds().Grow(near), spot(line.back(6))
	var along []Box
	for at, length := 30.0, line.length(); at < length; at += 15 {
		p, _ := line.at(at)
		along = append(along, spot(p))
	}
	cost := 0.0
	for j, other := range s.lines {
		if j == i || cost >= limit || !bounds.overlaps(s.bounds[j]) {
			continue
		}
		s.pairs++
		cost += float64(costCrossing * float64(line.crossings(other)))
		if other.touches(head) || line.touches(spot(other.back(6))) {
			cost += costCrowding
		}
		alongside := 0
		for _, b := range along {
			if alongside <= 2 && s.bounds[j].overlaps(b) && other.touches(b) {
				alongside++
			}
		}
		if alongside > 2 {
			cost += costCrowding
		}
	}
	return cost
}

// placeLabel finds room for the label of edge i beside line: where it is
// level, near its middle, and rather above than below.
// Other edges keep further away than its own, so
// that it is clear whose label it is.
func (s *scene) placeLabel(i int, line polyline, size Size) (Box, bool) {
	length := line.length()
	if size.W == 0 {
		return boxAt(line[0], size), true
	}
	awkward := func(t float64) float64 {
		_, way := line.at(t * length)
		return math.Abs(t-0.52) + math.Abs(way.Y)
	}
	places := []float64{0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9}
	slices.SortStableFunc(places, func(a, b float64) int { return cmp.Compare(awkward(a), awkward(b)) })
	for _, clearance := range []float64{11, labelLift + 2} {
		for _, side := range []float64{1, -1} {
			for _, t := range places {
				p, way := line.at(t * length)
				up := way.normal().times(math.Copysign(1, way.X) * side)
				reach := Point{math.Abs(up.X), math.Abs(up.Y)}.dot(Point{size.W, size.H}) / 2
				label := boxAt(p.plus(up.times(reach+labelLift)), size)
				if !line.touches(label) && line.touches(label.Grow(2*labelLift)) && s.vacant(i, label, clearance) {
					return label, true
				}
			}
		}
	}
	return Box{}, false
}

func (s *scene) vacant(i int, label Box, clearance float64) bool {
	if slices.ContainsFunc(s.Nodes, label.Grow(clearance/2).overlaps) {
		return false
	}
	room := label.Grow(clearance)
	// Two labels side by side would read as one.
	wide := room.union(label.shift(Point{16, 0})).union(label.shift(Point{-16, 0}))
	for j, r := range s.Routes {
		if j != i && (!r.Label.empty() && r.Label.overlaps(wide) || s.bounds[j].overlaps(room) && s.lines[j].touches(room)) {
			return false
		}
	}
	return true
}
