package pisot

import (
	"context"
	"encoding/json"
	"fmt"
	"math/big"

	"github.com/pisot/pisot/algebraic"
	"github.com/pisot/pisot/internal/base/fault"
	"github.com/pisot/pisot/internal/listing/boyd"
	"github.com/pisot/pisot/internal/listing/listed"
	"github.com/pisot/pisot/internal/listing/powersum"
	"github.com/pisot/pisot/internal/polynomial/realalgebraic"
	"github.com/pisot/pisot/internal/polynomial/zpoly"
	"github.com/pisot/pisot/job"
	"github.com/pisot/pisot/poly"
)

// ListOptions adjust [List]. The zero value asks for the whole list of Pisot numbers.
type ListOptions struct {
	// MaxDegree, unless it is 0, limits the list to that degree.
	MaxDegree int
	// Shard and Shards, unless both are 0, ask for share number Shard, from 1, of
	// Shards. The shares are disjoint, make up the whole list, take about equal
	// work, and are the same on every machine for one release.
	Shard, Shards int
	// Effort scales the work after which a search without MaxDegree gives up, if
	// it has neither ended nor met a limit point. Zero means 1, a few seconds.
	Effort float64
	// Kind is [Salem] or [Perron] for those numbers, which need a MaxDegree. The Perron
	// numbers include the other two kinds. Zero means [Pisot].
	Kind Kind
}

// Listed is a number that [List] found. The zero value is 0.
type Listed struct{ number listed.Number }

// MinimalPolynomial returns the minimal polynomial of x.
func (x Listed) MinimalPolynomial() poly.Poly { return x.unplaced().MinimalPolynomial() }

// Degree returns the degree of x.
func (x Listed) Degree() int { return x.unplaced().Degree() }

// Decimal is [algebraic.Number.Decimal].
func (x Listed) Decimal(ctx context.Context, digits int) (string, error) {
	return x.unplaced().Decimal(ctx, digits)
}

// Number returns x for exact arithmetic. That isolates its real conjugates,
// which takes longer than finding x did.
func (x Listed) Number(ctx context.Context) (algebraic.Number, error) {
	conjugates, err := realalgebraic.Conjugates(ctx, x.number.Unplaced().Poly())
	if err != nil {
		return algebraic.Number{}, err
	}
	return realalgebraic.As[algebraic.Number](conjugates[len(conjugates)-1]), nil
}

// String spells the first digits of x and its minimal polynomial.
func (x Listed) String() string {
	value, err := x.Decimal(context.Background(), printedDigits)
	if err != nil {
		value = "the largest"
	}
	return fmt.Sprintf("%s, a root of %v", value, x.MinimalPolynomial())
}

// listedJSON has the names of "pisot list --json".
type listedJSON struct {
	Value             string    `json:"value"`
	Degree            int       `json:"degree"`
	MinimalPolynomial poly.Poly `json:"minimal_polynomial"`
}

// MarshalJSON writes x as the command does, with 20 digits. The zero value is null.
func (x Listed) MarshalJSON() ([]byte, error) {
	if x.number.Poly == nil {
		return []byte("null"), nil
	}
	value, err := x.Decimal(context.Background(), printedDigits)
	if err != nil {
		return nil, err
	}
	return json.Marshal(listedJSON{value, x.Degree(), x.MinimalPolynomial()})
}

// UnmarshalJSON reads such an object by its polynomial, and proves again that this is
// the minimal polynomial of a Perron number.
func (x *Listed) UnmarshalJSON(text []byte) error {
	var object *listedJSON
	if err := json.Unmarshal(text, &object); err != nil || object == nil {
		return err
	}
	ctx := context.Background()
	numbers, proved, err := listed.Perron.ProveAll(ctx, []zpoly.Poly{object.MinimalPolynomial.Coefficients()})
	if err == nil && !proved {
		err = fault.Input("%.60v is not the minimal polynomial of a number that a list holds", object.MinimalPolynomial)
	}
	if err == nil {
		err = listed.Sort(ctx, numbers)
	}
	if err == nil {
		x.number = numbers[0]
	}
	return err
}

func (x Listed) unplaced() algebraic.Number {
	return realalgebraic.As[algebraic.Number](x.number.Unplaced())
}

// LimitPointError tells that an interval holds infinitely many Pisot numbers. It
// matches [job.ErrLimit].
type LimitPointError struct {
	// Point is in the interval, and is proved to be a limit of Pisot numbers.
	Point algebraic.Number

	decimal string
}

// Error names the limit point.
func (e *LimitPointError) Error() string {
	place := e.Point.String()
	if e.Point.Degree() > 1 {
		place = fmt.Sprintf("%s..., the largest root of %v", e.decimal, e.Point.MinimalPolynomial())
	}
	return "the interval holds infinitely many Pisot numbers, with a limit point at " + place
}

// Unwrap returns [job.ErrLimit].
func (e *LimitPointError) Unwrap() error { return job.ErrLimit }

// List returns the numbers of one kind from low to high, both included, in increasing
// order. The list is complete, up to options.MaxDegree if that is set; with an
// error there is no list.
//
// Without a maximal degree the error is a [*LimitPointError] where the list is
// proved to be infinite, and matches [job.ErrUndecided] where the effort ran out.
func List(ctx context.Context, low, high algebraic.Number, options ListOptions) ([]Listed, error) {
	if options.Shard == 0 && options.Shards == 0 {
		options.Shard, options.Shards = 1, 1
	}
	if options.Kind == Other {
		options.Kind = Pisot
	}
	if err := options.check(ctx); err != nil {
		return nil, err
	}
	span := interval{low, high}
	numbers, err := span.search(ctx, options)
	if err != nil {
		return nil, err
	}
	if err := listed.Sort(ctx, numbers); err != nil {
		return nil, err
	}
	list := make([]Listed, len(numbers))
	for i, x := range numbers {
		list[i] = Listed{x}
	}
	return span.trim(ctx, list)
}

func (o ListOptions) check(ctx context.Context) error {
	switch {
	case o.MaxDegree < 0:
		return fault.Input("the maximal degree must be positive, not %d", o.MaxDegree)
	case o.Shard < 1 || o.Shard > o.Shards:
		return fault.Input("there is no shard %d of %d: they count from 1", o.Shard, o.Shards)
	case o.Kind < Perron || o.Kind > Pisot:
		return fault.Input("there is no kind number %d", o.Kind)
	case o.Kind != Pisot && o.MaxDegree == 0:
		return fault.Input("a list of the kind %v needs %s", o.Kind, maxDegreeOption(ctx))
	case !(o.Effort >= 0):
		return fault.Input("the effort must be positive, not %v", o.Effort)
	}
	return fault.Degree(ctx, o.MaxDegree)
}

func maxDegreeOption(ctx context.Context) string {
	if fault.DialectOf(ctx) == fault.Go {
		return "a MaxDegree"
	}
	return fault.Option(ctx, "max_degree", "D")
}

func (o ListOptions) kind() listed.Kind { return listed.Kind(o.Kind.String()) }

// bounded searches between rational ends up to the maximal degree. This is the one place
// that chooses the method, and all shards choose alike.
func (o ListOptions) bounded(ctx context.Context, low, high *big.Rat) ([]listed.Number, error) {
	if err := o.kind().Reserve(ctx, low, high, o.MaxDegree, o.Shards); err != nil {
		return nil, err
	}
	if o.Kind != Pisot || powersum.BeatsTree(low, high, o.MaxDegree) {
		return powersum.Search{Kind: o.kind(), Low: low, High: high, MaxDegree: o.MaxDegree, Shard: o.Shard - 1, Shards: o.Shards}.Run(ctx)
	}
	found, err := boyd.Search{Low: low, High: high, MaxDegree: o.MaxDegree, Shard: o.Shard - 1, Shards: o.Shards}.Run(ctx)
	return listed.Unenclosed(found), err
}

const (
	// endBits is the number of binary places to which an end is first rounded. A
	// deep search tells closer numbers apart, and gets one more for each degree.
	endBits = 128
	// exactEndBits is the length of a denominator that needs no rounding.
	exactEndBits = 2048
	// limitPointDigits is the length of the decimal that names a limit point.
	limitPointDigits = 20
)

// An interval includes both its ends.
type interval struct{ low, high algebraic.Number }

// search returns the shard's numbers, and maybe a few just outside the interval.
func (v interval) search(ctx context.Context, o ListOptions) ([]listed.Number, error) {
	switch order, err := v.low.Cmp(ctx, v.high); {
	case err != nil:
		return nil, err
	case order > 0:
		return nil, fault.Input("the low end of the interval is above the high end")
	case order == 0:
		return v.point(ctx, o)
	}
	if o.Effort == 0 {
		o.Effort = 1
	}
	var found []listed.Number
	// A limit point between an end and its rounding calls for a finer rounding.
	err := realalgebraic.Climb(ctx, endBits+min(o.MaxDegree, exactEndBits), func(places int) (done bool, err error) {
		low, err := outward(ctx, v.low, places, 0)
		if err != nil {
			return false, err
		}
		high, err := outward(ctx, v.high, places, 1)
		if err != nil {
			return false, err
		}
		if o.MaxDegree > 0 {
			found, err = o.bounded(ctx, low, high)
			return true, err
		}
		outcome, err := boyd.Explore(ctx, low, high, o.Effort)
		switch {
		case err != nil:
			return false, err
		case outcome.Finite:
			found = listed.Unenclosed(boyd.Turns(outcome.Found, o.Shard-1, o.Shards))
			return true, nil
		case outcome.Limit == nil:
			return false, fault.Undecided("the search neither ended nor met a limit point")
		}
		return false, v.limitPoint(ctx, outcome.Limit)
	})
	return found, err
}

// point is search for an interval of one point.
func (v interval) point(ctx context.Context, o ListOptions) ([]listed.Number, error) {
	root := realalgebraic.Of(v.low)
	if _, above := root.Place(); above > 0 || o.Shard > 1 || o.MaxDegree > 0 && v.low.Degree() > o.MaxDegree {
		return nil, nil
	}
	x, proved, err := o.kind().Prove(ctx, root.Poly())
	if !proved {
		return nil, err
	}
	return []listed.Number{x}, nil
}

// outward returns a rational, at least 1, to stand for the end x: x if it is
// short, and otherwise its floor to so many binary places, plus extra units. That
// depends on x alone, so all shards search the same tree.
func outward(ctx context.Context, x algebraic.Number, places int, extra int64) (*big.Rat, error) {
	least := big.NewRat(1, 1)
	if order, err := x.Cmp(ctx, algebraic.Rational(least)); err != nil || order <= 0 {
		return least, err
	}
	var floor *big.Int
	if r, ok := x.Rat(); ok {
		if r.Denom().BitLen() <= max(places, exactEndBits) {
			return r, nil
		}
		floor = new(big.Int).Lsh(r.Num(), uint(places))
		floor.Quo(floor, r.Denom())
	} else if err := realalgebraic.Climb(ctx, 2*places, func(prec int) (ok bool, err error) {
		b, err := realalgebraic.Of(x).Enclose(ctx, prec)
		floor, ok = b.Shift(int64(places)).Floor()
		return ok, err
	}); err != nil {
		return nil, err
	}
	return new(big.Rat).SetFrac(floor.Add(floor, big.NewInt(extra)), new(big.Int).Lsh(big.NewInt(1), uint(places))), nil
}

// limitPoint returns a LimitPointError if the interval holds the Pisot root of f.
func (v interval) limitPoint(ctx context.Context, f zpoly.Poly) error {
	point, err := Listed{listed.Number{Poly: f}}.Number(ctx)
	if err != nil {
		return err
	}
	if inside, err := v.holds(ctx, point); err != nil || !inside {
		return err
	}
	decimal, err := point.Decimal(ctx, limitPointDigits)
	if err != nil {
		return err
	}
	return &LimitPointError{point, decimal}
}

func (v interval) holds(ctx context.Context, x algebraic.Number) (bool, error) {
	if order, err := x.Cmp(ctx, v.low); err != nil || order < 0 {
		return false, err
	}
	order, err := x.Cmp(ctx, v.high)
	return order <= 0, err
}

// trim drops the numbers at both ends of a sorted list that only the rounding of
// the interval let in.
func (v interval) trim(ctx context.Context, list []Listed) ([]Listed, error) {
	for _, front := range []bool{true, false} {
		for len(list) > 0 {
			outermost, rest := list[0], list[1:]
			if !front {
				outermost, rest = list[len(list)-1], list[:len(list)-1]
			}
			x, err := v.forComparison(ctx, outermost)
			if err != nil {
				return nil, err
			}
			if inside, err := v.holds(ctx, x); err != nil {
				return nil, err
			} else if inside {
				break
			}
			list = rest
		}
	}
	return list, nil
}

// forComparison returns x in a form that compares rightly with both ends. Its place
// among its conjugates matters only if an end is one of them.
func (v interval) forComparison(ctx context.Context, x Listed) (algebraic.Number, error) {
	if f := x.MinimalPolynomial(); f.Equal(v.low.MinimalPolynomial()) || f.Equal(v.high.MinimalPolynomial()) {
		return x.Number(ctx)
	}
	return x.unplaced(), nil
}
