package field_test

import (
	"context"
	"fmt"
	"log"
	"math/big"

	"github.com/pisot/pisot/field"
	"github.com/pisot/pisot/poly"
)

// Dedekind's cubic field has no integral basis of powers.
func ExampleField_Integers() {
	ctx := context.Background()
	k, err := field.New(ctx, poly.FromInt64(-8, -2, -1, 1))
	if err != nil {
		log.Fatal(err)
	}
	o, err := k.Integers(ctx, field.IntegersOptions{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(o.Basis(), o.Discriminant(), o.Maximal())
	// Output: [1 x (x^2 + x)/2] -503 true
}

func ExampleField_Order() {
	ctx := context.Background()
	k, err := field.New(ctx, poly.FromInt64(-5, 0, 1))
	if err != nil {
		log.Fatal(err)
	}
	o, err := k.Order(ctx, []field.Element{k.X(), k.X().Mul(k.X())}, field.IntegersOptions{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(o.Basis(), o.Discriminant(), o.Maximal())
	// Output: [x 5] 500 false
}

func ExampleElement() {
	ctx := context.Background()
	k, err := field.New(ctx, poly.FromInt64(-2, 0, 0, 1))
	if err != nil {
		log.Fatal(err)
	}
	e, err := k.Element(poly.FromInt64(1, 1), big.NewInt(2))
	if err != nil {
		log.Fatal(err)
	}
	inverse, err := e.Inv(ctx)
	if err != nil {
		log.Fatal(err)
	}
	minimal, err := inverse.MinimalPolynomial(ctx)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("1/(%v) = %v, a root of %v\n", e, inverse, minimal)
	// Output: 1/((x + 1)/2) = (2*x^2 - 2*x + 2)/3, a root of 3*x^3 - 6*x^2 + 12*x - 8
}
