package recurrence

import (
	"context"
	"math/big"
	"slices"

	"github.com/pisot/pisot/internal/polynomial/zpoly"
	"github.com/pisot/pisot/internal/sequence/rationalseq"
	"github.com/pisot/pisot/internal/sequence/spectrum"
)

// A view is a sequence from its offset on, with what is known of its roots. It
// is not safe for concurrent use.
type view struct {
	*Sequence
	source   spectrum.Source
	byParity [2]*spectrum.Form // of an irrational closed form
}

func (s *Sequence) newView() *view {
	if s.rule != nil {
		return &view{Sequence: s, source: spectrum.NewRecurrence(s.rule)}
	}
	return &view{Sequence: s, source: spectrum.NewClosed(s.form)}
}

// views sees a sequence in both directions.
type views struct{ forward, backward *view }

func (s *Sequence) newViews() *views { return &views{forward: s.newView()} }

// at returns the view that has a(n), and its index there.
func (v *views) at(ctx context.Context, n *big.Int) (*view, *big.Int, error) {
	if n.Cmp(big.NewInt(v.forward.Offset())) >= 0 {
		return v.forward, n, ctx.Err()
	}
	if v.backward == nil {
		mirror, err := v.forward.mirror(ctx)
		if err != nil {
			return nil, nil, err
		}
		v.backward = mirror.newView()
	}
	return v.backward, new(big.Int).Neg(n), ctx.Err()
}

// sumAt returns a rational sequence that has the same term n, if it finds one.
func (v *view) sumAt(ctx context.Context, n *big.Int) (sum rationalseq.Sum, ok bool, err error) {
	if sum, ok = v.sum(); ok {
		return sum, true, nil
	}
	form := &v.byParity[n.Bit(0)]
	if *form == nil {
		if *form, err = v.form.AtParity(ctx, n); err != nil {
			return nil, false, err
		}
	}
	sum, ok = (*form).Sum()
	return sum, ok, nil
}

// exactTerm computes a(n) in full, or fails with errIrrational.
func (v *view) exactTerm(ctx context.Context, n *big.Int) (rationalseq.Fraction, error) {
	sum, ok, err := v.sumAt(ctx, n)
	if err != nil {
		return rationalseq.Fraction{}, err
	}
	if ok {
		return only(sum.Stream(ctx, n, n, nil))
	}
	x, err := v.form.Value(ctx, n)
	if err != nil {
		return rationalseq.Fraction{}, err
	}
	r, ok := x.Rat()
	if !ok {
		return rationalseq.Fraction{}, errIrrational
	}
	return rationalseq.Fraction{Num: r.Num(), Den: r.Denom()}, nil
}

// maxQuickOrder is the order up to which finding the roots takes no time to
// speak of, so that it does not delay a refusal.
const maxQuickOrder = 100

// shortTerm returns an a(n) whose index is too far for exactTerm, but to which
// only roots of unity contribute. For any other it returns refusal.
func (v *view) shortTerm(ctx context.Context, n *big.Int, refusal error) (rationalseq.Fraction, error) {
	sum := rationalseq.Whole(new(big.Int))
	if n.Cmp(big.NewInt(v.source.Start())) < 0 {
		return sum, refusal
	}
	if v.rule != nil && v.rule.Polynomial().Degree() > maxQuickOrder && !mayBeCyclotomic(v.rule.Polynomial()) {
		return sum, refusal
	}
	waves, err := v.source.Waves(ctx, n)
	if err != nil {
		return sum, err
	}
	for _, w := range waves {
		x, ok := w.Constant()
		if !ok {
			return sum, refusal
		}
		sum = sum.Add(x)
	}
	return sum, nil
}

// mayBeCyclotomic holds for every product of cyclotomic polynomials: it is monic,
// it reads the same backwards, up to sign, and no power sum exceeds its degree.
func mayBeCyclotomic(f zpoly.Poly) bool {
	const sampledSums = 64
	degree := big.NewInt(int64(f.Degree()))
	return f.IsMonic() && f.Reverse().Primitive().Equal(f) &&
		!slices.ContainsFunc(f.PowerSums(sampledSums), func(sum *big.Int) bool { return sum.CmpAbs(degree) > 0 })
}

// work estimates from above the bits that exactTerm handles.
func (v *view) work(n *big.Int) float64 {
	if v.form != nil {
		return v.form.Work(n)
	}
	steps, _ := new(big.Int).Sub(n, big.NewInt(v.rule.RuleStart())).Float64()
	f := v.rule.Polynomial()
	// Fujiwara's bound on the roots, and the growth of the denominators.
	rate := 0.0
	for i, c := range f[:f.Degree()] {
		rate = max(rate, float64(c.BitLen())/float64(f.Degree()-i))
	}
	return max(steps, 0) * (rate + float64(f.Lead().BitLen())) * float64(f.Degree())
}

// order returns the order of a recurrence, and 1 for a closed form.
func (v *view) order() int {
	if v.form != nil {
		return 1
	}
	return v.rule.Polynomial().Degree()
}
