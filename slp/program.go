// Package slp holds straight-line programs: lists of additions, subtractions
// and multiplications that build an integer from the constant 1. A program of a
// few hundred steps can stand for an integer far too long to write down, and
// can still be run modulo any number.
//
// Value 0 is the constant 1, step k defines value k from two earlier values,
// and the last value is the result. [New] makes a program from its steps, and
// [Program.Run] and [Program.RunMod] evaluate it.
//
// # Stored forms
//
// [Read] takes both forms, and every later release will. The text form, which
// [Program.WriteTo] writes, is
//
//	slp 1
//	v0 = 1
//	v1 = v0 + v0
//	v2 = v1 * v1
//	v3 = v2 - v0
//	return v3
//
// Steps are numbered from 1 without gaps. Blank lines, extra spaces and anything
// after a # are ignored, lines may end in LF, CRLF or CR, and the operand 1 means
// v0. The first line gives the version of the format. With it the last line is
// required, so a file that was cut short is refused. A program written by hand
// may be the steps alone. Letter case is ignored, and − – × · stand for - and *.
//
// The JSON form, which [Program.MarshalJSON] writes, is
//
//	{"length":3,"steps":[["+",0,0],["*",1,1],["-",2,0]]}
//
// "length" may be left out, but must be right if given. "version" may be left
// out, but must be 1 if given. Other fields are ignored.
package slp

import (
	"fmt"
	"slices"

	"github.com/pisot/pisot/internal/base/fault"
)

// Op is the operation of a step. Its value is its symbol.
type Op byte

// The three operations.
const (
	Add Op = '+'
	Sub Op = '-'
	Mul Op = '*'
)

// String returns the symbol of the operation.
func (op Op) String() string { return string(rune(op)) }

// Step defines a value as Left Op Right, where the operands are the numbers of
// earlier values.
type Step struct {
	Op          Op
	Left, Right int
}

// Program is a valid straight-line program. It is immutable and safe to share.
// The zero value has no steps, and its result is 1.
type Program struct {
	steps []Step
}

// New returns the program with these steps. The first of them defines value 1.
func New(steps ...Step) (Program, error) {
	for i, s := range steps {
		if err := s.check(i + 1); err != nil {
			return Program{}, fault.Input("step %d: %w", i+1, err)
		}
	}
	return Program{slices.Clone(steps)}, nil
}

// Len returns the number of steps.
func (p Program) Len() int { return len(p.steps) }

// Steps returns a copy of the steps. Element i defines value i+1.
func (p Program) Steps() []Step { return slices.Clone(p.steps) }

// check says why s cannot define value k.
func (s Step) check(k int) error {
	if s.Op != Add && s.Op != Sub && s.Op != Mul {
		return fmt.Errorf("the operation must be +, - or *, not %q", s.Op)
	}
	for _, operand := range [...]int{s.Left, s.Right} {
		if operand < 0 || operand >= k {
			return fmt.Errorf("v%d uses v%d, which is not defined before it", k, operand)
		}
	}
	return nil
}
