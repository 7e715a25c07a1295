package plot

import (
	"encoding/base64"
	"fmt"
	"image/color"
	"strings"
)

func escapeXML(words string) string {
	return strings.NewReplacer("&", "&amp;", "<", "&lt;", ">", "&gt;").Replace(words)
}

func (p *Picture) svg() ([]byte, error) {
	out := fmt.Appendf(nil, `<svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink" role="img" width="%.6gpt" height="%.6gpt" viewBox="0 0 %.6[1]g %.6[2]g">
<title>%s</title>
<rect width="100%%" height="100%%" fill="white"/>
`, p.width, p.height, escapeXML(p.description))
	if p.raster != nil {
		encoded, err := encodePNG(p.raster.Image)
		if err != nil {
			return nil, err
		}
		corner, size := p.frame()
		out = fmt.Appendf(out, `<image x="%.3f" y="%.3f" width="%.3f" height="%.3f" xlink:href="data:image/png;base64,`, corner.x, corner.y, size.x, size.y)
		out = append(base64.StdEncoding.AppendEncode(out, encoded), "\"/>\n"...)
	}
	for _, s := range p.strokes {
		out = fmt.Appendf(out, `<polyline fill="none" stroke="%s" stroke-width="%.3g" stroke-linecap="square"`, hex(s.colour), s.width)
		out = appendPoints(out, s.path)
	}
	for _, m := range p.markers {
		out = fmt.Appendf(out, "<g fill=%q>\n", hex(m.colour))
		for _, at := range m.centres {
			if m.shape == disc {
				out = fmt.Appendf(out, `<circle cx="%.2f" cy="%.2f" r="%.2f"/>`+"\n", at.x, at.y, m.radius)
			} else {
				out = appendPoints(append(out, "<polygon"...), m.corners(at))
			}
		}
		out = append(out, "</g>\n"...)
	}
	out = fmt.Appendf(out, `<g font-family="'Liberation Serif', 'Times New Roman', Times, serif" fill="%s">`+"\n", hex(ink))
	for _, l := range p.labels {
		out = appendLabel(out, l)
	}
	return append(out, "</g>\n</svg>\n"...), nil
}

// appendPoints ends an element with its points.
func appendPoints(out []byte, points []point) []byte {
	out = append(out, ` points="`...)
	for _, at := range points {
		out = fmt.Appendf(out, "%.2f,%.2f ", at.x, at.y)
	}
	return append(out[:len(out)-1], "\"/>\n"...)
}

func appendLabel(out []byte, l label) []byte {
	turn := ""
	if l.upright {
		turn = " rotate(-90)"
	}
	out = fmt.Appendf(out, `<text transform="translate(%.2f %.2f)%s" font-size="%.3g" text-anchor="%s" xml:space="preserve">`,
		l.position.x, l.position.y, turn, l.size, map[anchor]string{atStart: "start", atMiddle: "middle", atEnd: "end"}[l.anchor])
	risen := 0.0
	for r := range l.text.runs() {
		attributes := ""
		if r.rise() != risen {
			attributes, risen = fmt.Sprintf(` dy="%.2f"`, (risen-r.rise())*l.size), r.rise()
		}
		if r.level != baseline {
			attributes += fmt.Sprintf(` font-size="%.3g"`, l.size*r.scale())
		}
		if r.typeface == italic {
			attributes += ` font-style="italic"`
		}
		if attributes == "" {
			out = append(out, escapeXML(r.letters)...)
		} else {
			out = fmt.Appendf(out, "<tspan%s>%s</tspan>", attributes, escapeXML(r.letters))
		}
	}
	return append(out, "</text>\n"...)
}

func hex(c color.RGBA) string { return fmt.Sprintf("#%02x%02x%02x", c.R, c.G, c.B) }
