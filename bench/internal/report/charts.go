package report

import (
	"cmp"
	"image/color"
	"math"
	"slices"
	"strings"
	"time"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/plotutil"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/deltalex/deltalex/bench/internal/measure"
)

// A Chart is a picture and what it shows.
type Chart struct {
	Name    string // for a file
	Caption string
	SVG     []byte
}

var (
	winnerColor   = color.RGBA{0x00, 0x5a, 0x9c, 0xff}
	strategyColor = color.RGBA{0x7f, 0xb8, 0xe0, 0xff}
	peerColor     = color.RGBA{0xe6, 0x9f, 0x00, 0xff}
)

func colorOf(s, winner *measure.Series) color.Color {
	switch {
	case s == winner:
		return winnerColor
	case s.Peer == nil:
		return strategyColor
	}
	return peerColor
}

// Charts draws throughput, speed against size and, if there are curves, time
// against the size of the input.
func (r *Report) Charts() ([]Chart, error) {
	first := r.Races[0]
	charts := []Chart{
		{Name: "throughput", Caption: "Throughput in MB/s on one core, one call a token. Strategies are blue, and any peers orange."},
		{Name: "size", Caption: "Speed against the size of a lexer's machine code and tables, on " + first.Name + "."},
		{Name: "scaling", Caption: "Time against the size of the input, on pieces of " + first.Name + ", with one lexer that is reset for each."},
	}
	drawings := []func() ([]byte, error){r.throughput, r.size, r.scaling}
	if r.Curves == nil {
		charts = charts[:2]
	}
	for i := range charts {
		var err error
		if charts[i].SVG, err = drawings[i](); err != nil {
			return nil, err
		}
	}
	return charts, nil
}

func (r *Report) throughput() ([]byte, error) {
	var plots []*plot.Plot
	rows := 0
	for _, race := range r.Races {
		p, err := bars(race)
		if err != nil {
			return nil, err
		}
		plots, rows = append(plots, p), max(rows, len(race.Series))
	}
	width := vg.Length(240)
	if len(plots) == 1 {
		width *= 2
	}
	return tile(plots, 3, width, vg.Length(44+13*rows))
}

func bars(race *measure.Race) (*plot.Plot, error) {
	p := newPlot(race.Name+" (MB/s)", "", "")
	winner, _ := race.Winner()
	ranked := measure.Ranked(race.Series, func(*measure.Series) bool { return true })
	slices.Reverse(ranked)
	var names, figures []string
	var ends plotter.XYs
	for i, s := range ranked {
		speed := s.Speed().Median()
		bar, err := plotter.NewBarChart(plotter.Values{speed}, 9)
		if err != nil {
			return nil, err
		}
		bar.Horizontal, bar.XMin, bar.Color, bar.LineStyle.Width = true, float64(i), colorOf(s, winner), 0
		p.Add(bar)
		names, figures, ends = append(names, Label(s)), append(figures, Figure(speed)), append(ends, plotter.XY{X: speed, Y: float64(i)})
	}
	labels, err := newLabels(ends, figures)
	if err != nil {
		return nil, err
	}
	labels.Offset.X = 3
	p.Add(labels)
	p.X.Max *= 1.04 // room for the offset of the longest bar's figure
	p.NominalY(names...)
	p.HideX()
	return p, nil
}

func (r *Report) size() ([]byte, error) {
	race := r.Races[0]
	winner, _ := race.Winner()
	p := newPlot("Speed against size: "+race.Name, "machine code and tables", "MB/s")
	p.Add(newGrid())
	for _, s := range race.Series {
		size := s.CodeBytes + s.TableBytes
		if size == 0 || s.Peer != nil && !s.Peer.IsRival() {
			continue
		}
		point := plotter.XYs{{X: float64(size), Y: s.Speed().Median()}}
		dot, err := plotter.NewScatter(point)
		if err != nil {
			return nil, err
		}
		dot.GlyphStyle = draw.GlyphStyle{Color: colorOf(s, winner), Radius: 4, Shape: draw.CircleGlyph{}}
		label, err := newLabels(point, []string{Label(s)})
		if err != nil {
			return nil, err
		}
		p.Add(dot, label)
	}
	p.Y.Min, p.Y.Max = 0, p.Y.Max*1.05
	logarithmic(&p.X, sizeTick)
	return tile([]*plot.Plot{p}, 1, 560, 340)
}

func (r *Report) scaling() ([]byte, error) {
	total := newPlot("Time for one input", "size of the input", "")
	perByte := newPlot("Time for each byte", "size of the input", "ns")
	total.Add(newGrid())
	perByte.Add(newGrid())
	for i, curve := range r.Curves {
		var times, rates plotter.XYs
		for _, s := range curve {
			size, ns := float64(s.Input.Bytes)/float64(s.Input.Inputs), s.Nanoseconds().Median()/float64(s.Input.Inputs)
			times, rates = append(times, plotter.XY{X: size, Y: ns}), append(rates, plotter.XY{X: size, Y: ns / size})
		}
		for p, points := range map[*plot.Plot]plotter.XYs{total: times, perByte: rates} {
			slices.SortFunc(points, func(a, b plotter.XY) int { return cmp.Compare(a.X, b.X) })
			line, dots, err := plotter.NewLinePoints(points)
			if err != nil {
				return nil, err
			}
			line.Color, dots.Color, dots.Shape = lineColors[i%len(lineColors)], lineColors[i%len(lineColors)], plotutil.Shape(i)
			if curve[0].Peer != nil {
				line.Dashes = []vg.Length{4, 2}
			}
			if p.Add(line, dots); p == total {
				p.Legend.Add(Label(curve[0]), line, dots)
			}
		}
	}
	total.Legend.Top, total.Legend.Left, total.Legend.Padding = true, true, 2
	perByte.Y.Min = 0
	logarithmic(&total.X, sizeTick)
	logarithmic(&perByte.X, sizeTick)
	logarithmic(&total.Y, func(ns float64) string { return time.Duration(ns).String() })
	return tile([]*plot.Plot{total, perByte}, 2, 360, 320)
}

// lineColors is Paul Tol's muted scheme, which colour-blind readers can tell apart.
var lineColors = []color.RGBA{
	{0x88, 0xcc, 0xee, 0xff}, {0x44, 0xaa, 0x99, 0xff}, {0xdd, 0xcc, 0x77, 0xff},
	{0x99, 0x99, 0x33, 0xff}, {0x11, 0x77, 0x33, 0xff}, {0x33, 0x22, 0x88, 0xff},
	{0xaa, 0x44, 0x99, 0xff}, {0xcc, 0x66, 0x77, 0xff}, {0x88, 0x22, 0x55, 0xff},
}

func sizeTick(n float64) string {
	return strings.NewReplacer(".00", "", ".0", "").Replace(Bytes(int(math.Round(n))))
}
