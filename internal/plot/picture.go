// Package plot draws roots, distances of powers from the integers, and Rauzy
// fractals, as SVG, PNG or PDF.
//
// A picture needs four kinds of mark, and each format has a short writer for
// them. A general plotting library would cost every command milliseconds at the
// start. Pictures are illustrations: their coordinates are float64.
package plot

import (
	"image"
	"image/color"
)

// A point is in units of 1/72 inch from the top left corner.
type point struct{ x, y float64 }

// A Picture is a list of marks. They are drawn kind by kind, in this order.
type Picture struct {
	width, height float64
	title         string
	rasters       []raster
	strokes       []stroke
	dots          []dots
	labels        []label
}

// A raster has pixelsPerUnit pixels in each unit, so that a PNG copies them.
type raster struct {
	corner point
	pixels *image.RGBA
}

const pixelsPerUnit = 1.5

func (r raster) size() (width, height float64) {
	return float64(r.pixels.Rect.Dx()) / pixelsPerUnit, float64(r.pixels.Rect.Dy()) / pixelsPerUnit
}

type stroke struct {
	path   []point
	width  float64
	colour color.RGBA
}

type dots struct {
	centres []point
	radius  float64
	colour  color.RGBA
}

// A label is ASCII text on a baseline through its position.
type label struct {
	text     string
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

const (
	white = 0xffffff
	ink   = 0x222222
	faint = 0xe4e4e4
	grey  = 0x777777
)

// palette starts with the colours of Okabe and Ito, which stay apart under the
// common kinds of colour blindness.
var palette = [...]uint32{0x0072b2, 0xe69f00, 0x009e73, 0xd55e00, 0xcc79a7, 0x56b4e9, 0xf0e442, 0x444444, 0x882255, 0x999933}
