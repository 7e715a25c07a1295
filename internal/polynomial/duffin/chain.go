package duffin

// The exact chain repeats algorithms A and B, which also keep every root on the
// circle. It stalls where |c(0)| = |c(n)|, in one of two ways.
//
// If Sf = 0, the roots of f are symmetric in the circle, and by a theorem of Cohn
// f has as many roots outside as its derivative. As many lie inside.
//
// Otherwise Sf has a degree n − q and a leading coefficient d·c(0)*·c(n). For a
// real β with |β| > 1, algorithm B takes (x^q + β)·f to
//
//	(1 − β²)·c(0)*·f + (1 + β·x^q)·Sf,
//
// whose degree is at most n and whose end coefficients have sizes in the ratio
// |1 − βd/(β² − 1)|. Duffin's β, for q = 1 and a real f, puts that ratio below 1;
// β = ±2 with Re(βd) ≤ 0 always puts it above 1. Either way the next step lowers
// the degree, so the chain has at most 3n steps.

import (
	"context"
	"fmt"
	"math/big"
	"slices"

	"github.com/pisot/pisot/internal/base/fault"
	"github.com/pisot/pisot/internal/polynomial/zpoly"
	"github.com/pisot/pisot/job"
)

// Step is one link of a chain.
type Step struct {
	Rule   string // "A", "B", "C", "D" or "D'" of the paper; or "factor" or "derivative"
	Poly   Poly   // what the rule gives; for D and D', what they decide
	Note   string // why the rule applies, and what it shows
	Beyond bool   // whether the paper lacks this use of the rule

	removed Counts // the roots that the step accounts for
	mirrors bool   // whether each later root outside stands for one inside too
}

// shortcutDegree is the least degree at which a chain that has begun looks for
// test D. Shorter ends are worked down to degree 1, as in the paper's examples.
const shortcutDegree = 5

// workingCopies bounds the memory of a step, in units of its polynomial.
const workingCopies = 12

// Explain returns the counts of f with the exact chain that proves them.
func Explain(ctx context.Context, f Poly) (Counts, []Step, error) {
	var steps []Step
	var kept float64
	counts, err := chain(ctx, f, func(step Step) error {
		steps, kept = append(steps, step), kept+step.Poly.bytes()
		return fault.Reserve(ctx, workingCopies*kept, "the chain of reductions")
	})
	if err != nil {
		return Counts{}, nil, err
	}
	outside := 0 // of the polynomial of step i
	for i, step := range slices.Backward(steps) {
		if step.mirrors {
			c := symmetricCounts(step.Poly.Degree()+1, outside)
			steps[i].Note += fmt.Sprintf(" (%d inside, %d on, %d outside)", c.Inside, c.On, c.Outside)
		}
		outside += step.removed.Outside
	}
	return counts, steps, nil
}

// chain counts the roots of f in exact arithmetic, and shows visit each step.
func chain(ctx context.Context, f Poly, visit func(Step) error) (Counts, error) {
	n := f.Degree()
	if n < 0 {
		return Counts{}, ZeroError()
	}
	var counts Counts
	for first, mirrored := true, false; f.Degree() > 0; first = false {
		if err := ctx.Err(); err != nil {
			return Counts{}, err
		}
		if err := fault.Reserve(ctx, workingCopies*f.bytes(), "the exact count"); err != nil {
			return Counts{}, err
		}
		step, decided, err := decide(ctx, f, first)
		if err != nil {
			return Counts{}, err
		}
		if !decided {
			step = reduce(f)
		}
		if err := visit(step); err != nil {
			return Counts{}, err
		}
		if mirrored {
			step.removed.Inside = step.removed.Outside
		}
		counts = counts.plus(step.removed)
		if decided {
			break
		}
		f, mirrored = step.Poly, mirrored || step.mirrors
		if n >= progressDegree {
			job.Report(ctx, job.Progress{Stage: "counting roots exactly", Done: int64(max(n-f.Degree(), 0)), Total: int64(n)})
		}
	}
	counts.On = n - counts.Inside - counts.Outside
	return counts, nil
}

// decide tries the tests that end a chain.
func decide(ctx context.Context, f Poly, first bool) (step Step, decided bool, err error) {
	n := f.Degree()
	if !first && n > 1 && n < shortcutDegree {
		return Step{}, false, nil
	}
	rule, reason := "D", "exceeds the sum of the others"
	inside, decided := D(f)
	if !decided && first {
		rule, reason = "D'", "equals the sum of the others and gcd(f, Jf) = 1"
		inside, decided, err = DPrime(ctx, f)
	}
	if !decided {
		return Step{}, false, err
	}
	note := fmt.Sprintf("|c%d| %s: %d inside, %d outside", inside, reason, inside, n-inside)
	return Step{Rule: rule, Poly: f, Note: note, removed: Counts{Inside: inside, Outside: n - inside}}, true, nil
}

// reduce returns the next step for f, of positive degree.
func reduce(f Poly) Step {
	n := f.Degree()
	if zeros := f.valuation(); zeros > 0 {
		note := fmt.Sprintf("c0 = 0, so R divides by x: removes %d inside", zeros)
		return Step{Rule: "A", Poly: f.shift(-zeros), Note: note, removed: Counts{Inside: zeros}}
	}
	if g, applies := A(f); applies {
		note := fmt.Sprintf("|c%d| > |c0|, so take Rf: removes 1 inside", n)
		return Step{Rule: "A", Poly: g, Note: note, removed: Counts{Inside: 1}}
	}
	if g, applies := B(f); applies {
		note := fmt.Sprintf("|c0| > |c%d|, so take Sf: removes %d outside", n, n-g.Degree())
		return Step{Rule: "B", Poly: g, Note: note, removed: Counts{Outside: n - g.Degree()}}
	}
	s := f.S()
	if s.Degree() < 0 {
		const note = "Sf = 0, so by Cohn f has as many roots outside as f', and as many inside"
		return Step{Rule: "derivative", Poly: f.each(zpoly.Poly.Derivative).primitive(), Note: note, Beyond: true, mirrors: true}
	}
	rule, q, beta := "factor", n-s.Degree(), big.NewInt(2)
	if q == 1 && f.isReal() {
		rule = "C"
		beta, _ = Beta(f)
	} else if f.lead().dot(s.scale(f.at(0)).lead()).Sign() > 0 { // Re d > 0
		beta.Neg(beta)
	}
	factor := zpoly.FromInt64(1).Shift(q).Add(zpoly.New(beta))
	note := fmt.Sprintf("|c0| = |c%d|, so multiply by %v: adds %d outside", n, factor, q)
	return Step{Rule: rule, Poly: f.T(q, beta), Note: note, Beyond: rule != "C", removed: Counts{Outside: -q}}
}
