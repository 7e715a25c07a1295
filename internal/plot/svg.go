package plot

import (
	"bytes"
	"encoding/base64"
	"fmt"
	"image/color"
	"image/png"
	"io"
	"strings"
)

func (p *Picture) writeSVG(w io.Writer) error {
	escape := strings.NewReplacer("&", "&amp;", "<", "&lt;", ">", "&gt;").Replace
	out := fmt.Appendf(nil, `<svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink" width="%gpt" height="%gpt" viewBox="0 0 %[1]g %[2]g">
<title>%s</title>
<rect width="100%%" height="100%%" fill="white"/>
`, p.width, p.height, escape(p.title))
	for _, r := range p.rasters {
		var encoded bytes.Buffer
		if err := png.Encode(&encoded, r.pixels); err != nil {
			return err
		}
		width, height := r.size()
		out = fmt.Appendf(out, `<image x="%g" y="%g" width="%g" height="%g" xlink:href="data:image/png;base64,%s"/>`+"\n",
			r.corner.x, r.corner.y, width, height, base64.StdEncoding.EncodeToString(encoded.Bytes()))
	}
	for _, s := range p.strokes {
		out = fmt.Appendf(out, `<polyline fill="none" stroke="%s" stroke-width="%g" stroke-linecap="round" points="`, hex(s.colour), s.width)
		for _, at := range s.path {
			out = fmt.Appendf(out, "%.2f,%.2f ", at.x, at.y)
		}
		out = append(out, "\"/>\n"...)
	}
	for _, d := range p.dots {
		out = fmt.Appendf(out, "<g fill=%q>\n", hex(d.colour))
		for _, at := range d.centres {
			out = fmt.Appendf(out, `<circle cx="%.2f" cy="%.2f" r="%.2f"/>`+"\n", at.x, at.y, d.radius)
		}
		out = append(out, "</g>\n"...)
	}
	out = fmt.Appendf(out, `<g font-family="Helvetica, Arial, 'Liberation Sans', sans-serif" fill="%s">`+"\n", hex(rgb(ink)))
	anchors := map[anchor]string{atStart: "start", atMiddle: "middle", atEnd: "end"}
	for _, l := range p.labels {
		turn := ""
		if l.upright {
			turn = " rotate(-90)"
		}
		out = fmt.Appendf(out, `<text transform="translate(%.2f %.2f)%s" font-size="%g" text-anchor="%s">%s</text>`+"\n",
			l.position.x, l.position.y, turn, l.size, anchors[l.anchor], escape(l.text))
	}
	_, err := w.Write(append(out, "</g>\n</svg>\n"...))
	return err
}

func hex(c color.RGBA) string { return fmt.Sprintf("#%02x%02x%02x", c.R, c.G, c.B) }
