package plot

import (
	"context"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/pisot/pisot/algebraic"
	"github.com/pisot/pisot/beta"
	"github.com/pisot/pisot/internal/base/fault"
	"github.com/pisot/pisot/internal/polynomial/zpoly"
	"github.com/pisot/pisot/internal/sequence/roundedpower"
)

// The Rauzy fractal of a Pisot unit β is the closure of the β-integers, the
// greedy expansions without a fractional part, under the other embeddings of
// Q(β). Their digit strings are the paths in Parry's automaton, whose states are
// the numbers Tʲ(1). The state in which a string ends is the gap to the next
// β-integer, and names its subtile. A long random path, with the odds that a
// random real number gives its digits, covers every subtile evenly.

const (
	// tileSamples puts some twenty points on each pixel of a plane tile.
	tileSamples = 8_000_000
	// solidSamples is more, since only the surface of a solid tile shows.
	solidSamples = 24_000_000
	// sampleBatch is the number of samples between looks at the context.
	sampleBatch = 1 << 18
	// maxTileBits and maxSubtiles keep the digits exact and their table small.
	maxTileBits, maxSubtiles = 40, 1_000_000
	// doubleBits is the accuracy of a float64, and a little more.
	doubleBits = 64
)

// An automaton accepts the β-integers. In state j the digits below largest[j]
// lead to state 0, and that digit to the next state, which after the last is loop.
type automaton struct {
	largest []float64
	reach   []float64 // β·Tʲ(1)
	loop    int
}

func newAutomaton(ctx context.Context, base algebraic.Number, value float64) (automaton, error) {
	one, err := beta.One(ctx, base)
	if err != nil {
		return automaton{}, err
	}
	cycle, err := one.Cycle(ctx, maxSubtiles)
	if err != nil {
		return automaton{}, fmt.Errorf("the tile has too many subtiles: %w", err)
	}
	states := int(cycle.Preperiod + cycle.Period)
	m := automaton{reach: make([]float64, states+1), loop: int(cycle.Preperiod)}
	for digit, err := range one.Digits(ctx) {
		if err != nil {
			return automaton{}, err
		}
		if m.largest = append(m.largest, float64(digit.Int64())); len(m.largest) == states {
			break
		}
	}
	// A finite expansion loops to the extra state, whose reach stays 0, so that no
	// path gets there. Otherwise every pass divides the error by β or more.
	for range int(doubleBits/math.Log2(value))/max(int(cycle.Period), 1) + 2 {
		for j := states - 1; j >= 0; j-- {
			m.reach[j] = m.largest[j] + m.reach[m.next(j)]/value
		}
	}
	return m, nil
}

func (m automaton) next(state int) int {
	if state+1 < len(m.largest) {
		return state + 1
	}
	return m.loop
}

// An embedding multiplies a point by the conjugates: its first two coordinates by
// a matrix, and its depth, in a quartic field, by a real conjugate.
type embedding struct {
	xx, xy, yx, yy, depth float64
	oneY                  float64 // the second coordinate of 1
	x, y                  axis
}

func newEmbedding(conjugates []complex128) embedding {
	var e embedding
	if z := conjugates[len(conjugates)-2]; imag(z) != 0 {
		name := fmt.Sprintf("part at the conjugate %.4f + %.4fi", real(z), imag(z))
		e = embedding{xx: real(z), xy: -imag(z), yx: imag(z), yy: real(z), x: emptyAxis("real " + name), y: emptyAxis("imaginary " + name)}
	} else {
		const name = "value at the conjugate %.4f"
		w := real(conjugates[len(conjugates)-1])
		e = embedding{xx: real(z), yy: w, oneY: 1, x: emptyAxis(fmt.Sprintf(name, real(z))), y: emptyAxis(fmt.Sprintf(name, w))}
	}
	if len(conjugates) == 3 {
		e.depth = real(conjugates[0])
	}
	return e
}

// walk visits count points of the tile, the same on every call.
func walk(ctx context.Context, m automaton, e embedding, count int, visit func(x, y, depth float64, subtile int)) error {
	random := rand.NewPCG(1, 2)
	var x, y, depth float64
	state := 0
	for i := range count {
		if i%sampleBatch == 0 && ctx.Err() != nil {
			break
		}
		digit := math.Floor(float64(random.Uint64()>>12) * 0x1p-52 * m.reach[state])
		if digit < m.largest[state] {
			state = 0
		} else {
			state = m.next(state)
		}
		x, y, depth = e.xx*x+e.xy*y+digit, e.yx*x+e.yy*y+e.oneY*digit, e.depth*depth+digit
		visit(x, y, depth, state)
	}
	return ctx.Err()
}

// Tile draws the Rauzy fractal of a cubic or quartic Pisot unit, coloured by
// subtile. That of a quartic unit is a solid, which is seen along one axis.
func Tile(ctx context.Context, base algebraic.Number) (*Picture, error) {
	f := zpoly.Poly(base.MinimalPolynomial().Coefficients())
	if err := checkTile(ctx, base, f); err != nil {
		return nil, err
	}
	conjugates, err := approximateRoots(ctx, f, doubleBits)
	if err != nil {
		return nil, err
	}
	own := base.Index() - 1
	m, err := newAutomaton(ctx, base, real(conjugates[own]))
	if err != nil {
		return nil, err
	}
	e, depths := newEmbedding(slices.Delete(conjugates, own, own+1)), emptyAxis("")
	across, up := e.x, e.y
	if err := walk(ctx, m, e, tileSamples/4, func(x, y, depth float64, _ int) {
		across.include(x)
		up.include(y)
		depths.include(depth)
	}); err != nil {
		return nil, err
	}
	subtitle, err := describe(ctx, "base", base)
	if err != nil {
		return nil, err
	}
	title, samples := "Rauzy fractal", tileSamples
	if f.Degree() == 4 {
		title, samples = fmt.Sprintf("Rauzy fractal, seen along the conjugate %.4f (nearer is lighter)", e.depth), solidSamples
	}
	c := newChart(title, subtitle, across, up, true)
	if err := c.paintTile(ctx, m, e, samples, depths); err != nil {
		return nil, err
	}
	c.explainSubtiles(len(m.largest))
	return c.Picture, nil
}

func checkTile(ctx context.Context, base algebraic.Number, f zpoly.Poly) error {
	if f.Degree() != 3 && f.Degree() != 4 {
		return fault.Input("a tile needs a Pisot unit of degree 3 or 4, and the degree is %d", f.Degree())
	}
	switch pisot, err := roundedpower.IsPisot(ctx, base); {
	case err != nil:
		return err
	case !pisot:
		return fault.Input("a tile needs a Pisot unit, and the number is not Pisot")
	case f[0].BitLen() > 1:
		return fault.Input("a tile needs a Pisot unit, and the number is no unit")
	case f.Bits() > maxTileBits:
		return fault.Limit("the tile of a number above 2^%d is too thin to draw", maxTileBits)
	}
	return nil
}

// paintTile gives each pixel the colour of the nearest point on it.
func (c *chart) paintTile(ctx context.Context, m automaton, e embedding, samples int, depths axis) error {
	pixels := c.area()
	width, height := pixels.Rect.Dx(), pixels.Rect.Dy()
	type hit struct {
		depth   float32
		subtile int32 // from 1
	}
	nearest := make([]hit, width*height)
	scale := float64(width) / (c.x.high - c.x.low)
	err := walk(ctx, m, e, samples, func(x, y, depth float64, subtile int) {
		column, row := int((x-c.x.low)*scale), int((c.y.high-y)*scale)
		if column < 0 || column >= width || row < 0 || row >= height {
			return
		}
		if h := &nearest[row*width+column]; h.subtile == 0 || e.depth != 0 && float32(depth) > h.depth {
			*h = hit{float32(depth), int32(subtile + 1)}
		}
	})
	for i, h := range nearest {
		if h.subtile == 0 {
			continue
		}
		colour := rgb(palette[int(h.subtile-1)%len(palette)])
		if e.depth != 0 {
			near := min(max((float64(h.depth)-depths.low)/(depths.high-depths.low), 0), 1)
			colour = mix(mix(rgb(0), colour, min(0.25+near, 1)), rgb(white), max(near-0.75, 0))
		}
		pixels.SetRGBA(i%width, i/width, colour)
	}
	return err
}

func (c *chart) explainSubtiles(count int) {
	heading := "subtiles:"
	if count > len(palette) {
		heading = fmt.Sprintf("%d subtiles, modulo %d:", count, len(palette))
	}
	c.labels = append(c.labels, label{heading, c.legendEnd, textSize, atStart, false})
	c.legendEnd.x += textWidth(heading+"  ", textSize)
	for i := range min(count, len(palette)) {
		c.explain(fmt.Sprint(i), rgb(palette[i]))
	}
}
