package lattice

import "math"

// The cut of box.go tries one direction, w itself. Any direction g′ in the span of the
// fixed rows of Q serves as well: all points v under a node have ⟨v, g′⟩ = ⟨w, g′⟩, so none
// is in the box if that exceeds h(g′). A good g′ leaves a tenth of the nodes at dimension 30.
//
// To find one, each node keeps a guide: a real point under it that lies about as deep in the
// box as any. g is the part of the guide that sticks out of a shrunken box, and g′ = gM is its
// projection on the fixed rows. The rest of g tells where to move the guide, which the
// children inherit. So one step for each node suffices.
//
// This runs in float32, with u = 2^-24 and n ≤ 48. The guide and g may be anything; only
// these errors count, in units of u·R·|g|, where τ = 16u:
//
//	w against ŷ′Q, 5 for each level                          240
//	g′ against the span: 50·√n from the product, and τ         370
//	the r of box.go                                             49
//	the sums ⟨w, g′⟩ and h(g′)                                  101
//	the slope ⟨q, g′⟩, over a distance of 2R to a sibling       102
//
// Together they are below 2^-11·|g| ≤ 2^-12·(1 + |g|²). With w in place of g′, the errors
// of s − h(w) are below 390·u·n < 2^-9. A NaN cuts nothing.
const (
	guideWidth  = 48     // the greatest dimension
	leastGuided = 14     // and the least at which guides pay
	guideMargin = 0x1p-9 // carries the proof

	// These two only tune the search.
	shrunkenBox = 0.65
	guideStep   = 1.3
)

// A guideVector has the discs first, so that each is an aligned pair, and then the intervals.
type guideVector = [guideWidth]float32

// A guide belongs to a node of the walk. It and a level are arrays, which the assembly can take.
type guide [2]guideVector

func (g *guide) w() *guideVector     { return &g[0] }
func (g *guide) point() *guideVector { return &g[1] }

// A level holds what the nodes that have fixed x[i] share.
type level [2 + guideWidth]guideVector

func (l *level) direction() *guideVector  { return &l[0] } // row i of Q
func (l *level) discs() *guideVector      { return &l[1] } // 1/2 on the coordinates of discs, else 0
func (l *level) projector() []guideVector { return l[2:] } // M, on the rows of Q from i on

// guideLevels returns nil where guides are not used.
func (b *Box) guideLevels() []level {
	if b.n < leastGuided || b.n > guideWidth {
		return nil
	}
	var discs, intervals []int
	for j := range b.n {
		if j >= b.shape.Discs || j < 2 && b.shape.Lead == 2 {
			discs = append(discs, j)
		} else {
			intervals = append(intervals, j)
		}
	}
	order := append(discs, intervals...)
	levels, sum := make([]level, b.n), newMatrix(b.n, b.n)
	for i := b.n - 1; i >= 0; i-- {
		l, q := &levels[i], b.q.row(i)
		for row, j := range order {
			addMultiple(sum.row(j), q, q[j])
			l.direction()[row] = float32(q[j])
			for column, m := range order {
				l.projector()[row][column] = float32(sum.row(j)[m])
			}
		}
		for j := range discs {
			l.discs()[j] = 0.5
		}
	}
	return levels
}

// size returns the least factor by which the interval or the disc of coordinate j must
// grow to hold v. The sum of these sizes is h(v).
func (l *level) size(v *guideVector, j int) float32 {
	own, other := v[j]*v[j], v[j^1]*v[j^1]
	return float32(math.Sqrt(float64(own + l.discs()[j]*(other-own))))
}

// separateGo makes the guide of a child in dimension n, whose entry of ŷ is y and whose
// squared length is s. A sibling at y′, or the child itself, is cut where first + (y′ − y)·y
// is positive, which is by the direction w, or where gap + (y′ − y)·slope is.
func separateGo(child, parent *guide, l *level, n int, y, s float32) (first, gap, slope float32) {
	var h, along float32
	for j, q := range l.direction()[:n] {
		child.w()[j] = parent.w()[j] + y*q
		along += parent.point()[j] * q
	}
	for j := range n {
		h += l.size(child.w(), j)
	}
	if first = s - guideMargin - h; first > 0 {
		return first, first, y
	}
	var point, g, projected guideVector
	for j, q := range l.direction()[:n] {
		point[j] = parent.point()[j] + (y-along)*q
	}
	for j := range n {
		if size := l.size(&point, j); size > shrunkenBox {
			g[j] = point[j] * (1 - shrunkenBox/size)
			for m, x := range l.projector()[j][:n] {
				projected[m] += g[j] * x
			}
		}
	}
	gap = -guideMargin
	for j, x := range projected[:n] {
		gap += child.w()[j]*x - l.size(&projected, j) - guideMargin*g[j]*g[j]
		slope += l.direction()[j] * x
		child.point()[j] = point[j] - guideStep*(g[j]-x)
	}
	return first, gap, slope
}
