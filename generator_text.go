package pisot

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"math/big"

	"github.com/pisot/pisot/field"
	"github.com/pisot/pisot/internal/arith/bigint"
	"github.com/pisot/pisot/internal/base/fault"
	"github.com/pisot/pisot/internal/generator/certify"
	"github.com/pisot/pisot/internal/generator/record"
	"github.com/pisot/pisot/internal/generator/search"
	"github.com/pisot/pisot/poly"
)

// generatorDigits is the length of the decimals in the text of a Generator.
const generatorDigits = 20

// generatorJSON has the names of "pisot find --json", and an epsilon other than 1.
type generatorJSON struct {
	record.Generator
	Epsilon *big.Rat `json:"epsilon,omitempty"`
}

// String spells the first digits of g and its minimal polynomial.
func (g *Generator) String() string {
	if g.empty() {
		return "no generator"
	}
	re, im, err := g.Decimals(context.Background(), generatorDigits)
	if err != nil {
		return fmt.Sprintf("a root of %v", g.MinimalPolynomial())
	}
	return fmt.Sprintf("%s, a root of %v", record.Value(re, im), g.MinimalPolynomial())
}

// MarshalJSON writes g with the field names of the command.
func (g *Generator) MarshalJSON() ([]byte, error) {
	if g.empty() {
		return []byte("null"), nil
	}
	described, err := record.Describe(context.Background(), g, generatorDigits)
	if err != nil {
		return nil, err
	}
	members := generatorJSON{Generator: described}
	if !g.found.Epsilon.IsInt() {
		members.Epsilon = g.found.Epsilon
	}
	return json.Marshal(members)
}

// UnmarshalJSON reads what [Generator.MarshalJSON] or the command writes, into a
// Generator that nothing uses yet. It proves again that the coordinates give a Pisot
// generator with that minimal polynomial. That it is the least is taken on trust.
func (g *Generator) UnmarshalJSON(text []byte) error {
	var members *generatorJSON
	if err := json.Unmarshal(text, &members); err != nil || members == nil {
		return err
	}
	ctx, read := context.Background(), Generator{place: members.Field.Place, smallest: members.Smallest}
	if err := (FindOptions{Epsilon: members.Epsilon, Complex: read.place != 0, Place: read.place}).check(); err != nil {
		return err
	}
	var err error
	if read.order, err = members.Order(); err != nil {
		return err
	}
	problem := &search.Problem{Epsilon: cmp.Or(members.Epsilon, big.NewRat(1, 1))}
	if problem.Places, err = placesOf(ctx, read.order.Field(), read.place); err != nil {
		return err
	}
	setBasis(problem, read.order)
	coordinates, err := parseIntegers(members.Coordinates)
	if err != nil || len(coordinates) != len(problem.Numerators) {
		return fault.Input("a generator of degree %d needs as many integer coordinates", len(problem.Numerators))
	}
	if members.Weight != "" {
		weight, err := parseIntegers([]string{members.Weight})
		if err != nil {
			return err
		}
		read.weight = weight[0]
	}
	read.found, err = problem.Prove(ctx, coordinates)
	switch {
	case errors.Is(err, certify.ErrFalse):
		return fault.Input("the element is %v", err)
	case err != nil:
		return err
	case read.found.Polynomial.String() != members.MinimalPolynomial:
		return fault.Input("the coordinates do not give a root of the minimal polynomial")
	}
	if read.element, err = elementOf(read.order.Field(), read.found); err == nil {
		*g = read
	}
	return err
}

func elementOf(k *field.Field, found *search.Result) (field.Element, error) {
	return k.Element(poly.New(found.Numerator...), found.Denominator)
}

func parseIntegers(texts []string) ([]*big.Int, error) {
	values := make([]*big.Int, len(texts))
	for i, text := range texts {
		var ok bool
		if values[i], ok = bigint.Parse(text, 10); !ok {
			return nil, fault.Input("%.60q is no integer", text)
		}
	}
	return values, nil
}
