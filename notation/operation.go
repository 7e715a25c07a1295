package notation

import (
	"errors"
	"math"
	"math/big"
	"slices"

	"github.com/pisot/pisot/algebraic"
	"github.com/pisot/pisot/internal/arith/bigint"
	"github.com/pisot/pisot/internal/base/fault"
	"github.com/pisot/pisot/internal/text/exact"
	"github.com/pisot/pisot/internal/text/syntax"
)

// An operation is a function that an expanded formula may call.
type operation struct {
	least, most int // arguments
	apply       func(p *program, args []exact.Value) (exact.Value, error)
}

const many = math.MaxInt

var operations = map[string]operation{
	"floor":       {1, 1, (*program).floor},
	"ceil":        {1, 1, (*program).ceil},
	"truncate":    {1, 1, (*program).truncate},
	"round":       {1, 1, (*program).round},
	"roundeven":   {1, 1, (*program).roundEven},
	"mod":         {2, 2, (*program).mod},
	"abs":         {1, 1, (*program).abs},
	"sign":        {1, 1, signOf},
	"max":         {2, many, extreme(">")},
	"min":         {2, many, extreme("<")},
	"and":         {1, many, allOf},
	"or":          {1, many, anyOf},
	"not":         {1, 1, notOf},
	"gcd":         {2, 2, gcdOf},
	"denominator": {1, 1, denominatorOf},
	"binomial":    {2, 2, (*program).binomial},
	"factorial":   {1, 1, (*program).factorial},
	"cospi":       {1, 1, (*program).cospi},
	"real":        {1, 1, part(0)},
	"imag":        {1, 1, part(1)},
	"index":       {2, 2, entryOf},
	"trace":       {1, 1, (*program).trace},
	"transpose":   {1, 1, transposeOf},
}

func (p *program) floor(args []exact.Value) (exact.Value, error) {
	n, err := args[0].Floor(p.ctx)
	if err != nil {
		return args[0], err
	}
	return exact.FromInt(n), nil
}

func (p *program) ceil(args []exact.Value) (exact.Value, error) {
	value, err := p.floor([]exact.Value{args[0].Neg()})
	return value.Neg(), err
}

func (p *program) truncate(args []exact.Value) (exact.Value, error) {
	if sign, _ := args[0].Sign(); sign < 0 {
		return p.ceil(args)
	}
	return p.floor(args)
}

// halfUp returns the nearest integer, and whether x lies half a unit below it.
func (p *program) halfUp(x exact.Value) (n *big.Int, tie bool, err error) {
	if x, err = x.Add(p.ctx, exact.FromRat(big.NewRat(1, 2))); err != nil {
		return nil, false, err
	}
	_, tie = x.Int()
	n, err = x.Floor(p.ctx)
	return n, tie, err
}

func (p *program) round(args []exact.Value) (exact.Value, error) {
	n, tie, err := p.halfUp(args[0])
	switch {
	case err != nil:
		return args[0], err
	case tie && n.Sign() <= 0 && p.language != syntax.Unnamed && p.language != syntax.PARI:
		return args[0], fault.Input("systems differ on how a negative half rounds: write floor(x + 1/2)")
	}
	return exact.FromInt(n), nil
}

// roundEven rounds as Mathematica and Python do.
func (p *program) roundEven(args []exact.Value) (exact.Value, error) {
	n, tie, err := p.halfUp(args[0])
	if err != nil {
		return args[0], err
	}
	if tie {
		n.Sub(n, big.NewInt(int64(n.Bit(0))))
	}
	return exact.FromInt(n), nil
}

func (p *program) mod(args []exact.Value) (exact.Value, error) {
	if sign, err := args[1].Sign(); err != nil || sign <= 0 {
		return args[1], fault.Input("a modulus must be positive")
	}
	x, first := args[0].Int()
	if m, second := args[1].Int(); first && second {
		return exact.FromInt(bigint.Mod(new(big.Int), x, m)), nil
	}
	quotient, err := args[0].Div(p.ctx, args[1])
	if err == nil {
		quotient, err = p.floor([]exact.Value{quotient})
	}
	if err == nil {
		quotient, err = quotient.Mul(p.ctx, args[1])
	}
	if err != nil {
		return quotient, err
	}
	return args[0].Add(p.ctx, quotient.Neg())
}

func (p *program) abs(args []exact.Value) (exact.Value, error) {
	sign, err := args[0].Sign()
	if err != nil {
		return args[0], err
	}
	return args[0].Mul(p.ctx, exact.Small(sign))
}

func signOf(_ *program, args []exact.Value) (exact.Value, error) {
	sign, err := args[0].Sign()
	return exact.Small(sign), err
}

func extreme(operator string) func(*program, []exact.Value) (exact.Value, error) {
	return func(p *program, args []exact.Value) (exact.Value, error) {
		return fold(args, func(x, y exact.Value) (exact.Value, error) {
			wins, err := p.compare(operator, x, y)
			if wins.IsZero() {
				x = y
			}
			return x, err
		})
	}
}

func allOf(_ *program, args []exact.Value) (exact.Value, error) {
	return exact.Truth(!slices.ContainsFunc(args, exact.Value.IsZero)), nil
}

func anyOf(_ *program, args []exact.Value) (exact.Value, error) {
	return exact.Truth(slices.ContainsFunc(args, func(x exact.Value) bool { return !x.IsZero() })), nil
}

func notOf(_ *program, args []exact.Value) (exact.Value, error) {
	return exact.Truth(args[0].IsZero()), nil
}

func errNoInteger() error { return fault.Input("an integer is needed here") }

func gcdOf(_ *program, args []exact.Value) (exact.Value, error) {
	x, first := args[0].Int()
	y, second := args[1].Int()
	if !first || !second {
		return args[0], errNoInteger()
	}
	return exact.FromInt(bigint.GCD(new(big.Int), x, y)), nil
}

func denominatorOf(_ *program, args []exact.Value) (exact.Value, error) {
	r, ok := args[0].Rat()
	if !ok {
		return args[0], fault.Input("a rational number is needed here")
	}
	return exact.FromInt(r.Denom()), nil
}

func (p *program) binomial(args []exact.Value) (exact.Value, error) {
	k, ok := args[1].Int()
	if !ok {
		return args[1], errNoInteger()
	}
	return args[0].Binomial(p.ctx, k)
}

func (p *program) factorial(args []exact.Value) (exact.Value, error) {
	n, ok := args[0].Int()
	if !ok || n.Sign() < 0 {
		return args[0], fault.Input("a factorial needs an integer from 0")
	}
	count, _ := n.Float64()
	if err := exact.Afford(p.ctx, count*float64(n.BitLen())); err != nil {
		return args[0], err
	}
	return exact.FromInt(new(big.Int).MulRange(1, n.Int64())), nil
}

func (p *program) cospi(args []exact.Value) (exact.Value, error) {
	q, ok := args[0].Rat()
	if !ok {
		return args[0], fault.Input("expected a rational multiple of pi, as in cos(2*pi*n/7)")
	}
	cosine, err := algebraic.Cos(p.ctx, q)
	return exact.Real(cosine), err
}

// part returns the operation that takes the real part (0) or the imaginary part (1).
func part(which int) func(*program, []exact.Value) (exact.Value, error) {
	return func(_ *program, args []exact.Value) (exact.Value, error) {
		return args[0].Each(func(x exact.Value) (exact.Value, error) {
			re, im := x.Parts()
			return exact.Real([]algebraic.Number{re, im}[which]), nil
		})
	}
}

// errNoEntry marks an index outside a list.
var errNoEntry = errors.New("has no such entry")

func entryOf(_ *program, args []exact.Value) (exact.Value, error) {
	i, ok := args[1].Int()
	switch items := args[0].Items; {
	case !ok:
		return args[1], errNoInteger()
	case items == nil:
		return args[0], fault.Input("only a list has entries")
	case i.Sign() <= 0 || i.Cmp(big.NewInt(int64(len(items)))) > 0:
		return args[0], fault.Input("the list %w", errNoEntry)
	default:
		return items[i.Int64()-1], nil
	}
}

func (p *program) trace(args []exact.Value) (total exact.Value, err error) {
	if args[0].Size() == 0 {
		return total, fault.Input("only a square matrix has a trace")
	}
	for i := 0; i < len(args[0].Items) && err == nil; i++ {
		total, err = total.Add(p.ctx, args[0].Items[i].Items[i])
	}
	return total, err
}

func transposeOf(_ *program, args []exact.Value) (exact.Value, error) { return args[0].Transpose() }
