package notation

import (
	"context"
	"math"
	"math/big"

	"github.com/pisot/pisot/internal/base/fault"
	"github.com/pisot/pisot/internal/text/syntax"
)

// Integer reads an integer such as 1_000_000, 1e18, 2^127-1 or 2^2^16.
func Integer(ctx context.Context, text string) (*big.Int, error) {
	return readExpression(ctx, text, (*evaluator).integer)
}

// Rational reads a rational number such as 3/2, 0.125 or 10^-6.
func Rational(ctx context.Context, text string) (*big.Rat, error) {
	return readExpression(ctx, text, (*evaluator).rational)
}

// Range reads the integers A..B, both included. For a single integer, first is
// that integer and last is nil.
func Range(ctx context.Context, text string) (first, last *big.Int, err error) {
	ends, err := readExpression(ctx, text, func(e *evaluator, node *syntax.Node) ([]*big.Int, error) {
		if !node.Is(syntax.Relation, "..") || len(node.Args) != 2 {
			n, err := e.integer(node)
			return []*big.Int{n, nil}, err
		}
		ends, err := mapNodes(node.Args, e.integer)
		if err == nil && ends[0].Cmp(ends[1]) > 0 {
			return nil, syntax.Errorf(node.At, "the range ends before it starts")
		}
		return ends, err
	})
	if err != nil {
		return nil, nil, err
	}
	return ends[0], ends[1], nil
}

// readExpression is read for an input of one statement.
func readExpression[T any](ctx context.Context, text string, interpret func(*evaluator, *syntax.Node) (T, error)) (T, error) {
	return read(ctx, Reader{}, text, func(e *evaluator) (value T, err error) {
		node, err := e.whole()
		if err != nil {
			return value, err
		}
		return interpret(e, node)
	})
}

func (e *evaluator) rational(node *syntax.Node) (*big.Rat, error) {
	if value, ok := smallLiteral(node); ok {
		return new(big.Rat).SetInt64(value), nil
	}
	_, value, err := e.linear(node, "", "a rational number")
	return value, err
}

// smallLiteral returns the value of up to 18 digits, with or without a minus sign.
func smallLiteral(node *syntax.Node) (value int64, ok bool) {
	sign := int64(1)
	if node.Kind == syntax.Negative {
		sign, node = -1, node.Args[0]
	}
	if node.Kind != syntax.Numeral || len(node.Text) > 18 {
		return 0, false
	}
	for _, digit := range []byte(node.Text) {
		if digit < '0' || digit > '9' {
			return 0, false
		}
		value = 10*value + int64(digit-'0')
	}
	return sign * value, true
}

func (e *evaluator) integer(node *syntax.Node) (*big.Int, error) {
	value, err := e.rational(node)
	if err != nil {
		return nil, err
	}
	if !value.IsInt() {
		return nil, syntax.Errorf(node.At, "an integer is needed here")
	}
	return value.Num(), nil
}

// index reads an integer that counts or numbers things.
func (e *evaluator) index(node *syntax.Node) (int, error) {
	if value, ok := smallLiteral(node); ok && max(value, -value) <= math.MaxInt32 {
		return int(value), nil
	}
	value, err := e.integer(node)
	if err != nil {
		return 0, err
	}
	index, err := smallIndex(value)
	return index, place(node, err)
}

func smallIndex(value *big.Int) (int, error) {
	if value.CmpAbs(big.NewInt(math.MaxInt32)) > 0 {
		return 0, fault.Limit("this index is beyond the limit of %d", math.MaxInt32)
	}
	return int(value.Int64()), nil
}
