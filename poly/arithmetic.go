package poly

import (
	"math/big"

	"github.com/pisot/pisot/internal/arith/bigint"
)

// Add returns p + q.
func (p Poly) Add(q Poly) Poly { return wrap(p.unwrap().Add(q.unwrap())) }

// Sub returns p − q.
func (p Poly) Sub(q Poly) Poly { return wrap(p.unwrap().Sub(q.unwrap())) }

// Neg returns −p.
func (p Poly) Neg() Poly { return wrap(p.unwrap().Neg()) }

// Mul returns p·q.
func (p Poly) Mul(q Poly) Poly { return wrap(p.unwrap().Mul(q.unwrap())) }

// Eval returns p(x). A nil x is 0.
func (p Poly) Eval(x *big.Int) *big.Int {
	if x == nil {
		x = new(big.Int)
	}
	return new(big.Int).Set(p.unwrap().Eval(x))
}

// EvalRat returns p(x). A nil x is 0.
func (p Poly) EvalRat(x *big.Rat) *big.Rat {
	if x == nil || p.Degree() < 1 {
		return new(big.Rat).SetInt(p.Eval(nil))
	}
	below := bigint.Pow(new(big.Int), x.Denom(), uint64(p.Degree()))
	return new(big.Rat).SetFrac(p.unwrap().EvalFraction(x.Num(), x.Denom()), below)
}
