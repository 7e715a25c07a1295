package plot

import (
	"image"
	"image/color"
	"image/draw"
	"image/png"
	"io"
	"math"

	"golang.org/x/image/font"
	"golang.org/x/image/math/fixed"
)

func (p *Picture) writePNG(w io.Writer) error {
	canvas := blank(p.width, p.height)
	for _, r := range p.rasters {
		corner := image.Pt(int(r.corner.x*pixelsPerUnit), int(r.corner.y*pixelsPerUnit))
		draw.Draw(canvas, r.pixels.Rect.Add(corner), r.pixels, image.Point{}, draw.Src)
	}
	for _, s := range p.strokes {
		for i := 1; i < len(s.path); i++ {
			paintSegment(canvas, s.path[i-1], s.path[i], s.width/2, s.colour)
		}
	}
	for _, d := range p.dots {
		for _, centre := range d.centres {
			paintSegment(canvas, centre, centre, d.radius, d.colour)
		}
	}
	for _, l := range p.labels {
		paintLabel(canvas, l)
	}
	return png.Encode(w, canvas)
}

// paintSegment colours what lies within radius of the segment from a to b, with
// an edge that fades over one pixel.
func paintSegment(canvas *image.RGBA, a, b point, radius float64, colour color.RGBA) {
	a, b = point{a.x * pixelsPerUnit, a.y * pixelsPerUnit}, point{b.x * pixelsPerUnit, b.y * pixelsPerUnit}
	reach := radius*pixelsPerUnit + 0.5
	dx, dy := b.x-a.x, b.y-a.y
	for y := int(min(a.y, b.y) - reach); y <= int(max(a.y, b.y)+reach); y++ {
		for x := int(min(a.x, b.x) - reach); x <= int(max(a.x, b.x)+reach); x++ {
			u, v, along := float64(x)+0.5-a.x, float64(y)+0.5-a.y, 0.0
			if a != b {
				along = min(max((u*dx+v*dy)/(dx*dx+dy*dy), 0), 1)
			}
			if cover := reach - math.Hypot(u-along*dx, v-along*dy); cover > 0 {
				canvas.SetRGBA(x, y, mix(canvas.RGBAAt(x, y), colour, min(cover, 1)))
			}
		}
	}
}

// mix returns a with the given share of b.
func mix(a, b color.RGBA, share float64) color.RGBA {
	channel := func(x, y uint8) uint8 { return uint8(float64(x)*(1-share) + float64(y)*share + 0.5) }
	return color.RGBA{channel(a.R, b.R), channel(a.G, b.G), channel(a.B, b.B), 0xff}
}

// paintLabel draws the text about the origin of a mask, and copies that.
func paintLabel(canvas *image.RGBA, l label) {
	size := l.size * pixelsPerUnit
	width := textWidth(l.text, size)
	start := -int(width * float64(l.anchor))
	mask := image.NewAlpha(image.Rect(start-1, -int(size)-1, start+int(width)+2, int(size)/2))
	drawer := font.Drawer{Dst: mask, Src: image.Opaque, Face: face(size), Dot: fixed.P(start, 0)}
	drawer.DrawString(l.text)
	origin := image.Pt(int(l.position.x*pixelsPerUnit), int(l.position.y*pixelsPerUnit))
	for y := mask.Rect.Min.Y; y < mask.Rect.Max.Y; y++ {
		for x := mask.Rect.Min.X; x < mask.Rect.Max.X; x++ {
			at := origin.Add(image.Pt(x, y))
			if l.upright {
				at = origin.Add(image.Pt(y, -x))
			}
			canvas.SetRGBA(at.X, at.Y, mix(canvas.RGBAAt(at.X, at.Y), rgb(ink), float64(mask.AlphaAt(x, y).A)/0xff))
		}
	}
}
