package recurrence

import (
	"context"
	"errors"
	"math/big"

	"github.com/pisot/pisot/internal/base/fault"
	"github.com/pisot/pisot/internal/sequence/leadingdigits"
	"github.com/pisot/pisot/job"
)

// DigitsOptions choose the digits to find.
type DigitsOptions struct {
	Base  *big.Int // 2 or more; nil means 10
	First int      // how many digits from the start; 0 means 20
	Last  int      // how many digits from the end, if any
}

const (
	defaultBase  = 10
	defaultFirst = 20
)

// Digits describes the integer part of a term's absolute value. A term with
// fewer digits than were asked for is given whole.
type Digits struct {
	Sign   int      // of the term: −1, 0 or 1
	Length *big.Int // the number of digits, which is 1 for 0
	First  *big.Int // the number that the first digits spell
	Last   *big.Int // the same for the last digits, or nil
}

// ErrLastDigits reports that the last digits of a term are out of reach, as for
// (3/2)^n at a vast n. It comes with the other fields of [Digits] filled in, and
// the error also matches [job.ErrLimit] or [job.ErrUndecided].
var ErrLastDigits = errors.New("the last digits are out of reach")

// Digits returns the sign, the length and the first and last digits of a(n).
func (s *Sequence) Digits(ctx context.Context, n *big.Int, options DigitsOptions) (Digits, error) {
	r, err := s.newReader(ctx, options)
	if err != nil {
		return Digits{}, err
	}
	return r.read(ctx, n, nil)
}

// A Digitizer finds the same digits of many terms of one sequence. It keeps the
// roots and logarithms that it computes, and is safe for concurrent use.
type Digitizer struct {
	table *leadingdigits.Table // nil unless a simple real root dominates
	start *big.Int             // the index at which the table counts 0

	turn   chan struct{} // a lock on reader that a context can interrupt
	reader *reader
}

// PrepareDigits returns a Digitizer for s. Where a simple real root dominates,
// it answers an index below 2^128 in a few dozen short products.
func (s *Sequence) PrepareDigits(ctx context.Context, options DigitsOptions) (*Digitizer, error) {
	r, err := s.newReader(ctx, options)
	if err != nil {
		return nil, err
	}
	source := r.views.forward.source
	d := &Digitizer{turn: make(chan struct{}, 1), reader: r, start: big.NewInt(source.Start())}
	if prec := r.radix.TableBits(r.first); prec > 0 {
		modes, err := source.Modes(ctx, prec)
		if err != nil {
			return nil, err
		}
		if d.table, err = r.radix.NewTable(ctx, modes, r.first); err != nil {
			return nil, err
		}
	}
	return d, nil
}

// Digits is [Sequence.Digits] with the options of d.
func (d *Digitizer) Digits(ctx context.Context, n *big.Int) (Digits, error) {
	if d == nil || d.reader == nil {
		return Digits{}, fault.Input("a Digitizer must come from PrepareDigits")
	}
	var known *leadingdigits.Digits
	if d.table != nil && n != nil && ctx.Err() == nil {
		if digits, ok := d.table.Digits(new(big.Int).Sub(n, d.start)); ok {
			if d.reader.last == 0 {
				return Digits{Sign: digits.Sign, Length: digits.Length, First: digits.First}, nil
			}
			known = &digits
		}
	}
	select {
	case d.turn <- struct{}{}:
		defer func() { <-d.turn }()
		return d.reader.read(ctx, n, known)
	case <-ctx.Done():
		return Digits{}, ctx.Err()
	}
}

// outOfReach wraps a failure to find the last digits.
func outOfReach(err error) error {
	switch {
	case errors.Is(err, job.ErrUndecided):
		return fault.Undecided("%w: the term cannot be told from an integer", ErrLastDigits)
	case errors.Is(err, job.ErrLimit):
		return fault.Limit("%w: %w", ErrLastDigits, err)
	}
	return err
}
