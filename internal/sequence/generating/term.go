package generating

import (
	"context"
	"iter"
	"math/big"
	"slices"

	"github.com/pisot/pisot/internal/arith/ball"
	"github.com/pisot/pisot/internal/arith/bigint"
	"github.com/pisot/pisot/internal/base/fault"
	"github.com/pisot/pisot/internal/polynomial/realalgebraic"
	"github.com/pisot/pisot/internal/polynomial/zpoly"
	"github.com/pisot/pisot/internal/sequence/rationalseq"
)

// A Term is Σ θ^j·Coordinates[j] / Den, with Den > 0.
type Term struct {
	Coordinates []*big.Int
	Den         *big.Int
}

// scaled yields the coordinates of term k times Scale·Den(0)^(k+1), for k = 0, 1, ….
func (s *Sequence) scaled() iter.Seq[[]*big.Int] {
	return func(yield func([]*big.Int) bool) {
		d, power := s.Order(), big.NewInt(1)
		var lags []int
		var weights []*big.Int
		for i := 1; i <= d; i++ {
			if s.Den[i].Sign() != 0 {
				weight := bigint.Pow(new(big.Int), s.Den[0], uint64(i-1))
				lags, weights = append(lags, i), append(weights, bigint.Mul(weight, weight, s.Den[i]))
			}
		}
		recent, product := make([][]*big.Int, d+1), new(big.Int)
		for k := 0; ; k++ {
			value := zpoly.Zeros(len(s.Parts))
			for j, c := range value {
				bigint.Mul(c, s.Parts[j].At(k), power)
				for i, lag := range lags {
					if lag <= k {
						c.Sub(c, bigint.Mul(product, weights[i], recent[(k-lag)%(d+1)][j]))
					}
				}
			}
			recent[k%(d+1)] = value
			if !yield(value) {
				return
			}
			bigint.Mul(power, power, s.Den[0])
		}
	}
}

// Terms yields the terms from k = 0 on, without end. They must not be modified.
func (s *Sequence) Terms() iter.Seq2[int, Term] {
	return func(yield func(int, Term) bool) {
		k, den := 0, s.Scale
		for value := range s.scaled() {
			den = bigint.Mul(new(big.Int), den, s.Den[0])
			if !yield(k, Term{value, den}) {
				return
			}
			k++
		}
	}
}

// Window returns count ≥ 1 terms from k ≥ 0 on, within the memory limit.
func (s *Sequence) Window(ctx context.Context, k *big.Int, count int) ([]Term, error) {
	terms, last := make([]Term, count), new(big.Int).Add(k, big.NewInt(int64(count-1)))
	for i := range terms {
		terms[i].Den = s.Scale
	}
	for _, p := range s.Parts {
		part, err := rationalseq.Series(ctx, p, s.Den)
		if err != nil {
			return nil, err
		}
		i := 0
		for x, err := range (rationalseq.Sum{{Sequence: part}}).Stream(ctx, k, last, nil) {
			if err != nil {
				return nil, err
			}
			terms[i] = terms[i].extended(x.Num, bigint.Mul(new(big.Int), x.Den, s.Scale))
			i++
		}
	}
	return terms, nil
}

// extended returns t with one more coordinate, num/den.
func (t Term) extended(num, den *big.Int) Term {
	common := bigint.LCM(new(big.Int), t.Den, den)
	var coordinates []*big.Int
	for _, c := range t.Coordinates {
		coordinates = append(coordinates, bigint.Mul(new(big.Int), c, bigint.Quo(new(big.Int), common, t.Den)))
	}
	return Term{append(coordinates, bigint.Mul(new(big.Int), num, bigint.Quo(new(big.Int), common, den))), common}
}

// Theta returns the generator of the field, which is 0 for a rational sequence.
func (s *Sequence) Theta() realalgebraic.Root {
	if s.Field == nil {
		return realalgebraic.Root{}
	}
	theta, _ := s.Field.Generator()
	return realalgebraic.Of(theta)
}

// A valuer tells the signs and integer parts of terms, and keeps θ between them.
type valuer struct {
	root  realalgebraic.Root
	theta ball.Real
	bits  int // of theta
}

// settle encloses the irrational Σ θ^j·coordinates[j] ever more tightly, until
// enough accepts it.
func (v *valuer) settle(ctx context.Context, coordinates zpoly.Poly, enough func(x ball.Real) bool) error {
	return realalgebraic.Climb(ctx, coordinates.Bits()+64, func(prec int) (_ bool, err error) {
		if v.bits < prec {
			v.bits = prec + prec/4
			if v.theta, err = v.root.Enclose(ctx, v.bits); err != nil {
				return false, err
			}
		}
		return enough(ball.Eval(coordinates, v.theta.Round(prec+8), prec)), nil
	})
}

func (v *valuer) sign(ctx context.Context, t Term) (sign int, err error) {
	coordinates := zpoly.New(t.Coordinates...)
	if coordinates.Degree() < 1 {
		return t.Coordinates[0].Sign(), ctx.Err()
	}
	err = v.settle(ctx, coordinates, func(x ball.Real) (ok bool) {
		sign, ok = x.Sign()
		return ok
	})
	return sign, err
}

func (v *valuer) floor(ctx context.Context, t Term) (*big.Int, error) {
	coordinates, whole := zpoly.New(t.Coordinates...), t.Coordinates[0]
	if coordinates.Degree() > 0 {
		err := v.settle(ctx, coordinates, func(x ball.Real) (ok bool) {
			whole, ok = x.Floor()
			return ok
		})
		if err != nil {
			return nil, err
		}
	}
	return bigint.Div(new(big.Int), whole, t.Den), ctx.Err()
}

// Floors yields the integer parts of the terms, until an error.
func (s *Sequence) Floors(ctx context.Context) iter.Seq2[*big.Int, error] {
	return func(yield func(*big.Int, error) bool) {
		v := valuer{root: s.Theta()}
		for _, t := range s.Terms() {
			if whole, err := v.floor(ctx, t); !yield(whole, err) || err != nil {
				return
			}
		}
	}
}

// Signs returns the signs of the first count terms.
func (s *Sequence) Signs(ctx context.Context, count int) ([]int, error) {
	signs, v := make([]int, count), valuer{root: s.Theta()}
	for k, t := range s.Terms() {
		if k == count {
			break
		}
		var err error
		if signs[k], err = v.sign(ctx, t); err != nil {
			return nil, err
		}
	}
	return signs, nil
}

// maxSignBits bounds the coefficients that SignAt handles, all together.
const maxSignBits = 1 << 25

// SignAt returns the sign of term k ≥ 0, or is undecided where the term is too long.
// Any k is within reach where the roots are roots of unity, or are one number.
//
// Multiplying by Den(−x) above and below makes the denominator even, so the term
// lies in the even or the odd half of the numerator, and k is halved.
func (s *Sequence) SignAt(ctx context.Context, k *big.Int) (int, error) {
	parts, den, flip := slices.Clone(s.Parts), s.Den, 1
	if p, q, ok := s.onlyRoot(); ok {
		// Put x/root for x, which divides term k by root^k.
		degree := s.Head() + s.Order()
		for j, part := range parts {
			if len(part) > 0 {
				parts[j] = part.Dilate(q, p).Scale(bigint.Pow(new(big.Int), p, uint64(degree-part.Degree())))
			}
		}
		den = zpoly.FromInt64(1, -1).Pow(s.Order())
		if q.Sign() < 0 && k.Bit(0) == 1 {
			flip = -1
		}
	}
	for i := range k.BitLen() {
		opposite, bits := den.Dilate(big.NewInt(-1), one), 0
		for j, p := range parts {
			parts[j] = every(p.Mul(opposite), int(k.Bit(i)), 2)
			bits += len(parts[j]) * parts[j].Bits()
		}
		den = every(den.Mul(opposite), 0, 2)
		if bits+len(den)*den.Bits() > maxSignBits {
			return 0, fault.Undecided("a term is too close to zero for enclosures, and too long to compute")
		}
		if err := ctx.Err(); err != nil {
			return 0, err
		}
	}
	t := Term{Den: one}
	for _, p := range parts {
		t.Coordinates = append(t.Coordinates, p.At(0))
	}
	sign, err := (&valuer{root: s.Theta()}).sign(ctx, t)
	return flip * sign, err
}

// onlyRoot returns p > 0 and q where Den is a multiple of a power of q − p·x.
func (s *Sequence) onlyRoot() (p, q *big.Int, ok bool) {
	if s.Order() == 0 {
		return nil, nil, false
	}
	root := new(big.Rat).SetFrac(s.Den[1], new(big.Int).Mul(s.Den[0], big.NewInt(-int64(s.Order()))))
	if root.Sign() == 0 || s.Order()*(root.Num().BitLen()+root.Denom().BitLen()-2) > 2*s.Den.Bits() {
		return nil, nil, false
	}
	p, q = new(big.Int).Abs(root.Num()), new(big.Int).Mul(root.Denom(), big.NewInt(int64(root.Sign())))
	return p, q, zpoly.New(root.Denom(), new(big.Int).Neg(root.Num())).Pow(s.Order()).Equal(s.Den)
}
