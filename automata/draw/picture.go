package draw

import (
	"fmt"

	"github.com/deltalex/deltalex/automata/draw/internal/layout"
	"github.com/deltalex/deltalex/automata/draw/internal/svg"
	"github.com/deltalex/deltalex/internal/text"
)

// Nobody could read a picture with more than this in it.
const (
	maxNodes  = 200
	maxArrows = 300
)

// svg returns g as a picture.
func (g graph) svg() (string, error) {
	size, draw, err := g.paint()
	if err != nil {
		return "", err
	}
	var c svg.Canvas
	draw(&c)
	return c.Document(g.title, size), nil
}

// paint lays g out, and returns its size and a function that draws it.
func (g graph) paint() (layout.Size, func(*svg.Canvas), error) {
	tooBig := fmt.Errorf("%s, with %s, is %w", text.Printable(g.title), count(len(g.arrows), "arrow"), ErrTooBig)
	if g.copies {
		g = g.abridged()
	}
	if len(g.nodes) > maxNodes || len(g.arrows) > maxArrows {
		return layout.Size{}, nil, tooBig
	}
	var plan layout.Graph
	for _, n := range g.nodes {
		plan.Nodes = append(plan.Nodes, n.size())
	}
	for _, a := range g.arrows {
		plan.Edges = append(plan.Edges, layout.Edge{From: a.from, To: a.to, Label: svg.Size(a.line())})
	}
	d, ok := layout.Place(plan)
	if !ok {
		return layout.Size{}, nil, tooBig
	}
	return d.Size, func(c *svg.Canvas) {
		for i, a := range g.arrows {
			c.Group("edge", a.covers, a.label, func() { a.draw(c, d.Routes[i]) })
		}
		for i, n := range g.nodes {
			if n.shape != hidden {
				c.Group("node", n.covers, n.tip, func() { n.draw(c, d.Nodes[i]) })
			}
		}
	}, nil
}

// ring is the distance between the two outlines of an accepting state.
const ring = 3.5

func (n node) size() layout.Size {
	if n.shape == hidden {
		return layout.Size{W: 2, H: 2}
	}
	inner := svg.Size(n.lines...)
	size := layout.Size{W: inner.W + 18, H: max(inner.H+12, 38)}
	if n.shape == acceptingState {
		size.W, size.H = size.W+2*ring, size.H+2*ring
	}
	size.W = max(size.W, size.H)
	return size
}

func (n node) draw(c *svg.Canvas, b layout.Box) {
	switch n.shape {
	case acceptingState:
		c.Box(b, b.Radius(), svg.PaleGreen, svg.Ink)
		c.Box(b.Grow(-ring), b.Radius()-ring, "none", svg.Ink)
	case deadState:
		c.Box(b, b.Radius(), svg.PaleGrey, svg.Faint)
	case omission:
		c.Box(b, b.Radius(), svg.White, svg.Silver)
	case diagramNode:
		c.Box(b, b.Radius(), svg.PaleBlue, svg.Ink)
	default:
		c.Box(b, b.Radius(), svg.White, svg.Ink)
	}
	c.Text(b.Centre(), n.lines...)
}

func (a arrow) line() svg.Line {
	if a.faint {
		return svg.Line{Text: text.Clip(a.label, maxLabel), Points: 12, Colour: svg.Faint}
	}
	return svg.Line{Text: text.Clip(a.label, maxLabel), Points: 15, Colour: svg.Blue}
}

func (a arrow) draw(c *svg.Canvas, r layout.Route) {
	colour := svg.Ink
	if a.faint {
		colour = svg.Silver
	}
	c.Arrow(r.Path, colour)
	c.Text(r.Label.Centre(), a.line())
}
