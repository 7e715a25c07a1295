package plot

import (
	"bytes"
	"time"

	"codeberg.org/go-pdf/fpdf"
)

// pdf writes one page, which holds the glyphs that it uses.
func (p *Picture) pdf() ([]byte, error) {
	page := fpdf.NewCustom(&fpdf.InitType{UnitStr: "pt", Size: fpdf.SizeType{Wd: p.width, Ht: p.height}})
	page.SetTitle(p.description, true)
	// A fixed date and order give the same picture the same bytes.
	page.SetCreationDate(time.Unix(0, 0).UTC())
	page.SetModificationDate(time.Unix(0, 0).UTC())
	page.SetCatalogSort(true)
	page.AddPage()
	if p.raster != nil {
		encoded, err := encodePNG(p.raster.Image)
		if err != nil {
			return nil, err
		}
		options := fpdf.ImageOptions{ImageType: "png"}
		corner, size := p.frame()
		page.RegisterImageOptionsReader("raster", options, bytes.NewReader(encoded))
		page.ImageOptions("raster", corner.x, corner.y, size.x, size.y, false, options, 0, "")
	}
	page.SetLineCapStyle("square")
	for _, s := range p.strokes {
		page.SetDrawColor(int(s.colour.R), int(s.colour.G), int(s.colour.B))
		page.SetLineWidth(s.width)
		page.MoveTo(s.path[0].x, s.path[0].y)
		for _, at := range s.path[1:] {
			page.LineTo(at.x, at.y)
		}
		page.DrawPath("D")
	}
	for _, m := range p.markers {
		pdfMarkers(page, m)
	}
	page.SetFillColor(int(ink.R), int(ink.G), int(ink.B))
	for _, l := range p.labels {
		pdfLabel(page, l)
	}
	var out bytes.Buffer
	err := page.Output(&out)
	return out.Bytes(), err
}

func pdfMarkers(page *fpdf.Fpdf, m markers) {
	page.SetFillColor(int(m.colour.R), int(m.colour.G), int(m.colour.B))
	for _, centre := range m.centres {
		if m.shape == disc {
			page.Circle(centre.x, centre.y, m.radius, "F")
			continue
		}
		var outline []fpdf.PointType
		for _, at := range m.corners(centre) {
			outline = append(outline, fpdf.PointType{X: at.x, Y: at.y})
		}
		page.Polygon(outline, "F")
	}
}

func pdfLabel(page *fpdf.Fpdf, l label) {
	if l.upright {
		page.TransformBegin()
		defer page.TransformEnd()
		page.TransformRotate(90, l.position.x, l.position.y)
	}
	start := l.position.x - float64(l.anchor)*l.text.width()*l.size
	for r := range l.text.runs() {
		name := [...]string{"LiberationSerif", "LiberationSerifItalic"}[r.typeface]
		if page.GetFontDesc(name, "").Ascent == 0 {
			// The library writes into the font's data as it cuts out the subset.
			page.AddUTF8FontFromBytes(name, "", bytes.Clone(r.file()))
		}
		page.SetFont(name, "", l.size*r.scale())
		page.Text(start+r.offset*l.size, l.position.y-r.rise()*l.size, r.letters)
	}
}
