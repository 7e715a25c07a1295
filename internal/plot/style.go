package plot

import (
	"context"
	"math"
	"strconv"
	"strings"

	"github.com/pisot/pisot/internal/base/fault"
)

// Style is what a user may say about any picture. The zero value is the default.
type Style struct {
	Size   Size
	DPI    int     // pixels to the inch; 0 to suit the size
	Title  *string // in place of the picture's own; mathematics stands between $ signs
	Format Format  // decides whether the whole picture takes pixels
}

// Size is the extent of a picture. A height of 0 is chosen to suit the contents.
type Size struct {
	width, height float64 // in points, or else in pixels
	inPixels      bool
}

const (
	defaultWidth = 6 * pointsPerInch
	printDPI     = 300
	screenDPI    = 96
	// A side of a PDF page is at most 200 inches. Below 3 cm, axes leave no room.
	shortestSide, longestSide = 3 / 2.54 * pointsPerInch, 200 * pointsPerInch
	// Journals ask for text of 7 or 8 points, and a letter needs about 9 pixels.
	leastTextPoints, leastTextPixels = 8, 9
)

// units gives the points in each unit of length, and 0 for pixels.
var units = map[string]float64{"in": pointsPerInch, "cm": pointsPerInch / 2.54, "mm": pointsPerInch / 25.4, "pt": 1, "px": 0, "": 0}

// ParseSize reads a width, or a width and a height: 8cm, 3.5x2.5in, 90mm x 2in or
// 1200x900, which is in pixels.
func ParseSize(text string) (Size, error) {
	malformed := fault.Input("write a width, or a width and a height, such as 8cm, 5x4in or 1200x900 (the units are cm, mm, in, pt and px)")
	// The x of px would part the sides.
	sides := strings.Split(strings.NewReplacer("px", "#", "×", "x").Replace(strings.ToLower(text)), "x")
	if len(sides) > 2 {
		return Size{}, malformed
	}
	var lengths [2]float64
	var size Size
	lastUnit := ""
	for i := len(sides) - 1; i >= 0; i-- {
		side := strings.ReplaceAll(strings.TrimSpace(sides[i]), "#", "px")
		number := strings.TrimRight(side, "cimnptx")
		if unit := side[len(number):]; unit != "" {
			lastUnit = unit
		}
		points, known := units[lastUnit]
		length, err := strconv.ParseFloat(strings.TrimSpace(number), 64)
		if !known || err != nil || !(length > 0) || math.IsInf(length, 0) || i < len(sides)-1 && size.inPixels != (points == 0) {
			return Size{}, malformed
		}
		if size.inPixels = points == 0; size.inPixels {
			lengths[i] = math.Ceil(length)
		} else {
			lengths[i] = length * points
		}
	}
	size.width, size.height = lengths[0], lengths[1]
	return size, nil
}

// A sheet is a style in numbers.
type sheet struct {
	width, height float64 // in points; the height may be 0
	dpi           float64
	em            float64 // the size of text, and the unit of the layout
}

func (s Style) sheet() sheet {
	p := sheet{width: s.Size.width, height: s.Size.height, dpi: float64(s.DPI)}
	if p.dpi == 0 {
		p.dpi = printDPI
		if s.Size.inPixels {
			p.dpi = max(screenDPI, math.Round(p.width*pointsPerInch/defaultWidth))
		}
	}
	if s.Size.inPixels {
		p.width, p.height = p.width*pointsPerInch/p.dpi, p.height*pointsPerInch/p.dpi
	} else if p.width == 0 {
		p.width = defaultWidth
	}
	const emsAcross, emsDown = 40, 28
	if p.em = p.width / emsAcross; p.height > 0 {
		p.em = min(p.em, p.height/emsDown)
	}
	if p.em = max(p.em, leastTextPoints); s.Format == PNG {
		p.em = max(p.em, leastTextPixels*pointsPerInch/p.dpi)
	}
	return p
}

// Check refuses a style that no picture can have, before any work is done.
func (s Style) Check(ctx context.Context) error {
	p := s.sheet()
	if s.Format == PNG {
		if err := p.reserve(ctx); err != nil {
			return err
		}
	}
	for _, side := range []float64{p.width, p.height} {
		switch {
		case side > longestSide:
			return fault.Input("a side of the picture is longer than 200 inches")
		case side > 0 && side < shortestSide*(1-1e-9):
			return fault.Input("a side of the picture is shorter than 3 cm, which at this resolution is %.0f pixels; a size with no unit is in pixels", math.Ceil(shortestSide*p.dpi/pointsPerInch))
		}
	}
	if s.Title != nil {
		_, err := userText(*s.Title)
		return err
	}
	return nil
}

// reserve refuses pixels that would pass the memory limit.
func (p sheet) reserve(ctx context.Context) error {
	// Four for the canvas, four for a raster, as much for depths, and the file.
	const bytesPerPixel = 16
	height := p.height
	if height == 0 {
		height = p.width
	}
	scale := p.dpi / pointsPerInch
	return fault.Reserve(ctx, bytesPerPixel*p.width*height*scale*scale, "a picture of this size and resolution")
}
