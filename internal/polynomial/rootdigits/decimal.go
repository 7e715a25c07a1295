package rootdigits

// A coordinate that is exactly a short decimal r never leaves the boundary between
// two truncations, however small its enclosure. The root then lies on the line
// Re = r or Im = r. Along that line g is A(t) + i·B(t) for real polynomials A and B,
// and the roots of g on it are the real roots of gcd(A, B). The box of a root holds
// no other, so a change of sign of the gcd across the box puts this root on the line.

import (
	"context"
	"math/big"
	"slices"
	"strconv"
	"strings"

	"github.com/pisot/pisot/internal/arith/ball"
	"github.com/pisot/pisot/internal/arith/bigint"
	"github.com/pisot/pisot/internal/base/fault"
	"github.com/pisot/pisot/internal/polynomial/zpoly"
)

// line is Re = offset if vertical, and else Im = offset.
type line struct {
	vertical bool
	offset   string
}

// printer spells the roots of a squarefree polynomial.
type printer struct {
	g      zpoly.Poly
	digits int
	traces map[line]zpoly.Poly // the gcd along each line met so far
}

func (p printer) decimals(ctx context.Context, e *enclosure) (re, im string, err error) {
	if re, err = p.decimal(ctx, e, true); err != nil {
		return "", "", err
	}
	im, err = p.decimal(ctx, e, false)
	return re, im, err
}

// decimal spells the real part of a root if vertical, and else its imaginary part.
func (p printer) decimal(ctx context.Context, e *enclosure, vertical bool) (string, error) {
	// The exact test is costly, so chance gets one refinement to show itself first.
	for refined := false; ; refined = true {
		across, along := e.Re, e.Im
		if !vertical {
			across, along = along, across
		}
		if text, ok := across.Decimal(p.digits); ok {
			return text, nil
		}
		if refined {
			if text, err := p.exactDecimal(ctx, across, along, vertical, e.prec); text != "" || err != nil {
				return text, err
			}
		}
		if err := e.refine(ctx); err != nil {
			return "", err
		}
	}
}

// exactDecimal spells the coordinate in across if it proves it a short decimal,
// and otherwise returns no text.
func (p printer) exactDecimal(ctx context.Context, across, along ball.Real, vertical bool, prec int) (string, error) {
	offset, ok := boundary(across, p.digits, prec)
	if !ok {
		return "", nil
	}
	l := line{vertical, ball.RatDecimal(offset, p.digits)}
	trace, err := p.trace(ctx, l, offset)
	if err != nil || !changesSign(trace, along) {
		return "", err
	}
	return l.offset, nil
}

// boundary returns a decimal of so many digits that lies in x, if it finds one.
func boundary(x ball.Real, digits, prec int) (*big.Rat, bool) {
	sign, ok := x.Sign()
	if !ok {
		return new(big.Rat), true
	}
	text, ok := x.Abs().Upper(2 * prec).Decimal(digits)
	if !ok {
		return nil, false
	}
	r := parse(text)
	if sign < 0 {
		r.Neg(r)
	}
	return r, x.Contains(ball.FromRat(r, 2*prec))
}

// parse reads a positive decimal that package ball wrote. big.Rat would refuse a
// scale beyond a million, and is slow to cancel a long tail of zeros.
func parse(text string) *big.Rat {
	mantissa, exponent, _ := strings.Cut(text, "e")
	whole, fraction, _ := strings.Cut(mantissa, ".")
	fraction = strings.TrimRight(fraction, "0")
	scale, _ := strconv.Atoi(exponent) // 0 where there is none
	scale -= len(fraction)
	numerator, _ := bigint.Parse(whole+fraction, 10)
	power := bigint.Pow(new(big.Int), big.NewInt(10), uint64(max(scale, -scale)))
	if scale < 0 {
		return new(big.Rat).SetFrac(numerator, power)
	}
	return new(big.Rat).SetInt(bigint.Mul(numerator, numerator, power))
}

// changesSign reports whether f has opposite signs at the ends of the finite x,
// or is zero at one of them.
func changesSign(f zpoly.Poly, x ball.Real) bool {
	middle, middleExponent := x.Dyadic()
	radius, radiusExponent := x.Rad().Dyadic()
	exponent := min(middleExponent, radiusExponent, 0)
	middle.Lsh(middle, uint(middleExponent-exponent))
	radius.Lsh(radius, uint(radiusExponent-exponent))
	denominator := new(big.Int).Lsh(big.NewInt(1), uint(-exponent))
	low := f.EvalFraction(new(big.Int).Sub(middle, radius), denominator)
	return low.Sign()*f.EvalFraction(middle.Add(middle, radius), denominator).Sign() <= 0
}

// trace returns a squarefree polynomial whose real roots are the other
// coordinates of the roots of g on the line.
func (p printer) trace(ctx context.Context, l line, offset *big.Rat) (zpoly.Poly, error) {
	if trace, ok := p.traces[l]; ok {
		return trace, nil
	}
	n, height := float64(len(p.g)), max(offset.Num().BitLen(), offset.Denom().BitLen())
	if err := fault.Reserve(ctx, n*(n*float64(height+1)+float64(p.g.Bits())), "the exact test of a digit"); err != nil {
		return nil, err
	}
	// Horner's rule for q^n·g((u + iv)/q), where q is the denominator of the offset.
	u, v := zpoly.New(offset.Num()), zpoly.New(offset.Denom()).Shift(1)
	if !l.vertical {
		u, v = v, u
	}
	var a, b zpoly.Poly
	power := big.NewInt(1)
	for _, c := range slices.Backward(p.g) {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		term := zpoly.New(bigint.Mul(new(big.Int), c, power))
		a, b = a.Mul(u).Sub(b.Mul(v)).Add(term), a.Mul(v).Add(b.Mul(u))
		bigint.Mul(power, power, offset.Denom())
	}
	trace, err := zpoly.GCD(ctx, a, b)
	p.traces[l] = trace
	return trace, err
}
