package syntax

import "unicode"

// This file has the operators that bind more loosely than a sum, and those of
// programs that bind like a product.

// InfixMod is the Bracket of a call that was typed as a mod b, with no brackets
// around it. People and systems differ on how far such a mod reaches.
const InfixMod = 'm'

// relation reads a chain of equations or definitions.
func (p *parser) relation() (*Node, error) {
	node, err := p.joinedBy("cat", "cat", p.lambda)
	if t := p.peek(); err == nil && t.is("=") {
		node = &Node{Kind: Relation, At: t.at, Text: "=", Args: []*Node{node}}
		for err == nil && p.accept("=") {
			var side *Node
			side, err = p.joinedBy("cat", "cat", p.lambda)
			node.Args = append(node.Args, side)
		}
		if err == nil {
			node = congruence(node)
		}
	}
	return node, err
}

// lambda reads a function as Mathematica's #^2 & or Maple's n -> n^2, with
// what may follow it: /@ list, // f, /; condition or /. rule.
func (p *parser) lambda() (*Node, error) {
	if next := p.ahead(1); p.peek().kind == numeralToken && (next.is(",") || next.is(")") || next.is(";")) {
		return p.atom() // spares the cells of a long list the way down
	}
	node, err := p.condition()
	for links := 0; err == nil && p.peek().kind == symbolToken; links++ {
		var right *Node
		switch t := p.peek(); {
		case links > MaxNesting:
			return nil, errNesting(t.at)
		case !p.inMatrix && p.accept("&"):
			node = NewCall("function", t.at, &Node{Kind: Name, At: t.at, Text: "#", Typed: "#"}, node)
		case p.accept("->"):
			right, err = p.nested(p.lambda)
			node = NewCall("function", t.at, node, right)
		case p.accept("/;"):
			right, err = p.condition()
			node = NewCall("provided", t.at, node, right)
		case p.accept("/."):
			right, err = p.nested(p.lambda)
			node = NewCall("replaceall", t.at, node, right)
		case p.accept("/@") || p.accept("@"):
			if right, err = p.condition(); err == nil {
				node = applied(t, node, right)
			}
		case p.accept("//"):
			if right, err = p.condition(); err == nil {
				node = applied(t, right, node)
			}
		default:
			return node, nil
		}
	}
	return node, err
}

// condition reads comparisons joined by && and ||, and Magma's c select a else b.
func (p *parser) condition() (*Node, error) {
	node, err := p.joinedBy("||", "or", func() (*Node, error) { return p.joinedBy("&&", "and", p.comparison) })
	at := p.peek().at
	if err != nil || !p.acceptWord("select") {
		return node, err
	}
	yes, err := p.nested(p.condition)
	if err != nil {
		return nil, err
	}
	if err := p.expectWord("else"); err != nil {
		return nil, err
	}
	no, err := p.nested(p.condition)
	return NewCall("if", at, node, yes, no), err
}

// joinedBy reads operands with a symbol or a word between them.
func (p *parser) joinedBy(symbol, function string, operand func() (*Node, error)) (*Node, error) {
	node, err := operand()
	if t := p.peek(); err == nil && t.text == symbol {
		node = NewCall(function, t.at, node)
		for err == nil && (p.accept(symbol) || p.acceptWord(symbol)) {
			var next *Node
			next, err = operand()
			node.Args = append(node.Args, next)
		}
	}
	return node, err
}

// comparison reads 0 <= n < 3 as two comparisons, and "odd n > 1" and "n is even" too.
func (p *parser) comparison() (*Node, error) {
	var parts []*Node
	at, parity := p.peek().at, p.parity()
	left, err := p.span()
	if err != nil {
		return nil, err
	}
	if parity == "" {
		parity = p.parity()
	}
	if parity != "" {
		parts = append(parts, NewCall(parity, at, left))
	}
	for t := p.peek(); len(t.text) <= 2 && comparisonOf(t.text) != ""; t = p.peek() {
		p.next++
		right, err := p.span()
		if err != nil {
			return nil, err
		}
		relation := &Node{Kind: Relation, At: t.at, Text: comparisonOf(t.text), Typed: "==", Args: []*Node{left, right}}
		parts, left = append(parts, congruence(relation)), right
	}
	switch len(parts) {
	case 0:
		return left, nil
	case 1:
		return parts[0], nil
	}
	return NewCall("and", parts[0].At, parts...), nil
}

// parity reads "even", "odd", "is even" or "is odd" as Mathematica's name for that test.
func (p *parser) parity() string {
	if t := p.peek(); !p.sequence || t.kind != nameToken || len(t.text) < 2 {
		return ""
	}
	from := p.next
	p.acceptWord("is")
	for _, word := range []string{"even", "odd"} {
		if p.acceptWord(word) {
			return word + "q"
		}
	}
	p.next = from
	return ""
}

// congruence reads n = 1 mod 3 as (n − 1) mod 3 == 0.
func congruence(node *Node) *Node {
	left, right := node.Args[0], node.Args[1]
	if len(node.Args) != 2 || left.Kind != Name || right.Bracket != InfixMod || node.Text != "=" && node.Text != "!=" {
		return node
	}
	if residue := right.Args[0]; residue.Kind != Numeral && (residue.Kind != Negative || residue.Args[0].Kind != Numeral) {
		return node
	}
	remainder := NewCall("mod", right.At, Difference(left, right.Args[0]), right.Args[1])
	return &Node{Kind: Relation, At: node.At, Text: node.Text, Typed: "==", Args: []*Node{remainder, Integer(node.At, 0)}}
}

// span reads a sum, or a range of them.
func (p *parser) span() (*Node, error) {
	node, err := p.sum()
	if t := p.peek(); err == nil && t.is("...") {
		return nil, ErrLeftOut(t.at)
	} else if err == nil && t.is("..") {
		node = &Node{Kind: Relation, At: t.at, Text: "..", Args: []*Node{node}}
		for err == nil && p.accept("..") {
			if !p.startsFactor() && !p.peek().is("-") {
				return nil, ErrLeftOut(t.at)
			}
			var side *Node
			side, err = p.sum()
			node.Args = append(node.Args, side)
		}
	}
	return node, err
}

// productOperator returns the operator ahead if it binds like a product and is none.
func (p *parser) productOperator() string {
	switch t, next := p.peek(), p.ahead(1); {
	case !p.sequence:
	case t.kind == nameToken:
		if name := canonicalName(t.text); name == "mod" && !next.is("[") && !t.broken || name == "div" {
			return name
		}
	case t.is("(") && next.kind == nameToken && next.text == "mod" && p.tokens[p.next-1].kind == numeralToken && p.ahead(3).is(")"):
		return "(mod"
	case t.is("//"):
		if next.kind != nameToken || len(next.text) == 1 || !unicode.IsUpper(rune(next.text[0])) {
			return t.text
		}
	case t.is("."): // Mathematica's product of matrices, unless it ends a sentence
		if p.open > 0 || !next.spaced && next.kind != endToken || t.spaced && !next.broken && next.kind != endToken {
			return t.text
		}
	case t.is("%") || t.is("div") || t.is(`\/`) || t.is("<<") || t.is(">>"):
		return t.text
	}
	return ""
}

// integerOperation reads a productOperator and its right operand.
func (p *parser) integerOperation(operator string, left *Node) (*Node, error) {
	at := p.take().at
	if operator == "(mod" {
		p.next++
	}
	right, err := p.signed()
	if err != nil {
		return nil, err
	}
	switch operator {
	case "%":
		return NewCall("mod", at, left, right), nil
	case "(mod", "mod":
		if operator == "(mod" && (!p.accept(")") || left.Kind != Numeral && left.Kind != Negative) {
			return nil, Errorf(at, "a congruence does not fix the terms: write (...) mod m for the remainder")
		}
		if t := p.peek(); p.language != Magma && (t.is("*") || t.is("/") || p.startsFactor()) {
			return nil, Errorf(t.at, "unclear where the modulus ends: add brackets")
		}
		call := NewCall("mod", at, left, right)
		call.Bracket = InfixMod
		return call, nil
	case ".":
		return NewCall("dot", at, left, right), nil
	case `\/`:
		return NewCall("round", at, Quotient(left, right)), nil
	case "<<", ">>":
		if p.language != PARI && (p.peek().is("+") || p.peek().is("-") || p.peek().is("*") || p.peek().is("/") ||
			p.productOperator() != "" || p.inSum()) {
			return nil, Errorf(at, "systems differ on how far %s reaches: add brackets", operator)
		}
		power := New(Power, at, Integer(at, 2), right)
		if operator == "<<" {
			return New(Product, at, left, power), nil
		}
		if p.language == Python || p.language == Sage {
			return NewCall("floor", at, Quotient(left, power)), nil
		}
		return NewCall("truncate", at, Quotient(left, power)), nil
	case "//":
		if left.Kind == Numeral && right.Kind == Numeral && p.language != Python && p.language != Sage {
			return nil, Errorf(at, "// is a fraction in Julia and rounds down in Python: write / or floor(...)")
		}
	}
	return NewCall("floor", at, Quotient(left, right)), nil
}

// inSum reports whether a sign stands between the next token and the bracket or
// the statement that holds it.
func (p *parser) inSum() bool {
	for i, depth := p.next-1, 0; i >= 0 && depth >= 0; i-- {
		switch t := p.tokens[i]; {
		case isClosing(t):
			depth++
		case isOpening(t):
			depth--
		case depth == 0 && (t.is("+") || t.is("-")):
			return true
		case depth == 0 && (t.is("=") || t.is(",") || t.is(";") || t.is(":")):
			return false
		}
	}
	return false
}
