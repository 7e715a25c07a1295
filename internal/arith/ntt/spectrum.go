package ntt

import (
	"runtime"

	"github.com/pisot/pisot/internal/base/parallel"
)

// threadedSize is the least size at which the primes run on threads of their own.
const threadedSize = 1 << 14

// Spectrum is a buffer that holds values after Forward or Mul, and coefficients
// after Inverse. Many goroutines may read its values at once.
type Spectrum struct {
	plan Plan
	// cells has one row of plan.points cells for each prime. It may lie outside the
	// Go heap and is freed with the Spectrum, so methods keep the Spectrum alive.
	cells    []uint64
	free     func()
	cleanup  runtime.Cleanup
	products []Product // the arguments of Inverse, copied so that they do not escape
}

// Product is the pointwise product of two spectra of one plan.
type Product struct {
	A, B     *Spectrum
	Negative bool // subtract it, which needs a signed Bound
}

// row returns all the cells of the i-th prime.
func (s *Spectrum) row(i int) block {
	points := s.plan.points
	return block{s.plan.set.tablesFor(i, points), s.cells[i*points : (i+1)*points], 0}
}

// blocks returns the main block of a row, and the extra one, which may be empty.
func (s *Spectrum) blocks(i int) (main, extra block) {
	row, size := s.row(i), s.plan.size
	return block{row.tables, row.x[:size], 0}, block{row.tables, row.x[size:], size}
}

// Forward sets s to the values of the polynomial whose coefficients are words.
// There may be at most Length of them.
func (s *Spectrum) Forward(words []uint64) {
	if len(words) > s.plan.points {
		panic("ntt: the operand is longer than the plan")
	}
	switch {
	case len(words) == 0:
		clear(s.cells)
	case s.plan.size >= threadedSize:
		parallel.For(s.plan.primes, func(i int) { s.transformRow(i, words) })
	default:
		for i := range s.plan.primes {
			s.transformRow(i, words)
		}
	}
	runtime.KeepAlive(s)
}

func (s *Spectrum) transformRow(i int, words []uint64) {
	main, extra := s.blocks(i)
	main.transform(words)
	if len(extra.x) > 0 {
		extra.transform(words)
	}
}

// Mul sets s to the values of a·b, to be a factor of a further product. The
// plan's Bound must cover the final coefficients.
func (s *Spectrum) Mul(a, b *Spectrum) {
	for i := range s.plan.primes {
		row := s.row(i)
		row.product(row.x, a.row(i).x, b.row(i).x, uint64(row.p))
	}
	runtime.KeepAlive([...]*Spectrum{s, a, b})
}

// Inverse sets s to the coefficients of a sum of one or more products, to be read
// once, by Integer or Residues. Only the first product may have s as a factor,
// and only the others may be negative.
func (s *Spectrum) Inverse(products ...Product) {
	if products[0].Negative {
		panic("ntt: the first product is negative")
	}
	for _, product := range products {
		if product.A.plan != s.plan || product.B.plan != s.plan {
			panic("ntt: the spectra have different plans")
		}
	}
	s.products = append(s.products, products...)
	if s.plan.size >= threadedSize {
		parallel.For(s.plan.primes, s.invertRow)
	} else {
		for i := range s.plan.primes {
			s.invertRow(i)
		}
	}
	clear(s.products)
	s.products = s.products[:0]
}

func (s *Spectrum) invertRow(i int) {
	main, extra := s.blocks(i)
	sum := source{s, i * s.plan.points}
	main.join(sum)
	if len(extra.x) > 0 {
		extra.join(sum)
		untangle(main, extra)
	}
}

// source is one row of a sum of products. The inverse transform evaluates it a
// leaf at a time, while the leaf is in the cache.
type source struct {
	*Spectrum
	offset int
}

func (s source) evaluate(b block) {
	start, p := s.offset+b.position, uint64(b.p)
	for i, product := range s.products {
		x, y := product.A.cells[start:], product.B.cells[start:]
		if i > 0 {
			b.accumulate(b.x, x, y, product.Negative, p)
		} else {
			b.product(b.x, x, y, p)
		}
	}
}
