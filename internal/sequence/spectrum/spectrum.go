// Package spectrum writes a term of a recurrence or of a closed form as a sum of
// waves, which are real summands amplitude·base^exponent. Package leadingdigits reads
// the digits from those.
//
// A term is Σ P(n)·α^n over the roots α of the minimal recurrence. Roots whose
// ratio is a root of unity can cancel for good on a residue class of n, which no
// enclosure would reveal. So each class of such roots becomes one wave, and is
// dropped where it is proved to vanish at the n asked for. The period, which can
// be vast, is never formed. Roots with a rational power are summed exactly
// (radical.go) and the others numerically (class.go).
//
// Values of this package keep what they have computed, and are not safe for
// concurrent use.
package spectrum

import (
	"context"
	"math/big"

	"github.com/pisot/pisot/internal/arith/ball"
	"github.com/pisot/pisot/internal/polynomial/factor"
	"github.com/pisot/pisot/internal/polynomial/isolation"
	"github.com/pisot/pisot/internal/polynomial/zpoly"
	"github.com/pisot/pisot/internal/sequence/leadingdigits"
	"github.com/pisot/pisot/internal/sequence/rationalseq"
)

// A Source is a sequence whose terms from some index on are sums of waves.
type Source interface {
	// Waves returns waves whose sum is term n.
	Waves(ctx context.Context, n *big.Int) ([]leadingdigits.Wave, error)
	// Congruent returns waves whose sum differs from term n by a multiple of m.
	// The powers of algebraic integers in it are reduced where that helps.
	Congruent(ctx context.Context, n, m *big.Int) ([]leadingdigits.Wave, error)
	// Modes returns modes whose sum at k is term Start + k, or nil where that
	// needs powers of k or takes long.
	Modes(ctx context.Context, prec int) ([]leadingdigits.Mode, error)
	// Start returns the least index that the other methods accept.
	Start() int64
}

// maxModes bounds the order for which Modes encloses every root.
const maxModes = 32

// A Recurrence is the Source of a linear recurrence. It works on demand.
type Recurrence struct {
	sequence *rationalseq.Sequence
	tail     *tail
	period   int // the minimal polynomial is one in x^period
	classes  map[int]*expansion
}

// A tail is the sequence of the sums of the residues of p(x)·x^k/(c·f(x)), with
// p prime to f.
type tail struct {
	p, f zpoly.Poly
	c    *big.Int
}

// NewRecurrence returns the Source of s.
func NewRecurrence(s *rationalseq.Sequence) *Recurrence {
	return &Recurrence{sequence: s, classes: map[int]*expansion{}}
}

// Start implements Source.
func (r *Recurrence) Start() int64 { return r.sequence.RuleStart() }

// cancel returns p/(c·f) in lowest terms: the minimal recurrence.
func cancel(ctx context.Context, p zpoly.Poly, c *big.Int, f zpoly.Poly) (*tail, error) {
	_, f, p, err := zpoly.Cofactors(ctx, f, p)
	return &tail{p, f, c}, err
}

func (r *Recurrence) minimize(ctx context.Context) error {
	if r.tail != nil {
		return nil
	}
	f := r.sequence.Polynomial()
	deflated, _ := f.Deflate()
	if err := isolation.CheckDegree(deflated.Degree()); err != nil {
		return err
	}
	p, c, err := r.sequence.Tail(ctx)
	if err != nil {
		return err
	}
	t, err := cancel(ctx, p, c, f)
	if err == nil {
		r.tail = t
		_, r.period = t.f.Deflate()
	}
	return err
}

// every returns the polynomial of the coefficients first, first + step, ….
func every(f zpoly.Poly, first, step int) zpoly.Poly {
	var coefficients []*big.Int
	for i := first; i < len(f); i += step {
		coefficients = append(coefficients, f[i])
	}
	return zpoly.New(coefficients...)
}

// locate returns the expansion of the terms congruent to n modulo the period,
// and the place of n among them.
func (r *Recurrence) locate(ctx context.Context, n *big.Int) (*expansion, *big.Int, error) {
	if err := r.minimize(ctx); err != nil {
		return nil, nil, err
	}
	k, residue := divide(new(big.Int).Sub(n, big.NewInt(r.Start())), r.period)
	if r.classes[residue] == nil {
		t, err := cancel(ctx, every(r.tail.p, r.period-1-residue, r.period), r.tail.c, every(r.tail.f, 0, r.period))
		if err != nil {
			return nil, nil, err
		}
		factors, err := factor.Polynomial(ctx, t.f)
		if err != nil {
			return nil, nil, err
		}
		components := make([]*component, len(factors))
		for i, g := range factors {
			components[i] = &component{g: g.Poly, multiplicity: g.Multiplicity, tail: t}
		}
		e, err := expand(ctx, components)
		if err != nil {
			return nil, nil, err
		}
		r.classes[residue] = e
	}
	return r.classes[residue], k, nil
}

// divide returns the quotient and remainder of k ≥ 0 by d ≥ 1.
func divide(k *big.Int, d int) (*big.Int, int) {
	quotient, rest := new(big.Int).QuoRem(k, big.NewInt(int64(d)), new(big.Int))
	return quotient, int(rest.Int64())
}

// Waves implements Source.
func (r *Recurrence) Waves(ctx context.Context, n *big.Int) ([]leadingdigits.Wave, error) {
	e, k, err := r.locate(ctx, n)
	if err != nil {
		return nil, err
	}
	return e.waves(ctx, k, func(*component) bool { return true })
}

// Congruent implements Source.
func (r *Recurrence) Congruent(ctx context.Context, n, m *big.Int) ([]leadingdigits.Wave, error) {
	if r.sequence.Polynomial().IsMonic() {
		x, err := r.sequence.Congruent(ctx, n, m)
		return []leadingdigits.Wave{leadingdigits.Constant(x)}, err
	}
	e, k, err := r.locate(ctx, n)
	if err != nil {
		return nil, err
	}
	// A class that holds an algebraic integer holds only such.
	waves, err := e.waves(ctx, k, func(c *component) bool { return !c.g.IsMonic() })
	if err != nil {
		return nil, err
	}
	for _, c := range e.components {
		if c.g.IsMonic() {
			w, err := c.congruent(ctx, k, m)
			if err != nil {
				return nil, err
			}
			waves = append(waves, w)
		}
	}
	return waves, nil
}

// Modes implements Source.
func (r *Recurrence) Modes(ctx context.Context, prec int) ([]leadingdigits.Mode, error) {
	if r.sequence.Polynomial().Degree() > maxModes {
		return nil, nil
	}
	if err := r.minimize(ctx); err != nil {
		return nil, err
	}
	f := r.tail.f
	if repeated, err := zpoly.GCD(ctx, f, f.Derivative()); err != nil || f.Degree() < 1 || repeated.Degree() > 0 {
		return nil, err
	}
	all, err := isolation.All(ctx, f, prec)
	modes := make([]leadingdigits.Mode, len(all))
	for i, z := range all {
		modes[i] = leadingdigits.Mode{Coefficient: r.tail.residue().at(z, prec), Root: z}
	}
	return modes, err
}

// A ratio is a rational function.
type ratio struct{ numerator, denominator zpoly.Poly }

// residue returns the function whose value at a simple root is its coefficient.
func (t *tail) residue() ratio { return ratio{t.p, t.f.Derivative().Scale(t.c)} }

func (r ratio) at(z ball.Complex, prec int) ball.Complex {
	return ball.EvalComplex(r.numerator, z, prec).Div(ball.EvalComplex(r.denominator, z, prec), prec)
}

// An expansion groups the irreducible factors of a tail.
type expansion struct {
	components []*component
	radicals   []*radicalGroup
	classes    []*class
}

func expand(ctx context.Context, components []*component) (*expansion, error) {
	e := &expansion{components: components}
	var others []*component
	for _, c := range components {
		power, ok, err := c.rationalPower(ctx)
		switch {
		case err != nil:
			return nil, err
		case ok:
			e.radicals = join(e.radicals, c, power)
		default:
			others = append(others, c)
		}
	}
	var err error
	e.classes, err = classify(ctx, others)
	return e, err
}

// waves returns the waves at k of the components that keep accepts.
func (e *expansion) waves(ctx context.Context, k *big.Int, keep func(*component) bool) ([]leadingdigits.Wave, error) {
	waves, err := newClassesAt(k, e.classes).waves(ctx, func(r *root) bool { return keep(r.component) })
	if err != nil {
		return nil, err
	}
	for _, group := range e.radicals {
		if keep(group.members[0].component) {
			w, err := group.wave(ctx, k)
			if err != nil {
				return nil, err
			}
			waves = append(waves, w)
		}
	}
	return waves, nil
}
