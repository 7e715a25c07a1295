package certify

import (
	"context"

	"github.com/pisot/pisot/internal/arith/ball"
)

// Less orders two different generators of one field at one place: by their moduli,
// and where complex ones have equal moduli, by falling real part.
func Less(ctx context.Context, a, b Generator) (bool, error) {
	x, y := a.Proof, b.Proof
	for bits := 2 * spareBits; ; bits *= 2 {
		if !x.Modulus.Overlaps(y.Modulus) {
			return x.Modulus.Less(y.Modulus), nil
		}
		if a.Places.Complex() && equalModuli(x, y) && !x.Value.Re.Overlaps(y.Value.Re) {
			return y.Value.Re.Less(x.Value.Re), nil
		}
		var err error
		if x, err = a.Prove(ctx, bits); err != nil { // which limits the precision
			return false, err
		}
		if y, err = b.Prove(ctx, bits); err != nil {
			return false, err
		}
	}
}

// equalModuli reports whether two complex generators are proved to have one modulus.
//
// γ = αᾱ − ββ̄ is an algebraic integer, and each of its conjugates is α′α″ − β′β″ for
// a pair of embeddings. Let 2^m bound both moduli. Besides γ itself, 2(k−2) pairs hold
// one large value and give less than 2^(m+1), and (k−2)(k−3)/2 give less than 2. The
// product of the conjugates is 0 or at least 1, so a smaller γ than its inverse is 0.
func equalModuli(x, y *Proof) bool {
	k, m := int64(x.Polynomial.Degree()), max(x.Modulus.Magnitude(), y.Modulus.Magnitude())
	bits := 2*(k-2)*(m+1) + (k-2)*(k-3)/2
	prec := int(bits+2*m) + spareBits
	gamma := x.Value.Norm(prec).Sub(y.Value.Norm(prec), prec)
	return gamma.Abs().Less(ball.FromInt64(1).Shift(-bits))
}
