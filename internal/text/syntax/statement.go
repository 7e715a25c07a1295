package syntax

import "strings"

// statements reads up to the end, or to a bracket that it did not open.
func (p *parser) statements() ([]Statement, error) {
	var statements []Statement
	for {
		from := p.next
		s := p.separator()
		t := p.peek()
		if s.Word == "otherwise" || s.Word == "else" {
			s.Node = &Node{Kind: Name, At: p.tokens[p.next-1].at, Text: "otherwise", Typed: s.Word}
			statements = append(statements, s)
			s = p.separator()
			t = p.peek()
		}
		switch {
		case (t.kind == endToken || isClosing(t)) && (s.Word == "" || s.Word == "thereafter"):
			return statements, nil
		case p.atAside():
			aside, err := p.aside()
			if err != nil {
				return nil, err
			}
			statements = append(statements, aside...)
			continue
		case len(statements) > 0 && p.next == from && !t.broken:
			return statements, nil
		}
		var err error
		if s.Node, err = p.statement(); err != nil {
			return nil, err
		}
		statements = append(statements, s)
	}
}

// separator reads the punctuation and the words between two statements.
func (p *parser) separator() (s Statement) {
	strengthen := func(stop byte) {
		const weakestFirst = "\x00,\n;"
		if strings.IndexByte(weakestFirst, stop) > strings.IndexByte(weakestFirst, s.Stop) {
			s.Stop = stop
		}
	}
	for s.Word != "otherwise" && s.Word != "else" {
		t := p.peek()
		if t.broken {
			strengthen('\n')
		}
		switch {
		case t.is(",") && p.next > 0 && !p.tokens[p.next-1].is(","):
			strengthen(',')
		case t.is(";") || t.is(".") || t.is(":") && s.Word == "":
			strengthen(';')
		case t.kind == labelToken:
			s.Word = t.text
		case p.atConnective() && !p.atLoop():
			if word := canonicalName(t.text); word != "and" || s.Word == "" {
				s.Word = word
			}
		default:
			return s
		}
		p.next++
	}
	return s
}

// atConnective tells the words of "with a(0) = 1" and "if n is odd" from the
// functions With[...], if(c, a, b) and for(n = 0, 9, ...).
func (p *parser) atConnective() bool {
	t, next := p.peek(), p.ahead(1)
	return t.kind == nameToken && isConnective(canonicalName(t.text)) &&
		!(p.sequence && (next.is("[") || next.is("(") && (!next.spaced || p.bracketHolds(1, func(t token) bool { return t.is(",") }))))
}

// bracketHolds reports whether the bracket that opens so many tokens ahead has
// such a token at its own depth.
func (p *parser) bracketHolds(ahead int, such func(token) bool) bool {
	depth := 0
	for _, t := range p.tokens[p.next+ahead:] {
		switch {
		case isOpening(t):
			depth++
		case isClosing(t):
			if depth--; depth == 0 {
				return false
			}
		case depth == 1 && such(t):
			return true
		}
	}
	return false
}

// atAside reports whether statements in brackets follow: (with a(0) = 1), (n > 0).
func (p *parser) atAside() bool {
	if t := p.peek(); !p.sequence || p.open > 0 || !t.is("(") || !t.spaced || p.language != Unnamed {
		return false
	}
	return p.bracketHolds(0, func(t token) bool {
		return t.is("=") || t.kind == symbolToken && comparisonOf(t.text) != "" || t.text == "even" || t.text == "odd"
	})
}

func (p *parser) aside() ([]Statement, error) {
	opening := p.take()
	var statements []Statement
	_, err := p.nested(func() (_ *Node, err error) {
		statements, err = p.statements()
		return nil, err
	})
	if err == nil && !p.accept(")") {
		err = Errorf(opening.at, `this "(" is never closed`)
	}
	return statements, err
}

// statement reads a relation, or Python's def a(n): return f(n) as a(n) = f(n).
func (p *parser) statement() (*Node, error) {
	if p.atLoop() {
		return p.loop()
	}
	if !p.sequence || !p.acceptWord("def") {
		return p.relation()
	}
	if p.language == Unnamed {
		p.language = Sage
	}
	head, err := p.atom()
	if err != nil {
		return nil, err
	}
	at := p.peek().at
	if !p.accept(":") || !p.acceptWord("return") {
		return nil, Errorf(at, "only a function that returns one formula can be read")
	}
	body, err := p.returned()
	return &Node{Kind: Relation, At: at, Text: "=", Args: []*Node{head, body}}, err
}

// returned reads a formula, or Python's "x if c else y".
func (p *parser) returned() (*Node, error) {
	value, err := p.relation()
	t := p.peek()
	if err != nil || t.broken || !p.acceptWord("if") {
		return value, err
	}
	condition, err := p.condition()
	if err == nil {
		err = p.expectWord("else")
	}
	if err != nil {
		return nil, err
	}
	otherwise, err := p.nested(p.returned)
	return NewCall("if", t.at, condition, value, otherwise), err
}

// isFunction reports whether a letter before a round bracket is applied to it.
// Otherwise it is a factor, as in x(x+1) = 1.
func (p *parser) isFunction(letter *Node) bool {
	return letter.Text == p.function || p.functions[letter.Typed]
}

// functionLetter returns the letter that a statement applies as a function, as
// in f(x) = ..., a(0) = 1 and Q(...).
func functionLetter(tokens []token) string {
	depth, letter := 0, ""
	for i, t := range tokens {
		switch {
		case isOpening(t):
			depth++
		case isClosing(t):
			depth--
			if next := tokens[i+1]; depth == 0 && letter != "" && (next.is("=") || next.is("==") || next.kind == endToken) {
				return canonicalName(letter)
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
	if i == 0 {
		return true
	}
	before := tokens[i-1]
	return before.is(",") || before.is(";") || before.kind == labelToken || isConnective(canonicalName(before.text))
}

// functionLetters returns the letters of a sequence that are never operands:
// wherever they stand, a bracket or a definition follows. The usual variables
// are not among them.
func functionLetters(tokens []token) map[string]bool {
	letters := map[string]bool{"n": false, "x": false, "i": false, "#": false}
	for i, t := range tokens {
		if t.kind != nameToken || !IsVariable(t.text) {
			continue
		}
		next := tokens[i+1]
		defined := next.is("=") && (tokens[min(i+3, len(tokens)-1)].is("->") || strings.HasSuffix(tokens[min(i+2, len(tokens)-1)].text, "proc"))
		defined = defined || next.is("=") && strings.EqualFold(tokens[min(i+2, len(tokens)-1)].text, "fibonacci") && !isOpening(tokens[min(i+3, len(tokens)-1)])
		if always, met := letters[t.text]; always || !met {
			letters[t.text] = isOpening(next) || next.is("_") || defined
		}
	}
	return letters
}
