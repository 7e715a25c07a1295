package plot

import (
	"encoding/binary"
	"hash/crc32"
	"image"
	"image/draw"
	"math"
	"slices"

	"golang.org/x/image/font/sfnt"
	"golang.org/x/image/vector"
)

func (p *Picture) png() ([]byte, error) {
	bounds := image.Rect(0, 0, int(math.Round(p.pixels(p.width))), int(math.Round(p.pixels(p.height))))
	c := &canvas{RGBA: blank(bounds), scale: p.pixels(1)}
	if p.raster != nil {
		draw.Draw(c.RGBA, p.raster.Bounds(), p.raster.Image, p.raster.Bounds().Min, draw.Src)
	}
	for _, s := range p.strokes {
		c.paintStroke(s)
	}
	for _, m := range p.markers {
		c.paintMarkers(m)
	}
	for _, l := range p.labels {
		if err := c.paintLabel(l); err != nil {
			return nil, err
		}
	}
	encoded, err := encodePNG(c.RGBA)
	if err != nil {
		return nil, err
	}
	return withResolution(encoded, p.dpi), nil
}

// withResolution adds the chunk pHYs after the header, so that TeX and word
// processors give the picture its size. Package png cannot write it.
func withResolution(encoded []byte, dpi float64) []byte {
	const headerEnd, inchesPerMetre, unitIsMetre = 33, 1 / 0.0254, 1
	perMetre := binary.BigEndian.AppendUint32(nil, uint32(math.Round(dpi*inchesPerMetre)))
	body := slices.Concat([]byte("pHYs"), perMetre, perMetre, []byte{unitIsMetre})
	chunk := append(binary.BigEndian.AppendUint32(nil, uint32(len(body)-len("pHYs"))), body...)
	return slices.Insert(encoded, headerEnd, binary.BigEndian.AppendUint32(chunk, crc32.ChecksumIEEE(body))...)
}

func blank(bounds image.Rectangle) *image.RGBA {
	pixels := image.NewRGBA(bounds)
	draw.Draw(pixels, bounds, image.White, image.Point{}, draw.Src)
	return pixels
}

// A canvas paints marks, with scale pixels to a point.
type canvas struct {
	*image.RGBA
	scale   float64
	outline vector.Rasterizer
}

// begin starts an outline that lies in the hull of some points. It returns its
// pixels, and the map from a point to the coordinates of the outline.
func (c *canvas) begin(hull []point) (image.Rectangle, func(point) (x, y float32)) {
	var box image.Rectangle
	for _, at := range hull {
		x, y := int(math.Floor(at.x*c.scale)), int(math.Floor(at.y*c.scale))
		box = box.Union(image.Rect(x, y, x+1, y+1))
	}
	c.outline.Reset(box.Dx(), box.Dy())
	return box, func(at point) (x, y float32) {
		return float32(at.x*c.scale - float64(box.Min.X)), float32(at.y*c.scale - float64(box.Min.Y))
	}
}

// mask ends an outline, and returns how much of each pixel it covers.
func (c *canvas) mask(box image.Rectangle) *image.Alpha {
	mask := image.NewAlpha(box)
	c.outline.ClosePath()
	c.outline.Draw(mask, box, image.Opaque, image.Point{})
	return mask
}

func (c *canvas) polygon(corners []point) *image.Alpha {
	box, local := c.begin(corners)
	c.outline.MoveTo(local(corners[0]))
	for _, at := range corners[1:] {
		c.outline.LineTo(local(at))
	}
	return c.mask(box)
}

func (c *canvas) fill(mask *image.Alpha, shift image.Point, colour *image.Uniform) {
	draw.DrawMask(c.RGBA, mask.Rect.Add(shift), colour, image.Point{}, mask, mask.Rect.Min, draw.Over)
}

// paintStroke paints each segment as a rectangle that overshoots by half the width.
func (c *canvas) paintStroke(s stroke) {
	for i, b := range s.path[1:] {
		a := s.path[i]
		sin, cos := math.Sincos(math.Atan2(b.y-a.y, b.x-a.x))
		u, v := cos*s.width/2, sin*s.width/2
		corners := []point{{a.x - u - v, a.y - v + u}, {b.x + u - v, b.y + v + u}, {b.x + u + v, b.y + v - u}, {a.x - u + v, a.y - v - u}}
		c.fill(c.polygon(corners), image.Point{}, image.NewUniform(s.colour))
	}
}

// paintMarkers stamps the shape, which is outlined once for each quarter of a pixel.
func (c *canvas) paintMarkers(m markers) {
	const steps = 4
	var stamps [steps][steps]*image.Alpha
	colour := image.NewUniform(m.colour)
	for _, at := range m.centres {
		x, y := int(at.x*c.scale*steps+0.5), int(at.y*c.scale*steps+0.5)
		stamp := &stamps[x%steps][y%steps]
		if *stamp == nil {
			*stamp = c.polygon(m.corners(point{float64(x%steps) / steps / c.scale, float64(y%steps) / steps / c.scale}))
		}
		c.fill(*stamp, image.Pt(x/steps, y/steps), colour)
	}
}

func (c *canvas) paintLabel(l label) error {
	along := -float64(l.anchor) * l.text.width()
	for _, letter := range l.text {
		index, width := letter.glyph(letter.rune)
		segments, err := parsedFonts()[letter.typeface].LoadGlyph(nil, index, emUnits, nil)
		if err != nil {
			return err
		}
		var points []point // three for each segment
		for _, segment := range segments {
			for _, at := range segment.Args {
				x := (along + float64(at.X)/float64(emUnits)*letter.scale()) * l.size
				y := (float64(at.Y)/float64(emUnits)*letter.scale() - letter.rise()) * l.size
				if l.upright {
					x, y = y, -x
				}
				points = append(points, point{l.position.x + x, l.position.y + y})
			}
		}
		c.paintGlyph(segments, points)
		along += width * letter.scale()
	}
	return nil
}

// paintGlyph fills a TrueType outline, whose curves are quadratic.
func (c *canvas) paintGlyph(segments sfnt.Segments, points []point) {
	if len(segments) == 0 {
		return
	}
	box, local := c.begin(points)
	for i, segment := range segments {
		x, y := local(points[3*i])
		switch segment.Op {
		case sfnt.SegmentOpMoveTo:
			c.outline.MoveTo(x, y)
		case sfnt.SegmentOpLineTo:
			c.outline.LineTo(x, y)
		default:
			endX, endY := local(points[3*i+1])
			c.outline.QuadTo(x, y, endX, endY)
		}
	}
	c.fill(c.mask(box), image.Point{}, image.NewUniform(ink))
}
