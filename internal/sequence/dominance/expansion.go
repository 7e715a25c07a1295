// Package dominance reads the signs of a linear recurrence sequence from its roots.
//
// A sequence with no head is a sum of modes, one for each root z of its recurrence:
//
//	z^k · Σ c[j]·C(k, j),  for j below the multiplicity of z.
//
// The leading modes are those of the largest modulus and, among them, the highest
// multiplicity. If a positive one outweighs the other leading ones together, it
// gives its sign to every term from a threshold on (threshold.go). Any finite
// stretch of terms is settled by enclosures over whole ranges of k (scan.go).
// period.go is the only search: it suggests residue classes, and any would be sound.
//
// Values of this package keep what they have computed, and are not safe for
// concurrent use.
package dominance

import (
	"context"
	"math/big"

	"github.com/pisot/pisot/internal/arith/ball"
	"github.com/pisot/pisot/internal/base/fault"
	"github.com/pisot/pisot/internal/polynomial/zpoly"
	"github.com/pisot/pisot/internal/sequence/generating"
)

const (
	firstBits = 128
	// maxBits ends the refinements that may be chasing an equality.
	maxBits = 1 << 16
	// maxCertainBits ends those that are certain to succeed.
	maxCertainBits = 1 << 23
)

// An Expansion is a sequence that is not zero and has no head, with its roots.
type Expansion struct {
	sequence *generating.Sequence
	poles    []*pole
	// unit is a pole whose modulus is the largest, or too near it to tell.
	unit *pole
	// positive is the positive pole of the largest modulus, if there is one. The
	// poles on top are then exactly those of that modulus.
	positive *pole
	// unordered is why it is unknown whether there is such a pole.
	unordered error

	numerators   [][]zpoly.Poly // of each part, its Taylor polynomials
	denominators []zpoly.Poly
	modes        map[int][]mode // by precision
	first        []int          // the signs of the first terms
	extraBits    int            // of precision, which a scan has found it needs
}

// A pole is a real root, or the upper root of a pair, whose mode is not zero.
type pole struct {
	*root
	multiplicity int
	onTop        bool
}

// A mode encloses the share of one pole, divided by the k-th power of the modulus
// of the unit. The share is the real part, and c is doubled for a pair.
type mode struct {
	*pole
	z    ball.Complex
	size ball.Real // |z|
	c    []ball.Complex
}

// Expand finds the roots of s, which is not zero and has no head.
func Expand(ctx context.Context, s *generating.Sequence, known Roots) (*Expansion, error) {
	f := s.Den.Reverse()
	roots, err := known.of(ctx, f)
	if err != nil {
		return nil, err
	}
	most := 0
	for _, r := range roots {
		most = max(most, r.repeats)
	}
	if err := fault.Reserve(ctx, float64(most*len(f)*(len(s.Parts)+2))*float64(f.Bits()+len(f))/4, "expanding the sequence by its roots"); err != nil {
		return nil, err
	}
	e := &Expansion{sequence: s, denominators: taylor(f, 2*most), modes: map[int][]mode{}}
	for _, p := range s.Parts {
		e.numerators = append(e.numerators, taylor(p.Reflect(s.Order()), most))
	}
	for _, r := range roots {
		p := &pole{root: r, multiplicity: r.repeats}
		// Over Q the fraction is in lowest terms. Over Q(θ) some roots may yet cancel.
		for s.Field != nil && p.multiplicity > 0 {
			zero, err := e.vanishes(ctx, r, r.repeats-p.multiplicity)
			if err != nil {
				return nil, err
			}
			if !zero {
				break
			}
			p.multiplicity--
		}
		if p.multiplicity > 0 {
			e.poles = append(e.poles, p)
		}
	}
	return e, e.order(ctx)
}

// taylor returns f^(i)/i! for i < count.
func taylor(f zpoly.Poly, count int) []zpoly.Poly {
	all := []zpoly.Poly{f}
	for i := 1; i < count; i++ {
		all = append(all, all[i-1].Derivative().Unscale(big.NewInt(int64(i))))
	}
	return all
}

// numerator encloses Taylor coefficient i of the numerator at z.
func (e *Expansion) numerator(ctx context.Context, z ball.Complex, i, prec int) (sum ball.Complex, err error) {
	var theta ball.Real
	if e.sequence.Field != nil {
		theta, err = e.sequence.Theta().Enclose(ctx, prec)
	}
	for j := len(e.numerators) - 1; j >= 0; j-- {
		sum = sum.Scale(theta, prec).Add(ball.EvalComplex(e.numerators[j][i], z, prec), prec)
	}
	return sum, err
}

// vanishes reports whether Taylor coefficient i of the numerator is zero at r.
//
// It is A(θ, r) for an integer polynomial A of degrees a and b, whose coefficients
// have absolute values that sum to L. Let θ and r have the degrees m and n, and the
// Mahler measures M and N. By Liouville's inequality a value that is not zero is at
// least 1/(L^(mn)·M^(an)·N^(bm)).
func (e *Expansion) vanishes(ctx context.Context, r *root, i int) (bool, error) {
	var coefficients zpoly.Poly
	for _, part := range e.numerators {
		coefficients = append(coefficients, part[i]...)
	}
	minimal := e.sequence.Theta().Poly()
	m, n := minimal.Degree(), r.g.Degree()
	floor := m*n*lengthBits(coefficients) + len(e.numerators)*n*lengthBits(minimal) + e.sequence.Order()*m*lengthBits(r.g)
	for prec := firstBits; prec <= maxCertainBits; prec = min(4*prec, max(floor+floor/8, 2*prec)) {
		z, err := r.enclose(ctx, prec)
		if err != nil {
			return false, err
		}
		value, err := e.numerator(ctx, z, i, prec)
		if err != nil || !value.Overlaps(ball.Complex{}) {
			return false, err
		}
		if value.Abs(firstBits).Less(ball.FromInt64(1).Shift(-int64(floor))) {
			return true, nil
		}
	}
	return false, fault.Undecided("a root may cancel from the sequence")
}

// lengthBits bounds the bits of the sum of the absolute values, and so those of
// the Mahler measure.
func lengthBits(coefficients zpoly.Poly) int {
	sum := new(big.Int)
	for _, c := range coefficients {
		sum.Add(sum, new(big.Int).Abs(c))
	}
	return sum.BitLen()
}

// modesAt returns the modes with about prec bits in their highest coefficients,
// which are not zero.
func (e *Expansion) modesAt(ctx context.Context, prec int) ([]mode, error) {
	if e.modes[prec] != nil {
		return e.modes[prec], nil
	}
	unit, err := e.unit.enclose(ctx, prec)
	if err != nil {
		return nil, err
	}
	modes, scale := make([]mode, len(e.poles)), unit.Abs(prec)
	for i, p := range e.poles {
		m := mode{pole: p}
		for spare := 32; m.c == nil || m.weight(prec).Accuracy() < prec-8; spare *= 4 {
			if spare > maxCertainBits {
				return nil, fault.Undecided("the weight of a root cannot be told from zero")
			}
			if m.c, err = e.coefficients(ctx, p, prec+spare); err != nil {
				return nil, err
			}
		}
		if m.z, err = p.enclose(ctx, prec); err != nil {
			return nil, err
		}
		m.z = ball.Complex{Re: m.z.Re.Div(scale, prec), Im: m.z.Im.Div(scale, prec)}
		if p == e.positive {
			m.z = ball.Complex{Re: ball.FromInt64(1)}
		}
		m.size = m.z.Abs(prec)
		modes[i] = m
	}
	e.modes[prec] = modes
	return modes, nil
}

// weight encloses the modulus of the highest coefficient.
func (m mode) weight(prec int) ball.Real { return m.c[len(m.c)-1].Abs(prec) }

// coefficients encloses the c of a pole z. With the numerator p and the polynomial
// f of the recurrence, the mode is the residue of p(x)·x^k/f(x) at z. For x = z + t,
// p/f is a series S over t^multiplicity, so c[j] is S[multiplicity−1−j]/z^j.
func (e *Expansion) coefficients(ctx context.Context, p *pole, prec int) ([]ball.Complex, error) {
	z, err := p.enclose(ctx, prec)
	if err != nil {
		return nil, err
	}
	m := p.multiplicity
	series, divisor := make([]ball.Complex, m), make([]ball.Complex, m)
	for i := range series {
		if series[i], err = e.numerator(ctx, z, p.repeats-m+i, prec); err != nil {
			return nil, err
		}
		divisor[i] = ball.EvalComplex(e.denominators[p.repeats+i], z, prec)
		for j := 1; j <= i; j++ {
			series[i] = series[i].Sub(divisor[j].Mul(series[i-j], prec), prec)
		}
		series[i] = series[i].Div(divisor[0], prec)
		if err := ctx.Err(); err != nil {
			return nil, err
		}
	}
	c, factor := make([]ball.Complex, m), ball.Complex{Re: ball.FromInt64(1)}
	if !p.isReal() {
		factor = factor.Shift(1)
	}
	for j := range c {
		c[j] = series[m-1-j].Mul(factor, prec)
		factor = factor.Div(z, prec)
	}
	return c, nil
}
