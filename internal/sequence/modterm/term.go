// Package modterm finds far terms of linear recurrences modulo any positive
// integer.
//
// A sequence with characteristic polynomial f of degree d is the series P/Q,
// where Q is f reversed and deg P < d. The method of Bostan and Mori multiplies
// both by Q(−x). The new denominator is even, so term n lies in the even or the
// odd half of the new numerator, and n has been halved. Nothing is ever divided,
// so the modulus may be even, composite or 1. Coefficients past x^n cannot
// matter and are dropped, which makes the last log d steps cheap.
//
// The kernels differ in how they multiply:
//
//	word modulus, degree up to 3      cubic.go      unrolled
//	word modulus, middle degree       halving.go    schoolbook with lazy reduction
//	word modulus, high degree         transform.go  number-theoretic transforms
//	many-word modulus, low degree     limbs.go      schoolbook on AVX-512 IFMA
//	many-word modulus, high degree    kronecker.go  large integer products
//
// On other processors a many-word modulus is better served by powers of x modulo
// f: in a residue number system on AVX2 (montgomery.go), and otherwise at low degree
// in long integers (quotient.go).
package modterm

import (
	"context"
	"math/big"

	"github.com/pisot/pisot/internal/base/fault"
	"github.com/pisot/pisot/internal/polynomial/zpoly"
	"github.com/pisot/pisot/job"
)

// Term returns a(n) modulo m ≥ 1, in [0, m), for n ≥ 0. The sequence has the
// monic characteristic polynomial f of degree d, and initial is a(0) to a(d−1).
func Term(ctx context.Context, f zpoly.Poly, initial []*big.Int, n, m *big.Int) (*big.Int, error) {
	if len(initial) != f.Degree() {
		return nil, fault.Input("a recurrence of order %d needs as many initial terms, not %d", f.Degree(), len(initial))
	}
	return term(ctx, f, initial, n, m)
}

// PowerSum returns the sum of the n-th powers of the roots of the monic f
// modulo m ≥ 1, in [0, m), for n ≥ 0. Its set-up is linear in the degree.
func PowerSum(ctx context.Context, f zpoly.Poly, n, m *big.Int) (*big.Int, error) {
	return term(ctx, f, nil, n, m)
}

// term serves Term, and PowerSum where initial is nil.
func term(ctx context.Context, f zpoly.Poly, initial []*big.Int, n, m *big.Int) (*big.Int, error) {
	switch {
	case !f.IsMonic():
		return nil, fault.Input("the characteristic polynomial must be monic")
	case m.Sign() <= 0:
		return nil, fault.Input("the modulus must be at least 1")
	case n.Sign() < 0:
		return nil, fault.Input("the index must not be negative")
	case f.Degree() == 0 || m.BitLen() == 1:
		return new(big.Int), nil
	case m.IsUint64():
		w := newWordRing(m.Uint64())
		value, err := wordTerm(ctx, w, f, initial, n, transformLength(w))
		if err != nil {
			return nil, err
		}
		return new(big.Int).SetUint64(value), nil
	case hasIFMA() && suitsLimbs(f.Degree(), m):
		return limbTerm(ctx, f, initial, n, m, sumBlock)
	case hasFMA && suitsResidues(f, n, m):
		return residueTerm(ctx, f, initial, n, m)
	case suitsQuotient(f):
		return quotientTerm(ctx, f, initial, n, m)
	}
	return kroneckerTerm(ctx, f, initial, n, m)
}

// lengthAfter returns how many of length coefficients still matter once n has
// been halved so many times.
func lengthAfter(n *big.Int, halvings, length int) int {
	const beyondAnyLength = 40
	left := n.BitLen() - halvings
	if left > beyondAnyLength {
		return length
	}
	rest := 0
	for i := left - 1; i >= 0; i-- {
		rest = 2*rest + int(n.Bit(halvings+i))
		if rest >= length {
			return length
		}
	}
	return rest + 1
}

// pollWork is about the number of word products between looks at the context.
const pollWork = 1 << 18

// pacer looks at the context and reports progress once enough work is done.
type pacer struct {
	total int // bits of the index
	work  int
}

// tick records work, in word products, with done bits of the index finished.
func (p *pacer) tick(ctx context.Context, done, work int) error {
	p.work += work
	if p.work < pollWork {
		return nil
	}
	p.work = 0
	job.Report(ctx, job.Progress{Stage: "modular power", Done: int64(done), Total: int64(p.total)})
	return ctx.Err()
}
