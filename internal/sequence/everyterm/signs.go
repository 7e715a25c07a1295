package everyterm

import (
	"context"
	"errors"
	"math/big"

	"github.com/pisot/pisot/internal/base/fault"
	"github.com/pisot/pisot/internal/sequence/dominance"
	"github.com/pisot/pisot/internal/sequence/generating"
)

// An Inequality claims that every term is positive, or that none is negative.
type Inequality struct {
	Sequence *generating.Sequence
	Offset   int64 // the index of its term 0
	Strict   bool
}

func (q Inequality) failsWith(sign int) bool { return sign < 0 || sign == 0 && q.Strict }

// Signs is what has been proved about an Inequality.
type Signs struct {
	Inequality
	// HoldsBelow is an index before which no term fails, or nil if none ever does.
	HoldsBelow *big.Int
	// Failure is an index that fails, or nil. It is the first if it equals HoldsBelow.
	Failure *big.Int
	// HoldsFrom is the least index from which no term fails, if there is one.
	HoldsFrom *big.Int
	// Endless is a class in which infinitely many terms fail, if there is one. Unless
	// it vanishes or has a dominant root, Dip shows that.
	Endless *Class
	Dip     *dominance.Dip
	// Classes is nil until they are needed.
	Classes *Class

	head   []int // the signs of the first terms, which cover the head
	effort dominance.Effort
}

// firstTerms are checked before any root is sought.
const firstTerms = 64

// farthestSearch is the bit length of the k up to which a failure is sought where no
// threshold is known.
const farthestSearch = 512

var one = big.NewInt(1)

// FirstFailure finds the least index that fails. If below is not nil, it looks no
// further than that, and HoldsBelow may be below.
func (q Inequality) FirstFailure(ctx context.Context, below *big.Int) (*Signs, error) {
	s := &Signs{Inequality: q, HoldsBelow: below, effort: scanEffort}
	var err error
	if s.head, err = q.Sequence.Signs(ctx, q.Sequence.Head()+firstTerms); err != nil {
		return nil, err
	}
	for k, sign := range s.head {
		if q.failsWith(sign) {
			s.fail(big.NewInt(q.Offset + int64(k)))
			return s, nil
		}
	}
	if s.Classes, err = classes(ctx, q.Sequence, q.Offset, 1); err != nil {
		return nil, err
	}
	// The classes whose search has an end come first, since they may bound the others.
	var obstacle error
	for _, bounded := range []bool{true, false} {
		for _, c := range s.Classes.leaves() {
			if bounded != (c.Vanishes() || c.Dominant != nil) {
				continue
			}
			before := s.HoldsBelow
			err := s.searchClass(ctx, c)
			if err != nil && !OutOfReach(err) {
				return nil, err
			}
			if s.HoldsBelow != before {
				obstacle = err
			}
		}
	}
	if obstacle != nil {
		return s, fault.Undecided("no term fails before n = %s, but %s", Brief(s.HoldsBelow), Reason(obstacle))
	}
	return s, nil
}

func (s *Signs) fail(n *big.Int) {
	s.Failure, s.HoldsBelow = Lesser(s.Failure, n), Lesser(s.HoldsBelow, n)
}

// searchClass lowers HoldsBelow to the first failure in c, or to where it gives up.
func (s *Signs) searchClass(ctx context.Context, c *Class) error {
	if c.Vanishes() {
		if s.Strict {
			s.fail(big.NewInt(c.Start))
		}
		return nil
	}
	var end *big.Int // of the k to search
	if c.Dominant != nil {
		end = new(big.Int).Add(c.Dominant.Threshold, one)
	}
	if s.HoldsBelow != nil {
		steps := new(big.Int).Sub(s.HoldsBelow, big.NewInt(c.Start-c.Step+1))
		end = Lesser(end, steps.Div(steps, big.NewInt(c.Step)))
	}
	k, err := c.firstWanted(ctx, end, s.failsWith, &s.effort)
	switch {
	case OutOfReach(err):
		s.HoldsBelow = Lesser(s.HoldsBelow, c.index(k))
		return c.blame(err)
	case k != nil:
		s.fail(c.index(k))
	}
	return err
}

// firstWanted returns the least k below end, which may be nil, whose sign is wanted.
// With an error that is out of reach, it returns how far it came.
func (c *Class) firstWanted(ctx context.Context, end *big.Int, wanted func(int) bool, effort *dominance.Effort) (*big.Int, error) {
	from := new(big.Int)
	if c.expansion == nil {
		return from, c.obstacle
	}
	for bits := uint(32); end != nil || bits <= farthestSearch; bits *= 2 {
		to := Lesser(end, new(big.Int).Lsh(one, bits))
		k, err := c.expansion.Find(ctx, dominance.Query{From: from, To: to, Wanted: wanted}, effort)
		if stopped, ok := errors.AsType[*dominance.Stopped](err); ok {
			from = stopped.At
		}
		if OutOfReach(err) {
			return from, err
		}
		if k != nil || err != nil || to == end {
			return k, err
		}
		from = to
	}
	return from, c.obstacle
}

// Decide finds the first failure, and whether there is a last one.
func (q Inequality) Decide(ctx context.Context) (*Signs, error) {
	s, first := q.FirstFailure(ctx, nil)
	if s == nil {
		return nil, first
	}
	if s.HoldsBelow == nil {
		s.HoldsFrom = big.NewInt(q.Offset)
		return s, nil
	}
	last := s.FindLastFailure(ctx)
	switch {
	case last != nil && !OutOfReach(last):
		return nil, last
	case first == nil && last != nil:
		return s, fault.Undecided("it first fails at n = %s, and may hold from some later index: %s", Brief(s.Failure), Reason(last))
	}
	return s, first
}

// FindLastFailure sets HoldsFrom or Endless.
func (s *Signs) FindLastFailure(ctx context.Context) (err error) {
	if s.Classes == nil {
		if s.Classes, err = classes(ctx, s.Sequence, s.Offset, 1); err != nil {
			s.Classes = nil
			return err
		}
	}
	leaves := s.Classes.leaves()
	var obstacle error
	for _, c := range leaves {
		endless := c.Vanishes() && s.Strict || c.Dominant != nil && c.Dominant.Sign < 0
		if !c.Vanishes() && c.Dominant == nil {
			if c.expansion != nil {
				if s.Dip, err = c.expansion.Dip(ctx); err != nil {
					return err
				}
			}
			endless, obstacle = s.Dip != nil, c.blame(c.obstacle)
		}
		if endless {
			s.Endless = c
			return nil
		}
	}
	if obstacle != nil {
		return obstacle
	}
	from, effort := big.NewInt(s.Offset), dominance.Effort(scanEffort)
	for k, sign := range s.head {
		if s.failsWith(sign) {
			from.SetInt64(s.Offset + int64(k) + 1)
		}
	}
	for _, c := range leaves {
		if c.Vanishes() {
			continue
		}
		k, err := c.expansion.Find(ctx, dominance.Query{From: new(big.Int), To: c.Dominant.Threshold, Wanted: s.failsWith, Backwards: true}, &effort)
		if err != nil {
			return c.blame(err)
		}
		if k != nil && c.index(k).Cmp(from) >= 0 {
			from.Add(c.index(k), one)
		}
	}
	s.HoldsFrom = from
	return nil
}
