package rounded

import (
	"context"
	"fmt"
	"math/big"
	"strings"

	"github.com/pisot/pisot/internal/base/fault"
	"github.com/pisot/pisot/internal/polynomial/zpoly"
	"github.com/pisot/pisot/internal/sequence/dominance"
	"github.com/pisot/pisot/internal/sequence/everyterm"
	"github.com/pisot/pisot/internal/sequence/generating"
	"github.com/pisot/pisot/internal/sequence/rationalseq"
)

// A Rule is a linear recurrence, with the proof of how far a sequence follows it.
// This file only searches; every claim comes from Compare.
type Rule struct {
	// Sequence has the offset of the sequence and, from Start on, its terms, as far as
	// the proof says. Its denominator is the rule.
	Sequence *generating.Sequence
	Start    int64
	Proof    *Comparison
	// Eventual is set where Start is Proof.HoldsFrom. Otherwise it ends the head.
	Eventual bool
	Fitted   int // the number of first terms that the rule was fitted to, if any
}

const (
	// spareTerms confirm a guess, beyond the terms that determine it.
	spareTerms = 12
	// The first terms are taken in counts that double from fewestTerms.
	fewestTerms, mostTerms = 32, 1024
	// A late window has up to mostLateTerms terms, of up to about mostLateBits bits.
	mostLateTerms, mostLateBits = 4096, 1 << 20
)

// FindRule finds the shortest rule that fits count first terms of s, and proves how
// far it holds. With a count of 0 it takes as many as needed, and prefers a rule
// that holds from some index on to one that fails. An error that matches
// job.ErrUndecided may come with a rule.
func FindRule(ctx context.Context, s Sequence, count int) (*Rule, error) {
	if s.Kind == Linear {
		proof, err := Compare(ctx, s, s)
		if err != nil {
			return nil, err
		}
		proof.Argument = []string{"the generating function is in lowest terms, and its denominator gives the rule"}
		return &Rule{Sequence: s.X, Start: s.Offset + int64(s.X.Head()), Proof: proof}, nil
	}
	rule, obstacle := firstRule(ctx, s, count)
	if obstacle != nil && !everyterm.OutOfReach(obstacle) || count > 0 || s.Kind == Pisot || rule != nil && rule.Proof.HoldsBelow == nil {
		return rule, obstacle
	}
	if late, err := eventualRule(ctx, s); late != nil || err != nil && !everyterm.OutOfReach(err) {
		return late, err
	}
	return rule, obstacle
}

func firstRule(ctx context.Context, s Sequence, count int) (*Rule, error) {
	fewest, most, spare := fewestTerms, mostTerms, spareTerms
	if count > 0 {
		fewest, most, spare = count, count, 0
	}
	for count = fewest; count <= most; count *= 2 {
		guess, err := fit(ctx, s, count, spare)
		if err != nil {
			return nil, err
		}
		if guess == nil {
			continue
		}
		proof, err := compare(ctx, s, Sequence{Offset: s.Offset, X: guess}, false)
		if proof == nil {
			return nil, err
		}
		return &Rule{Sequence: guess, Start: s.Offset + int64(guess.Head()), Proof: proof, Fitted: count}, err
	}
	return nil, fault.Undecided("no linear rule of order up to %d fits the first %d terms, and there may be none", (most-spare)/2, most)
}

// fit guesses from count terms, of which spare are not needed to determine the rule.
func fit(ctx context.Context, s Sequence, count, spare int) (*generating.Sequence, error) {
	terms, err := s.first(ctx, count)
	if err != nil {
		return nil, err
	}
	return generating.Guess(ctx, terms, (count-spare)/2)
}

// eventualRule returns a rule that is proved from some index on, or nil. It tries
// the sum of the conjugates, and then terms so late that the small roots have faded.
func eventualRule(ctx context.Context, s Sequence) (*Rule, error) {
	trace, err := s.X.Trace(ctx)
	if err != nil {
		return nil, err
	}
	if trace.IsIntegral() {
		if rule, err := tryTail(ctx, s, trace, 0); rule != nil || err != nil {
			return rule, err
		}
	}
	skipped, err := fading(ctx, s.X)
	if err != nil {
		return nil, err
	}
	// The second window leaves time for the largest of the small roots to dominate.
	for _, skipped := range []float64{skipped, 16 * skipped} {
		if skipped*float64(s.X.Den.Bits()) > mostLateBits {
			break
		}
		late, err := s.From(ctx, s.Offset+int64(skipped))
		if err != nil {
			return nil, err
		}
		for count := 4 * fewestTerms; count <= mostLateTerms; count *= 2 {
			guess, err := fit(ctx, late, count, spareTerms)
			if err != nil {
				return nil, err
			}
			if guess == nil {
				continue
			}
			if fits, err := fitsFarOn(ctx, late, guess, count); err != nil {
				return nil, err
			} else if !fits {
				continue
			}
			if rule, err := tryTail(ctx, s, guess, int(skipped)); rule != nil || err != nil {
				return rule, err
			}
		}
		if skipped == float64(s.X.Head()) {
			break
		}
	}
	return nil, nil
}

// fitsFarOn tests a guess from count terms on as many that come much later.
func fitsFarOn(ctx context.Context, s Sequence, guess *generating.Sequence, count int) (bool, error) {
	const distance = 8
	c := &Comparison{}
	var err error
	if c.A, err = s.From(ctx, s.Offset+int64(distance*count)); err != nil {
		return false, err
	}
	if c.B, err = (Sequence{Offset: s.Offset, X: guess}).From(ctx, c.A.Offset); err != nil {
		return false, err
	}
	differ, err := c.step(ctx, count)
	return !differ, err
}

// fading estimates the k from which the head and the small roots of x hardly count.
func fading(ctx context.Context, x *generating.Sequence) (float64, error) {
	const guardBits = 8
	tail, err := x.Drop(ctx, x.Head())
	if err != nil || tail.IsZero() {
		return float64(x.Head()), err
	}
	expansion, err := dominance.Expand(ctx, tail, dominance.Roots{})
	if err != nil {
		return 0, err
	}
	k, err := expansion.Fading(ctx, tail.Scale.BitLen()+guardBits)
	return float64(x.Head()) + k, err
}

// tryTail runs the end of guess, which starts at term skipped of s, back to the
// start of s. It returns that as a rule if the two are proved to meet for good.
func tryTail(ctx context.Context, s Sequence, guess *generating.Sequence, skipped int) (*Rule, error) {
	tail, err := guess.Drop(ctx, guess.Head())
	if err != nil {
		return nil, err
	}
	if tail, err = tail.Rewind(ctx, skipped+guess.Head()); err != nil {
		return nil, err
	}
	proof, err := Compare(ctx, s, Sequence{Offset: s.Offset, X: tail})
	if err != nil && !everyterm.OutOfReach(err) {
		return nil, err
	}
	if proof == nil || proof.HoldsFrom == nil || !proof.HoldsFrom.IsInt64() {
		return nil, nil
	}
	return &Rule{Sequence: tail, Start: proof.HoldsFrom.Int64(), Proof: proof, Eventual: true}, nil
}

// Signature returns the c for which a(n) = c[0]·a(n−1) + c[1]·a(n−2) + ⋯.
func Signature(den zpoly.Poly) []*big.Rat { return rationalseq.Signature(den.Reverse()) }

// Spell writes the rule with this signature for the sequence of that name.
func Spell(name string, signature []*big.Rat) string {
	return name + "(n) = " + SpellSum(signature, func(i int) string { return fmt.Sprintf("%s(n-%d)", name, i+1) })
}

// SpellSum writes the sum of coefficients[i] times name(i).
func SpellSum(coefficients []*big.Rat, name func(i int) string) string {
	var text strings.Builder
	for i, c := range coefficients {
		switch {
		case c.Sign() == 0:
			continue
		case c.Sign() < 0 && text.Len() == 0:
			text.WriteString("-")
		case c.Sign() < 0:
			text.WriteString(" - ")
		case text.Len() > 0:
			text.WriteString(" + ")
		}
		if size := new(big.Rat).Abs(c).RatString(); !c.IsInt() {
			text.WriteString("(" + size + ")*")
		} else if size != "1" {
			text.WriteString(size + "*")
		}
		text.WriteString(name(i))
	}
	if text.Len() == 0 {
		return "0"
	}
	return text.String()
}
