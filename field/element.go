package field

import (
	"math/big"

	"github.com/pisot/pisot/internal/arith/bigint"
	"github.com/pisot/pisot/internal/base/fault"
	"github.com/pisot/pisot/internal/polynomial/zpoly"
	"github.com/pisot/pisot/poly"
)

// Element is an element of a [Field]. The zero value is 0 in every field.
//
// Combining elements of different fields gives an invalid Element, which spreads through
// further arithmetic as a NaN does. [Element.Err] reports it, as does every call that
// takes an Element and can fail.
type Element struct {
	field       *Field
	numerator   zpoly.Poly // of degree below that of the field
	denominator *big.Int   // positive and prime to the numerator; nil means 1
	invalid     bool
}

// X returns the element x, the root of the field's polynomial.
func (k *Field) X() Element { return k.element(zpoly.FromInt64(0, 1), big.NewInt(1)) }

// Element returns numerator(x)/denominator. A nil denominator is 1. The numerator may have
// any degree, but [Field.Evaluate] suits a long one better.
func (k *Field) Element(numerator poly.Poly, denominator *big.Int) (Element, error) {
	if denominator == nil {
		denominator = big.NewInt(1)
	}
	if denominator.Sign() == 0 {
		return Element{}, errDivision()
	}
	return k.element(numerator.Coefficients(), denominator), nil
}

func errDivision() error { return fault.Input("division by zero in the field") }

// element returns g(x)/t in lowest terms, for any g and t ≠ 0.
func (k *Field) element(g zpoly.Poly, t *big.Int) Element {
	if k == nil {
		k = new(Field)
	}
	g, scale := remainder(g, k.modulus())
	t = bigint.Mul(scale, scale, t)
	common := new(big.Int).Abs(t)
	for _, c := range g {
		if common.BitLen() > 1 {
			bigint.GCD(common, common, c)
		}
	}
	if t.Sign() < 0 {
		common.Neg(common)
	}
	if common.Sign() < 0 || common.BitLen() > 1 {
		g = g.Unscale(common)
		bigint.Quo(t, t, common)
	}
	return Element{field: k, numerator: g, denominator: t}
}

// remainder returns r and s > 0 with g ≡ r/s modulo f and deg r < deg f. Each step scales
// the deg f coefficients below the top by as little of f's leading coefficient as it needs.
func remainder(g, f zpoly.Poly) (r zpoly.Poly, s *big.Int) {
	d, s := f.Degree(), big.NewInt(1)
	if g.Degree() < d {
		return g, s
	}
	c := zpoly.Zeros(len(g))
	for i := range c {
		c[i].Set(g[i])
	}
	var common, step, term big.Int
	for top := len(c) - 1; top >= d; top-- {
		window := c[top-d : top]
		bigint.Mul(window[0], window[0], s)
		if c[top].Sign() == 0 {
			continue
		}
		if !f.IsMonic() {
			bigint.GCD(&common, c[top], f[d])
			bigint.Quo(c[top], c[top], &common)
			if bigint.Quo(&step, f[d], &common).BitLen() > 1 {
				bigint.Mul(s, s, &step)
				for _, w := range window {
					bigint.Mul(w, w, &step)
				}
			}
		}
		for j, w := range window {
			w.Sub(w, bigint.Mul(&term, c[top], f[j]))
		}
		c[top] = nil
	}
	return zpoly.New(c[:d]...), s
}

// Field returns the field of e, which is nil for the zero value and for an invalid Element.
func (e Element) Field() *Field { return e.field }

// Err returns an error if e came from combining elements of different fields.
func (e Element) Err() error {
	if e.invalid {
		return fault.Input("elements of different fields were combined")
	}
	return nil
}

// under returns the denominator, which must not be modified.
func (e Element) under() *big.Int {
	if e.denominator == nil {
		return big.NewInt(1)
	}
	return e.denominator
}

// Fraction returns the canonical form g(x)/t of e: the degree of g is below that of the
// field, and t is positive and prime to g.
func (e Element) Fraction() (g poly.Poly, t *big.Int) {
	return poly.New(e.numerator...), new(big.Int).Set(e.under())
}

// shared returns the field in which e and y both lie.
func (e Element) shared(y Element) (*Field, bool) {
	switch {
	case e.invalid || y.invalid:
		return nil, false
	case e.field == nil:
		return y.field, true
	case y.field == nil:
		return e.field, true
	case !e.field.embedded:
		return y.field, e.field.same(y.field)
	}
	return e.field, e.field.same(y.field)
}

// Add returns e + y.
func (e Element) Add(y Element) Element {
	k, ok := e.shared(y)
	if !ok {
		return Element{invalid: true}
	}
	if e.field == nil {
		return y
	}
	s, t := e.under(), y.under()
	if s.Cmp(t) == 0 {
		return k.element(e.numerator.Add(y.numerator), s)
	}
	return k.element(e.numerator.Scale(t).Add(y.numerator.Scale(s)), bigint.Mul(new(big.Int), s, t))
}

// Sub returns e − y.
func (e Element) Sub(y Element) Element { return e.Add(y.Neg()) }

// Neg returns −e.
func (e Element) Neg() Element {
	e.numerator = e.numerator.Neg()
	return e
}

// Mul returns e·y.
func (e Element) Mul(y Element) Element {
	k, ok := e.shared(y)
	if !ok || k == nil {
		return Element{invalid: !ok}
	}
	return k.element(e.numerator.Mul(y.numerator), bigint.Mul(new(big.Int), e.under(), y.under()))
}

// IsZero reports whether e is 0.
func (e Element) IsZero() bool { return !e.invalid && len(e.numerator) == 0 }

// Equal reports whether e and y are the same element of the same field.
func (e Element) Equal(y Element) bool {
	_, ok := e.shared(y)
	return ok && e.numerator.Equal(y.numerator) && e.under().Cmp(y.under()) == 0
}

// coordinates returns the coefficients of the numerator, padded to the length n.
func (e Element) coordinates(n int) []*big.Int {
	c := make([]*big.Int, n)
	for i := range c {
		c[i] = e.numerator.At(i)
	}
	return c
}
