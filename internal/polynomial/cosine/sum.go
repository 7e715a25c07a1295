package cosine

import (
	"context"
	"math"
	"math/big"
	"slices"

	"github.com/pisot/pisot/internal/arith/ball"
	"github.com/pisot/pisot/internal/arith/bigint"
	"github.com/pisot/pisot/internal/polynomial/zpoly"
)

// A Sum is a rational combination of cosines of rational multiples of π, held as
// the real number terms(ζ)/denominator for ζ = exp(2πi/n). Arithmetic on sums
// stays in one cyclotomic field, so it needs no resultant and no factoring.
type Sum struct {
	n           int
	terms       zpoly.Poly // of degree below n
	denominator *big.Int   // not zero
}

// Fraction returns p/q.
func Fraction(p, q *big.Int) Sum { return Sum{1, zpoly.New(p), q} }

// Cos returns cos(2πk/n), for 0 < k < n.
func Cos(k, n int) Sum {
	// For an odd m, exp(2πi/2m) = −ζ^((m+1)/2) already lies in the field of m.
	one := zpoly.FromInt64(1)
	if n%4 == 2 && k%2 == 1 {
		n /= 2
		k, one = (k+n)/2%n, one.Neg()
	}
	return Sum{n, one.Shift(k).Add(one.Shift((n - k) % n)), big.NewInt(2)}
}

// Conductor returns the n for which s is held in the field of cos(2π/n).
func (s Sum) Conductor() int { return s.n }

// Common returns the least conductor that holds s and t.
func (s Sum) Common(t Sum) int { return s.n / bigint.SmallGCD(s.n, t.n) * t.n }

// Rank returns how many conjugates of cos(2πk/n) exceed it, for 0 < k < n/2 prime
// to n. They are the cos(2πj/n) with j prime to n, and fall as j grows.
func Rank(k, n int) (above int) {
	for j := 1; j < k; j++ {
		if bigint.SmallGCD(j, n) == 1 {
			above++
		}
	}
	return above
}

// at returns the terms of s for a multiple n of its conductor.
func (s Sum) at(n int) zpoly.Poly {
	if len(s.terms) == 0 {
		return nil
	}
	return s.terms.Inflate(n / s.n)
}

// wrap reduces f, of degree below 2n, modulo x^n − 1.
func wrap(f zpoly.Poly, n int) zpoly.Poly {
	if len(f) <= n {
		return f
	}
	return zpoly.New(f[:n:n]...).Add(f[n:])
}

func lowestTerms(n int, terms zpoly.Poly, denominator *big.Int) Sum {
	common := bigint.GCD(new(big.Int), terms.Content(), denominator)
	return Sum{n, terms.Unscale(common), bigint.Quo(new(big.Int), denominator, common)}
}

// Add returns s + t.
func (s Sum) Add(t Sum) Sum {
	n := s.Common(t)
	terms := s.at(n).Scale(t.denominator).Add(t.at(n).Scale(s.denominator))
	return lowestTerms(n, terms, bigint.Mul(new(big.Int), s.denominator, t.denominator))
}

// Mul returns s·t.
func (s Sum) Mul(t Sum) Sum {
	n := s.Common(t)
	return lowestTerms(n, wrap(s.at(n).Mul(t.at(n)), n), bigint.Mul(new(big.Int), s.denominator, t.denominator))
}

// Inverse returns 1/s, given a polynomial f with f(s) = 0 and f(0) ≠ 0.
func (s Sum) Inverse(ctx context.Context, f zpoly.Poly) (Sum, error) {
	one := big.NewInt(1)
	sum := Fraction(f.Lead(), one)
	for k := f.Degree() - 1; k > 0; k-- {
		if err := ctx.Err(); err != nil {
			return Sum{}, err
		}
		sum = sum.Mul(s).Add(Fraction(f[k], one))
	}
	sum = sum.Mul(Fraction(big.NewInt(-1), f[0]))
	_, terms, _ := sum.terms.Divide(zpoly.Cyclotomic(sum.n))
	return lowestTerms(sum.n, terms, sum.denominator), nil
}

// Terms returns the number of cosines that Enclose adds up.
func (s Sum) Terms() (count int) {
	for _, c := range s.terms {
		count += c.Sign() * c.Sign()
	}
	return count
}

// Enclose returns a ball about s, computed with so many bits.
func (s Sum) Enclose(ctx context.Context, prec int) (sum ball.Real, err error) {
	pi, err := ball.Pi(ctx, prec)
	for j := 0; j < len(s.terms) && err == nil; j++ {
		if c := s.terms[j]; c.Sign() != 0 {
			var cos ball.Real
			_, cos, err = ball.SinCos(ctx, pi.Mul(ball.FromRat(big.NewRat(2*int64(j), int64(s.n)), prec), prec), prec)
			sum = sum.Add(cos.Mul(ball.FromInt(c), prec), prec)
		}
	}
	return sum.Div(ball.FromInt(s.denominator), prec), err
}

// Approximations returns the distinct conjugates of s roughly, given their number.
func (s Sum) Approximations(degree int) []float64 {
	var places []int
	var weights, values []float64
	for j, c := range s.terms {
		if c.Sign() != 0 {
			weight, _ := new(big.Float).Quo(new(big.Float).SetPrec(64).SetInt(c), new(big.Float).SetInt(s.denominator)).Float64()
			places, weights = append(places, j), append(weights, weight)
		}
	}
	for k := 1; 2*k <= s.n; k++ {
		if bigint.SmallGCD(k, s.n) == 1 {
			sum := 0.0
			for i, j := range places {
				sum += weights[i] * math.Cos(2*math.Pi*float64(j*k%s.n)/float64(s.n))
			}
			values = append(values, sum)
		}
	}
	// Each conjugate has come equally often.
	slices.Sort(values)
	var distinct []float64
	for repeats := range slices.Chunk(values, max(1, len(values)/degree)) {
		distinct = append(distinct, repeats[0])
	}
	return distinct
}

// In returns g and d with s = g(θ)/d, where θ is the conjugate of 2cos(2π/n) of the
// given Rank, and n > 2 is a multiple of the conductor of s.
func (s Sum) In(ctx context.Context, n, rank int) (g zpoly.Poly, d *big.Int, err error) {
	k := 0
	for passed := -1; passed < rank; {
		if k++; bigint.SmallGCD(k, n) == 1 {
			passed++
		}
	}
	// With θ = ξ + 1/ξ for ξ = ζ^k, twice the real s is a sum of terms
	// c·(ξ^i + ξ^−i), which form a palindrome about its middle.
	terms, middle := s.at(n), n/2
	palindrome := zpoly.Zeros(2*middle + 1)
	for i := range n {
		term, distance := terms.At(i*k%n), min(i, n-i)
		palindrome[middle+distance].Add(palindrome[middle+distance], term)
		palindrome[middle-distance].Add(palindrome[middle-distance], term)
	}
	d, f := new(big.Int).Lsh(s.denominator, 1), zpoly.New(palindrome...)
	if len(f) == 0 {
		return nil, d, nil
	}
	g, err = f.Shift(-f.Valuation()).Fold(ctx)
	return g, d, err
}

// MinimalPolynomial returns the minimal polynomial of s, whose conductor is above
// 2. The characteristic polynomial, a power of it, comes from the traces of the
// powers of s.
func (s Sum) MinimalPolynomial(ctx context.Context) (zpoly.Poly, error) {
	cyclotomic := zpoly.Cyclotomic(s.n)
	degree := cyclotomic.Degree() / 2
	length := new(big.Int)
	for _, c := range s.terms {
		length.Add(length, new(big.Int).Abs(c))
	}
	if err := zpoly.ReserveRoots(ctx, 2*degree, float64(length.BitLen()+s.denominator.BitLen())); err != nil {
		return nil, err
	}
	ramanujan, traces := cyclotomic.PowerSums(s.n), zpoly.Zeros(degree+1)
	power, t := zpoly.FromInt64(1), new(big.Int)
	for k, trace := range traces {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		if k > 0 {
			power = wrap(power.Mul(s.terms), s.n)
		}
		for j, c := range power {
			trace.Add(trace, t.Mul(c, ramanujan[j]))
		}
		trace.Rsh(trace, 1)
	}
	f, err := zpoly.FromPowerSums(ctx, traces)
	if err != nil {
		return nil, err
	}
	if f, err = zpoly.Radical(ctx, f); err != nil {
		return nil, err
	}
	return f.Dilate(s.denominator, big.NewInt(1)).Primitive(), nil
}
