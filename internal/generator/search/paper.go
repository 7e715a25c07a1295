package search

import (
	"context"
	"math/big"

	"github.com/pisot/pisot/internal/arith/bigint"
	"github.com/pisot/pisot/internal/arith/lattice"
	"github.com/pisot/pisot/job"
)

// Paper runs Algorithm 1 of Cheng and Zhuang: it reduces the lattice whose other
// places carry the weight P, and takes the first vector. It returns P too.
//
// The paper rounds the matrix to integers, which its proof does not cover; here it
// has as many bits as the reduction needs. The first vector of an LLL-reduced basis
// is at most (2/√3)^k times the k-th root of the determinant, even for a Lovász
// constant of 0.99, so P suffices. Should rounding spoil that, P is doubled.
func (p *Problem) Paper(ctx context.Context) (*Result, *big.Int, error) {
	k := p.Places.Degree()
	if err := lattice.Reserve(ctx, k, 2*k, 2*p.weightBits()); err != nil {
		return nil, nil, err
	}
	weight := p.weight()
	if k == 1 {
		result, err := p.rational(ctx)
		return result, weight, err
	}
	// The places are weighted alike whatever ε is.
	plain := p.plain()
	job.Report(ctx, job.Progress{Stage: "reducing the weighted lattice"})
	for f := p.start(); ; weight = new(big.Int).Lsh(weight, 1) {
		var err error
		if f, err = plain.reduce(ctx, f, weight, false); err != nil {
			return nil, nil, err
		}
		if result, err := p.try(ctx, f.coordinates[0]); result != nil || err != nil {
			return result, weight, err
		}
	}
}

// weight returns the least integer P above (2/√3)^(k²)·k^(k/2)·√|Δ|/ε^k, whose
// square is rational.
func (p *Problem) weight() *big.Int {
	k := int64(p.Places.Degree())
	power := func(x *big.Int, n int64) *big.Int { return bigint.Pow(new(big.Int), x, uint64(n)) }
	above := power(big.NewInt(k), k)
	bigint.Mul(above, above, new(big.Int).Abs(p.Discriminant))
	bigint.Mul(above, above, power(p.Epsilon.Denom(), 2*k)).Lsh(above, uint(2*k*k))
	below := power(big.NewInt(3), k*k)
	bigint.Mul(below, below, power(p.Epsilon.Num(), 2*k))
	root := bigint.Sqrt(above, bigint.Quo(above, above, below))
	return root.Add(root, big.NewInt(1))
}

// weightBits returns about the bit length of the weight.
func (p *Problem) weightBits() float64 {
	const logFactor = 0.2076 // log2(2/√3)
	k := float64(p.Places.Degree())
	return logFactor*k*k + k/2*log2(big.NewInt(int64(k))) + p.logVolume() + float64(p.epsilonBits())
}

// logVolume returns about the binary logarithm of the lattice's determinant for
// the bound 1.
func (p *Problem) logVolume() float64 {
	return log2(p.Discriminant)/2 + float64(p.Places.Degree()-p.shape().Lead)*p.magnification()
}

// rational returns the least integer above 1 in a lattice of Q.
func (p *Problem) rational(ctx context.Context) (*Result, error) {
	if p.Discriminant.IsInt64() && p.Discriminant.Int64() == 1 {
		return p.try(ctx, integers([]int64{2}))
	}
	return p.try(ctx, integers([]int64{1}))
}
