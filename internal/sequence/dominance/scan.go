package dominance

import (
	"context"
	"errors"
	"math/big"

	"github.com/pisot/pisot/internal/arith/ball"
	"github.com/pisot/pisot/internal/base/fault"
	"github.com/pisot/pisot/job"
)

// A scan halves a range of k until one enclosure of all its terms has a sign that
// is of no interest. Ranges in which the sign may oscillate end as short blocks,
// which are enclosed term by term.

const (
	// exactTerms is the number of first terms, which are computed exactly.
	exactTerms = 128
	blockTerms = 256
	// A mode that is 2^-negligibleBits of the largest in a block is only bounded.
	negligibleBits = 48
	// rangeCost is the effort of enclosing a coefficient on a range; at a term it is 1.
	rangeCost = 48
)

var one = big.NewInt(1)

// Effort is what the scans for one question may still spend, in products of balls.
type Effort int64

// A Query asks for the first k in [From, To) whose term has a wanted sign.
type Query struct {
	From, To  *big.Int
	Wanted    func(sign int) bool
	Backwards bool // ask for the last k instead
}

// Stopped is the error of a scan that gave up. It matches job.ErrUndecided.
type Stopped struct {
	At    *big.Int // no k before this one in the order of the scan is wanted
	cause error
}

func (s *Stopped) Error() string { return s.cause.Error() }
func (s *Stopped) Unwrap() error { return s.cause }

type scan struct {
	*Expansion
	Query
	effort *Effort
	prec   int
	powers map[*pole][]ball.Complex // z^t within a block, at prec
}

// Find answers q, with nil where there is no such k.
func (e *Expansion) Find(ctx context.Context, q Query, effort *Effort) (*big.Int, error) {
	most := 0
	for _, p := range e.poles {
		most = max(most, p.multiplicity)
	}
	// A power z^k loses up to twice the bits of k, and a binomial may cancel in full.
	prec := firstBits + q.To.BitLen()*(most+1)/64*64
	s := &scan{e, q, effort, prec + e.extraBits, map[*pole][]ball.Complex{}}
	return s.find(ctx, q.From, q.To)
}

func (s *scan) find(ctx context.Context, from, to *big.Int) (*big.Int, error) {
	length := new(big.Int).Sub(to, from)
	if length.Sign() <= 0 {
		return nil, nil
	}
	middle := big.NewInt(exactTerms)
	if to.Cmp(middle) <= 0 {
		return s.findExactly(ctx, int(from.Int64()), int(to.Int64()))
	}
	if from.Cmp(middle) >= 0 {
		if *s.effort < 0 {
			return nil, s.stop(from, length, fault.Undecided("too many terms lie near zero to be checked one by one"))
		}
		modes, err := s.modesAt(ctx, s.prec)
		if err != nil {
			return nil, err
		}
		if sign, ok := s.enclose(modes, from, new(big.Int).Sub(length, one)).Sign(); ok && !s.Wanted(sign) {
			return nil, ctx.Err()
		}
		if length.Cmp(big.NewInt(blockTerms)) <= 0 {
			return s.findInBlock(ctx, modes, from, int(length.Int64()))
		}
		middle.Add(from, length.Rsh(length, 1))
	}
	halves := [2][2]*big.Int{{from, middle}, {middle, to}}
	if s.Backwards {
		halves[0], halves[1] = halves[1], halves[0]
	}
	if k, err := s.find(ctx, halves[0][0], halves[0][1]); k != nil || err != nil {
		return k, err
	}
	return s.find(ctx, halves[1][0], halves[1][1])
}

// stop gives up before a range.
func (s *scan) stop(from, length *big.Int, cause error) error {
	at := new(big.Int).Set(from)
	if s.Backwards {
		at.Sub(at.Add(at, length), one)
	}
	return &Stopped{at, cause}
}

// place returns which of count terms the scan takes as number i.
func (s *scan) place(i, count int) int {
	if s.Backwards {
		return count - 1 - i
	}
	return i
}

func (s *scan) findExactly(ctx context.Context, from, to int) (_ *big.Int, err error) {
	if len(s.first) < to {
		if s.first, err = s.sequence.Signs(ctx, to); err != nil {
			return nil, err
		}
	}
	for i := range to - from {
		if k := from + s.place(i, to-from); s.Wanted(s.first[k]) {
			return big.NewInt(int64(k)), nil
		}
	}
	return nil, nil
}

func (s *scan) findInBlock(ctx context.Context, modes []mode, from *big.Int, count int) (*big.Int, error) {
	if from.IsInt64() {
		job.Report(ctx, job.Progress{Stage: "checking terms", Done: from.Int64()})
	}
	for i, value := range s.encloseEach(modes, from, count) {
		sign, ok := value.Sign()
		k := new(big.Int).Add(from, big.NewInt(int64(s.place(i, count))))
		if !ok {
			var err error
			if sign, err = s.signAt(ctx, k); errors.Is(err, job.ErrUndecided) {
				return nil, s.stop(k, one, err)
			} else if err != nil {
				return nil, err
			}
		}
		if s.Wanted(sign) {
			return k, nil
		}
	}
	return nil, ctx.Err()
}

// signAt settles a term that its block left open: by more bits, which the scan
// keeps if they help, or else exactly.
func (s *scan) signAt(ctx context.Context, k *big.Int) (int, error) {
	kept := s.prec
	for ; s.prec <= max(min(16*kept, maxBits), kept); s.prec *= 4 {
		modes, err := s.modesAt(ctx, s.prec)
		if err != nil {
			return 0, err
		}
		if sign, ok := s.enclose(modes, k, new(big.Int)).Sign(); ok {
			if s.prec > kept {
				s.extraBits += s.prec - kept
				clear(s.powers)
			}
			return sign, nil
		}
	}
	s.prec = kept
	*s.effort -= Effort(min(k.BitLen(), 24)) << 10
	return s.sequence.SignAt(ctx, k)
}

// enclose returns a ball about the terms from + t, for all 0 ≤ t ≤ span.
func (s *scan) enclose(modes []mode, from, span *big.Int) (sum ball.Real) {
	most := mostRepeated(modes)
	start, within := binomials(from, most, s.prec), binomials(span, most, s.prec)
	for _, m := range modes {
		sum = sum.Add(m.moved(from, start, s.prec).across(span, within, s.prec), s.prec)
		*s.effort -= Effort(rangeCost * len(m.c) * (1 + s.prec/512))
	}
	return sum
}

// moved returns the mode t ↦ m(from + t), given the binomials of from. It uses
// Vandermonde's identity C(from + t, j) = Σ C(from, j − i)·C(t, i).
func (m mode) moved(from *big.Int, choose []ball.Real, prec int) mode {
	factor, c := power(m.z, from, prec), make([]ball.Complex, len(m.c))
	for i := range c {
		for j, old := range m.c[i:] {
			c[i] = c[i].Add(old.Scale(choose[j], prec), prec)
		}
		c[i] = c[i].Mul(factor, prec)
	}
	m.c = c
	return m
}

// across encloses m(t) for all 0 ≤ t ≤ span, given the binomials of span. Each
// C(t, i) lies between 0 and C(span, i).
func (m mode) across(span *big.Int, choose []ball.Real, prec int) ball.Real {
	unit := ball.FromInt64(1)
	sizes := unit.Union(power(ball.Complex{Re: m.size}, span, prec).Re, prec)
	if m.isPositive() {
		sum := m.c[0].Re
		for i := 1; i < len(m.c); i++ {
			sum = sum.Add(m.c[i].Re.Mul(choose[i], prec).Union(ball.Real{}, prec), prec)
		}
		return sum.Mul(sizes, prec)
	}
	var higher ball.Real
	for i := 1; i < len(m.c); i++ {
		higher = higher.Add(m.c[i].Abs(prec).Mul(choose[i], prec), prec)
	}
	// A root that turns slowly stays near its start: |z^t − 1| ≤ t·|z − 1|·max |z|^i.
	center, drift := m.c[0].Re, m.z.Sub(ball.Complex{Re: unit}, prec).Abs(prec).Mul(ball.FromInt(span), prec)
	if !drift.Less(unit) {
		center, drift = ball.Real{}, unit
	}
	return center.AddError(m.c[0].Abs(prec).Mul(drift, prec).Add(higher, prec).Mul(sizes.Upper(prec), prec))
}

// encloseEach returns balls about count terms, in the order of the scan.
func (s *scan) encloseEach(modes []mode, from *big.Int, count int) []ball.Real {
	most, span := mostRepeated(modes), big.NewInt(int64(count-1))
	start, within := binomials(from, most, s.prec), binomials(span, most, s.prec)
	moved, ranges, largest := make([]mode, len(modes)), make([]ball.Real, len(modes)), int64(-1<<60)
	for i, m := range modes {
		moved[i] = m.moved(from, start, s.prec)
		ranges[i] = moved[i].across(span, within, s.prec)
		largest = max(largest, ranges[i].Magnitude())
	}
	var rest ball.Real
	var large []mode
	for i, m := range moved {
		if ranges[i].Magnitude() < largest-negligibleBits {
			rest = rest.Add(ranges[i], s.prec)
		} else {
			large = append(large, m)
			*s.effort -= Effort(count * len(m.c) * (1 + s.prec/512))
		}
	}
	values := make([]ball.Real, count)
	for t := range count {
		sum, choose := rest, binomials(big.NewInt(int64(t)), most, s.prec)
		for _, m := range large {
			c, z := m.c[0], s.blockPowers(m)[t]
			for i := 1; i < len(m.c); i++ {
				c = c.Add(m.c[i].Scale(choose[i], s.prec), s.prec)
			}
			sum = sum.Add(c.Re.Mul(z.Re, s.prec), s.prec).Sub(c.Im.Mul(z.Im, s.prec), s.prec)
		}
		values[s.place(t, count)] = sum
	}
	return values
}

// blockPowers returns z^t for t < blockTerms. Each comes from two of half the
// exponent, since rectangles widen with every product in a chain.
func (s *scan) blockPowers(m mode) []ball.Complex {
	if s.powers[m.pole] == nil {
		all := []ball.Complex{{Re: ball.FromInt64(1)}, m.z}
		for t := 2; t < blockTerms; t++ {
			all = append(all, all[t/2].Mul(all[t-t/2], s.prec))
		}
		s.powers[m.pole] = all
	}
	return s.powers[m.pole]
}

// binomials encloses C(k, j) for j < count.
func binomials(k *big.Int, count, prec int) []ball.Real {
	all := append(make([]ball.Real, 0, count), ball.FromInt64(1))
	for j := 1; j < count; j++ {
		factor := ball.FromInt(new(big.Int).Sub(k, big.NewInt(int64(j-1))))
		all = append(all, all[j-1].Mul(factor, prec).Div(ball.FromInt64(int64(j)), prec))
	}
	return all
}

// power encloses z^k for any k ≥ 0. A power so small that its exponent would leave
// the range of a ball is widened to a ball about 0, which holds all later powers.
func power(z ball.Complex, k *big.Int, prec int) ball.Complex {
	const tiny = -1 << 40
	result := ball.Complex{Re: ball.FromInt64(1)}
	if z.Im.IsZero() && result.Contains(z) {
		return result
	}
	for i := k.BitLen() - 1; i >= 0; i-- {
		result = result.Mul(result, prec)
		if k.Bit(i) == 1 {
			result = result.Mul(z, prec)
		}
		if result.Finite() && max(result.Re.Magnitude(), result.Im.Magnitude()) < tiny {
			return ball.Complex{}.AddError(ball.FromInt64(1).Shift(tiny + 1))
		}
	}
	return result
}
