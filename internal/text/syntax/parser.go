package syntax

import (
	"github.com/pisot/pisot/internal/base/fault"
)

// MaxNesting bounds the depth of brackets, signs and exponents, and with it the
// depth of every walk over a tree.
const MaxNesting = 5000

type parser struct {
	tokens   []token
	next     int
	depth    int
	function string // see functionLetter
}

// Parse reads input[from:] as one or more statements.
func Parse(input string, from int) ([]*Node, error) {
	tokens, err := tokenize(input, from)
	if err != nil {
		return nil, err
	}
	p := &parser{tokens: tokens, function: functionLetter(tokens)}
	var statements []*Node
	for {
		statement, err := p.relation()
		if err != nil {
			return nil, err
		}
		statements = append(statements, statement)
		if p.peek().kind == endToken {
			return statements, nil
		}
		if !p.separator() {
			return nil, Errorf(p.peek().at, "unexpected %s", p.peek().describe())
		}
	}
}

func (p *parser) peek() token { return p.tokens[p.next] }

func (p *parser) take() token {
	t := p.peek()
	if t.kind != endToken {
		p.next++
	}
	return t
}

func (p *parser) accept(symbol string) bool {
	if !p.peek().is(symbol) {
		return false
	}
	p.next++
	return true
}

func (p *parser) atConnective() bool {
	return p.peek().kind == nameToken && isConnective(canonicalName(p.peek().text))
}

func (p *parser) separator() bool {
	found := p.accept(",") || p.accept(";")
	if p.atConnective() {
		p.next++
		return true
	}
	return found
}

func (p *parser) relation() (*Node, error) {
	first, err := p.sum()
	if err != nil {
		return nil, err
	}
	t := p.peek()
	if !t.is("=") && !t.is(">") && !t.is(">=") && !t.is("..") {
		return first, nil
	}
	node := &Node{Kind: Relation, At: t.at, Text: t.text, Args: []*Node{first}}
	for p.accept(t.text) {
		if t.text == ".." && !p.startsFactor() && !p.peek().is("-") {
			return nil, errLeftOut(t.at)
		}
		side, err := p.sum()
		if err != nil {
			return nil, err
		}
		node.Args = append(node.Args, side)
	}
	return node, nil
}

func (p *parser) sum() (*Node, error) {
	node := &Node{Kind: Sum, At: p.peek().at}
	for negative := false; ; {
		term, err := p.product()
		if err != nil {
			return nil, err
		}
		if negative {
			term = wrap(Negative, term.At, term)
		}
		node.Args = append(node.Args, term)
		if negative = p.accept("-"); !negative && !p.accept("+") {
			return simplify(node), nil
		}
	}
}

func (p *parser) product() (*Node, error) {
	first, err := p.signed()
	if err != nil {
		return nil, err
	}
	node := wrap(Product, first.At, first)
	for {
		t, previous := p.peek(), node.Args[len(node.Args)-1]
		explicit := p.accept("*") || p.accept("/")
		if !explicit && !p.startsFactor() {
			return simplify(node), nil
		}
		if !explicit {
			if err := p.checkJuxtaposition(); err != nil {
				return nil, err
			}
		}
		factor, err := p.signed()
		if err != nil {
			return nil, err
		}
		if t.is("/") {
			factor = wrap(Divisor, t.at, factor)
		}
		factor.Clings = factor.Clings || !explicit && !t.spaced && previous.Kind == Divisor
		node.Args = append(node.Args, factor)
	}
}

func (p *parser) startsFactor() bool {
	t := p.peek()
	switch t.kind {
	case numeralToken:
		return true
	case nameToken:
		return !p.atConnective()
	}
	return isOpening(t) || isRadical(t) || t.is(`\frac`)
}

// checkJuxtaposition refuses a missing "*" where something else may be meant.
func (p *parser) checkJuxtaposition() error {
	t, before := p.peek(), p.tokens[p.next-1]
	afterCaret := p.next >= 2 && p.tokens[p.next-2].is("^")
	if t.broken {
		return Errorf(t.at, "a line break with no operator: give one input at a time, or use --file")
	}
	startsPower := t.kind == numeralToken && p.tokens[p.next+1].is("^") && before.kind != numeralToken
	switch {
	case startsPower && (t.spaced || before.kind == symbolToken): // n 2^n
		return nil
	case t.kind == numeralToken && before.kind == nameToken && !t.spaced:
		return Errorf(t.at, "a number right after a letter: write %[1]s^%[2]s or %[2]s*%[1]s",
			Shorten(before.text), Shorten(t.text))
	case t.kind == numeralToken:
		return Errorf(t.at, "an operator is missing before %s", t.describe())
	case t.kind == nameToken && afterCaret && before.kind == numeralToken && !t.spaced:
		return Errorf(t.at, "unclear whether %s belongs to the exponent: add brackets or *", t.describe())
	case t.is(`\frac`) && before.kind == numeralToken && !afterCaret && p.atNumericFraction():
		return Errorf(t.at, "unclear whether this is a mixed number or a product: add + or *")
	}
	return nil
}

// atNumericFraction reports whether the \frac ahead has numerals for both parts.
func (p *parser) atNumericFraction() bool {
	ahead := p.tokens[p.next+1:]
	if ahead[0].kind == numeralToken {
		return true
	}
	return len(ahead) > 6 && ahead[1].kind == numeralToken && ahead[2].is("}") &&
		ahead[4].kind == numeralToken && ahead[5].is("}")
}

func (p *parser) signed() (*Node, error) {
	return p.nested(func() (*Node, error) {
		t := p.peek()
		if p.accept("+") {
			return p.signed()
		}
		if p.accept("-") {
			operand, err := p.signed()
			return wrap(Negative, t.at, operand), err
		}
		base, err := p.atom()
		caret := p.peek()
		if err != nil || !p.accept("^") {
			return base, err
		}
		exponent, err := p.signed()
		return wrap(Power, caret.at, base, exponent), err
	})
}

func (p *parser) nested(parse func() (*Node, error)) (*Node, error) {
	if p.depth++; p.depth > MaxNesting {
		return nil, &Error{p.peek().at, fault.Limit("nested deeper than the limit of %d", MaxNesting)}
	}
	node, err := parse()
	p.depth--
	return node, err
}

func wrap(kind Kind, at int, args ...*Node) *Node { return &Node{Kind: kind, At: at, Args: args} }

func simplify(node *Node) *Node {
	if len(node.Args) == 1 {
		return node.Args[0]
	}
	return node
}
