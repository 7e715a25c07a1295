package field

import (
	"context"
	"encoding/json"
	"fmt"
	"math/big"
	"strings"

	"github.com/pisot/pisot/algebraic"
	"github.com/pisot/pisot/internal/arith/bigint"
	"github.com/pisot/pisot/internal/base/fault"
	"github.com/pisot/pisot/internal/polynomial/printed"
	"github.com/pisot/pisot/internal/polynomial/realalgebraic"
	"github.com/pisot/pisot/poly"
)

// String spells k as Q(a) where x stands for the real number a, and as Q[x]/(f)
// where no root of f was chosen. Package notation reads both.
func (k *Field) String() string {
	if a, embedded := k.Generator(); embedded {
		return "Q(" + a.String() + ")"
	}
	return "Q[x]/(" + k.f.String() + ")"
}

// MarshalText returns [Field.String], which is also the string that stands for k in JSON.
func (k *Field) MarshalText() ([]byte, error) { return []byte(k.String()), nil }

// UnmarshalText reads what [Field.String] writes, into a Field that nothing uses yet.
func (k *Field) UnmarshalText(text []byte) error {
	s := printed.NewScanner(text)
	read := scanField(s)
	if err := s.End(); err != nil {
		return err
	}
	*k = *read
	return nil
}

func scanField(s *printed.Scanner) *Field {
	if s.Take("Q(") {
		defer s.Need(")")
		return Generated(realalgebraic.As[algebraic.Number](s.Number()))
	}
	s.Need("Q[x]/(")
	f := s.Poly()
	if s.Need(")"); s.Failed() {
		return nil
	}
	k, err := New(context.Background(), poly.New(f...))
	s.Fail(err)
	return k
}

// String spells e so that it pastes into PARI/GP and Sage: (x^2 + 1)/2.
func (e Element) String() string {
	if e.invalid {
		return "invalid"
	}
	text := e.numerator.String()
	if e.under().BitLen() == 1 {
		return text
	}
	if strings.Contains(text, " ") {
		text = "(" + text + ")"
	}
	return text + "/" + bigint.Text(e.denominator, 10)
}

// MarshalText spells e with its field, as "(x + 1)/2 in Q(root(x^2 - 5, 2))". That
// is also the string that stands for e in JSON.
func (e Element) MarshalText() ([]byte, error) {
	if e.field == nil {
		return []byte("0"), e.Err()
	}
	return fmt.Appendf(nil, "%v in %v", e, e.field), nil
}

// UnmarshalText reads what [Element.MarshalText] writes. If e has a field already,
// it also reads what [Element.String] writes, as an element of that field.
func (e *Element) UnmarshalText(text []byte) error {
	s := printed.NewScanner(text)
	bracketed := s.Take("(")
	g := s.Poly()
	if bracketed {
		s.Need(")")
	}
	t := big.NewInt(1)
	if bracketed || len(g) == 0 || g.Valuation() == g.Degree() { // x + 1/2 is not (x + 1)/2
		t = s.Denominator()
	}
	k := e.field
	if s.Take("in") {
		k = scanField(s)
	}
	switch err := s.End(); {
	case err != nil:
		return err
	case k != nil:
		*e = k.element(g, t)
	case len(g) > 0:
		return fault.Input("the element %.60q names no field", text)
	default:
		*e = Element{}
	}
	return nil
}

// String spells the basis of o, and its field.
func (o *Order) String() string {
	return fmt.Sprintf("[%s] in %v", strings.Join(texts(o.Basis()), ", "), o.Field())
}

func texts[T fmt.Stringer](values []T) []string {
	spelled := make([]string, len(values))
	for i, v := range values {
		spelled[i] = v.String()
	}
	return spelled
}

// orderJSON has the names of "pisot field --json", and the field itself.
type orderJSON struct {
	Field          *Field    `json:"field"`
	Polynomial     poly.Poly `json:"polynomial"`
	Degree         int       `json:"degree"`
	Discriminant   string    `json:"discriminant"`
	Maximal        bool      `json:"maximal"`
	Basis          []string  `json:"basis"`
	Unfactored     []string  `json:"unfactored,omitempty"`
	ProbablePrimes []string  `json:"probable_primes,omitempty"`
}

// MarshalJSON writes o with the field names of the command.
func (o *Order) MarshalJSON() ([]byte, error) {
	o = o.value()
	return json.Marshal(orderJSON{o.field, o.field.Polynomial(), o.field.Degree(), o.discriminant.String(),
		o.maximal, texts(o.basis), texts(o.unfactored), texts(o.probable)})
}

// UnmarshalJSON reads what [Order.MarshalJSON] writes, into an Order that nothing
// uses yet. Proofs rest on an order, so it checks the basis as [Field.Order] does.
func (o *Order) UnmarshalJSON(text []byte) error {
	var members orderJSON
	err := json.Unmarshal(text, &members)
	if err == nil && members.Field == nil {
		members.Field, err = New(context.Background(), members.Polynomial)
	}
	if err != nil {
		return err
	}
	basis := make([]Element, len(members.Basis))
	for i, b := range members.Basis {
		basis[i].field = members.Field
		if err := basis[i].UnmarshalText([]byte(b)); err != nil {
			return err
		}
	}
	var options IntegersOptions
	if !members.Maximal {
		options.Effort = -1 // it resisted before
	}
	for _, digits := range append(members.Unfactored, members.ProbablePrimes...) {
		n, ok := bigint.Parse(digits, 10)
		if !ok {
			return fault.Input("%.60q is no integer", digits)
		}
		options.Primes = append(options.Primes, n)
	}
	read, err := members.Field.Order(context.Background(), basis, options)
	if err == nil {
		*o = *read
	}
	return err
}
