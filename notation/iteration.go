package notation

import (
	"math/big"
	"slices"

	"github.com/pisot/pisot/internal/base/fault"
	"github.com/pisot/pisot/internal/text/syntax"
)

// This file reads the programs that compute each term from those before it: loops that
// fill a list, and functions that are applied again and again.

// fillingLoop returns a loop whose commands all set entries of lists, as a[n] = 2*a[n-1] does.
func (p *program) fillingLoop(node *syntax.Node) (l loop, commands []*syntax.Node) {
	if !node.Is(syntax.Call, "for") && !node.Is(syntax.Call, "do") {
		return l, nil
	}
	l, ok := p.loopOf(node)
	if !ok || l.step != nil {
		return l, nil
	}
	if commands = []*syntax.Node{l.body}; l.body.Is(syntax.Call, "block") {
		commands = l.body.Args
	}
	for _, command := range commands {
		if !command.Is(syntax.Relation, "=") || command.IsComparison() || len(command.Args) != 2 || firstTerm(command) != command.Args[0] {
			return l, nil
		}
	}
	return l, commands
}

// takeLoop makes each command a rule that holds from where the loop starts.
func (p *program) takeLoop(s *sentence, l loop, commands []*syntax.Node) error {
	from, err := p.indexConstant(l.from, nil)
	if err != nil {
		return err
	}
	for _, command := range commands {
		head := command.Args[0]
		f := p.function(head.Typed)
		if err := p.startFromList(f); err != nil {
			return err
		}
		slope, shift, err := p.pattern(head.Args[0], l.letter)
		if err != nil {
			return err
		}
		variable := firstVariable(syntax.New(syntax.List, head.At, head.Args...))
		if variable == nil || variable.Typed != l.letter {
			return syntax.Errorf(head.At, "expected an index in %s", l.letter)
		}
		for n := range f.initial {
			if n >= slope*from+shift {
				return syntax.Errorf(head.At, "the loop overwrites a term that is given")
			}
		}
		s.add(f, &clause{head: head, letter: l.letter, body: command.Args[1],
			conditions: []*syntax.Node{comparison(">=", variable, syntax.Integer(head.At, from))}})
	}
	return nil
}

// startFromList takes the a := [1, 4] or v = vector(50) that stands before a loop.
func (p *program) startFromList(f *function) error {
	list := p.bindings[f.name]
	if list == nil {
		return nil
	}
	delete(p.bindings, f.name)
	f.unnumbered = true
	switch {
	case list.Is(syntax.Call, "vector") && len(list.Args) == 1:
		return nil
	case list.Kind != syntax.List || len(list.Args) == 0:
		return syntax.Errorf(list.At, "expected the list of the first terms")
	}
	return p.fill(f, 1, len(list.Args), list.Args)
}

// iterates reads NestList[f, x, count], whose term n is f applied n times. Where x is a
// list, it returns one listing for each entry.
func (p *program) iterates(call *syntax.Node, scope *names) ([]listing, error) {
	if err := arity(call, 3, 3, "NestList[f, x, count]"); err != nil {
		return nil, err
	}
	at, isList := call.At, call.Args[1].Kind == syntax.List
	entries := func(node *syntax.Node) []*syntax.Node {
		if isList && node.Kind == syntax.List {
			return node.Args
		}
		return []*syntax.Node{node}
	}
	start, err := p.constantsOf(entries(call.Args[1]), scope)
	if err != nil {
		return nil, err
	}
	functions, before := make([]*function, len(start)), syntax.New(syntax.List, at)
	for i := range functions {
		functions[i] = p.given(nil)
		before.Args = append(before.Args, functions[i].call(at, shifted(index(at), -1)))
	}
	if !isList {
		before = before.Args[0]
	}
	slot := dummy(at)
	next, err := p.apply(call.Args[0], syntax.NewCall("apply", at, slot), scope.with(boundMark, before))
	if err != nil {
		return nil, err
	}
	if len(entries(next)) != len(start) {
		return nil, fault.Input("the function must give a list of the length that it takes")
	}
	listings := make([]listing, len(start))
	for i, f := range functions {
		f.initial, f.body = map[int]*big.Rat{0: start[i]}, entries(next)[i]
		f.calls = p.callsIn(f.body, nil)
		listings[i].term = f.call(at, index(at))
	}
	return listings, nil
}

// iteratedColumn recognises Transpose[NestList[...]][[k]] and NestList[...][[All, k]].
func iteratedColumn(node *syntax.Node) (iteration, column *syntax.Node) {
	if !node.Is(syntax.Call, "index") {
		return nil, nil
	}
	switch list := node.Args[0]; {
	case len(node.Args) == 2 && list.Is(syntax.Call, "transpose") && len(list.Args) == 1:
		iteration = list.Args[0]
	case len(node.Args) == 3 && node.Args[1].Is(syntax.Name, "all"):
		iteration = list
	}
	if iteration == nil || !iteration.Is(syntax.Call, "nestlist") {
		return nil, nil
	}
	return iteration, node.Args[len(node.Args)-1]
}

// iterated lists an iteration of numbers, or one column of an iteration of lists.
func (p *program) iterated(call *syntax.Node, scope *names) (listing, error) {
	iteration, column := iteratedColumn(call)
	if iteration == nil {
		iteration, column = call, syntax.Integer(call.At, 1)
	}
	listings, err := p.iterates(iteration, scope)
	if err != nil {
		return listing{}, err
	}
	k, err := p.indexConstant(column, scope)
	if err == nil && (k < 1 || k > len(listings) || (iteration == call) == (iteration.Args[1].Kind == syntax.List)) {
		err = fault.Input("expected one column of the lists, as in NestList[...][[All, 1]]")
	}
	if err != nil {
		return listing{}, err
	}
	return listings[k-1], nil
}

// pickedEntry returns the First, the Last or the [[k]] of a list that is written out, or nil.
func pickedEntry(name string, args []*syntax.Node) *syntax.Node {
	if len(args) == 0 || args[0].Kind != syntax.List || slices.ContainsFunc(args[0].Args, func(n *syntax.Node) bool { return n.Kind == syntax.List }) {
		return nil
	}
	items, k := args[0].Args, int64(0)
	switch {
	case name == "first" && len(args) == 1:
		k = 1
	case name == "last" && len(args) == 1:
		k = int64(len(items))
	case name == "index" && len(args) == 2:
		k, _ = smallLiteral(args[1])
	}
	if k < 1 || k > int64(len(items)) {
		return nil
	}
	return items[k-1]
}
