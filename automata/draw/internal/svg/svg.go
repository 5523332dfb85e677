// Package svg writes pictures in one house style. It uses attributes rather
// than style sheets, which slide programs often ignore.
package svg

import (
	"fmt"
	"html"
	"math"
	"strconv"
	"strings"

	"github.com/deltalex/deltalex/automata/draw/internal/layout"
	"github.com/deltalex/deltalex/internal/text"
)

// The palette.
const (
	Ink    = "#1f2937"
	Faint  = "#596273"
	Blue   = "#1d4ed8"
	Green  = "#166534"
	Silver = "#aab1bd"

	White     = "#ffffff"
	PaleBlue  = "#e8f0fe"
	PaleGreen = "#dcfce7"
	PaleGrey  = "#e5e7eb"
)

// A Line is one line of text.
type Line struct {
	Text   string
	Points float64 // the size of the font
	Colour string
	Bold   bool
}

// Size returns the room that the lines take, one above the other. The font has
// a fixed width, so no font file is needed to know it.
func Size(lines ...Line) layout.Size {
	var size layout.Size
	for _, l := range lines {
		if l.Text != "" {
			size.W = max(size.W, math.Ceil(float64(text.Cells(text.Printable(l.Text)))*l.Points*0.605))
			size.H += l.Points + 2
		}
	}
	return size
}

// A Canvas collects the elements of a picture.
type Canvas struct{ b strings.Builder }

func (c *Canvas) printf(format string, args ...any) { fmt.Fprintf(&c.b, format, args...) }

// Document returns the finished picture.
func (c *Canvas) Document(title string, size layout.Size) string {
	return fmt.Sprintf(`<svg xmlns="http://www.w3.org/2000/svg" width="%[1]s" height="%[2]s" viewBox="0 0 %[1]s %[2]s" role="img"`+
		` font-family="DejaVu Sans Mono, Menlo, Consolas, monospace" text-anchor="middle" stroke-width="1.4" xml:space="preserve">
<title>%s</title>
<rect width="%[1]s" height="%[2]s" fill="%[4]s"/>
%s</svg>
`, number(math.Ceil(size.W)), number(math.Ceil(size.H)), escape(title), White, c.b.String())
}

// Group puts what draw adds into a group that a script can find by its class
// and any of its indexes. The tip shows under the pointer.
func (c *Canvas) Group(class string, indexes []int, tip string, draw func()) {
	c.printf(`<g class="%s" data-index="%s"><title>%s</title>`, class, strings.Trim(fmt.Sprint(indexes), "[]"), escape(tip))
	draw()
	c.printf("</g>\n")
}

// Shift moves what draw adds.
func (c *Canvas) Shift(by layout.Point, draw func()) {
	c.printf("<g transform=\"translate(%s)\">\n", point(by))
	draw()
	c.printf("</g>\n")
}

// Text centres the lines on a point.
func (c *Canvas) Text(centre layout.Point, lines ...Line) {
	top := centre.Y - Size(lines...).H/2
	for _, l := range lines {
		if l.Text == "" {
			continue
		}
		weight := ""
		if l.Bold {
			weight = ` font-weight="bold"`
		}
		c.printf(`<text x="%s" y="%s" font-size="%s" fill="%s"%s>%s</text>`,
			number(centre.X), number(top+math.Round(l.Points*0.92)), number(l.Points), l.Colour, weight, escape(l.Text))
		top += l.Points + 2
	}
}

// Box draws a rectangle with round corners.
func (c *Canvas) Box(b layout.Box, radius float64, fill, stroke string) {
	c.printf(`<rect x="%s" y="%s" width="%s" height="%s" rx="%s" fill="%s" stroke="%s"/>`,
		number(b.Min.X), number(b.Min.Y), number(b.Size().W), number(b.Size().H), number(radius), fill, stroke)
}

// Stroke draws a line given as SVG path data.
func (c *Canvas) Stroke(data, colour string) {
	c.printf(`<path d="%s" fill="none" stroke="%s"/>`, data, colour)
}

// Triangle draws a filled triangle.
func (c *Canvas) Triangle(corners [3]layout.Point, colour string) {
	c.printf(`<polygon points="%s %s %s" fill="%s"/>`, point(corners[0]), point(corners[1]), point(corners[2]), colour)
}

// Arrow draws a path with an arrowhead.
func (c *Canvas) Arrow(p layout.Path, colour string) {
	shaft, head := p.Arrow()
	points := make([]string, len(shaft))
	for i, q := range shaft {
		points[i] = point(q)
	}
	c.Stroke("M"+points[0]+"C"+strings.Join(points[1:], " "), colour)
	c.Triangle(head, colour)
}

func escape(s string) string      { return html.EscapeString(text.Printable(s)) }
func point(p layout.Point) string { return number(p.X) + "," + number(p.Y) }
func number(x float64) string     { return strconv.FormatFloat(math.Round(x*10)/10, 'f', -1, 64) }
