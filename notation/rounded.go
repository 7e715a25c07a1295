package notation

import (
	"context"

	"github.com/pisot/pisot/internal/text/syntax"
	"github.com/pisot/pisot/recurrence"
)

// AnySequence reads what [Reader.Sequence] reads, Pisot's sequence "E(4, 7)", or
// "floor", "ceil" or "round" of a sequence, as in "round(golden^n/sqrt(5))".
func (r Reader) AnySequence(ctx context.Context, text string) (recurrence.AnySequence, error) {
	rounded, err := read(ctx, r, text, func(e *evaluator) (*recurrence.Rounded, error) {
		// Text that is not one expression is left to Sequence, with its faults.
		if node, err := e.whole(); err == nil && ungroup(node).Kind == syntax.Call {
			rounded, err := e.rounded(ungroup(node))
			return rounded, place(node, err)
		}
		return nil, nil
	})
	switch {
	case err != nil:
		return nil, err
	case rounded != nil:
		return rounded, nil
	}
	linear, err := r.Sequence(ctx, text)
	if err != nil {
		return nil, err
	}
	return linear, nil
}

// rounded returns nil for a call that is not one of rounding.
func (e *evaluator) rounded(call *syntax.Node) (*recurrence.Rounded, error) {
	round := recurrence.Round
	switch call.Text {
	case "e":
		if len(call.Args) != 2 {
			return nil, nil
		}
		start, err := mapNodes(call.Args, e.integer)
		if err != nil {
			return nil, err
		}
		return recurrence.Pisot(start[0], start[1])
	case "floor":
		round = recurrence.Floor
	case "ceil", "ceiling":
		round = recurrence.Ceil
	case "round":
	default:
		return nil, nil
	}
	if err := arity(call, 1, 1, call.Text+"(SEQUENCE)"); err != nil {
		return nil, err
	}
	x, err := e.sequence(ungroup(call.Args[0]))
	return round(x), err
}
