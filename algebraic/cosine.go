package algebraic

import (
	"context"
	"math"
	"math/big"

	"github.com/pisot/pisot/internal/arith/ball"
	"github.com/pisot/pisot/internal/base/fault"
	"github.com/pisot/pisot/internal/polynomial/cosine"
	"github.com/pisot/pisot/internal/polynomial/isolation"
	"github.com/pisot/pisot/internal/polynomial/realalgebraic"
	"github.com/pisot/pisot/internal/polynomial/zpoly"
)

// maxCosineDegree is the largest field in which sums of cosines are combined.
const maxCosineDegree = 1024

// Sin returns sin(r·π). A nil r is 0.
func Sin(ctx context.Context, r *big.Rat) (Number, error) {
	if r == nil {
		return Number{}, nil
	}
	return Cos(ctx, new(big.Rat).Sub(r, big.NewRat(1, 2)))
}

// Cos returns cos(r·π). A nil r is 0.
func Cos(ctx context.Context, r *big.Rat) (Number, error) {
	turns := new(big.Rat)
	if r != nil {
		turns.Mul(r, big.NewRat(1, 2))
	}
	if !turns.Denom().IsInt64() || turns.Denom().Int64() > math.MaxInt32 {
		return Number{}, fault.Limit("the denominator of the angle is too large")
	}
	n, k := int(turns.Denom().Int64()), int(new(big.Int).Mod(turns.Num(), turns.Denom()).Int64())
	k = min(k, n-k)
	if err := isolation.CheckDegree(zpoly.Totient(n) / 2); err != nil {
		return Number{}, err
	}
	f, err := zpoly.CosinePolynomial(ctx, n)
	if err != nil {
		return Number{}, err
	}
	if f = f.Dilate(big.NewInt(2), big.NewInt(1)).Primitive(); f.Degree() == 1 {
		return numberOf(realalgebraic.Fraction(new(big.Int).Neg(f[0]), f[1])), nil
	}

	// The conjugates lie more than 1/n² > 2^-62 apart, and as far from zero.
	const prec = 128
	margin, above := ball.FromInt64(1).Shift(-96), cosine.Rank(k, n)
	sum := cosine.Cos(k, n)
	var cos ball.Real
	err = realalgebraic.Climb(ctx, prec, func(prec int) (bool, error) {
		cos, err = sum.Enclose(ctx, prec)
		return cos.Rad().Less(margin), err
	})
	if err != nil {
		return Number{}, err
	}
	cos = cos.AddError(margin)
	return numberOf(realalgebraic.New(f, f.Degree()-1-above, above, cos).WithCosines(sum)), nil
}

// cosines returns the irrational x as a sum of cosines, where that is known and
// its field is small enough to compute in.
func (x Number) cosines() (cosine.Sum, bool) {
	s, _, ok := commonCosines(x, Number{})
	return s, ok && x.Degree() > 1
}

// commonCosines returns x and y as sums of cosines in a field that is small enough.
func commonCosines(x, y Number) (s, t cosine.Sum, ok bool) {
	if s, ok = x.root().Cosines(); ok {
		t, ok = y.root().Cosines()
	}
	return s, t, ok && s.Common(t) <= math.MaxInt32 && zpoly.Totient(s.Common(t)) <= 2*maxCosineDegree
}
