// Package railroad draws rules as railroad diagrams.
package railroad

import (
	"errors"
	"fmt"

	"github.com/deltalex/deltalex/automata/draw/internal/layout"
	"github.com/deltalex/deltalex/automata/draw/internal/svg"
	"github.com/deltalex/deltalex/internal/class"
	"github.com/deltalex/deltalex/internal/text"
	"github.com/deltalex/deltalex/spec"
)

// maxBoxes is the most that one picture may hold.
const maxBoxes = 3000

// ErrTooBig is returned for rules with too many boxes for one picture.
var ErrTooBig = errors.New("too many boxes")

// A Painter draws a pattern that was written by its nodes and arcs, which need
// not nest as rails do.
type Painter func(spec.Diagram) (layout.Size, func(*svg.Canvas), error)

type builder struct {
	namer   *class.Namer
	defs    []*spec.Def // named patterns, in the order in which they were met
	seen    map[*spec.Def]bool
	boxes   int
	unnamed int
}

// SVG draws the rules one below the other, and then each named pattern that they use.
func SVG(title string, rules []*spec.Rule, namer *class.Namer, paint Painter) (string, error) {
	b := &builder{namer: namer, seen: map[*spec.Def]bool{}}
	p := &page{size: layout.Size{H: margin}}
	add := func(name string, e spec.Expr, t func() track) error {
		d, ok := e.(spec.Diagram)
		if !ok {
			p.addTrack(name, t())
			return nil
		}
		size, draw, err := paint(d)
		if err == nil {
			p.add(name, size, draw)
		}
		return err
	}
	for _, r := range rules {
		whole := r.Pattern
		if r.LineStart || r.Before != nil {
			whole = nil
		}
		if err := add(r.Token, whole, func() track { return b.rule(r) }); err != nil {
			return "", err
		}
	}
	for i := 0; i < len(b.defs); i++ {
		def := b.defs[i]
		if err := add(def.Name, def.Expr, func() track { return b.expr(def.Expr) }); err != nil {
			return "", err
		}
	}
	if b.boxes > maxBoxes {
		return "", ErrTooBig
	}
	return p.canvas.Document(title, p.size), nil
}

func (b *builder) rule(r *spec.Rule) track {
	if r.Pattern == nil {
		return b.expr(spec.End{})
	}
	var parts []track
	if r.LineStart {
		parts = append(parts, b.box("start of line", 0, svg.PaleGrey))
	}
	parts = append(parts, b.expr(r.Pattern))
	if r.Before != nil {
		parts = append(parts, frame(b.expr(r.Before), "if followed by"))
	}
	return sequence(parts...)
}

func (b *builder) box(label string, radius float64, fill string) track {
	b.boxes++
	return station(text.Clip(label, 60), radius, fill)
}

func (b *builder) expr(e spec.Expr) track {
	switch e := e.(type) {
	case spec.Literal:
		if len(e.Chars) == 0 {
			return bypass
		}
		label := b.namer.Literal(e.Chars)
		if e.Fold {
			label += "i"
		}
		return b.box(label, boxHeight/2, svg.PaleGreen)
	case spec.Class:
		if len(e.Set) == 1 && e.Set[0].Lo == e.Set[0].Hi {
			return b.expr(spec.Literal{Chars: []rune{e.Set[0].Lo}})
		}
		return b.box(b.namer.Name(e.Set), boxHeight/2, svg.PaleBlue)
	case spec.Seq:
		return sequence(b.exprs(e)...)
	case spec.Alt:
		if len(e) == 0 {
			return b.expr(spec.Class{})
		}
		return choice(0, b.exprs(e)...)
	case spec.Repeat:
		return b.repeat(e)
	case spec.Ref:
		if !b.seen[e.Def] {
			b.seen[e.Def], b.defs = true, append(b.defs, e.Def)
		}
		return b.box(e.Def.Name, 0, svg.White)
	case spec.Diagram:
		b.unnamed++
		return b.expr(spec.Ref{Def: &spec.Def{Name: fmt.Sprint("diagram ", b.unnamed), Expr: e}})
	case spec.Group:
		return frame(b.expr(e.X), "field "+text.Clip(e.Name, 60))
	case spec.Upto:
		return frame(b.expr(e.X), "anything through the first")
	case spec.Not:
		return frame(b.expr(e.X), "anything but")
	case spec.Diff:
		return frame(sequence(b.expr(e.X), frame(b.expr(e.Y), "unless it is")), "")
	}
	return b.box("end of input", 0, svg.PaleGrey)
}

func (b *builder) exprs(es []spec.Expr) []track {
	tracks := make([]track, len(es))
	for i, e := range es {
		tracks[i] = b.expr(e)
	}
	return tracks
}

func (b *builder) repeat(r spec.Repeat) track {
	if r.Max == 0 {
		return bypass
	}
	t := b.expr(r.X)
	switch {
	case r.Max == 1:
	case r.Max == spec.Unbounded && r.Min <= 1:
		t = loop(t, "")
	case r.Max == spec.Unbounded:
		t = loop(t, fmt.Sprintf("%d or more times", r.Min))
	case r.Min == r.Max:
		t = loop(t, fmt.Sprintf("%d times", r.Min))
	default:
		t = loop(t, fmt.Sprintf("%d to %d times", max(r.Min, 1), r.Max))
	}
	if r.Min == 0 {
		return optional(t)
	}
	return t
}

// A page is a column of named pictures.
type page struct {
	canvas svg.Canvas
	size   layout.Size
}

const margin = 16

func (p *page) addTrack(name string, t track) {
	t = terminated(t)
	p.add(name, layout.Size{W: t.width, H: t.above + t.below}, func(c *svg.Canvas) { t.draw(c, 0, t.above) })
}

func (p *page) add(name string, size layout.Size, draw func(*svg.Canvas)) {
	heading := svg.Line{Text: name, Points: 15, Colour: svg.Ink, Bold: true}
	head := svg.Size(heading)
	p.canvas.Text(layout.Point{X: margin + head.W/2, Y: p.size.H + head.H/2}, heading)
	top := p.size.H + head.H + 8
	p.canvas.Shift(layout.Point{X: margin, Y: top}, func() { draw(&p.canvas) })
	p.size = layout.Size{W: max(p.size.W, max(head.W, size.W)+2*margin), H: top + size.H + margin}
}
