package plot

import (
	"errors"
	"math"
	"math/big"
	"slices"
	"strings"
	"testing"

	"github.com/pisot/pisot/algebraic"
	"github.com/pisot/pisot/internal/arith/ball"
	"github.com/pisot/pisot/internal/tooling/reference"
	"github.com/pisot/pisot/job"
	"github.com/pisot/pisot/notation"
	"github.com/pisot/pisot/poly"
)

func number(t *testing.T, text string) algebraic.Number {
	return reference.Must(notation.Number(t.Context(), text))
}

func drawRoots(t *testing.T, text string, options RootsOptions, style Style) *Picture {
	t.Helper()
	p, err := Roots(t.Context(), []poly.Gaussian{reference.Must(notation.GaussianPolynomial(t.Context(), text))}, options, style)
	if err != nil {
		t.Fatal(err)
	}
	return p
}

// assorted has the roots 0 and 1/2, ±i twice, 3 and 100.
const assorted = "x*(2x-1)*(x^2+1)^2*(x-3)*(x-100)"

// rootMarkers come after those of the legend.
func rootMarkers(p *Picture) (inside, on, outside []point) {
	return p.markers[3].centres, p.markers[4].centres, p.markers[5].centres
}

func hasLabel(p *Picture, part string) bool {
	return slices.ContainsFunc(p.labels, func(l label) bool { return strings.Contains(l.text.String(), part) })
}

func TestRootsAreDrawnAtEqualScales(t *testing.T) {
	for _, size := range []string{"8cm", "20x8cm", "8x20cm"} {
		p := drawRoots(t, assorted, RootsOptions{View: 5}, Style{Size: reference.Must(ParseSize(size))})
		inside, on, outside := rootMarkers(p)
		if len(inside) != 2 || len(on) != 2 || len(outside) != 1 {
			t.Fatalf("the markers are %v, %v, %v", inside, on, outside)
		}
		across, up := (outside[0].x-inside[0].x)/3, math.Abs(on[0].y-inside[0].y)
		if math.Abs(across/up-1) > 1e-6 {
			t.Errorf("a unit is %g across and %g up", across, up)
		}
		if a, b, c := p.markers[3].shape, p.markers[4].shape, p.markers[5].shape; a == b || b == c || a == c {
			t.Errorf("two places share a shape: %v, %v, %v", a, b, c)
		}
		for _, text := range []string{"4 on it", "2 outside it", "not shown: 1 of modulus above 5", "imaginary part"} {
			if !hasLabel(p, text) {
				t.Errorf("the label %q is missing", text)
			}
		}
	}
}

func TestWhichRootsAreShown(t *testing.T) {
	for _, c := range []struct {
		polynomial string
		radius     *big.Rat
		shown      [3]int
		label      string
	}{
		{assorted, nil, [3]int{2, 2, 2}, "100"},
		{"x^3+10^9*x^2+1", nil, [3]int{2, 0, 1}, "−10^9"},
		{"x^2-3*10^400*x-1", nil, [3]int{1, 0, 1}, "3.000×10^400"},
		{"x^2-100", nil, [3]int{0, 0, 2}, "2 outside it"},
		{"x^2-10^4", nil, [3]int{}, "not shown: 2"},
		{"(x-i)*(2x-i)*(x-70i)", nil, [3]int{1, 1, 1}, "1 on it"},
		{"(x-1)*(x^2+4)*(x-3)", big.NewRat(2, 1), [3]int{1, 2, 1}, "1 inside |z| = 2"},
		{"7", nil, [3]int{}, "0 on it"},
	} {
		p := drawRoots(t, c.polynomial, RootsOptions{Radius: c.radius}, Style{})
		inside, on, outside := rootMarkers(p)
		if got := [3]int{len(inside), len(on), len(outside)}; got != c.shown || !hasLabel(p, c.label) {
			t.Errorf("%s shows %v, want %v and the label %q", c.polynomial, got, c.shown, c.label)
		}
		checkBounds(t, p)
	}
}

// checkBounds demands that all marks lie on the picture, and that text is legible.
func checkBounds(t *testing.T, p *Picture) {
	t.Helper()
	within := func(at point) bool { return at.x >= 0 && at.x <= p.width && at.y >= 0 && at.y <= p.height }
	for _, m := range p.markers {
		if i := slices.IndexFunc(m.centres, func(at point) bool { return !within(at) }); i >= 0 {
			t.Errorf("%s: a marker lies at %v", p.description, m.centres[i])
		}
	}
	for _, l := range p.labels {
		for _, share := range []float64{-float64(l.anchor), 1 - float64(l.anchor)} {
			end := point{l.position.x + share*l.text.width()*l.size, l.position.y}
			if l.upright {
				end = point{l.position.x, l.position.y - share*l.text.width()*l.size}
			}
			if !within(end) || l.size < 7 {
				t.Errorf("%s: %q, of %g points, ends at %v", p.description, l.text, l.size, end)
			}
		}
	}
}

func TestTextFitsEverySize(t *testing.T) {
	long := strings.Repeat("A long title with $x^2$ in it. ", 3)
	for _, size := range []string{"5cm", "8x6cm", "3.3in", "30x7cm", "100cm", "300x300", "4000"} {
		for _, title := range []*string{nil, &long} {
			style := Style{Size: reference.Must(ParseSize(size)), Title: title, Format: PNG}
			checkBounds(t, drawRoots(t, "(x^61-1)/(x-1)+7^20*x^3", RootsOptions{}, style))
			checkBounds(t, reference.Must(Powers(t.Context(), number(t, "plastic"), 300, style)))
		}
	}
}

func TestSizes(t *testing.T) {
	for text, want := range map[string]Size{
		"2in": {144, 0, false}, "2x1in": {144, 72, false}, "25.4mm x 2IN": {72, 144, false}, "5.08cm×100pt": {144, 100, false},
		"1200x900": {1200, 900, true}, "1200pxx900px": {1200, 900, true}, "640px": {640, 0, true},
	} {
		got, err := ParseSize(text)
		if err != nil || math.Hypot(got.width-want.width, got.height-want.height) > 1e-9 || got.inPixels != want.inPixels {
			t.Errorf("%s is read as %v, %v", text, got, err)
		}
	}
	for _, text := range []string{"", "x", "0", "-3cm", "3x", "1x2x3", "nan", "inf", "1e999", "8m", "8cmx600", "600pxx8cm", "wide"} {
		if _, err := ParseSize(text); !errors.Is(err, job.ErrInput) {
			t.Errorf("%q gives %v", text, err)
		}
	}
}

func TestFormulas(t *testing.T) {
	for source, want := range map[string]string{
		"$x^3 - 2*x^12$ - a*b": "x^3 − 2x^12 - a*b", `$\beta_{n+1}^-2 \to 2*3$`: "β_n+1^−2 → 2·3",
		"5$ and x^2": "5$ and x^2", `$\nothing^$`: `\nothing^`,
	} {
		if got := mixed(source).String(); got != want {
			t.Errorf("%s is set as %s", source, got)
		}
	}
	if x2 := formula("x^2"); len(x2) != 2 || x2[0].manner != (manner{italic, baseline}) || x2[1].manner != (manner{roman, superscript}) {
		t.Errorf("x^2 is set as %+v", []character(x2))
	}
	for name := range symbols {
		if _, err := userText(`$\` + name + "$"); err != nil {
			t.Error(err)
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

// The sums over the conjugates must give what the whole powers give.
func TestConjugateSumsAgreeWithWholePowers(t *testing.T) {
	const count, prec = 200, 2000
	distance := func(x ball.Real) float64 { return x.Sub(ball.FromInt(x.Nearest()), 100).Log2() }
	for _, text := range []string{"plastic", "-tribonacci", "x^4-x^3-x^2-x+1", "x^3-2x^2-x+1", "x^3-3x^2-2"} {
		sizes := reference.Must(distances(t.Context(), number(t, text), count))
		next := reference.Must(wholePowers(t.Context(), number(t, text), prec))
		for n, size := range sizes {
			if want := distance(next()); math.Abs(size-want) > 1e-6 {
				t.Fatalf("power %d of %s is 2^%g from an integer, not 2^%g", n+1, text, want, size)
			}
		}
	}
}

func TestPowersStayOnThePicture(t *testing.T) {
	for _, text := range []string{"plastic", "3/2", "2", "0", "-1", "1/1000", "sqrt(2)"} {
		for _, count := range []int{1, 2, 60} {
			checkBounds(t, reference.Must(Powers(t.Context(), number(t, text), count, Style{})))
		}
	}
}
