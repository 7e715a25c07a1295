package recurrence

import (
	"context"
	"fmt"
	"math/big"

	"github.com/pisot/pisot/internal/base/fault"
	"github.com/pisot/pisot/internal/certificate"
	"github.com/pisot/pisot/internal/sequence/everyterm"
	"github.com/pisot/pisot/internal/sequence/rounded"
)

// A Verdict is what has been proved about a claim on every term from an index on.
// If the question is undecided, neither Holds nor Fails need be set.
type Verdict struct {
	From  int64 // the first index that the claim speaks of
	Holds bool  // for every term
	Fails bool  // for some term

	// FirstFailure is the least index that fails, if that is known.
	FirstFailure *big.Int
	// HoldsBelow is an index before which no term fails. It is nil if none ever does.
	HoldsBelow *big.Int
	// HoldsFrom is the least index from which no term fails, if one is proved.
	HoldsFrom *big.Int
	// FailsForEver is set if ProvePositive has proved that there is no such index.
	FailsForEver bool

	// Argument gives the proof in a few lines, whose wording may change.
	Argument []string

	certifier
}

// A certifier writes the certificate of a result. It is nil unless that is decided.
type certifier func(context.Context) (string, error)

func (write certifier) script(ctx context.Context) (string, error) {
	if write == nil {
		return "", fault.Undecided("only an answer that is decided has a certificate")
	}
	return write(ctx)
}

// Certificate returns a PARI/GP script that proves the verdict again. A verdict
// that came with an error has none.
func (v *Verdict) Certificate(ctx context.Context) (string, error) { return v.script(ctx) }

// settled fills in v from an index before which the claim holds and one at which
// it fails, either of which may be nil.
func (v Verdict) settled(holdsBelow, failure *big.Int) Verdict {
	v.Holds, v.Fails, v.HoldsBelow = holdsBelow == nil, failure != nil, holdsBelow
	if v.Fails && failure.Cmp(holdsBelow) == 0 {
		v.FirstFailure = new(big.Int).Set(failure)
	}
	return v
}

// PositiveOptions are the options of [ProvePositive].
type PositiveOptions struct {
	AllowZero bool // claim only that no term is negative
}

// ProvePositive decides whether every term of s is positive, and if not, from which
// index they are. An error that matches [job.ErrUndecided] may come with a verdict,
// which holds what has been proved.
func ProvePositive(ctx context.Context, s *Sequence, options PositiveOptions) (*Verdict, error) {
	d, err := s.definition(ctx)
	if err != nil {
		return nil, err
	}
	signs, err := everyterm.Inequality{Sequence: d.X, Offset: d.Offset, Strict: !options.AllowZero}.Decide(ctx)
	if signs == nil {
		return nil, err
	}
	v := Verdict{From: d.Offset, HoldsFrom: signs.HoldsFrom, FailsForEver: signs.Endless != nil, Argument: signs.Argument()}
	v = v.settled(signs.HoldsBelow, signs.Failure)
	v.Fails = v.Fails || v.FailsForEver
	if err == nil {
		v.certifier = func(context.Context) (string, error) { return certificate.Signs(signs), nil }
	}
	return &v, err
}

// ZerosOptions are the options of [ProveZeros].
type ZerosOptions struct {
	TwoSided bool // run the rule backwards too, and cover all integers
}

// A Progression is the indices Start + Step·k for k ≥ 0, or for all integers k if
// the question is two-sided.
type Progression struct{ Start, Step int64 }

// Zeros are the indices at which a sequence vanishes.
type Zeros struct {
	Isolated     []*big.Int    // in increasing order, and in no progression
	Progressions []Progression // disjoint
	// Where the question is undecided, the list is complete for the n with
	// Above < n < Below. A bound that is nil restricts nothing.
	Above, Below *big.Int
	// Argument gives the proof in a few lines, whose wording may change.
	Argument []string

	certifier
}

// Certificate returns a PARI/GP script that proves the list again. A list that
// came with an error has none.
func (z *Zeros) Certificate(ctx context.Context) (string, error) { return z.script(ctx) }

// ProveZeros finds all zeros of s. An error that matches [job.ErrUndecided] may come
// with those that have been found.
func ProveZeros(ctx context.Context, s *Sequence, options ZerosOptions) (*Zeros, error) {
	d, err := s.definition(ctx)
	if err != nil {
		return nil, err
	}
	found, err := everyterm.FindZeros(ctx, d.X, d.Offset, options.TwoSided)
	if found == nil {
		return nil, err
	}
	zeros := &Zeros{Isolated: found.Isolated, Above: found.Above, Below: found.Below, Argument: found.Argument()}
	for _, p := range found.Progressions {
		zeros.Progressions = append(zeros.Progressions, Progression(p))
	}
	if err == nil {
		zeros.certifier = func(context.Context) (string, error) { return certificate.Zeros(found), nil }
	}
	return zeros, err
}

// ProveEqual decides whether a and b have the same terms, from the later of their
// offsets on. An error that matches [job.ErrUndecided] may come with a verdict.
func ProveEqual(ctx context.Context, a, b AnySequence) (*Verdict, error) {
	first, err := definitionOf(ctx, a)
	if err != nil {
		return nil, err
	}
	second, err := definitionOf(ctx, b)
	if err != nil {
		return nil, err
	}
	c, err := rounded.Compare(ctx, first, second)
	if c == nil {
		return nil, err
	}
	v := Verdict{From: c.A.Offset, HoldsFrom: c.HoldsFrom, Argument: c.Argument}.settled(c.HoldsBelow, c.Failure)
	if err == nil {
		v.certifier = func(ctx context.Context) (string, error) { return certificate.Equality(ctx, first, second, c) }
	}
	return &v, err
}

// RuleOptions are the options of [ProveRule].
type RuleOptions struct {
	// Terms is the number of first terms that the rule must fit. With 0, a rule must
	// fit a dozen terms more than determine it, and for rounded terms one that holds
	// from some index on is preferred to one that fails.
	Terms int
}

// A Rule is a linear recurrence, with the verdict on the claim that the terms from
// the index From on obey it. No smaller From would do.
type Rule struct {
	Verdict
	// Signature is as for [New]. Initial has as many terms, from the index From on,
	// and Sequence continues them by the rule. Those two are nil if the terms are
	// irrational.
	Signature, Initial []*big.Rat
	Sequence           *Sequence
}

// String spells the rule, as in "a(n) = 2*a(n-1) - a(n-3)".
func (r *Rule) String() string { return rounded.Spell("a", r.Signature) }

// ProveRule finds the shortest linear rule with rational coefficients that fits the
// first terms of s, and proves it or finds its first failure. An error that matches
// [job.ErrUndecided] may come with a rule.
func ProveRule(ctx context.Context, s AnySequence, options RuleOptions) (*Rule, error) {
	if options.Terms < 0 {
		return nil, fault.Input("the number of terms must not be negative")
	}
	d, err := definitionOf(ctx, s)
	if err != nil {
		return nil, err
	}
	return proveRule(ctx, d, options.Terms)
}

func proveRule(ctx context.Context, d rounded.Sequence, terms int) (*Rule, error) {
	found, obstacle := rounded.FindRule(ctx, d, terms)
	if found == nil {
		return nil, obstacle
	}
	v := Verdict{From: found.Start, Holds: true, Argument: found.Proof.Argument}
	if !found.Eventual {
		v = v.settled(found.Proof.HoldsBelow, found.Proof.Failure)
	}
	if v.Holds {
		v.HoldsFrom = big.NewInt(v.From)
	} else {
		v.Argument = append([]string{fmt.Sprintf("it is the shortest rule that fits the first %d terms", found.Fitted)}, v.Argument...)
	}
	if obstacle == nil {
		v.certifier = func(context.Context) (string, error) { return certificate.Rule(d, found), nil }
	}
	rule := &Rule{Verdict: v, Signature: rounded.Signature(found.Sequence.Den)}
	window, err := found.Sequence.Window(ctx, big.NewInt(found.Start-d.Offset), len(rule.Signature)+1)
	if err != nil {
		return nil, err
	}
	initial := make([]*big.Rat, len(rule.Signature))
	for i := range initial {
		var rational bool
		if initial[i], rational = window[i].Rat(); !rational {
			return rule, obstacle
		}
	}
	rule.Initial = initial
	if rule.Sequence, err = New(rule.Signature, initial, found.Start); err != nil {
		return nil, err
	}
	return rule, obstacle
}
