package dominance

import (
	"context"
	"math"
	"math/big"
	"math/cmplx"
	"slices"

	"github.com/pisot/pisot/internal/arith/ball"
	"github.com/pisot/pisot/internal/base/fault"
	"github.com/pisot/pisot/internal/polynomial/zpoly"
)

// A Dominant is a positive root that gives its sign to all terms from a threshold on.
type Dominant struct {
	Sign         int
	Threshold    *big.Int
	Root         ball.Real
	Minimal      zpoly.Poly
	Multiplicity int
}

// maxMarginBits is the precision at which the positive mode is taken to weigh
// exactly as much as its rivals, which proves nothing.
const maxMarginBits = 1 << 12

// leaders returns the leading modes.
func leaders(modes []mode) []mode {
	most := 0
	for _, m := range modes {
		if m.onTop {
			most = max(most, m.multiplicity)
		}
	}
	return slices.DeleteFunc(slices.Clone(modes), func(m mode) bool { return !m.onTop || m.multiplicity < most })
}

// Dominant returns the dominant root, or an error that matches job.ErrUndecided
// and says why there is none.
func (e *Expansion) Dominant(ctx context.Context) (*Dominant, error) {
	if e.unordered != nil {
		return nil, e.unordered
	}
	for prec := firstBits; prec <= maxBits; prec *= 2 {
		modes, err := e.modesAt(ctx, prec)
		if err != nil {
			return nil, err
		}
		leading := leaders(modes)
		i := slices.IndexFunc(leading, func(m mode) bool { return m.pole == e.positive })
		if i < 0 {
			return nil, fault.Undecided("no leading root is positive")
		}
		margin := leading[i].weight(prec)
		for _, m := range leading {
			if m.pole != e.positive {
				margin = margin.Sub(m.weight(prec), prec)
			}
		}
		if margin.Neg().Positive() || !margin.Positive() && prec >= maxMarginBits {
			return nil, fault.Undecided("the largest positive root does not outweigh the others of its modulus")
		}
		degree := e.positive.multiplicity - 1
		threshold, err := leastThreshold(ctx, prec, func(k *big.Int) bool { return outweighs(modes, margin, degree, k, prec) })
		if err != nil {
			return nil, err
		}
		if threshold != nil {
			sign, _ := leading[i].c[degree].Re.Sign()
			return &Dominant{sign, threshold, e.positive.ball.Re, e.positive.g, degree + 1}, nil
		}
	}
	return nil, fault.Undecided("the dominant root takes over too late to compute")
}

// leastThreshold returns a k that passes, near the least, or nil if none of up to
// prec/2 bits is found.
func leastThreshold(ctx context.Context, prec int, passes func(k *big.Int) bool) (*big.Int, error) {
	if !passes(new(big.Int).Lsh(one, uint(prec/2))) {
		return nil, ctx.Err()
	}
	if zero := new(big.Int); passes(zero) {
		return zero, nil
	}
	fails, bits := -1, prec/2
	for bits-fails > 1 && ctx.Err() == nil {
		if middle := min((fails+bits)/2, 2*fails+4); passes(new(big.Int).Lsh(one, uint(middle))) {
			bits = middle
		} else {
			fails = middle
		}
	}
	high := new(big.Int).Lsh(one, uint(bits))
	const refinedBits = 16
	for bit := bits - 2; bit >= max(0, bits-refinedBits) && ctx.Err() == nil; bit-- {
		if lower := new(big.Int).Sub(high, new(big.Int).Lsh(one, uint(bit))); passes(lower) {
			high = lower
		}
	}
	return high, ctx.Err()
}

// outweighs reports whether margin·C(n, degree) exceeds all that is not leading, for
// every n ≥ k. It does if it does at k, and no ratio |z|^n·C(n, j)/C(n, degree)
// grows from there. From n to n + 1 a ratio changes by |z|·(n+1−degree)/(n+1−j),
// which for j ≤ degree is at most 1, and otherwise falls with n.
func outweighs(modes []mode, margin ball.Real, degree int, k *big.Int, prec int) bool {
	most := mostRepeated(modes)
	if k.Cmp(big.NewInt(int64(most-1))) < 0 {
		return false
	}
	choose, rest := binomials(k, most, prec), ball.Real{}
	for _, m := range modes {
		count, decay := len(m.c), ball.FromInt64(1)
		if m.onTop {
			count = min(count, degree)
		} else {
			decay = power(ball.Complex{Re: m.size}, k, prec).Re
			next := func(j int) ball.Real { return ball.FromInt(k).Add(ball.FromInt64(int64(1-j)), prec) }
			if !m.size.Mul(next(degree), prec).Less(next(max(degree, count-1))) {
				return false
			}
		}
		for j, c := range m.c[:count] {
			rest = rest.Add(c.Abs(prec).Mul(choose[j], prec).Mul(decay, prec), prec)
		}
	}
	return rest.Less(margin.Mul(choose[degree], prec))
}

func mostRepeated(modes []mode) int {
	most := 0
	for _, m := range modes {
		most = max(most, len(m.c))
	}
	return most
}

// A Dip shows that infinitely many terms are negative.
//
// The leading modes sum to C(k, j)·t(k), where t(k) = Σ c·z^k with all |z| = 1, and
// the others are of lower order. By Dirichlet's approximation theorem, t comes back
// arbitrarily near any of its values infinitely often. So one negative value is
// enough. If no z is 1, then t has mean 0 and is not zero, so it has such a value.
type Dip struct {
	At int64 // a k with t(k) < 0, or −1 where no leading root is positive
}

// Dip returns a proof that infinitely many terms are negative, or nil.
func (e *Expansion) Dip(ctx context.Context) (*Dip, error) {
	modes, err := e.modesAt(ctx, firstBits)
	if err != nil || e.unordered != nil {
		return nil, err
	}
	leading := leaders(modes)
	if !slices.ContainsFunc(leading, func(m mode) bool { return m.pole == e.positive }) {
		return &Dip{-1}, nil
	}
	k, sum := lowestPoint(leading), ball.Real{}
	for _, m := range leading {
		sum = sum.Add(m.c[len(m.c)-1].Mul(power(m.z, big.NewInt(k), firstBits), firstBits).Re, firstBits)
	}
	if sum.Neg().Positive() {
		return &Dip{k}, nil
	}
	return nil, nil
}

// lowestPoint searches in doubles for a k at which the leading modes have a
// negative sum: first one by one, and then in growing leaps.
func lowestPoint(leading []mode) (at int64) {
	const steps, leaps = 1 << 16, 1 << 20
	scale := int64(math.MinInt64)
	for _, m := range leading {
		scale = max(scale, m.weight(64).Magnitude())
	}
	c, angles := make([]complex128, len(leading)), make([]float64, len(leading))
	for i, m := range leading {
		c[i], angles[i] = m.c[len(m.c)-1].Shift(-scale).Complex128(), cmplx.Phase(m.z.Complex128())
	}
	lowest := math.Inf(1)
	for i, k := 0, int64(0); i < leaps/len(leading) && lowest > -1e-6; i, k = i+1, k+1+k/steps {
		sum := 0.0
		for j, angle := range angles {
			sum += real(c[j] * cmplx.Rect(1, angle*float64(k)))
		}
		if sum < lowest {
			lowest, at = sum, k
		}
	}
	return at
}
