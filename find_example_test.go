package pisot_test

import (
	"context"
	"fmt"
	"log"

	"github.com/pisot/pisot"
	"github.com/pisot/pisot/notation"
)

func ExampleFind() {
	ctx := context.Background()
	k, err := notation.Field(ctx, "2*cos(2*pi/7)")
	if err != nil {
		log.Fatal(err)
	}
	g, err := pisot.Find(ctx, k, pisot.FindOptions{Smallest: true})
	if err != nil {
		log.Fatal(err)
	}
	digits, err := g.Number().Decimal(ctx, 12)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(digits, "=", g.Element())
	fmt.Println(g.Number().MinimalPolynomial(), g.Smallest())
	// Output:
	// 2.24697960371 = x + 1
	// x^3 - 2*x^2 - x + 1 true
}
