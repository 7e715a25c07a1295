package zpoly

// Common divisors and resultants are computed modulo word primes and joined by
// the Chinese remainder theorem. A divisor is proved by dividing, a resultant
// by Hadamard's bound.

import (
	"context"
	"math/big"

	"github.com/pisot/pisot/internal/arith/bigint"
	"github.com/pisot/pisot/internal/base/fault"
	"github.com/pisot/pisot/internal/polynomial/fppoly"
	"github.com/pisot/pisot/job"
)

// remainders holds integers of least size with given residues.
type remainders struct {
	values  []*big.Int
	modulus *big.Int
}

func newRemainders(n int) remainders { return remainders{Zeros(n), big.NewInt(1)} }

// join adds the residues modulo one more odd prime below 2^63.
func (r remainders) join(k fppoly.Field, residues []uint64) {
	p, inverse, step := k.Prime(), k.Inverse(k.Residue(r.modulus)), new(big.Int)
	for i, value := range r.values {
		digit := int64(k.Times((residues[i]+p-k.Residue(value))%p, inverse))
		if digit > int64(p/2) {
			digit -= int64(p)
		}
		value.Add(value, step.Mul(r.modulus, big.NewInt(digit)))
	}
	r.modulus.Mul(r.modulus, step.SetUint64(p))
}

// settledBits is how much shorter than their modulus the joined coefficients
// of a divisor must be before it is worth a trial division.
const settledBits = 16

// GCD returns the greatest common divisor of f and g over the rationals, as a
// primitive polynomial with a positive leading coefficient; zero for two zeros.
func GCD(ctx context.Context, f, g Poly) (Poly, error) {
	if len(f) == 0 || len(g) == 0 {
		return f.Add(g).Primitive(), nil
	}
	d, _, _, err := Cofactors(ctx, f, g)
	return d, err
}

// Cofactors returns d = GCD(f, g), f/d and g/d, for f ≠ 0.
func Cofactors(ctx context.Context, f, g Poly) (d, fRest, gRest Poly, err error) {
	if len(g) == 0 {
		d = f.Primitive()
		return d, Poly{bigint.Quo(new(big.Int), f.Lead(), d.Lead())}, nil, nil
	}
	// The leading coefficient of d divides lead. An image has at least the degree
	// of d, and has more for finitely many primes only.
	lead := bigint.GCD(new(big.Int), f.Lead(), g.Lead())
	var joined remainders
	for k := range fppoly.LargeFields() {
		scale := k.Residue(lead)
		if scale == 0 {
			continue
		}
		var image fppoly.Poly
		if image, err = k.GCD(ctx, k.Reduce(f), k.Reduce(g)); err != nil {
			break
		}
		switch {
		case len(image) == 1:
			return FromInt64(1), f, g, nil
		case joined.values == nil || len(image) < len(joined.values):
			if err := fault.Reserve(ctx, max(f.QuotientBytes(), g.QuotientBytes()), "the common divisor"); err != nil {
				return nil, nil, nil, err
			}
			joined = newRemainders(len(image))
		case len(image) > len(joined.values):
			continue
		}
		joined.join(k, k.Scale(image, scale))
		d = joined.values
		if d.Bits()+settledBits > joined.modulus.BitLen() {
			continue
		}
		d = d.Primitive()
		if fRest, ok := f.Quotient(d); ok {
			if gRest, ok := g.Quotient(d); ok {
				return d, fRest, gRest, nil
			}
		}
	}
	return nil, nil, nil, err
}

// Factor is a primitive polynomial of positive degree, with a positive leading
// coefficient, and its multiplicity in another.
type Factor struct {
	Poly         Poly
	Multiplicity int
}

// SquareFree writes f, up to a constant, as a product of powers of coprime
// squarefree polynomials, by increasing multiplicity (Yun's algorithm).
func SquareFree(ctx context.Context, f Poly) ([]Factor, error) {
	if f.Degree() < 1 {
		return nil, nil
	}
	f = f.Primitive()
	common, rest, slope, err := Cofactors(ctx, f, f.Derivative())
	if common.Degree() == 0 {
		return []Factor{{f, 1}}, nil
	}
	var parts []Factor
	for multiplicity := 1; rest.Degree() > 0; multiplicity++ {
		common, rest, slope, err = Cofactors(ctx, rest, slope.Sub(rest.Derivative()))
		if common.Degree() > 0 {
			parts = append(parts, Factor{common, multiplicity})
		}
	}
	if err != nil {
		return nil, err
	}
	return parts, nil
}

// Radical returns the primitive polynomial that has each root of f ≠ 0 once.
func Radical(ctx context.Context, f Poly) (Poly, error) {
	_, rest, _, err := Cofactors(ctx, f, f.Derivative())
	return rest.Primitive(), err
}

// reportedBits is the length from which a resultant reports its progress.
const reportedBits = 1 << 14

// Resultant returns the resultant of f and g, which is 0 if either is zero.
func Resultant(ctx context.Context, f, g Poly) (*big.Int, error) {
	if len(f) == 0 || len(g) == 0 {
		return new(big.Int), nil
	}
	// Hadamard's bound on Sylvester's matrix is ‖f‖^deg g · ‖g‖^deg f.
	bound := (f.squaredNormBits()*g.Degree()+g.squaredNormBits()*f.Degree())/2 + 1
	if err := fault.Reserve(ctx, float64(bound)/2, "the resultant"); err != nil {
		return nil, err
	}
	joined := newRemainders(1)
	for k := range fppoly.LargeFields() {
		a, b := k.Reduce(f), k.Reduce(g)
		if len(a) < len(f) || len(b) < len(g) {
			continue
		}
		image, err := k.Resultant(ctx, a, b)
		if err != nil {
			return nil, err
		}
		joined.join(k, []uint64{image})
		if joined.modulus.BitLen() > bound+1 {
			break
		}
		if bound >= reportedBits {
			job.Report(ctx, job.Progress{Stage: "computing a resultant", Done: int64(joined.modulus.BitLen()), Total: int64(bound + 1)})
		}
	}
	return joined.values[0], nil
}

// squaredNormBits returns the bit length of the sum of the squared coefficients.
func (f Poly) squaredNormBits() int {
	sum, square := new(big.Int), new(big.Int)
	for _, c := range f {
		sum.Add(sum, bigint.Mul(square, c, c))
	}
	return sum.BitLen()
}

// Discriminant returns the discriminant of f, and 0 for a constant.
func Discriminant(ctx context.Context, f Poly) (*big.Int, error) {
	result, err := Resultant(ctx, f, f.Derivative())
	if err != nil || result.Sign() == 0 {
		return result, err
	}
	if f.Degree()%4 >= 2 {
		result.Neg(result)
	}
	return bigint.Quo(result, result, f.Lead()), nil
}
