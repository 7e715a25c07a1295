package duffin

// Algorithms A and B survive rounding by Rouché's theorem. Take any r with
// |r| < 1, and let the computed next polynomial be g = (f − r·Jf + e)/x, where e
// is the rounding error. On the circle |Jf| = |f|, so
//
//	min |g| ≤ (1 + |r|)·min |f| + ‖e‖,
//
// where ‖·‖ sums the sizes of the coefficients. Start E at the error of the input
// and let each step take it to (1 + |r|)·E + ‖e‖. Were min |f| ≤ E at any step, it
// would be so at the last. So if the last polynomial, a constant, exceeds its E,
// then every error was too small to move a root across the circle, and every step
// removed exactly one root from the inside. Algorithm B drops the leading term of
// f − r·Jf instead, and with it a root outside; a leading zero counts as one too.
//
// Where the end coefficients have nearly one size, f is first multiplied by
// x^q ± 2, as in the exact chain. That takes E to 3E + ‖e‖.

import (
	"context"
	"math"
	"math/big"

	"github.com/pisot/pisot/internal/polynomial/zpoly"
)

const (
	// unit is the relative error of one float64 operation. A fused product and
	// sum only leaves out one such error.
	unit = 0x1p-53
	// floatDegree is the largest degree for algorithms A and B in float64. Each
	// step costs their bound a bit or two, so they rarely succeed beyond it.
	floatDegree = 48
	// singularGap is the relative difference below which two coefficients count
	// as having one size. It steers the search and proves nothing.
	singularGap = 0x1p-20
)

// round returns the coefficients of f divided by a power of two. The largest is
// at least 1 and at most 2^64, and the errors sum to at most 2·unit·‖f‖.
func round(f zpoly.Poly) []float64 {
	rounded, top, excess := make([]float64, len(f)), new(big.Int), max(f.Bits()-64, 0)
	for j, c := range f {
		dropped := max(c.BitLen()-64, 0)
		top.Rsh(top.Abs(c), uint(dropped))
		rounded[j] = math.Ldexp(float64(top.Uint64())*float64(c.Sign()), dropped-excess)
	}
	return rounded
}

// countRounded runs the float64 rungs on coefficients as from round, which it
// overwrites. symmetric tells whether the exact polynomial f is ±Jf.
func (use filters) countRounded(ctx context.Context, f []float64, symmetric bool) (Counts, bool) {
	n := len(f) - 1
	if n == 0 {
		return Counts{}, true
	}
	if !symmetric {
		inside, ok := use.insideRounded(ctx, f)
		return Counts{Inside: inside, Outside: n - inside}, ok
	}
	for j := range n {
		f[j] = float64(j+1) * f[j+1]
	}
	inside, ok := use.insideRounded(ctx, f[:n])
	return symmetricCounts(n, n-1-inside), ok
}

// insideRounded proves, if it can, that no polynomial within 4·unit·‖f‖ of f has
// a root on the circle, and returns how many each has inside. It needs ‖f‖ ≥ 1,
// which makes underflow negligible.
func (use filters) insideRounded(ctx context.Context, f []float64) (inside int, ok bool) {
	var norm, largest float64
	for j, c := range f {
		norm += math.Abs(c)
		if math.Abs(c) > largest {
			inside, largest = j, math.Abs(c)
		}
	}
	// Test D. The sum has made one error per term.
	if use&dominanceFilter != 0 && 2*largest > norm*(1+float64(2*len(f)+8)*unit) {
		return inside, true
	}
	if use&floatFilter != 0 && len(f) <= floatDegree+1 {
		inside, ok = reduceFloat(f, norm)
		if ok {
			return inside, true
		}
	}
	if use&windingFilter != 0 {
		return wind(ctx, f, norm)
	}
	return 0, false
}

// reduceFloat runs algorithms A and B. weight is ‖f‖, and goes on to bound the
// norm of each later polynomial. A step errs by at most 2·unit times the new
// weight, so k steps leave E ≤ (2k + 4)·unit·weight. The last test has a factor
// of two to spare, for the terms of second order and the rounding of weight.
func reduceFloat(coefficients []float64, weight float64) (inside int, ok bool) {
	var buffer [floatDegree + floatDegree/2 + 1]float64
	f := append(buffer[:0], coefficients...)
	steps, stalledAt := 0, len(f)
	for ; len(f) > 1; steps++ {
		n := len(f) - 1
		first, last := math.Abs(f[0]), math.Abs(f[n])
		if math.Abs(first-last) <= singularGap*last && n < stalledAt {
			f, stalledAt = unstallFloat(f), n
			weight *= 3
			continue
		}
		removed := 0 // 1 for algorithm A and 0 for B, which spares a branch that no processor can guess
		if first < last {
			removed = 1
		}
		r := f[n-removed*n] / f[removed*n]
		if !(math.Abs(r) < 1) {
			return 0, false
		}
		for i, j := 0, n; i <= j; i, j = i+1, j-1 {
			low, high := f[i], f[j]
			f[i], f[j] = low-r*high, high-r*low
		}
		f = f[removed : n+removed]
		inside += removed
		weight *= 1 + math.Abs(r)
	}
	return inside, math.Abs(f[0]) > float64(4*steps+8)*unit*weight
}

// unstallFloat multiplies f, in its own memory, by the x^q ± 2 that suits end
// coefficients of one size. It returns f where it finds none.
func unstallFloat(f []float64) []float64 {
	n := len(f) - 1
	for q := 1; 2*q <= n; q++ {
		d := f[q]/f[0] - f[n-q]/f[n]
		if math.Abs(d) > singularGap {
			beta := math.Copysign(2, -d)
			f = append(f, make([]float64, q)...)
			for j := n + q; j >= 0; j-- {
				f[j] *= beta
				if j >= q {
					f[j] += f[j-q]
				}
			}
			return f
		}
	}
	return f
}
