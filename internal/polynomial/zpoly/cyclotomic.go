package zpoly

import (
	"context"
	"slices"

	"github.com/pisot/pisot/internal/base/fault"
)

// Totient returns Euler's φ(n), the degree of Cyclotomic(n), for n ≥ 1.
func Totient(n int) int {
	for _, p := range primeDivisors(n) {
		n -= n / p
	}
	return n
}

func primeDivisors(n int) []int {
	var primes []int
	for p := 2; p <= n/p; p++ {
		if n%p == 0 {
			primes = append(primes, p)
		}
		for n%p == 0 {
			n /= p
		}
	}
	if n > 1 {
		primes = append(primes, n)
	}
	return primes
}

// CyclotomicExponents returns the divisors of n ≥ 1 for which Cyclotomic(n) is
// the product of x^d − 1 over d in above, divided by that over d in below.
func CyclotomicExponents(n int) (above, below []int) {
	above = []int{n}
	for _, p := range primeDivisors(n) {
		wasAbove := above
		for _, d := range below {
			above = append(above, d/p)
		}
		for _, d := range wasAbove {
			below = append(below, d/p)
		}
	}
	return above, below
}

// Cyclotomic returns the minimal polynomial of exp(2πi/n), for n ≥ 1.
func Cyclotomic(n int) Poly {
	if n == 1 {
		return FromInt64(-1, 1)
	}
	series := Zeros(Totient(n) + 1)
	series[0].SetInt64(1)
	above, below := CyclotomicExponents(n)
	for _, d := range above {
		for i := len(series) - 1; i >= d; i-- {
			series[i].Sub(series[i], series[i-d])
		}
	}
	for _, d := range below {
		for i := d; i < len(series); i++ {
			series[i].Add(series[i], series[i-d])
		}
	}
	return series
}

// CyclotomicOrders returns, in increasing order, every n with φ(n) ≤ degree.
func CyclotomicOrders(degree int) []int {
	if degree < 1 {
		return nil
	}
	var primes []int
	composite := make([]bool, degree+2)
	for p := 2; p < len(composite); p++ {
		if !composite[p] {
			primes = append(primes, p)
			for multiple := p * p; multiple < len(composite); multiple += p {
				composite[multiple] = true
			}
		}
	}
	var orders []int
	var extend func(n, totient int, primes []int)
	extend = func(n, totient int, primes []int) {
		orders = append(orders, n)
		for i, p := range primes {
			if totient*(p-1) > degree {
				break
			}
			for m, t := n*p, totient*(p-1); t <= degree; m, t = m*p, t*p {
				extend(m, t, primes[i+1:])
			}
		}
	}
	extend(1, 1, primes)
	slices.Sort(orders)
	return orders
}

// maxFactoredConductor bounds the trial division in CosinePolynomial. Beyond it
// the polynomial would fill more than 2^64 bytes.
const maxFactoredConductor = 1 << 40

// CosinePolynomial returns the minimal polynomial of 2·cos(2π/n), for n ≥ 1.
// It refuses an n for which that would pass the limits.
func CosinePolynomial(ctx context.Context, n int) (Poly, error) {
	if n <= 2 {
		return FromInt64(int64(4*n-6), 1), nil
	}
	if n > maxFactoredConductor {
		return nil, fault.Limit("the conductor %d is too large", n)
	}
	degree := Totient(n) / 2
	if err := fault.Degree(ctx, degree); err != nil {
		return nil, err
	}
	if err := fault.Reserve(ctx, 2*float64(degree)*float64(degree), "the minimal polynomial of the cosine"); err != nil {
		return nil, err
	}
	return Cyclotomic(n).Fold(ctx)
}
