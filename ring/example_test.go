package ring_test

import (
	"context"
	"fmt"
	"log"
	"math/big"

	"github.com/pisot/pisot/field"
	"github.com/pisot/pisot/poly"
	"github.com/pisot/pisot/ring"
)

// ringOf returns the ring of the polynomial with these coefficients, lowest degree first.
func ringOf(coefficients ...int64) ring.Ring {
	k, err := field.New(context.Background(), poly.FromInt64(coefficients...))
	if err != nil {
		log.Fatal(err)
	}
	return ring.New(k)
}

func ExampleRing_Contains() {
	r := ringOf(2, 19, -4, 0, 6)
	beta, err := r.Field().Element(poly.FromInt64(74, 353, -152, 40), big.NewInt(36))
	if err != nil {
		log.Fatal(err)
	}
	answer, err := r.Contains(context.Background(), beta)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(answer.Member, answer.Witness)
	// Output: true x^7 + x^3 + 1
}

func ExampleRing_Inverts() {
	fmt.Println(ringOf(3, 4, -6, 6).Inverts())
	// Output: 2
}

func ExampleRing_Equal() {
	r := ringOf(-1, -1, 0, 1)
	x := r.Field().X()
	answer, err := r.Equal(context.Background(), x.Mul(x))
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(answer.Equal, answer.AlphaInBeta.Witness)
	// Output: true x^2 - x
}

func ExampleRing_Conjugates() {
	conjugates, err := ringOf(2, 3, 2).Conjugates(context.Background())
	if err != nil {
		log.Fatal(err)
	}
	for _, c := range conjugates {
		fmt.Println(c.Element, c.Member)
	}
	// Output:
	// x true
	// (-2*x - 3)/2 false
}

func ExampleRing_Separate() {
	s, err := ringOf(-2, 0, 1).Separate(context.Background())
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(s.P, s.T, s.Polynomial)
	// Output: 7 3 7*x^2 - 6*x + 1
}

func ExampleRing_Unify() {
	r := ringOf(-2, 0, 1)
	x := r.Field().X()
	m, err := r.Unify(context.Background(), x.Add(x))
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(m)
	// Output: 16
}

func ExampleRing_UnifyConjugates() {
	m, err := ringOf(2, 3, 2).UnifyConjugates(context.Background())
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(m)
	// Output: 8
}
