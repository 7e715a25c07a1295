package cli

import (
	"context"
	"errors"
	"math/big"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"github.com/pisot/pisot/internal/arith/bigint"
	"github.com/pisot/pisot/internal/base/hugepages"
	"github.com/pisot/pisot/notation"
	"github.com/pisot/pisot/recurrence"
)

// Between these lengths of N, in bits, the logarithms make garbage enough to repay
// a warm heap, and the heap stays small enough to be given more room.
const warmFrom, warmUpTo = 1 << 16, 1 << 23

func digitsCommand(a *app) *cobra.Command {
	cmd := &cobra.Command{
		Use:   "digits SEQUENCE N",
		Short: "Prove the length and the first and last digits of a huge term",
		Long: `Prove the sign, the length and the first and last digits of term N, in time
polynomial in the length of N. They are those of the integer part of the term's
absolute value. A term with fewer digits than asked for is given whole.

An answer is guaranteed for closed forms, and where the largest roots of the
recurrence are a real number times roots of unity. With other complex roots on top
it may be "undecided". The last digits of a sequence that is not made of integers
and Pisot powers need the whole term; where that is too long, the rest is printed
and the status is 3.

Digits above 9 are letters up to base 36, and numbers joined by colons beyond.
A range A..B prints "n length first" lines, with the last digits after them.`,
		Example: `  pisot digits fibonacci 10^18
  pisot digits '2^n' 123456789 --base 3 --first 10
  pisot digits '3^n' 3^27 --first 30 --last 30
  pisot digits '5*10^n - 3^n' 10^100 --last 10`,
	}
	options := recurrence.DigitsOptions{Base: big.NewInt(10), First: 20}
	cmd.Flags().Var(inNotation(options.Base.String(), func(ctx context.Context, text string) (err error) {
		options.Base, err = notation.Integer(ctx, text)
		return err
	}), "base", "write digits in base `B`, any integer from 2")
	cmd.Flags().Var(count(&options.First, 1, maxPrecision), "first", "give the first `K` digits")
	cmd.Flags().Var(count(&options.Last, 0, maxPrecision), "last", "give the last `K` digits too")
	return a.run(cmd, func(ctx context.Context, args []string) error {
		first, last, err := notation.Range(ctx, args[1])
		if err != nil {
			return about("N", err)
		}
		if bits := first.BitLen(); warmFrom < bits && bits < warmUpTo {
			hugepages.WarmHeap()
		}
		sequence, err := a.reader.Sequence(ctx, args[0])
		if err != nil {
			return about("SEQUENCE", err)
		}
		if last == nil {
			digits, err := sequence.Digits(ctx, first, options)
			return a.printDigits(digitsResult{digits, first, options, false}, err)
		}
		digitizer, err := sequence.PrepareDigits(ctx, options)
		for n := first; err == nil && n.Cmp(last) <= 0; n.Add(n, big.NewInt(1)) {
			var digits recurrence.Digits
			digits, err = digitizer.Digits(ctx, n)
			err = a.printDigits(digitsResult{digits, n, options, true}, err)
		}
		return err
	})
}

// printDigits prints what was found, which is something even if the last digits
// were out of reach.
func (a *app) printDigits(r digitsResult, failure error) error {
	if failure == nil || errors.Is(failure, recurrence.ErrLastDigits) {
		if err := a.print(r); err != nil {
			return err
		}
	}
	return failure
}

type digitsResult struct {
	recurrence.Digits
	n       *big.Int
	options recurrence.DigitsOptions
	ranged  bool
}

func (r digitsResult) appendText(dst []byte) []byte {
	first, last := r.spell(r.First, r.options.First), r.spell(r.Last, r.options.Last)
	if !r.ranged {
		return appendRows(dst, row{"first", first}, row{"last", last}, row{"length", bigint.Text(r.Length, 10)},
			row{"sign", []string{"-", "0", "+"}[r.Sign+1]})
	}
	if r.Sign < 0 {
		first = "-" + first
	}
	line := strings.Join([]string{bigint.Text(r.n, 10), bigint.Text(r.Length, 10), first, last}, " ")
	return append(append(dst, strings.TrimSuffix(line, " ")...), '\n')
}

func (r digitsResult) appendJSON(dst []byte) []byte {
	dst = bigint.Append(append(dst, `{"n":"`...), r.n, 10)
	dst = strconv.AppendInt(append(dst, `","sign":`...), int64(r.Sign), 10)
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
