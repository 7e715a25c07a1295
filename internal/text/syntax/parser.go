package syntax

import (
	"github.com/pisot/pisot/internal/base/fault"
)

// MaxNesting bounds the depth of brackets, signs and exponents, and with it the
// depth of every walk over a tree.
const MaxNesting = 5000

type parser struct {
	lexer
	next      int
	nesting   int
	open      int             // brackets around the next token
	function  string          // see functionLetter
	functions map[string]bool // see functionLetters
	gaps      []int           // see checkRow
	spare     []Node
}

// Parse reads input[from:] as one or more statements.
func Parse(input string, from int) ([]Statement, error) {
	p := &parser{lexer: lexer{input: input, at: from}}
	return p.parse()
}

// ParseSequence is Parse for the text of a sequence, which may be a sentence
// from the OEIS or a program.
func ParseSequence(input string, from int) ([]Statement, Language, error) {
	p := &parser{lexer: lexer{input: input, at: from, sequence: true}}
	p.input, p.language = Unsign(input, from)
	statements, err := p.parse()
	return statements, p.language, err
}

func (p *parser) parse() ([]Statement, error) {
	if err := p.tokenize(); err != nil {
		return nil, err
	}
	if p.function = functionLetter(p.tokens); p.sequence {
		p.functions = functionLetters(p.tokens)
	}
	statements, err := p.statements()
	switch t := p.peek(); {
	case err != nil:
		return nil, err
	case t.kind != endToken:
		return nil, Errorf(t.at, "unexpected %s", t.describe())
	case len(statements) == 0:
		return nil, Errorf(t.at, "expected a formula, found the end")
	}
	return statements, nil
}

func (p *parser) peek() token { return p.tokens[p.next] }

// ahead returns the token that stands so many after the next.
func (p *parser) ahead(count int) token { return p.tokens[min(p.next+count, len(p.tokens)-1)] }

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

func (p *parser) acceptWord(word string) bool {
	if t := p.peek(); t.kind != nameToken || canonicalName(t.text) != word {
		return false
	}
	p.next++
	return true
}

func (p *parser) expectWord(word string) error {
	if p.acceptWord(word) {
		return nil
	}
	return Errorf(p.peek().at, "expected %q, found %s", word, p.peek().describe())
}

// node returns a new node. They are allocated in blocks, as a long rule has millions.
func (p *parser) node(kind Kind, at int) *Node {
	if len(p.spare) == 0 {
		p.spare = make([]Node, min(len(p.tokens)-p.next, 512))
	}
	node := &p.spare[0]
	p.spare = p.spare[1:]
	node.Kind, node.At = kind, at
	return node
}

func (p *parser) nested(parse func() (*Node, error)) (*Node, error) {
	if p.nesting++; p.nesting > MaxNesting {
		return nil, errNesting(p.peek().at)
	}
	node, err := parse()
	p.nesting--
	return node, err
}

func errNesting(at int) error {
	return &Error{at, fault.Limit("nested deeper than the limit of %d", MaxNesting)}
}

func (p *parser) sum() (*Node, error) {
	from := p.next
	first, err := p.product()
	if err != nil {
		return nil, err
	}
	terms := []*Node{first}
	for t := p.peek(); t.is("+") || t.is("-"); t = p.peek() {
		if err := p.checkSign(from); err != nil {
			return nil, err
		}
		p.next++
		last, err := p.product()
		if err != nil {
			return nil, err
		}
		if last.Bracket == InfixMod && p.language != Magma {
			return nil, Errorf(last.At, "unclear whether mod takes the whole sum or its last term: add brackets")
		}
		if t.is("-") {
			last = New(Negative, last.At, last)
		}
		terms = append(terms, last)
	}
	if p.open == 0 && !p.sequence {
		err = p.checkRow(from, terms)
	}
	if len(terms) == 1 {
		return first, err
	}
	return New(Sum, p.tokens[from].at, terms...), err
}

func (p *parser) product() (*Node, error) {
	from := p.next
	first, err := p.signed()
	factors := []*Node{first}
	for links := 0; err == nil; {
		t, previous := p.peek(), factors[len(factors)-1]
		if operator := p.productOperator(); operator != "" {
			if links++; links > MaxNesting {
				return nil, errNesting(t.at)
			}
			first, err = p.integerOperation(operator, joined(factors))
			factors = []*Node{first}
			continue
		}
		divides := p.accept("/") || !p.sequence && p.accept("//") // Julia's exact quotient
		explicit := divides || p.accept("*")
		if !explicit && !p.startsFactor() {
			return joined(factors), nil
		}
		if !explicit {
			if err := p.checkJuxtaposition(from); err != nil {
				return nil, err
			}
		}
		var factor *Node
		if factor, err = p.signed(); err != nil {
			break
		}
		if divides {
			factor = New(Divisor, t.at, factor)
		}
		factor.Clings = factor.Clings || !explicit && !t.spaced && previous.Kind == Divisor
		factors = append(factors, factor)
	}
	return nil, err
}

func joined(factors []*Node) *Node {
	if len(factors) == 1 {
		return factors[0]
	}
	return New(Product, factors[0].At, append([]*Node(nil), factors...)...)
}

func (p *parser) startsFactor() bool {
	switch t := p.peek(); {
	case t.broken && p.open == 0:
		return false
	case t.kind == nameToken:
		return len(t.text) == 1 || !p.atConnective() && (!p.sequence || !isInfix(canonicalName(t.text)))
	case t.kind != symbolToken:
		return t.kind == numeralToken
	default:
		return isOpening(t) && !p.atAside() || isRadical(t) || t.is(`\frac`) || t.is(`\binom`)
	}
}

// checkJuxtaposition refuses a missing "*" where something else may be meant.
// The product started at the token from.
func (p *parser) checkJuxtaposition(from int) error {
	t, before := p.peek(), p.tokens[p.next-1]
	afterCaret := p.next >= 2 && p.tokens[p.next-2].is("^")
	if t.broken && !p.sequence {
		return Errorf(t.at, "a line break with no operator")
	}
	if err := p.checkGap(from, "product"); err != nil {
		return err
	}
	startsPower := t.kind == numeralToken && p.ahead(1).is("^") && before.kind != numeralToken
	switch {
	case startsPower && (t.spaced || before.kind == symbolToken): // n 2^n
		return nil
	case t.kind == numeralToken && before.kind == nameToken && !t.spaced:
		return Errorf(t.at, "a number right after a letter: write %[1]s^%[2]s or %[2]s*%[1]s",
			Shorten(before.text), Shorten(t.text))
	case t.kind == numeralToken && t.spaced && p.open == 0:
		return Errorf(t.at, "an operator is missing before %s, unless this is %w", t.describe(), ErrCells)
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
	return p.ahead(1).kind == numeralToken ||
		p.ahead(2).kind == numeralToken && p.ahead(3).is("}") && p.ahead(5).kind == numeralToken && p.ahead(6).is("}")
}

func (p *parser) signed() (*Node, error) { return p.nested(p.power) }

func (p *parser) power() (*Node, error) {
	t := p.peek()
	if p.accept("+") {
		return p.signed()
	}
	if p.accept("-") {
		operand, err := p.signed()
		return New(Negative, t.at, operand), err
	}
	if p.accept("!") {
		operand, err := p.signed()
		return NewCall("not", t.at, operand), err
	}
	base, err := p.postfix()
	caret := p.peek()
	if err != nil || !p.accept("^") {
		return base, err
	}
	if p.language == Python && p.input[caret.at] == '^' {
		return nil, Errorf(caret.at, "^ is no power in Python: write **")
	}
	exponent, err := p.signed()
	return New(Power, caret.at, base, exponent), err
}
