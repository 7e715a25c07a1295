// Package syntax reads the one grammar behind all notations into a tree. It
// knows how PARI, Sage, SymPy, Mathematica, LaTeX and web pages spell things,
// and nothing of what they mean.
//
//	statements = relation { ("," | ";" | line break | "with" | "for" | ...) relation }
//	relation   = function { ("=" | ":=") function }
//	function   = condition ["&" | "->" function]
//	condition  = comparison { ("&&" | "||") comparison }
//	comparison = range { ("==" | "<" | "<=" | ...) range }
//	range      = sum { ".." sum }
//	sum        = product { ("+" | "-") product }
//	product    = signed { ["*" | "/" | "mod" | "%" | ...] signed }
//	signed     = ("+" | "-") signed | postfix ["^" signed]
//	postfix    = atom { "[" indices "]" | "~" | "." name brackets }
//	atom       = numeral | name [brackets | "_" atom] | brackets | radical | fraction | matrix
//
// An operator with no Kind of its own becomes the Call that it abbreviates, so
// that n%2, n mod 2 and Mod[n, 2] are one tree. Bare lists (list.go) and
// substitutions (substitution.go) are made of cells and words, not of formulas,
// and have scanners of their own.
package syntax

import (
	"strconv"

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
	Relation             // Args, all joined by Text: "=", "!=", "<", "<=", ">", ">=" or ".."
	Dots                 // that stand for something left out
	Verbatim             // Text is the unread argument, from At on, of the function Typed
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

// IsComparison reports whether n asks a question, as n == 0 does and n = 0 need not.
func (n *Node) IsComparison() bool {
	return n.Kind == Relation && n.Text != ".." && (n.Text != "=" || n.Typed == "==")
}

// NewCall returns the node of a function applied to arguments.
func NewCall(function string, at int, args ...*Node) *Node {
	return &Node{Kind: Call, At: at, Text: function, Typed: function, Args: args}
}

// New returns a node that has no text.
func New(kind Kind, at int, args ...*Node) *Node { return &Node{Kind: kind, At: at, Args: args} }

// Quotient returns the node of above/below.
func Quotient(above, below *Node) *Node {
	return New(Product, above.At, above, New(Divisor, below.At, below))
}

// Difference returns the node of left − right.
func Difference(left, right *Node) *Node {
	return New(Sum, left.At, left, New(Negative, right.At, right))
}

// Integer returns the node of a whole number.
func Integer(at, value int) *Node {
	if value < 0 {
		return New(Negative, at, Integer(at, -value))
	}
	return &Node{Kind: Numeral, At: at, Text: strconv.Itoa(value)}
}

// Statement is a formula with what stands before it.
type Statement struct {
	*Node
	// Stop is the strongest punctuation before it: ';' for the end of a sentence
	// or of a command, then '\n', then ',', or else 0.
	Stop byte
	// Word is the last word before it that joins it to the rest, as "for" or
	// "with", or one of the labels.
	Word string
}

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
