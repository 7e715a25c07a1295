package factor

import (
	"context"
	"math/big"

	"github.com/pisot/pisot/internal/polynomial/duffin"
	"github.com/pisot/pisot/internal/polynomial/fppoly"
	"github.com/pisot/pisot/internal/polynomial/zpoly"
)

// isPlainlyIrreducible tries the proofs that take about linear time, on a
// primitive f with f(0) ≠ 0. False means nothing.
func isPlainlyIrreducible(ctx context.Context, f zpoly.Poly) bool {
	if f.Degree() <= 1 {
		return f.Degree() == 1
	}
	if f.IsMonic() || f[0].BitLen() == 1 {
		if counts, ok := duffin.Quick(ctx, f); ok && counts.On == 0 && hasLoneRoot(f, counts) {
			return true
		}
	}
	return isEisenstein(f) || isEisenstein(f.Reverse())
}

// hasLoneRoot reports whether f is monic with a single root outside the circle,
// or is the reverse of such a polynomial. Of two factors, one would then have no
// root outside, and so be a product of cyclotomic polynomials (Kronecker). So f
// is irreducible unless it has a cyclotomic factor.
func hasLoneRoot(f zpoly.Poly, counts duffin.Counts) bool {
	return f.IsMonic() && counts.Outside == 1 || f[0].BitLen() == 1 && counts.Inside == 1
}

// eisensteinPrimes is the end of the search for a prime in isEisenstein.
const eisensteinPrimes = 256

// isEisenstein looks for a prime that divides all coefficients of the primitive
// f but the leading one, and divides f(0) just once.
func isEisenstein(f zpoly.Poly) bool {
	common := f[:f.Degree()].Content()
	for k := range fppoly.FieldsFrom(2) {
		p := new(big.Int).SetUint64(k.Prime())
		if k.Prime() > eisensteinPrimes || p.Cmp(common) > 0 {
			break
		}
		if k.Residue(common) == 0 && k.Residue(p.Quo(f[0], p)) != 0 {
			return true
		}
	}
	return false
}
