package duffin

import (
	"context"
	"math/big"
	"strconv"
	"strings"

	"github.com/pisot/pisot/internal/arith/bigint"
	"github.com/pisot/pisot/internal/base/fault"
	"github.com/pisot/pisot/internal/polynomial/zpoly"
)

// Poly is Re + i·Im, a polynomial whose coefficients are Gaussian integers.
// Below, c(j) is its coefficient of x^j, n is its degree and * conjugates.
type Poly struct{ Re, Im zpoly.Poly }

// gaussian is a Gaussian integer.
type gaussian struct{ re, im *big.Int }

func (c gaussian) conjugate() gaussian { return gaussian{c.re, new(big.Int).Neg(c.im)} }

func (c gaussian) isZero() bool { return c.re.Sign() == 0 && c.im.Sign() == 0 }

// dot returns the real part of c*·d.
func (c gaussian) dot(d gaussian) *big.Int {
	sum := bigint.Mul(new(big.Int), c.re, d.re)
	return sum.Add(sum, bigint.Mul(new(big.Int), c.im, d.im))
}

// norm returns |c|².
func (c gaussian) norm() *big.Int { return c.dot(c) }

// Degree returns the degree, which is -1 for zero.
func (f Poly) Degree() int { return max(f.Re.Degree(), f.Im.Degree()) }

func (f Poly) isReal() bool { return len(f.Im) == 0 }

func (f Poly) at(j int) gaussian { return gaussian{f.Re.At(j), f.Im.At(j)} }

func (f Poly) lead() gaussian { return f.at(f.Degree()) }

// balance compares |c(n)| with |c(0)|.
func (f Poly) balance() int { return f.lead().norm().Cmp(f.at(0).norm()) }

// each applies a map that is linear over the reals.
func (f Poly) each(linear func(zpoly.Poly) zpoly.Poly) Poly { return Poly{linear(f.Re), linear(f.Im)} }

func (f Poly) shift(n int) Poly { return Poly{f.Re.Shift(n), f.Im.Shift(n)} }

func (f Poly) sub(g Poly) Poly { return Poly{f.Re.Sub(g.Re), f.Im.Sub(g.Im)} }

func (f Poly) scale(c gaussian) Poly {
	product := Poly{f.Re.Scale(c.re), f.Im.Scale(c.re)}
	if c.im.Sign() == 0 {
		return product
	}
	return Poly{product.Re.Sub(f.Im.Scale(c.im)), product.Im.Add(f.Re.Scale(c.im))}
}

// valuation returns the multiplicity of the root 0.
func (f Poly) valuation() int {
	j := 0
	for j < f.Degree() && f.at(j).isZero() {
		j++
	}
	return j
}

// bytes estimates the memory that f takes.
func (f Poly) bytes() float64 {
	const header = 48 // a pointer, a big.Int and the slack of its words
	total := 0
	for _, part := range []zpoly.Poly{f.Re, f.Im} {
		for _, c := range part {
			total += header + c.BitLen()/8
		}
	}
	return float64(total)
}

// primitive divides f ≠ 0 by the largest integer possible, with the sign that
// leaves the real part of c(n) at least zero.
func (f Poly) primitive() Poly {
	content := bigint.GCD(new(big.Int), f.Re.Content(), f.Im.Content())
	if f.lead().re.Sign() < 0 {
		content.Neg(content)
	}
	return Poly{f.Re.Unscale(content), f.Im.Unscale(content)}
}

// Norm returns f times its conjugate, an integer polynomial. Its roots are
// those of f and their mirror images in the real line.
func (f Poly) Norm() zpoly.Poly { return f.Re.Mul(f.Re).Add(f.Im.Mul(f.Im)) }

// Dilate returns q^n · f(p·x/q), whose roots are those of f times q/p > 0.
func (f Poly) Dilate(ctx context.Context, p, q *big.Int) (Poly, error) {
	n := f.Degree()
	terms := 0
	for j := range n + 1 {
		if !f.at(j).isZero() {
			terms++
		}
	}
	growth := float64(terms) * float64(n) * float64(max(p.BitLen(), q.BitLen())) / 4
	if err := fault.Reserve(ctx, f.bytes()+growth, "the polynomial scaled by the radius"); err != nil {
		return Poly{}, err
	}
	// scale is p^j·q^(n−j) at the last term j.
	re, im := zpoly.Zeros(n+1), zpoly.Zeros(n+1)
	scale, last := bigint.Pow(new(big.Int), q, uint64(max(n, 0))), 0
	for j, power := 0, new(big.Int); j <= n; j++ {
		if err := ctx.Err(); err != nil {
			return Poly{}, err
		}
		if c := f.at(j); !c.isZero() {
			bigint.Quo(scale, scale, bigint.Pow(power, q, uint64(j-last)))
			bigint.Mul(scale, scale, bigint.Pow(power, p, uint64(j-last)))
			bigint.Mul(re[j], c.re, scale)
			bigint.Mul(im[j], c.im, scale)
			last = j
		}
	}
	return Poly{zpoly.New(re...), zpoly.New(im...)}, nil
}

// J returns x^n · f*(1/x). Its roots are those of f, mirrored in the circle.
func (f Poly) J() Poly {
	mirror := f.each(func(part zpoly.Poly) zpoly.Poly { return part.Reverse().Shift(f.Degree() - part.Degree()) })
	return Poly{mirror.Re, mirror.Im.Neg()}
}

// R returns (c(n)*·f − c(0)·Jf)/x, Duffin's formula (3).
func (f Poly) R() Poly { return f.scale(f.lead().conjugate()).sub(f.J().scale(f.at(0))).shift(-1) }

// S returns c(n)·Jf − c(0)*·f, Duffin's formula (5).
func (f Poly) S() Poly { return f.J().scale(f.lead()).sub(f.scale(f.at(0).conjugate())) }

// T returns (x^q + beta)·f for q ≥ 1. Duffin has q = 1.
func (f Poly) T(q int, beta *big.Int) Poly {
	return f.each(func(part zpoly.Poly) zpoly.Poly { return part.Shift(q).Add(part.Scale(beta)) })
}

// String spells f so that it pastes into PARI/GP and Sage: (2 + I)*x^2 - 3*I.
func (f Poly) String() string {
	if f.isReal() {
		return f.Re.String()
	}
	var text strings.Builder
	for j := f.Degree(); j >= 0; j-- {
		term := f.at(j).String()
		term, negative := strings.CutPrefix(term, "-")
		switch {
		case term == "0":
			continue
		case negative && text.Len() == 0:
			text.WriteString("-")
		case negative:
			text.WriteString(" - ")
		case text.Len() > 0:
			text.WriteString(" + ")
		}
		if j > 0 {
			term = strings.TrimPrefix(term+"*x", "1*")
		}
		text.WriteString(term)
		if j > 1 {
			text.WriteString("^" + strconv.Itoa(j))
		}
	}
	return text.String()
}

// String spells c as one factor: 3, -I or (2 - 3*I).
func (c gaussian) String() string {
	if c.im.Sign() == 0 {
		return bigint.Text(c.re, 10)
	}
	imaginary := strings.TrimPrefix(bigint.Text(new(big.Int).Abs(c.im), 10)+"*I", "1*")
	switch {
	case c.re.Sign() == 0 && c.im.Sign() < 0:
		return "-" + imaginary
	case c.re.Sign() == 0:
		return imaginary
	case c.im.Sign() < 0:
		return "(" + bigint.Text(c.re, 10) + " - " + imaginary + ")"
	}
	return "(" + bigint.Text(c.re, 10) + " + " + imaginary + ")"
}
