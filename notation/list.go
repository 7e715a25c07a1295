package notation

import (
	"slices"
	"strings"

	"github.com/pisot/pisot/internal/base/fault"
	"github.com/pisot/pisot/internal/polynomial/zpoly"
	"github.com/pisot/pisot/internal/text/syntax"
)

// ListOrder says how a bare list of coefficients, such as 1,0,-1,-1, is read.
type ListOrder int

// The orders of a list.
const (
	// EitherOrder takes a list only if it gives the same roots both ways.
	EitherOrder ListOrder = iota
	// HighFirst starts with the leading coefficient.
	HighFirst
	// LowFirst starts with the constant term.
	LowFirst
	// Half is the first half of a palindrome of even degree, up to and
	// including its middle coefficient.
	Half
)

// arrange puts a list in this order lowest degree first. It may reuse list.
func arrange[T any](list []T, order ListOrder) []T {
	switch order {
	case HighFirst:
		slices.Reverse(list)
	case Half:
		for i := len(list) - 2; i >= 0; i-- {
			list = append(list, list[i])
		}
	}
	return list
}

// list evaluates the cells of a bare list.
func (a *formulas) list(cells []*syntax.Node) (fraction, error) {
	coefficients, err := mapNodes(cells, a.coefficient)
	if err != nil {
		return fraction{}, err
	}
	switch a.order {
	case EitherOrder:
		return a.eitherWay(coefficients)
	case Half:
		if coefficients[0].isZero() {
			return fraction{}, syntax.Errorf(cells[0].At, "half of a palindrome cannot start with zero")
		}
	case HighFirst, LowFirst:
	default:
		return fraction{}, fault.Input("unknown list order %d", a.order)
	}
	return a.fromCoefficients(arrange(coefficients, a.order))
}

func (a *formulas) eitherWay(coefficients []fraction) (fraction, error) {
	low, err := a.fromCoefficients(coefficients)
	if err != nil {
		return fraction{}, err
	}
	high, err := a.fromCoefficients(arrange(coefficients, HighFirst))
	if err != nil {
		return fraction{}, err
	}
	// Both have the same denominator, the least common one.
	if high.re.Equal(low.re) && high.im.Equal(low.im) || high.re.Equal(low.re.Neg()) && high.im.Equal(low.im.Neg()) {
		return high, nil
	}
	return fraction{}, fault.Input("a bare list needs its order: %s reads %s, and %s reads %s",
		a.orderOption("high-first", "HighFirst"), spell(high.re, high.im), a.orderOption("low-first", "LowFirst"), spell(low.re, low.im))
}

// orderOption spells an order as the user would set it.
func (e *evaluator) orderOption(word, constant string) string {
	if fault.DialectOf(e.ctx) == fault.Go {
		return strings.TrimSuffix("Reader.Order = "+constant, " = ")
	}
	return fault.Option(e.ctx, "coeffs", word)
}

func spell(re, im zpoly.Poly) string {
	if len(im) == 0 {
		return syntax.Shorten(re.String())
	}
	return syntax.Shorten(re.String() + " + i*(" + im.String() + ")")
}
