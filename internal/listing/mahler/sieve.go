package mahler

// Graeffe's step turns f into the polynomial whose roots are the squares of those of
// f, and so squares the measure M. A coefficient is at most binomial(n, j)·M, as in
// Duffin's test E. If M is above a bound, a few steps therefore bring out a
// coefficient that is too large for that bound (Boyd, 1980).

import (
	"math"
	"slices"

	"github.com/pisot/pisot/internal/polynomial/zpoly"
)

// graeffeSteps catches a measure that is above the bound by about half a percent.
const graeffeSteps = 12

// Exceeds reports true only if the measure of f ≠ 0 is above bound. It takes no root,
// and reports false where doubles show nothing.
func Exceeds(f zpoly.Poly, bound float64) bool {
	// Beyond these the squares overflow, or the steps cost more than they may save.
	const huge, maxLength = 0x1p480, 2048
	if len(f) > maxLength || f.Bits() > 53 {
		return false
	}
	var room [2][64]float64
	c, next := room[0][:0], room[1][:0]
	for _, a := range f {
		c = append(c, float64(a.Int64()))
	}
	next = slices.Grow(next, len(c))[:len(c)]
	// Up to sign, a palindrome stays one, so that its first half is enough.
	needed := len(c)
	if isPalindrome(c) {
		needed = (len(c) + 1) / 2
	}
	slip := 0.0 // no coefficient errs by more
	for range graeffeSteps {
		if tooLarge(c[:needed], len(c)-1, slip, bound) {
			return true
		}
		var sum, squares float64
		for _, a := range c {
			sum, squares = sum+math.Abs(a), squares+a*a
		}
		if !(sum < huge && slip < sum && bound < huge) {
			return false
		}
		graeffe(next[:needed], c)
		for j := needed; j < len(c); j++ {
			next[j] = next[len(c)-1-j]
		}
		// A new coefficient sums at most n + 1 products, whose sizes total at most squares.
		n := float64(len(c))
		slip = (2*slip*sum + n*slip*slip + (n+1)*unit*squares) * roundUp
		c, next, bound = next, c, bound*bound*roundUp
	}
	return false
}

func isPalindrome(c []float64) bool {
	n := len(c) - 1
	for j := 0; 2*j < n; j++ {
		if c[j] != c[n-j] {
			return false
		}
	}
	return true
}

// tooLarge reports whether one of the first coefficients of a polynomial of degree n
// is proved above binomial(n, j)·bound.
func tooLarge(c []float64, n int, slip, bound float64) bool {
	limit := bound * roundUp
	for j, a := range c {
		if math.Abs(a)-slip > limit {
			return true
		}
		limit *= float64(n-j) / float64(j+1)
	}
	return false
}

// graeffe sets next to the first coefficients of the g with g(−x²) = c(x)·c(−x).
func graeffe(next, c []float64) {
	for j := range next {
		var even, odd float64
		reach := min(j, len(c)-1-j)
		for i := 1; i < reach; i += 2 {
			odd += c[j-i] * c[j+i]
			even += c[j-i-1] * c[j+i+1]
		}
		if reach%2 == 1 {
			odd += c[j-reach] * c[j+reach]
		}
		next[j] = c[j]*c[j] + 2*(even-odd)
	}
}
