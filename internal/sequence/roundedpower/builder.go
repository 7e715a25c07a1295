package roundedpower

import (
	"math/big"

	"github.com/pisot/pisot/slp"
)

// A builder writes a straight-line program. It carries signs and zeros beside the
// values, so negation and arithmetic with 0 and ±1 take no steps.
type builder struct {
	steps []slp.Step
	small map[uint64]operand // constants that have been built
}

// An operand is sign times a value of the program. The zero value is 0.
type operand struct {
	index int
	sign  int8
}

var unit = operand{sign: 1}

// digitBits is the width of the digits in which a long constant is built.
const digitBits = 8

func (x operand) neg() operand { return operand{x.index, -x.sign} }

func (b *builder) emit(op slp.Op, left, right int, sign int8) operand {
	b.steps = append(b.steps, slp.Step{Op: op, Left: left, Right: right})
	return operand{len(b.steps), sign}
}

func (b *builder) add(x, y operand) operand {
	switch {
	case x.sign == 0:
		return y
	case y.sign == 0:
		return x
	case x == y.neg():
		return operand{}
	case x == y && x.index == 0:
		return b.mul(x, b.word(2))
	case x.sign == y.sign:
		return b.emit(slp.Add, x.index, y.index, x.sign)
	case x.sign > 0:
		return b.emit(slp.Sub, x.index, y.index, 1)
	}
	return b.emit(slp.Sub, y.index, x.index, 1)
}

func (b *builder) mul(x, y operand) operand {
	switch sign := x.sign * y.sign; {
	case sign == 0:
		return operand{}
	case x.index == 0 || y.index == 0:
		return operand{x.index + y.index, sign}
	default:
		return b.emit(slp.Mul, x.index, y.index, sign)
	}
}

// word builds a small constant by doubling.
func (b *builder) word(c uint64) operand {
	if c <= 1 {
		return operand{sign: int8(c)}
	}
	x, built := b.small[c]
	if built {
		return x
	}
	if c%2 == 0 {
		half := b.word(c / 2)
		x = b.emit(slp.Add, half.index, half.index, 1)
	} else {
		x = b.add(b.word(c-1), unit)
	}
	b.small[c] = x
	return x
}

// constant builds any integer. A long one goes by Horner's rule, in two steps a
// byte once the bytes themselves have been built.
func (b *builder) constant(c *big.Int) operand {
	switch {
	case c.Sign() < 0:
		return b.constant(new(big.Int).Neg(c)).neg()
	case c.IsUint64():
		return b.word(c.Uint64())
	}
	var x operand
	for _, digit := range c.Bytes() {
		x = b.add(b.mul(x, b.word(1<<digitBits)), b.word(uint64(digit)))
	}
	return x
}

// program returns the steps that result depends on.
func (b *builder) program(result operand) (slp.Program, error) {
	if result.sign <= 0 {
		zero := b.emit(slp.Sub, 0, 0, 1)
		if result.sign == 0 {
			result = zero
		} else {
			result = b.emit(slp.Sub, zero.index, result.index, 1)
		}
	}
	needed := make([]bool, result.index+1)
	needed[result.index] = true
	for k := result.index; k > 0; k-- {
		if s := b.steps[k-1]; needed[k] {
			needed[s.Left], needed[s.Right] = true, true
		}
	}
	kept, renumbered := b.steps[:0], make([]int, result.index+1)
	for i, s := range b.steps[:result.index] {
		if needed[i+1] {
			kept = append(kept, slp.Step{Op: s.Op, Left: renumbered[s.Left], Right: renumbered[s.Right]})
			renumbered[i+1] = len(kept)
		}
	}
	return slp.New(kept...)
}
