package ntt

import (
	"sync"
	"sync/atomic"
)

// kernels is one implementation of the inner loops. A cell holds a residue modulo
// p in a form of the set's own choosing, in which zero bits mean zero. Lengths
// are positive multiples of lanes, and a result may be the same slice as an
// operand. Roots and other constants come from encode.
type kernels struct {
	name   string
	lanes  int
	encode func(p prime, residue uint64) uint64

	// load turns words into cells, and loadOnto sets x = c·x + words.
	load     func(x, words []uint64, p uint64)
	loadOnto func(x, words []uint64, c uint64, p uint64)
	// forward splits blocks with the roots w; inverse joins them with 1/w.
	forward, inverse butterflies
	// combine sets x = alpha·x + beta·y.
	combine func(x, y []uint64, alpha, beta uint64, p uint64)
	// product sets x = a·b, and accumulate adds or subtracts a·b. Only their
	// results may enter inverse.tail.
	product    func(x, a, b []uint64, p uint64)
	accumulate func(x, a, b []uint64, negate bool, p uint64)
	// digit sets x[i] to the integer in [0, p) that is congruent to
	// factors[0]·x[i] + Σ factors[j+1]·digits[j·stride+i] over j < earlier.
	// The digits are integers below 2^50.
	digit func(x, digits []uint64, stride, earlier int, factors *[maxPrimes]uint64, p uint64)

	growing sync.Mutex
	tables  [maxPrimes]atomic.Pointer[tables]
}

// butterflies are the stages of a transform in one direction.
type butterflies struct {
	// radix2 does one stage on the halves of a block.
	radix2 func(low, high []uint64, root uint64, p uint64)
	// radix4 does two stages on consecutive blocks of 4·stride cells, which are
	// numbered from first. It touches the first width cells of each quarter.
	radix4 func(x []uint64, stride, width, blocks int, roots []uint64, first int, p uint64)
	// tail does all stages of the blocks of lanes cells. Their roots come from
	// rootTable.tail, each times the factor of its stage.
	tail func(x, roots []uint64, factors *[3]uint64, p uint64)
}

// fastest is the best set that this processor runs.
var fastest = available()[0]

// Vectorized reports whether the transforms run on vector instructions. Callers
// choose their thresholds by it.
func Vectorized() bool { return fastest != &portable }
