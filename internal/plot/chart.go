package plot

import (
	"image"
	"image/color"
	"image/draw"
	"math"
	"strconv"
)

// The layout, in units of the picture.
const (
	areaWidth, areaHeight          = 560, 420
	leftMargin, rightMargin        = 76, 24
	topMargin, bottomMargin        = 64, 80
	titleSize, textSize, smallSize = 16, 12, 11
	tickLength, tickSpacing        = 4, 70
	// padding is the share of an axis that is left empty at each end.
	padding = 0.04
	// maxVectorDots is the number of dots beyond which they become pixels.
	maxVectorDots = 20_000
)

// An axis shows the values from low to high.
type axis struct {
	name      string
	low, high float64
	whole     bool // only integers are marked
	decades   bool // a value v stands for 10^v
}

func emptyAxis(name string) axis { return axis{name: name, low: math.Inf(1), high: math.Inf(-1)} }

func (a *axis) include(v float64) { a.low, a.high = min(a.low, v), max(a.high, v) }

func (a *axis) stretch(factor float64) {
	middle, half := (a.low+a.high)/2, (a.high-a.low)/2*factor
	a.low, a.high = middle-half, middle+half
}

// ticks returns round values, about count of them, with their texts.
func (a axis) ticks(count float64) (values []float64, texts []string) {
	rough := (a.high - a.low) / count
	step := math.Pow(10, math.Floor(math.Log10(rough)))
	for _, factor := range []float64{2, 2.5, 2} {
		if step*math.Sqrt(factor) >= rough {
			break
		}
		step *= factor
	}
	if a.whole {
		step = max(step, 1)
	}
	for i := int(math.Ceil(a.low / step)); float64(i)*step <= a.high; i++ {
		value := float64(i) * step
		text := strconv.FormatFloat(value, 'g', 6, 64)
		if a.decades && i == 0 {
			text = "1"
		} else if a.decades {
			text = "1e" + strconv.FormatFloat(value, 'f', 0, 64)
		}
		values, texts = append(values, value), append(texts, text)
	}
	return values, texts
}

// A chart is a picture with two axes.
type chart struct {
	*Picture
	x, y       axis
	areaHeight float64
	legendEnd  point
}

// newChart draws the titles and the axes. With equalScales, the area is made
// taller where the data are, and the axis with room to spare shows more.
func newChart(title, subtitle string, x, y axis, equalScales bool) *chart {
	c := &chart{x: x, y: y, areaHeight: areaHeight}
	if equalScales {
		aspect := (y.high - y.low) / (x.high - x.low)
		c.areaHeight = 2 * math.Round(min(max(aspect*areaWidth, areaHeight), areaWidth)/2)
		if excess := aspect * areaWidth / c.areaHeight; excess > 1 {
			c.x.stretch(excess)
		} else {
			c.y.stretch(1 / excess)
		}
	}
	c.x.stretch(1 + 2*padding)
	c.y.stretch(1 + 2*padding)
	bottom := topMargin + c.areaHeight
	c.Picture = &Picture{width: leftMargin + areaWidth + rightMargin, height: bottom + bottomMargin, title: title}
	c.legendEnd = point{leftMargin, bottom + 64}
	const middle, right = leftMargin + areaWidth/2, leftMargin + areaWidth
	c.labels = []label{
		{shorten(title, titleSize), point{middle, 28}, titleSize, atMiddle, false},
		{shorten(subtitle, textSize), point{middle, 48}, textSize, atMiddle, false},
		{x.name, point{middle, bottom + 38}, textSize, atMiddle, false},
		{y.name, point{20, topMargin + c.areaHeight/2}, textSize, atMiddle, true},
	}
	values, texts := c.x.ticks(areaWidth / tickSpacing)
	for i, value := range values {
		at := c.place(value, 0).x
		c.line(ink, point{at, bottom}, point{at, bottom + tickLength})
		c.labels = append(c.labels, label{texts[i], point{at, bottom + 18}, smallSize, atMiddle, false})
	}
	values, texts = c.y.ticks(c.areaHeight / tickSpacing)
	for i, value := range values {
		at := c.place(0, value).y
		if !equalScales {
			c.line(faint, point{leftMargin, at}, point{right, at})
		}
		c.line(ink, point{leftMargin - tickLength, at}, point{leftMargin, at})
		c.labels = append(c.labels, label{texts[i], point{leftMargin - 8, at + 4}, smallSize, atEnd, false})
	}
	c.line(ink, point{leftMargin, topMargin}, point{right, topMargin}, point{right, bottom}, point{leftMargin, bottom}, point{leftMargin, topMargin})
	return c
}

// shorten cuts text that would be wider than the area.
func shorten(text string, size float64) string {
	const longest = 200 // more characters than fit
	if len(text) <= longest && textWidth(text, size) <= areaWidth {
		return text
	}
	for text = text[:min(len(text), longest)]; textWidth(text+"...", size) > areaWidth; {
		text = text[:len(text)-1]
	}
	return text + "..."
}

// place returns the point that shows the values x and y.
func (c *chart) place(x, y float64) point {
	return point{
		leftMargin + areaWidth*(x-c.x.low)/(c.x.high-c.x.low),
		topMargin + c.areaHeight*(c.y.high-y)/(c.y.high-c.y.low),
	}
}

func (c *chart) line(colour uint32, path ...point) {
	c.strokes = append(c.strokes, stroke{path, 1, rgb(colour)})
}

// area returns the pixels behind the marks, which are white at first.
func (c *chart) area() *image.RGBA {
	if len(c.rasters) == 0 {
		c.rasters = []raster{{point{leftMargin, topMargin}, blank(areaWidth, c.areaHeight)}}
	}
	return c.rasters[0].pixels
}

func blank(width, height float64) *image.RGBA {
	pixels := image.NewRGBA(image.Rect(0, 0, int(width*pixelsPerUnit), int(height*pixelsPerUnit)))
	draw.Draw(pixels, pixels.Rect, image.NewUniform(rgb(white)), image.Point{}, draw.Src)
	return pixels
}

// scatter draws dots of a size that suits the total number in the chart.
func (c *chart) scatter(centres []point, total int, colour color.RGBA) {
	radius := min(max(70/math.Sqrt(float64(total)), 0.5), 3.5)
	if total <= maxVectorDots {
		c.dots = append(c.dots, dots{centres, radius, colour})
		return
	}
	for _, centre := range centres {
		at := point{centre.x - leftMargin, centre.y - topMargin}
		paintSegment(c.area(), at, at, radius, colour)
	}
}

// explain adds an entry to the legend, which is a row below the chart.
func (c *chart) explain(text string, colour color.RGBA) {
	const radius, gap = 5, 14
	at := c.legendEnd
	c.dots = append(c.dots, dots{[]point{{at.x + radius, at.y - 4}}, radius, colour})
	c.labels = append(c.labels, label{text, point{at.x + gap, at.y}, textSize, atStart, false})
	c.legendEnd.x += 2*gap + textWidth(text, textSize)
}
