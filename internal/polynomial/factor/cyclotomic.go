package factor

// Cyclotomic polynomials and the minimal polynomials of cosines are common input
// and known to be irreducible, yet they may split into many factors modulo every
// prime. They are found by trial. If Φ(m) divides f, the integer Φ(m)(a) divides
// f(a), which rules out nearly every other m; an exact division confirms the rest.
// The minimal polynomial Ψ(m) of 2·cos(2π/m) has a^deg·Ψ(m)(a + 1/a) = Φ(m)(a), so
// the same integers serve.

import (
	"context"
	"math/big"
	"slices"

	"github.com/pisot/pisot/internal/arith/bigint"
	"github.com/pisot/pisot/internal/polynomial/duffin"
	"github.com/pisot/pisot/internal/polynomial/zpoly"
)

// family is a sequence of irreducible polynomials, one for each order m.
type family struct {
	member func(m int) (zpoly.Poly, error)
	// value is multiplicative in f, and a multiple of Φ(m)(a) for member m.
	value func(f zpoly.Poly, a *big.Int) *big.Int
	// Member m has the degree φ(m)/folds.
	folds int
}

// removeCyclotomic returns all cyclotomic factors of a squarefree f, and the rest.
func removeCyclotomic(ctx context.Context, f zpoly.Poly) (factors []zpoly.Poly, rest zpoly.Poly, err error) {
	room := f.Degree()
	if counts, ok := duffin.Quick(ctx, f); ok {
		room = counts.On
	}
	orders := zpoly.CyclotomicOrders(room)
	if g, k := f.Deflate(); g.Degree() == 1 { // a binomial has only roots of unity with x^k = ±1
		orders = slices.DeleteFunc(orders, func(m int) bool { return 2*k%m != 0 })
	}
	cyclotomic := func(m int) (zpoly.Poly, error) { return zpoly.Cyclotomic(m), nil }
	return family{cyclotomic, zpoly.Poly.Eval, 1}.remove(ctx, f, orders)
}

// removeCosines returns the factors of a squarefree f whose roots are irrational
// values of 2·cos(2π/m), or of cos(2π/m) if f leads with an even number.
func removeCosines(ctx context.Context, f zpoly.Poly) (factors []zpoly.Poly, rest zpoly.Poly, err error) {
	one, scale := big.NewInt(1), big.NewInt(int64(2-f.Lead().Bit(0)))
	cosines := family{
		member: func(m int) (zpoly.Poly, error) {
			g, err := zpoly.CosinePolynomial(ctx, m)
			return g.Dilate(scale, one).Primitive(), err
		},
		value: func(f zpoly.Poly, a *big.Int) *big.Int {
			numerator := new(big.Int).Mul(a, a)
			return f.EvalFraction(numerator.Add(numerator, one), new(big.Int).Mul(a, scale))
		},
		folds: 2,
	}
	orders := slices.DeleteFunc(zpoly.CyclotomicOrders(2*f.Degree()), func(m int) bool { return zpoly.Totient(m) <= 2 })
	return cosines.remove(ctx, f, orders)
}

// remove divides f by the members of these orders that divide it.
func (members family) remove(ctx context.Context, f zpoly.Poly, orders []int) (factors []zpoly.Poly, rest zpoly.Poly, err error) {
	if len(orders) == 0 {
		return nil, f, nil
	}
	a, value := big.NewInt(1), new(big.Int)
	for value.Sign() == 0 {
		value = members.value(f, a.Add(a, big.NewInt(1)))
	}
	for _, m := range orders {
		if err := ctx.Err(); err != nil {
			return nil, nil, err
		}
		if zpoly.Totient(m) > members.folds*f.Degree() {
			continue
		}
		smaller, remainder := bigint.QuoRem(new(big.Int), new(big.Int), value, cyclotomicValue(m, a))
		if remainder.Sign() != 0 {
			continue
		}
		member, err := members.member(m)
		if err != nil {
			return nil, nil, err
		}
		if quotient, divides := f.Quotient(member); divides {
			factors, f, value = append(factors, member), quotient, smaller
		}
	}
	return factors, f, nil
}

// cyclotomicValue returns Φ(m)(a) for a > 1.
func cyclotomicValue(m int, a *big.Int) *big.Int {
	product := func(exponents []int) *big.Int {
		result, term := big.NewInt(1), new(big.Int)
		for _, d := range exponents {
			bigint.Mul(result, result, term.Sub(bigint.Pow(term, a, uint64(d)), big.NewInt(1)))
		}
		return result
	}
	above, below := zpoly.CyclotomicExponents(m)
	return bigint.Quo(new(big.Int), product(above), product(below))
}
