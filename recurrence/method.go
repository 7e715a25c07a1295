package recurrence

import (
	"context"
	"errors"
	"math/big"
	"slices"

	"github.com/pisot/pisot/internal/base/fault"
	"github.com/pisot/pisot/internal/polynomial/zpoly"
	"github.com/pisot/pisot/internal/sequence/rationalseq"
	"github.com/pisot/pisot/internal/sequence/spectrum"
	"github.com/pisot/pisot/job"
)

// The choice of a method for one term. A rule can fail in two ways: the exact term is
// too long, or the rule divides by a factor of the modulus. Either may be a fault of the
// rule and not of the term, so view.term tries these in turn, the cheapest first.
//
//  1. The rule as given. An irrational closed form has one on a residue class, or else
//     is computed as an algebraic number.
//  2. The shortest rule, since the roots that it lacks play no part in the terms.
//  3. For a residue: the exact term, reduced.
//  4. For an exact term: its sum over the roots, if only roots of unity contribute.

// needsAnotherMethod reports whether err is one of those two failures.
func needsAnotherMethod(err error, m *big.Int) bool {
	return m == nil && errors.Is(err, job.ErrLimit) || errors.Is(err, rationalseq.ErrNotInvertible)
}

// term is view.term for an index on either side of the offset.
func (v *views) term(ctx context.Context, n, m *big.Int, refusal error) (rationalseq.Fraction, error) {
	side, k, err := v.at(ctx, n)
	if err != nil {
		return rationalseq.Fraction{}, err
	}
	if m != nil {
		refusal = nil // it comes at once, and may concern only the other side of the offset
	}
	return side.term(ctx, k, m, refusal)
}

// term returns a(n), or its residue if m is set. A caller whose rule has failed already
// passes that refusal.
func (v *view) term(ctx context.Context, n, m *big.Int, refusal error) (rationalseq.Fraction, error) {
	if refusal == nil {
		x, err := v.byRule(ctx, n, m)
		if !needsAnotherMethod(err, m) {
			return x, err
		}
		refusal = err
	}
	if x, ok, err := v.byShortestRule(ctx, n, m); ok {
		return x, err
	}
	if m != nil {
		return v.byExactTerm(ctx, n, m)
	}
	if x, ok, err := v.byRootsOfUnity(ctx, n); ok || err != nil {
		return x, err
	}
	return rationalseq.Fraction{}, refusal
}

// byRule may fail with spectrum.ErrIrrational.
func (v *view) byRule(ctx context.Context, n, m *big.Int) (x rationalseq.Fraction, err error) {
	sum, rational := v.sum()
	if !rational && n.Sign() > 0 {
		if sum, rational, err = v.form.OnClass(ctx, n); err != nil {
			return x, err
		}
	}
	switch {
	case rational:
		return only(sum.Stream(ctx, n, n, m))
	case m != nil:
		x, err = v.term(ctx, n, nil, nil)
		return reduce(x, m, err)
	}
	value, err := v.form.Value(ctx, n)
	if err != nil {
		return x, err
	}
	r, ok := value.Rat()
	if !ok {
		return x, spectrum.ErrIrrational
	}
	return rationalseq.Fraction{Num: r.Num(), Den: r.Denom()}, nil
}

// byShortestRule reports false where there is no shorter rule, or it fails too.
func (v *view) byShortestRule(ctx context.Context, n, m *big.Int) (x rationalseq.Fraction, ok bool, err error) {
	if v.rule == nil || n.Cmp(big.NewInt(v.rule.RuleStart())) < 0 {
		return x, false, nil
	}
	if v.minimal == nil {
		if v.minimal, err = v.rule.Minimal(ctx); err != nil {
			v.minimal = v.rule
			return x, !errors.Is(err, job.ErrLimit), err
		}
	}
	if v.minimal == v.rule {
		return x, false, nil
	}
	x, err = only(rationalseq.Sum{{Sequence: v.minimal}}.Stream(ctx, n, n, m))
	return x, !needsAnotherMethod(err, m), err
}

func (v *view) byExactTerm(ctx context.Context, n, m *big.Int) (rationalseq.Fraction, error) {
	x, err := v.term(ctx, n, nil, nil)
	if errors.Is(err, job.ErrLimit) {
		return x, fault.Limit("%w, and the exact term is too long", rationalseq.ErrNotInvertible)
	}
	return reduce(x, m, err)
}

// reduce returns x modulo m, unless finding x has failed.
func reduce(x rationalseq.Fraction, m *big.Int, failure error) (rationalseq.Fraction, error) {
	if failure != nil {
		return x, failure
	}
	residue, err := rationalseq.Residue(x, m)
	return rationalseq.Whole(residue), err
}

// maxQuickOrder is the order up to which finding the roots takes no time to
// speak of, so that it does not delay a refusal.
const maxQuickOrder = 100

// byRootsOfUnity reports false where another root contributes, or may.
func (v *view) byRootsOfUnity(ctx context.Context, n *big.Int) (sum rationalseq.Fraction, ok bool, err error) {
	if n.Cmp(big.NewInt(v.source.Start())) < 0 {
		return sum, false, nil
	}
	if v.rule != nil {
		// A rule in x^k has the roots of one of a k-th of its order.
		f, _ := v.minimal.Polynomial().Deflate()
		if f.Degree() > maxQuickOrder && !mayBeCyclotomic(f) {
			return sum, false, nil
		}
	}
	waves, err := v.source.Waves(ctx, n)
	if err != nil {
		return sum, false, err
	}
	sum = rationalseq.Whole(new(big.Int))
	for _, w := range waves {
		x, constant := w.Constant()
		if !constant {
			return sum, false, nil
		}
		sum = sum.Add(x)
	}
	return sum, true, nil
}

// mayBeCyclotomic holds for every product of cyclotomic polynomials: it is monic,
// it reads the same backwards, up to sign, and no power sum exceeds its degree.
func mayBeCyclotomic(f zpoly.Poly) bool {
	const sampledSums = 64
	degree := big.NewInt(int64(f.Degree()))
	return f.IsMonic() && f.Reverse().Primitive().Equal(f) &&
		!slices.ContainsFunc(f.PowerSums(sampledSums), func(sum *big.Int) bool { return sum.CmpAbs(degree) > 0 })
}
