package spectrum

import (
	"context"
	"math/big"
	"slices"

	"github.com/pisot/pisot/internal/polynomial/fppoly"
	"github.com/pisot/pisot/internal/sequence/leadingdigits"
	"github.com/pisot/pisot/internal/sequence/rationalseq"
)

// Roots with a rational power: integers, roots of unity, √10, 1 + i. If α^p = r,
// a component at k is r^⌊k/p⌋ times a trace at k mod p, which is rational and
// short. Only these roots can put a far term on a digit boundary.

// powersPerDegree bounds the order p of a root of unity by its degree φ(p). The ratio
// p/φ(p) is the product of q/(q − 1) over the primes q of p, and first passes 8 where p
// is the product of the primes up to 79, beyond 10^30. The classes of class.go rest on
// this bound. Here it only ends the search for a rational power.
const powersPerDegree = 8

// A radical is the positive number value^(1/index).
type radical struct {
	index int
	value *big.Rat
}

// rationalPower finds a power of α that is a positive rational. It searches
// modulo a prime and checks exactly.
func (c *component) rationalPower(ctx context.Context) (radical, bool, error) {
	var k fppoly.Field
	for k = range fppoly.LargeFields() {
		if k.Residue(c.g.Lead()) != 0 {
			break
		}
	}
	g, power := k.Monic(k.Reduce(c.g)), fppoly.New(1)
	for p := 1; p <= powersPerDegree*c.g.Degree(); p++ {
		if err := ctx.Err(); err != nil {
			return radical{}, false, err
		}
		power = k.Rem(slices.Insert(power, 0, 0), g)
		if power.Degree() > 0 {
			continue
		}
		if err := c.openField(ctx); err != nil {
			return radical{}, false, err
		}
		e, err := c.field.X().Pow(ctx, big.NewInt(int64(p)))
		if err != nil {
			return radical{}, false, err
		}
		if numerator, denominator := e.Fraction(); numerator.Degree() == 0 {
			value := rationalseq.Fraction{Num: numerator.Coefficients()[0], Den: denominator}
			if value.Num.Sign() < 0 {
				return radical{2 * p, value.Mul(value).Rat()}, true, nil
			}
			return radical{p, value.Rat()}, true, nil
		}
	}
	return radical{}, false, nil
}

// meet returns the common number with the greatest common divisor of the
// indices as its index, or false if a and b differ.
func meet(a, b radical) (radical, bool) {
	for b.index != 0 {
		value := rationalseq.Power(b.value, -int64(a.index/b.index)).Mul(rationalseq.Power(a.value, 1))
		a, b = b, radical{a.index % b.index, value.Rat()}
	}
	return a, b.value.Num().Cmp(b.value.Denom()) == 0
}

// A radicalGroup holds the components whose roots have one radical as modulus.
type radicalGroup struct {
	modulus radical
	base    *leadingdigits.Base // modulus.value
	members []radicalMember
}

type radicalMember struct {
	*component
	index int // α^index = modulus^index
}

// join adds c, of which power is the modulus, to its group or to a new one.
func join(groups []*radicalGroup, c *component, power radical) []*radicalGroup {
	member := radicalMember{c, power.index}
	for _, group := range groups {
		if modulus, ok := meet(group.modulus, power); ok {
			*group = radicalGroup{modulus, leadingdigits.RationalBase(modulus.value), append(group.members, member)}
			return groups
		}
	}
	return append(groups, &radicalGroup{power, leadingdigits.RationalBase(power.value), []radicalMember{member}})
}

// wave returns the exact sum of the group at k.
func (g *radicalGroup) wave(ctx context.Context, k *big.Int) (leadingdigits.Wave, error) {
	sum := rationalseq.Whole(new(big.Int))
	for _, member := range g.members {
		traces, err := member.traces(ctx, k)
		if err != nil {
			return leadingdigits.Wave{}, err
		}
		_, rest := divide(k, member.index)
		x, err := traces.Term(ctx, big.NewInt(int64(rest)))
		if err != nil {
			return leadingdigits.Wave{}, err
		}
		sum = sum.Add(x.Mul(rationalseq.Power(g.modulus.value, -int64(rest/g.modulus.index))))
	}
	exponent, _ := divide(k, g.modulus.index)
	return leadingdigits.Wave{Base: g.base, Exponent: exponent, Exact: sum}, nil
}
