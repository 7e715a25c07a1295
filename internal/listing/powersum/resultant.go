package powersum

// The minimal polynomial of a Salem number has no root in common with a cyclotomic
// polynomial Φ, so their resultant is an integer other than 0:
//
//	log(Φ(τ)·Φ(1/τ)) + Σ log|1 − α/ζ| ≥ 0,
//
// where α runs through the conjugates on the circle and ζ through the roots of Φ. For a
// small τ this forbids the conjugates to crowd around any root of unity of small order.
//
// To use it at level k, log|1 − exp(iθ)| is replaced by a majorant Σ tⱼ·cos jθ of degree
// k. The double sum then becomes Σ tⱼ·Rⱼ·cⱼ, where Rⱼ is the j-th power sum of the roots
// of Φ: a linear inequality for c₁, ..., cₖ.
//
// The majorant has the value and the slope of the logarithm at the M = k + 1 angles θ
// with exp(iMθ) = −1. In x = cos θ it is Hermite's interpolant of ½·log(2 − 2x), all of
// whose derivatives are negative. Its nodes are double, except one at x = −1, so by the
// remainder formula it lies above on the whole of [−1, 1). Summing over those angles,
//
//	t₀ = log(2)/M,  tⱼ = 2(M − j)/M²·Σ log|1 − exp(iθ)|·cos jθ − 1/M.

import (
	"context"
	"math"

	"github.com/pisot/pisot/internal/arith/ball"
	"github.com/pisot/pisot/internal/polynomial/zpoly"
)

const (
	// firstResultantLevels is the least depth of a tree for which the tests pay.
	firstResultantLevels = 9
	// resultantMargin is there for the proof: a test sums at most 65 terms below 2^16,
	// each of which is right to 2^-30.
	resultantMargin = 0x1p-16
	// logBits is the precision of the logarithms and cosines.
	logBits = 80
)

// orders are those of the cyclotomic polynomials, with the most telling first.
var orders = [...]int{1, 2, 3, 4, 6, 5, 8, 10, 12, 7, 9, 14}

// majorants holds tⱼ·Rⱼ by level, order and j.
type majorants struct {
	cyclotomic [len(orders)]zpoly.Poly
	weights    [][len(orders)][]float64
}

func newMajorants(ctx context.Context, levels int) (*majorants, error) {
	m := &majorants{weights: make([][len(orders)][]float64, levels+1)}
	for i, order := range orders {
		m.cyclotomic[i] = zpoly.Cyclotomic(order)
	}
	for k := 1; k <= levels; k++ {
		t, err := majorant(ctx, k)
		if err != nil {
			return nil, err
		}
		for i, phi := range m.cyclotomic {
			for j, sum := range phi.PowerSums(k + 1) {
				m.weights[k][i] = append(m.weights[k][i], t[j]*float64(sum.Int64()))
			}
		}
	}
	return m, nil
}

// majorant returns t₀, ..., tₖ.
func majorant(ctx context.Context, k int) ([]float64, error) {
	count := k + 1
	pi, err := ball.Pi(ctx, logBits)
	if err != nil {
		return nil, err
	}
	cosines := make([]float64, 2*count) // of the multiples of π/M
	logs := make([]float64, 2*count)    // at the odd ones
	for i := 0; i <= count; i++ {
		_, cos, err := ball.SinCos(ctx, pi.Mul(ball.FromInt64(int64(i)), logBits).Div(ball.FromInt64(int64(count)), logBits), logBits)
		var log ball.Real
		if err == nil && i%2 == 1 {
			log, err = ball.Log(ctx, ball.FromInt64(1).Sub(cos, logBits).Shift(1), logBits)
		}
		if err != nil {
			return nil, err
		}
		mirror := (2*count - i) % (2 * count)
		cosines[i], cosines[mirror] = cos.Float64(), cos.Float64()
		logs[i], logs[mirror] = log.Float64()/2, log.Float64()/2
	}
	t, m := make([]float64, count), float64(count)
	t[0] = math.Ln2 / m
	for j := 1; j < count; j++ {
		sum := 0.0
		for i := 1; i < len(logs); i += 2 {
			sum += logs[i] * cosines[i*j%len(cosines)]
		}
		t[j] = 2*(m-float64(j))/(m*m)*sum - 1/m
	}
	return t, nil
}

// A resultantTest holds the inequalities constant + Σ weights[j]·cⱼ ≥ 0 of one level.
type resultantTest struct {
	constant [len(orders)]float64
	weights  *[len(orders)][]float64
	// The weights of cₖ₋₁ and of cₖ again, side by side.
	before, last [len(orders)]float64
}

// tests returns the tests of all levels for a piece with that centre and δ, or nil
// where they would tell nothing.
func (m *majorants) tests(ctx context.Context, p *piece, centre, delta float64) ([]resultantTest, error) {
	const largestCentre = 4
	if centre > largestCentre {
		return nil, nil
	}
	// The tree's cⱼ is off by the change of τ^j + τ^−j along the piece.
	drift := make([]float64, p.levels+1)
	for j, power := 1, centre; j < len(drift); j, power = j+1, power*centre {
		drift[j] = float64(j) * delta / (1 - float64(j)*delta) * power
	}
	tests := make([]resultantTest, p.levels+1)
	for i, phi := range m.cyclotomic {
		// Φ(τ)·Φ(1/τ) is the product of τ + 1/τ − 2·Re ζ in size, and so grows with τ.
		value := ball.Eval(phi, p.high, int(p.places)+logBits)
		log, err := ball.Log(ctx, value.Mul(value, logBits).Div(p.high.Pow(uint64(phi.Degree()), logBits), logBits), logBits)
		if err != nil {
			return nil, err
		}
		for k := 1; k < len(tests); k++ {
			test, weights := &tests[k], m.weights[k][i]
			test.weights, test.last[i] = &m.weights[k], weights[k]
			test.constant[i] = log.Float64() + weights[0]*float64(p.mass) + resultantMargin
			for j, weight := range weights {
				test.constant[i] += math.Abs(weight) * drift[j]
			}
			if k > 1 {
				test.before[i] = weights[k-1]
			}
		}
	}
	return tests, nil
}

// prepare sums the terms of c₁, ..., cₖ₋₂.
func (r *resultantTest) prepare(sums *[len(orders)]float64, c []float64) {
	for i := 0; i < len(orders); i += 4 { // four sums at a time keep the adder busy
		w0, w1, w2, w3 := r.weights[i][1:][:len(c)], r.weights[i+1][1:][:len(c)], r.weights[i+2][1:][:len(c)], r.weights[i+3][1:][:len(c)]
		var s0, s1, s2, s3 float64
		for j, x := range c {
			s0, s1, s2, s3 = s0+w0[j]*x, s1+w1[j]*x, s2+w2[j]*x, s3+w3[j]*x
		}
		sums[i], sums[i+1], sums[i+2], sums[i+3] = s0, s1, s2, s3
	}
}

// passes reports whether each inequality holds for some cₖ that the pivot allows.
func (r *resultantTest) passes(sums *[len(orders)]float64, before float64, pivot pair) bool {
	middle, radius := (pivot.sin-pivot.cos)/2, (pivot.sin+pivot.cos)/2
	for i, sum := range sums {
		if r.constant[i]+sum+r.before[i]*before+r.last[i]*middle+math.Abs(r.last[i])*radius < 0 {
			return false
		}
	}
	return true
}
