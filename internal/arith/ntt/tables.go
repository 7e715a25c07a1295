package ntt

// Roots of unity. Let w(j) be the product of ζ(2^(b+2)) over the set bits b of
// j, where ζ(n) is a primitive n-th root of unity and ζ(2n)² = ζ(n). Then
// w(2j)² = w(j) and w(2j+1)² = −w(j), so one table serves every stage of every
// size. Also w(i+j) = w(i)·w(j) where i and j share no bit, so the stages within
// a vector, which use most of the roots, need a table for one leaf only.

import (
	"math/bits"
	"slices"

	"github.com/pisot/pisot/internal/base/hugepages"
)

// leafVectors is the size of a leaf, the largest block done in one go. It is a
// power of 4 that leaves room in the first-level cache.
const leafVectors = 256

// tables holds the constants of one prime in one set's encoding. It is immutable.
type tables struct {
	*kernels
	p             prime
	size          int // the longest row that the roots serve
	roots, unroot rootTable
	// garner[k] are the factors of digit after an inverse transform with a main block of 2^k.
	garner *[maxLog + 1][maxPrimes]uint64
}

// rootTable holds w or 1/w.
type rootTable struct {
	ladder []uint64    // ladder[b] = w(2^b), not encoded
	blocks []uint64    // w(j) for every block of two vectors or more
	tail   []uint64    // the roots within the vectors of leaf 0, in the order of their use
	leaves [][3]uint64 // for each leaf, the factors that turn those roots into its own
}

func (k *kernels) leafSize() int { return leafVectors * k.lanes }

// tablesFor returns tables of the i-th prime for rows of up to size cells.
// They are kept, and take 1/lanes of the memory of a transform.
func (k *kernels) tablesFor(i, size int) *tables {
	if t := k.tables[i].Load(); t != nil && t.size >= size {
		return t
	}
	k.growing.Lock()
	defer k.growing.Unlock()
	t := k.tables[i].Load()
	if t == nil {
		t = k.newTables(i)
	}
	if t.size < size {
		t = t.grown((size + k.leafSize() - 1) / k.leafSize() * k.leafSize())
	}
	k.tables[i].Store(t)
	return t
}

func (k *kernels) newTables(i int) *tables {
	p := primes[i]
	zeta := p.pow(generators[i], uint64(p)>>maxLog)
	t := &tables{kernels: k, p: p, size: k.leafSize(), garner: k.garnerFactors(i)}
	t.roots, t.unroot = t.newRootTable(zeta), t.newRootTable(p.inverse(zeta))
	return t
}

func (t *tables) grown(size int) *tables {
	larger := *t
	larger.size = size
	larger.roots, larger.unroot = larger.extend(t.roots), larger.extend(t.unroot)
	return &larger
}

// newRootTable returns the table of one leaf, given ζ(2^maxLog).
func (t *tables) newRootTable(zeta uint64) rootTable {
	r := rootTable{ladder: make([]uint64, maxLog-1)}
	for b := maxLog - 2; b >= 0; b, zeta = b-1, t.p.mul(zeta, zeta) {
		r.ladder[b] = zeta
	}
	w := t.appendRoots(nil, r.ladder, t.leafSize()/2)
	r.tail = make([]uint64, 0, t.leafSize())
	for first := 0; first < leafVectors; first += t.lanes {
		for parts := 1; parts < t.lanes; parts *= 2 {
			for part := range parts {
				for lane := range t.lanes {
					r.tail = append(r.tail, w[(first+lane)*parts+part])
				}
			}
		}
	}
	return t.extend(r)
}

// extend returns r with the roots that t.size needs.
func (t *tables) extend(r rootTable) rootTable {
	r.blocks = t.appendRoots(r.blocks, r.ladder, t.size/(2*t.lanes))
	r.leaves = slices.Clip(r.leaves)
	for leaf := len(r.leaves); leaf < t.size/t.leafSize(); leaf++ {
		var factors [3]uint64
		for stage := 0; 2<<stage <= t.lanes; stage++ {
			factors[stage] = t.encode(t.p, t.root(r.ladder, leaf*leafVectors<<stage))
		}
		r.leaves = append(r.leaves, factors)
	}
	return r
}

// appendRoots returns a copy of the encoded roots w, extended to count of them.
func (t *tables) appendRoots(w, ladder []uint64, count int) []uint64 {
	const run = 64 // divides every count
	var low [run]uint64
	for j := range low {
		low[j] = t.p.shifted(t.root(ladder, j))
	}
	w = append(hugepages.Make[uint64](count)[:0], w...)
	for len(w) < count {
		high := t.root(ladder, len(w))
		for _, factor := range low {
			w = append(w, t.encode(t.p, t.p.canonical(t.p.lazyMul(high, factor))))
		}
	}
	return w
}

// root returns w(j), not encoded.
func (t *tables) root(ladder []uint64, j int) uint64 {
	w := uint64(1)
	for ; j != 0; j &= j - 1 {
		w = t.p.mul(w, ladder[bits.TrailingZeros(uint(j))])
	}
	return w
}

// garnerFactors prepares the i-th digit of c = Σ v_j·P_j, where P_j is the product
// of the first j primes: v_i = (c − Σ_{j<i} v_j·P_j)/P_i modulo the i-th prime.
// The inverse transform leaves c multiplied by its size.
func (k *kernels) garnerFactors(i int) *[maxLog + 1][maxPrimes]uint64 {
	p, products := primes[i], [maxPrimes]uint64{1}
	for j := range i {
		products[j+1] = p.mul(products[j], uint64(primes[j]))
	}
	var factors [maxLog + 1][maxPrimes]uint64
	inverse := p.inverse(products[i])
	for j := range i {
		factors[0][j+1] = k.encode(p, p.neg(p.mul(products[j], inverse)))
	}
	for log := range factors {
		factors[log] = factors[0]
		factors[log][0], inverse = k.encode(p, inverse), p.half(inverse)
	}
	return &factors
}
