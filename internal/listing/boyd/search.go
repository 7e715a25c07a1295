package boyd

import (
	"context"
	"fmt"
	"math/big"
	"runtime"
	"slices"
	"sync/atomic"

	"golang.org/x/sync/errgroup"

	"github.com/pisot/pisot/internal/base/fault"
	"github.com/pisot/pisot/internal/listing/listed"
	"github.com/pisot/pisot/internal/polynomial/zpoly"
	"github.com/pisot/pisot/job"
)

// checkInterval is the number of nodes between looks at the context.
const checkInterval = 256

// A Search names a part of the tree.
type Search struct {
	Low, High     *big.Rat // the ends, which are included; 1 ≤ Low ≤ High
	MaxDegree     int      // at least 1
	Shard, Shards int      // 0 ≤ Shard < Shards
}

// Run returns the minimal polynomials of the Pisot numbers in the shard, in no
// particular order. For given ends and degree the shards are disjoint, cover the
// list, and are the same on every machine.
func (s Search) Run(ctx context.Context) ([]zpoly.Poly, error) {
	var memory listed.Ledger
	found, tasks, err := s.share(ctx)
	if err != nil {
		return nil, err
	}
	results := make([][]zpoly.Poly, len(tasks))
	var started, finished atomic.Int64
	group, ctx := errgroup.WithContext(ctx)
	// One subtree may take hours, so the count of numbers shows that the search moves.
	report := func() {
		stage := fmt.Sprintf("searching subtrees, %d numbers found", memory.Count())
		job.Report(ctx, job.Progress{Stage: stage, Done: finished.Load(), Total: int64(len(tasks))})
	}
	for range runtime.GOMAXPROCS(0) {
		group.Go(func() error {
			t := traversal{walker: newWalker(s.Low, s.High), maxDepth: s.MaxDegree, memory: &memory, report: report}
			for i := started.Add(1) - 1; i < int64(len(tasks)); i = started.Add(1) - 1 {
				if err := t.run(ctx, tasks[i]); err != nil {
					return err
				}
				results[i], t.found = t.found, nil
				finished.Add(1)
				report()
			}
			return nil
		})
	}
	if err := group.Wait(); err != nil {
		return nil, err
	}
	return append(found, slices.Concat(results...)...), nil
}

// family returns the shard's members of the one family that is not taken from
// the tree: x² − qx + 1, or x − q where the degree is 1 and no tree is needed.
func (s Search) family(ctx context.Context) ([]zpoly.Poly, error) {
	var found []zpoly.Poly
	w, stride := newWalker(s.Low, s.High), big.NewInt(int64(s.Shards))
	// The root lies in (q − 1, q].
	q, last := ceiling(s.Low), ceiling(s.High)
	for q.Add(q, big.NewInt(int64(s.Shard))); q.Cmp(last) <= 0 && ctx.Err() == nil; q.Add(q, stride) {
		f := zpoly.New(one, new(big.Int).Neg(q), one)
		if s.MaxDegree == 1 {
			f = f[1:]
		}
		if w.within(f) {
			found = append(found, f)
		}
	}
	return found, ctx.Err()
}

func ceiling(r *big.Rat) *big.Int {
	n := new(big.Int).Neg(r.Num())
	return n.Neg(n.Div(n, r.Denom()))
}

// A traversal searches subtrees depth first.
type traversal struct {
	*walker
	maxDepth int
	memory   *listed.Ledger
	found    []zpoly.Poly
	path     []int64 // the children's indices that lead to the last task
	visited  int64
	report   func() // if set, is called now and then
	// watch, if set, sees each node after its leaves, and may end the search.
	watch func(depth int, leaves []zpoly.Poly, children int64) error
}

// seek opens the node at the end of a path and returns its number of children.
func (t *traversal) seek(path []int64) (children int64, err error) {
	shared := 0
	for shared < min(len(path), len(t.path)) && path[shared] == t.path[shared] {
		shared++
	}
	children, err = t.children(shared, t.open(shared))
	for n := shared; n < len(path) && err == nil; n++ {
		t.enter(n, path[n])
		children, err = t.children(n+1, t.open(n+1))
	}
	t.path = path
	return children, err
}

func (t *traversal) run(ctx context.Context, k task) error {
	if _, err := t.seek(k.path); err != nil {
		return err
	}
	return t.descend(ctx, len(k.path), k.from, k.to)
}

// descend searches the children of the node of depth n with indices in [from, to).
func (t *traversal) descend(ctx context.Context, n int, from, to int64) error {
	if n+1 == len(t.nodes) {
		if err := t.reservePath(ctx); err != nil {
			return err
		}
	}
	for index := from; index < to; index++ {
		if t.visited++; t.visited%checkInterval == 0 || n > checkInterval {
			if err := ctx.Err(); err != nil {
				return err
			}
			if t.report != nil {
				t.report()
			}
		}
		t.enter(n, index)
		before := len(t.found)
		children, err := t.visit(n + 1)
		if err == nil {
			err = t.memory.Add(ctx, t.found[before:]...)
		}
		if err == nil && t.watch != nil {
			err = t.watch(n+1, t.found[before:], children)
		}
		if err == nil && children > 0 && n+1 < t.maxDepth {
			err = t.descend(ctx, n+1, 0, children)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// visit collects the leaves of the node of depth n, and counts its children
// unless nobody needs them.
func (t *traversal) visit(n int) (children int64, err error) {
	if most := t.open(n); n < t.maxDepth || t.watch != nil {
		children, err = t.children(n, most)
	}
	t.found = t.leaves(t.found, n)
	return children, err
}

// reservePath refuses a path whose nodes would fill the memory.
func (t *traversal) reservePath(ctx context.Context) error {
	const entryBytes = 64
	last, depth := t.nodes[len(t.nodes)-1], float64(len(t.nodes))
	return fault.Reserve(ctx, depth*depth*float64(2*entryBytes+(last.terms.size+last.p.size)/8), "the path in the search tree")
}
