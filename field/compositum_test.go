package field_test

import (
	"context"
	"fmt"
	"math/big"

	"github.com/pisot/pisot/algebraic"
	"github.com/pisot/pisot/field"
	"github.com/pisot/pisot/poly"
)

func ExampleOf() {
	ctx, half := context.Background(), big.NewRat(1, 2)
	sqrt2, _ := algebraic.Rational(big.NewRat(2, 1)).Pow(ctx, half)
	sqrt3, _ := algebraic.Rational(big.NewRat(3, 1)).Pow(ctx, half)
	k, _ := field.Of(ctx, sqrt2, sqrt3)
	e, _ := k.Express(ctx, sqrt2)
	fmt.Println(k.Polynomial())
	fmt.Println(e)
	// Output:
	// x^4 - 10*x^2 + 1
	// (x^3 - 9*x)/2
}

func ExampleField_Roots() {
	ctx := context.Background()
	f := poly.FromInt64(-2, 0, 0, 0, 1)
	k, _ := field.New(ctx, f)
	fmt.Println(k.Roots(ctx, f))
	// Output: [x -x] <nil>
}
