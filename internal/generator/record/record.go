// Package record holds the JSON of a Pisot generator, which the library and the
// command share.
package record

import (
	"context"
	"encoding/json"
	"fmt"
	"math/big"

	"github.com/pisot/pisot/field"
	"github.com/pisot/pisot/internal/arith/bigint"
	"github.com/pisot/pisot/internal/base/parallel"
	"github.com/pisot/pisot/poly"
)

// A Source is a pisot.Generator.
type Source interface {
	Order() *field.Order
	Place() int
	Coordinates() []*big.Int
	Element() field.Element
	MinimalPolynomial() poly.Poly
	Decimals(ctx context.Context, digits int) (re, im string, err error)
	Modulus(ctx context.Context, digits int) (string, error)
	ConjugateBound(ctx context.Context, digits int) (string, error)
	Smallest() bool
	Weight() *big.Int
}

// Field describes a field, the root that x stands for, and an order.
type Field struct {
	Polynomial     string   `json:"polynomial"`
	Degree         int      `json:"degree"`
	Root           int      `json:"root,omitempty"`  // x among the real roots, from below and from 1
	Place          int      `json:"place,omitempty"` // or among the complex places
	Discriminant   string   `json:"discriminant"`
	Maximal        bool     `json:"maximal"`
	Unfactored     []string `json:"unfactored,omitempty"`
	ProbablePrimes []string `json:"probable_primes,omitempty"`
}

// Generator describes a generator.
type Generator struct {
	Field             Field    `json:"field"`
	Basis             []string `json:"basis"`
	Coordinates       []string `json:"coordinates"`
	Element           string   `json:"element"`
	MinimalPolynomial string   `json:"minimal_polynomial"`
	Value             string   `json:"value"`
	Modulus           string   `json:"modulus,omitempty"` // of a complex one
	ConjugateBound    string   `json:"conjugate_bound"`
	Smallest          bool     `json:"smallest"`
	SmallestOver      string   `json:"smallest_over,omitempty"` // "field" or "basis"
	Weight            string   `json:"weight,omitempty"`
}

// Describe spells g, with decimals of so many digits.
func Describe(ctx context.Context, g Source, digits int) (Generator, error) {
	order := g.Order()
	k, basis := order.Field(), order.Basis()
	r := Generator{
		Field: Field{
			Polynomial: k.Polynomial().String(), Degree: k.Degree(), Place: g.Place(),
			Discriminant: bigint.Text(order.Discriminant(), 10), Maximal: order.Maximal(),
			Unfactored: texts(order.Unfactored()), ProbablePrimes: texts(order.ProbablePrimes()),
		},
		Basis: make([]string, len(basis)), Smallest: g.Smallest(),
	}
	spell := []func(){
		func() { r.MinimalPolynomial = g.MinimalPolynomial().String() },
		func() { r.Element = g.Element().String() },
		func() { r.Coordinates = texts(g.Coordinates()) },
		func() {
			for i, b := range basis {
				r.Basis[i] = b.String()
			}
		},
	}
	parallel.For(len(spell), func(i int) { spell[i]() })
	if x, ok := k.Generator(); ok {
		r.Field.Root = x.Index()
	} else if g.Place() == 0 {
		reals, _, err := k.Signature(ctx)
		if err != nil {
			return r, err
		}
		r.Field.Root = reals // the largest
	}
	if r.Smallest && order.Maximal() {
		r.SmallestOver = "field"
	} else if r.Smallest {
		r.SmallestOver = "basis"
	}
	if weight := g.Weight(); weight != nil {
		r.Weight = bigint.Text(weight, 10)
	}
	re, im, err := g.Decimals(ctx, digits)
	if err != nil {
		return r, err
	}
	r.Value = Value(re, im)
	if g.Place() > 0 {
		if r.Modulus, err = g.Modulus(ctx, digits); err != nil {
			return r, err
		}
	}
	r.ConjugateBound, err = g.ConjugateBound(ctx, digits)
	return r, err
}

// Value spells a number that is not below the real axis, from the decimals of its parts.
func Value(re, im string) string {
	switch {
	case im == "0":
		return re
	case re == "0":
		return im + "*I"
	}
	return re + " + " + im + "*I"
}

// Order returns the order that r describes, once its basis has passed the checks of
// package field.
func (r Generator) Order() (*field.Order, error) {
	spelled := fmt.Sprintf("Q(root(%s, %d))", r.Field.Polynomial, r.Field.Root)
	if r.Field.Place != 0 {
		spelled = fmt.Sprintf("Q[x]/(%s)", r.Field.Polynomial)
	}
	text, err := json.Marshal(struct {
		Field
		Spelled string   `json:"field"`
		Basis   []string `json:"basis"`
	}{r.Field, spelled, r.Basis})
	if err != nil {
		return nil, err
	}
	order := new(field.Order)
	return order, order.UnmarshalJSON(text)
}

func texts(values []*big.Int) []string {
	var spelled []string
	for _, v := range values {
		spelled = append(spelled, bigint.Text(v, 10))
	}
	return spelled
}
