package syntax

func isOpening(t token) bool { return t.is("(") || t.is("[") || t.is("{") }

func isRadical(t token) bool { return t.is(`\sqrt`) || t.is("√") || t.is("∛") || t.is("∜") }

func (p *parser) atom() (*Node, error) {
	switch t := p.peek(); {
	case t.kind == numeralToken:
		return &Node{Kind: Numeral, At: t.at, Text: p.take().text}, nil
	case t.kind == nameToken:
		return p.named()
	case isRadical(t):
		return p.radical()
	case t.is(`\frac`):
		return p.fraction()
	case t.is(".."):
		return nil, errLeftOut(t.at)
	case !isOpening(t):
		return nil, Errorf(t.at, "expected a number, a name or a bracket, found %s", t.describe())
	}
	list, err := p.brackets()
	if err == nil && list.Bracket == '(' && len(list.Args) == 1 {
		return list.Args[0], nil
	}
	return list, err
}

func (p *parser) brackets() (*Node, error) {
	opening := p.take()
	closing := map[string]string{"(": ")", "[": "]", "{": "}"}[opening.text]
	list := &Node{Kind: List, At: opening.at, Bracket: opening.text[0]}
	for !p.accept(closing) {
		if t := p.peek(); t.kind == endToken {
			return nil, Errorf(opening.at, "this %q is never closed", opening.text)
		} else if len(list.Args) > 0 && !p.accept(",") {
			return nil, Errorf(t.at, "expected %q, found %s", closing, t.describe())
		}
		item, err := p.relation()
		if err != nil {
			return nil, err
		}
		p.accept("&") // closes a function in Mathematica
		list.Args = append(list.Args, item)
	}
	return list, nil
}

// functionLetter returns the letter that a statement applies as a function, as
// in f(x) = ..., a(0) = 1 and Q(...). Any other letter before a round bracket is
// a factor, as in x(x+1) = 1.
func functionLetter(tokens []token) string {
	depth, letter := 0, ""
	for i, t := range tokens {
		switch {
		case isOpening(t):
			depth++
		case t.is(")") || t.is("]") || t.is("}"):
			depth--
			if next := tokens[i+1]; depth == 0 && letter != "" && (next.is("=") || next.kind == endToken) {
				return letter
			}
		case depth > 0 && t.text != letter:
		case depth == 0 && t.kind == nameToken && tokens[i+1].is("(") && startsStatement(tokens, i):
			letter = t.text
		default:
			letter = ""
		}
	}
	return ""
}

func startsStatement(tokens []token, i int) bool {
	return i == 0 || tokens[i-1].is(",") || tokens[i-1].is(";") || isConnective(canonicalName(tokens[i-1].text))
}

// named reads a name and its arguments.
func (p *parser) named() (*Node, error) {
	t := p.take()
	node := &Node{Kind: Name, At: t.at, Text: canonicalName(t.text), Typed: t.text}
	ahead := p.peek()
	var argument *Node
	var err error
	switch {
	case isConstant(node.Text), ahead.is("(") && IsVariable(node.Text) && node.Text != canonicalName(p.function):
		return node, nil
	case p.accept("_"):
		argument, err = p.nested(p.atom)
		node.Bracket = '_'
	case ahead.is("(") || ahead.is("[") || ahead.is("{") && takesBareArgument(node.Text):
		if argument, err = p.brackets(); err != nil {
			return nil, err
		}
		node.Kind, node.Bracket, node.Args = Call, argument.Bracket, argument.Args
		return node, nil
	case takesBareArgument(node.Text) && p.startsFactor():
		argument, err = p.bareArgument(node.Text)
	default:
		return node, nil
	}
	node.Kind, node.Args = Call, []*Node{argument}
	return node, err
}

// bareArgument reads the 2pi/7 of cos 2pi/7, but only the 5 of sqrt 5/2.
func (p *parser) bareArgument(function string) (*Node, error) {
	if function == "sqrt" || p.peek().is(`\frac`) {
		return p.nested(p.atom)
	}
	argument, err := p.nested(p.product)
	if err != nil || argument.Kind != Product {
		return argument, err
	}
	for i, factor := range argument.Args[1:] {
		if argument.Args[i].Kind == Divisor {
			return nil, Errorf(factor.At, "unclear where the argument of %s ends: add brackets", function)
		}
	}
	return argument, nil
}

// radical reads √2, ∛2, \sqrt{2} and \sqrt[3]{2} as surd(radicand, index).
func (p *parser) radical() (*Node, error) {
	t := p.take()
	index := &Node{Kind: Numeral, At: t.at, Text: "2"}
	switch {
	case t.is("∛"):
		index.Text = "3"
	case t.is("∜"):
		index.Text = "4"
	case t.is(`\sqrt`) && p.peek().is("["):
		list, err := p.brackets()
		if err != nil {
			return nil, err
		}
		if len(list.Args) != 1 {
			return nil, Errorf(list.At, "a radical has one index")
		}
		index = list.Args[0]
	}
	radicand, err := p.nested(p.atom)
	return &Node{Kind: Call, At: t.at, Text: "surd", Typed: t.text, Args: []*Node{radicand, index}}, err
}

func (p *parser) fraction() (*Node, error) {
	t := p.take()
	above, err := p.latexArgument()
	if err != nil {
		return nil, err
	}
	below, err := p.latexArgument()
	if err != nil {
		return nil, err
	}
	return wrap(Product, t.at, above, wrap(Divisor, below.At, below)), nil
}

// latexArgument reads a group, or one digit as in \frac12.
func (p *parser) latexArgument() (*Node, error) {
	t := &p.tokens[p.next]
	if t.kind != numeralToken || !isDigit(t.text, 0) || !isDigit(t.text, 1) {
		return p.nested(p.atom)
	}
	digit := &Node{Kind: Numeral, At: t.at, Text: t.text[:1]}
	t.at, t.text = t.at+1, t.text[1:]
	return digit, nil
}
