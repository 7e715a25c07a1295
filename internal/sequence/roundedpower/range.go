package roundedpower

import (
	"context"
	"errors"
	"iter"
	"math"
	"math/big"
	"slices"

	"github.com/pisot/pisot/algebraic"
	"github.com/pisot/pisot/internal/arith/ball"
	"github.com/pisot/pisot/internal/base/fault"
	"github.com/pisot/pisot/internal/sequence/rationalseq"
	"github.com/pisot/pisot/job"
)

// Ranges. The traces of a Pisot or Salem number follow its recurrence in integers.
// The powers of any other number follow it in balls, a block at a time, with enough
// spare bits for the error that the block can gather. Negative exponents are
// those of the inverse, and are reversed a batch at a time.

const (
	// A block spends blockBits, and one part in blockShare of the size of a
	// power, on the growth of its error.
	blockBits  = 2048
	blockShare = 4
	// A batch holds at most batchLines values, of at most batchBits in all.
	batchLines = 1 << 14
	batchBits  = 1 << 27
)

// An emitter takes the next value, and returns an error to stop the range.
type emitter func(value *big.Int) error

var errStopped = errors.New("the consumer stopped")

// Range yields what Round returns for each n from first to last. It ends after an
// error, and refuses a range that passes a limit before it yields a value.
func Range(ctx context.Context, a algebraic.Number, first, last *big.Int, mode Mode, m *big.Int) iter.Seq2[*big.Int, error] {
	return func(yield func(*big.Int, error) bool) {
		err := emitRange(job.WithProgress(ctx, nil), a, first, last, mode, m, func(value *big.Int) error {
			if !yield(value, nil) {
				return errStopped
			}
			return nil
		})
		if err != nil && !errors.Is(err, errStopped) {
			yield(nil, err)
		}
	}
}

func emitRange(ctx context.Context, a algebraic.Number, first, last *big.Int, mode Mode, m *big.Int, emit emitter) error {
	r, err := newRequest(a, first, mode, m)
	if err != nil {
		return err
	}
	if last == nil || last.Cmp(first) < 0 {
		return fault.Input("the range must not end before it starts")
	}
	if last.Cmp(first) == 0 {
		value, err := Round(ctx, a, first, mode, m)
		if err != nil {
			return err
		}
		return emit(value)
	}
	b, err := newBase(ctx, a, false)
	if err != nil {
		return err
	}
	if err := r.admit(ctx, b, last); err != nil {
		return err
	}
	if first.Sign() < 0 {
		inverse, err := newBase(ctx, a, true)
		if err != nil {
			return err
		}
		if err := r.descend(ctx, inverse, new(big.Int).Neg(first), larger(one, new(big.Int).Neg(last)), emit); err != nil {
			return err
		}
	}
	if first.Sign() <= 0 && last.Sign() >= 0 {
		if err := emit(r.finish(new(big.Int), big.NewInt(1))); err != nil {
			return err
		}
	}
	if last.Sign() <= 0 {
		return nil
	}
	return r.ascend(ctx, b, larger(one, first), last, emit)
}

func larger(x, y *big.Int) *big.Int {
	if x.Cmp(y) < 0 {
		return y
	}
	return x
}

// admit refuses a range that reaches x^n where that is too long.
func (r request) admit(ctx context.Context, b *base, n *big.Int) error {
	window := float64(b.f.Degree())
	switch {
	case b.side <= 0 || n.Sign() <= 0 || b.byTrace && r.m != nil:
		return nil
	case b.byTrace:
		return b.reserve(ctx, n, traceCopies+window)
	}
	return explainLimit(b.reserve(ctx, n, directCopies+2*window))
}

// descend emits the answers for x^high down to x^low, where low ≥ 1.
func (r request) descend(ctx context.Context, b *base, high, low *big.Int, emit emitter) error {
	if err := r.admit(ctx, b, high); err != nil {
		return err
	}
	size := 0.0
	if r.m != nil {
		size = float64(r.m.BitLen())
	} else if b.side > 0 {
		var err error
		if size, err = b.size(ctx, high); err != nil {
			return err
		}
	}
	span := big.NewInt(int64(min(batchLines-1, batchBits/(size+1))))
	for high.Cmp(low) >= 0 {
		var batch []*big.Int
		start := larger(low, new(big.Int).Sub(high, span))
		err := r.ascend(ctx, b, start, high, func(value *big.Int) error {
			batch = append(batch, value)
			return nil
		})
		if err != nil {
			return err
		}
		for _, value := range slices.Backward(batch) {
			if err := ctx.Err(); err != nil {
				return err
			}
			if err := emit(value); err != nil {
				return err
			}
		}
		high = new(big.Int).Sub(start, one)
	}
	return nil
}

// ascend emits the answers for x^first up to x^last, where first ≥ 1.
func (r request) ascend(ctx context.Context, b *base, first, last *big.Int, emit emitter) error {
	if b.byTrace {
		return r.ascendByTrace(ctx, b, first, last, emit)
	}
	powers := ballPowers{base: b, last: last}
	for n := new(big.Int).Set(first); n.Cmp(last) <= 0; n.Add(n, one) {
		value, err := powers.round(ctx, n, r.modeAt(n), r.m)
		if err != nil {
			return err
		}
		if err := ctx.Err(); err != nil {
			return err
		}
		if err := emit(r.finish(n, value)); err != nil {
			return err
		}
	}
	return nil
}

func (r request) ascendByTrace(ctx context.Context, b *base, first, last *big.Int, emit emitter) error {
	conjugates, err := b.others(ctx)
	if err != nil {
		return err
	}
	n, corrections := new(big.Int).Set(first), walker{conjugates: conjugates}
	for trace, err := range (rationalseq.Sum{{Sequence: rationalseq.PowerSums(b.f)}}).Stream(ctx, first, last, r.m) {
		var c int64
		if err == nil && b.f.Degree() > 1 {
			c, err = corrections.next(ctx, n, r.modeAt(n))
		}
		if err != nil {
			return err
		}
		if err := emit(r.finish(n, new(big.Int).Add(trace.Num, big.NewInt(c)))); err != nil {
			return err
		}
		n.Add(n, one)
	}
	return nil
}

// ballPowers rounds consecutive powers of a number that is neither Pisot nor Salem.
type ballPowers struct {
	*base
	last   *big.Int
	x      ball.Real
	window []ball.Real // the latest powers, at most as many as the degree
	left   int         // lines left in the block
	prec   int
}

// round is base.round for an n that is 1 more than at the last call.
func (p *ballPowers) round(ctx context.Context, n *big.Int, mode Mode, m *big.Int) (*big.Int, error) {
	if p.side > 0 {
		if p.left > 0 {
			p.step()
		} else if err := p.startBlock(ctx, n); err != nil {
			return nil, explainLimit(err)
		}
		p.left--
		if value, ok := roundBall(p.window[len(p.window)-1], mode, p.prec); ok {
			return value, nil
		}
	}
	return p.base.round(ctx, n, mode, m)
}

func (p *ballPowers) startBlock(ctx context.Context, n *big.Int) error {
	size, err := p.size(ctx, n)
	if err != nil {
		return err
	}
	// A step multiplies the powers, and their radii, by less than 2^growth.
	growth := float64(p.f.Bits()-p.f.Lead().BitLen()+1) + math.Log2(float64(len(p.f)))
	p.left = 1 + int((blockBits+size/blockShare)/growth)
	if rest := new(big.Int).Sub(p.last, n); rest.Cmp(big.NewInt(int64(p.left))) < 0 {
		p.left = int(rest.Int64()) + 1
	}
	p.prec = int(size+growth*float64(p.left-1)) + n.BitLen() + startPrecision
	x, power, err := p.enclosePower(ctx, n, p.prec)
	p.x, p.window = x, append(p.window[:0], power)
	return err
}

func (p *ballPowers) step() {
	d := p.f.Degree()
	if len(p.window) < d {
		p.window = append(p.window, p.window[len(p.window)-1].Mul(p.x, p.prec))
		return
	}
	var sum ball.Real
	for i, c := range p.f[:d] {
		if c.Sign() != 0 {
			sum = sum.Sub(p.window[i].Mul(ball.FromInt(c), p.prec), p.prec)
		}
	}
	if !p.f.IsMonic() {
		sum = sum.Div(ball.FromInt(p.f.Lead()), p.prec)
	}
	p.window = append(p.window[1:], sum)
}
