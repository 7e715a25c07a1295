package notation

import (
	"context"
	"errors"

	"github.com/pisot/pisot/internal/text/syntax"
	"github.com/pisot/pisot/job"
)

// Kind is what a text stands for.
type Kind string

// The kinds that [Reader.Identify] tells apart.
const (
	KindNumber       Kind = "number"
	KindPolynomial   Kind = "polynomial" // perhaps with Gaussian coefficients
	KindList         Kind = "list"       // of numbers: coefficients in an order not given, or terms
	KindMatrix       Kind = "matrix"
	KindSubstitution Kind = "substitution"
	KindField        Kind = "field"
	KindSequence     Kind = "sequence"
)

// Identify tells what a text is, by reading it. A formula in n is a sequence, and
// "tribonacci" a number. Where no reading succeeds, the error is that of the one
// that got furthest.
func (r Reader) Identify(ctx context.Context, text string) (Kind, error) {
	kind, err := read(ctx, r, text, (*evaluator).identify)
	if kind != "" && kind != KindSequence || err != nil && !errors.Is(err, job.ErrInput) {
		return kind, err
	}
	_, failure := r.Sequence(ctx, text)
	switch {
	case failure == nil:
		return KindSequence, nil
	case kind == "" && errors.Is(failure, job.ErrInput) && columnOf(err) >= columnOf(failure):
		return "", err
	}
	return "", failure
}

func columnOf(err error) int {
	if placed := (*Error)(nil); errors.As(err, &placed) {
		return placed.Column
	}
	return 0
}

// identify reads the input as anything but a sequence, which it only suspects.
func (e *evaluator) identify() (Kind, error) {
	if e.isSubstitution() {
		_, err := e.substitution()
		return KindSubstitution, err
	}
	if _, named := e.fieldPrefix(); named {
		_, err := e.field()
		return KindField, err
	}
	node, err := e.listOrExpression()
	if err != nil {
		return "", err
	}
	a := &formulas{evaluator: e, open: true, gaussian: true}
	switch variable := firstVariable(node); {
	case hasRows(node):
		_, err = e.characteristic(node)
		return KindMatrix, err
	case isList(node) && e.order == EitherOrder:
		_, err = mapNodes(node.Args, a.coefficient)
		return KindList, err
	case fieldCall(node) != nil:
		_, err = e.field()
		return KindField, err
	case !isList(node) && !e.varies(node):
		_, err = e.number(node)
		return KindNumber, err
	case variable != nil && variable.Is(syntax.Name, "n"):
		return KindSequence, nil
	}
	_, _, err = a.polynomial(node)
	return KindPolynomial, err
}
