package beta

import (
	"context"
	"math"
	"math/big"
	"slices"

	"github.com/pisot/pisot/algebraic"
	"github.com/pisot/pisot/internal/arith/ball"
	"github.com/pisot/pisot/internal/arith/bigint"
	"github.com/pisot/pisot/internal/polynomial/realalgebraic"
	"github.com/pisot/pisot/internal/polynomial/zpoly"
)

// A state Tⁿ(x) is v(β)/t, for an integer polynomial v of degree below that of β.
// A step multiplies v by β exactly and needs a real number only for the floor.
// While v is short, the floor comes from float64 with an error bound. Otherwise,
// and where that bound leaves doubt, it comes from balls, or from a division if
// the number is rational.

const (
	// shortBits is the length of the integers of a state that is kept in words.
	shortBits = 50
	// firstBits is the least precision of a ball.
	firstBits = 128
	// checkInterval is the number of quick steps between looks at the context.
	checkInterval = 1 << 12
)

// A base is β with what the quick steps need.
type base struct {
	number    algebraic.Number
	f         zpoly.Poly
	powerBits int       // about the length of the highest power of β in a state
	words     []int64   // f without its leading 1; nil where there are no quick steps
	powers    []float64 // β^i, within a share of 2^-52
}

func newBase(ctx context.Context, number algebraic.Number) (*base, error) {
	const maxPowerBits = 52 // a longer power leaves no float64 floor certain
	b := &base{number: number, f: number.MinimalPolynomial().Coefficients()}
	x, err := realalgebraic.Of(number).Enclose(ctx, firstBits)
	if err != nil {
		return nil, err
	}
	b.powerBits = int(x.Log2() * float64(b.f.Degree()-1))
	if !b.f.IsMonic() || b.f.Bits() > shortBits || b.powerBits > maxPowerBits {
		return b, nil
	}
	power := ball.FromInt64(1)
	for _, c := range b.f[:b.f.Degree()] {
		b.words, b.powers = append(b.words, c.Int64()), append(b.powers, power.Float64())
		power = power.Mul(x, firstBits)
	}
	return b, nil
}

// An orbit holds one state. It is short exactly if it can be, and t shares no
// factor with both v and the leading coefficient of f, so equal states look alike.
type orbit struct {
	*base
	short        bool
	state, spare []int64    // v, if short
	numerator    zpoly.Poly // v, if not
	divisor      *big.Int
	steps        int64

	digit      int64 // the last digit, unless largeDigit is set
	largeDigit *big.Int
	maxLead    int64 // a short state with a smaller last entry cannot overflow
	enclosure  ball.Real
	prec       int // of enclosure
}

func (e *Expansion) start() *orbit {
	o := &orbit{base: e.base, divisor: e.divisor, maxLead: 1 << max(shortBits+2-e.base.f.Bits(), 0)}
	o.state, o.spare = make([]int64, len(o.words)), make([]int64, len(o.words))
	o.store(e.numerator)
	return o
}

func (o *orbit) store(v zpoly.Poly) {
	o.numerator = v
	o.short = o.words != nil && max(v.Bits(), o.divisor.BitLen()) <= shortBits
	if o.short {
		for i := range o.state {
			o.state[i] = v.At(i).Int64()
		}
	}
}

func (o *orbit) set(other *orbit) {
	o.short, o.numerator, o.divisor = other.short, other.numerator, other.divisor
	copy(o.state, other.state)
}

func (o *orbit) equal(other *orbit) bool {
	if o.short || other.short {
		return o.short == other.short && slices.Equal(o.state, other.state)
	}
	return o.divisor.Cmp(other.divisor) == 0 && o.numerator.Equal(other.numerator)
}

func (o *orbit) isZero() bool {
	if o.short {
		return !slices.ContainsFunc(o.state, func(c int64) bool { return c != 0 })
	}
	return len(o.numerator) == 0
}

// lastDigit returns an integer that the orbit does not use again.
func (o *orbit) lastDigit(store *digitStore) *big.Int {
	if o.largeDigit != nil {
		return o.largeDigit
	}
	return store.take(o.digit)
}

// A digitStore makes integers in batches, as one allocation costs more than a quick step.
type digitStore []storedDigit

type storedDigit struct {
	value big.Int
	word  [1]big.Word
}

func (s *digitStore) take(digit int64) *big.Int {
	const batch = 64
	if len(*s) == 0 {
		*s = make(digitStore, batch)
	}
	d := &(*s)[0]
	*s, d.word[0] = (*s)[1:], big.Word(digit)
	return d.value.SetBits(d.word[:])
}

// step applies T.
func (o *orbit) step(ctx context.Context) error {
	o.steps++
	if o.short {
		if o.quickStep() {
			if o.steps%checkInterval == 0 {
				return ctx.Err()
			}
			return nil
		}
		o.numerator = zpoly.FromInt64(o.state...)
	}
	return o.exactStep(ctx)
}

// quickStep reports false, and changes nothing, where it cannot prove the digit
// or the next state may not be short.
func (o *orbit) quickStep() bool {
	lead := o.state[len(o.state)-1]
	if max(lead, -lead) >= o.maxLead {
		return false
	}
	var before int64 // the entry of the state that the factor β moves up to this place
	var union int64  // has the length of the longest new entry
	var sum, size float64
	for i, c := range o.words {
		entry := before - lead*c // below 2^53, so exact as a float64
		before, o.spare[i] = o.state[i], entry
		union |= max(entry, -entry)
		term := float64(entry) * o.powers[i]
		sum, size = sum+term, size+math.Abs(term)
	}
	// With d terms, the powers and the roundings put the sum within
	// (d+2)·2^-53·size of v(β), to first order and whether or not they are fused.
	// The margin is four times that, which also covers the roundings below.
	t := o.divisor.Int64()
	margin := float64(len(o.words)+2) * 0x1p-51 * size
	digit := math.Floor((sum - margin) / float64(t))
	if !((sum+margin)/float64(t) < digit+1) || digit < 0 || sum > 1<<62 {
		return false
	}
	first := o.spare[0] - int64(digit)*t
	if (union|max(first, -first))>>shortBits != 0 {
		return false
	}
	o.spare[0], o.digit, o.largeDigit = first, int64(digit), nil
	o.state, o.spare = o.spare, o.state
	return true
}

func (o *orbit) exactStep(ctx context.Context) error {
	v := o.numerator.Shift(1)
	if lead := o.f.Lead(); v.Degree() == o.f.Degree() {
		if o.f.IsMonic() {
			v = v.Sub(o.f.Scale(v.Lead()))
		} else {
			v = v.Scale(lead).Sub(o.f.Scale(v.Lead()))
			o.divisor = bigint.Mul(new(big.Int), o.divisor, lead)
		}
	}
	digit, err := o.floor(ctx, v)
	if err != nil {
		return err
	}
	o.largeDigit = digit
	o.store(o.cancel(v.Sub(zpoly.New(bigint.Mul(new(big.Int), digit, o.divisor)))))
	return nil
}

// cancel divides v and t by the common factors that a base which is no algebraic
// integer brings in. The other factors of t never change.
func (o *orbit) cancel(v zpoly.Poly) zpoly.Poly {
	for len(v) > 0 && !o.f.IsMonic() {
		common := bigint.GCD(new(big.Int), o.f.Lead(), o.divisor)
		for i := 0; i < len(v) && common.BitLen() > 1; i++ {
			bigint.GCD(common, common, v[i])
		}
		if common.BitLen() == 1 {
			break
		}
		v, o.divisor = v.Unscale(common), bigint.Quo(new(big.Int), o.divisor, common)
	}
	return v
}

// floor returns the integer part of v(β)/t. Unless v is constant the number is
// irrational, so some precision decides.
func (o *orbit) floor(ctx context.Context, v zpoly.Poly) (digit *big.Int, err error) {
	if v.Degree() < 1 {
		return bigint.Div(new(big.Int), v.At(0), o.divisor), ctx.Err()
	}
	cancelled := v.Bits() - o.divisor.BitLen() + o.powerBits
	err = realalgebraic.Climb(ctx, max(cancelled, 0)+firstBits/2, func(prec int) (ok bool, err error) {
		if prec > o.prec {
			o.prec = 2 * prec
			if o.enclosure, err = realalgebraic.Of(o.number).Enclose(ctx, o.prec); err != nil {
				return false, err
			}
		}
		digit, ok = ball.Eval(v, o.enclosure.Round(prec), prec).Div(ball.FromInt(o.divisor), prec).Floor()
		return ok, nil
	})
	return digit, err
}
