package pisot

import (
	"context"
	"encoding/json"
	"fmt"
	"strconv"
	"strings"

	"github.com/pisot/pisot/algebraic"
	"github.com/pisot/pisot/internal/base/fault"
	"github.com/pisot/pisot/poly"
)

// classificationDigits is the length of the decimals in the text of a Classification.
const classificationDigits = 20

// classificationJSON has the names of "pisot check --json", and two more that say
// exactly what was classified. What does not exist is null.
type classificationJSON struct {
	Kind              json.RawMessage `json:"kind"` // a Kind, which the command writes by its name
	Reason            string          `json:"reason"`
	MinimalPolynomial *poly.Poly      `json:"minimal_polynomial"`
	Degree            int             `json:"degree"`
	Value             *string         `json:"value"`
	Unit              bool            `json:"unit"`
	poly.Counts
	ConjugateBound string `json:"conjugate_bound"`
	Reducible      bool   `json:"reducible"`
	ComplexPisot   bool   `json:"complex_pisot"`

	Root  int        `json:"root,omitempty"`  // among the real roots, from below and from 1
	Given *poly.Poly `json:"given,omitempty"` // a reducible polynomial
}

// String spells the kind and what has it, as in "pisot: root(x^2 - x - 1, 2)".
func (c Classification) String() string {
	if c.f == nil {
		return "no number"
	}
	if x, exists := c.Number(); exists {
		return fmt.Sprintf("%v: %v", c.Kind(), x)
	}
	return fmt.Sprintf("%v: %v has no real root", c.Kind(), c.Polynomial())
}

// MarshalJSON writes c with the field names of the command. The kind is its number.
func (c Classification) MarshalJSON() ([]byte, error) {
	if c.f == nil {
		return []byte("null"), nil
	}
	ctx, f := context.Background(), c.Polynomial()
	bound, err := c.ConjugateBound(ctx, classificationDigits)
	if err != nil {
		return nil, err
	}
	members := classificationJSON{
		Kind: strconv.AppendInt(nil, int64(c.Kind()), 10), Reason: c.Reason(), Degree: f.Degree(), Unit: c.Unit(),
		Counts: c.Counts(), ConjugateBound: bound, Reducible: c.Reducible(), ComplexPisot: c.ComplexPisot(),
	}
	x, exists := c.Number()
	if exists {
		value, err := x.Decimal(ctx, classificationDigits)
		if err != nil {
			return nil, err
		}
		members.Value, members.Root = &value, x.Index()
	}
	if exists || !c.Reducible() {
		members.MinimalPolynomial = &f
	}
	if c.Reducible() {
		given := poly.New(c.given...)
		members.Given = &given
	}
	return json.Marshal(members)
}

// UnmarshalJSON reads what [Classification.MarshalJSON] or the command writes. It
// classifies the number again, and refuses a kind that is false. The command keeps only
// one factor of a reducible polynomial, so that factor is what is read.
func (c *Classification) UnmarshalJSON(text []byte) error {
	var members *classificationJSON
	if err := json.Unmarshal(text, &members); err != nil || members == nil {
		return err
	}
	read, err := members.classify(context.Background())
	if err != nil {
		return err
	}
	kind := string(members.Kind)
	if kind != strconv.Itoa(int(read.Kind())) && kind != strconv.Quote(read.Kind().String()) {
		return fault.Input("the number is of the kind %v (%d), which is not the kind stated", read.Kind(), read.Kind())
	}
	*c = read
	return nil
}

func (m *classificationJSON) classify(ctx context.Context) (Classification, error) {
	switch {
	case m.Given != nil:
		return ClassifyPolynomial(ctx, *m.Given)
	case m.MinimalPolynomial == nil:
		return Classification{}, fault.Input("a classification needs its minimal_polynomial")
	case m.Value == nil:
		return ClassifyPolynomial(ctx, *m.MinimalPolynomial)
	}
	roots, err := algebraic.RealRoots(ctx, *m.MinimalPolynomial)
	if err != nil {
		return Classification{}, err
	}
	var matches []algebraic.Number
	for i, x := range roots {
		if m.Root != 0 && m.Root != i+1 {
			continue
		}
		value, err := x.Decimal(ctx, significantDigits(*m.Value))
		if err != nil {
			return Classification{}, err
		}
		if value == *m.Value {
			matches = append(matches, x)
		}
	}
	if len(matches) != 1 {
		return Classification{}, fault.Input("%d roots of the minimal polynomial have the value %.60q, and one must", len(matches), *m.Value)
	}
	return Classify(ctx, matches[0])
}

// significantDigits counts those of a decimal, which may have an exponent. 0 has one.
func significantDigits(decimal string) int {
	mantissa, _, _ := strings.Cut(decimal, "e")
	return max(1, len(strings.TrimLeft(strings.Replace(mantissa, ".", "", 1), "-0")))
}
