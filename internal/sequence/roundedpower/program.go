package roundedpower

import (
	"context"
	"math/big"

	"github.com/pisot/pisot/algebraic"
	"github.com/pisot/pisot/internal/base/fault"
	"github.com/pisot/pisot/internal/polynomial/zpoly"
	"github.com/pisot/pisot/job"
	"github.com/pisot/pisot/slp"
)

// Programs. A rounded power of a Pisot or Salem number is its trace plus a correction
// no larger than the degree d, so one program serves below the paper's threshold too.
// The paper's Algorithm 2 takes the trace of a power of the companion matrix, in
// about 2d³ steps for each bit of n. The default is the halving of package
// modterm, in about 3d²/2.

// stepBytes is the peak memory for each step of a program under construction.
const stepBytes = 112

// Program returns a straight-line program for a^n rounded, where that is plus or minus
// a power of a Pisot or Salem number, or is at most 1 in size. paper chooses the
// companion matrix.
func Program(ctx context.Context, a algebraic.Number, n *big.Int, mode Mode, paper bool) (slp.Program, error) {
	r, err := newRequest(a, n, mode, nil)
	if err != nil {
		return slp.Program{}, err
	}
	x, err := newBase(ctx, a, n.Sign() < 0)
	if err != nil {
		return slp.Program{}, err
	}
	b := &builder{small: map[uint64]operand{}}
	n = new(big.Int).Abs(n)
	if n.Sign() == 0 || x.side <= 0 {
		value, err := r.single(ctx, x, n)
		if err != nil {
			return slp.Program{}, err
		}
		return b.program(b.constant(value))
	}
	result, err := b.roundedPower(ctx, x, n, r.modeAt(n), paper)
	if err != nil {
		return slp.Program{}, err
	}
	if r.negates(n) {
		result = result.neg()
	}
	return b.program(result)
}

// roundedPower builds x^n rounded, for x > 1 and n ≥ 1.
func (b *builder) roundedPower(ctx context.Context, x *base, n *big.Int, mode Mode, paper bool) (operand, error) {
	x, n, err := x.deflate(ctx, n)
	if err != nil {
		return operand{}, err
	}
	if !x.byTrace {
		return operand{}, fault.Input("%w, and short programs are known only for the powers of those", ErrNotPisotOrSalem)
	}
	d := float64(x.f.Degree())
	build, stepsPerBit := b.traceByHalving, 1.5*d*(d+1)
	if paper {
		build, stepsPerBit = b.traceOfMatrix, 2*d*d*(d+1)
	}
	steps := stepsPerBit*float64(n.BitLen()) + 2*d*float64(x.f.Bits()/digitBits+1)
	if err := fault.Reserve(ctx, stepBytes*steps, "the program"); err != nil {
		return operand{}, err
	}
	c, err := x.correction(ctx, n, mode)
	if err != nil {
		return operand{}, err
	}
	trace, err := build(ctx, x.f, n)
	if err != nil {
		return operand{}, err
	}
	return b.add(trace, b.constant(big.NewInt(c))), nil
}

func reportBit(ctx context.Context, done int, n *big.Int) {
	job.Report(ctx, job.Progress{Stage: "building the program", Done: int64(done), Total: int64(n.BitLen())})
}

// traceByHalving builds coefficient n of f′ reversed over f reversed. The
// coefficients that cannot reach it are pruned with the other unused steps.
func (b *builder) traceByHalving(ctx context.Context, f zpoly.Poly, n *big.Int) (operand, error) {
	d := f.Degree()
	p, q := make([]operand, d), make([]operand, d+1)
	for i := range q {
		q[i] = b.constant(f[d-i])
	}
	for i := range p {
		p[i] = b.mul(q[i], b.word(uint64(d-i)))
	}
	for bit := range n.BitLen() {
		reportBit(ctx, bit, n)
		nextP, nextQ := make([]operand, d), make([]operand, d+1)
		for k := range nextQ {
			if t := 2*k + int(n.Bit(bit)); k < d {
				nextP[k] = b.mirrorSum(p, q, t, min(t+1, d))
			}
			half := b.mirrorSum(q, q, 2*k, k)
			nextQ[k] = b.add(b.add(half, half), b.mul(q[k], mirrored(q, k)))
			if err := ctx.Err(); err != nil {
				return operand{}, err
			}
		}
		p, q = nextP, nextQ
	}
	return p[0], nil
}

// mirrorSum builds the part of coefficient t of p(x)·q(−x) that comes from p[:end].
func (b *builder) mirrorSum(p, q []operand, t, end int) operand {
	var sum operand
	for i := max(0, t-len(q)+1); i < end; i++ {
		sum = b.add(sum, b.mul(p[i], mirrored(q, t-i)))
	}
	return sum
}

// mirrored returns coefficient j of q(−x).
func mirrored(q []operand, j int) operand {
	if j%2 == 1 {
		return q[j].neg()
	}
	return q[j]
}

// traceOfMatrix builds the trace of C^n for the companion matrix C of f, by
// repeated squaring.
func (b *builder) traceOfMatrix(ctx context.Context, f zpoly.Poly, n *big.Int) (trace operand, err error) {
	d := f.Degree()
	companion := make([]operand, d*d)
	for i := range d {
		if i > 0 {
			companion[i*d+i-1] = unit
		}
		companion[i*d+d-1] = b.constant(f[i]).neg()
	}
	power := companion
	for bit := n.BitLen() - 2; bit >= 0; bit-- {
		reportBit(ctx, n.BitLen()-1-bit, n)
		power, err = b.matrixProduct(ctx, power, power, d)
		if err == nil && n.Bit(bit) == 1 {
			power, err = b.matrixProduct(ctx, power, companion, d)
		}
		if err != nil {
			return trace, err
		}
	}
	for i := range d {
		trace = b.add(trace, power[i*d+i])
	}
	return trace, nil
}

// matrixProduct builds the product of two d by d matrices, stored row by row.
func (b *builder) matrixProduct(ctx context.Context, x, y []operand, d int) ([]operand, error) {
	product := make([]operand, d*d)
	for i := 0; i < d && ctx.Err() == nil; i++ {
		for j := range d {
			for k := range d {
				product[i*d+j] = b.add(product[i*d+j], b.mul(x[i*d+k], y[k*d+j]))
			}
		}
	}
	return product, ctx.Err()
}
