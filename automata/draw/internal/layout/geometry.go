package layout

import (
	"math"
	"slices"
)

// A Point is a place or a vector. Y grows downwards.
type Point struct{ X, Y float64 }

// The conversions to float64 in this package forbid fused multiply-add, so that
// processors which have it round as the others do.

func (p Point) plus(q Point) Point              { return Point{p.X + q.X, p.Y + q.Y} }
func (p Point) minus(q Point) Point             { return Point{p.X - q.X, p.Y - q.Y} }
func (p Point) times(k float64) Point           { return Point{float64(p.X * k), float64(p.Y * k)} }
func (p Point) dot(q Point) float64             { return float64(p.X*q.X) + float64(p.Y*q.Y) }
func (p Point) normal() Point                   { return Point{p.Y, -p.X} }
func (p Point) length() float64                 { return math.Sqrt(p.dot(p)) }
func (p Point) unit() Point                     { return p.times(1 / max(p.length(), 1e-9)) }
func (p Point) toward(q Point, t float64) Point { return p.plus(q.minus(p).times(t)) }

// A Box is an upright rectangle.
type Box struct{ Min, Max Point }

// nothing is the identity of union.
var nothing = Box{Point{math.Inf(1), math.Inf(1)}, Point{math.Inf(-1), math.Inf(-1)}}

func boxAt(centre Point, s Size) Box {
	half := Point{s.W, s.H}.times(0.5)
	return Box{centre.minus(half), centre.plus(half)}
}

// Size returns the width and height of b.
func (b Box) Size() Size { return Size{b.Max.X - b.Min.X, b.Max.Y - b.Min.Y} }

// Centre returns the middle of b.
func (b Box) Centre() Point { return b.Min.toward(b.Max, 0.5) }

// Radius returns the radius of the corners of a node that fills b. A small
// square node is a circle.
func (b Box) Radius() float64 { return min(b.Size().W/2, b.Size().H/2, 26) }

func (b Box) empty() bool        { return b.Max.X <= b.Min.X }
func (b Box) shift(by Point) Box { return Box{b.Min.plus(by), b.Max.plus(by)} }

// Grow returns b with a margin on every side.
func (b Box) Grow(by float64) Box {
	return Box{b.Min.minus(Point{by, by}), b.Max.plus(Point{by, by})}
}

func (b Box) union(c Box) Box {
	return Box{Point{min(b.Min.X, c.Min.X), min(b.Min.Y, c.Min.Y)}, Point{max(b.Max.X, c.Max.X), max(b.Max.Y, c.Max.Y)}}
}

func (b Box) overlaps(c Box) bool {
	return b.Min.X <= c.Max.X && c.Min.X <= b.Max.X && b.Min.Y <= c.Max.Y && c.Min.Y <= b.Max.Y
}

// beside reports whether p and q lie beyond the same side of b.
func (b Box) beside(p, q Point) bool {
	return p.X < b.Min.X && q.X < b.Min.X || p.X > b.Max.X && q.X > b.Max.X ||
		p.Y < b.Min.Y && q.Y < b.Min.Y || p.Y > b.Max.Y && q.Y > b.Max.Y
}

// rounds reports whether p lies in the node that fills b.
func (b Box) rounds(p Point) bool {
	r := b.Radius()
	core := b.Grow(-r)
	nearest := Point{min(max(p.X, core.Min.X), core.Max.X), min(max(p.Y, core.Min.Y), core.Max.Y)}
	return p.minus(nearest).length() <= r
}

// exit returns where the way from inside to outside leaves the node that fills b.
func (b Box) exit(inside, outside Point) Point {
	for range 20 {
		if mid := inside.toward(outside, 0.5); b.rounds(mid) {
			inside = mid
		} else {
			outside = mid
		}
	}
	return outside
}

// A Path is a chain of cubic Bézier curves: a start, then two control points
// and an end for each.
type Path []Point

func (p Path) end() Point { return p[len(p)-1] }

func (p Path) lineTo(q Point) Path {
	if p.end() == q {
		return p
	}
	return append(p, p.end().toward(q, 1.0/3), p.end().toward(q, 2.0/3), q)
}

// bendTo adds a quadratic curve.
func (p Path) bendTo(control, q Point) Path {
	return append(p, p.end().toward(control, 2.0/3), q.toward(control, 2.0/3), q)
}

// swerveTo adds a curve that is level at both ends.
func (p Path) swerveTo(q Point) Path {
	from := p.end()
	x := (from.X + q.X) / 2
	return append(p, Point{x, from.Y}, Point{x, q.Y}, q)
}

// Arrow returns the triangle of an arrowhead at the end of p, and p drawn back
// so that its stroke does not blunt the tip.
func (p Path) Arrow() (shaft Path, head [3]Point) {
	const length, halfWidth = 9, 3.6
	tip := p.end()
	way := tip.minus(p.flatten().back(length)).unit()
	base := tip.minus(way.times(length))
	side := way.normal().times(halfWidth)
	shaft = slices.Clone(p)
	shaft[len(p)-1] = tip.minus(way.times(length / 3))
	return shaft, [3]Point{tip, base.plus(side), base.minus(side)}
}

// A polyline stands in for a [Path] when looking for collisions.
type polyline []Point

func (p Path) flatten() polyline {
	const steps = 10 // to a curve
	line := append(make(polyline, 0, 1+len(p)/3*steps), p[0])
	for ; len(p) > 1; p = p[3:] {
		if p[3].minus(p[0]).unit().dot(p[1].minus(p[0]).unit()) > 0.99999 {
			line = append(line, p[3])
			continue
		}
		for i := 1; i <= steps; i++ {
			t := float64(i) / steps
			a, b, c := p[0].toward(p[1], t), p[1].toward(p[2], t), p[2].toward(p[3], t)
			line = append(line, a.toward(b, t).toward(b.toward(c, t), t))
		}
	}
	return line
}

func (l polyline) bounds() Box {
	b := nothing
	for _, p := range l {
		b = b.union(Box{p, p})
	}
	return b
}

func (l polyline) length() float64 {
	sum := 0.0
	for i := 1; i < len(l); i++ {
		sum += l[i].minus(l[i-1]).length()
	}
	return sum
}

// at returns the point at a distance along l, and the direction there.
func (l polyline) at(distance float64) (p, way Point) {
	for i := 1; ; i++ {
		step := l[i].minus(l[i-1])
		if distance <= step.length() || i == len(l)-1 {
			return l[i-1].plus(step.unit().times(distance)), step.unit()
		}
		distance -= step.length()
	}
}

// back returns the point at a distance before the end of l.
func (l polyline) back(distance float64) Point {
	p, _ := l.at(l.length() - distance)
	return p
}

// touches reports whether l passes through b.
func (l polyline) touches(b Box) bool {
	for i := 1; i < len(l); i++ {
		if b.beside(l[i-1], l[i]) {
			continue
		}
		// The only other axis that could separate them is the segment's normal.
		n := l[i].minus(l[i-1]).normal()
		reach := Point{math.Abs(n.X), math.Abs(n.Y)}.dot(b.Max.minus(b.Centre()))
		if math.Abs(n.dot(b.Centre().minus(l[i]))) <= reach {
			return true
		}
	}
	return false
}

// crossings counts the places where l crosses m.
func (l polyline) crossings(m polyline) int {
	splits := func(a, b, c, d Point) bool {
		n := b.minus(a).normal()
		return (n.dot(c.minus(a)) > 0) != (n.dot(d.minus(a)) > 0)
	}
	count := 0
	for i := 1; i < len(l); i++ {
		bounds := Box{l[i], l[i]}.union(Box{l[i-1], l[i-1]})
		for j := 1; j < len(m); j++ {
			if !bounds.beside(m[j-1], m[j]) && splits(l[i-1], l[i], m[j-1], m[j]) && splits(m[j-1], m[j], l[i-1], l[i]) {
				count++
			}
		}
	}
	return count
}
