package report

import (
	"bytes"
	"image/color"
	"math"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
	"gonum.org/v1/plot/vg/vgsvg"
)

func sans(size vg.Length) font.Font {
	return font.Font{Typeface: "Liberation", Variant: "Sans", Size: size}
}

// newPlot returns a plot in the style that all charts share.
func newPlot(title, x, y string) *plot.Plot {
	p := plot.New()
	p.Title.Text, p.X.Label.Text, p.Y.Label.Text = title, x, y
	p.Title.TextStyle.Font, p.Title.Padding, p.Legend.TextStyle.Font = sans(12), 4, sans(9)
	for _, axis := range []*plot.Axis{&p.X, &p.Y} {
		axis.Label.TextStyle.Font, axis.Tick.Label.Font = sans(10), sans(9)
	}
	return p
}

func newGrid() *plotter.Grid {
	grid := plotter.NewGrid()
	grid.Vertical.Color, grid.Horizontal.Color = color.Gray{0xe6}, color.Gray{0xe6}
	return grid
}

// newLabels returns texts that stand to the right of points.
func newLabels(points plotter.XYs, texts []string) (*plotter.Labels, error) {
	labels, err := plotter.NewLabels(plotter.XYLabels{XYs: points, Labels: texts})
	if err != nil {
		return nil, err
	}
	labels.Offset = vg.Point{X: 6, Y: -3}
	for i := range labels.TextStyle {
		labels.TextStyle[i].Font = sans(9)
	}
	return labels, nil
}

// logarithmic makes an axis so, with room around its data and a labelled tick
// at each power of ten.
func logarithmic(axis *plot.Axis, label func(float64) string) {
	axis.Min, axis.Max = math.Pow(10, math.Floor(math.Log10(axis.Min))), axis.Max*1.5
	axis.Scale = plot.LogScale{}
	axis.Tick.Marker = plot.TickerFunc(func(lo, hi float64) []plot.Tick {
		ticks := plot.LogTicks{}.Ticks(lo, hi)
		for i, t := range ticks {
			if !t.IsMinor() {
				ticks[i].Label = label(t.Value)
			}
		}
		return ticks
	})
}

// tile draws plots of one size in rows, on white so that a dark page can show them.
func tile(plots []*plot.Plot, columns int, width, height vg.Length) ([]byte, error) {
	columns = min(columns, len(plots))
	tiles := draw.Tiles{
		Cols: columns, Rows: (len(plots) + columns - 1) / columns,
		PadX: 16, PadY: 16, PadTop: 8, PadBottom: 8, PadLeft: 8, PadRight: 12,
	}
	svg := vgsvg.New(width*vg.Length(tiles.Cols), height*vg.Length(tiles.Rows))
	canvas := draw.New(svg)
	canvas.SetColor(color.White)
	canvas.Fill(canvas.Path())
	for i, p := range plots {
		p.Draw(tiles.At(canvas, i%columns, i/columns))
	}
	var b bytes.Buffer
	if _, err := svg.WriteTo(&b); err != nil {
		return nil, err
	}
	// Arial has the same widths, and most machines have one of the two.
	return bytes.ReplaceAll(b.Bytes(), []byte("font-family:Liberation Sans"), []byte("font-family:Liberation Sans,Arial,sans-serif")), nil
}
