package algebraic_test

import (
	"context"
	"fmt"
	"math/big"

	"github.com/pisot/pisot/algebraic"
	"github.com/pisot/pisot/poly"
)

func ExampleLargestRoot() {
	ctx := context.Background()
	plastic, _ := algebraic.LargestRoot(ctx, poly.FromInt64(-1, -1, 0, 1))
	fmt.Println(plastic.Decimal(ctx, 30))
	// Output: 1.32471795724474602596090885447 <nil>
}

func ExampleNumber_Add() {
	ctx, half := context.Background(), big.NewRat(1, 2)
	x, _ := algebraic.Rational(big.NewRat(2, 1)).Pow(ctx, half)
	y, _ := algebraic.Rational(big.NewRat(3, 1)).Pow(ctx, half)
	sum, _ := x.Add(ctx, y)
	fmt.Println(sum)
	// Output: root(x^4 - 10*x^2 + 1, 4)
}

func ExampleCos() {
	x, _ := algebraic.Cos(context.Background(), big.NewRat(2, 7))
	fmt.Println(x.MinimalPolynomial())
	// Output: 8*x^3 + 4*x^2 - 4*x - 1
}
