package request

import (
	"context"
	"errors"
	"math/big"
	"strconv"
	"strings"

	"github.com/pisot/pisot/internal/arith/bigint"
	"github.com/pisot/pisot/internal/base/fault"
	"github.com/pisot/pisot/internal/base/hugepages"
	"github.com/pisot/pisot/notation"
	"github.com/pisot/pisot/recurrence"
)

// Between these lengths of N, in bits, the logarithms make garbage enough to repay
// a warm heap, and the heap stays small enough to be given more room.
const warmFrom, warmUpTo = 1 << 16, 1 << 23

var _ = define(Job{
	Name:    "digits",
	Summary: "Prove the length and the first and last digits of a huge term",
	Input:   "SEQUENCE",
	Batch:   true,
	New: func() Request {
		return &digitsRequest{options: recurrence.DigitsOptions{Base: big.NewInt(10), First: 20}}
	},
})

type digitsRequest struct {
	n       indices
	options recurrence.DigitsOptions
	numbering
}

func (q *digitsRequest) Parameters() []Parameter {
	return []Parameter{
		q.n.parameter().optional(),
		q.offsetParameter(),
		inNotation("base", q.options.Base.String(), "write digits in base `B`, any integer from 2", func(ctx context.Context, text string) (err error) {
			q.options.Base, err = notation.Integer(ctx, text)
			return err
		}),
		Count("first", "give the first `K` digits", &q.options.First, 1, maxPrecision),
		Count("last", "give the last `K` digits too", &q.options.Last, 0, maxPrecision),
	}
}

func (q *digitsRequest) Run(ctx context.Context, input string, s Settings, to Receiver) error {
	if q.n.first == nil {
		return q.ofConstant(ctx, input, s, to)
	}
	warmFor(q.n.first)
	sequence, err := q.reader(s).Sequence(ctx, input)
	if err != nil {
		return about("SEQUENCE", err)
	}
	remarkOnEarlyIndex(ctx, sequence, q.n.first)
	if q.n.last == nil {
		digits, err := sequence.Digits(ctx, q.n.first, q.options)
		return answerDigits(digitsResult{digits, q.n.first, q.options, false}, err, to)
	}
	digitizer, err := sequence.PrepareDigits(ctx, q.options)
	for n := new(big.Int).Set(q.n.first); err == nil && n.Cmp(q.n.last) <= 0; n.Add(n, big.NewInt(1)) {
		var digits recurrence.Digits
		digits, err = digitizer.Digits(ctx, n)
		err = answerDigits(digitsResult{digits, n, q.options, true}, err, to)
	}
	return err
}

func (q *digitsRequest) ofConstant(ctx context.Context, input string, s Settings, to Receiver) error {
	if q.offset != nil {
		return fault.Input("N is missing, and %s needs it", fault.Option(ctx, "offset", ""))
	}
	sequence, n, err := s.Reader.Constant(ctx, input)
	if err != nil {
		return about("SEQUENCE", err)
	}
	warmFor(n)
	digits, err := sequence.Digits(ctx, n, q.options)
	return answerDigits(digitsResult{Digits: digits, options: q.options}, err, to)
}

func warmFor(n *big.Int) {
	if bits := n.BitLen(); warmFrom < bits && bits < warmUpTo {
		hugepages.WarmHeap()
	}
}

// answerDigits passes on what was found, which is something even if the last digits
// were out of reach.
func answerDigits(r digitsResult, failure error, to Receiver) error {
	if failure == nil || errors.Is(failure, recurrence.ErrLastDigits) {
		if err := to.Answer(r); err != nil {
			return err
		}
	}
	return failure
}

type digitsResult struct {
	recurrence.Digits
	n       *big.Int // nil for a constant
	options recurrence.DigitsOptions
	ranged  bool
}

func (r digitsResult) ofRange() bool { return r.ranged }

func (r digitsResult) AppendPlain(dst []byte) []byte {
	if r.ranged {
		return append(r.appendRow(dst), '\n')
	}
	return appendRows(dst, row{"first", r.spell(r.First, r.options.First)}, row{"last", r.spell(r.Last, r.options.Last)},
		row{"length", bigint.Text(r.Length, 10)}, row{"sign", []string{"-", "0", "+"}[r.Sign+1]})
}

func (r digitsResult) appendRow(dst []byte) []byte {
	first, last := r.spell(r.First, r.options.First), r.spell(r.Last, r.options.Last)
	if r.Sign < 0 {
		first = "-" + first
	}
	line := strings.Join([]string{indexText(r.n), bigint.Text(r.Length, 10), first, last}, " ")
	return append(dst, strings.TrimSpace(line)...)
}

func (r digitsResult) appendJSON(dst []byte) []byte {
	if dst = append(dst, '{'); r.n != nil {
		dst = append(bigint.Append(append(dst, `"n":"`...), r.n, 10), `",`...)
	}
	dst = strconv.AppendInt(append(dst, `"sign":`...), int64(r.Sign), 10)
	dst = bigint.Append(append(dst, `,"length":"`...), r.Length, 10)
	dst = append(append(dst, `","first":"`...), r.spell(r.First, r.options.First)...)
	if r.Last != nil {
		dst = append(append(dst, `","last":"`...), r.spell(r.Last, r.options.Last)...)
	}
	return append(dst, `"}`...)
}

// spell writes x, which stands for count digits of the term or for all of them.
func (r digitsResult) spell(x *big.Int, count int) string {
	if x == nil {
		return ""
	}
	if r.Length.Cmp(big.NewInt(int64(count))) < 0 {
		count = int(r.Length.Int64())
	}
	if base := r.options.Base; base.Cmp(big.NewInt(letterDigits)) > 0 {
		return string(appendColonDigits(nil, x, base, count)[1:])
	}
	text := bigint.Text(x, int(r.options.Base.Int64()))
	return strings.Repeat("0", count-len(text)) + text
}

// appendColonDigits appends count digits of x, each in decimal after a colon.
// Unlike bigint.Append it keeps leading zeros and takes a base of any size.
func appendColonDigits(dst []byte, x, base *big.Int, count int) []byte {
	if count == 1 {
		return bigint.Append(append(dst, ':'), x, 10)
	}
	high, low := bigint.QuoRem(new(big.Int), new(big.Int), x, bigint.Pow(new(big.Int), base, uint64(count/2)))
	return appendColonDigits(appendColonDigits(dst, high, base, count-count/2), low, base, count/2)
}
