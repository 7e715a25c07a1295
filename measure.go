package pisot

import (
	"context"
	"encoding/json"
	"fmt"
	"math"
	"math/big"

	"github.com/pisot/pisot/algebraic"
	"github.com/pisot/pisot/internal/base/fault"
	"github.com/pisot/pisot/internal/listing/mahler"
	"github.com/pisot/pisot/internal/polynomial/realalgebraic"
	"github.com/pisot/pisot/internal/polynomial/zpoly"
	"github.com/pisot/pisot/poly"
)

// printedDigits is the length of the decimals in the JSON and the String of a listed
// number or a measure, as in the command.
const printedDigits = 20

// Mahler is the Mahler measure of a polynomial: its leading coefficient times all its
// roots outside the unit circle, in absolute value. It is immutable. The zero value
// is the measure of the polynomial 1.
type Mahler struct{ measure *mahler.Measure }

// CyclotomicFactor is a power of the minimal polynomial of the roots of unity of one order.
type CyclotomicFactor struct {
	Order        int `json:"order"`
	Multiplicity int `json:"multiplicity"`
}

// String spells the factor as Phi5 or Phi5^2.
func (c CyclotomicFactor) String() string {
	if c.Multiplicity == 1 {
		return fmt.Sprintf("Phi%d", c.Order)
	}
	return fmt.Sprintf("Phi%d^%d", c.Order, c.Multiplicity)
}

// Measure returns the Mahler measure of f. It refuses the zero polynomial.
func Measure(ctx context.Context, f poly.Poly) (Mahler, error) {
	m, err := mahler.Of(ctx, f.Coefficients())
	if err != nil {
		return Mahler{}, err
	}
	return Mahler{m}, nil
}

func (m Mahler) inner() *mahler.Measure {
	if m.measure == nil {
		return &mahler.Measure{Poly: zpoly.FromInt64(1), Integer: big.NewInt(1)}
	}
	return m.measure
}

// Polynomial returns the polynomial that was measured.
func (m Mahler) Polynomial() poly.Poly { return poly.New(m.inner().Poly...) }

// Decimal returns so many significant digits of the measure, truncated. An integer
// has all its digits.
func (m Mahler) Decimal(ctx context.Context, digits int) (string, error) {
	return m.inner().Decimal(ctx, digits)
}

// Log returns so many significant digits of the natural logarithm of the measure.
func (m Mahler) Log(ctx context.Context, digits int) (string, error) {
	return m.inner().Log(ctx, digits)
}

// House returns so many significant digits of the greatest modulus of a root. It is
// empty for a constant, which has no root.
func (m Mahler) House(ctx context.Context, digits int) (string, error) {
	return m.inner().House(ctx, digits)
}

// Outside returns the number of roots outside the unit circle, with multiplicity.
func (m Mahler) Outside() int { return m.inner().Outside }

// Cyclotomic returns all cyclotomic factors of the polynomial, by increasing order.
func (m Mahler) Cyclotomic() []CyclotomicFactor {
	factors := make([]CyclotomicFactor, len(m.inner().Cyclotomic))
	for i, c := range m.inner().Cyclotomic {
		factors[i] = CyclotomicFactor(c)
	}
	return factors
}

// Integer returns the measure if it is an integer. Otherwise it is irrational.
func (m Mahler) Integer() (*big.Int, bool) {
	if n := m.inner().Integer; n != nil {
		return new(big.Int).Set(n), true
	}
	return nil, false
}

// MinimalPolynomial returns the minimal polynomial of the measure, which is its
// largest real root. The degree grows like a binomial coefficient, and where it may
// pass 1000 the error matches [job.ErrLimit].
func (m Mahler) MinimalPolynomial(ctx context.Context) (poly.Poly, error) {
	f, err := m.inner().MinimalPolynomial(ctx)
	return poly.New(f...), err
}

// Cmp returns the sign of the measure minus x. Where the two seem equal and
// [Mahler.MinimalPolynomial] is out of reach, the error matches [job.ErrUndecided].
func (m Mahler) Cmp(ctx context.Context, x algebraic.Number) (int, error) {
	return m.inner().Compare(ctx, realalgebraic.Of(x))
}

// MahlerSummary is a measure in decimals, as the command pisot measure prints it.
type MahlerSummary struct {
	Polynomial poly.Poly          `json:"polynomial"`
	Measure    string             `json:"measure"`
	Integer    bool               `json:"integer"`
	Logarithm  string             `json:"logarithm"`
	House      string             `json:"house,omitempty"` // empty for a constant
	Outside    int                `json:"outside"`
	Cyclotomic []CyclotomicFactor `json:"cyclotomic"`
}

// Summary returns all that is known of the measure, to so many significant digits.
func (m Mahler) Summary(ctx context.Context, digits int) (s MahlerSummary, err error) {
	s = MahlerSummary{Polynomial: m.Polynomial(), Integer: m.inner().Integer != nil, Outside: m.Outside(), Cyclotomic: m.Cyclotomic()}
	if s.Measure, err = m.Decimal(ctx, digits); err != nil {
		return MahlerSummary{}, err
	}
	if s.Logarithm, err = m.Log(ctx, digits); err != nil {
		return MahlerSummary{}, err
	}
	if s.House, err = m.House(ctx, digits); err != nil {
		return MahlerSummary{}, err
	}
	return s, nil
}

// String returns the measure to 20 digits.
func (m Mahler) String() string {
	text, err := m.Decimal(context.Background(), printedDigits)
	if err != nil {
		return fmt.Sprintf("the measure of %v", m.Polynomial())
	}
	return text
}

// MarshalJSON writes the [Mahler.Summary] with 20 digits.
func (m Mahler) MarshalJSON() ([]byte, error) {
	summary, err := m.Summary(context.Background(), printedDigits)
	if err != nil {
		return nil, err
	}
	return json.Marshal(summary)
}

// UnmarshalJSON measures the polynomial in such an object again.
func (m *Mahler) UnmarshalJSON(text []byte) error {
	var object *struct{ Polynomial poly.Poly }
	if err := json.Unmarshal(text, &object); err != nil || object == nil {
		return err
	}
	measure, err := Measure(context.Background(), object.Polynomial)
	if err == nil {
		*m = measure
	}
	return err
}

// Sieve picks the polynomials of small measure from many. It rejects most others
// without computing a root. It is immutable. The zero value passes nothing.
type Sieve struct {
	bound algebraic.Number
	above float64 // at least the bound
}

// NewSieve returns the sieve for the measures above 1 and below bound, which must
// be above 1.
func NewSieve(ctx context.Context, bound algebraic.Number) (Sieve, error) {
	order, err := bound.Cmp(ctx, algebraic.FromInt64(1))
	if err != nil {
		return Sieve{}, err
	}
	if order <= 0 {
		return Sieve{}, fault.Input("the bound must be above 1, since no measure is below 1")
	}
	nearest, err := bound.Float64(ctx)
	return Sieve{bound, math.Nextafter(nearest, math.Inf(1))}, err
}

// Measure returns the measure of f if it is above 1 and below the bound. A measure
// that equals the bound does not pass; see [Mahler.Cmp].
func (s Sieve) Measure(ctx context.Context, f poly.Poly) (m Mahler, passes bool, err error) {
	g := zpoly.Poly(f.Coefficients())
	if len(g) > 0 && mahler.Exceeds(g, s.above) {
		return Mahler{}, false, nil
	}
	measure, err := mahler.Of(ctx, g)
	if err != nil || measure.IsOne() {
		return Mahler{}, false, err
	}
	if order, err := measure.Compare(ctx, realalgebraic.Of(s.bound)); err != nil || order >= 0 {
		return Mahler{}, false, err
	}
	return Mahler{measure}, true, nil
}
