package isolation

import (
	"math"
	"math/big"

	"github.com/pisot/pisot/internal/arith/bigint"
)

// A point is the exact complex number (re + i·im)·2^exp. It is never modified.
type point struct {
	re, im *big.Int
	exp    int
}

// doubleBits is the length of a double's mantissa.
const doubleBits = 53

func realPoint(m *big.Int, exp int) point { return point{m, new(big.Int), exp} }

// snap returns x truncated to doubleBits bits of its larger part, in a form
// that converts to a point exactly.
func snap(x wide) wide {
	if x.isZero() {
		return x
	}
	e := x.exponent() - x.exp - doubleBits
	unit, inverse := math.Ldexp(1, e), math.Ldexp(1, -e)
	return wide{math.Trunc(x.re*inverse) * unit, math.Trunc(x.im*inverse) * unit, x.exp}
}

// point returns snap(x).
func (x wide) point() point {
	e := x.exponent() - doubleBits
	return point{big.NewInt(int64(math.Ldexp(x.re, x.exp-e))), big.NewInt(int64(math.Ldexp(x.im, x.exp-e))), e}
}

func (p point) wide() wide {
	re := wideInt(p.re, p.exp)
	if p.im.Sign() == 0 {
		return re
	}
	im := wideInt(p.im, p.exp)
	return re.add(wide{im: im.re, exp: im.exp})
}

// shift sets z to the floor of x·2^by.
func shift(z, x *big.Int, by int) *big.Int {
	if by < 0 {
		return z.Rsh(x, uint(-by))
	}
	return z.Lsh(x, uint(by))
}

// at returns p in units of 2^exp, each part rounded down.
func (p point) at(exp int) point {
	if exp == p.exp {
		return p
	}
	return point{shift(new(big.Int), p.re, p.exp-exp), shift(new(big.Int), p.im, p.exp-exp), exp}
}

func (p point) add(q point) point {
	exp := min(p.exp, q.exp)
	p, q = p.at(exp), q.at(exp)
	return point{new(big.Int).Add(p.re, q.re), new(big.Int).Add(p.im, q.im), exp}
}

func (p point) sub(q point) point {
	exp := min(p.exp, q.exp)
	p, q = p.at(exp), q.at(exp)
	return point{new(big.Int).Sub(p.re, q.re), new(big.Int).Sub(p.im, q.im), exp}
}

// div returns p/q in units of 2^exp. Each part errs by less than one unit.
func (p point) div(q point, exp int) point {
	re, im, divisor := new(big.Int).Set(p.re), new(big.Int).Set(p.im), new(big.Int).Set(q.re)
	if q.im.Sign() != 0 {
		t := new(big.Int)
		re.Add(bigint.Mul(re, p.re, q.re), bigint.Mul(t, p.im, q.im))
		im.Sub(bigint.Mul(im, p.im, q.re), bigint.Mul(t, p.re, q.im))
		divisor.Add(bigint.Mul(divisor, q.re, q.re), bigint.Mul(t, q.im, q.im))
	}
	if by := p.exp - q.exp - exp; by >= 0 {
		re.Lsh(re, uint(by))
		im.Lsh(im, uint(by))
	} else {
		divisor.Lsh(divisor, uint(-by))
	}
	return point{bigint.Quo(re, re, divisor), bigint.Quo(im, im, divisor), exp}
}

// A node is an exact point with its approximation. Nodes that come from doubles
// are only made into integers when they are needed so.
type node struct {
	approx wide
	exact  point // unset where approx is the point
}

func wideNode(x wide) node { return node{approx: snap(x)} }

func pointNode(p point) node { return node{p.wide(), p} }

func (a node) point() point {
	if a.exact.re == nil {
		return a.approx.point()
	}
	return a.exact
}

// minus returns a − b with a relative error below 2^-38.
func (a *node) minus(b *node) wide {
	const cancellation = 0x1p-10
	d := a.approx.sub(b.approx)
	if (a.exact.re != nil || b.exact.re != nil) && d.smaller(a.approx.times(cancellation)) {
		return a.point().sub(b.point()).wide()
	}
	return d
}

// imaginary returns the imaginary part of a, as a real number.
func (a node) imaginary() wide {
	if a.exact.re == nil {
		return fit(a.approx.im, 0, a.approx.exp)
	}
	return wideInt(a.exact.im, a.exact.exp)
}

// projection returns the real part of a.
func (a node) projection() node {
	if a.exact.re == nil {
		return node{approx: fit(a.approx.re, 0, a.approx.exp)}
	}
	return pointNode(realPoint(a.exact.re, a.exact.exp))
}
