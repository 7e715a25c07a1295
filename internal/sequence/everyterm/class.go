// Package everyterm decides which terms of a linear recurrence sequence are
// positive, and which are zero.
//
// The indices are split into residue classes until the leading roots of each differ
// by no root of unity. A class then vanishes, or has a dominant root (package
// dominance), or oscillates; the zeros of the last kind are left to package skolem.
// Both questions are open in general. An error that matches job.ErrUndecided comes
// with what has been proved.
package everyterm

import (
	"context"
	"errors"
	"math/big"
	"strings"

	"github.com/pisot/pisot/internal/base/fault"
	"github.com/pisot/pisot/internal/polynomial/zpoly"
	"github.com/pisot/pisot/internal/sequence/dominance"
	"github.com/pisot/pisot/internal/sequence/generating"
	"github.com/pisot/pisot/internal/sequence/skolem"
	"github.com/pisot/pisot/job"
)

const (
	// maxClasses bounds the classes of one sequence.
	maxClasses = 1 << 16
	// A threshold beyond farThreshold is worth up to spareClasses classes, in which
	// the lesser roots do not oscillate with a period either.
	farThreshold = 1 << 16
	spareClasses = 1 << 12
	// scanEffort takes a few seconds.
	scanEffort = 1 << 23
)

// A Class holds the terms at n = Start + Step·k for k ≥ 0, none of them in the head.
type Class struct {
	Start, Step int64    // Step is negative on the way backwards
	Parts       []*Class // its residue classes, if it is split

	Dominant *dominance.Dominant
	// Skolem is the search for the zeros of Cofactor, if one was needed. Term k of the
	// class is Factor(k) times term k of Cofactor.
	Skolem   skolem.Search
	Factor   zpoly.Poly
	Cofactor *generating.Sequence

	sequence  *generating.Sequence
	expansion *dominance.Expansion // nil if the class vanishes or its roots are out of reach
	obstacle  error                // why there is no dominant root
}

// Vanishes reports whether all terms of the class are zero.
func (c *Class) Vanishes() bool { return c.sequence.IsZero() }

// index returns the n of term k.
func (c *Class) index(k *big.Int) *big.Int {
	n := new(big.Int).Mul(k, big.NewInt(c.Step))
	return n.Add(n, big.NewInt(c.Start))
}

// leaves lists the classes that are not split.
func (c *Class) leaves() []*Class {
	if c.Parts == nil {
		return []*Class{c}
	}
	var all []*Class
	for _, part := range c.Parts {
		all = append(all, part.leaves()...)
	}
	return all
}

// A splitter makes the classes of one sequence.
type splitter struct {
	roots dominance.Roots
	count int
}

// classes splits what follows the head of s, whose term 0 has the index offset.
func classes(ctx context.Context, s *generating.Sequence, offset, direction int64) (*Class, error) {
	tail, err := s.Drop(ctx, s.Head())
	if err != nil {
		return nil, err
	}
	all := &Class{Start: offset + int64(s.Head()), Step: direction, sequence: tail}
	return all, (&splitter{dominance.Roots{}, 1}).split(ctx, all)
}

func (s *splitter) split(ctx context.Context, c *Class) error {
	step, err := s.examine(ctx, c)
	if OutOfReach(err) {
		c.expansion, c.obstacle = nil, err
		return nil
	}
	if err != nil || step <= 1 {
		return err
	}
	parts, err := c.sequence.Split(ctx, step)
	if err != nil {
		return err
	}
	s.count += step - 1
	*c = Class{Start: c.Start, Step: c.Step, sequence: c.sequence}
	for r, part := range parts {
		c.Parts = append(c.Parts, &Class{Start: c.Start + int64(r)*c.Step, Step: c.Step * int64(step), sequence: part})
		if err := s.split(ctx, c.Parts[r]); err != nil {
			return err
		}
	}
	return nil
}

// examine looks for a dominant root, and returns the step by which to split c, if any.
func (s *splitter) examine(ctx context.Context, c *Class) (step int, err error) {
	if c.Vanishes() {
		return 1, ctx.Err()
	}
	limit := min(maxClasses-s.count, maxClasses/int(max(c.Step, -c.Step)))
	if _, period := c.sequence.Den.Deflate(); period > 1 && period <= limit {
		return period, nil
	}
	if c.expansion, err = dominance.Expand(ctx, c.sequence, s.roots); err != nil {
		return 0, err
	}
	if c.Dominant, c.obstacle = c.expansion.Dominant(ctx); c.obstacle != nil && !OutOfReach(c.obstacle) {
		return 0, c.obstacle
	}
	if c.Dominant != nil && c.Dominant.Threshold.Cmp(big.NewInt(farThreshold)) <= 0 {
		return 1, nil
	}
	leading, all, err := c.expansion.Periods(ctx, limit)
	switch {
	case c.Dominant != nil && all <= spareClasses:
		return all, err
	case c.Dominant != nil:
		return 1, err
	case leading == 0:
		c.obstacle = fault.Undecided("the leading roots need more than %d residue classes", maxClasses)
	}
	return leading, err
}

// OutOfReach reports whether err leaves a question open, and spoils nothing else.
func OutOfReach(err error) bool {
	return errors.Is(err, job.ErrUndecided) || errors.Is(err, job.ErrLimit)
}

// Reason returns the text of an obstacle, to be part of a longer message.
func Reason(err error) string { return strings.TrimPrefix(err.Error(), "undecided: ") }

// Lesser returns the smaller of two indices, where nil is above all.
func Lesser(a, b *big.Int) *big.Int {
	if a == nil || b != nil && b.Cmp(a) < 0 {
		return b
	}
	return a
}
