package plot

import (
	"bytes"
	"compress/zlib"
	"fmt"
	"image/color"
	"io"
	"slices"
	"strings"
)

// The PDF has one page. Its objects are the catalogue (1), the list of pages
// (2), the page (3), the font (4), the marks (5) and then the rasters.
const firstRasterObject = 6

func (p *Picture) writePDF(w io.Writer) error {
	var names string
	for i := range p.rasters {
		names += fmt.Sprintf("/R%d %d 0 R ", i, firstRasterObject+i)
	}
	objects := []string{
		"<< /Type /Catalog /Pages 2 0 R >>",
		"<< /Type /Pages /Kids [3 0 R] /Count 1 >>",
		fmt.Sprintf("<< /Type /Page /Parent 2 0 R /MediaBox [0 0 %g %g] /Contents 5 0 R "+
			"/Resources << /Font << /F 4 0 R >> /XObject << %s>> >> >>", p.width, p.height, names),
		"<< /Type /Font /Subtype /Type1 /BaseFont /Helvetica /Encoding /WinAnsiEncoding >>",
		pdfStream("", p.pdfMarks()),
	}
	for _, r := range p.rasters {
		var samples []byte
		for pixel := range slices.Chunk(r.pixels.Pix, 4) {
			samples = append(samples, pixel[:3]...)
		}
		objects = append(objects, pdfStream(fmt.Sprintf("/Type /XObject /Subtype /Image /Width %d /Height %d "+
			"/ColorSpace /DeviceRGB /BitsPerComponent 8", r.pixels.Rect.Dx(), r.pixels.Rect.Dy()), samples))
	}
	out := []byte("%PDF-1.4\n%\xe2\xe3\xcf\xd3\n")
	index := fmt.Appendf(nil, "xref\n0 %d\n0000000000 65535 f \n", len(objects)+1)
	for i, object := range objects {
		index = fmt.Appendf(index, "%010d 00000 n \n", len(out))
		out = fmt.Appendf(out, "%d 0 obj\n%s\nendobj\n", i+1, object)
	}
	_, err := w.Write(fmt.Appendf(out, "%strailer\n<< /Size %d /Root 1 0 R >>\nstartxref\n%d\n%%%%EOF\n", index, len(objects)+1, len(out)))
	return err
}

func pdfStream(attributes string, data []byte) string {
	var packed bytes.Buffer
	packer := zlib.NewWriter(&packed)
	_, _ = packer.Write(data) // a buffer takes everything
	_ = packer.Close()
	return fmt.Sprintf("<< %s /Filter /FlateDecode /Length %d >>\nstream\n%s\nendstream", attributes, packed.Len(), &packed)
}

// pdfMarks turns the page so that y runs down, and so turns rasters and text back.
// A dot is a line of no length with round ends.
func (p *Picture) pdfMarks() []byte {
	out := fmt.Appendf(nil, "1 0 0 -1 0 %g cm 1 J 1 j\n", p.height)
	for i, r := range p.rasters {
		width, height := r.size()
		out = fmt.Appendf(out, "q %g 0 0 %g %g %g cm /R%d Do Q\n", width, -height, r.corner.x, r.corner.y+height, i)
	}
	for _, s := range p.strokes {
		out = fmt.Appendf(out, "%s RG %g w %.2f %.2f m\n", pdfColour(s.colour), s.width, s.path[0].x, s.path[0].y)
		for _, at := range s.path[1:] {
			out = fmt.Appendf(out, "%.2f %.2f l\n", at.x, at.y)
		}
		out = append(out, "S\n"...)
	}
	for _, d := range p.dots {
		out = fmt.Appendf(out, "%s RG %.2f w\n", pdfColour(d.colour), 2*d.radius)
		for _, at := range d.centres {
			out = fmt.Appendf(out, "%.2f %.2f m %.2[1]f %.2[2]f l S\n", at.x, at.y)
		}
	}
	escape := strings.NewReplacer(`\`, `\\`, "(", `\(`, ")", `\)`).Replace
	out = fmt.Appendf(out, "%s rg\n", pdfColour(rgb(ink)))
	for _, l := range p.labels {
		turn := "1 0 0 -1"
		if l.upright {
			turn = "0 -1 -1 0"
		}
		out = fmt.Appendf(out, "BT /F %g Tf %s %.2f %.2f Tm %.2f 0 Td (%s) Tj ET\n",
			l.size, turn, l.position.x, l.position.y, -float64(l.anchor)*textWidth(l.text, l.size), escape(l.text))
	}
	return out
}

func pdfColour(c color.RGBA) string {
	return fmt.Sprintf("%.3f %.3f %.3f", float64(c.R)/0xff, float64(c.G)/0xff, float64(c.B)/0xff)
}
