// Package syntax reads the one grammar behind all notations into a tree. It
// knows how PARI, Sage, SymPy, Mathematica, LaTeX and web pages spell things,
// and nothing of what they mean.
//
//	statements = relation { ("," | ";" | "with" | "for" | ...) relation }
//	relation   = sum { ("=" | ">" | ">=" | "..") sum }
//	sum        = product { ("+" | "-") product }
//	product    = signed { ["*" | "/"] signed }
//	signed     = ("+" | "-") signed | atom ["^" signed]
//	atom       = numeral | name [brackets | "_" atom] | brackets | radical | fraction
package syntax

import (
	"github.com/pisot/pisot/internal/base/fault"
)

// Kind tells what a Node is.
type Kind uint8

// The kinds of node.
const (
	Numeral  Kind = iota // Text holds digits, perhaps with a point and an exponent
	Name                 // Text
	Call                 // Text applied to Args, in Bracket; '_' for a subscript
	List                 // Args in Bracket; round brackets around one item make no node
	Sum                  // of Args
	Product              // of Args
	Negative             // of Args[0]
	Divisor              // 1/Args[0], only as a factor of a Product
	Power                // Args[0]^Args[1]
	Relation             // Args, all joined by Text: "=", ">", ">=" or ".."
)

// Node is a piece of the input.
type Node struct {
	Kind    Kind
	Bracket byte
	// Clings marks a factor that touches a divisor, as x does in 1/2x. Systems
	// differ on which side of the fraction it belongs.
	Clings bool
	At     int    // byte offset in the input
	Text   string // names are in lower case
	Typed  string // a name in its own case
	Args   []*Node
}

// Is reports whether n is of this kind and has this text.
func (n *Node) Is(kind Kind, text string) bool { return n.Kind == kind && n.Text == text }

// Error is a fault at a byte offset of the input.
type Error struct {
	At  int
	Err error
}

func (e *Error) Error() string { return e.Err.Error() }
func (e *Error) Unwrap() error { return e.Err }

// Errorf formats bad input at a byte offset.
func Errorf(at int, format string, args ...any) error {
	return &Error{at, fault.Input(format, args...)}
}
