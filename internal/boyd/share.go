package boyd

import (
	"cmp"
	"container/heap"
	"context"
	"math"
	"math/big"
	"math/bits"
	"slices"

	"github.com/pisot/pisot/internal/zpoly"
)

// The tree is far from balanced: most of it hangs on the few paths along which
// the gap between the two bounds stays wide. So every shard first cuts the same
// tasks, by splitting the one that looks largest again and again, and then takes
// its turns among them in order of size. The estimates use integers alone, so
// that shards on different processors agree.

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
	each     int64 // the logarithm of one subtree's estimated size
}

func (k task) weight() int64 { return k.each + logarithm(uint64(k.to-k.from)) }

// logarithm approximates weightUnit·log₂ n for n ≥ 1.
func logarithm(n uint64) int64 {
	length := bits.Len64(n)
	return int64(length-2)*weightUnit + int64(n<<(64-length)>>(64-bits.Len(weightUnit)))
}

// estimate returns the weight of a child of the open node of depth n. The gap
// 2·Δₙ₊₁·Σₙ₊₁/(Δₙ·Σₙ) never grows along a path, and bounds the branching.
func (w *walker) estimate(n, maxDepth int) int64 {
	const maxLevels = 1 << 20
	v, levels := w.nodes[n], int64(min(maxDepth-n-1, maxLevels))
	if v.sigma.Sign() < 0 {
		gap := new(big.Int).Mul(&v.cross, big.NewInt(weightUnit))
		gap.Quo(gap, new(big.Int).Mul(&v.delta, &v.sigma))
		if gap.BitLen() <= wordBits {
			return levels * (logarithm(gap.Uint64()+weightUnit) - logarithm(weightUnit))
		}
	}
	return levels * logarithm(math.MaxUint64)
}

// A queue is a heap with the heaviest task first.
type queue []task

func (q queue) Len() int           { return len(q) }
func (q queue) Less(i, j int) bool { return compareTasks(q[i], q[j]) < 0 }
func (q queue) Swap(i, j int)      { q[i], q[j] = q[j], q[i] }
func (q *queue) Push(k any)        { *q = append(*q, k.(task)) }

func (q *queue) Pop() any {
	last := (*q)[len(*q)-1]
	*q = (*q)[:len(*q)-1]
	return last
}

// compareTasks is a total order, so no detail of a heap or a sort shows.
func compareTasks(a, b task) int {
	if order := cmp.Compare(b.weight(), a.weight()); order != 0 {
		return order
	}
	return cmp.Or(slices.Compare(a.path, b.path), cmp.Compare(a.from, b.from))
}

// share returns the shard's tasks, heaviest first, and its part of the numbers
// that lie outside all tasks.
func (s Search) share(ctx context.Context) ([]zpoly.Poly, []task, error) {
	found, err := s.family(ctx)
	if err != nil || s.MaxDegree == 1 {
		return found, nil, err
	}
	t := traversal{walker: newWalker(s.Low, s.High), maxDepth: s.MaxDegree}
	var tasks queue
	children, err := t.seek(nil)
	if children > 0 {
		tasks = queue{{to: children, each: t.estimate(0, s.MaxDegree)}}
	}
	target := min(s.Shards, maxTasks/tasksPerShard) * tasksPerShard
	for splits := 0; err == nil && 0 < len(tasks) && len(tasks) < target && splits < splitsPerTask*target; splits++ {
		k := heap.Pop(&tasks).(task)
		if middle := k.from + (k.to-k.from)/2; middle > k.from {
			heap.Push(&tasks, task{k.path, k.from, middle, k.each})
			heap.Push(&tasks, task{k.path, middle, k.to, k.each})
			continue
		}
		path := append(slices.Clip(k.path), k.from)
		if children, err = t.seek(path); children > 0 && len(path) < s.MaxDegree {
			heap.Push(&tasks, task{path, 0, children, t.estimate(len(path), s.MaxDegree)})
		}
		t.found = t.leaves(t.found, len(path))
		err = cmp.Or(err, ctx.Err(), t.reservePath(ctx))
	}
	slices.SortFunc(tasks, compareTasks)
	return append(found, Turns(t.found, s.Shard, s.Shards)...), Turns(tasks, s.Shard, s.Shards), err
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
