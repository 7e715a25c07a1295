package plot

import (
	"context"
	"fmt"
	"math"
	"math/cmplx"
	"math/rand/v2"
	"slices"
	"strings"

	"github.com/pisot/pisot/algebraic"
	"github.com/pisot/pisot/internal/base/fault"
	"github.com/pisot/pisot/internal/polynomial/zpoly"
	"github.com/pisot/pisot/internal/sequence/roundedpower"
)

// The Rauzy fractal of a Pisot unit β of degree d is the closure of the sums
// Σ digitᵢ·βⁱ that a numeration allows, under the other d − 1 embeddings of Q(β),
// where the powers of β shrink. It has d − 1 dimensions.

const (
	// maxTileBits and maxSubtiles keep the digits exact and their table small.
	maxTileBits, maxSubtiles = 40, 1_000_000
	// maxLetters keeps the cubic time of an eigenvector short.
	maxLetters = 500
	// doubleBits is the accuracy of a float64, and a little more.
	doubleBits = 64
	// extentSamples are enough to find the extent of a tile within its padding.
	extentSamples = 1 << 19
)

// Substitution maps each letter to a word, which is given by the letters' indices.
type Substitution struct {
	Letters []string
	Images  [][]int
}

// A tile is what a picture of a Rauzy fractal needs.
type tile struct {
	numeration
	embedding
	subtiles        int
	name            func(subtile int) text
	title, subtitle text
}

// Tile draws the Rauzy fractal of the greedy expansions in a Pisot unit.
func Tile(ctx context.Context, base algebraic.Number, style Style) (*Picture, error) {
	value, e, err := embed(ctx, base, "the number")
	if err != nil {
		return nil, err
	}
	one := vector3{x: 1}
	if e.second != 0 {
		one.y = 1
	}
	m, err := newAutomaton(ctx, base, value, one)
	if err != nil {
		return nil, err
	}
	t := tile{numeration: m, embedding: e, subtiles: len(m.largest), title: plain("Rauzy fractal")}
	t.name = func(subtile int) text { return plain(fmt.Sprint(subtile)) }
	if t.subtitle, err = describe(ctx, "β", base); err != nil {
		return nil, err
	}
	return t.draw(ctx, style)
}

// SubstitutionTile draws the Rauzy fractal of s, whose incidence matrix has the
// largest eigenvalue base.
func SubstitutionTile(ctx context.Context, s Substitution, base algebraic.Number, style Style) (*Picture, error) {
	if len(s.Letters) > maxLetters {
		return nil, fault.Limit("a tile is drawn for at most %d letters", maxLetters)
	}
	if err := s.checkConnected(); err != nil {
		return nil, err
	}
	value, e, err := embed(ctx, base, "the largest eigenvalue")
	if err != nil {
		return nil, err
	}
	t := tile{numeration: newPrefixGraph(s.Images, value, e), embedding: e, subtiles: len(s.Letters)}
	t.name = func(subtile int) text { return s.word(subtile) }
	t.title = plain("Rauzy fractal of ")
	for a, image := range s.Images {
		if a > 0 {
			t.title = append(t.title, plain(", ")...)
		}
		t.title = append(t.title, slices.Concat(s.word(a), plain(" → "), s.word(image...))...)
	}
	if t.subtitle, err = describe(ctx, "β", base); err != nil {
		return nil, err
	}
	return t.draw(ctx, style)
}

// word typesets letters, with spaces between them where some have long names.
func (s Substitution) word(letters ...int) text {
	separator := ""
	if slices.ContainsFunc(s.Letters, func(name string) bool { return len([]rune(name)) > 1 }) {
		separator = " "
	}
	names := make([]string, len(letters))
	for i, letter := range letters {
		names[i] = s.Letters[letter]
	}
	return formula(strings.Join(names, separator))
}

// A vector3 is a point of a tile as it is seen: its place in the plane, and a
// number whose real part is its depth.
type vector3 struct {
	x, y  float64
	depth complex128
}

// An embedding holds the conjugates that are seen. The plane is that of the first
// if it is not real, and else the second gives the height. One that is not needed is 0.
type embedding struct {
	first, second, depth complex128
	degree               int
}

// embed returns the value of a Pisot unit, and the view of its tile.
func embed(ctx context.Context, base algebraic.Number, subject string) (float64, embedding, error) {
	f := zpoly.Poly(base.MinimalPolynomial().Coefficients())
	e := embedding{degree: f.Degree()}
	switch pisot, err := roundedpower.IsPisot(ctx, base); {
	case err != nil:
		return 0, e, err
	case !pisot:
		return 0, e, fault.Input("a tile needs a Pisot unit, and %s is not Pisot", subject)
	case f[0].BitLen() > 1:
		return 0, e, fault.Input("a tile needs a Pisot unit, and %s is no unit", subject)
	case f.Bits() > maxTileBits:
		return 0, e, fault.Limit("the tile of a number above 2^%d is too thin to draw", maxTileBits)
	}
	roots, err := approximateRoots(ctx, f, doubleBits)
	if err != nil {
		return 0, e, err
	}
	own := base.Index() - 1
	value := real(roots[own])
	// Real roots come first, so the plane is that of a complex one if there is any.
	roots = slices.DeleteFunc(slices.Delete(roots, own, own+1), func(z complex128) bool { return imag(z) < 0 })
	last := len(roots) - 1
	if e.first = roots[last]; imag(e.first) == 0 && last > 0 {
		last--
		e.first, e.second = roots[last], roots[last+1]
	}
	if last > 0 {
		e.depth = roots[last-1]
	}
	return value, e, nil
}

// axes returns axes that name the embeddings, and the entries that define them.
func (e embedding) axes() (x, y axis, key []entry) {
	define := func(name string, z complex128) {
		value := fmt.Sprintf("%.4f", real(z))
		if imag(z) != 0 {
			value += fmt.Sprintf(" + %.4fi", imag(z))
		}
		if cmplx.Abs(z) < 0.01 {
			value = rounded(real(z), 3)
			if imag(z) != 0 {
				value += " + " + rounded(imag(z), 3) + " i"
			}
		}
		key = append(key, entry{text: formula(name + "(β) ≈ " + value)})
	}
	switch {
	case imag(e.first) != 0:
		x, y = emptyAxis(mixed("Re $σ$")), emptyAxis(mixed("Im $σ$"))
		define("σ", e.first)
	case e.second != 0:
		x, y = emptyAxis(formula("σ_1")), emptyAxis(formula("σ_2"))
		define("σ_1", e.first)
		define("σ_2", e.second)
	default:
		x, y = emptyAxis(formula("σ")), emptyAxis(plain("subtile"))
		define("σ", e.first)
	}
	if e.depth != 0 {
		define("τ", e.depth)
		along := "seen along $τ$; nearer is lighter"
		if e.degree > 4 {
			along = fmt.Sprintf("projected from %d dimensions; lighter where Re $τ$ is greater", e.degree-1)
		}
		key = append(key, entry{text: mixed(along)})
	}
	return x, y, key
}

// A walker visits the points of a tile, the same ones on every run.
type walker struct {
	tile
	random  rand.PCG
	at      vector3
	subtile int
}

func (t tile) walker() *walker { return &walker{tile: t, random: *rand.NewPCG(1, 2)} }

// advance multiplies the point by β and adds a digit.
func (w *walker) advance() {
	var digit vector3
	digit, w.subtile = w.step(w.subtile, float64(w.random.Uint64()>>12)*0x1p-52)
	re, im := real(w.first), imag(w.first)
	up := re
	if im == 0 {
		up = real(w.second)
	}
	w.at = vector3{re*w.at.x - im*w.at.y + digit.x, im*w.at.x + up*w.at.y + digit.y, w.depth*w.at.depth + digit.depth}
}

func (t tile) draw(ctx context.Context, style Style) (*Picture, error) {
	p := plan{title: t.title, subtitle: t.subtitle}
	p.x, p.y, p.legend = t.axes()
	depths := emptyAxis(nil)
	w := t.walker()
	for range extentSamples {
		w.advance()
		p.x.include(w.at.x)
		p.y.include(w.at.y)
		depths.include(real(w.at.depth))
	}
	if !(p.x.span() > 0) || math.IsInf(p.x.span()+p.y.span(), 0) {
		return nil, fault.Limit("the tile is too thin to draw")
	}
	if t.degree == 2 {
		p.y.low, p.y.high, p.y.unmarked = 0, 1, true
	} else if p.equalScales = p.y.span() > 0; !p.equalScales {
		return nil, fault.Limit("the tile is too thin to draw")
	}
	p.legend = append(t.legend(), p.legend...)
	c, err := newChart(p, style)
	if err != nil {
		return nil, err
	}
	return c.Picture, c.paintTile(ctx, t, depths)
}

func (t tile) legend() (legend []entry) {
	if t.subtiles > len(subtileColours) {
		return []entry{{text: plain(fmt.Sprintf("%d subtiles in %d colours", t.subtiles, len(subtileColours)))}}
	}
	for i := range t.subtiles {
		legend = append(legend, entry{t.name(i), square, rgb(subtileColours[i])})
	}
	return legend
}
