package rationalseq

import (
	"fmt"
	"math/big"
	"strings"

	"github.com/pisot/pisot/internal/polynomial/zpoly"
)

// Signature returns the c with a(n) = Σ c[i]·a(n−1−i), for the characteristic polynomial f.
func Signature(f zpoly.Poly) []*big.Rat {
	d := f.Degree()
	signature := make([]*big.Rat, d)
	for i := range d {
		signature[i] = Fraction{Num: new(big.Int).Neg(f[d-1-i]), Den: f[d]}.Rat()
	}
	return signature
}

// String spells s as the arguments that made it: recurrence(signature, initial,
// offset) for [New], and gf(p/q) for [Series]. The offset of a series is not positive.
func (s *Sequence) String() string {
	if s.numerator != nil {
		return fmt.Sprintf("gf((%v)/(%v))", s.numerator, s.f.Reverse().Scale(s.denominator).Shift(int(-s.offset)))
	}
	initial := make([]*big.Rat, len(s.listed))
	for i, x := range s.listed {
		initial[i] = Fraction{Num: x, Den: s.denominator}.Rat()
	}
	return fmt.Sprintf("recurrence(%s, %s, %d)", listText(Signature(s.f)), listText(initial), s.offset)
}

func listText(values []*big.Rat) string {
	texts := make([]string, len(values))
	for i, x := range values {
		texts[i] = x.RatString()
	}
	return "[" + strings.Join(texts, ", ") + "]"
}
