package railroad

import (
	"fmt"

	"github.com/deltalex/deltalex/automata/draw/internal/layout"
	"github.com/deltalex/deltalex/automata/draw/internal/svg"
)

// A track is a piece of railroad. It is entered on the left and left on the
// right, both at the height of its rail.
type track struct {
	width        float64
	above, below float64 // how far it reaches from the rail
	draw         func(c *svg.Canvas, x, y float64)
}

// Measures, in pixels.
const (
	bend      = 10.0 // the radius of every curve
	gap       = 12.0 // between neighbours
	boxHeight = 30.0
)

// bypass is a track with nothing on it.
var bypass = track{draw: func(*svg.Canvas, float64, float64) {}}

func rail(c *svg.Canvas, x1, x2, y float64) {
	if x2 > x1 {
		c.Stroke(fmt.Sprintf("M%g,%gH%g", x1, y, x2), svg.Ink)
	}
}

// curve is path data for a quarter circle that moves by (dx, dy) bends.
func curve(dx, dy float64, clockwise bool) string {
	sweep := 0
	if clockwise {
		sweep = 1
	}
	return fmt.Sprintf("a%g,%[1]g 0 0 %d %g,%g", bend, sweep, dx*bend, dy*bend)
}

// centred draws t in the middle of a rail from x1 to x2.
func (t track) centred(c *svg.Canvas, x1, x2, y float64) {
	x := (x1 + x2 - t.width) / 2
	rail(c, x1, x, y)
	t.draw(c, x, y)
	rail(c, x+t.width, x2, y)
}

// station is a box on the rail.
func station(label string, radius float64, fill string) track {
	line := svg.Line{Text: label, Points: 15, Colour: svg.Ink}
	width := max(svg.Size(line).W+20, boxHeight)
	return track{width, boxHeight / 2, boxHeight / 2, func(c *svg.Canvas, x, y float64) {
		box := layout.Box{Min: layout.Point{X: x, Y: y - boxHeight/2}, Max: layout.Point{X: x + width, Y: y + boxHeight/2}}
		c.Box(box, radius, fill, svg.Ink)
		c.Text(box.Centre(), line)
	}}
}

func sequence(parts ...track) track {
	var t track
	for i, p := range parts {
		t.width += p.width + float64(min(i, 1))*gap
		t.above, t.below = max(t.above, p.above), max(t.below, p.below)
	}
	t.draw = func(c *svg.Canvas, x, y float64) {
		for i, p := range parts {
			if i > 0 {
				rail(c, x, x+gap, y)
				x += gap
			}
			p.draw(c, x, y)
			x += p.width
		}
	}
	return t
}

// choice stacks the branches, with branches[main] on the rail.
func choice(main int, branches ...track) track {
	var t track
	drops := make([]float64, len(branches))
	for i, b := range branches {
		t.width = max(t.width, b.width+4*bend)
		if i > 0 {
			drops[i] = drops[i-1] + max(branches[i-1].below+gap+b.above, 2*bend)
		}
	}
	last := len(branches) - 1
	t.above, t.below = drops[main]+branches[0].above, drops[last]-drops[main]+branches[last].below
	t.draw = func(c *svg.Canvas, x, y float64) {
		for i, b := range branches {
			if i == main {
				b.centred(c, x, x+t.width, y)
				continue
			}
			level, down, way := y+drops[i]-drops[main], i > main, -1.0
			if down {
				way = 1
			}
			c.Stroke(fmt.Sprintf("M%g,%g%sV%g%s", x, y, curve(1, way, down), level-way*bend, curve(1, way, !down)), svg.Ink)
			b.centred(c, x+2*bend, x+t.width-2*bend, level)
			c.Stroke(fmt.Sprintf("M%g,%g%sV%g%s", x+t.width, y, curve(-1, way, !down), level-way*bend, curve(-1, way, down)), svg.Ink)
		}
	}
	return t
}

func optional(t track) track { return choice(1, bypass, t) }

// loop adds a way back below the body, and a caption below that.
func loop(body track, caption string) track {
	line := svg.Line{Text: caption, Points: 12, Colour: svg.Faint}
	size := svg.Size(line)
	drop := max(body.below+gap, 2*bend)
	width := max(body.width, size.W-2*bend) + 2*bend
	return track{width, body.above, drop + 4 + size.H, func(c *svg.Canvas, x, y float64) {
		body.centred(c, x, x+width, y)
		c.Stroke(fmt.Sprintf("M%g,%g%sV%g%sH%g%sV%g%s", x+width-bend, y, curve(1, 1, true), y+drop-bend, curve(-1, 1, true),
			x+bend, curve(-1, -1, true), y+bend, curve(1, -1, true)), svg.Ink)
		mid := layout.Point{X: x + width/2, Y: y + drop}
		c.Triangle([3]layout.Point{{X: mid.X - 5, Y: mid.Y}, {X: mid.X + 4, Y: mid.Y - 4}, {X: mid.X + 4, Y: mid.Y + 4}}, svg.Ink)
		c.Text(layout.Point{X: mid.X, Y: mid.Y + 5 + size.H/2}, line)
	}}
}

// frame puts a captioned border around the body, for what rails cannot say.
func frame(body track, caption string) track {
	line := svg.Line{Text: caption, Points: 12, Colour: svg.Faint}
	size := svg.Size(line)
	t := track{width: max(body.width, size.W) + 2*gap, above: body.above + gap + size.H, below: body.below + gap}
	t.draw = func(c *svg.Canvas, x, y float64) {
		c.Box(layout.Box{Min: layout.Point{X: x, Y: y - t.above}, Max: layout.Point{X: x + t.width, Y: y + t.below}}, 4, "none", svg.Faint)
		c.Text(layout.Point{X: x + t.width/2, Y: y - t.above + 4 + size.H/2}, line)
		body.centred(c, x, x+t.width, y)
	}
	return t
}

// terminated adds the bars that mark the entry and the exit.
func terminated(body track) track {
	const lead, bar = 20, 8
	width := body.width + 2*lead
	return track{width, max(body.above, bar), max(body.below, bar), func(c *svg.Canvas, x, y float64) {
		for _, at := range []float64{x, x + 4, x + width - 4, x + width} {
			c.Stroke(fmt.Sprintf("M%g,%gv%d", at, y-bar, 2*bar), svg.Ink)
		}
		body.centred(c, x+4, x+width-4, y)
	}}
}
