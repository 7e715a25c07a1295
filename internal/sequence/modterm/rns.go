package modterm

import (
	"iter"
	"math"
	"math/big"
	"unsafe"
)

// A residue number system holds an integer as a row of its residues modulo many
// small primes. Sums and products then go column by column, with no carries. The
// residues are balanced (about −p/2 to p/2) and stored in doubles, since AVX2
// multiplies and adds eight of those in a cycle. No operation rounds: the primes
// are so small that every sum is an integer of at most 2^53.

const (
	// panelWidth is the number of columns that a kernel takes at once.
	panelWidth = 16
	// exactLimit is the size up to which doubles hold every integer.
	exactLimit = 1 << 53
	// balanceExcess is how far a balanced residue may lie beyond p/2. See balance.
	balanceExcess = 3
)

// columns are the primes of a system and their reciprocals, in whole panels. A
// spare column has 0 for both, and is never reduced.
type columns struct{ primes, inverses []float64 }

// largestPrime bounds the p with terms·(p/2 + balanceExcess)² ≤ exactLimit.
func largestPrime(terms int) int {
	half := new(big.Int).Sqrt(big.NewInt(exactLimit / int64(terms)))
	return 2 * (int(half.Int64()) - balanceExcess)
}

// primesDownFrom yields the primes from limit < 2^32 down to about limit/2, by
// sieving span numbers at a time.
func primesDownFrom(limit, span int) iter.Seq[int] {
	return func(yield func(int) bool) {
		for top := limit; top-span > limit/2; top -= span {
			composite := make([]bool, span) // of top − i
			for divisor := 3; divisor*divisor <= top; divisor += 2 {
				for i := int(uint32(top) % uint32(divisor)); i < span; i += divisor {
					composite[i] = true
				}
			}
			for i := 1 - top%2; i < span; i += 2 {
				if !composite[i] && !yield(top-i) {
					return
				}
			}
		}
	}
}

// alignedZeros returns zeros that start at the edge of a cache line.
func alignedZeros(count int) []float64 {
	const line = 8
	all := make([]float64, count+line)
	return all[-uintptr(unsafe.Pointer(&all[0]))/8%line:][:count]
}

// balance returns the integer sum, of at most 2^53, less a multiple of the prime.
// The two roundings in sum·inverse put it off by little more than 2^-52 of itself,
// so the result is within p/2 + balanceExcess, and the fused operation gives it exactly.
func balance(sum, prime, inverse float64) float64 {
	return math.FMA(-math.RoundToEven(sum*inverse), prime, sum)
}

// A matrix holds rows of residues as panels: the first panelWidth columns of every
// row, then the next.
type matrix struct {
	columns
	entries []float64
	height  int
}

func (c columns) newMatrix(rows [][]float64) matrix {
	a := matrix{c, alignedZeros(len(rows) * len(c.primes)), len(rows)}
	for j := 0; j < len(c.primes); j += panelWidth {
		for i, row := range rows {
			copy(a.entries[j*a.height+i*panelWidth:], row[j:][:panelWidth])
		}
	}
	return a
}

// multiply sets so many rows of out to the residues of x·a. The rows of both
// start stride apart.
func (a matrix) multiply(out, x []float64, rows, stride int) {
	_, _ = out[(rows-1)*stride+len(a.primes)-1], x[(rows-1)*stride+a.height-1]
	for j := 0; j < len(a.primes); j += panelWidth {
		panel := a.entries[j*a.height:][:panelWidth*a.height]
		for r := 0; r < rows; {
			group := min(rows-r, 3)
			if rows-r == 4 {
				group = 2 // one row alone is slow
			}
			panelProduct(out[r*stride+j:], x[r*stride:], panel, a.primes[j:], a.inverses[j:], stride, group)
			r += group
		}
	}
}

// panelProductGo is multiply for one panel and a few rows.
func panelProductGo(out, x, panel, primes, inverses []float64, stride, rows int) {
	for r := range rows {
		for j := range panelWidth {
			sum := 0.0
			for i := range len(panel) / panelWidth {
				sum += x[r*stride+i] * panel[i*panelWidth+j]
			}
			out[r*stride+j] = balance(sum, primes[j], inverses[j])
		}
	}
}

// sumProductsGo sets out to the residues of a sum of products. A pair gives the
// offsets in slab of two rows, whose product counts twice or once; out may be one
// of those rows. The result is about the sum of out[j]/p[j].
func sumProductsGo(out, slab []float64, twice, once [][2]int, primes, inverses []float64) float64 {
	fractions := 0.0
	for j, p := range primes {
		sum := 0.0
		for _, pair := range twice {
			sum += 2 * slab[pair[0]+j] * slab[pair[1]+j]
		}
		for _, pair := range once {
			sum += slab[pair[0]+j] * slab[pair[1]+j]
		}
		out[j] = balance(sum, p, inverses[j])
		fractions += out[j] * inverses[j]
	}
	return fractions
}
