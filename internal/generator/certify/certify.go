// Package certify proves that an element of a number field is a Pisot number, real
// or complex, that generates it. It knows nothing of how the element was found, and takes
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
// At a complex place α stands for two of the values, itself and its conjugate. If
// they differ, lie outside the circle and leave the other k−2 inside, α is again a
// simple root: a complex Pisot number that generates the field.
//
// Balls settle those inequalities unless a value lies exactly on its circle. No
// algebraic integer has a modulus ε that is rational and not whole. One of modulus
// 1 is ±1 or is conjugate to its inverse, and χ shows either at once. It also shows
// a value that is real at a complex place, as a repeated root.
package certify

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"slices"

	"github.com/pisot/pisot/internal/arith/ball"
	"github.com/pisot/pisot/internal/arith/bigint"
	"github.com/pisot/pisot/internal/base/fault"
	"github.com/pisot/pisot/internal/base/parallel"
	"github.com/pisot/pisot/internal/numberfield/places"
	"github.com/pisot/pisot/internal/polynomial/zpoly"
)

const (
	spareBits     = 128 // added to the first guess of the precision
	bytesPerValue = 4   // bytes that one bit of precision costs at each place
)

// ErrFalse marks a claim that is proved false.
var ErrFalse = errors.New("not a Pisot generator")

// ErrReal is the ErrFalse of an element that is proved real at its complex place.
var ErrReal = fmt.Errorf("%w: it is real", ErrFalse)

// ErrSign is the ErrFalse of an element below 0, or below the real axis.
var ErrSign = fmt.Errorf("%w: it has the wrong sign", ErrFalse)

// errTooWide asks for more precision.
var errTooWide = errors.New("the enclosures are too wide")

// A Claim says that Numerator(θ)/Denominator, at the chosen root θ, is a Pisot
// number that generates the field, with all other conjugates below Epsilon. Where
// θ is not real, it says so of a complex Pisot number above the real axis.
type Claim struct {
	Places      *places.Places
	Numerator   zpoly.Poly
	Denominator *big.Int // positive
	Epsilon     *big.Rat // above 0 and at most 1
}

// A Proof holds what is known of a number whose claim is true.
type Proof struct {
	Polynomial zpoly.Poly     // its minimal polynomial
	Value      ball.Complex   // outside the circle, so a real one holds no other root
	Modulus    ball.Real      // of Value
	Conjugates []ball.Complex // at the other places
	Greatest   ball.Real      // the greatest modulus of those; below Epsilon, and 0 for none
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
		if err == nil && min(proof.Modulus.Accuracy(), proof.Greatest.Accuracy()) < bits {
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
	values[0] = c.at(values[0], prec)
	proof := &Proof{Value: values[0], Modulus: modulus(values[0], prec), Conjugates: values[1:]}
	one, epsilon := ball.FromInt64(1), ball.FromRat(c.Epsilon, prec)
	side := proof.Value.Re // must be positive
	if c.Places.Complex() {
		side = proof.Value.Im
	}
	if proof.Modulus.Less(one) {
		return nil, fmt.Errorf("%w: it is inside the unit circle", ErrFalse)
	}
	if side.Neg().Positive() {
		return nil, ErrSign
	}
	parallel.For(len(proof.Conjugates), func(i int) {
		if ctx.Err() == nil {
			proof.Conjugates[i] = c.at(proof.Conjugates[i], prec)
		}
	})
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	var lower, upper ball.Real
	for _, z := range proof.Conjugates {
		size := modulus(z, prec)
		if epsilon.Less(size) {
			return nil, fmt.Errorf("%w: a conjugate is too large", ErrFalse)
		}
		if !size.Finite() {
			return nil, errTooWide
		}
		lower, upper = greater(lower, size.Lower(prec)), greater(upper, size.Upper(prec))
	}
	proof.Greatest = lower.Union(upper, prec)

	if proof.Polynomial, err = c.characteristic(ctx, values, scale, prec); err != nil {
		return nil, err
	}
	separated := one.Less(proof.Modulus) && proof.Greatest.Less(epsilon)
	switch {
	case separated && side.Positive():
		return proof, nil
	case separated && c.Places.Complex():
		// No other place has this value, so a repeated root is its own conjugate.
		repeated, err := zpoly.GCD(ctx, proof.Polynomial, proof.Polynomial.Derivative())
		if err != nil {
			return nil, err
		}
		if repeated.Degree() > 0 {
			return nil, ErrReal
		}
	case excluded(proof.Polynomial, c.Places.Complex()):
		return nil, fmt.Errorf("%w: too many conjugates are not inside the unit circle, or it lies on it", ErrFalse)
	}
	return nil, errTooWide
}

// at encloses the element at one root.
func (c Claim) at(root ball.Complex, prec int) ball.Complex {
	z, denominator := ball.EvalComplex(c.Numerator, root, prec), ball.FromInt(c.Denominator)
	return ball.Complex{Re: z.Re.Div(denominator, prec), Im: z.Im.Div(denominator, prec)}
}

// modulus encloses |z|, without a square root where z is real.
func modulus(z ball.Complex, prec int) ball.Real {
	if z.Im.IsZero() {
		return z.Re.Abs()
	}
	return z.Abs(prec)
}

// greater returns the greater of two exact balls.
func greater(x, y ball.Real) ball.Real {
	if x.Less(y) {
		return y
	}
	return x
}

// characteristic returns χ from its roots. The value at a complex place stands for
// a pair of them.
func (c Claim) characteristic(ctx context.Context, values []ball.Complex, scale *big.Int, prec int) (zpoly.Poly, error) {
	product := []ball.Real{ball.FromInt64(1)}
	for i, z := range slices.Backward(values) {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		factor := []ball.Real{z.Re.Neg()} // monic, without its leading term
		if !c.Places.IsReal(i) {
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
	for i, coefficient := range product {
		multiple, ok := coefficient.Mul(ball.FromInt(scale), prec).UniqueInt()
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

// excluded reports whether χ is seen not to belong to a Pisot number. That holds of
// every χ with a root on the unit circle: it has the root 1 or −1, or is a palindrome.
// A palindrome has as many roots outside as inside, which leaves only x² − tx + 1
// for a real Pisot number. For a complex one it leaves x²·(y² + ay + b − 2) with
// y = x + 1/x, where y must not be real.
func excluded(chi zpoly.Poly, complexPlace bool) bool {
	switch {
	case chi.Eval(big.NewInt(1)).Sign() == 0 || chi.Eval(big.NewInt(-1)).Sign() == 0:
		return true
	case !chi.Equal(chi.Reverse()):
		return false
	case !complexPlace:
		return chi.Degree() > 2
	case chi.Degree() != 4:
		return true
	}
	constant := new(big.Int).Sub(chi[2], big.NewInt(2))
	return bigint.Mul(new(big.Int), chi[1], chi[1]).Cmp(constant.Lsh(constant, 2)) >= 0
}
