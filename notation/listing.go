package notation

import (
	"cmp"
	"math/big"
	"slices"

	"github.com/pisot/pisot/internal/base/fault"
	"github.com/pisot/pisot/internal/text/syntax"
	"github.com/pisot/pisot/recurrence"
)

// A listing is a sequence as a formula in n from a first index on. How many terms a
// program would print does not matter.
type listing struct {
	term  *syntax.Node // expanded
	first int
	zeros int // so many first terms are zero, and the program does not print them
	// numbered is set where the text says which index each term has. A list does
	// not, so an offset renumbers it.
	numbered bool
	// lowest is, for a generating function, the power of its first term that is not zero.
	lowest *int
}

// printedFrom returns the index of the first term that is printed.
func (l listing) printedFrom() int { return l.first + l.zeros }

// moved renumbers l so that the first term it prints has this index.
func (p *program) moved(l listing, first int) listing {
	return listing{term: p.substitute(l.term, "n", shifted(index(l.term.At), l.printedFrom()-first)), first: first}
}

func (p *program) listOf(sequence *recurrence.Sequence, at int) listing {
	return listing{term: p.given(sequence).call(at, index(at)), first: int(sequence.Offset())}
}

// listers are the functions that stand for a whole sequence.
var listers = []string{
	syntax.OrdinarySeries, syntax.ExponentialSeries, syntax.Period, "gf", "egf", "powersum", "recurrence", "linearrecurrence",
	"table", "seq", "each", "makelist", "for", "forstep", "range", "map", "recurrencetable", "rsolve", "rectoproc", "nestlist",
	"coefficientlist", "vec", "coefficients", "series", "taylor", "polsym",
	"join", "concat", "cat", "concatenation", "rest", "drop", "take", "flatten", "accumulate", "differences", "padright", "print",
}

func (p *program) isListing(node *syntax.Node) bool {
	switch args := node.Args; {
	case node.Kind == syntax.Verbatim:
		return node.Typed == "guess"
	case node.Kind != syntax.Call || len(args) == 0:
		return false
	case node.Text == "index":
		iteration, _ := iteratedColumn(node)
		return iteration != nil
	case node.Text == "array":
		return node.Bracket == '['
	case node.Text == "list":
		return node.Bracket != '['
	case node.Text == "vector":
		return len(args) == 3
	case node.Text == "apply":
		_, isRange := rangeOf(args[len(args)-1])
		return isRange
	}
	return slices.Contains(listers, node.Text)
}

// listing reads anything that stands for a sequence.
func (p *program) listing(node *syntax.Node, scope *names) (l listing, err error) {
	if p.depth++; p.depth > 2*syntax.MaxNesting {
		return l, fault.Input("a name is defined by itself")
	}
	defer func() { p.depth-- }()
	signature, _ := namedSequence(ungroup(node).Text)
	switch node = ungroup(node); {
	case node.Kind == syntax.Name && scope.find(node.Typed) == nil && p.bindings[node.Typed] != nil:
		return p.listing(p.bindings[node.Typed], scope)
	case node.Kind == syntax.Name && p.functions[node.Typed] != nil:
		return p.listFunction(p.functions[node.Typed])
	case node.Kind == syntax.Name && signature != nil:
		node = syntax.NewCall(node.Text, node.At, index(node.At))
	case node.Kind == syntax.List && len(node.Args) == 1 && p.isListing(node.Args[0]): // Maple's [seq(...)]
		return p.listing(node.Args[0], scope)
	case (p.language == syntax.Python || p.language == syntax.Sage) && node.Kind == syntax.Sum && len(node.Args) == 2 &&
		node.Args[0].Kind == syntax.List && node.Args[1].Is(syntax.Call, "each"):
		return p.joined(node, scope)
	case node.Kind == syntax.List && len(node.Args) > 1:
		return l, place(node, errListOfTerms())
	case node.Kind == syntax.Product && len(node.Args) == 2 && p.isRing(node.Args[0]):
		return p.listing(node.Args[1], scope)
	case node.Is(syntax.Call, "with") || node.Is(syntax.Call, "module") || node.Is(syntax.Call, "block"):
		body, inner, err := p.block(node, scope)
		if err != nil {
			return l, err
		}
		return p.listing(body, inner)
	case p.isListing(node):
		l, err = p.list(node, scope)
		return l, place(node, err)
	}
	inner := scope.with("n", index(node.At))
	inner.lists = &alignment{listing: listing{numbered: true}}
	if bound := p.bindings["n"]; bound != nil || scope.find("n") != nil {
		inner.name = ""
	}
	term, err := p.expand(node, inner)
	l = inner.lists.listing
	l.term = term
	return l, err
}

// aligned returns the term of a list that is an operand, as in 2^Range[0, 9].
func (p *program) aligned(call *syntax.Node, scope *names) (*syntax.Node, error) {
	if scope == nil || scope.lists == nil {
		return nil, fault.Input("a number is expected here, not a sequence")
	}
	l, err := p.list(call, scope.outer)
	switch {
	case err != nil:
		return nil, err
	case !scope.lists.found:
		scope.lists.found, scope.lists.listing = true, listing{first: l.printedFrom(), numbered: l.numbered}
		if l.numbered {
			scope.lists.first = l.first
		}
	case !l.numbered:
		l = p.moved(l, scope.lists.first)
	}
	return l.term, nil
}

// listEntry returns the term that Vec(...)[n] picks.
func (p *program) listEntry(call *syntax.Node, scope *names) (*syntax.Node, error) {
	l, err := p.listing(call.Args[0], scope)
	if err != nil {
		return nil, err
	}
	position, err := p.expand(call.Args[1], scope)
	if err != nil {
		return nil, err
	}
	first := 1
	if p.language == syntax.Python || p.language == syntax.Sage {
		first = 0
	}
	return p.substitute(p.moved(l, first).term, "n", position), nil
}

// list reads a call for which isListing holds.
func (p *program) list(call *syntax.Node, scope *names) (l listing, err error) {
	if call.Kind == syntax.Verbatim {
		return p.guessed(call)
	}
	switch args := call.Args; call.Text {
	case syntax.OrdinarySeries, "gf", "series", "taylor":
		if call.Text == "gf" && len(args) > 1 {
			return l, fault.Input("expected gf(FUNCTION)")
		}
		if call.Text == "series" || call.Text == "taylor" {
			args = []*syntax.Node{call}
		}
		l, err = p.coefficients(args[0], scope)
		l.numbered, l.lowest, l.zeros = true, new(l.printedFrom()), 0
	case syntax.ExponentialSeries, "egf":
		l, err = p.exponentialSeries(args[0], scope)
		l.numbered, l.zeros = true, 0
	case "coefficientlist", "vec", "coefficients", "list":
		return p.listCoefficients(call, scope)
	case "powersum", "polsym":
		return p.powerSums(call)
	case "recurrence", "linearrecurrence":
		return p.signature(call, scope)
	case "recurrencetable", "rsolve", "rectoproc":
		return p.solution(call, scope)
	case "nestlist", "index":
		return p.iterated(call, scope)
	case syntax.Period:
		return p.periodic(args, 0, scope)
	case "padright":
		if len(args) != 3 || args[0].Kind != syntax.List || args[2].Kind != syntax.List {
			return l, fault.Input("expected PadRight[{}, count, {period}]")
		}
		if l, err = p.periodic(args[2].Args, 1, scope); err == nil && len(args[0].Args) > 0 {
			l.zeros = len(args[0].Args)
			return p.prepend(args[0].Args, l, scope)
		}
	case "join", "concat", "cat", "concatenation":
		return p.joined(call, scope)
	case "rest", "drop", "take", "flatten", "accumulate", "differences", "print":
		return p.transformed(call, scope)
	default:
		return p.table(call, scope)
	}
	return l, err
}

// listCoefficients reads the calls that list a series. PARI and Magma leave out the
// zeros at its start.
func (p *program) listCoefficients(call *syntax.Node, scope *names) (listing, error) {
	series := call.Args[0]
	switch isSeries := series.Is(syntax.Call, "series") || series.Is(syntax.Call, "taylor"); {
	case call.Text == "list" && len(call.Args) == 2:
		return p.table(call, scope)
	case p.isListing(series) && !isSeries:
		return p.listing(series, scope)
	case call.Text == "coefficients" && isSeries && !slices.ContainsFunc(call.Args[1:], func(option *syntax.Node) bool {
		return option.Is(syntax.Relation, "=") && option.Args[0].Is(syntax.Name, "sparse") && option.Args[1].Is(syntax.Name, "false")
	}):
		return listing{}, fault.Input("Sage leaves out the zeros here: add sparse=False")
	case call.Text == "vec" && !p.truncated && firstIn(call, firstOrderTerm) == nil && !series.Is(syntax.Call, "ser") && !isSeries:
		return listing{}, fault.Input("Vec lists a series only if it has a term such as O(x^40)")
	}
	l, err := p.coefficients(series, scope)
	if call.Text == "coefficientlist" || p.language == syntax.Sage || len(call.Args) > 1 && call.Text != "vec" || call.Text == "list" {
		l.zeros = 0
	}
	if len(call.Args) > 1 && call.Text == "vec" && call.Args[1].Kind == syntax.Negative { // padded on the left
		l.zeros = 0
	}
	return l, err
}

func firstOrderTerm(node *syntax.Node) *syntax.Node {
	if isOrderTerm(node) {
		return node
	}
	return firstIn(node, firstOrderTerm)
}

// table reads a loop over the index, or a function that is mapped over a list.
func (p *program) table(call *syntax.Node, scope *names) (listing, error) {
	args, slot := call.Args, dummy(call.At)
	l, ok := p.loopOf(call)
	var mapped *syntax.Node
	switch {
	case call.Text == "range":
		l, ok = rangeOf(call)
		l.body, l.letter = slot, boundMark
	case call.Text == "array" && len(args) > 1:
		l, ok, mapped = loop{from: syntax.Integer(call.At, 1)}, len(args) < 4, args[0]
		if len(args) == 3 {
			l.from = args[2]
		}
	case call.Text == "list" && len(args) == 2:
		l, ok = rangeOf(args[0])
		mapped = args[1]
	case (call.Text == "map" || call.Text == "apply") && len(args) == 2:
		if l, ok = rangeOf(args[1]); !ok {
			inner, err := p.listing(args[1], scope)
			if err != nil {
				return inner, err
			}
			term, err := p.apply(args[0], syntax.NewCall("apply", call.At, slot), scope.with(boundMark, inner.term))
			return listing{term: term, first: inner.printedFrom()}, err
		}
		mapped = args[0]
	case ok && (call.Text == "for" || call.Text == "forstep"):
		l.body = printed(l.body)
		ok = l.body != nil
	}
	if !ok {
		return listing{}, fault.Input("expected a table of one formula over one range")
	}
	first, err := p.indexConstant(l.from, scope)
	variable := index(call.At)
	if err == nil && l.step != nil && !l.step.Is(syntax.Numeral, "1") { // the terms are counted from 1
		var step int
		step, err = p.indexConstant(l.step, scope)
		variable, first = shifted(product(syntax.Integer(call.At, step), variable), first-step), 1
	}
	if err != nil {
		return listing{}, err
	}
	var term *syntax.Node
	if mapped != nil {
		term, err = p.apply(mapped, syntax.NewCall("apply", call.At, slot), scope.with(boundMark, variable))
	} else {
		term, err = p.expand(l.body, scope.with(l.letter, variable))
	}
	if self := p.functions["Self"]; err == nil && self != nil { // Magma's name for the list so far
		if first != 1 || l.step != nil || self.body != nil {
			return listing{}, fault.Input("Self can be read only in a list over [1..m]")
		}
		self.body = syntax.NewCall("cases", call.At, comparison(">", index(call.At), syntax.Integer(call.At, 0)), term)
		self.body.Typed, self.calls = self.name, p.callsIn(term, nil)
		term = self.call(call.At, index(call.At))
	}
	return listing{term: term, first: first}, err
}

// periodic repeats the items from this index on.
func (p *program) periodic(items []*syntax.Node, first int, scope *names) (listing, error) {
	if len(items) == 0 {
		return listing{}, fault.Input("the period is empty")
	}
	values, err := p.constantsOf(items, scope)
	if err != nil {
		return listing{}, err
	}
	signature := slices.Repeat([]*big.Rat{new(big.Rat)}, len(values))
	signature[len(values)-1] = big.NewRat(1, 1)
	sequence, err := recurrence.New(signature, values, int64(first))
	return p.listOf(sequence, items[0].At), err
}

func (p *program) constantsOf(items []*syntax.Node, scope *names) ([]*big.Rat, error) {
	return mapNodes(items, func(item *syntax.Node) (_ *big.Rat, err error) {
		if _, isLiteral := smallLiteral(item); !isLiteral && scope != nil {
			if item, err = p.expand(item, scope); err != nil {
				return nil, err
			}
		}
		return p.rationalConstant(item)
	})
}

// joined reads terms that are put before a list.
func (p *program) joined(call *syntax.Node, scope *names) (listing, error) {
	parts := call.Args
	if len(parts) == 1 && parts[0].Kind == syntax.List {
		parts = parts[0].Args
	}
	if len(parts) < 2 {
		return listing{}, fault.Input("expected some first terms and a sequence")
	}
	var items []*syntax.Node
	for _, part := range parts[:len(parts)-1] {
		switch {
		case part.Kind == syntax.List:
			items = append(items, part.Args...)
		case part.Is(syntax.Call, "vector") && len(part.Args) == 1: // of zeros
			count, err := p.indexConstant(part.Args[0], scope)
			if err != nil || count < 0 || count > mostOrder {
				return listing{}, cmp.Or(err, errOrder())
			}
			items = append(items, slices.Repeat([]*syntax.Node{syntax.Integer(part.At, 0)}, count)...)
		default:
			items = append(items, part)
		}
	}
	l, err := p.listing(parts[len(parts)-1], scope)
	if err == nil && l.numbered {
		err = errListOfTerms()
	}
	if err != nil || len(items) == 0 {
		return l, err
	}
	return p.prepend(items, l, scope)
}

// prepend keeps the indices of l if that leaves room from 0 on.
func (p *program) prepend(items []*syntax.Node, l listing, scope *names) (listing, error) {
	at := items[0].At
	head, err := p.expand(syntax.New(syntax.List, at, append(slices.Clone(items), syntax.Integer(at, 0))...), scope)
	if err != nil {
		return l, err
	}
	first := max(l.printedFrom()-len(items), 0)
	early := comparison("<", index(at), syntax.Integer(at, first+len(items)))
	entry := syntax.NewCall("index", at, head, shifted(index(at), 1-first))
	return listing{term: syntax.NewCall("cases", at, early, entry, p.moved(l, first+len(items)).term), first: first}, nil
}

// transformed reads a function of a whole list.
func (p *program) transformed(call *syntax.Node, scope *names) (listing, error) {
	count := 1
	if call.Text == "flatten" && call.Args[0].Is(syntax.Call, "table") && call.Args[0].Args[0].Kind == syntax.List {
		return p.interleaved(call.Args[0], scope)
	}
	l, err := p.listing(call.Args[0], scope)
	switch takesCount := call.Text == "drop" || call.Text == "take"; {
	case err != nil:
	case l.numbered && call.Text == "print":
	case l.numbered:
		err = fault.Input("%s needs a list", call.Typed)
	case takesCount && len(call.Args) == 2:
		count, err = p.indexConstant(call.Args[1], scope)
	case takesCount || len(call.Args) > 1:
		err = fault.Input("%s cannot take %d arguments", call.Typed, len(call.Args))
	}
	if err == nil && count < 0 {
		err = fault.Input("a sequence has no last terms")
	}
	if err != nil {
		return l, err
	}
	l.first, l.zeros = l.printedFrom(), 0
	switch at := call.At; call.Text {
	case "rest", "drop":
		l.first += count
	case "accumulate":
		k := &syntax.Node{Kind: syntax.Name, At: at, Text: boundMark + syntax.Integer(0, at).Text + "a"}
		l.term = syntax.NewCall("sum", at, p.substitute(l.term, "n", k), k, syntax.Integer(at, l.first), index(at))
	case "differences":
		l.term = syntax.Difference(p.substitute(l.term, "n", shifted(index(at), 1)), l.term)
	}
	return l, nil
}

// interleaved reads Flatten[Table[{x, y}, {n, ...}]].
func (p *program) interleaved(table *syntax.Node, scope *names) (listing, error) {
	at, width := table.At, syntax.Integer(table.At, len(table.Args[0].Args))
	l := listing{term: table.Args[0]}
	var err error
	if len(table.Args) == 2 && table.Args[1].Kind == syntax.List && len(table.Args[1].Args) == 1 {
		l.term, err = p.expand(l.term, scope)
	} else {
		l, err = p.table(table, scope)
	}
	if err != nil {
		return l, err
	}
	position := shifted(index(at), -1)
	row := p.substitute(l.term, "n", shifted(syntax.NewCall("floor", at, syntax.Quotient(position, width)), l.first))
	return listing{term: syntax.NewCall("index", at, row, shifted(syntax.NewCall("mod", at, position, width), 1)), first: 1}, nil
}
