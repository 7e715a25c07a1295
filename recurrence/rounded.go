package recurrence

import (
	"context"
	"iter"
	"math/big"

	"github.com/pisot/pisot/internal/arith/bigint"
	"github.com/pisot/pisot/internal/base/fault"
	"github.com/pisot/pisot/internal/sequence/everyterm"
	"github.com/pisot/pisot/internal/sequence/generating"
	"github.com/pisot/pisot/internal/sequence/rationalseq"
	"github.com/pisot/pisot/internal/sequence/rounded"
)

// AnySequence is a *[Sequence] or a *[Rounded].
type AnySequence interface {
	Offset() int64
	Terms(ctx context.Context, first, last *big.Int) iter.Seq2[*big.Rat, error]
	TermsMod(ctx context.Context, first, last, m *big.Int) iter.Seq2[*big.Int, error]
	asRounded() *Rounded
}

func (r *Rounded) asRounded() *Rounded {
	if r == nil || r.kind == rounded.Linear {
		return Floor(nil)
	}
	return r
}

func (s *Sequence) asRounded() *Rounded { return &Rounded{kind: rounded.Linear, x: s} }

// A Rounded is a sequence of integers that is defined by rounding, and need not
// obey a linear recurrence. It is immutable. The zero value, like nil, is the
// sequence of zeros.
type Rounded struct {
	kind rounded.Kind
	x    *Sequence
	a, b *big.Int
}

// Pisot returns Pisot's sequence E(a, b), for 0 < a ≤ b. Its terms 0 and 1 are a
// and b, and term n is floor(a(n−1)²/a(n−2) + 1/2).
func Pisot(a, b *big.Int) (*Rounded, error) {
	if a == nil || b == nil || a.Sign() <= 0 || a.Cmp(b) > 0 {
		return nil, fault.Input("E(a, b) needs integers with 0 < a <= b")
	}
	return &Rounded{kind: rounded.Pisot, a: new(big.Int).Set(a), b: new(big.Int).Set(b)}, nil
}

// Floor returns the terms of x, rounded down.
func Floor(x *Sequence) *Rounded { return &Rounded{kind: rounded.Floor, x: x} }

// Ceil returns the terms of x, rounded up.
func Ceil(x *Sequence) *Rounded { return &Rounded{kind: rounded.Ceiling, x: x} }

// Round returns the integers nearest to the terms of x. A half rounds up.
func Round(x *Sequence) *Rounded { return &Rounded{kind: rounded.Nearest, x: x} }

// Offset returns the index of the first term.
func (r *Rounded) Offset() int64 {
	if r == nil {
		return 0
	}
	return r.x.Offset()
}

func (s *Sequence) definition(ctx context.Context) (_ rounded.Sequence, err error) {
	d := rounded.Sequence{Offset: s.Offset()}
	if sum, ok := s.filled().sum(); ok {
		d.X, err = generating.FromSum(ctx, sum)
	} else {
		d.X, err = generating.FromSummands(ctx, s.form.Summands())
	}
	return d, err
}

func definitionOf(ctx context.Context, s AnySequence) (rounded.Sequence, error) {
	if s == nil {
		s = &Sequence{}
	}
	r := s.asRounded()
	if r.kind == rounded.Pisot {
		return rounded.Sequence{Kind: r.kind, A: r.a, B: r.b}, nil
	}
	d, err := r.x.definition(ctx)
	d.Kind = r.kind
	return d, err
}

// Terms yields a(first) to a(last), from the offset on. It ends after an error. Far
// terms come from a linear rule as far as one can be proved, and otherwise from the
// definition, which for Pisot's sequence means stepping to them.
func (r *Rounded) Terms(ctx context.Context, first, last *big.Int) iter.Seq2[*big.Rat, error] {
	return func(yield func(*big.Rat, error) bool) {
		err := r.stream(ctx, first, last, nil, func(term *big.Int) bool { return yield(new(big.Rat).SetInt(term), nil) })
		if err != nil {
			yield(nil, err)
		}
	}
}

// TermsMod is like Terms, but yields the residues in [0, m) for m ≥ 1.
func (r *Rounded) TermsMod(ctx context.Context, first, last, m *big.Int) iter.Seq2[*big.Int, error] {
	return func(yield func(*big.Int, error) bool) {
		err := fault.Input("the modulus must be at least 1")
		if m != nil && m.Sign() > 0 {
			err = r.stream(ctx, first, last, m, func(term *big.Int) bool { return yield(bigint.Mod(new(big.Int), term, m), nil) })
		}
		if err != nil {
			yield(nil, err)
		}
	}
}

// From these distances on, seeking a rule costs less than the definition does.
const farPisot, farRounding = 1 << 11, 1 << 18

// stream visits the terms, or numbers congruent to them if m is set, until visit
// returns false.
func (r *Rounded) stream(ctx context.Context, first, last, m *big.Int, visit func(*big.Int) bool) error {
	switch {
	case first == nil || last == nil:
		return fault.Input("the index is nil")
	case first.Cmp(last) > 0:
		return fault.Input("the range ends before it starts")
	case first.Cmp(big.NewInt(r.Offset())) < 0:
		return fault.Input("the rounded sequence starts at n = %d", r.Offset())
	}
	d, err := definitionOf(ctx, r)
	if err != nil {
		return err
	}
	linear, err := ruleFor(ctx, d, first, last)
	if err != nil {
		return err
	}
	if linear != nil {
		for x, err := range linear.stream(ctx, first, last, m) {
			if err != nil || !visit(integerOf(x, m)) {
				return err
			}
		}
		return nil
	}
	if first.CmpAbs(big.NewInt(maxOffset)) > 0 {
		return fault.Undecided("no linear rule is proved as far as this index, which the definition cannot reach")
	}
	if d, err = d.From(ctx, first.Int64()); err != nil {
		return err
	}
	n := new(big.Int).Set(first)
	for term, err := range d.Integers(ctx) {
		if err != nil || !visit(term) || n.Add(n, one).Cmp(last) > 0 {
			return err
		}
	}
	return nil
}

// integerOf returns the integer or the residue that a stream has yielded.
func integerOf(x rationalseq.Fraction, m *big.Int) *big.Int {
	if m != nil {
		return x.Num
	}
	return x.Rat().Num()
}

// ruleFor returns a linear sequence that is proved to have these terms, if they are
// far and it finds one.
func ruleFor(ctx context.Context, d rounded.Sequence, first, last *big.Int) (*Sequence, error) {
	far := d.Offset + farRounding
	if d.Kind == rounded.Pisot {
		far = farPisot
	}
	if first.Cmp(big.NewInt(far)) < 0 {
		return nil, nil
	}
	rule, err := proveRule(ctx, d, 0)
	if err != nil && !everyterm.OutOfReach(err) {
		return nil, err
	}
	if rule == nil || first.Cmp(big.NewInt(rule.From)) < 0 || !rule.Holds && last.Cmp(rule.HoldsBelow) >= 0 {
		return nil, nil
	}
	return rule.Sequence, nil
}
