package recurrence

import (
	"context"
	"math/big"

	"github.com/pisot/pisot/internal/sequence/rationalseq"
	"github.com/pisot/pisot/internal/sequence/spectrum"
)

// A view is a sequence from its offset on, with what is known of its roots. It
// is not safe for concurrent use.
type view struct {
	*Sequence
	source  spectrum.Source
	minimal *rationalseq.Sequence // the shortest rule, once needed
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

// work estimates from above the bits that the exact term takes to compute.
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
