package notation

import (
	"context"
	"math/big"
	"slices"

	"github.com/pisot/pisot/internal/arith/bigint"
	"github.com/pisot/pisot/internal/base/fault"
	"github.com/pisot/pisot/internal/text/syntax"
	"github.com/pisot/pisot/recurrence"
)

const (
	// An exponent or an index of more than hugeBits bits is written as k·n + c, with k
	// of at most slopeBits bits and c of at most hugeBits.
	hugeBits  = 16
	slopeBits = 10
)

// Constant reads a number that may be too large to write down, such as "2^(2^100) - 1"
// or "Fibonacci(10^18)", as term n of a sequence.
func (r Reader) Constant(ctx context.Context, text string) (s *recurrence.Sequence, n *big.Int, err error) {
	s, err = read(ctx, r, text, func(e *evaluator) (*recurrence.Sequence, error) {
		statements, language, err := e.parseSequence()
		if err != nil {
			return nil, err
		}
		node := ungroup(statements[0].Node)
		if len(statements) > 1 || statements[0].Word != "" || e.isSequence(node) {
			return nil, fault.Input("N is missing: only a constant, such as 2^(2^100), needs none")
		}
		var huge []hugeIndex
		if err := e.findHuge(node, &huge); err != nil {
			return nil, err
		}
		e.variable = nil // the tree changes
		if n = commonIndex(huge); n == nil {
			return nil, fault.Limit("these exponents are too large, and are not near multiples of one number")
		}
		p := newProgram(e, language, 0)
		linear, err := p.run([]syntax.Statement{{Node: node}}, nil, false)
		s, _ := linear.(*recurrence.Sequence)
		return s, err
	})
	return s, n, err
}

// isSequence reports whether node has an index, or stands for all terms of something.
func (e *evaluator) isSequence(node *syntax.Node) bool {
	signature, _ := namedSequence(node.Text)
	return e.varies(node) || node.Kind == syntax.Name && signature != nil || new(program).isListing(node)
}

// A hugeIndex is an exponent, or the index of a named sequence, with its place in a tree.
type hugeIndex struct {
	value *big.Int
	place **syntax.Node
}

func (e *evaluator) findHuge(node *syntax.Node, found *[]hugeIndex) error {
	args := node.Args
	if signature, _ := namedSequence(canonicalFunction(node.Text)); node.Kind == syntax.Power || node.Kind == syntax.Call && signature != nil && len(args) == 1 {
		last := &args[len(args)-1]
		value, err := e.rational(*last)
		if err == nil && value.IsInt() && value.Num().BitLen() > hugeBits {
			*found, args = append(*found, hugeIndex{value.Num(), last}), args[:len(args)-1]
		}
	}
	for _, arg := range args {
		if err := e.findHuge(arg, found); err != nil {
			return err
		}
	}
	return e.ctx.Err()
}

// commonIndex writes each index as k·n + c in its tree, and returns n, or nil if it finds
// none. It tries the least index over 1, 2, 3, ….
func commonIndex(huge []hugeIndex) *big.Int {
	if len(huge) == 0 {
		return new(big.Int)
	}
	least := slices.MinFunc(huge, func(x, y hugeIndex) int { return x.value.CmpAbs(y.value) }).value
	for parts := int64(1); parts < 1<<slopeBits; parts++ {
		n := bigint.Quo(new(big.Int), new(big.Int).Abs(least), big.NewInt(parts))
		var linear []*syntax.Node
		for _, h := range huge {
			k := bigint.Quo(new(big.Int), new(big.Int).Add(new(big.Int).Abs(h.value), new(big.Int).Rsh(n, 1)), n)
			k.Mul(k, big.NewInt(int64(h.value.Sign())))
			c := new(big.Int).Sub(h.value, bigint.Mul(new(big.Int), k, n))
			if k.BitLen() > slopeBits || c.BitLen() > hugeBits {
				break
			}
			at := (*h.place).At
			linear = append(linear, shifted(product(syntax.Integer(at, int(k.Int64())), index(at)), int(c.Int64())))
		}
		if len(linear) == len(huge) {
			for i, h := range huge {
				*h.place = linear[i]
			}
			return n
		}
	}
	return nil
}
