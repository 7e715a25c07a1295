package boyd

import (
	"context"
	"errors"
	"math/big"

	"github.com/pisot/pisot/internal/arith/word"
	"github.com/pisot/pisot/internal/listing/listed"
	"github.com/pisot/pisot/internal/polynomial/duffin"
	"github.com/pisot/pisot/internal/polynomial/zpoly"
	"github.com/pisot/pisot/job"
)

// Without a bound on the degree the tree is searched to ever greater depths,
// until it ends or shows a limit point. By a theorem of Dufresnoy and Pisot, a
// Pisot number with minimal polynomial P is a limit of others if and only if
// some integer polynomial A ≠ 0 has |A| ≤ |P| on the unit circle, with equality
// at finitely many points. The candidates are A = 1 for each number found, and
// the rational function A/P(1/z) that a long path seems to spell.

const (
	// unitEffort is the work, in steps of the inner loops, after which Explore
	// gives up by default. It is a few seconds' worth.
	unitEffort = 1 << 30
	// lowerLimitEffort is spent on a limit point below 2, which tells the user
	// more than 2 itself.
	lowerLimitEffort = unitEffort / 32
	// maxTrialDegree is the degree up to which A = 1 is tried. Beyond it the tree
	// is thin enough for its paths to show the limit points sooner.
	maxTrialDegree = 16
	// nodeEffort and testEffort are the work of a node and of a test for a limit
	// point, apart from what grows with the depth.
	nodeEffort, testEffort = 256, 4096
	// guessPrime is the modulus of the guess at a path's recurrence.
	guessPrime = 1<<61 - 1
	// spareTerms is the number of terms that must confirm such a guess.
	spareTerms = 4
)

// An Outcome tells how the search without a bound on the degree ended.
type Outcome struct {
	Finite bool         // whether the whole tree was searched
	Found  []zpoly.Poly // if so, the minimal polynomials, in no particular order
	Limit  zpoly.Poly   // otherwise that of a limit point in the interval, or nil
}

var errStop = errors.New("the search has ended")

// Explore searches the whole tree for the ends 1 ≤ low < high, with the given
// multiple of the default effort at most.
func Explore(ctx context.Context, low, high *big.Rat, effort float64) (Outcome, error) {
	// Every integer from 2 on is a limit point.
	n := ceiling(low)
	if n.Cmp(two) < 0 {
		n.Set(two)
	}
	if new(big.Rat).SetInt(n).Cmp(high) > 0 {
		return deepen(ctx, low, high, effort*unitEffort)
	}
	if low.Cmp(big.NewRat(2, 1)) < 0 {
		if outcome, err := deepen(ctx, low, big.NewRat(2, 1), lowerLimitEffort); err != nil || outcome.Limit != nil {
			return outcome, err
		}
	}
	return Outcome{Limit: zpoly.New(n.Neg(n), one)}, nil
}

func deepen(ctx context.Context, low, high *big.Rat, effort float64) (Outcome, error) {
	e := explorer{traversal: traversal{walker: newWalker(low, high)}, effort: int64(min(effort, 1<<62))}
	e.watch = func(depth int, leaves []zpoly.Poly, children int64) error {
		return e.inspect(ctx, depth, leaves, children)
	}
	for depth := 2; ; depth += (depth + 2) / 3 {
		job.Report(ctx, job.Progress{Stage: "searching to depth", Done: int64(depth)})
		e.maxDepth, e.found, e.memory, e.cut = depth, nil, new(listed.Ledger), false
		children, err := e.seek(nil)
		if err == nil {
			err = e.descend(ctx, 0, 0, children)
		}
		switch {
		case errors.Is(err, errStop):
			return Outcome{Limit: e.limit}, nil
		case err != nil:
			return Outcome{}, err
		case !e.cut:
			// A root of x² − qx + 1 is a limit point, so none is missing.
			return Outcome{Finite: true, Found: e.found}, nil
		}
		e.searched = depth
	}
}

type explorer struct {
	traversal
	effort   int64
	cut      bool // whether a node at the greatest depth has children
	searched int  // the depth of the last full round
	limit    zpoly.Poly
}

func (e *explorer) inspect(ctx context.Context, depth int, leaves []zpoly.Poly, children int64) error {
	v := e.nodes[depth]
	e.effort -= nodeEffort + 16*int64(len(v.atHigh.now.Bits())*len(e.high.sum.Bits()))
	if !v.terms.short() || !v.p.short() {
		e.effort -= int64(depth) * int64(64+v.terms.size/16+v.p.size*v.p.size/1024)
	}
	for _, f := range leaves {
		if max(e.searched, 1) < depth && depth <= maxTrialDegree {
			if err := e.test(ctx, f, zpoly.FromInt64(1)); err != nil {
				return err
			}
		}
	}
	if depth == e.maxDepth && children > 0 {
		e.cut = true
		e.effort -= int64(depth) * int64(2*depth+16)
		if p, a := guessFunction(&v.terms); p != nil && e.within(p) {
			if err := e.test(ctx, p, a); err != nil {
				return err
			}
		}
	}
	if e.effort < 0 {
		return errStop
	}
	return nil
}

// test ends the search if a proves that p has a limit point as its root.
func (e *explorer) test(ctx context.Context, p, a zpoly.Poly) error {
	e.effort -= testEffort * int64(len(p))
	proved, err := provesLimit(ctx, p, a)
	if proved {
		e.limit = p
		return errStop
	}
	return err
}

// provesLimit reports whether the monic p is the minimal polynomial of a Pisot
// number and 0 ≢ |p|² − |a|² ≥ 0 on the unit circle, for a ≠ 0.
func provesLimit(ctx context.Context, p, a zpoly.Poly) (bool, error) {
	if p[0].Sign() == 0 || p.Eval(one).Sign() >= 0 {
		return false, nil
	}
	n := max(p.Degree(), a.Degree())
	excess := p.Mul(p.Reverse()).Shift(n - p.Degree()).Sub(a.Mul(a.Reverse()).Shift(n - a.Degree()))
	// The middle coefficient is the mean on the circle. Where that is positive,
	// the excess is nowhere negative unless a root of odd order lies there.
	if excess.At(n).Sign() <= 0 {
		return false, nil
	}
	factors, err := zpoly.SquareFree(ctx, excess)
	if err != nil {
		return false, err
	}
	for _, factor := range factors {
		if factor.Multiplicity%2 == 1 {
			if counts, err := duffin.Count(ctx, factor.Poly); err != nil || counts.On > 0 {
				return false, err
			}
		}
	}
	counts, err := duffin.Count(ctx, p)
	return err == nil && counts.Inside == p.Degree()-1, err
}

// guessFunction returns a monic p and an a ≠ 0 for which the terms seem to
// start the series of a over p reversed, or nil. It is the algorithm of
// Berlekamp and Massey, modulo a prime.
func guessFunction(terms *vector) (p, a zpoly.Poly) {
	field, n := word.New(guessPrime), terms.len()
	reversed := make([]uint64, n)
	var entry big.Int
	for i := range n {
		reversed[n-1-i] = field.Reduce(terms.at(i, &entry))
	}
	q, previous, spare := make([]uint64, n+1), make([]uint64, n+1), make([]uint64, n+1)
	q[0], previous[0] = 1, 1
	length, gap, lastError := 0, 1, uint64(1)
	for i := range n {
		discrepancy := field.Dot(q[:length+1], reversed[n-1-i:])
		if discrepancy == 0 {
			gap++
			continue
		}
		copy(spare, q)
		for j := range max(length, i+1-length) + 1 {
			if q[j] = field.Mul(q[j], lastError); j >= gap {
				q[j] = field.Sub(q[j], field.Mul(discrepancy, previous[j-gap]))
			}
		}
		if gap++; 2*length <= i {
			length, gap, lastError = i+1-length, 1, discrepancy
			previous, spare = spare, previous
		}
		if 2*length+spareTerms > n {
			return nil, nil
		}
	}
	inverse, _ := field.Inv(q[0])
	denominator, start := zpoly.Zeros(length+1), zpoly.Zeros(length)
	for j, c := range denominator {
		c.SetInt64(int64(field.Add(field.Mul(q[j], inverse), guessPrime/2)) - guessPrime/2)
	}
	for j, c := range start {
		c.Set(terms.at(j, &entry))
	}
	product := zpoly.New(denominator...).Mul(zpoly.New(start...))
	return zpoly.New(denominator...).Reverse(), zpoly.New(product[:min(length, len(product))]...)
}
