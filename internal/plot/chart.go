package plot

import (
	"context"
	"image"
	"image/color"
	"math"

	"github.com/pisot/pisot/internal/base/fault"
)

// The layout, in ems.
const (
	edge, lineHeight     = 0.6, 1.45
	titleSize, tickSize  = 1.1, 0.9
	tickLength           = 0.35
	lineWidth            = 0.06
	legendIndent, gutter = 1.1, 1.3
)

const (
	// padding is the share of an axis that is left empty at each end.
	padding = 0.04
	// maxVectorMarkers is the number of markers beyond which they become pixels.
	maxVectorMarkers = 20_000
)

// A plan is what a chart shows besides its data.
type plan struct {
	title, subtitle text
	x, y            axis
	equalScales     bool
	aspect          float64 // height over width of the area, where the scales are free
	legend          []entry
}

// An entry of a legend has a marker unless its colour is zero.
type entry struct {
	text   text
	shape  shape
	colour color.RGBA
}

// A chart is a picture with two axes around an area.
type chart struct {
	*Picture
	sheet                    sheet
	x, y                     axis
	left, right, top, bottom float64
}

// newChart draws the titles, the axes and the legend.
func newChart(p plan, style Style) (*chart, error) {
	s := style.sheet()
	c := &chart{Picture: &Picture{width: s.width, dpi: s.dpi, description: p.title.String()}, sheet: s}
	if err := c.head(p, style.Title); err != nil {
		return nil, err
	}
	// The left margin holds the ticks' texts, which depend a little on the margin.
	var legend [][]entry
	for widest, pass := 1.0, 0; pass < 2; pass++ {
		c.left = s.em * (edge + lineHeight + widest*tickSize + 2*tickLength)
		c.right = s.width - s.em*(edge+1)
		legend = flow(p.legend, s.width/s.em-2*edge)
		c.arrange(p, s.em*(tickLength+lineHeight*float64(2+len(legend))+edge))
		if min(c.right-c.left, c.bottom-c.top) < 2*s.em {
			return nil, fault.Input("the picture is too small to hold its text at a legible size")
		}
		for _, t := range c.yTicks() {
			widest = max(widest, t.text.width())
		}
	}
	c.drawAxes(!p.equalScales && !p.y.unmarked)
	for i, row := range legend {
		c.drawLegend(row, c.bottom+s.em*(tickLength+lineHeight*(float64(i)+2.85)))
	}
	return c, nil
}

// head draws the titles, and sets the top of the area.
func (c *chart) head(p plan, title *string) error {
	em, room := c.sheet.em, c.width/c.sheet.em-2*edge
	lines := []text{p.title.elide(room / titleSize)}
	if title != nil {
		own, err := userText(*title)
		if err != nil {
			return err
		}
		lines, p.subtitle = own.wrap(room/titleSize), nil
		if len(own) > 0 {
			c.description = own.String()
		}
	} else {
		c.description = p.title.elide(4 * room).String()
	}
	c.top = edge * em
	add := func(line text, size float64) {
		c.top += lineHeight * size
		c.labels = append(c.labels, label{line, point{c.width / 2, c.top - 0.4*size}, size, atMiddle, false})
	}
	for _, line := range lines {
		add(line, titleSize*em)
	}
	if len(p.subtitle) > 0 {
		add(p.subtitle.elide(room), em)
	}
	c.top += 0.3 * em
	return nil
}

// arrange sets the bottom of the area, the height and the axes. With equal scales,
// the axis that has room to spare shows more.
func (c *chart) arrange(p plan, below float64) {
	c.x, c.y = p.x, p.y
	across, aspect := c.right-c.left, p.aspect
	if p.equalScales {
		aspect = p.y.span() / p.x.span()
	}
	if c.height = c.sheet.height; c.height == 0 {
		const flattest, tallest = 0.3, 0.9
		c.height = math.Ceil(c.top + across*min(max(aspect, flattest), tallest) + below)
	}
	c.bottom = c.height - below
	if excess := aspect * across / (c.bottom - c.top); p.equalScales && excess > 1 {
		c.x.stretch(excess)
	} else if p.equalScales {
		c.y.stretch(1 / excess)
	}
	c.x.stretch(1 + 2*padding)
	c.y.stretch(1 + 2*padding)
}

func (c *chart) yTicks() []tick {
	const spacing = 4
	return c.y.ticks((c.bottom - c.top) / (spacing * c.sheet.em))
}

// xTicks leaves room between the texts, however long they are.
func (c *chart) xTicks() []tick {
	room := (c.right - c.left) / c.sheet.em
	for spacing := 4.5; ; spacing *= 1.3 {
		ticks, widest := c.x.ticks(room/spacing), 0.0
		for _, t := range ticks {
			widest = max(widest, t.text.width())
		}
		if len(ticks) < 2 || spacing > room || (ticks[1].value-ticks[0].value)/c.x.span()*room > widest+1 {
			return ticks
		}
	}
}

func (c *chart) drawAxes(grid bool) {
	em := c.sheet.em
	for _, t := range c.xTicks() {
		c.drawTickBelow(c.place(t.value, 0).x, t.text)
	}
	for _, t := range c.yTicks() {
		at := c.place(0, t.value).y
		if grid {
			c.line(faint, point{c.left, at}, point{c.right, at})
		}
		c.line(ink, point{c.left - tickLength*em, at}, point{c.left, at})
		c.labels = append(c.labels, label{t.text, point{c.left - 2*tickLength*em, at + 0.3*em}, tickSize * em, atEnd, false})
	}
	c.line(ink, point{c.left, c.top}, point{c.right, c.top}, point{c.right, c.bottom}, point{c.left, c.bottom}, point{c.left, c.top})
	c.labels = append(c.labels,
		label{c.x.name, point{(c.left + c.right) / 2, c.bottom + em*(tickLength+1.7*lineHeight)}, em, atMiddle, false},
		label{c.y.name, point{em * (edge + 0.8), (c.top + c.bottom) / 2}, em, atMiddle, true})
}

func (c *chart) drawTickBelow(at float64, t text) {
	em := c.sheet.em
	c.line(ink, point{at, c.bottom}, point{at, c.bottom + tickLength*em})
	half := t.width() * tickSize * em / 2
	c.labels = append(c.labels, label{t, point{min(at, c.width-half-em/4), c.bottom + em*(tickLength+1.1)}, tickSize * em, atMiddle, false})
}

func (e entry) width() float64 {
	if e.colour == (color.RGBA{}) {
		return e.text.width()
	}
	return legendIndent + e.text.width()
}

// flow breaks a legend into rows of at most room ems.
func flow(legend []entry, room float64) (rows [][]entry) {
	used := math.Inf(1)
	for _, e := range legend {
		e.text = e.text.elide(room - legendIndent)
		if used += gutter + e.width(); used > room {
			rows, used = append(rows, nil), e.width()
		}
		rows[len(rows)-1] = append(rows[len(rows)-1], e)
	}
	return rows
}

// drawLegend centres a row under the area, as far as the picture has room.
func (c *chart) drawLegend(row []entry, y float64) {
	em, width := c.sheet.em, -gutter
	for _, e := range row {
		width += gutter + e.width()
	}
	x := min((c.left+c.right-width*em)/2, c.width-(edge+width)*em)
	for _, e := range row {
		if e.colour != (color.RGBA{}) {
			c.markers = append(c.markers, markers{[]point{{x + 0.4*em, y - 0.3*em}}, e.shape, 0.3 * em, e.colour})
		}
		x += e.width() * em
		c.labels = append(c.labels, label{e.text, point{x, y}, em, atEnd, false})
		x += gutter * em
	}
}

// place returns the point that shows the values x and y.
func (c *chart) place(x, y float64) point {
	return point{
		c.left + (c.right-c.left)*(x-c.x.low)/c.x.span(),
		c.top + (c.bottom-c.top)*(c.y.high-y)/c.y.span(),
	}
}

func (c *chart) line(colour color.RGBA, path ...point) {
	c.strokes = append(c.strokes, stroke{path, lineWidth * c.sheet.em, colour})
}

// area returns the pixels that lie within the axes, if the memory limit allows them.
func (c *chart) area(ctx context.Context) (image.Rectangle, error) {
	at := func(length float64) int { return int(math.Round(c.pixels(length))) }
	bounds := image.Rect(at(c.left), at(c.top), at(c.right), at(c.bottom))
	if bounds.Empty() {
		return bounds, fault.Input("at this resolution the picture has no pixels")
	}
	return bounds, c.sheet.reserve(ctx)
}

// scatter draws markers of a size that suits the total number in the chart.
func (c *chart) scatter(ctx context.Context, m markers, total int) error {
	m.radius = min(max((c.right-c.left)/8/math.Sqrt(float64(total)), 0.035*c.sheet.em), 0.28*c.sheet.em)
	if total <= maxVectorMarkers {
		c.markers = append(c.markers, m)
		return nil
	}
	bounds, err := c.area(ctx)
	if err != nil {
		return err
	}
	if c.raster == nil {
		c.raster = &raster{blank(bounds)}
	}
	(&canvas{RGBA: c.raster.Image.(*image.RGBA), scale: c.pixels(1)}).paintMarkers(m)
	return ctx.Err()
}
