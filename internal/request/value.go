package request

import (
	"cmp"
	"context"
	"fmt"
	"iter"
	"math"
	"math/big"

	"github.com/pisot/pisot/internal/arith/bigint"
	"github.com/pisot/pisot/internal/base/fault"
	"github.com/pisot/pisot/job"
	"github.com/pisot/pisot/notation"
)

// letterDigits is the number of digits that have one character.
const letterDigits = 36

// indices is the argument N: one index, or a range with both ends included.
type indices struct {
	first *big.Int
	last  *big.Int // nil for one index
}

func (n *indices) parameter() Parameter {
	return argument("N", func(ctx context.Context, text string) (err error) {
		n.first, n.last, err = notation.Range(ctx, text)
		return err
	})
}

// integerOptions are those of the jobs that answer with integers.
type integerOptions struct {
	modulus *big.Int // nil for none
	base    int
}

var decimalIntegers = integerOptions{base: 10}

func (o *integerOptions) parameters() []Parameter {
	return []Parameter{
		inNotation("mod", "", "give the residue modulo `M`, any integer from 1", func(ctx context.Context, text string) (err error) {
			if o.modulus, err = notation.Integer(ctx, text); err == nil && o.modulus.Sign() <= 0 {
				return fault.Input("the modulus must be at least 1")
			}
			return err
		}),
		Count("base", "print in base `B`", &o.base, 2, math.MaxInt32),
	}
}

// suggestResidueOrDigits adds to the refusal of a long integer what can be had instead.
func suggestResidueOrDigits(ctx context.Context, err error) error {
	return fmt.Errorf("%w; use %s for a residue, or %s for its first and last digits", err, fault.Option(ctx, "mod", "M"), jobName(ctx, "digits"))
}

// answer passes on the values at these indices as they come, and fills in their indices.
func (n indices) answer(ctx context.Context, values iter.Seq2[value, error], to Receiver) error {
	const reportLines = 64
	progress := job.Progress{Stage: "lines"}
	if span := new(big.Int).Sub(cmp.Or(n.last, n.first), n.first); span.BitLen() < 63 {
		progress.Total = span.Int64() + 1
	}
	index, one := new(big.Int).Set(n.first), big.NewInt(1)
	var current value // one for all, since a receiver keeps none
	for v, err := range values {
		if err != nil {
			return err
		}
		current = v
		current.n, current.ranged = index, n.last != nil
		if err := to.Answer(&current); err != nil {
			return err
		}
		progress.Done++
		if current.ranged && progress.Done%reportLines == 1 {
			job.Report(ctx, progress)
		}
		index.Add(index, one)
	}
	return nil
}

// value is an answer that is one integer or fraction: a power or a term.
type value struct {
	n           *big.Int // the index; nil where there is none
	numerator   *big.Int
	denominator *big.Int // nil for 1
	base        int
	ranged      bool // the text is "n value", as in an OEIS b-file
}

func (v value) AppendPlain(dst []byte) []byte {
	if v.ranged {
		dst = append(bigint.Append(dst, v.n, 10), ' ')
	}
	return append(v.appendDigits(dst), '\n')
}

func (v value) appendJSON(dst []byte) []byte {
	dst = append(dst, '{')
	if v.n != nil {
		dst = append(bigint.Append(append(dst, `"n":"`...), v.n, 10), `",`...)
	}
	return append(v.appendDigits(append(dst, `"value":"`...)), `"}`...)
}

func (v value) appendDigits(dst []byte) []byte {
	dst = bigint.Append(dst, v.numerator, v.base)
	if v.denominator != nil && v.denominator.BitLen() > 1 {
		dst = bigint.Append(append(dst, '/'), v.denominator, v.base)
	}
	return dst
}

func (v value) ofRange() bool { return v.ranged }
