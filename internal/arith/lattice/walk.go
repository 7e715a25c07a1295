package lattice

import (
	"cmp"
	"context"
	"math"
	"runtime"
	"slices"
	"sync"
	"sync/atomic"

	"golang.org/x/sync/errgroup"
)

// The walk fixes the coordinates x[n−1], x[n−2], ... in turn, after Schnorr and
// Euchner, and cuts the tree as box.go explains. Its top is expanded into
// subtrees, which the threads take in the order of their promise.
const (
	// Complete is the Effort that misses no point.
	Complete = 1

	headStart      = 0.15 // share of the radius that a partial search allows at the top
	levelsPerSplit = 3    // the subtrees double in number with this many dimensions
	maxSplitBits   = 14

	leastPartlyGuided = 32 // the dimension from which guides pay in a partial search too
)

// A Search describes one pass over a Box.
type Search struct {
	// Effort is Complete, or the share of the squared radius within which a far
	// quicker, partial search looks. A typical point of the box needs a third.
	Effort float64
	// Reach scales the leading interval or disc of the box. It is at most 1.
	Reach float64
	// Skip leaves out the points that the first so many rows span.
	Skip int
	// Visit gets the coordinates of each nonzero point of the box or of its
	// opposite, and of some points just outside. It returns the new Reach, or an
	// error to end the search. It is never called from two threads at once.
	Visit func(x []int64) (reach float64, err error)
	// Progress is told of each finished subtree, from any thread.
	Progress func(done, total int)
}

// pass is the state that the threads share.
type pass struct {
	*Box
	visit  func(x []int64) (float64, error)
	margin float64
	skip   int
	limit  []float64     // greatest s at each level
	reach  atomic.Uint64 // bits of a float64
	mutex  sync.Mutex
}

// A subtree has the coordinates from x[n−len(top)] on fixed to top.
type subtree struct {
	top []float64
	s   float64
}

// Walk runs a search.
func (b *Box) Walk(ctx context.Context, search Search) error {
	if search.Effort == Complete && !b.sound {
		return errUnsound
	}
	if search.Effort != Complete && b.n < leastPartlyGuided {
		plain := *b
		plain.levels, b = nil, &plain
	}
	n := float64(b.n)
	p := &pass{Box: b, visit: search.Visit, skip: search.Skip, margin: marginFactor * tolerance * n, limit: make([]float64, b.n)}
	p.reach.Store(math.Float64bits(search.Reach))
	for level := range p.limit {
		p.limit[level] = n + p.margin
		if search.Effort != Complete {
			p.limit[level] = n * search.Effort * min(1, headStart+1-float64(level)/n)
		}
	}
	subtrees, err := p.split(ctx)
	if err != nil {
		return err
	}
	group, ctx := errgroup.WithContext(ctx)
	var next, done atomic.Int64
	for range min(runtime.GOMAXPROCS(0), len(subtrees)) {
		group.Go(func() error {
			w := p.newWalker(ctx)
			for i := next.Add(1) - 1; i < int64(len(subtrees)) && w.err == nil; i = next.Add(1) - 1 {
				w.enter(subtrees[i])
				search.Progress(int(done.Add(1)), len(subtrees))
			}
			return w.err
		})
	}
	return group.Wait()
}

// split expands the top of the tree until there are enough subtrees.
func (p *pass) split(ctx context.Context) ([]subtree, error) {
	w, subtrees := p.newWalker(ctx), []subtree{{}}
	enough := 1 << min(p.n/levelsPerSplit, maxSplitBits)
	for w.floor = p.n - 1; w.floor > 0 && len(subtrees) < enough; w.floor-- {
		for _, t := range subtrees {
			w.enter(t)
		}
		subtrees, w.reached = w.reached, nil
	}
	slices.SortStableFunc(subtrees, func(a, b subtree) int { return cmp.Compare(a.s, b.s) })
	return subtrees, cmp.Or(w.err, ctx.Err())
}

// A walker is the state of one thread. Row i of sums and of w belongs to the
// node that has fixed x[i] and the coordinates after it.
type walker struct {
	*pass
	cancelled func() error
	x         []float64
	sums      [][]float64 // Σ x[j]·mu[j]
	w         [][]float64
	guides    []guide   // in place of w, where they are used
	floor     int       // the level at which nodes are not expanded
	reached   []subtree // the nodes at a floor above 0
	nodes     int
	err       error
}

func (p *pass) newWalker(ctx context.Context) *walker {
	return &walker{
		pass: p, cancelled: ctx.Err, x: make([]float64, p.n), guides: make([]guide, len(p.levels)+1),
		sums: newMatrix(p.n+1, p.n).rowSlices(), w: newMatrix(p.n+1, p.n).rowSlices(),
	}
}

// enter walks a subtree.
func (w *walker) enter(t subtree) {
	top := w.n - len(t.top)
	copy(w.x[top:], t.top)
	for i := w.n - 1; i >= top; i-- {
		w.cut(i, w.entry(i), 0, new(interval)) // a squared length of 0 lets the guide be made
		combine(w.sums[i], w.sums[i+1], w.mu.row(i), w.x[i])
	}
	w.expand(top-1, t.s)
}

// entry returns entry i of ŷ.
func (w *walker) entry(i int) float64 { return (w.x[i] + w.sums[i+1][i]) * w.length[i] }

// cut makes the node whose entry i of ŷ is y, and whose squared length is s. It reports
// whether no point of the box lies under it, and narrows the range of its siblings.
func (w *walker) cut(i int, y, s float64, siblings *interval) bool {
	if w.levels == nil {
		beyond := w.beyond(w.w[i], s, combine(w.w[i], w.w[i+1], w.q.row(i), y))
		if beyond {
			siblings.narrow(y, 0, y)
		}
		return beyond
	}
	first, gap, slope := separate(&w.guides[i], &w.guides[i+1], &w.levels[i], w.n, float32(y), float32(s))
	siblings.narrow(y, float64(first), y)
	siblings.narrow(y, float64(gap), float64(slope))
	return gap > 0
}

type interval struct{ low, high float64 }

// narrow keeps the y′ with gap + (y′ − y)·slope ≤ 0.
func (r *interval) narrow(y, gap, slope float64) {
	if edge := y - gap/slope; slope > 0 && edge < r.high {
		r.high = edge
	} else if slope < 0 && edge > r.low {
		r.low = edge
	}
}

// expand tries every value of x[i] under a node whose squared length is above.
func (w *walker) expand(i int, above float64) {
	if i < w.skip && above == 0 {
		return
	}
	offset, length, limit := w.sums[i+1][i], w.length[i], w.limit[i]
	// The side of the centre that holds the nearest integer comes first.
	nearest := math.RoundToEven(-offset)
	step := math.Copysign(1, nearest+offset)
	left := interval{math.Inf(-1), math.Inf(1)}
	for _, x := range [2]float64{nearest, nearest - step} {
		for ; w.err == nil; x += step {
			y := (x + offset) * length
			s := above + y*y
			if !(s <= limit) || step > 0 && y > left.high || step < 0 && y < left.low {
				break
			}
			if y < left.low || y > left.high || w.cut(i, y, s, &left) {
				continue
			}
			if w.nodes++; w.nodes%checkInterval == 0 {
				w.err = w.cancelled()
			}
			w.x[i] = x
			switch {
			case i > w.floor:
				combine(w.sums[i][:roundUp(i, blockColumns)], w.sums[i+1], w.mu.row(i), x)
				w.expand(i-1, s)
			case i > 0:
				w.reached = append(w.reached, subtree{slices.Clone(w.x[i:]), s})
			case s > 0 && w.inside():
				w.report()
			}
		}
		if above == 0 {
			return // all later coordinates are 0, so the other side mirrors this one
		}
		step = -step
	}
}

// beyond reports whether s exceeds h(v) by the margin, given the sum of the |v[j]|.
func (w *walker) beyond(v []float64, s, sum float64) bool {
	h := sum + w.margin + float64(w.shape.Lead)*math.Float64frombits(w.reach.Load())*w.shape.Size(v)
	for _, x := range v[:w.shape.Lead] {
		h -= math.Abs(x)
	}
	// A disc allows more than the square inside it, which the sum stands for.
	for j := w.shape.Discs; j < w.n && s > h; j += 2 {
		h += math.Sqrt(2*(v[j]*v[j]+v[j+1]*v[j+1])) - math.Abs(v[j]) - math.Abs(v[j+1])
	}
	return s > h
}

// inside reports whether the current leaf is within the margin of the box.
func (w *walker) inside() bool {
	for i := len(w.levels) - 1; i >= 0; i-- {
		combine(w.w[i], w.w[i+1], w.q.row(i), w.entry(i))
	}
	v := w.w[0]
	return w.shape.Size(v) <= math.Float64frombits(w.reach.Load())+w.margin && w.shape.Within(v[:w.n], 1+w.margin)
}

// report hands the current leaf to the visitor.
func (w *walker) report() {
	x := make([]int64, w.n)
	for i := range x {
		x[i] = int64(w.x[i])
	}
	w.mutex.Lock()
	defer w.mutex.Unlock()
	if reach, err := w.visit(x); err != nil {
		w.err = err
	} else {
		w.reach.Store(math.Float64bits(reach))
	}
}
