package powersum

// At the last level the polynomial xᵈ + a₁·xᵈ⁻¹ + ... is known but for aₙ, and each choice
// of sₙ gives one aₙ. While the integers fit doubles, two quick tests discard nearly all.
//
// The signs of f at a few points are known, and each bounds aₙ from one side.
//
// Newton's identities give the power sums beyond sₙ. With one root τ outside the circle,
// |sₖ₊₁ − τ·sₖ| ≤ (d − 1)(1 + τ), which pins τ down ever more closely, until a false
// polynomial leaves no place for it. For a Perron number, |sₖ| ≤ d·highᵏ.

import (
	"context"
	"math"
	"math/big"

	"github.com/pisot/pisot/internal/arith/ball"
	"github.com/pisot/pisot/internal/listing/listed"
	"github.com/pisot/pisot/internal/polynomial/zpoly"
)

const (
	// exact bounds the integers that are added and multiplied in doubles.
	exact = 1 << 52
	// outward is there for the proof: it covers a few roundings of a positive double.
	outward = 1 + 0x1p-48
	// furtherSums is the number of power sums beyond sₙ that a candidate must survive.
	furtherSums = 160
)

// leafTests are the quick tests of a piece.
type leafTests struct {
	usable    bool      // whether the power sums fit doubles
	whole     []float64 // as in the piece
	low, high float64   // outside the piece
	signs     []signTest
	size      []float64 // by j, bounds the error that aⱼ = 1 causes in a sign test
}

// A signTest says that aₙ is at least, or at most, constant − Σ weights[j]·aⱼ over j < n.
type signTest struct {
	atLeast  bool
	constant float64
	weights  []float64
}

func newLeafTests(p *piece) leafTests {
	n, d := p.levels, p.degree
	if p.whole[n].BitLen() > maxSumBits {
		return leafTests{}
	}
	l := leafTests{usable: true, whole: make([]float64, n+1), low: max(below(p.low), 1), high: above(p.high)}
	for k, whole := range p.whole {
		l.whole[k] = float64(whole.Int64())
	}
	// at returns the weights for which aₙ + Σ weights[j]·aⱼ is f(x)/x^(d−n).
	at := func(x float64) []float64 {
		weights := make([]float64, n)
		for j, power := n-1, x; j >= 0; j, power = j-1, power*x {
			if weights[j] = power; p.kind == listed.Salem {
				weights[j] += 1 / power
			}
		}
		return weights
	}
	atHigh, even := at(l.high), n%2 == 0
	l.size = make([]float64, n)
	for j, weight := range atHigh {
		// No weight exceeds d + 2 times this one, and a term suffers 2n + 4 roundings.
		l.size[j] = weight * float64((d+2)*(2*n+4)) * 0x1p-52
	}
	if p.kind == listed.Perron {
		// f is convex from τ on, so f(high) ≤ (high − low)·f′(high).
		tangent, share := make([]float64, n), (l.high-l.low)/l.high
		for j, weight := range atHigh {
			tangent[j] = weight * (1 - float64(n-j)*share)
		}
		l.signs = []signTest{{true, 0, atHigh}, {false, 0, tangent}, {even, 0, at(-l.high)}}
		return l
	}
	// The integers f(1) and (−1)ᵈ·f(−1) are at most −1 and at least 1.
	atMinusOne := signTest{even, -1, at(-1)}
	if even {
		atMinusOne.constant = 1
	}
	l.signs = []signTest{{false, -1, at(1)}, atMinusOne, {true, 0, atHigh}, {false, 0, at(l.low)}}
	return l
}

// A leaf holds the coefficients and the power sums of the current path.
type leaf struct {
	known int // the levels up to which they are up to date
	a     [maxDegree + 1]float64
	s     [maxDegree + furtherSums + 1]float64
}

// newton sets aₖ from s₁, ..., sₖ, and reports whether that was exact.
func (l *leaf) newton(k int) bool {
	sum, size := l.s[k], math.Abs(l.s[k])
	for j := 1; j < k; j++ {
		term := l.a[j] * l.s[k-j]
		sum, size = sum+term, size+math.Abs(term)
	}
	l.a[k] = -sum / float64(k)
	return size < exact
}

// finish tries every n-th uₙ from first to last.
func (t *tree) finish(ctx context.Context, first, last int64) error {
	n := t.piece.levels
	step := int64(n)
	t.u[n] = first
	quick := t.updateLeaf()
	top := t.leaf.a[n] // which falls by 1 with each step
	u := first
	if quick {
		least, most := t.signRange(top-float64((last-first)/step), top)
		if least > most {
			return nil
		}
		u, last = first+step*int64(top-most), first+step*int64(top-least)
	}
	for ; u <= last; u += step {
		if t.visited++; t.visited%checkInterval == 0 && ctx.Err() != nil {
			return ctx.Err()
		}
		t.u[n] = u
		if quick && !t.survives(top-float64((u-first)/step)) {
			continue
		}
		if err := t.prove(ctx); err != nil {
			return err
		}
	}
	return nil
}

// updateLeaf computes all coefficients up to aₙ, and reports false if doubles cannot.
func (t *tree) updateLeaf() bool {
	l, n := &t.leaf, t.piece.levels
	if !t.leaves.usable {
		return false
	}
	l.a[0] = 1
	for k := l.known + 1; k <= n; k++ {
		if l.s[k] = t.leaves.whole[k] + float64(t.u[k]); !l.newton(k) {
			return false
		}
		l.known = min(k, n-1)
	}
	return true
}

// signRange narrows the range of aₙ by the sign tests.
func (t *tree) signRange(least, most float64) (_, _ float64) {
	a, slip := t.leaf.a[:t.piece.levels], 0.0
	for j, size := range t.leaves.size {
		slip += size * math.Abs(a[j])
	}
	for i := 0; i < len(t.leaves.signs) && least <= most; i++ {
		test := &t.leaves.signs[i]
		bound := test.constant
		for j, weight := range test.weights {
			bound -= weight * a[j]
		}
		if test.atLeast {
			least = max(least, math.Ceil(bound-slip))
		} else {
			most = min(most, math.Floor(bound+slip))
		}
	}
	return least, most
}

// survives reports false if the further power sums refute the polynomial with this aₙ.
func (t *tree) survives(last float64) bool {
	l, n, d := &t.leaf, t.piece.levels, t.degree
	l.a[n], l.s[n] = last, t.leaves.whole[n]+float64(t.u[n])
	for j := n + 1; j <= d; j++ {
		l.a[j] = l.a[d-j]
	}
	if l.a[d] == 0 {
		return false
	}
	height, largest := float64(d), 0.0 // a new sum has terms of at most height·largest in all
	for _, a := range l.a[1 : d+1] {
		height += math.Abs(a) * float64(d)
	}
	for _, s := range l.s[1 : n+1] {
		if s = math.Abs(s); s > largest {
			largest = s
		}
	}
	low, high := t.leaves.low, t.leaves.high
	limit := float64(d-1) * (1 + high) * outward
	if t.kind == listed.Perron {
		limit = float64(d) * t.scale[n] * outward
	}
	for k := n + 1; k <= n+furtherSums && height*(largest+1) < exact; k++ {
		s := l.nextSum(k, d)
		l.s[k] = s
		if math.Abs(s) > largest {
			largest = math.Abs(s)
		}
		if t.kind == listed.Perron {
			if limit *= high * outward; math.Abs(s) > limit {
				return false
			}
			continue
		}
		before := l.s[k-1]
		if before < 0 {
			before, s = -before, -s
		}
		if before > 0 {
			if x := (s - limit) / before / outward; x > low {
				low = x
			}
			if x := (s + limit) / before * outward; x < high {
				high = x
			}
		}
		if low > high {
			return false
		}
	}
	return true
}

// nextSum returns sₖ by Newton's identities, for a polynomial of degree d.
func (l *leaf) nextSum(k, d int) float64 {
	var even, odd float64
	if k <= d {
		even = float64(k) * l.a[k]
	}
	j := min(k-1, d)
	for ; j > 1; j -= 2 {
		even, odd = even+l.a[j]*l.s[k-j], odd+l.a[j-1]*l.s[k-j+1]
	}
	if j == 1 {
		odd += l.a[1] * l.s[k-1]
	}
	return -(even + odd)
}

// prove keeps the polynomial of the current path, if it gives a number in the piece.
func (t *tree) prove(ctx context.Context) error {
	f := t.polynomial()
	if t.kind != listed.Perron && (t.signAt(f, t.low) > 0 || t.signAt(f, t.high) <= 0) {
		return nil
	}
	x, proved, err := t.kind.Prove(ctx, f)
	if !proved || t.kind == listed.Perron && (x.Enclosure.Less(t.low) || t.high.Less(x.Enclosure)) {
		return err
	}
	t.found = append(t.found, x)
	return t.memory.Add(ctx, f)
}

// polynomial is Newton's identities in long integers.
func (t *tree) polynomial() zpoly.Poly {
	n, d := t.piece.levels, t.degree
	f := zpoly.Poly(zpoly.Zeros(d + 1))
	f[d].SetInt64(1)
	sums := t.sums[:n+1]
	for k := 1; k <= n; k++ {
		sums[k].Add(t.whole[k], t.term.SetInt64(t.u[k]))
		t.total.SetInt64(0)
		for j := range k {
			t.total.Sub(&t.total, t.term.Mul(f[d-j], &sums[k-j]))
		}
		f[d-k].Quo(&t.total, big.NewInt(int64(k)))
	}
	for j := range d - n {
		f[j] = f[d-j]
	}
	return f
}

// signAt returns the sign of f at an end of the piece.
func (t *tree) signAt(f zpoly.Poly, end ball.Real) int {
	numerator, exponent := end.Dyadic()
	if exponent > 0 {
		numerator, exponent = numerator.Lsh(numerator, uint(exponent)), 0
	}
	value, d := t.total.SetInt64(1), t.degree
	for i := d - 1; i >= 0; i-- {
		t.term.Mul(value, numerator)
		value.Add(&t.term, value.Lsh(f[i], uint(-exponent)*uint(d-i)))
	}
	return value.Sign()
}
