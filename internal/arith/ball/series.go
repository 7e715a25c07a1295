package ball

import (
	"context"
	"math/big"
	"math/bits"
	"sync"

	"github.com/pisot/pisot/internal/arith/bigint"
)

// Long series are summed by binary splitting. A run of terms is three integers:
// p/q is the product of its ratios and t/q its sum, relative to the term before
// the run. Two runs join as (p₁p₂, q₁q₂, t₁q₂ + p₁t₂), so the work is a tree of
// balanced products. Runs are exact until they are as long as the precision.
// Those runs are joined in balls from the far end, where few bits are needed.

const (
	// leafBits is the size of a run that is built term by term.
	leafBits = 2048
	// forkBits is the size of a run whose halves are worth two goroutines.
	forkBits = 1 << 17
)

// A series is the sum over k ≥ 0 of a(k)·r(1)···r(k), where the ratio r(k) is
// p(k)/(q(k)·2^shift).
type series struct {
	// term sets a(k), p(k) and q(k). At k = 0 only a is read.
	term  func(k uint64, a, p, q *big.Int)
	shift int
	// powers, if p is a constant, holds p^(2^i) for each 2^i below the count.
	powers []*big.Int
	// growth and decay estimate the bits by which one term lengthens a run and
	// shrinks the terms. They steer the work and have no part in the bounds.
	growth, decay float64
}

type run struct{ p, q, t big.Int }

// sum encloses the sum of the terms 0 to count as a fraction with an exact
// denominator. Like all that is built on it, it gives the whole line once ctx
// is done.
func (s *series) sum(ctx context.Context, count uint64, prec int) (numerator, denominator Real) {
	prec += guardBits
	t, q := s.rest(ctx, 1, count, prec)
	var a, unusedP, unusedQ big.Int
	s.term(0, &a, &unusedP, &unusedQ)
	return t.Add(q.Mul(FromInt(&a), prec), prec), q
}

// rest is sum for count terms from the given one, relative to the term before.
func (s *series) rest(ctx context.Context, from, count uint64, prec int) (t, q Real) {
	length := min(count, 1<<(bits.Len64(uint64(1.5*float64(max(prec, leafBits))/s.growth)|1)-1))
	restPrec := max(prec-int(float64(length)*s.decay), guardBits)
	var head *run
	var restT, restQ Real
	both(prec > forkBits && length < count, func() {
		head = s.exact(ctx, from, length, length < count)
	}, func() {
		if length < count {
			restT, restQ = s.rest(ctx, from+length, count-length, restPrec)
		}
	})
	if ctx.Err() != nil {
		return Whole(), FromInt64(1)
	}
	shift := -int64(length) * int64(s.shift)
	if length == count {
		return fromInteger(&head.t).Shift(shift), fromInteger(&head.q)
	}
	var near, far Real
	both(prec > forkBits, func() {
		near = fromInteger(&head.t).Mul(restQ, prec)
	}, func() {
		far = fromInteger(s.product(head, length)).Mul(restT, restPrec)
		q = fromInteger(&head.q).Mul(restQ, prec)
	})
	t = near.Add(far, prec).Shift(shift)
	// t/q = t·(mid/q)/mid, and mid/q is within rad/|q| of 1.
	return t.widen(t.absAbove().mul(q.rad.div(q.absBelow()))), q.Mid()
}

// product returns p of a run whose length is a power of two.
func (s *series) product(r *run, length uint64) *big.Int {
	if s.powers != nil {
		return s.powers[bits.Len64(length)-1]
	}
	return &r.p
}

// exact returns the run of count terms from the given one, without the factor
// 2^(count·shift) of q. It is garbage if ctx is done.
func (s *series) exact(ctx context.Context, from, count uint64, needProduct bool) *run {
	size := float64(count) * s.growth
	if count <= 1 || size <= leafBits {
		return s.leaf(from, count)
	}
	length := uint64(1) << (bits.Len64(count-1) - 1)
	var left, right *run
	both(size > forkBits, func() {
		left = s.exact(ctx, from, length, true)
	}, func() {
		if ctx.Err() == nil {
			right = s.exact(ctx, from+length, count-length, needProduct)
		}
	})
	if ctx.Err() != nil {
		return left
	}
	var joined run
	bigint.Mul(&joined.t, &left.t, &right.q)
	bigint.Mul(&joined.q, &left.q, &right.q)
	bigint.Mul(&left.t, s.product(left, length), &right.t)
	joined.t.Add(joined.t.Lsh(&joined.t, uint(count-length)*uint(s.shift)), &left.t)
	if needProduct && s.powers == nil {
		bigint.Mul(&joined.p, &left.p, &right.p)
	}
	return &joined
}

func (s *series) leaf(from, count uint64) *run {
	const room = leafBits/bits.UintSize + 8
	var r run
	var a, p, q, scratch big.Int
	words := make([]big.Word, 4*room)
	for i, z := range []*big.Int{&r.p, &r.q, &r.t, &scratch} {
		z.SetBits(words[i*room : i*room : (i+1)*room])
	}
	r.p.SetInt64(1)
	r.q.SetInt64(1)
	for k := from; k < from+count; k++ {
		s.term(k, &a, &p, &q)
		r.p.Set(scratch.Mul(&r.p, &p))
		r.q.Set(scratch.Mul(&r.q, &q))
		r.t.Lsh(scratch.Mul(&r.t, &q), uint(s.shift))
		r.t.Add(&r.t, scratch.Mul(&r.p, &a))
	}
	return &r
}

// setProduct sets z to x·y.
func setProduct(z *big.Int, x, y uint64) *big.Int {
	high, low := bits.Mul64(x, y)
	return z.SetBits(append(z.Bits()[:0], big.Word(low), big.Word(high)))
}

// both runs f and g, at the same time if fork is set.
func both(fork bool, f, g func()) {
	if !fork {
		f()
		g()
		return
	}
	var group sync.WaitGroup
	group.Go(g)
	f()
	group.Wait()
}
