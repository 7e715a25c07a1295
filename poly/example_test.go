package poly_test

import (
	"context"
	"fmt"
	"math/big"

	"github.com/pisot/pisot/poly"
)

func ExamplePoly_CountRoots() {
	p := poly.FromInt64(-1, 0, 0, 0, -1, 1)
	counts, err := p.CountRoots(context.Background())
	fmt.Printf("%v: %+v %v\n", p, counts, err)
	// Output: x^5 - x^4 - 1: {Inside:2 On:2 Outside:1} <nil>
}

func ExamplePoly_Dilate() {
	ctx := context.Background()
	p, err := poly.FromInt64(2, -5, 2).Dilate(ctx, big.NewRat(1, 2)) // the roots are 1/2 and 2
	if err != nil {
		fmt.Println(err)
		return
	}
	counts, err := p.CountRoots(ctx)
	fmt.Printf("%+v %v\n", counts, err)
	// Output: {Inside:0 On:1 Outside:1} <nil>
}

func ExamplePoly_Explain() {
	_, steps, err := poly.FromInt64(2, 1, -1, -4, 1).Explain(context.Background())
	if err != nil {
		fmt.Println(err)
		return
	}
	for _, step := range steps {
		fmt.Println(step.Rule, step.Poly)
	}
	// Output:
	// B 9*x^3 + x^2 - 6*x - 3
	// A 24*x^2 - 3*x - 17
	// A 7*x - 3
	// D 7*x - 3
}

func ExamplePoly_Roots() {
	roots, err := poly.FromInt64(-1, 0, 0, 0, -1, 1).Roots(context.Background(), poly.RootsOptions{Digits: 6})
	if err != nil {
		fmt.Println(err)
		return
	}
	for _, root := range roots {
		fmt.Println(root.Place, root.Re, root.Im)
	}
	// Output:
	// inside -0.662358 0.562279
	// inside -0.662358 -0.562279
	// on 0.5 0.866025
	// on 0.5 -0.866025
	// outside 1.32471 0
}

func ExamplePoly_Factor() {
	factors, err := poly.FromInt64(-1, 0, 0, 0, -1, 1).Factor(context.Background())
	if err != nil {
		fmt.Println(err)
		return
	}
	for _, factor := range factors {
		fmt.Printf("(%v)^%d\n", factor.Poly, factor.Multiplicity)
	}
	// Output:
	// (x^2 - x + 1)^1
	// (x^3 - x - 1)^1
}

func ExampleGaussian_CountRoots() {
	g := poly.Gaussian{Re: poly.FromInt64(0, 0, 2), Im: poly.FromInt64(-3, 0, 1)}
	counts, err := g.CountRoots(context.Background())
	fmt.Printf("%v: %+v %v\n", g, counts, err)
	// Output: (2 + I)*x^2 - 3*I: {Inside:0 On:0 Outside:2} <nil>
}
