package isolation

// For distinct nodes b_1, …, b_n and the weights
//
//	w_i = f(b_i) / (lead · ∏_{j≠i} (b_i − b_j)),
//
// the roots of f are those of the secular equation 1 + Σ w_j/(x − b_j) = 0. Its
// condition improves as the nodes near the roots, whatever that of f may be. So
// long integers serve only to find f(b_i) to the accuracy of a double; Aberth's
// iteration runs in doubles, and its results are the next nodes (Bini and Robol,
// 2014). Each round undoes some 40 bits of ill condition.

import (
	"context"
	"math/big"
	"strconv"

	"github.com/pisot/pisot/internal/polynomial/zpoly"
)

// A secular search holds the nodes and what is known of f at them.
type secular struct {
	evaluator
	round   int // counts the calls of weigh
	nodes   []node
	values  []wide // f at each node that is not stale
	stale   []bool
	lost    []int // the bits that cancelled in each value
	weights []wide
	steps   []wide // from each node to the current approximation of its root
}

func newSecular(f zpoly.Poly, nodes []node) *secular {
	n := len(nodes)
	s := &secular{
		evaluator: evaluator{f: f}, nodes: nodes,
		values: make([]wide, n), stale: make([]bool, n), lost: make([]int, n),
		weights: make([]wide, n), steps: make([]wide, n),
	}
	for i := range s.stale {
		s.stale[i] = true
	}
	return s
}

// weigh computes the weights and returns the nodes that are not yet settled:
// those whose weight exceeds tolerance times the distance to zero or to the
// nearest other node.
func (s *secular) weigh(ctx context.Context, tolerance wide) ([]int, error) {
	var unsettled []int
	lead := wideInt(s.f.Lead(), 0)
	s.round++
	pass := newMeter("separating roots", s.round, len(s.nodes), len(s.nodes), s.f.Bits()+s.round*doubleBits)
	for i := range s.nodes {
		if err := pass.tick(ctx, i); err != nil {
			return nil, err
		}
		product, nearest := s.spread(i)
		for nearest.isZero() {
			s.nudge(i)
			product, nearest = s.spread(i)
		}
		if s.stale[i] {
			v, err := s.accurately(ctx, function, s.nodes[i].point(), doubleBits, &s.lost[i])
			if err != nil {
				return nil, err
			}
			s.values[i], s.stale[i] = v.value.wide(), false
		}
		s.weights[i] = s.values[i].div(product.mul(lead))
		if !s.weights[i].smaller(nearest.mul(tolerance)) {
			unsettled = append(unsettled, i)
		}
	}
	return unsettled, nil
}

// spread returns the product of the differences from node i to the others, and
// the least of these and of the node itself.
func (s *secular) spread(i int) (product, nearest wide) {
	product, nearest = wideOne, s.nodes[i].approx
	for j := range s.nodes {
		if j != i {
			d := s.nodes[i].minus(&s.nodes[j])
			product = product.mul(d)
			if d.smaller(nearest) {
				nearest = d
			}
		}
	}
	return product, nearest
}

// nudge moves node i off zero or off another node.
func (s *secular) nudge(i int) {
	p := s.nodes[i].point()
	s.nodes[i], s.stale[i] = pointNode(p.add(point{big.NewInt(3), big.NewInt(2), p.exp})), true
}

// solve runs Aberth's iteration for the roots near the given nodes, and moves
// those nodes to the results.
func (s *secular) solve(ctx context.Context, unsettled []int) error {
	moving := append([]int(nil), unsettled...)
	for sweep := 0; sweep < maxSweeps && len(moving) > 0; sweep++ {
		next := moving[:0]
		pass := newMeter("separating roots, round "+strconv.Itoa(s.round)+", sweep "+strconv.Itoa(sweep+1), 0, len(moving), len(s.nodes), 0)
		for done, i := range moving {
			if err := pass.tick(ctx, done); err != nil {
				return err
			}
			if s.improve(i) {
				next = append(next, i)
			}
		}
		moving = next
	}
	for _, i := range unsettled {
		if s.steps[i].isZero() {
			continue
		}
		// The slant keeps a search from being trapped on the real axis or in a
		// conjugate pair.
		slant := wide{re: 1, im: 0x1p-44}
		step := s.steps[i].mul(slant).point()
		s.nodes[i], s.stale[i] = pointNode(s.nodes[i].point().add(step).at(step.exp)), true
		s.steps[i] = wide{}
		s.lost[i] += doubleBits
	}
	return nil
}

// improve makes one step of Aberth's iteration for root i, and reports whether
// another may help. With x = b_i + δ it solves g(δ) = w_i + δ·rest(x) = 0, which
// has no pole at the node; rest is the secular function without its term i.
func (s *secular) improve(i int) bool {
	delta := s.steps[i]
	rest, total := wideOne, wideOne
	var bend, pull wide
	for j := range s.nodes {
		if j == i {
			continue
		}
		gap := s.nodes[i].minus(&s.nodes[j]).add(delta)
		inverse := gap.inverse()
		term := s.weights[j].mul(inverse)
		rest, total = rest.add(term), total.add(term.abs())
		bend = bend.add(term.mul(inverse))
		if !s.steps[j].isZero() {
			pull = pull.add(inverse.sub(gap.sub(s.steps[j]).inverse()))
		}
	}
	const noise = 0x1p-46
	g := s.weights[i].add(delta.mul(rest))
	if g.smaller(delta.mul(total).times(noise)) {
		return false
	}
	step := g.div(rest.sub(delta.mul(bend)).add(g.mul(pull)))
	s.steps[i] = delta.sub(step)
	return !step.smaller(delta.times(noise))
}
