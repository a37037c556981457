package chart

import (
	"fmt"
	"image/color"
	"io"
	"math"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
	"gonum.org/v1/plot/vg/vgimg"
	"gonum.org/v1/plot/vg/vgsvg"

	"github.com/numtower/numtower/bench/internal/suite"
)

const (
	panelWidth, panelHeight vg.Length = 290, 215
	headerHeight            vg.Length = 58
	leastWidth              vg.Length = 640
	margin                  vg.Length = 12
)

// Write draws the chart as "svg" or "png".
func (c *Chart) Write(w io.Writer, format string) error {
	columns := int(math.Ceil(math.Sqrt(float64(len(c.panels)))))
	rows := (len(c.panels) + columns - 1) / columns
	width := max(leastWidth, vg.Length(columns)*panelWidth)
	height := headerHeight + vg.Length(rows)*panelHeight*width/(vg.Length(columns)*panelWidth)

	var surface vg.CanvasWriterTo = vgsvg.New(width, height)
	if format == "png" {
		surface = vgimg.PngCanvas{Canvas: vgimg.NewWith(vgimg.UseWH(width, height), vgimg.UseDPI(110))}
	}
	page := draw.New(surface)
	page.SetColor(color.White) // for a dark page behind an SVG
	page.Fill(page.Path())
	c.drawHeader(page)

	tiles := draw.Tiles{Rows: rows, Cols: columns, PadTop: headerHeight, PadX: margin, PadY: margin, PadLeft: margin, PadRight: margin, PadBottom: margin}
	for i, p := range c.panels {
		c.plotOf(p).Draw(tiles.At(page, i%columns, i/columns))
	}
	_, err := surface.WriteTo(w)
	return err
}

func sans(size vg.Length) font.Font {
	return font.Font{Typeface: "Liberation", Variant: "Sans", Size: size}
}

// drawHeader writes the title, and under it one legend for all the panels.
func (c *Chart) drawHeader(page draw.Canvas) {
	const swatch, gap = 28, 6
	style := text.Style{Color: color.Black, Font: sans(13), YAlign: text.YCenter, Handler: plot.DefaultTextHandler}
	style.Font.Size *= min(1, (page.Size().X-2*margin)/style.Width(c.title))
	page.FillText(style, vg.Point{X: margin, Y: page.Max.Y - 18}, c.title)

	style.Font = sans(11)
	x, y := margin, page.Max.Y-40
	for i, library := range c.libraries {
		line, glyph := styleOf(library, i)
		page.StrokeLine2(line, x, y, x+swatch, y)
		page.DrawGlyph(glyph, vg.Point{X: x + swatch/2, Y: y})
		label := suite.DisplayName(library)
		if suite.IsTier(library) {
			label = "numtower " + label
		}
		page.FillText(style, vg.Point{X: x + swatch + gap, Y: y}, label)
		x += swatch + 4*gap + style.Width(label)
	}
}

// The colours are Okabe and Ito's, which stay apart for colour-blind readers.
var (
	blue, green, sky = color.RGBA{0, 114, 178, 255}, color.RGBA{0, 158, 115, 255}, color.RGBA{86, 180, 233, 255}

	tierColours  = map[string]color.Color{"ifma": blue, "arm64": blue, "adx": green, "generic": sky}
	rivalColours = []color.Color{color.RGBA{230, 159, 0, 255}, color.RGBA{213, 94, 0, 255}, color.RGBA{204, 121, 167, 255}, color.Gray{90}}
	shapes       = []draw.GlyphDrawer{draw.CircleGlyph{}, draw.BoxGlyph{}, draw.PyramidGlyph{}, draw.RingGlyph{}, draw.CrossGlyph{}}
)

// styleOf gives our tiers solid lines, and rivals dashed ones.
func styleOf(library string, index int) (draw.LineStyle, draw.GlyphStyle) {
	line := draw.LineStyle{Color: tierColours[library], Width: 1.6}
	if line.Color == nil {
		line.Color, line.Dashes = rivalColours[index%len(rivalColours)], []vg.Length{4, 2}
	}
	return line, draw.GlyphStyle{Color: line.Color, Radius: 2.4, Shape: shapes[index%len(shapes)]}
}

func (c *Chart) plotOf(pn panel) *plot.Plot {
	p := plot.New()
	p.Title.Text, p.Title.TextStyle.Font = pn.op, sans(12)
	p.X.Label.Text, p.X.Label.TextStyle.Font = pn.unit, sans(9)
	p.X.Tick.Marker, p.Y.Tick.Marker = plot.TickerFunc(sizeTicks), plot.TickerFunc(ratioTicks)

	grid := plotter.NewGrid()
	grid.Vertical.Color, grid.Horizontal.Color = color.Gray{228}, color.Gray{228}
	parity := plotter.NewFunction(func(float64) float64 { return 1 })
	parity.Color = color.Gray{60}
	p.Add(grid, parity)
	for i, library := range c.libraries {
		if points := pn.curves[library]; points != nil {
			line, glyph := styleOf(library, i)
			p.Add(&plotter.Line{XYs: points, LineStyle: line}, &plotter.Scatter{XYs: points, GlyphStyle: glyph})
		}
	}

	// The margins also give a single point a range.
	p.X.Min, p.X.Max = p.X.Min/1.25, p.X.Max*1.25
	p.Y.Min, p.Y.Max = min(1, p.Y.Min)/1.15, max(1, p.Y.Max)*1.15
	for _, axis := range []*plot.Axis{&p.X, &p.Y} {
		axis.Scale, axis.Tick.Label.Font, axis.Padding = plot.LogScale{}, sans(9), 0
	}
	return p
}

const mostTicks = 7

// sizeTicks marks powers of two, or the middle of a range that holds none.
func sizeTicks(low, high float64) (ticks []plot.Tick) {
	first, last := max(0, int(math.Ceil(math.Log2(low)))), int(math.Log2(high))
	for log := first; log <= last; log += (last-first)/mostTicks + 1 {
		label := fmt.Sprint(1<<(log%10), []string{"", "k", "M", "G", "T", "P", "E"}[log/10])
		ticks = append(ticks, plot.Tick{Value: math.Exp2(float64(log)), Label: label})
	}
	if middle := math.Sqrt(low * high); ticks == nil {
		return []plot.Tick{{Value: middle, Label: fmt.Sprintf("%.0f", middle)}}
	}
	return ticks
}

// ratioTicks marks round numbers, as finely as there is room for.
func ratioTicks(low, high float64) (ticks []plot.Tick) {
	for _, steps := range [][]float64{{1, 1.2, 1.5, 2, 3, 4, 6, 8}, {1, 1.5, 2, 3, 5, 7}, {1, 2, 5}, {1, 3}, {1}} {
		ticks = nil
		for decade := math.Floor(math.Log10(low)); decade <= math.Log10(high); decade++ {
			for _, step := range steps {
				if value := step * math.Pow(10, decade); low <= value && value <= high {
					ticks = append(ticks, plot.Tick{Value: value, Label: fmt.Sprintf("%.4g×", value)})
				}
			}
		}
		if len(ticks) <= mostTicks {
			break
		}
	}
	return ticks
}
