package notation_test

import (
	"context"
	"errors"
	"fmt"
	"log"
	"math/big"

	"github.com/pisot/pisot/notation"
)

func ExamplePolynomial() {
	f, err := notation.Polynomial(context.Background(), "t³ = t + ½")
	fmt.Println(f, err)
	// Output: 2*x^3 - 2*x - 1 <nil>
}

func ExampleReader() {
	f, err := notation.Reader{Order: notation.HighFirst}.Polynomial(context.Background(), "1,0,-1,-1")
	fmt.Println(f, err)
	// Output: x^3 - x - 1 <nil>
}

func ExampleNumber() {
	number, err := notation.Number(context.Background(), `\sqrt{2} + \sqrt{3}`)
	fmt.Println(number.MinimalPolynomial(), err)
	// Output: x^4 - 10*x^2 + 1 <nil>
}

func ExampleSequence() {
	ctx := context.Background()
	hanoi, err := notation.Sequence(ctx, "a(n) = 2*a(n-1) + 1; a(0) = 0")
	if err != nil {
		log.Fatal(err)
	}
	moves, err := hanoi.Term(ctx, big.NewInt(64))
	fmt.Println(moves.RatString(), err)
	// Output: 18446744073709551615 <nil>
}

func ExampleError() {
	_, err := notation.Polynomial(context.Background(), "x^2 + y")
	var placed *notation.Error
	if errors.As(err, &placed) {
		fmt.Printf("%s\n%*s %v\n", placed.Text, placed.Column, "^", placed.Err)
	}
	// Output:
	// x^2 + y
	//       ^ a second variable "y" beside "x"
}
