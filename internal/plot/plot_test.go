package plot

import (
	"bytes"
	"context"
	"encoding/xml"
	"errors"
	"image/color"
	"image/png"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/pisot/pisot/algebraic"
	"github.com/pisot/pisot/internal/polynomial/zpoly"
	"github.com/pisot/pisot/internal/tooling/reference"
	"github.com/pisot/pisot/job"
	"github.com/pisot/pisot/notation"
)

func number(t *testing.T, text string) algebraic.Number {
	return reference.Must(notation.Number(t.Context(), text))
}

// mixed has the roots 0 and 1/2, ±i twice, 3 and 100.
func mixed(t *testing.T) *Picture {
	t.Helper()
	f, err := notation.Polynomial(t.Context(), "x*(2x-1)*(x^2+1)^2*(x-3)*(x-100)")
	if err != nil {
		t.Fatal(err)
	}
	p, err := Roots(t.Context(), []zpoly.Poly{f.Coefficients()}, DefaultView)
	if err != nil {
		t.Fatal(err)
	}
	return p
}

func TestRootsAreDrawnAtEqualScales(t *testing.T) {
	p := mixed(t)
	inside, on, outside := p.dots[0].centres, p.dots[2].centres, p.dots[4].centres
	if len(inside) != 2 || len(on) != 2 || len(outside) != 1 {
		t.Fatalf("the dots are %v, %v, %v", inside, on, outside)
	}
	across, up := (outside[0].x-inside[0].x)/3, math.Abs(on[0].y-inside[0].y)
	if math.Abs(across/up-1) > 1e-6 {
		t.Errorf("a unit is %g across and %g up", across, up)
	}
	for _, text := range []string{"2 outside it", "not shown: 1 of modulus above 5", "real part", "imaginary part"} {
		if !slices.ContainsFunc(p.labels, func(l label) bool { return l.text == text }) {
			t.Errorf("the label %q is missing", text)
		}
	}
}

func TestDistances(t *testing.T) {
	golden := math.Log2(math.Phi)
	for _, c := range []struct {
		number string
		n      int
		want   float64
	}{
		{"golden", 1, -2 * golden}, {"golden", 3000, -3000 * golden}, {"1-golden", 3000, -3000 * golden},
		{"3/2", 3, math.Log2(0.375)}, {"1/2", 1, -1}, {"sqrt(2)", 3, math.Log2(3 - math.Sqrt(8))},
		{"sqrt(2)", 4, math.Inf(-1)}, {"7", 9, math.Inf(-1)}, {"0", 2, math.Inf(-1)}, {"2+2^-500", 2, -498},
	} {
		sizes, err := distances(t.Context(), number(t, c.number), c.n)
		if err != nil || sizes[c.n-1] != c.want && !(math.Abs(sizes[c.n-1]-c.want) < 1e-6) {
			t.Errorf("%+v: got %v, %v", c, sizes[c.n-1], err)
		}
	}
}

func TestPowersStayInTheArea(t *testing.T) {
	for _, text := range []string{"plastic", "3/2", "2", "0", "-1", "1/1000", "sqrt(2)"} {
		for _, count := range []int{1, 2, 60} {
			p, err := Powers(t.Context(), number(t, text), count)
			if err != nil {
				t.Fatal(err)
			}
			for _, at := range p.dots[0].centres {
				if !(leftMargin < at.x && at.x < leftMargin+areaWidth && topMargin < at.y && at.y < topMargin+areaHeight) {
					t.Fatalf("%d powers of %s have a dot at %v", count, text, at)
				}
			}
		}
	}
}

// The subtiles do not overlap, and their areas are a Perron eigenvector: 1, 1/β
// and 1/β² for tribonacci, and for 2(01) as the expansion of 1, 1, β/(β²−1) and
// 1/(β²−1).
func TestSubtilesHaveTheirAreas(t *testing.T) {
	const tribonacci, heptagon = 1.8392868, 2.2469796
	for text, want := range map[string][2]float64{
		"tribonacci":   {1 / tribonacci, 1 / tribonacci / tribonacci},
		"x^3-2x^2-x+1": {heptagon / (heptagon*heptagon - 1), 1 / (heptagon*heptagon - 1)},
	} {
		p, err := Tile(t.Context(), number(t, text))
		if err != nil {
			t.Fatal(err)
		}
		areas := map[color.RGBA]float64{}
		for pixel := range slices.Chunk(p.rasters[0].pixels.Pix, 4) {
			areas[color.RGBA{pixel[0], pixel[1], pixel[2], pixel[3]}]++
		}
		for i, share := range want {
			if got := areas[rgb(palette[i+1])] / areas[rgb(palette[0])]; len(areas) != 4 || math.Abs(got/share-1) > 0.04 {
				t.Errorf("%s: subtile %d has %g of the first one's area, want %g; %d colours", text, i+1, got, share, len(areas))
			}
		}
	}
	for _, text := range []string{"golden", "2^(1/3)+1", "x^3-2x^2-2", "x^4-x^3-x^2-x+1", "x^5-x^4-x^3+x^2-1"} {
		if _, err := Tile(t.Context(), number(t, text)); !errors.Is(err, job.ErrInput) {
			t.Errorf("the tile of %s: %v", text, err)
		}
	}
}

func save(ctx context.Context, p *Picture, name string) error {
	file, err := NewFile(name)
	if err != nil {
		return err
	}
	return file.Save(ctx, p)
}

func saved(t *testing.T, p *Picture, name string) []byte {
	t.Helper()
	err := save(t.Context(), p, name)
	data, readErr := os.ReadFile(name)
	if err != nil || readErr != nil {
		t.Fatal(err, readErr)
	}
	return data
}

// checkDots looks for each dot's colour at its place in a PNG.
func checkDots(t *testing.T, p *Picture, data []byte) {
	t.Helper()
	picture, err := png.Decode(bytes.NewReader(data))
	if err != nil {
		t.Fatal(err)
	}
	for _, d := range p.dots {
		for _, at := range d.centres {
			red, _, blue, _ := picture.At(int(at.x*pixelsPerUnit), int(at.y*pixelsPerUnit)).RGBA()
			if math.Hypot(float64(red>>8)-float64(d.colour.R), float64(blue>>8)-float64(d.colour.B)) > 3 {
				t.Errorf("no dot of the colour %v at %v", d.colour, at)
			}
		}
	}
}

func TestFormats(t *testing.T) {
	p, folder := mixed(t), t.TempDir()
	p.rasters = []raster{{point{}, blank(2, 2)}}
	checkDots(t, p, saved(t, p, filepath.Join(folder, "a.PNG")))

	var svg struct {
		Title   string     `xml:"title"`
		Images  []struct{} `xml:"image"`
		Circles []struct{} `xml:"g>circle"`
		Texts   []string   `xml:"g>text"`
	}
	err := xml.Unmarshal(saved(t, p, filepath.Join(folder, "a.svg")), &svg)
	if err != nil || svg.Title != p.title || len(svg.Images) != 1 || len(svg.Circles) != 8 || len(svg.Texts) != len(p.labels) {
		t.Errorf("the SVG holds %+v, %v", svg, err)
	}

	saved(t, p, filepath.Join(folder, "a.pdf"))
	var complaints strings.Builder
	render := exec.Command(reference.Program(t, "pdftoppm"), "-r", "108", "-png", filepath.Join(folder, "a.pdf"))
	render.Stderr = &complaints
	data, err := render.Output()
	if err != nil || strings.Contains(complaints.String(), "Syntax") {
		t.Fatal(err, &complaints)
	}
	checkDots(t, p, data)
}

func TestAFailedSaveLeavesNothing(t *testing.T) {
	p, folder := mixed(t), t.TempDir()
	old := filepath.Join(folder, "old.svg")
	if err := errors.Join(os.WriteFile(old, []byte("old"), 0o600), os.Mkdir(filepath.Join(folder, "folder.svg"), 0o700)); err != nil {
		t.Fatal(err)
	}
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	for name, ctx := range map[string]context.Context{
		"old.svg": cancelled, "folder.svg": t.Context(), "missing/a.svg": t.Context(), "a.gif": t.Context(),
		strings.Repeat("long", 100) + ".svg": t.Context(), // fails only at the renaming
	} {
		if err := save(ctx, p, filepath.Join(folder, name)); err == nil || strings.Contains(err.Error(), ".pisot-") {
			t.Errorf("saving %s: %v", name, err)
		}
	}
	entries, _ := os.ReadDir(folder)
	if data, _ := os.ReadFile(old); len(entries) != 2 || string(data) != "old" {
		t.Errorf("the folder holds %v, and the old file %.20q", entries, data)
	}
}
