package recurrence

import (
	"context"
	"errors"
	"math/big"

	"github.com/pisot/pisot/internal/arith/bigint"
	"github.com/pisot/pisot/internal/base/fault"
	"github.com/pisot/pisot/internal/sequence/leadingdigits"
	"github.com/pisot/pisot/internal/sequence/rationalseq"
	"github.com/pisot/pisot/internal/sequence/spectrum"
	"github.com/pisot/pisot/job"
)

// The choice between the exact term and enclosures. A short term is computed in
// full. Otherwise enclosures come first, and the exact term, if it fits, settles
// what they leave open: a term that is spelled out to its last digit, say.

const (
	// cheapWork is the view.work up to which the exact term costs less than
	// finding roots. That takes about the cube of the order, so more is allowed
	// for a high one.
	cheapWork = 1 << 16
	// modestWork is the view.work up to which the exact term costs less than
	// enclosures at their full effort.
	modestWork = 1 << 22
	// Each bit of the digits raises those two bounds by these.
	cheapWorkPerBit  = 16
	modestWorkPerBit = 512
	// bytesPerBit estimates the memory for the last digits, by their bits.
	bytesPerBit = 8
)

// A reader finds digits. It is not safe for concurrent use.
type reader struct {
	views       *views
	radix       *leadingdigits.Radix
	first, last int
}

func (s *Sequence) newReader(ctx context.Context, options DigitsOptions) (*reader, error) {
	base := big.NewInt(defaultBase)
	if options.Base != nil {
		base.Set(options.Base)
	}
	switch {
	case base.Cmp(one) <= 0:
		return nil, fault.Input("the base must be at least 2")
	case options.First < 0 || options.Last < 0:
		return nil, fault.Input("the number of digits must not be negative")
	case options.First == 0:
		options.First = defaultFirst
	}
	radix, err := leadingdigits.NewRadix(ctx, base)
	return &reader{s.filled().newViews(), radix, options.First, options.Last}, err
}

// read returns the digits of a(n). If known is set, it has all but the last.
func (r *reader) read(ctx context.Context, n *big.Int, known *leadingdigits.Digits) (Digits, error) {
	if n == nil {
		return Digits{}, fault.Input("the index is nil")
	}
	v, n, err := r.views.at(ctx, n)
	if err != nil {
		return Digits{}, err
	}
	order := float64(v.order())
	work := v.work(n)
	bits := r.radix.Bits(r.first)
	t := &term{
		view: v, n: n,
		cheap:  n.Cmp(big.NewInt(v.source.Start())) < 0 || work <= cheapWork+order*order*order+cheapWorkPerBit*bits,
		modest: work <= modestWork+modestWorkPerBit*bits,
	}
	if known == nil {
		if known, err = r.firstDigits(ctx, t); err != nil {
			return Digits{}, err
		}
	}
	digits := Digits{Sign: known.Sign, Length: known.Length, First: known.First}
	if r.last > 0 {
		digits.Last, err = r.lastDigits(ctx, t, known)
	}
	if err != nil && !errors.Is(err, ErrLastDigits) {
		return Digits{}, err
	}
	return digits, err
}

func (r *reader) firstDigits(ctx context.Context, t *term) (*leadingdigits.Digits, error) {
	var digits leadingdigits.Digits
	err := t.settle(ctx, func(effort leadingdigits.Effort) error {
		waves, err := t.source.Waves(ctx, t.n)
		if err == nil {
			digits, err = r.radix.Digits(ctx, waves, r.first, effort)
		}
		return err
	})
	if t.whole != nil {
		digits = r.radix.Exact(t.sign, t.whole, r.first)
	}
	return &digits, err
}

func (r *reader) lastDigits(ctx context.Context, t *term, known *leadingdigits.Digits) (*big.Int, error) {
	count := r.last
	if known.Length.Cmp(big.NewInt(int64(count))) < 0 {
		count = int(known.Length.Int64())
	}
	if err := fault.Reserve(ctx, bytesPerBit*r.radix.Bits(count), "finding the last digits"); err != nil {
		return nil, err
	}
	m, congruent := r.radix.Power(count), known.First
	if known.Length.Cmp(big.NewInt(int64(r.first))) > 0 {
		err := t.settle(ctx, func(effort leadingdigits.Effort) error {
			waves, err := t.source.Congruent(ctx, t.n, m)
			if err != nil {
				return outOfReach(err)
			}
			for i, w := range waves {
				if known.Sign < 0 {
					waves[i] = w.Neg()
				}
			}
			congruent, err = r.radix.Floor(ctx, waves, effort)
			if errors.Is(err, fault.ErrMemory) {
				return fault.Limit("%w: they need the whole term, which is too long", ErrLastDigits)
			}
			return outOfReach(err)
		})
		if err != nil {
			return nil, err
		}
		if t.whole != nil {
			congruent = t.whole
		}
	}
	return bigint.Mod(new(big.Int), congruent, m), nil
}

// A term is one term whose digits are sought.
type term struct {
	*view
	n             *big.Int
	cheap, modest bool // by the work of the exact term

	tried bool     // whether the exact term has been sought
	whole *big.Int // the integer part of its absolute value, if it was found
	sign  int
}

// settle returns nil once enclose has succeeded or whole is known.
func (t *term) settle(ctx context.Context, enclose func(leadingdigits.Effort) error) error {
	if _, rational := t.sum(); t.cheap && rational {
		if err := t.seekExact(ctx); err != nil {
			return err
		}
	}
	for _, effort := range []leadingdigits.Effort{leadingdigits.Brief, leadingdigits.Full} {
		if t.whole != nil {
			break
		}
		if effort == leadingdigits.Brief && (t.tried || !t.modest) {
			continue
		}
		failure := enclose(effort)
		if !errors.Is(failure, job.ErrUndecided) {
			return failure
		}
		if err := t.seekExact(ctx); err != nil {
			return err
		}
		if t.whole == nil && effort == leadingdigits.Full {
			return failure
		}
	}
	return nil
}

// seekExact sets whole and sign, unless the term is irrational or too long.
func (t *term) seekExact(ctx context.Context) error {
	if t.tried {
		return nil
	}
	t.tried = true
	x, err := t.byRule(ctx, t.n, nil)
	switch {
	case err == nil:
		t.whole, t.sign = integerPart(x), x.Num.Sign()
	case errors.Is(err, spectrum.ErrIrrational):
	case !errors.Is(err, job.ErrLimit) || t.n.Cmp(big.NewInt(t.source.Start())) < 0:
		return err
	}
	return nil
}

func integerPart(x rationalseq.Fraction) *big.Int {
	whole := bigint.Quo(new(big.Int), x.Num, x.Den)
	return whole.Abs(whole)
}
