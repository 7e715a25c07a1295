package powersum

// A symmetric matrix is positive just if its factorisation L·D·Lᵀ has positive pivots D.
// Level k adds one row to the two matrices of its parity, and so one row to each L and
// one pivot to each D. The pivots are pivot.cos + cₖ and pivot.sin − cₖ, where pivot does
// not depend on cₖ: that is the interval for cₖ.
//
// The row holds cₖ₋₁ in its last entry alone. So siblings share all the rest of the work
// on it, which is done once, by prepare.

import (
	"context"
	"math"
	"math/big"

	"github.com/pisot/pisot/internal/listing/listed"
)

// checkInterval is the number of nodes between looks at the context.
const checkInterval = 1 << 10

// A tree searches one piece after another, depth first.
type tree struct {
	*piece
	part    int64
	u       [maxDegree + 1]int64
	c       [maxDegree + 1]float64
	levels  [maxDegree + 1]level
	leaf    leaf
	visited int64
	memory  *listed.Ledger
	found   []listed.Number
	// Scratch for the exact polynomial.
	sums        [maxDegree + 1]big.Int
	term, total big.Int
}

// A level is the state of the factorisations at one depth of the current path.
type level struct {
	row     [maxDegree / 2]pair // of L
	inverse pair                // of the pivot
	// As prepare leaves them: the last entry of L·D without cₖ₋₁, the pivot without that
	// entry, and the sums of the resultant tests without their last two terms.
	last, pivot pair
	sums        [len(orders)]float64
}

func newTree(memory *listed.Ledger) *tree { return &tree{memory: memory} }

// search adds the numbers in one part of the tree of p to t.found.
func (t *tree) search(ctx context.Context, p *piece, part int64) error {
	t.piece, t.part, t.leaf.known = p, part, 0
	t.c[0] = float64(p.mass)
	t.levels[0].inverse = pair{1 / (2*t.c[0] + p.allowance[0][0].cos), 1 / p.allowance[0][0].sin}
	t.levels[1].pivot = pair{t.c[0] + p.allowance[1][0].cos, t.c[0] + p.allowance[1][0].sin}
	return t.descend(ctx, 1, t.levels[1].pivot)
}

// descend tries every sₖ that the pivot allows.
func (t *tree) descend(ctx context.Context, k int, pivot pair) error {
	first, last, step := t.choices(k, pivot)
	switch {
	case first > last || t.resultant != nil && !t.resultant[k].passes(&t.levels[k].sums, t.c[k-1], pivot):
		return nil
	case k == t.piece.levels:
		return t.finish(ctx, first, last)
	}
	t.prepare(k + 1)
	for u := first; u <= last; u += step {
		if t.visited++; t.visited%checkInterval == 0 && ctx.Err() != nil {
			return ctx.Err()
		}
		c := (float64(u) - t.fraction[k]) / t.scale[k]
		cos, sin := pivot.cos+c, pivot.sin-c
		if cos <= 0 || sin <= 0 {
			continue
		}
		t.u[k], t.c[k], t.levels[k].inverse = u, c, pair{1 / cos, 1 / sin}
		t.leaf.known = min(t.leaf.known, k-1)
		if next := t.complete(k + 1); next.cos+next.sin > 0 {
			if err := t.descend(ctx, k+1, next); err != nil {
				return err
			}
		}
	}
	return nil
}

// choices returns the uₖ that keep both pivots positive and meet Gauss's congruence. At
// the split level it returns only those of the tree's part.
func (t *tree) choices(k int, pivot pair) (first, last, step int64) {
	residue, step := t.residue[k], int64(k)
	for _, d := range t.gauss[k] {
		residue += d.sign * t.u[d.j]
	}
	if k == t.splitLevel {
		var hash uint64
		for _, u := range t.u[1:k] {
			hash = (hash + uint64(u)) * goldenSection
			hash ^= hash >> 32
		}
		residue += step * (int64(hash%uint64(t.parts)) + t.part)
		step *= t.parts
	}
	// A far end means that the other lies beyond it, and must not overflow.
	const far = 1 << 60
	first = int64(math.Ceil(min(t.fraction[k]-pivot.cos*t.scale[k], far)))
	last = int64(math.Floor(max(t.fraction[k]+pivot.sin*t.scale[k], -far)))
	gap := (residue - first) % step
	if gap < 0 {
		gap += step
	}
	return first + gap, last, step
}

// prepare computes row k ≥ 2 as far as it does not depend on cₖ₋₁.
func (t *tree) prepare(k int) {
	t.c[k-1] = 0
	own, allowance, size := &t.levels[k], t.allowance[k], k/2
	var scaled [maxDegree / 2]pair // the row of L·D
	pivot := pair{t.c[0] + allowance[size].cos, t.c[0] + allowance[size].sin}
	for j := range size {
		other := &t.levels[k%2+2*j]
		near, far := t.c[size-j], t.c[k-size+j]
		entry := pair{near + far + allowance[j].cos, near - far + allowance[j].sin}
		for i, s := range scaled[:j] {
			entry.cos -= s.cos * other.row[i].cos
			entry.sin -= s.sin * other.row[i].sin
		}
		if j == size-1 {
			own.last, own.pivot = entry, pivot
			break
		}
		scaled[j], own.row[j] = entry, pair{entry.cos * other.inverse.cos, entry.sin * other.inverse.sin}
		pivot.cos -= entry.cos * own.row[j].cos
		pivot.sin -= entry.sin * own.row[j].sin
	}
	if t.resultant != nil {
		t.resultant[k].prepare(&own.sums, t.c[1:k-1])
	}
}

// complete finishes the prepared row k, and returns its pivots for cₖ = 0.
func (t *tree) complete(k int) pair {
	own, c := &t.levels[k], t.c[k-1]
	entry := pair{own.last.cos + c, own.last.sin - c}
	if k == 2 { // the entry is c₁ ± c₁
		entry = pair{entry.cos + c, entry.sin + c}
	}
	inverse := t.levels[k-2].inverse
	factor := pair{entry.cos * inverse.cos, entry.sin * inverse.sin}
	own.row[k/2-1] = factor
	return pair{own.pivot.cos - entry.cos*factor.cos, own.pivot.sin - entry.sin*factor.sin}
}
