package boyd

import (
	"cmp"
	"container/heap"
	"context"
	"math"
	"math/big"
	"math/bits"
	"slices"

	"github.com/pisot/pisot/internal/polynomial/zpoly"
)

// The tree is far from balanced: most of it hangs on the few paths along which
// the gap between the two bounds stays wide. So every shard first cuts the same
// tasks, and then takes its turns among them in order of size. It splits the task
// that looks largest again and again, and then the one with the widest gap: that
// unrolls the paths to limit points, whose size the estimate misses. The estimates
// use integers alone, so that shards on different processors agree.

const (
	tasksPerShard = 512
	maxTasks      = 1 << 18
	// splitsPerTask ends the cutting of a tree that is long and thin.
	splitsPerTask = 16
	// weightUnit is the fixed-point 1 of a weight.
	weightUnit = 1 << 8
)

// A task is the subtrees of some children of one node.
type task struct {
	path     []int64 // the children's indices that lead to the node
	from, to int64
	width    int64 // the logarithm of a bound on the branching
	levels   int64 // below the children
}

// weight is the logarithm of the task's estimated size.
func (k task) weight() int64 { return k.levels*k.width + logarithm(uint64(k.to-k.from)) }

// logarithm approximates weightUnit·log₂ n for n ≥ 1.
func logarithm(n uint64) int64 {
	length := bits.Len64(n)
	return int64(length-2)*weightUnit + int64(n<<(64-length)>>(64-bits.Len(weightUnit)))
}

// subtrees returns the task of all children of the open node at the end of path.
// The gap 2·Δₙ₊₁·Σₙ₊₁/(Δₙ·Σₙ) never grows along a path, and bounds the branching.
func (t *traversal) subtrees(path []int64, children int64) task {
	const maxLevels = 1 << 20
	k := task{path: path, to: children, width: logarithm(math.MaxUint64), levels: int64(min(t.maxDepth-len(path)-1, maxLevels))}
	if v := t.nodes[len(path)]; v.sigma.Sign() < 0 {
		gap := new(big.Int).Mul(&v.cross, big.NewInt(weightUnit))
		gap.Quo(gap, new(big.Int).Mul(&v.delta, &v.sigma))
		if gap.BitLen() <= wordBits {
			k.width = logarithm(gap.Uint64()+weightUnit) - logarithm(weightUnit)
		}
	}
	return k
}

// A queue is a heap of tasks, with the first in its order on top.
type queue struct {
	tasks []task
	order func(a, b task) int
}

func (q *queue) Len() int           { return len(q.tasks) }
func (q *queue) Less(i, j int) bool { return q.order(q.tasks[i], q.tasks[j]) < 0 }
func (q *queue) Swap(i, j int)      { q.tasks[i], q.tasks[j] = q.tasks[j], q.tasks[i] }
func (q *queue) Push(k any)         { q.tasks = append(q.tasks, k.(task)) }

func (q *queue) Pop() any {
	last := q.tasks[len(q.tasks)-1]
	q.tasks = q.tasks[:len(q.tasks)-1]
	return last
}

// heaviestFirst is a total order, so no detail of a heap or a sort shows.
func heaviestFirst(a, b task) int {
	if order := cmp.Compare(b.weight(), a.weight()); order != 0 {
		return order
	}
	return cmp.Or(slices.Compare(a.path, b.path), cmp.Compare(a.from, b.from))
}

func widestFirst(a, b task) int {
	if order := cmp.Compare(b.width, a.width); order != 0 {
		return order
	}
	return heaviestFirst(a, b)
}

// share returns the shard's tasks, heaviest first, and its part of the numbers
// that lie outside all tasks.
func (s Search) share(ctx context.Context) ([]zpoly.Poly, []task, error) {
	found, err := s.family(ctx)
	if err != nil || s.MaxDegree == 1 {
		return found, nil, err
	}
	t := traversal{walker: newWalker(s.Low, s.High), maxDepth: s.MaxDegree}
	var tasks []task
	children, err := t.seek(nil)
	if children > 0 {
		tasks = append(tasks, t.subtrees(nil, children))
	}
	count := min(s.Shards, maxTasks/tasksPerShard) * tasksPerShard
	if err == nil {
		tasks, err = t.split(ctx, queue{tasks, heaviestFirst}, count)
	}
	if err == nil {
		tasks, err = t.split(ctx, queue{tasks, widestFirst}, 2*count)
	}
	slices.SortFunc(tasks, heaviestFirst)
	return append(found, Turns(t.found, s.Shard, s.Shards)...), Turns(tasks, s.Shard, s.Shards), err
}

// split cuts the first task of the queue until there are count of them.
func (t *traversal) split(ctx context.Context, q queue, count int) (_ []task, err error) {
	heap.Init(&q)
	for splits := 0; err == nil && 0 < q.Len() && q.Len() < count && splits < splitsPerTask*count; splits++ {
		k := heap.Pop(&q).(task)
		if middle := k.from + (k.to-k.from)/2; middle > k.from {
			upper := k
			k.to, upper.from = middle, middle
			heap.Push(&q, k)
			heap.Push(&q, upper)
			continue
		}
		path := append(slices.Clip(k.path), k.from)
		var children int64
		if children, err = t.seek(path); children > 0 && len(path) < t.maxDepth {
			heap.Push(&q, t.subtrees(path, children))
		}
		t.found = t.leaves(t.found, len(path))
		err = cmp.Or(err, ctx.Err(), t.reservePath(ctx))
	}
	return q.tasks, err
}

// Turns returns the shard's items, when they are dealt back and forth.
func Turns[T any](items []T, shard, shards int) []T {
	var own []T
	for i, item := range items {
		seat := i % shards
		if i/shards%2 == 1 {
			seat = shards - 1 - seat
		}
		if seat == shard {
			own = append(own, item)
		}
	}
	return own
}
