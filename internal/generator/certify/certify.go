// Package certify proves that an element of a number field is a Pisot number
// that generates it. It knows nothing of how the element was found, and takes
// nothing on trust but the enclosures of the field's roots.
//
// Let α = g(θ)/d, where θ is a root of the irreducible f of degree k and leading
// coefficient a. The characteristic polynomial χ of α is the product of x − g(θ′)/d
// over all roots θ′, which balls enclose. M·χ has integer coefficients for
// M = a^deg g·d^k, since it is the resultant of f and d·x − g. So a ball narrower
// than 1/M gives a coefficient exactly, and α is an algebraic integer just when
// all of them are integers.
//
// If then α > 1 and the other k−1 values lie inside the unit circle, α is a simple
// root of χ, a power of its minimal polynomial. So χ is that polynomial, α is a
// Pisot number, and it generates the field.
//
// Balls settle those inequalities unless a value lies exactly on its circle. No
// algebraic integer has a modulus ε that is rational and not whole. One of modulus
// 1 is ±1 or is conjugate to its inverse, and χ shows either at once.
package certify

import (
	"context"
	"errors"
	"fmt"
	"math/big"

	"github.com/pisot/pisot/internal/arith/ball"
	"github.com/pisot/pisot/internal/arith/bigint"
	"github.com/pisot/pisot/internal/base/fault"
	"github.com/pisot/pisot/internal/numberfield/places"
	"github.com/pisot/pisot/internal/polynomial/zpoly"
)

const (
	spareBits     = 128 // added to the first guess of the precision
	bytesPerValue = 4   // bytes that one bit of precision costs at each place
)

// ErrFalse marks a claim that is proved false.
var ErrFalse = errors.New("not a Pisot generator")

// errTooWide asks for more precision.
var errTooWide = errors.New("the enclosures are too wide")

// A Claim says that Numerator(θ)/Denominator, at the chosen root θ, is a Pisot
// number that generates the field, with all other conjugates below Epsilon.
type Claim struct {
	Places      *places.Places
	Numerator   zpoly.Poly
	Denominator *big.Int // positive
	Epsilon     *big.Rat // above 0 and at most 1
}

// A Proof holds what is known of a number whose claim is true.
type Proof struct {
	Polynomial zpoly.Poly     // its minimal polynomial
	Value      ball.Real      // above 1, so it holds no other root
	Conjugates []ball.Complex // at the other places
	Modulus    ball.Real      // the greatest modulus of those; below Epsilon, and 0 in Q
}

// Prove returns the proof of c, or an error that matches ErrFalse. The balls of
// the proof are accurate to at least about the given number of bits.
func (c Claim) Prove(ctx context.Context, bits int) (*Proof, error) {
	k := c.Places.Degree()
	scale := bigint.Pow(new(big.Int), c.Denominator, uint64(k))
	bigint.Mul(scale, scale, bigint.Pow(new(big.Int), c.Places.Polynomial.Lead(), uint64(max(c.Numerator.Degree(), 0))))
	for prec := bits + 2*c.Numerator.Bits() + scale.BitLen() + 3*k + spareBits; ; prec *= 2 {
		if err := fault.Reserve(ctx, bytesPerValue*float64(k)*float64(prec), "the proof"); err != nil {
			return nil, err
		}
		proof, err := c.attempt(ctx, scale, prec)
		if err == nil && min(proof.Value.Accuracy(), proof.Modulus.Accuracy()) < bits {
			continue
		}
		if !errors.Is(err, errTooWide) {
			return proof, err
		}
	}
}

// attempt decides the claim at one precision. scale is M.
func (c Claim) attempt(ctx context.Context, scale *big.Int, prec int) (*Proof, error) {
	values, err := c.Places.Roots(ctx, prec)
	if err != nil {
		return nil, err
	}
	denominator := ball.FromInt(c.Denominator)
	for i, root := range values {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		z := ball.EvalComplex(c.Numerator, root, prec)
		values[i] = ball.Complex{Re: z.Re.Div(denominator, prec), Im: z.Im.Div(denominator, prec)}
	}
	proof := &Proof{Value: values[0].Re, Conjugates: values[1:]}
	one, epsilon := ball.FromInt64(1), ball.FromRat(c.Epsilon, prec)
	if proof.Value.Less(one) {
		return nil, fmt.Errorf("%w: it is below 1", ErrFalse)
	}
	var lower, upper ball.Real
	for _, z := range proof.Conjugates {
		modulus := z.Abs(prec)
		if epsilon.Less(modulus) {
			return nil, fmt.Errorf("%w: a conjugate is too large", ErrFalse)
		}
		if !modulus.Finite() {
			return nil, errTooWide
		}
		lower, upper = greater(lower, modulus.Lower(prec)), greater(upper, modulus.Upper(prec))
	}
	proof.Modulus = lower.Union(upper, prec)

	if proof.Polynomial, err = characteristic(ctx, values, c.Places.Reals, scale, prec); err != nil {
		return nil, err
	}
	if one.Less(proof.Value) && proof.Modulus.Less(epsilon) {
		return proof, nil
	}
	if excluded(proof.Polynomial) {
		return nil, fmt.Errorf("%w: two conjugates are not inside the unit circle, or it is 1", ErrFalse)
	}
	return nil, errTooWide
}

// greater returns the greater of two exact balls.
func greater(x, y ball.Real) ball.Real {
	if x.Less(y) {
		return y
	}
	return x
}

// characteristic returns χ from its roots, of which the first reals are real and
// the others stand for a pair each.
func characteristic(ctx context.Context, values []ball.Complex, reals int, scale *big.Int, prec int) (zpoly.Poly, error) {
	product := []ball.Real{ball.FromInt64(1)}
	for i, z := range values {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		factor := []ball.Real{z.Re.Neg()} // monic, without its leading term
		if i >= reals {
			factor = []ball.Real{z.Norm(prec), z.Re.Shift(1).Neg()}
		}
		next := append(make([]ball.Real, len(factor)), product...)
		for j, a := range factor {
			for m, b := range product {
				next[j+m] = next[j+m].Add(a.Mul(b, prec), prec)
			}
		}
		product = next
	}
	chi := make(zpoly.Poly, len(product))
	for i, c := range product {
		multiple, ok := c.Mul(ball.FromInt(scale), prec).UniqueInt()
		if !ok {
			return nil, errTooWide
		}
		var rest *big.Int
		if chi[i], rest = bigint.QuoRem(multiple, new(big.Int), multiple, scale); rest.Sign() != 0 {
			return nil, fmt.Errorf("%w: it is not an algebraic integer", ErrFalse)
		}
	}
	return chi, nil
}

// excluded reports whether χ has the root 1 or −1, or is a palindrome of degree
// above 2. The polynomial of a Pisot number is neither, and every χ with a root on
// the unit circle is one or the other, or else is of degree 2 with no real root.
func excluded(chi zpoly.Poly) bool {
	return chi.Eval(big.NewInt(1)).Sign() == 0 || chi.Eval(big.NewInt(-1)).Sign() == 0 ||
		chi.Degree() > 2 && chi.Equal(chi.Reverse())
}
