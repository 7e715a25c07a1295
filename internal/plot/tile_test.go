package plot

import (
	"errors"
	"image"
	"math"
	"math/cmplx"
	"strings"
	"testing"

	"github.com/pisot/pisot/internal/tooling/reference"
	"github.com/pisot/pisot/job"
)

var coarse = Style{DPI: 100}

// substitution takes the images of a, b, c and so on.
func substitution(images string) (s Substitution) {
	for i, image := range strings.Fields(images) {
		s.Letters, s.Images = append(s.Letters, string(rune('a'+i))), append(s.Images, nil)
		for _, letter := range image {
			s.Images[i] = append(s.Images[i], int(letter-'a'))
		}
	}
	return s
}

// subtilesOf returns for each pixel its subtile, from 1.
func subtilesOf(p *Picture) (subtiles []int) {
	for _, index := range p.raster.Image.(*image.Paletted).Pix {
		subtiles = append(subtiles, (int(index)+shades-1)/shades)
	}
	return subtiles
}

// The subtiles do not overlap, and their areas are a Perron eigenvector: 1, 1/β
// and 1/β² for tribonacci, and for 2(01) as the expansion of 1, 1, β/(β²−1) and
// 1/(β²−1).
func TestSubtilesHaveTheirAreas(t *testing.T) {
	const tribonacci, heptagon, plastic = 1.8392868, 2.2469796, 1.3247180
	for _, c := range []struct {
		base, images string
		shares       []float64
	}{
		{"golden", "", []float64{1 / math.Phi}},
		{"golden", "ba a", []float64{1 / math.Phi}},
		{"tribonacci", "", []float64{1 / tribonacci, 1 / tribonacci / tribonacci}},
		{"tribonacci", "ab ca a", []float64{1 / tribonacci, 1 / tribonacci / tribonacci}},
		{"x^3-2x^2-x+1", "", []float64{heptagon / (heptagon*heptagon - 1), 1 / (heptagon*heptagon - 1)}},
		{"plastic", "ab c d e a", []float64{1 / plastic, math.Pow(plastic, -2), math.Pow(plastic, -3), math.Pow(plastic, -4)}},
	} {
		var p *Picture
		if c.images == "" {
			p = reference.Must(Tile(t.Context(), number(t, c.base), coarse))
		} else {
			p = reference.Must(SubstitutionTile(t.Context(), substitution(c.images), number(t, c.base), coarse))
		}
		areas := map[int]float64{}
		for _, subtile := range subtilesOf(p) {
			areas[subtile]++
		}
		for i, share := range c.shares {
			if got := areas[i+2] / areas[1]; len(areas) != len(c.shares)+2 || math.Abs(got/share-1) > 0.06 {
				t.Errorf("%s %s: subtile %d has %g of the first one's area, want %g; %d colours", c.base, c.images, i+1, got, share, len(areas))
			}
		}
		checkBounds(t, p)
	}
}

// Rauzy's own construction: project each prefix of the fixed word, and colour it
// by the next letter. The two substitutions have one matrix, so the same lengths
// 1, z − 1 and 1/z, and yet each word fits only its own tile.
func TestTilesHoldTheProjectedPrefixes(t *testing.T) {
	z := complex(-0.4196433776, 0.6062907292)
	lengths := []complex128{1, z - 1, 1 / z}
	both := []string{"ab ac a", "ab ca a"}
	for _, drawn := range both {
		value, e, err := embed(t.Context(), number(t, "tribonacci"), "")
		if err != nil || cmplx.Abs(e.first-z) > 1e-9 {
			t.Fatal(e, err)
		}
		const side = 300
		m := mosaic{width: side, height: side, colours: make([]uint8, side*side)}
		window := axis{low: -3, high: 3}
		if err := m.sample(t.Context(), tile{numeration: newPrefixGraph(substitution(drawn).Images, value, e), embedding: e}, window, window); err != nil {
			t.Fatal(err)
		}
		for _, walked := range both {
			word, images := []int{0}, substitution(walked).Images
			for i := 0; len(word) < 20000; i++ {
				word = append(word[:len(word)-max(1-i, 0)], images[word[i]]...)
			}
			at, hits := complex128(0), 0
			for _, letter := range word {
				if int(m.colours[int((3-imag(at))*side/6)*side+int((3+real(at))*side/6)]) == letter+1 {
					hits++
				}
				at += lengths[letter]
			}
			if share := float64(hits) / float64(len(word)); drawn == walked && share < 0.9 || drawn != walked && share > 0.7 {
				t.Errorf("%.2f of the word of %s lies in the tile of %s", share, walked, drawn)
			}
		}
	}
}

func TestTilesThatAreRefused(t *testing.T) {
	for _, text := range []string{"2", "2^(1/3)+1", "x^3-2x^2-2", "x^4-x^3-x^2-x+1"} {
		if _, err := Tile(t.Context(), number(t, text), coarse); !errors.Is(err, job.ErrInput) {
			t.Errorf("the tile of %s: %v", text, err)
		}
	}
	if _, err := SubstitutionTile(t.Context(), substitution("abc a c"), number(t, "golden"), coarse); !errors.Is(err, job.ErrInput) {
		t.Errorf("the tile of a substitution that is not primitive: %v", err)
	}
	if _, err := Tile(t.Context(), number(t, "tribonacci"), Style{DPI: 50_000}); !errors.Is(err, job.ErrLimit) {
		t.Errorf("a tile of 10^11 pixels: %v", err)
	}
}
