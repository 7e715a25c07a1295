package plot

import (
	"bytes"
	"encoding/xml"
	"image"
	"image/png"
	"math"
	"os/exec"
	"slices"
	"strings"
	"testing"

	"github.com/pisot/pisot/internal/tooling/reference"
)

func encoded(t *testing.T, p *Picture, f Format) []byte {
	return reference.Must(p.Encode(t.Context(), f))
}

func poppler(t *testing.T, pdf []byte, program string, args ...string) []byte {
	t.Helper()
	var complaints strings.Builder
	cmd := exec.Command(reference.Program(t, program), append(args, "-")...)
	cmd.Stdin, cmd.Stderr = bytes.NewReader(pdf), &complaints
	out, err := cmd.Output()
	if err != nil || strings.Contains(complaints.String(), "Syntax") {
		t.Fatal(err, &complaints)
	}
	return out
}

func TestPNGHasTheMarkersAndTheSize(t *testing.T) {
	for _, c := range []struct {
		size string
		dpi  int
		want image.Point
	}{{"4x3in", 0, image.Pt(1200, 900)}, {"4x3in", 150, image.Pt(600, 450)}, {"701x533", 0, image.Pt(701, 533)}} {
		p := drawRoots(t, assorted, RootsOptions{}, Style{Size: reference.Must(ParseSize(c.size)), DPI: c.dpi, Format: PNG})
		data := encoded(t, p, PNG)
		pixels := reference.Must(png.Decode(bytes.NewReader(data)))
		if pixels.Bounds().Size() != c.want || !bytes.Contains(data, []byte("pHYs")) {
			t.Errorf("%+v: the size is %v, or no resolution is given", c, pixels.Bounds())
		}
		for _, m := range p.markers {
			for _, at := range m.centres {
				if got := pixels.At(int(p.pixels(at.x)), int(p.pixels(at.y))); got != m.colour {
					t.Errorf("the marker at %v has the colour %v, not %v", at, got, m.colour)
				}
			}
		}
	}
}

func TestSVGKeepsMarkupAsText(t *testing.T) {
	title := `</text><script>&"`
	p := drawRoots(t, assorted, RootsOptions{}, Style{Title: &title})
	var svg struct {
		Title    string     `xml:"title"`
		Circles  []struct{} `xml:"g>circle"`
		Polygons []struct{} `xml:"g>polygon"`
		Texts    []string   `xml:"g>text"`
	}
	err := xml.Unmarshal(encoded(t, p, SVG), &svg)
	if err != nil || svg.Title != title || !slices.Contains(svg.Texts, title) || len(svg.Circles) != 3 || len(svg.Polygons) != 6 {
		t.Errorf("the SVG holds %+v, %v", svg, err)
	}
}

// Poppler must find every font in the file, and see what our PNG shows.
func TestPDFAgreesWithPNG(t *testing.T) {
	style := Style{DPI: 144, Size: reference.Must(ParseSize("5x4in"))}
	for _, p := range []*Picture{drawRoots(t, assorted, RootsOptions{}, style), reference.Must(Tile(t.Context(), number(t, "tribonacci"), style))} {
		pdf := encoded(t, p, PDF)
		if !bytes.Equal(pdf, encoded(t, p, PDF)) {
			t.Error("the same picture gives two files")
		}
		fonts := strings.Split(strings.TrimSpace(string(poppler(t, pdf, "pdffonts"))), "\n")[2:]
		for _, line := range fonts {
			if columns := strings.Fields(line); len(fonts) != 2 || columns[len(columns)-5] != "yes" {
				t.Errorf("the fonts are %q", fonts)
			}
		}
		theirs := reference.Must(png.Decode(bytes.NewReader(poppler(t, pdf, "pdftoppm", "-r", "144", "-png"))))
		ours := reference.Must(png.Decode(bytes.NewReader(encoded(t, p, PNG))))
		const block = 24
		for y := 0; y < ours.Bounds().Dy(); y += block {
			for x := 0; x < ours.Bounds().Dx(); x += block {
				difference := 0.0
				for i := range block * block {
					a, _, _, _ := ours.At(x+i%block, y+i/block).RGBA()
					b, _, _, _ := theirs.At(x+i%block, y+i/block).RGBA()
					difference += (float64(a) - float64(b)) / 0xffff
				}
				if math.Abs(difference) > 0.06*block*block {
					t.Fatalf("%s: the two differ by %.0f pixels at %d, %d", p.description, difference, x, y)
				}
			}
		}
	}
}
