package plot

import (
	"context"
	"image"
	"image/color"
	"math"

	"github.com/pisot/pisot/job"
)

// subtileColours are light enough for black text, and neighbours in the list differ
// in lightness too.
var subtileColours = [...]uint32{0x5b9bd0, 0xf6d27a, 0x58b894, 0xec9a72, 0xd9b3d4, 0xb5dff5, 0xc3d66b, 0xb0b0b0, 0xd97c8c, 0xa99be0}

const (
	// A pixel that expects six samples gets none once in 400 times, and fillHoles
	// mends that. Of a solid only the surface shows, so it needs more.
	planeSamples, solidSamples = 6, 16
	// leastSamples serves small pictures, and sampleBatch is the number of samples
	// between looks at the context.
	leastSamples, sampleBatch = 1 << 21, 1 << 18
	// shades is the number of tones of each colour in the palette of a tile.
	shades = 24
)

// A mosaic holds for each pixel a colour's index plus 1, or 0 outside the tile.
type mosaic struct {
	width, height int
	colours       []uint8
	depths        []float32 // of the nearest point, in a solid
}

func (c *chart) paintTile(ctx context.Context, t tile, depths axis) error {
	bounds, err := c.area(ctx)
	if err != nil {
		return err
	}
	m := mosaic{width: bounds.Dx(), height: bounds.Dy(), colours: make([]uint8, bounds.Dx()*bounds.Dy())}
	if t.depth != 0 {
		m.depths = make([]float32, len(m.colours))
	}
	if err := m.sample(ctx, t, c.x, c.y); err != nil {
		return err
	}
	if t.degree == 2 {
		m.widenRows(min(t.subtiles, len(subtileColours)))
	} else {
		m.fillHoles()
	}
	clearance := m.clearances()
	pixels := image.NewPaletted(bounds, tilePalette())
	outline := uint16(chamferStraight * max(1, math.Round(c.pixels(0.03*c.sheet.em))))
	for i, colour := range m.colours {
		shade := shades * 3 / 4 // the colour itself
		if m.depths != nil {
			shade = int(min(max((float64(m.depths[i])-depths.low)/depths.span(), 0), 1) * (shades - 1))
		} else if colour > 0 && clearance[i] <= outline && m.bordersBody(i, clearance, outline) {
			shade = 0
		}
		if colour > 0 {
			pixels.Pix[i] = uint8(1 + int(colour-1)*shades + shade)
		}
	}
	c.raster = &raster{pixels}
	if t.subtiles <= len(subtileColours) {
		c.nameSubtiles(t, m, clearance)
	}
	return ctx.Err()
}

// tilePalette is white, and then each colour from dark to light.
func tilePalette() color.Palette {
	palette := color.Palette{white}
	for _, colour := range subtileColours {
		for shade := range shades {
			light := float64(shade) / shades
			palette = append(palette, mix(mix(ink, rgb(colour), min(0.4+0.8*light, 1)), white, 2*max(light-0.75, 0)))
		}
	}
	return palette
}

// sample gives each pixel the colour of the nearest point on it. The subtiles of a
// line may overlap, so each of their colours is kept in a row of its own.
func (m mosaic) sample(ctx context.Context, t tile, x, y axis) error {
	total := planeSamples * len(m.colours)
	if m.depths != nil {
		total = solidSamples * len(m.colours)
	} else if t.degree == 2 {
		total = 0
	}
	total = max(total, leastSamples)
	across, down := float64(m.width)/x.span(), float64(m.height)/y.span()
	w := t.walker()
	for done := range total {
		if done%sampleBatch == 0 {
			if err := ctx.Err(); err != nil {
				return err
			}
			job.Report(ctx, job.Progress{Stage: "points of the tile", Done: int64(done), Total: int64(total)})
		}
		w.advance()
		colour := w.subtile % len(subtileColours)
		column, row := int((w.at.x-x.low)*across), int((y.high-w.at.y)*down)
		if t.degree == 2 {
			row = colour
		}
		if column < 0 || column >= m.width || row < 0 || row >= m.height {
			continue
		}
		i := row*m.width + column
		if m.depths == nil {
			m.colours[i] = uint8(colour + 1)
		} else if depth := float32(real(w.at.depth)); m.colours[i] == 0 || depth > m.depths[i] {
			m.colours[i], m.depths[i] = uint8(colour+1), depth
		}
	}
	return nil
}

// widenRows turns the first rows into bars that share the height.
func (m mosaic) widenRows(count int) {
	rows := append([]uint8(nil), m.colours[:min(count, m.height)*m.width]...)
	clear(m.colours)
	for y := range m.height {
		bar, within := math.Modf((float64(y) + 0.5) / float64(m.height) * float64(len(rows)/m.width))
		if within > 0.2 && within < 0.8 {
			copy(m.colours[y*m.width:][:m.width], rows[int(bar)*m.width:])
		}
	}
}

// fillHoles colours the pixels that chance left out: those with three neighbours
// of one colour. In a solid it also covers those that show a point far behind.
func (m mosaic) fillHoles() {
	for i := m.width + 1; i < len(m.colours)-m.width-1; i++ {
		if m.colours[i] != 0 && m.depths == nil {
			continue
		}
		around := [...]int{i - 1, i + 1, i - m.width, i + m.width}
		for _, j := range around[:2] {
			alike, from := 0, j
			for _, k := range around {
				if m.colours[k] == m.colours[j] && (m.colours[i] == 0 || m.depths[k] > m.depths[i]) {
					if alike++; m.depths != nil && m.depths[k] < m.depths[from] {
						from = k
					}
				}
			}
			if alike >= 3 && m.colours[j] != 0 {
				if m.colours[i] = m.colours[j]; m.depths != nil {
					m.depths[i] = max(m.depths[from], m.depths[i])
				}
				break
			}
		}
	}
}

// Steps of these lengths measure a distance in pixels to within 6%.
const chamferStraight, chamferDiagonal = 3, 4

// clearances returns how far each pixel is from one of another colour, in steps.
func (m mosaic) clearances() []uint16 {
	clearance := make([]uint16, len(m.colours))
	inner := len(m.colours) - 2*(m.width+1)
	for _, sign := range []int{1, -1} { // a sweep down, and one up
		for n := range max(inner, 0) {
			i, least := m.width+1+n, math.MaxUint16
			if sign < 0 {
				i = m.width + inner - n
				least = int(clearance[i])
			}
			if m.colours[i] == 0 {
				continue
			}
			for _, step := range [...][2]int{{1, chamferStraight}, {m.width, chamferStraight}, {m.width - 1, chamferDiagonal}, {m.width + 1, chamferDiagonal}} {
				if j := i - sign*step[0]; m.colours[j] == m.colours[i] {
					least = min(least, int(clearance[j])+step[1])
				} else {
					least = min(least, step[1])
				}
			}
			clearance[i] = uint16(least)
		}
	}
	return clearance
}

// bordersBody tells whether a pixel near i is blank or lies deeper than the outline.
// Where subtiles interlace more finely than that, outlines would blacken them.
func (m mosaic) bordersBody(i int, clearance []uint16, outline uint16) bool {
	reach := int(outline)/chamferStraight + 1
	for _, step := range [...]int{1, m.width - 1, m.width, m.width + 1} {
		for _, j := range [...]int{i - reach*step, i + reach*step} {
			if j < 0 || j >= len(clearance) || m.colours[j] == 0 || clearance[j] > 2*outline {
				return true
			}
		}
	}
	return false
}

// nameSubtiles writes each name where its subtile is widest, if it fits there.
func (c *chart) nameSubtiles(t tile, m mosaic, clearance []uint16) {
	widest := make([]int, t.subtiles)
	for i, colour := range m.colours {
		if colour > 0 && clearance[i] > clearance[widest[colour-1]] {
			widest[colour-1] = i
		}
	}
	corner, _ := c.frame()
	size, pixel := titleSize*c.sheet.em, 1/c.pixels(1)
	for subtile, i := range widest {
		name := t.name(subtile)
		if float64(clearance[i])/chamferStraight*pixel > 0.3*size*max(name.width(), 1) {
			at := point{corner.x + float64(i%m.width)*pixel, corner.y + float64(i/m.width)*pixel + 0.28*size}
			c.labels = append(c.labels, label{name, at, size, atMiddle, false})
		}
	}
}
