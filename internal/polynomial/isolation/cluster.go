package isolation

// From afar, a cluster of m roots looks like one multiple root, and a search closes
// in on it by only a few bits a round. But f^(m−1) has a simple root near its centre,
// which Newton's method finds quadratically. The Newton polygon of the Taylor series
// there gives the true size of the cluster, and the search starts again at that size.

import (
	"context"
	"math"
	"math/big"

	"github.com/pisot/pisot/internal/base/fault"
	"github.com/pisot/pisot/internal/polynomial/zpoly"
)

const (
	// A cluster holds the nodes within clusterWidth times the least distance among
	// them. The other nodes and zero are clusterGap times farther.
	clusterWidth = 0x1p8
	clusterGap   = 0x1p24

	// clusterGain is the least shrinking, in bits, that is worth a new start.
	clusterGain = 8
)

// enterClusters moves each cluster among the nodes to the size of its roots.
func (s *secular) enterClusters(ctx context.Context, unsettled []int) error {
	seen := make([]bool, len(s.nodes))
	for _, i := range unsettled {
		if seen[i] {
			continue
		}
		members, width := s.cluster(i)
		for _, j := range members {
			seen[j] = true
		}
		if len(members) < 2 {
			continue
		}
		centre, offsets, err := s.clusterStart(ctx, s.nodes[i].point(), len(members), width)
		if err != nil {
			return err
		}
		for k, offset := range offsets {
			j, step := members[k], offset.point()
			s.nodes[j], s.stale[j] = pointNode(centre.add(step).at(step.exp)), true
		}
	}
	return ctx.Err()
}

// cluster returns the cluster of node i, if it is in one, and a bound on its width.
func (s *secular) cluster(i int) (members []int, width wide) {
	_, nearest := s.spread(i)
	width = nearest.abs().times(clusterWidth)
	gap := width.times(clusterGap)
	if width.isZero() || s.nodes[i].approx.smaller(gap) {
		return nil, width
	}
	for j := range s.nodes {
		switch d := s.nodes[i].minus(&s.nodes[j]); {
		case d.smaller(width):
			members = append(members, j)
		case d.smaller(gap):
			return nil, width
		}
	}
	return members, width
}

// clusterStart returns the centre of the m roots within width of z, and new starting
// points relative to it. There are none unless they lie much closer together.
func (s *secular) clusterStart(ctx context.Context, z point, m int, width wide) (point, []wide, error) {
	// The coefficients of f^(k)/k! are those of f times binomials below 2^n.
	const header = 48
	if fault.Reserve(ctx, float64(m+3)*float64(len(s.f))*float64(header+(s.f.Bits()+len(s.f))/8), "") != nil {
		return z, nil, nil //nolint:nilerr // the search goes on without this short cut
	}
	taylor := []zpoly.Poly{s.f} // f^(k)/k!
	for k := 1; k <= m; k++ {
		taylor = append(taylor, taylor[k-1].Derivative().Unscale(big.NewInt(int64(k))))
	}
	values, heights, lost := make([]point, m+1), make([]float64, m+1), make([]int, m+1)
	previous := width.times(2)
	for accuracy := doubleBits; accuracy < 4*sharedBits(s.f); accuracy *= 2 {
		for k, g := range taylor {
			e, needed := evaluator{f: g}, 1
			if k >= m-1 {
				needed = accuracy
			}
			v, err := e.accurately(ctx, function, z, needed, &lost[k])
			if err != nil {
				return z, nil, err
			}
			values[k], heights[k] = v.value, v.size.log2()
		}
		if math.IsInf(heights[m], -1) {
			break
		}
		size := math.Inf(-1) // log2 of the cluster's radius about z
		for k := range m - 1 {
			size = max(size, (heights[k]-heights[m])/float64(m-k))
		}
		length := heights[m-1] - heights[m] // log2 of m times the distance to its centre
		if math.IsInf(size, -1) {
			break
		}
		if length < size {
			if size > width.log2()-math.Log2(clusterWidth)-clusterGain {
				break
			}
			// A root at z itself gets a small circle.
			heights[0] = max(heights[0], heights[m]+float64(m)*size-float64(m*doubleBits))
			return z, start(heights), nil
		}
		slope := point{big.NewInt(int64(m)), big.NewInt(int64(m)), values[m].exp}
		slope.re.Mul(slope.re, values[m].re)
		slope.im.Mul(slope.im, values[m].im)
		step := values[m-1].div(slope, int(length)-accuracy)
		if !step.wide().smaller(previous.times(0.5)) {
			break
		}
		z, previous = z.sub(step), step.wide()
	}
	return z, nil, nil
}
