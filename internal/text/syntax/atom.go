package syntax

func isRadical(t token) bool { return t.is(`\sqrt`) || t.is("√") || t.is("∛") || t.is("∜") }

func (p *parser) atom() (*Node, error) {
	switch t := p.peek(); {
	case t.kind == numeralToken:
		node := p.node(Numeral, t.at)
		node.Text = p.take().text
		return node, nil
	case p.sequence && t.text == "proc" && p.ahead(1).is("("):
		return p.procedure()
	case t.kind == nameToken:
		return p.named()
	case p.atReduction():
		return p.reduction()
	case isOpening(t):
		return p.bracketed()
	case isRadical(t):
		return p.radical()
	case t.is(`\frac`) || t.is(`\binom`):
		return p.fraction()
	case t.is(`\begin`):
		return p.latexMatrix()
	case t.is(`""`):
		return NewCall("string", p.take().at), nil
	case (t.is("..") || t.is("...")) && p.sequence:
		return New(Dots, p.take().at), nil
	case t.is("..") || t.is("..."):
		return nil, ErrLeftOut(t.at)
	default:
		return nil, Errorf(t.at, "expected a number, a name or a bracket, found %s", t.describe())
	}
}

// postfix reads an atom with what is attached to its end: the [1, 2] or [[1, 2]]
// that picks an entry, PARI's ~, a method of Python, or Mathematica's f@x and f/@list.
func (p *parser) postfix() (*Node, error) {
	node, err := p.atom()
	for links := 0; err == nil && p.peek().kind == symbolToken; links++ {
		switch t := p.peek(); {
		case links > MaxNesting:
			return nil, errNesting(t.at)
		case p.accept("~"):
			node = NewCall("transpose", t.at, node)
		case !p.sequence:
			return node, nil
		case t.is("[") && !t.spaced && node.Kind != Numeral:
			node, err = p.index(node)
		case p.accept("!"):
			node = NewCall("factorial", t.at, node)
		case t.is(".") && p.ahead(1).kind == nameToken && !p.ahead(1).spaced && p.ahead(2).is("("):
			p.next++
			method, failure := p.named()
			if failure != nil {
				return nil, failure
			}
			method.Args = append([]*Node{node}, method.Args...)
			node = method
		case t.is("@") || t.is("/@"):
			p.next++
			argument, failure := p.nested(p.postfix)
			node, err = applied(t, node, argument), failure
		default:
			return node, nil
		}
	}
	return node, err
}

// applied returns the node of f@x, x//f or f/@x.
func applied(operator token, function, argument *Node) *Node {
	switch {
	case operator.is("/@"):
		return NewCall("map", operator.at, function, argument)
	case function.Kind != Name:
		return NewCall("apply", operator.at, function, argument)
	}
	return &Node{Kind: Call, Bracket: '[', At: function.At, Text: function.Text, Typed: function.Typed, Args: []*Node{argument}}
}

func (p *parser) index(indexed *Node) (*Node, error) {
	list, err := p.brackets(true)
	if err != nil {
		return nil, err
	}
	if len(list.Args) == 1 && list.Args[0].Kind == List && list.Args[0].Bracket == '[' {
		list = list.Args[0]
	}
	return NewCall("index", list.At, append([]*Node{indexed}, list.Args...)...), nil
}

// named reads a name and its arguments.
func (p *parser) named() (*Node, error) {
	t := p.take()
	node := p.node(Name, t.at)
	node.Text, node.Typed = canonicalName(t.text), t.text
	ahead := p.peek()
	var argument *Node
	var err error
	switch {
	case ahead.kind == verbatimToken:
		return &Node{Kind: Verbatim, At: ahead.at, Text: p.take().text, Typed: node.Text}, nil
	case ahead.broken && p.open == 0, isConstant(node.Text), ahead.is("(") && IsVariable(node.Text) && !p.isFunction(node):
		return node, nil
	case ahead.is("[") && p.ahead(1).is("[") && p.sequence:
		return node, nil
	case p.accept("_"):
		return p.subscripted(node)
	case ahead.is("{") && p.sequence && isSummation(node.Text):
		return p.subscripted(node)
	case ahead.is("(") || ahead.is("[") || ahead.is("{") && takesBareArgument(node.Text):
		if argument, err = p.brackets(true); err != nil {
			return nil, err
		}
		argument.Kind, argument.At, argument.Text, argument.Typed = Call, node.At, node.Text, node.Typed
		return argument, nil
	case takesBareArgument(node.Text) && p.startsFactor():
		argument, err = p.bareArgument(node.Text)
	default:
		return node, nil
	}
	node.Kind, node.Args = Call, []*Node{argument}
	return node, err
}

// subscripted reads what follows the underscore of a_n, of Sum_{k=0..n} f(k), or
// of a pattern of Mathematica: n_, n_Integer, n_?EvenQ.
func (p *parser) subscripted(node *Node) (*Node, error) {
	switch t := p.peek(); {
	case t.is("]") || t.is("}") || t.is(",") || t.is("/;"):
		return node, nil
	case t.kind == nameToken && t.text == "Integer":
		p.next++
		return node, nil
	case p.accept("?"):
		test, err := p.nested(p.atom)
		if err != nil {
			return nil, err
		}
		return NewCall("provided", t.at, node, applied(t, test, node)), nil
	}
	subscript, err := p.nested(p.atom)
	if err != nil {
		return nil, err
	}
	node.Kind, node.Bracket, node.Args = Call, '_', []*Node{subscript}
	if !isSummation(node.Text) {
		return node, nil
	}
	if subscript.Kind == List && len(subscript.Args) == 2 { // sum{k=0..n, f(k)}
		node.Args = subscript.Args
		return node, nil
	}
	limits := Ungroup(subscript)
	if caret := p.peek(); limits.Is(Relation, "=") && p.accept("^") {
		last, err := p.nested(p.atom)
		if err != nil {
			return nil, err
		}
		limits.Args[1] = &Node{Kind: Relation, At: caret.at, Text: "..", Args: []*Node{limits.Args[1], Ungroup(last)}}
	}
	body, err := p.nested(p.product)
	node.Args = []*Node{body, limits}
	return node, err
}

func isSummation(name string) bool { return name == "sum" || name == "product" || name == "prod" }

// Ungroup drops LaTeX's braces around one item.
func Ungroup(node *Node) *Node {
	for node.Kind == List && node.Bracket == '{' && len(node.Args) == 1 {
		node = node.Args[0]
	}
	return node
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
		list, err := p.brackets(true)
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
	if t.is(`\binom`) {
		return NewCall("binomial", t.at, above, below), nil
	}
	return New(Product, t.at, above, New(Divisor, below.At, below)), nil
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
