package powersum

// The Toeplitz matrix of c₀, ..., cₖ splits into two of half the size, one for sums of
// cosines and one for sums of sines. Their rows and columns are the indices I, J ≤ k
// that have the parity of k, and their entries are
//
//	c(|I−J|/2) ± c((I+J)/2).
//
// So cₖ stands only in the last corner of each: the one bounds it from below, the other
// from above.
//
// The tree cannot subtract the powers of τ, and subtracts those of the piece's centre τ₀.
// To make up for that it adds a matrix, the allowance, which exceeds the difference as a
// quadratic form. Then the matrices of a true number stay positive.
//
// The pair τ, 1/τ adds ±v·vᵀ, where v(I) = τ^(I/2) ± τ^(−I/2). Let |log(τ/τ₀)| ≤ δ, and
// g = 1/(1 − nδ), which is at least exp(nδ). For any F from 0 to n, the focus, write
// v = (τ/τ₀)^(F/2)·(v₀ + r). By the mean value theorem |r(I)| ≤ δ·g·ρ(I), with
//
//	ρ(I) = |I−F|/2·τ₀^(I/2) + (I+F)/2·τ₀^(−I/2).
//
// For a vector x let a = x·v₀ and b = x·r. As 2|ab| ≤ δκ·a² + b²/δκ for any κ > 0,
//
//	|(x·v)² − a²| ≤ δ·g·(F + κ)·a² + g·(1 + 1/δκ)·b²,  and  b² ≤ δ²·g²·|ρ|²·|x|².
//
// The first term is large, but has rank one. The second widens every level, and the
// focus makes it small. A Pisot number is that pair less 1/τ, whose k-th power varies by
// at most kδ/low^k, and stands at most three times in a row.

import (
	"context"
	"math"
	"math/big"

	"github.com/pisot/pisot/internal/arith/ball"
	"github.com/pisot/pisot/internal/listing/listed"
)

// margin, times a bound on the entries, is added to each diagonal. It is there for the
// proof: the entries and the factorisation of a matrix with m ≤ 65 rows err by less than
// 2^-42·m times that bound in norm (Higham, Accuracy and Stability of Numerical
// Algorithms, chapter 10), so the computed pivots of a true number exceed half of it.
const margin = 0x1p-30

// A pair has an entry of the matrix for cosines, and the same of that for sines.
type pair struct{ cos, sin float64 }

// A piece is a short interval, prepared for the tree of one degree. The tree chooses
// integers uₖ, for which sₖ = whole[k] + uₖ and cₖ is about (uₖ − fraction[k])/scale[k].
type piece struct {
	*shape
	low, high ball.Real // exact
	whole     []*big.Int
	fraction  []float64
	scale     []float64
	residue   []int64  // of uₖ modulo k, if all earlier u are 0
	allowance [][]pair // [I][J/2], for J ≤ I
	resultant []resultantTest
	leaves    leafTests
}

func newPiece(ctx context.Context, form *shape, low, high *big.Int) (_ *piece, err error) {
	n := form.levels
	p := &piece{
		shape: form, low: ball.FromDyadic(low, -int64(form.places)), high: ball.FromDyadic(high, -int64(form.places)),
		whole: make([]*big.Int, n+1), fraction: make([]float64, n+1), scale: make([]float64, n+1),
		residue: make([]int64, n+1), allowance: make([][]pair, n+1),
	}
	entries := make([]pair, (n+1)*(n/2+1))
	for i := range p.allowance {
		p.allowance[i], p.whole[i], p.scale[i] = entries[i*(n/2+1):][:i/2+1], new(big.Int), 1
	}
	if p.kind == listed.Perron {
		for k, radius := 1, above(p.high); k <= n; k++ {
			p.scale[k] = p.scale[k-1] * radius
		}
	} else {
		prec := 2*int(form.places) + 64
		centre := p.low.Add(p.high, prec).Shift(-1)
		p.subtractPowers(centre, prec)
		delta := p.high.Sub(p.low, prec).Div(p.low, 64).Shift(-1)
		p.allow(centre.Float64(), delta.Float64(), delta.Mul(centre.Pow(uint64(n), 64), 64).Float64())
		if p.majorants != nil {
			p.resultant, err = p.majorants.tests(ctx, p, centre.Float64(), delta.Float64())
		}
	}
	p.addMargin()
	p.leaves = newLeafTests(p)
	return p, err
}

// above and below return doubles on either side of x.
func above(x ball.Real) float64 { return x.Float64() * (1 + 0x1p-50) }
func below(x ball.Real) float64 { return x.Float64() * (1 - 0x1p-50) }

// subtractPowers splits the powers of the centre into whole and fraction. At this
// precision they err by less than 2^-60.
func (p *piece) subtractPowers(centre ball.Real, prec int) {
	power, inverse, inversePower := ball.FromInt64(1), 1/centre.Float64(), 1.0
	var sum big.Int
	for k := 1; k <= p.levels; k++ {
		power, inversePower = power.Mul(centre, prec), inversePower*inverse
		p.whole[k] = power.Nearest()
		p.fraction[k] = power.Sub(ball.FromInt(p.whole[k]), 64).Float64()
		if p.kind == listed.Salem {
			p.fraction[k] += inversePower
		}
		sum.Neg(p.whole[k])
		for _, d := range p.gauss[k] {
			if d.sign > 0 {
				sum.Add(&sum, p.whole[d.j])
			} else {
				sum.Sub(&sum, p.whole[d.j])
			}
		}
		p.residue[k] = sum.Mod(&sum, big.NewInt(int64(k))).Int64()
	}
}

// allow sets the allowance, given τ₀, δ and δ·τ₀ⁿ. The vectors are divided by τ₀^(n/2),
// so that a τ₀ beyond the range of doubles does no harm.
func (p *piece) allow(centre, delta, swing float64) {
	n := p.levels
	// Any focus and any κ are right. These make the allowance about the least.
	focus := max(float64(n)-2/(centre*centre-1), float64(n)/2)
	const kappaTuning, leastKappa = 4, 0x1p-20
	decay := make([]float64, 2*n+1) // τ₀^(−i/2)
	decay[0], decay[1] = 1, 1/math.Sqrt(centre)
	for i := 2; i < len(decay); i++ {
		decay[i] = decay[i-1] * decay[1]
	}
	v := make([]pair, n+1)
	var rhoSquared, vSquared [2]float64 // by parity
	for i := range v {
		up, down := decay[n-i], decay[n+i]
		rho := (math.Abs(float64(i)-focus)*up + (float64(i)+focus)*down) / 2
		v[i] = pair{up + down, up - down}
		rhoSquared[i%2] += rho * rho
		vSquared[i%2] += v[i].cos * v[i].cos
	}
	g := 1 / (1 - float64(n)*delta)
	kappa := max(kappaTuning*math.Sqrt(rhoSquared[n%2]/vSquared[n%2]), leastKappa)
	rankOne, diagonal := swing*g*(focus+kappa), swing*g*g*g*(delta+1/kappa)
	inverseSwing := 0.0
	if p.kind == listed.Pisot {
		for k, power, inverse := 1, 1.0, 1/below(p.low); k <= n; k++ {
			power *= inverse
			inverseSwing += 3 * float64(k) * delta * power
		}
	}
	for i, row := range p.allowance {
		for j := range row {
			w := v[i%2+2*j]
			row[j] = pair{rankOne * v[i].cos * w.cos, rankOne * v[i].sin * w.sin}
		}
		row[i/2].cos += diagonal*rhoSquared[i%2] + inverseSwing
		row[i/2].sin += diagonal*rhoSquared[i%2] + inverseSwing
	}
}

func (p *piece) addMargin() {
	largest := 0.0
	for i, row := range p.allowance {
		largest = max(largest, row[i/2].cos)
	}
	// The two matrices of a true number are positive, which bounds its c and all entries.
	extra := margin * 4 * (float64(p.mass) + largest + 1)
	for i, row := range p.allowance {
		row[i/2].cos += extra
		row[i/2].sin += extra
	}
}
