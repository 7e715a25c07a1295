package syntax

// closingOf returns the bracket that closes t, or nothing if t opens none.
func closingOf(t token) string {
	if t.kind != symbolToken {
		return ""
	}
	switch t.text {
	case "(":
		return ")"
	case "[":
		return "]"
	case "{":
		return "}"
	case "⌊":
		return "⌋"
	case "⌈":
		return "⌉"
	}
	return ""
}

func isOpening(t token) bool { return closingOf(t) != "" }

func isClosing(t token) bool {
	return t.is(")") || t.is("]") || t.is("}") || t.is("⌋") || t.is("⌉")
}

// bracketed reads a bracket that follows no name: a group, a list or a matrix.
func (p *parser) bracketed() (*Node, error) {
	opening := p.peek()
	list, err := p.brackets(false)
	switch {
	case err != nil:
		return nil, err
	case opening.is("⌊"):
		return NewCall("floor", list.At, list.Args...), nil
	case opening.is("⌈"):
		return NewCall("ceil", list.At, list.Args...), nil
	case list.Kind != List:
		return list, nil
	case len(list.Args) == 1 && (opening.is("(") || list.Args[0].Bracket == stacked):
		if list = list.Args[0]; list.Bracket == InfixMod {
			list.Bracket = '('
		}
		return list, nil
	case !opening.is("[") || !p.peek().is("[") || p.sequence && !p.peek().spaced:
		return list, nil
	}
	rows := &Node{Kind: List, At: list.At, Bracket: stacked, Args: []*Node{list}}
	for p.peek().is("[") {
		if list, err = p.brackets(false); err != nil {
			return nil, err
		}
		rows.Args = append(rows.Args, list)
	}
	return rows, nil
}

// stacked is the Bracket of a matrix whose rows have no bracket around them all,
// as Sage prints it and LaTeX writes it.
const stacked = 'r'

// brackets reads a list. A semicolon parts the rows of a matrix in square
// brackets that follow no name, and elsewhere the commands of a block.
func (p *parser) brackets(afterName bool) (*Node, error) {
	opening := p.take()
	closing, square := closingOf(opening), opening.is("[") && !afterName
	list := p.node(List, opening.at)
	list.Bracket = opening.text[0]
	var rows []*Node
	p.open++
	defer func() { p.open-- }()
	for !p.accept(closing) {
		t := p.peek()
		switch {
		case t.kind == endToken:
			return nil, Errorf(opening.at, "this %q is never closed", opening.text)
		case len(list.Args) == 0:
		case square && p.accept(";"):
			rows, list.Args = append(rows, row(list.Args)), nil
			continue
		case t.is(`""`): // PARI joins a text to what stands before it
		case !p.accept(","):
			return nil, Errorf(t.at, "expected %q, found %s", closing, t.describe())
		case square && p.peek().is(closing):
			continue
		}
		if square && len(list.Args) == 0 {
			if list.Args = p.printedRow(); list.Args != nil {
				continue
			}
		}
		item, err := p.item(square)
		if err != nil {
			return nil, err
		}
		if item.Is(Call, "each") && square && p.accept(closing) {
			return item, nil
		}
		list.Args = append(list.Args, item)
	}
	if rows != nil && len(list.Args) > 0 {
		rows = append(rows, row(list.Args))
	}
	if rows != nil {
		list.Args = rows
	}
	return list, nil
}

func row(cells []*Node) *Node { return &Node{Kind: List, At: cells[0].At, Bracket: '[', Args: cells} }

// item reads one member of a list, which in a program may be key: value, a block,
// or the f(n) for n in range of Python, which Magma writes f(n): n in range.
func (p *parser) item(inMatrix bool) (*Node, error) {
	item, err := p.command()
	if err != nil || !p.sequence {
		return item, err
	}
	var right *Node
	switch t, variable := p.peek(), p.ahead(1); {
	case (t.is(":") || t.text == "for") && variable.kind == nameToken && p.ahead(2).text == "in":
		if t.text == "for" && p.language == Unnamed {
			p.language = Sage
		}
		p.next += 3
		right, err = p.relation()
		name := &Node{Kind: Name, At: variable.at, Text: canonicalName(variable.text), Typed: variable.text}
		return NewCall("each", item.At, item, name, right), err
	case p.accept(":"):
		right, err = p.relation()
		return &Node{Kind: Relation, At: t.at, Text: "=", Args: []*Node{item, right}}, err
	case t.is(";") && !inMatrix:
		item = NewCall("block", item.At, item)
		for err == nil && p.accept(";") && !isClosing(p.peek()) {
			right, err = p.relation()
			item.Args = append(item.Args, right)
		}
	}
	return item, err
}

// command is relation, but reads the "n--;" that opens a block of PARI as n = n − 1.
func (p *parser) command() (*Node, error) {
	t, sign := p.peek(), p.ahead(1)
	if !p.sequence || t.kind != nameToken || !sign.is("-") && !sign.is("+") || !p.ahead(2).is(sign.text) || !p.ahead(3).is(";") {
		return p.relation()
	}
	p.next += 3
	name, step := &Node{Kind: Name, At: t.at, Text: canonicalName(t.text), Typed: t.text}, 1
	if sign.is("-") {
		step = -1
	}
	return &Node{Kind: Relation, At: sign.at, Text: "=", Args: []*Node{name, New(Sum, t.at, name, Integer(sign.at, step))}}, nil
}

// printedRow reads numbers that only blanks part, as in [1 -2 1/2], or returns nil.
func (p *parser) printedRow() (cells []*Node) {
	i := 0
	for !p.ahead(i).is("]") && !p.ahead(i).is(";") {
		first := p.ahead(i)
		if first.is("-") || first.is("+") {
			i++
		}
		digits := p.ahead(i)
		if digits.kind != numeralToken || digits.spaced && digits.at != first.at || len(cells) > 0 && !first.spaced {
			return nil
		}
		cell := &Node{Kind: Numeral, At: digits.at, Text: digits.text}
		if below := p.ahead(i + 2); (p.ahead(i+1).is("/") || p.ahead(i+1).is("//")) && below.kind == numeralToken {
			cell = Quotient(cell, &Node{Kind: Numeral, At: below.at, Text: below.text})
			i += 2
		}
		if first.is("-") {
			cell = New(Negative, first.at, cell)
		}
		cells = append(cells, cell)
		i++
	}
	p.next += i
	return cells
}

// latexMatrix reads from \begin to \end.
func (p *parser) latexMatrix() (*Node, error) {
	rows := &Node{Kind: List, At: p.take().at, Bracket: stacked}
	p.open++
	p.inMatrix = true
	for cells := []*Node(nil); !p.accept(`\end`); {
		cell, err := p.nested(p.sum)
		if err != nil {
			return nil, err
		}
		switch cells = append(cells, cell); {
		case p.accept(";") || p.peek().is(`\end`):
			rows.Args, cells = append(rows.Args, row(cells)), nil
		case !p.accept("&") || p.peek().is(`\end`):
			return nil, Errorf(p.peek().at, `expected an entry, & or \\ in the matrix, found %s`, p.peek().describe())
		}
	}
	p.open--
	p.inMatrix = false
	return rows, nil
}
