package powersum

import (
	"context"
	"math/big"
	"math/bits"
	"runtime"
	"slices"
	"sort"
	"sync/atomic"

	"golang.org/x/sync/errgroup"

	"github.com/pisot/pisot/internal/base/fault"
	"github.com/pisot/pisot/internal/listing/listed"
	"github.com/pisot/pisot/job"
)

const (
	// maxDegree is far beyond any search that ends. The error bounds assume it.
	maxDegree = 128
	// maxTaskBits keeps the number of tasks within a word.
	maxTaskBits = 52
	// maxSumBits keeps the power sums of a Perron number exact in doubles.
	maxSumBits = 50
	// guardBits is the number of binary places by which the ends of a piece are finer
	// than the distance between two numbers.
	guardBits = 32
	// maxGrowth is the most by which τⁿ grows along a piece. Wider pieces save nothing.
	maxGrowth = 512
	// maxPartBits and firstSplitLevels say into how many parts a tree is split: two for
	// each level beyond those, up to a limit.
	maxPartBits, firstSplitLevels = 12, 12
	perronParts                   = 256
)

// A Search names a list, or a share of it.
type Search struct {
	Kind          listed.Kind
	Low, High     *big.Rat // 1 ≤ Low ≤ High
	MaxDegree     int      // at least 1
	Shard, Shards int      // 0 ≤ Shard < Shards
}

// A band is a stretch of the interval in which pieces of equal width are searched for
// one degree. Its ends are integers over 2^places.
type band struct {
	*shape
	low, high *big.Int
	pieces    int64
	firstTask int64
}

// A plan numbers the tasks of a search. A task is one part of the tree of one piece.
// Plans are made in integers, so that shards on different processors agree.
type plan struct {
	bands []band
	tasks int64
}

// Run returns the numbers in the shard in no particular order, and maybe a few just
// outside the interval. The shards are disjoint and cover the list.
func (s Search) Run(ctx context.Context) ([]listed.Number, error) {
	p, err := s.plan(ctx)
	if err != nil {
		return nil, err
	}
	// The tasks are taken in a scattered order, so that each shard gets its share of
	// every degree, and the progress so far tells how long the rest takes.
	stride := scatteringStride(p.tasks)
	own := (p.tasks + int64(s.Shards-1-s.Shard)) / int64(s.Shards)
	results := make([][]listed.Number, runtime.GOMAXPROCS(0))
	var memory listed.Ledger
	var started, finished atomic.Int64
	group, ctx := errgroup.WithContext(ctx)
	silent := job.WithProgress(ctx, nil) // the proof of a number has stages of its own
	for thread := range results {
		group.Go(func() error {
			t := newTree(&memory)
			for i := started.Add(1) - 1; i < own; i = started.Add(1) - 1 {
				high, low := bits.Mul64(uint64(i*int64(s.Shards)+int64(s.Shard)), stride)
				if err := p.run(silent, t, int64(bits.Rem64(high, low, uint64(p.tasks)))); err != nil {
					return err
				}
				job.Report(ctx, job.Progress{Stage: "searching", Done: finished.Add(1), Total: own})
			}
			results[thread] = t.found
			return nil
		})
	}
	if err := group.Wait(); err != nil {
		return nil, err
	}
	return slices.Concat(results...), nil
}

// scatteringStride returns a number prime to n near its golden section.
func scatteringStride(n int64) uint64 {
	stride, _ := bits.Mul64(uint64(n), goldenSection)
	for n > 0 && new(big.Int).GCD(nil, nil, big.NewInt(int64(stride)), big.NewInt(n)).Int64() != 1 {
		stride++
	}
	return stride
}

// goldenSection is 2^64 over the golden ratio.
const goldenSection = 0x9e3779b97f4a7c15

func (p *plan) run(ctx context.Context, t *tree, task int64) error {
	if err := ctx.Err(); err != nil {
		return err
	}
	b := p.bands[sort.Search(len(p.bands), func(i int) bool { return p.bands[i].firstTask > task })-1]
	index, part := (task-b.firstTask)/b.parts, (task-b.firstTask)%b.parts
	piece, err := newPiece(ctx, b.shape, b.end(index), b.end(index+1))
	if err != nil {
		return err
	}
	return t.search(ctx, piece, part)
}

// end returns the low end of the piece with that index.
func (b band) end(index int64) *big.Int {
	x := new(big.Int).Sub(b.high, b.low)
	x.Quo(x.Mul(x, big.NewInt(index)), big.NewInt(b.pieces))
	return x.Add(x, b.low)
}

func (s Search) plan(ctx context.Context) (*plan, error) {
	if s.MaxDegree > maxDegree {
		return nil, fault.Limit("a search by power sums cannot reach a degree above %d", maxDegree)
	}
	p := new(plan)
	ceiling := new(big.Int).Quo(s.High.Num(), s.High.Denom())
	ceiling.Add(ceiling, big.NewInt(1))
	for degree, step := s.Kind.Degrees(); degree <= s.MaxDegree; degree += step {
		form, err := newShape(ctx, s.Kind, degree, ceiling.BitLen())
		if err != nil {
			return nil, err
		}
		low, high := scaledFloor(s.Low, form.places), scaledFloor(s.High, form.places)
		high.Add(high, big.NewInt(1))
		if form.kind == listed.Perron {
			err = p.addWhole(form, low, high)
		} else {
			err = p.addBands(ctx, form, low, high)
		}
		if err != nil {
			return nil, err
		}
	}
	return p, nil
}

func scaledFloor(x *big.Rat, places uint) *big.Int {
	z := new(big.Int).Lsh(x.Num(), places)
	return z.Quo(z, x.Denom())
}

func errTooLong(degree int) error {
	return fault.Limit("the search at degree %d would take more than 2^%d steps", degree, maxSumBits)
}

// addWhole adds the interval as one piece.
func (p *plan) addWhole(form *shape, low, high *big.Int) error {
	if form.power(high, form.degree).BitLen()+bits.Len(uint(form.degree)) > maxSumBits {
		return errTooLong(form.degree)
	}
	return p.add(band{shape: form, low: low, high: high}, big.NewInt(1))
}

// addBands adds bands whose ends are in a ratio of at most 1 + 1/2n, which the bounds
// of a piece assume.
func (p *plan) addBands(ctx context.Context, form *shape, low, high *big.Int) error {
	n := big.NewInt(int64(form.levels))
	for low.Cmp(high) < 0 {
		next := new(big.Int).Quo(low, new(big.Int).Lsh(n, 1))
		if next.Add(next, low).Cmp(high) > 0 {
			next = high
		}
		// τⁿ may grow along a piece by about the range of cₙ, and by more for a large τ,
		// whose lower powers hardly move.
		allowed := big.NewInt(int64(max(form.mass, 1)))
		if allowed.Rsh(allowed.Mul(allowed, low), form.places).Cmp(big.NewInt(maxGrowth)) > 0 {
			allowed.SetInt64(maxGrowth)
		}
		pieces := new(big.Int).Sub(form.power(next, form.levels), form.power(low, form.levels))
		pieces.Add(pieces.Quo(pieces, allowed), big.NewInt(1))
		if err := p.add(band{shape: form, low: low, high: next}, pieces); err != nil {
			return err
		}
		low = next
	}
	return ctx.Err()
}

func (p *plan) add(b band, pieces *big.Int) error {
	tasks := new(big.Int).Mul(pieces, big.NewInt(b.parts))
	if tasks.Add(tasks, big.NewInt(p.tasks)).BitLen() > maxTaskBits {
		return errTooLong(b.degree)
	}
	b.pieces, b.firstTask = pieces.Int64(), p.tasks
	p.bands, p.tasks = append(p.bands, b), tasks.Int64()
	return nil
}

// A shape is what all pieces of one degree share.
type shape struct {
	kind   listed.Kind
	degree int
	levels int // n, the number of power sums that are chosen
	mass   int // c₀
	places uint
	// The tree is split into parts by the choice at one level.
	parts      int64
	splitLevel int
	gauss      [][]divisor
	majorants  *majorants // nil where resultants are not used
}

// A divisor j of k adds sign·sⱼ to the residue of sₖ.
type divisor struct {
	j    int
	sign int64
}

func newShape(ctx context.Context, kind listed.Kind, degree, highBits int) (_ *shape, err error) {
	if degree == 1 {
		kind = listed.Pisot // an integer is both
	}
	s := &shape{kind: kind, degree: degree, levels: degree, mass: degree - 1}
	if kind == listed.Salem {
		s.levels, s.mass = degree/2, degree-2
	}
	s.places = uint(guardBits + highBits*s.levels)
	s.parts, s.splitLevel = 1<<min(max(s.levels-firstSplitLevels, 0), maxPartBits), min(s.levels/3, 6)
	if kind == listed.Perron {
		s.mass, s.parts, s.splitLevel = degree, perronParts, min(degree-1, 3)
	}
	s.gauss = make([][]divisor, s.levels+1)
	for k := range s.gauss {
		for j := 1; j < k; j++ {
			if k%j == 0 && moebius(k/j) != 0 {
				s.gauss[k] = append(s.gauss[k], divisor{j, -int64(moebius(k / j))})
			}
		}
	}
	if kind == listed.Salem && s.levels >= firstResultantLevels {
		s.majorants, err = newMajorants(ctx, s.levels)
	}
	return s, err
}

// power returns the floor of the k-th power of an end.
func (s *shape) power(end *big.Int, k int) *big.Int {
	z := new(big.Int).Exp(end, big.NewInt(int64(k)), nil)
	return z.Rsh(z, s.places*uint(k))
}

// moebius returns μ(n).
func moebius(n int) int {
	sign := 1
	for p := 2; n > 1; p++ {
		if n%(p*p) == 0 {
			return 0
		}
		if n%p == 0 {
			n, sign = n/p, -sign
		}
	}
	return sign
}

// BeatsTree reports whether this search is expected to find Pisot numbers sooner than
// Boyd's tree. The two are about level between 3 and 4; further up the tree branches ever
// more widely, however narrow the interval.
func BeatsTree(low, high *big.Rat, degree int) bool {
	return degree <= maxDegree && (low.Cmp(big.NewRat(3, 1)) >= 0 || high.Cmp(big.NewRat(4, 1)) >= 0)
}
