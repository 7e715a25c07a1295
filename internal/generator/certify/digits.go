package certify

import (
	"context"
	"math"
	"math/big"
	"strconv"
	"strings"

	"github.com/pisot/pisot/internal/arith/ball"
	"github.com/pisot/pisot/internal/arith/bigint"
	"github.com/pisot/pisot/internal/polynomial/isolation"
	"github.com/pisot/pisot/internal/polynomial/realalgebraic"
	"github.com/pisot/pisot/internal/polynomial/rootdigits"
)

// A Generator is a claim with its proof.
type Generator struct {
	Claim
	*Proof
}

// Refine calls try with ever more accurate proofs, from so many bits on, until it
// reports success.
func (g Generator) Refine(ctx context.Context, bits int, try func(*Proof) bool) (err error) {
	for proof := g.Proof; !try(proof); bits *= 2 {
		bits = max(bits, min(proof.Modulus.Accuracy(), proof.Greatest.Accuracy()))
		if proof, err = g.Prove(ctx, bits); err != nil {
			return err
		}
	}
	return nil
}

// Bound returns the least decimal of so many digits that no other conjugate exceeds
// in modulus. It has more digits where it takes more to stay below Epsilon. That
// modulus is no decimal itself, since its square is an algebraic integer below 1.
func (g Generator) Bound(ctx context.Context, digits int) (text string, err error) {
	bits, err := realalgebraic.Precision(ctx, digits)
	if err != nil {
		return "", err
	}
	for ; err == nil; digits = g.nextDigits(digits) {
		err = g.Refine(ctx, bits, func(p *Proof) bool {
			text = p.Greatest.UpperDecimal(digits)
			return text == p.Greatest.Lower(max(bits, 4*digits)+max(0, min(p.Greatest.Accuracy(), 1<<30))).UpperDecimal(digits)
		})
		if err == nil && below(text, g.Epsilon) {
			return text, nil
		}
	}
	return "", err
}

// nextDigits returns the next length of a bound that is worth a try.
func (g Generator) nextDigits(digits int) int {
	prec := g.Greatest.Accuracy() + spareBits
	gap := ball.FromRat(g.Epsilon, prec).Sub(g.Greatest, prec).Upper(spareBits)
	return max(digits+1, int((g.Greatest.Log2()-gap.Log2())*math.Log10(2))-1)
}

// below reports whether a decimal of at most 1, as package ball writes it, is less than r.
func below(text string, r *big.Rat) bool {
	mantissa, exponent, _ := strings.Cut(text, "e")
	whole, fraction, _ := strings.Cut(mantissa, ".")
	scale, _ := strconv.Atoi(exponent) // 0 where there is none
	left, _ := bigint.Parse(whole+fraction, 10)
	right := bigint.Pow(new(big.Int), big.NewInt(10), uint64(len(fraction)-scale))
	return bigint.Mul(left, left, r.Denom()).Cmp(bigint.Mul(right, right, r.Num())) < 0
}

// ModulusDecimal returns the first digits of the modulus of a complex generator.
//
// Above degree 2 that is irrational: were αᾱ rational, a conjugate inside the circle
// would be αᾱ over another conjugate, and none is large enough.
func (g Generator) ModulusDecimal(ctx context.Context, digits int) (text string, err error) {
	bits, err := realalgebraic.Precision(ctx, digits)
	if err != nil {
		return "", err
	}
	if g.Polynomial.Degree() == 2 {
		if root, exact := bigint.Root(g.Polynomial[0], 2); exact {
			return ball.RatDecimal(new(big.Rat).SetInt(root), digits), nil
		}
	}
	err = g.Refine(ctx, bits, func(p *Proof) (ok bool) {
		text, ok = p.Modulus.Decimal(digits)
		return ok
	})
	return text, err
}

// Decimals returns the first digits of the parts of a complex generator.
func (g Generator) Decimals(ctx context.Context, digits int) (re, im string, err error) {
	bits, err := realalgebraic.Precision(ctx, digits)
	if err != nil {
		return "", "", err
	}
	var reKnown, imKnown bool
	err = g.Refine(ctx, bits, func(p *Proof) bool {
		re, reKnown = p.Value.Re.Decimal(digits)
		im, imKnown = p.Value.Im.Decimal(digits)
		return reKnown && imKnown || p.Modulus.Accuracy() >= bits
	})
	if err != nil || reKnown && imKnown {
		return re, im, err
	}
	// A part may be a short decimal, which only the polynomial can show.
	set, err := isolation.Isolate(ctx, g.Polynomial)
	if err != nil {
		return "", "", err
	}
	for prec := spareBits; ; prec *= 2 {
		for i := set.Reals(); i < set.Len(); i += 2 {
			root, err := set.Ball(ctx, i, prec)
			if err != nil {
				return "", "", err
			}
			if ball.FromInt64(1).Less(root.Norm(prec)) {
				return rootdigits.Spell(ctx, set, i, digits)
			}
		}
	}
}
