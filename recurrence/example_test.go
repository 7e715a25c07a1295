package recurrence_test

import (
	"context"
	"fmt"
	"log"
	"math/big"

	"github.com/pisot/pisot/algebraic"
	"github.com/pisot/pisot/poly"
	"github.com/pisot/pisot/recurrence"
)

func fibonacci() *recurrence.Sequence {
	zero, one := new(big.Rat), big.NewRat(1, 1)
	s, err := recurrence.New([]*big.Rat{one, one}, []*big.Rat{zero, one}, 0)
	if err != nil {
		log.Fatal(err)
	}
	return s
}

func ExampleNew() {
	// a(n) = a(n−1)/2 + a(n−2), with a(1) = a(2) = 1.
	one := big.NewRat(1, 1)
	s, err := recurrence.New([]*big.Rat{big.NewRat(1, 2), one}, []*big.Rat{one, one}, 1)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(s.Term(context.Background(), big.NewInt(10)))
	// Output: 2047/256 <nil>
}

func ExampleFromGeneratingFunction() {
	ctx := context.Background()
	// The ways to pay n with coins of 1 and 2.
	s, err := recurrence.FromGeneratingFunction(ctx, poly.FromInt64(1), poly.FromInt64(1, -1, -1, 1))
	if err != nil {
		log.Fatal(err)
	}
	for term, err := range s.Terms(ctx, big.NewInt(0), big.NewInt(7)) {
		if err != nil {
			log.Fatal(err)
		}
		fmt.Print(term.RatString(), " ")
	}
	// Output: 1 1 2 2 3 3 4 4
}

func ExamplePowerSums() {
	ctx, n := context.Background(), big.NewInt(271441)
	perrin, err := recurrence.PowerSums(ctx, poly.FromInt64(-1, -1, 0, 1))
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(perrin.TermMod(ctx, n, n))
	// Output: 0 <nil>
}

func ExampleClosedForm() {
	ctx := context.Background()
	integer := func(n int64) algebraic.Number { return algebraic.Rational(big.NewRat(n, 1)) }
	// 5·10^n − 3^n lies just below a digit boundary.
	s, err := recurrence.ClosedForm(ctx,
		recurrence.Summand{Coefficient: integer(5), Base: integer(10)},
		recurrence.Summand{Coefficient: integer(-1), Base: integer(3)})
	if err != nil {
		log.Fatal(err)
	}
	d, err := s.Digits(ctx, big.NewInt(1e18), recurrence.DigitsOptions{First: 5})
	fmt.Println(d.First, d.Length, err)
	// Output: 49999 1000000000000000001 <nil>
}

func ExampleSequence_TermsMod() {
	for residue, err := range fibonacci().TermsMod(context.Background(), big.NewInt(1e18), big.NewInt(1e18+2), big.NewInt(1000)) {
		fmt.Println(residue, err)
	}
	// Output:
	// 875 <nil>
	// 501 <nil>
	// 376 <nil>
}

func ExampleSequence_Digits() {
	d, err := fibonacci().Digits(context.Background(), big.NewInt(1e18), recurrence.DigitsOptions{First: 10, Last: 6})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%v…%06d has %v digits\n", d.First, d.Last, d.Length)
	// Output: 2628978818…546875 has 208987640249978734 digits
}

func ExampleSequence_PrepareDigits() {
	ctx := context.Background()
	digitizer, err := fibonacci().PrepareDigits(ctx, recurrence.DigitsOptions{First: 10})
	if err != nil {
		log.Fatal(err)
	}
	for _, n := range []int64{1e6, 1e9, 1e18} {
		d, err := digitizer.Digits(ctx, big.NewInt(n))
		fmt.Println(d.First, d.Length, err)
	}
	// Output:
	// 1953282128 208988 <nil>
	// 7952317874 208987640 <nil>
	// 2628978818 208987640249978734 <nil>
}
