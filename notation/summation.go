package notation

import (
	"math/big"
	"slices"

	"github.com/pisot/pisot/internal/text/syntax"
)

func errSummation() error { return errNoRule("this sum") }

// boundSummation bounds the sum of f(n, k) for k between two linear functions of n.
func (p *program) boundSummation(sum *syntax.Node, c class) (shape, error) {
	term, k := sum.Args[0], sum.Args[1].Text
	ends := [2]*syntax.Node{sum.Args[2], syntax.NewCall("floor", sum.At, sum.Args[3])}
	for _, end := range ends {
		if _, _, err := p.linearOn(end, &c, errSummation()); err != nil {
			return shape{}, err
		}
	}
	if slices.ContainsFunc(p.callsIn(term, nil), func(f *function) bool { return f.open }) {
		return shape{}, errNoRule("a sum over the earlier terms")
	}
	if sign, err := p.signOn(shifted(syntax.Difference(ends[1], ends[0]), 1), &c); err != nil || sign <= 0 {
		return constantShape(c), err
	}
	if !p.mentions(term, "n") {
		return p.boundPartialSums(p.substitute(term, k, index(sum.At)), ends, c)
	}
	factors := factorsOf(term)
	i := slices.IndexFunc(factors, func(factor *syntax.Node) bool {
		return factor.Is(syntax.Call, "binomial") && len(p.variables(factor.Args[1])) > 0
	})
	if i < 0 {
		// The sums of a basis of the span of f at n+1 are linear in those at n and in
		// the basis at both ends.
		rank, err := p.rank(term, k)
		return shape{class: c, order: 3 * rank}, err
	}
	binomial := factors[i]
	factors[i] = syntax.Integer(sum.At, 1)
	rank, err := p.rank(product(factors...), k)
	if err != nil {
		return shape{}, err
	}
	return p.boundBinomialSum(binomial, k, rank, ends, c)
}

func factorsOf(node *syntax.Node) (factors []*syntax.Node) {
	switch node.Kind {
	case syntax.Negative:
		return factorsOf(node.Args[0])
	case syntax.Product:
		for _, arg := range node.Args {
			factors = append(factors, factorsOf(arg)...)
		}
		return factors
	}
	return []*syntax.Node{node}
}

// boundPartialSums bounds G(last) − G(first − 1), where the partial sums G of a term
// have an order one higher than it.
func (p *program) boundPartialSums(term *syntax.Node, ends [2]*syntax.Node, c class) (shape, error) {
	first, err := p.indexAt(ends[0], c.at(0))
	if err != nil {
		return shape{}, err
	}
	s, err := p.shape(term, class{first, 1})
	if err != nil {
		return s, err
	}
	order := 1
	for _, end := range ends {
		_, slope, err := p.linearOn(end, &c, errSummation())
		switch {
		case err != nil:
			return s, err
		case slope.Sign() < 0:
			return s, errSummation()
		case slope.Sign() > 0:
			order += s.order + 1
			if _, err = p.signOn(shifted(end, -s.first), &c); err != nil {
				return s, err
			}
		}
	}
	return shape{class: c, order: order}, nil
}

// rank bounds the dimension of the space that a function of n and k spans under
// shifts of either, on all pairs of integers.
func (p *program) rank(node *syntax.Node, k string) (int, error) {
	switch f := p.called(node); {
	case len(p.variables(node)) == 0:
		return 1, nil
	case p.degreeOf(node) == 1:
		return 2, nil
	case node.Kind == syntax.Sum || node.Kind == syntax.Negative || node.Kind == syntax.Product:
		ranks, err := mapNodes(node.Args, func(arg *syntax.Node) (int, error) { return p.rank(arg, k) })
		if err != nil {
			return 0, err
		}
		return fold(ranks, func(r, s int) (int, error) {
			if node.Kind == syntax.Product {
				return min(r*s, mostOrder+1), nil
			}
			return r + s, nil
		})
	case node.Kind == syntax.Divisor:
		if rank, err := p.rank(node.Args[0], k); err != nil || rank == 1 {
			return rank, err
		}
	case node.Kind == syntax.Power && len(p.variables(node.Args[0])) == 0 && p.degreeOf(node.Args[1]) == 1:
		if base, err := p.value(node.Args[0], nil); err != nil || !base.IsZero() && base.Items == nil {
			return 1, err
		}
	case (node.Kind == syntax.Power || node.Is(syntax.Call, "binomial")) && len(p.variables(node.Args[1])) == 0:
		degree, err := p.indexAt(node.Args[1], nil)
		if err != nil || degree < 0 {
			break
		}
		rank, err := p.rank(node.Args[0], k)
		if node.Kind != syntax.Power && p.degreeOf(node.Args[0]) != 1 {
			rank++
		}
		return monomials(rank, big.NewInt(int64(degree))), err
	case node.Is(syntax.Call, "cospi") && p.degreeOf(node.Args[0]) == 1:
		return 2, nil
	case f != nil && f.twoSided && p.degreeOf(node.Args[0]) == 1:
		if _, err := p.plane(node.Args[0], k); err != nil {
			return 0, err
		}
		order, _, err := p.ruleOf(f)
		return order, err
	case (node.Is(syntax.Call, "floor") || node.Is(syntax.Call, "ceil")) && p.degreeOf(node.Args[0]) == 1:
		// A linear function, and a periodic function of it.
		for period := 1; period <= 64; period++ {
			if _, err := p.plane(product(syntax.Integer(node.At, period), node.Args[0]), k); err == nil {
				return period + 1, nil
			}
		}
	}
	return 0, place(node, errSummation())
}

// degreeOf returns 0 for a constant, 1 for what is written as a linear function of
// the variables, and more for anything else.
func (p *program) degreeOf(node *syntax.Node) (degree int) {
	switch {
	case len(p.variables(node)) == 0:
		return 0
	case node.Kind == syntax.Name:
		return 1
	case node.Kind != syntax.Sum && node.Kind != syntax.Negative && node.Kind != syntax.Product:
		return 2
	}
	for _, arg := range node.Args {
		if node.Kind == syntax.Product {
			degree += p.degreeOf(arg)
		} else {
			degree = max(degree, p.degreeOf(arg))
		}
	}
	return degree
}

// A plane is the function n·perN + k·perK + constant.
type plane struct{ perN, perK, constant int }

// plane reads a linear function with small integer coefficients.
func (p *program) plane(node *syntax.Node, k string) (plane, error) {
	var values [3]int
	for i, at := range [][2]int{{0, 0}, {1, 0}, {0, 1}} {
		var err error
		values[i], err = p.indexAt(node, &point{k, at[1], &point{name: "n", value: at[0]}})
		if err != nil || p.degreeOf(node) > 1 || max(values[i], -values[i]) > mostOrder {
			return plane{}, place(node, errSummation())
		}
	}
	return plane{values[1] - values[0], values[2] - values[0], values[0]}, nil
}

// boundBinomialSum bounds the sum of binomial(u + v, u)·g(n, k), for a g of this rank.
//
// Let Δ·n = p·u + q·v + r with Δ, p and q positive. On the index-Δ lattice of the
// (u, v), g is an entry of A^u·B^v for commuting matrices of size Δ·rank. Summed over
// all u, v ≥ 0 with the weight w^(pu+qv), that gives (1 − A·w^p − B·w^q)^(−1), whose
// order is at most Δ·rank·max(p, q). The sum may leave out a few values of u or v at
// each end, on which the coefficient is a polynomial, and may run on over zeros.
func (p *program) boundBinomialSum(binomial *syntax.Node, k string, rank int, ends [2]*syntax.Node, c class) (shape, error) {
	top := binomial.Args[0]
	parts := [2]*syntax.Node{binomial.Args[1], syntax.Difference(top, binomial.Args[1])}
	u, err := p.plane(parts[0], k)
	if err != nil {
		return shape{}, err
	}
	v, err := p.plane(parts[1], k)
	if err != nil {
		return shape{}, err
	}
	if u.perK < 0 { // parts[i] is to be small at ends[i]
		u, v, parts = v, u, [2]*syntax.Node{parts[1], parts[0]}
	}
	weightU, weightV := -v.perK, u.perK
	delta := weightU*u.perN + weightV*v.perN
	if weightU <= 0 || weightV <= 0 || delta <= 0 {
		return shape{}, errSummation()
	}
	c = c.from(-(weightU*u.constant+weightV*v.constant)/delta + 1)
	order := min(delta*rank, mostOrder+1) * max(weightU, weightV)
	for i, end := range ends {
		edge := p.substitute(parts[i], k, end)
		start, slope, err := p.linearOn(edge, &c, errSummation())
		if err != nil {
			return shape{}, err
		}
		if _, err = p.signOn(edge, &c); err != nil {
			return shape{}, err
		}
		sign, err := p.signOn(p.substitute(top, k, end), &c)
		if err != nil {
			return shape{}, err
		}
		if sign < 0 || slope.Sign() > 0 || start.Num().BitLen() > 24 {
			return shape{}, errSummation()
		}
		if slope.Sign() == 0 {
			order += rank * max(int(start.Num().Int64()), 0)
		}
	}
	return shape{class: c, order: order}, nil
}
