package layout

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"
)

func randomGraph(rng *rand.Rand) Graph {
	var g Graph
	for range 1 + rng.IntN(14) {
		h := float64(38 + rng.IntN(2)*rng.IntN(50))
		g.Nodes = append(g.Nodes, Size{h + float64(rng.IntN(2)*rng.IntN(120)), h})
	}
	for range rng.IntN(3 * len(g.Nodes)) {
		e := Edge{From: rng.IntN(len(g.Nodes)), To: rng.IntN(len(g.Nodes))}
		if rng.IntN(8) > 0 {
			e.Label = Size{float64(9 * (1 + rng.IntN(1<<rng.IntN(6)))), 17}
		}
		if !slices.ContainsFunc(g.Edges, func(f Edge) bool { return e.From == f.From && e.To == f.To }) {
			g.Edges = append(g.Edges, e)
		}
	}
	return g
}

// trace returns many points of p, by the formula of a Bézier curve.
func trace(p Path) (points []Point) {
	for ; len(p) > 1; p = p[3:] {
		for t := 0.0; t <= 1; t += 1.0 / 128 {
			u := 1 - t
			points = append(points, p[0].times(u*u*u).plus(p[1].times(3*u*u*t)).plus(p[2].times(3*u*t*t)).plus(p[3].times(t*t*t)))
		}
	}
	return points
}

func holds(b Box, points []Point) bool {
	return slices.ContainsFunc(points, func(p Point) bool { return b.Min.X < p.X && p.X < b.Max.X && b.Min.Y < p.Y && p.Y < b.Max.Y })
}

func TestNothingOverlaps(t *testing.T) {
	for seed := range uint64(150) {
		g := randomGraph(rand.New(rand.NewPCG(seed, 0)))
		d, ok := Place(g)
		if !ok {
			t.Fatalf("seed %d: no layout", seed)
		}
		boxes := slices.Clone(d.Nodes)
		for _, r := range d.Routes {
			if !r.Label.empty() {
				boxes = append(boxes, r.Label)
			}
		}
		for i, b := range boxes {
			if slices.ContainsFunc(boxes[:i], b.overlaps) {
				t.Errorf("seed %d: box %d overlaps another", seed, i)
			}
			if page := (Box{Max: Point{d.Size.W, d.Size.H}}); page.union(b) != page {
				t.Errorf("seed %d: box %d is off the page", seed, i)
			}
		}
		for i, e := range g.Edges {
			path := d.Routes[i].Path
			points := trace(path)
			for v, b := range boxes {
				if v != e.From && v != e.To && holds(b, points) {
					t.Errorf("seed %d: edge %d runs through box %d", seed, i, v)
				}
			}
			onOutline := func(b Box, p Point) bool { return b.Grow(1).rounds(p) && !b.Grow(-1).rounds(p) }
			if !onOutline(d.Nodes[e.From], path[0]) || !onOutline(d.Nodes[e.To], path.end()) {
				t.Errorf("seed %d: edge %d does not join its nodes", seed, i)
			}
			if label := d.Routes[i].Label; !label.empty() && !path.flatten().touches(label.Grow(2*labelLift)) {
				t.Errorf("seed %d: the label of edge %d is far from it", seed, i)
			}
		}
	}
}

func chain(n int) Graph {
	g := Graph{Nodes: slices.Repeat([]Size{{38, 38}}, n)}
	for i := range n - 1 {
		g.Edges = append(g.Edges, Edge{i, i + 1, Size{9, 17}})
	}
	return g
}

func TestSequenceIsOneLineFromLeftToRight(t *testing.T) {
	d, _ := Place(chain(8))
	for i, n := range d.Nodes[1:] {
		if before := d.Nodes[i]; n.Min.X <= before.Max.X || n.Min.Y != before.Min.Y {
			t.Errorf("node %d at %v does not follow %v", i+1, n, before)
		}
	}
}

func TestLongTailFoldsWithoutCrossing(t *testing.T) {
	d, _ := Place(chain(60))
	if d.Size.W > 3*d.Size.H {
		t.Errorf("size is %v, want it folded", d.Size)
	}
	for i, r := range d.Routes {
		for j, other := range d.Routes[:i] {
			if r.Path.flatten().crossings(other.Path.flatten()) > 0 {
				t.Errorf("edges %d and %d cross", i, j)
			}
		}
	}
}

func TestTangleIsRefused(t *testing.T) {
	g := chain(200)
	for i := range 198 {
		g.Edges = append(g.Edges, Edge{From: i, To: 199})
	}
	if _, ok := Place(g); ok {
		t.Error("got a layout")
	}
}

func TestSimplexAgreesWithExhaustiveSearch(t *testing.T) {
	const n, limit = 4, 7 // no value need pass n-1 gaps of 2
	rng := rand.New(rand.NewPCG(3, 4))
	for range 300 {
		var cons []constraint
		for range rng.IntN(7) {
			to := 1 + rng.IntN(n-1)
			cons = append(cons, constraint{rng.IntN(to), to, rng.IntN(3), rng.IntN(5)})
		}
		cost := func(value []int) int {
			sum := 0
			for _, c := range cons {
				if value[c.to]-value[c.from] < c.min {
					return math.MaxInt
				}
				sum += c.weight * (value[c.to] - value[c.from])
			}
			return sum
		}
		want := math.MaxInt
		for i := range limit * limit * limit * limit {
			want = min(want, cost([]int{i % limit, i / limit % limit, i / limit / limit % limit, i / limit / limit / limit}))
		}
		for _, centre := range []bool{false, true} {
			if got := solve(n, cons, centre); cost(got) != want || slices.Min(got) < 0 {
				t.Fatalf("%v: values %v cost %d, want %d", cons, got, cost(got), want)
			}
		}
	}
}
