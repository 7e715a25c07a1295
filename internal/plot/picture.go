// Package plot draws roots, distances of powers from the integers, and Rauzy
// fractals, as SVG, PNG or PDF.
//
// A chart lays a picture out as a list of marks, for the size in a [Style], and
// each format has a short writer for the marks. Pictures are illustrations: their
// coordinates are float64.
package plot

import (
	"bytes"
	"cmp"
	"context"
	"image"
	"image/color"
	"image/png"
	"math"
)

// A Format is a kind of picture file, by the ending of its name.
type Format string

// The formats.
const (
	SVG Format = "svg"
	PNG Format = "png"
	PDF Format = "pdf"
)

// MediaType returns the name of f on the web.
func (f Format) MediaType() string {
	return map[Format]string{SVG: "image/svg+xml", PNG: "image/png", PDF: "application/pdf"}[f]
}

// A point is in units of 1/72 inch from the top left corner.
type point struct{ x, y float64 }

const pointsPerInch = 72

// A Picture is a list of marks. They are drawn kind by kind, in this order.
type Picture struct {
	width, height float64
	dpi           float64
	description   string
	raster        *raster
	strokes       []stroke
	markers       []markers
	labels        []label
}

// Encode returns the contents of a file that shows p.
func (p *Picture) Encode(ctx context.Context, f Format) ([]byte, error) {
	write := p.svg
	switch f {
	case PNG:
		write = p.png
	case PDF:
		write = p.pdf
	}
	data, err := write()
	return data, cmp.Or(err, ctx.Err())
}

// pixels converts a length to pixels.
func (p *Picture) pixels(length float64) float64 { return length * p.dpi / pointsPerInch }

// A raster has the resolution of its picture, and its bounds are in the pixels of
// the whole picture, so that a PNG copies it.
type raster struct{ image.Image }

// frame returns the top left corner and the size of the raster.
func (p *Picture) frame() (corner, size point) {
	bounds, pixel := p.raster.Bounds(), pointsPerInch/p.dpi
	return point{float64(bounds.Min.X) * pixel, float64(bounds.Min.Y) * pixel},
		point{float64(bounds.Dx()) * pixel, float64(bounds.Dy()) * pixel}
}

func encodePNG(pixels image.Image) ([]byte, error) {
	var encoded bytes.Buffer
	err := png.Encode(&encoded, pixels)
	return encoded.Bytes(), err
}

type stroke struct {
	path   []point
	width  float64
	colour color.RGBA
}

// markers are copies of one shape.
type markers struct {
	centres []point
	shape   shape
	radius  float64
	colour  color.RGBA
}

// A shape is a regular polygon. All have the area of the disc of the same radius.
type shape int

const (
	disc shape = iota
	diamond
	triangle
	square
)

// corners returns the outline of m about a centre.
func (m markers) corners(centre point) []point {
	sides := [...]float64{disc: 32, diamond: 4, triangle: 3, square: 4}[m.shape]
	radius := m.radius * math.Sqrt(2*math.Pi/(sides*math.Sin(2*math.Pi/sides)))
	turn := 0.0
	if m.shape == square {
		turn = 0.5
	}
	corners := make([]point, int(sides))
	for i := range corners {
		sin, cos := math.Sincos(2 * math.Pi * (float64(i) + turn) / sides)
		corners[i] = point{centre.x + radius*sin, centre.y - radius*cos}
	}
	return corners
}

// A label is text on a baseline through its position.
type label struct {
	text     text
	position point
	size     float64
	anchor   anchor
	upright  bool // turned to read upward
}

// An anchor is the share of a label that lies before its position.
type anchor float64

const (
	atStart  anchor = 0
	atMiddle anchor = 0.5
	atEnd    anchor = 1
)

func rgb(hex uint32) color.RGBA {
	return color.RGBA{uint8(hex >> 16), uint8(hex >> 8), uint8(hex), 0xff}
}

// mix returns a with the given share of b.
func mix(a, b color.RGBA, share float64) color.RGBA {
	channel := func(x, y uint8) uint8 { return uint8(float64(x)*(1-share) + float64(y)*share + 0.5) }
	return color.RGBA{channel(a.R, b.R), channel(a.G, b.G), channel(a.B, b.B), 0xff}
}

var (
	white = rgb(0xffffff)
	ink   = rgb(0x000000)
	faint = rgb(0xe4e4e4)
	grey  = rgb(0x777777)
	// These three are from the palette of Okabe and Ito, whose colours stay apart
	// under the common kinds of colour blindness.
	blue, green, vermilion = rgb(0x0072b2), rgb(0x009e73), rgb(0xd55e00)
)
