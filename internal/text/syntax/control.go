package syntax

// This file has the loops, procedures and reductions of Maple, GAP and Magma.

// atLoop reports whether GAP's "for n in [3..9] do" or Maple's "for n from 3 to 9 do"
// is ahead, and not the "for n > 1" of a sentence.
func (p *parser) atLoop() bool {
	if keyword := p.ahead(2).text; !p.sequence || p.peek().text != "for" || keyword != "in" && keyword != "from" {
		return false
	}
	const longestHead = 40 // tokens
	for i := range longestHead {
		if p.ahead(i).text == "do" {
			return true
		}
	}
	return false
}

// loop reads such a loop as Maple's seq would have it: do(block, n = range).
func (p *parser) loop() (*Node, error) {
	at, t := p.take().at, p.take()
	variable := &Node{Kind: Name, At: t.at, Text: canonicalName(t.text), Typed: t.text}
	counted := p.take().text == "from"
	span, err := p.nested(p.span)
	if err == nil && counted && p.acceptWord("to") {
		span = &Node{Kind: Relation, At: span.At, Text: "..", Args: []*Node{span, nil}}
		span.Args[1], err = p.nested(p.sum)
	}
	if err == nil {
		err = p.expectWord("do")
	}
	body := NewCall("block", at)
	for p.skipStops(); err == nil && p.peek().text != "od" && p.peek().text != "end"; p.skipStops() {
		var command *Node
		command, err = p.nested(p.relation)
		body.Args = append(body.Args, command)
	}
	if err == nil {
		err = p.closing("od", "do")
	}
	return NewCall("do", at, body, &Node{Kind: Relation, At: at, Text: "=", Args: []*Node{variable, span}}), err
}

// procedure reads Maple's proc(n) ... end, whose body is one formula or a choice of them.
func (p *parser) procedure() (*Node, error) {
	at := p.take().at
	parameters, err := p.brackets(true)
	if err != nil {
		return nil, err
	}
	for p.skipStops(); p.acceptWord("option") || p.acceptWord("options"); p.skipStops() {
		for p.peek().kind == nameToken || p.peek().is(",") {
			p.next++
		}
	}
	body, err := p.nested(p.branch)
	if err == nil {
		err = p.closing("end", "proc")
	}
	return NewCall("function", at, parameters.alone(), body), err
}

// alone returns the only member of a list, or else the list.
func (n *Node) alone() *Node {
	if len(n.Args) == 1 {
		return n.Args[0]
	}
	return n
}

// branch reads a formula, or "if c then x elif d then y else z fi".
func (p *parser) branch() (*Node, error) {
	defer p.skipStops()
	at := p.peek().at
	if p.peek().text != "if" {
		p.acceptWord("return")
		return p.condition()
	}
	choice := NewCall("if", at)
	for p.next++; len(choice.Args) == 0 || p.acceptWord("elif"); {
		condition, err := p.nested(p.relation)
		if err == nil {
			err = p.expectWord("then")
		}
		if err != nil {
			return nil, err
		}
		value, err := p.nested(p.branch)
		if err != nil {
			return nil, err
		}
		choice.Args = append(choice.Args, condition, value)
	}
	if err := p.expectWord("else"); err != nil {
		return nil, err
	}
	otherwise, err := p.nested(p.branch)
	if choice.Args = append(choice.Args, otherwise); err == nil {
		err = p.closing("fi", "if")
	}
	return choice, err
}

// closing reads the short word that ends a construct, or "end" and its name.
func (p *parser) closing(short, name string) error {
	if p.acceptWord("end") {
		p.acceptWord(name)
		return nil
	}
	return p.expectWord(short)
}

func (p *parser) skipStops() {
	for p.peek().is(";") || p.peek().is(":") {
		p.next++
	}
}

// reduction reads Magma's &+[f: k in [a..b]] and &*[...], and a period as
// &cat[[1, 2]^^9] or &cat[[1, 2]: n in [0..9]].
func (p *parser) reduction() (*Node, error) {
	at, operator := p.take().at, p.take().text
	if operator != "cat" || !p.ahead(1).is("[") {
		terms, err := p.nested(p.atom)
		return NewCall(map[string]string{"+": "sum", "*": "product", "cat": "cat"}[operator], at, terms), err
	}
	p.next++
	period, err := p.brackets(true)
	switch {
	case err != nil:
		return nil, err
	case p.peek().is("^") && p.ahead(1).is("^") && p.ahead(2).kind == numeralToken:
		p.next += 3
	case p.peek().is(":") && p.ahead(2).text == "in":
		p.next += 3
		_, err = p.nested(p.atom)
	default:
		err = Errorf(p.peek().at, "expected a list that is repeated")
	}
	if err == nil && !p.accept("]") {
		err = Errorf(p.peek().at, `expected "]", found %s`, p.peek().describe())
	}
	return NewCall(Period, at, period.Args...), err
}

func (p *parser) atReduction() bool {
	next := p.ahead(1)
	return p.sequence && p.peek().is("&") && (next.is("+") || next.is("*") || next.text == "cat") && p.ahead(2).is("[")
}
