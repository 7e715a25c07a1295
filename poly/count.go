package poly

import (
	"context"
	"math/big"

	"github.com/pisot/pisot/internal/base/fault"
	"github.com/pisot/pisot/internal/polynomial/duffin"
)

// Counts are the numbers of roots inside, on and outside the unit circle, with
// multiplicity. They sum to the degree.
type Counts struct {
	Inside  int `json:"inside"`
	On      int `json:"on"`
	Outside int `json:"outside"`
}

// CountRoots counts the roots of p against the unit circle. The counts are
// proved. It refuses the zero polynomial.
func (p Poly) CountRoots(ctx context.Context) (Counts, error) {
	if p.large != nil {
		counts, err := duffin.Count(ctx, p.large)
		return Counts(counts), err
	}
	counts, err := duffin.CountInt64(ctx, p.words)
	return Counts(counts), err
}

// CountRoots is [Poly.CountRoots] for Gaussian coefficients.
func (g Gaussian) CountRoots(ctx context.Context) (Counts, error) {
	if g.Im.Degree() < 0 {
		return g.Re.CountRoots(ctx)
	}
	counts, err := duffin.CountGaussian(ctx, g.unwrap())
	return Counts(counts), err
}

// Step is one reduction in the proof of a count. It applies to the polynomial
// of the step before it, or to the given one.
type Step struct {
	// Rule is "A", "B", "C", "D" or "D'" for the algorithm of that name in
	// Duffin's paper, "factor" for the multiplier that stands in where C does not
	// apply, or "derivative" for Cohn's rule.
	Rule string `json:"rule"`
	// Poly is what the rule gives, up to a constant factor. D and D' end a proof
	// and repeat the polynomial that they decide.
	Poly Gaussian `json:"polynomial"`
	// Note says in words why the rule applies and what it shows.
	Note string `json:"note"`
	// Beyond is true where the step is not among the paper's rules.
	Beyond bool `json:"beyond_paper"`
}

// Explain returns the counts of [Poly.CountRoots] with a chain of exact
// reductions that proves them. It is much slower, and the size of the chain
// grows as the cube of the degree.
func (p Poly) Explain(ctx context.Context) (Counts, []Step, error) {
	return Gaussian{Re: p}.Explain(ctx)
}

// Explain is [Poly.Explain] for Gaussian coefficients.
func (g Gaussian) Explain(ctx context.Context) (Counts, []Step, error) {
	counts, chain, err := duffin.Explain(ctx, g.unwrap())
	if err != nil {
		return Counts{}, nil, err
	}
	steps := make([]Step, len(chain))
	for i, step := range chain {
		steps[i] = Step{step.Rule, wrapGaussian(step.Poly), step.Note, step.Beyond}
	}
	return Counts(counts), steps, nil
}

// Dilate returns p(radius·x) with its denominators cleared. Its counts against
// the unit circle are those of p against the circle of that radius, which must
// be positive.
func (p Poly) Dilate(ctx context.Context, radius *big.Rat) (Poly, error) {
	dilated, err := Gaussian{Re: p}.Dilate(ctx, radius)
	return dilated.Re, err
}

// Dilate is [Poly.Dilate] for Gaussian coefficients.
func (g Gaussian) Dilate(ctx context.Context, radius *big.Rat) (Gaussian, error) {
	if err := checkRadius(radius); err != nil {
		return Gaussian{}, err
	}
	dilated, err := g.unwrap().Dilate(ctx, radius.Num(), radius.Denom())
	return wrapGaussian(dilated), err
}

func checkRadius(radius *big.Rat) error {
	if radius == nil || radius.Sign() <= 0 {
		return fault.Input("the radius must be positive")
	}
	return nil
}
