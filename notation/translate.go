package notation

import (
	"cmp"
	"math/big"
	"slices"
	"strconv"

	"github.com/pisot/pisot/internal/base/fault"
	"github.com/pisot/pisot/internal/text/syntax"
	"github.com/pisot/pisot/recurrence"
)

// synonyms are other systems' names for operations.
var synonyms = map[string]string{
	"c": "binomial", "comb": "binomial", "choose": "binomial", "binom": "binomial",
	"integerpart": "truncate", "trunc": "truncate", "int": "truncate", "modp": "mod", "igcd": "gcd", "ilcm": "lcm",
	"re": "real", "im": "imag", "tr": "trace", "sgn": "sign", "signum": "sign", "denom": "denominator", "numer": "numerator",
	"quotient": "div", "nint": "round", "pow": "power", "matrixpower": "power", "which": "piecewise",
	"lucas_number1": "lucas_u", "lucas_number2": "lucas_v", "fibo": "fibonacci", "fib": "fibonacci", "chebyshev_t": "chebyshevt", "chebyshev_u": "chebyshevu",
	"chebyshevfirst": "chebyshevt",
}

// initials are the letters that the OEIS uses for sequences without defining them.
var initials = map[string]string{"F": "fibonacci", "L": "lucas"}

func canonicalFunction(name string) string { return cmp.Or(synonyms[name], name) }

// harmless are the functions that only change how a value is written.
var harmless = []string{
	"simplify", "fullsimplify", "expand", "expandall", "rootreduce", "functionexpand", "together", "radnormal", "ratsimp",
	"boole", "return", "integer", "rationalize", "evalb", "normal", "sympify",
}

func isKnownFunction(name string) bool {
	_, _, isRadical := radicalOf(syntax.NewCall(name, 0, nil))
	_, isOperation := operations[name]
	signature, _ := namedSequence(name)
	return isRadical || isOperation || signature != nil || syntax.IsTrigonometric(name) || name == "sum" || name == "gf"
}

// translate turns a call, whose arguments are expanded, into operations.
func (p *program) translate(call *syntax.Node, scope *names) (*syntax.Node, error) {
	name, args, at := call.Text, call.Args, call.At
	if synonym := synonyms[name]; synonym != "" && (name != "c" || len(args) == 2) {
		name = synonym
	}
	operation := func(name string, args ...*syntax.Node) *syntax.Node { return syntax.NewCall(name, at, args...) }
	zero, one := syntax.Integer(at, 0), syntax.Integer(at, 1)
	if matrix := contents(call); matrix != call {
		return matrix, nil
	}
	if long := initials[call.Typed]; long != "" && len(args) == 1 {
		name = long
		fault.Remark(p.ctx, "%s is read as %s", call.Typed, long)
	}
	if entry := pickedEntry(name, args); entry != nil && (name != "index" || p.language != syntax.Python && p.language != syntax.Sage) {
		return entry, nil
	}
	if term, err := p.namedTerm(name, call); term != nil || err != nil {
		return term, err
	}
	switch unary, binary := len(args) == 1, len(args) == 2; {
	case unary && slices.Contains(harmless, name):
		return args[0], nil
	case unary && (name == "exp" || syntax.IsTrigonometric(name)) && (scope == nil || !scope.series):
		return p.circular(call)
	case unary && (name == "evenq" || name == "oddq"):
		return comparison("=", operation("mod", args[0], syntax.Integer(at, 2)), syntax.Integer(at, len("evenq")-len(name))), nil
	case unary && name == "round" && (call.Bracket == '[' || p.language == syntax.Python):
		name = "roundeven"
	case unary && name == "frac":
		return operation("mod", args[0], one), nil
	case unary && name == "numerator":
		return product(args[0], operation("denominator", args[0])), nil
	case binary && name == "divisible":
		return comparison("=", operation("mod", args...), zero), nil
	case binary && name == "op" && args[1].Kind == syntax.List:
		return operation("index", args[1], args[0]), nil
	case binary && name == "iquo":
		return operation("truncate", syntax.Quotient(args[0], args[1])), nil
	case binary && name == "div":
		return operation("floor", syntax.Quotient(args[0], args[1])), nil
	case binary && name == "rational":
		return syntax.Quotient(args[0], args[1]), nil
	case binary && name == "power":
		return syntax.New(syntax.Power, at, args...), nil
	case binary && name == "dot":
		return product(args...), nil
	case binary && name == "lcm":
		return syntax.Quotient(operation("abs", product(args...)), operation("gcd", args...)), nil
	case binary && name == "polygonalnumber":
		return syntax.New(syntax.Sum, at, args[1], product(shifted(args[0], -2), operation("binomial", args[1], syntax.Integer(at, 2)))), nil
	case len(args) == 3 && name == "powermod":
		return operation("mod", syntax.New(syntax.Power, at, args[:2]...), args[2]), nil
	case len(args) == 3 && name == "mod" && call.Bracket == '[':
		return syntax.New(syntax.Sum, at, operation("mod", syntax.Difference(args[0], args[2]), args[1]), args[2]), nil
	case len(args) > 1 && (name == "if" || name == "piecewise"):
		return choice(at, args), nil
	case len(args) > 1 && name == "index":
		return p.entry(call)
	}
	if o, known := operations[name]; known {
		if len(args) < o.least || len(args) > o.most {
			return nil, fault.Input("%s cannot take %d arguments", call.Typed, len(args))
		}
		return &syntax.Node{Kind: syntax.Call, At: at, Text: name, Typed: call.Typed, Args: args}, nil
	}
	if _, _, isRadical := radicalOf(call); isRadical || scope != nil && scope.series {
		return call, nil
	}
	return nil, unexpected(call)
}

// repeatedDigits writes FromDigits[PadRight[{}, count, {digits}], base] as a sum, and
// returns nil for any other FromDigits.
func repeatedDigits(call *syntax.Node) *syntax.Node {
	if len(call.Args) == 0 || len(call.Args) > 2 {
		return nil
	}
	at, list, base := call.At, call.Args[0], syntax.Integer(call.At, 10)
	if len(call.Args) == 2 {
		base = call.Args[1]
	}
	if !list.Is(syntax.Call, "padright") || len(list.Args) != 3 || list.Args[0].Kind != syntax.List || len(list.Args[0].Args) > 0 || list.Args[2].Kind != syntax.List {
		return nil
	}
	k, digits := dummy(at), list.Args[2]
	digit := syntax.NewCall("index", at, digits, shifted(syntax.NewCall("mod", at, shifted(k, -1), syntax.Integer(at, len(digits.Args))), 1))
	term := syntax.Quotient(digit, syntax.New(syntax.Power, at, base, k))
	return product(syntax.New(syntax.Power, at, base, list.Args[1]), syntax.NewCall("sum", at, term, k, syntax.Integer(at, 1), list.Args[1]))
}

// gaussianBinomial writes QBinomial[m, j, q] as a product.
func gaussianBinomial(call *syntax.Node) *syntax.Node {
	at, k := call.At, dummy(call.At)
	powerLessOne := func(exponent *syntax.Node) *syntax.Node {
		return shifted(syntax.New(syntax.Power, at, call.Args[2], exponent), -1)
	}
	factor := syntax.Quotient(powerLessOne(shifted(syntax.Difference(call.Args[0], k), 1)), powerLessOne(k))
	return syntax.NewCall("product", at, factor, k, syntax.Integer(at, 1), call.Args[1])
}

// dummy returns a variable that no text can spell.
func dummy(at int) *syntax.Node {
	return &syntax.Node{Kind: syntax.Name, At: at, Text: boundMark, Typed: boundMark}
}

// choice returns if(c, x, d, y, ..., z) as nested choices of two. A missing z is 0.
func choice(at int, args []*syntax.Node) *syntax.Node {
	result := syntax.Integer(at, 0)
	if len(args)%2 == 1 {
		result = args[len(args)-1]
	}
	for i := len(args)/2*2 - 2; i >= 0; i -= 2 {
		result = syntax.NewCall("cases", at, args[i], args[i+1], result)
	}
	return result
}

// entry makes the indices of a list count from 1.
func (p *program) entry(call *syntax.Node) (*syntax.Node, error) {
	fromZero := p.language == syntax.Python || p.language == syntax.Sage
	if p.language == syntax.Unnamed && firstIn(call, p.nestedRows) != nil {
		return nil, fault.Input("systems count the entries of such a matrix from 0 or from 1: write it as [1,1;1,0], or put (Sage) or (Maple) first")
	}
	result := call.Args[0]
	for _, position := range call.Args[1:] {
		if fromZero {
			position = shifted(position, 1)
		}
		result = syntax.NewCall("index", call.At, result, position)
	}
	return result, nil
}

// nestedRows finds a matrix that is written [[1, 1], [1, 0]].
func (p *program) nestedRows(node *syntax.Node) *syntax.Node {
	if node.Kind == syntax.List && node.Bracket == '[' && node.Args[0].Kind == syntax.List && p.input[node.Args[0].At] == '[' {
		return node
	}
	return firstIn(node, p.nestedRows)
}

// circular writes the cosine, its kin and the exponential in terms of cospi(q),
// the cosine of πq.
func (p *program) circular(call *syntax.Node) (*syntax.Node, error) {
	angle, at := call.Args[0], call.At
	if call.Text != "exp" && len(p.variables(angle)) == 0 {
		return call, nil
	}
	q := overPi(angle)
	if q == nil {
		return nil, syntax.Errorf(angle.At, "expected a rational multiple of pi, as in cos(2*pi*n/7)")
	}
	i := &syntax.Node{Kind: syntax.Name, At: at, Text: "i", Typed: "i"}
	if call.Text == "exp" {
		q = syntax.Quotient(q, i)
	}
	one, half := syntax.Integer(at, 1), syntax.Quotient(syntax.Integer(at, 1), syntax.Integer(at, 2))
	cos, sin := syntax.NewCall("cospi", at, q), syntax.NewCall("cospi", at, syntax.Difference(q, half))
	return map[string]*syntax.Node{
		"cos": cos, "sin": sin, "tan": syntax.Quotient(sin, cos), "cot": syntax.Quotient(cos, sin),
		"sec": syntax.Quotient(one, cos), "csc": syntax.Quotient(one, sin), "exp": syntax.New(syntax.Sum, at, cos, product(i, sin)),
	}[call.Text], nil
}

// overPi returns node/π, or nil where π is no factor of every term.
func overPi(node *syntax.Node) *syntax.Node {
	if node.Is(syntax.Name, "pi") {
		one := syntax.Integer(node.At, 1)
		one.Clings = node.Clings
		return one
	}
	if node.Kind != syntax.Sum && node.Kind != syntax.Negative && node.Kind != syntax.Product {
		return nil
	}
	result := *node
	result.Args = slices.Clone(node.Args)
	for i, arg := range node.Args {
		switch quotient := overPi(arg); {
		case quotient != nil && node.Kind == syntax.Product:
			result.Args[i] = quotient
			return &result
		case quotient != nil:
			result.Args[i] = quotient
		case node.Kind != syntax.Product || i == len(node.Args)-1:
			return nil
		}
	}
	return &result
}

// namedSequence follows the OEIS: A000045, A000032, A000129, A001608, A000931,
// A000073 and A001045.
func namedSequence(name string) (signature, initial []*big.Rat) {
	lists := namedSequences[name]
	for i, c := range lists[0] {
		signature, initial = append(signature, big.NewRat(c, 1)), append(initial, big.NewRat(lists[1][i], 1))
	}
	return signature, initial
}

var namedSequences = map[string][2][]int64{
	"fibonacci":  {{1, 1}, {0, 1}},
	"lucas":      {{1, 1}, {2, 1}},
	"pell":       {{2, 1}, {0, 1}},
	"perrin":     {{0, 1, 1}, {3, 0, 2}},
	"padovan":    {{0, 1, 1}, {1, 0, 0}},
	"tribonacci": {{1, 1, 1}, {0, 0, 1}},
	"jacobsthal": {{1, 2}, {0, 1}},
}

// namedTerm returns a term of a sequence with a name, or of one of the families of
// order 2 at a rational point. It returns nil for any other call.
func (p *program) namedTerm(name string, call *syntax.Node) (*syntax.Node, error) {
	signature, initial := namedSequence(name)
	if signature == nil || len(call.Args) != 1 {
		rule := secondOrder(name, call)
		if rule == nil {
			return nil, nil
		}
		values, err := mapNodes(rule, func(node *syntax.Node) (*big.Rat, error) {
			if len(p.variables(node)) > 0 {
				return nil, fault.Input("only the first argument of %s may vary", call.Typed)
			}
			return p.rationalConstant(node)
		})
		if err != nil {
			return nil, err
		}
		signature, initial = values[:2], values[2:]
	}
	sequence, err := recurrence.New(signature, initial, 0)
	f := p.given(sequence)
	f.twoSided = signature[len(signature)-1].Sign() != 0
	return f.call(call.At, call.Args[0]), err
}

// secondOrder returns the two coefficients and the two initial terms of a call such
// as ChebyshevU[n, 3], or nil.
func secondOrder(name string, call *syntax.Node) []*syntax.Node {
	args, number := call.Args, func(n int) *syntax.Node { return syntax.Integer(call.At, n) }
	if name == "polchebyshev" && len(args) == 3 && args[1].Kind == syntax.Numeral {
		name, args = map[string]string{"1": "chebyshevt", "2": "chebyshevu"}[args[1].Text], []*syntax.Node{args[0], args[2]}
	}
	if len(args) == 3 && (name == "lucas_u" || name == "lucas_v") {
		minusQ := syntax.New(syntax.Negative, call.At, args[2])
		if name == "lucas_u" {
			return []*syntax.Node{args[1], minusQ, number(0), number(1)}
		}
		return []*syntax.Node{args[1], minusQ, number(2), args[1]}
	}
	if len(args) != 2 {
		return nil
	}
	x := args[1]
	twice := product(number(2), x)
	return map[string][]*syntax.Node{
		"fibonacci": {x, number(1), number(0), number(1)}, "lucas": {x, number(1), number(2), x},
		"chebyshevt": {twice, number(-1), number(1), x}, "chebyshevu": {twice, number(-1), number(1), twice},
	}[name]
}

// given makes a function of a sequence.
func (p *program) given(sequence *recurrence.Sequence) *function {
	f := &function{name: boundMark + strconv.Itoa(len(p.functions)), sequence: sequence}
	p.functions[f.name] = f
	return f
}
