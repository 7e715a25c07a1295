package modterm

import (
	"math/big"
	"slices"

	"github.com/pisot/pisot/internal/arith/word"
)

// A base is count primes, in the columns of a row from start on, and their product.
type base struct {
	columns
	start, count int
	product      *big.Int
}

// bases are the two bases of montgomery.go, side by side in one row, and the
// matrices that lead from each to the other. The second has a spare column for r.
type bases struct {
	columns
	moduli            []word.Modulus // 1 for a spare column
	first, second     base
	toSecond, toFirst matrix
}

// newBases chooses bases whose products are at least 2^firstBits and 2^secondBits,
// for sums of up to terms products. The row scale turns a product t into y in the
// first base, and into the coordinates of t/P in the second. The row coordinate
// holds (Q/q)^-1 in the second base.
func newBases(m *big.Int, firstBits, secondBits, terms int) (b bases, scale, coordinate []float64) {
	b.choosePrimes(m, firstBits, secondBits, terms)
	overP, productP := b.cofactors(b.first)
	overQ, productQ := b.cofactors(b.second)
	residuesOfM := b.residues(m)
	scale, coordinate = make([]float64, len(b.primes)), make([]float64, len(b.primes))
	weight := make([]float64, len(b.primes)) // m/P, as coordinates
	for j := range b.first.count {
		scale[j] = -b.invert(residuesOfM[j]*overP[j][j], j)
	}
	for i := range b.second.count {
		j := b.second.start + i
		coordinate[j] = b.invert(overQ[i][j], j)
		inverseOfP := b.invert(productP[j], j)
		scale[j] = b.balance(inverseOfP*overQ[i][j], j)
		weight[j] = b.balance(b.balance(inverseOfP*residuesOfM[j], j)*coordinate[j], j)
	}
	for i, row := range overP {
		overP[i] = b.times(row, weight)[b.second.start:]
	}
	b.toSecond = b.second.newMatrix(overP)
	b.toFirst = b.first.newMatrix(append(overQ, b.times(productQ, b.residues(big.NewInt(-1)))))
	return b, scale, coordinate
}

// choosePrimes fills the first base and then the second with the greatest primes
// that are small enough and do not divide m.
func (b *bases) choosePrimes(m *big.Int, firstBits, secondBits, terms int) {
	b.first.product, b.second.product = big.NewInt(1), big.NewInt(1)
	pad := func() {
		for len(b.moduli)%panelWidth != 0 {
			b.moduli = append(b.moduli, word.New(1))
		}
	}
	current, factor := &b.first, new(big.Int)
	for p := range primesDownFrom(largestPrime(terms), firstBits+secondBits) {
		modulus := word.New(uint64(p))
		if modulus.Reduce(m) == 0 {
			continue
		}
		b.moduli = append(b.moduli, modulus)
		current.count++
		current.product.Mul(current.product, factor.SetInt64(int64(p)))
		if current == &b.first && current.product.BitLen() > firstBits {
			pad()
			current = &b.second
			current.start = len(b.moduli)
		}
		if b.second.product.BitLen() > secondBits {
			break
		}
	}
	b.moduli = append(b.moduli, word.New(1))
	pad()

	b.columns = columns{alignedZeros(len(b.moduli)), alignedZeros(len(b.moduli))}
	for j, modulus := range b.moduli {
		if modulus.M > 1 {
			b.primes[j], b.inverses[j] = float64(modulus.M), 1/float64(modulus.M)
		}
	}
	split := b.second.start
	b.first.columns = columns{b.primes[:split], b.inverses[:split]}
	b.second.columns = columns{b.primes[split:], b.inverses[split:]}
}

// cofactors returns the rows of the base's product over each of its primes, and
// the row of the product.
func (b *bases) cofactors(of base) (rows [][]float64, product []float64) {
	constant := func(p float64) []float64 { return slices.Repeat([]float64{p}, len(b.primes)) }
	product = b.residues(big.NewInt(1))
	after := product // the product of the primes after the i-th
	for _, p := range of.primes[:of.count] {
		rows = append(rows, product)
		product = b.times(product, constant(p))
	}
	for i, p := range slices.Backward(of.primes[:of.count]) {
		rows[i] = b.times(rows[i], after)
		after = b.times(after, constant(p))
	}
	return rows, product
}

// residues returns the row of an integer.
func (b *bases) residues(x *big.Int) []float64 {
	row := make([]float64, len(b.primes))
	for j, modulus := range b.moduli {
		row[j] = b.balance(float64(modulus.Reduce(x)), j)
	}
	return row
}

// times returns the product of two rows, one of which may hold primes.
func (b *bases) times(x, y []float64) []float64 {
	slab := slices.Concat(x, y)
	sumProducts(slab, slab, nil, [][2]int{{0, len(x)}}, b.primes, b.inverses)
	return slab[:len(x)]
}

func (b *bases) balance(x float64, column int) float64 {
	return balance(x, b.primes[column], b.inverses[column])
}

// invert returns the inverse of an integer that the column's prime does not divide.
func (b *bases) invert(x float64, column int) float64 {
	modulus := b.moduli[column]
	inverse, _ := modulus.Inv(uint64(b.balance(x, column)+b.primes[column]) % modulus.M)
	return b.balance(float64(inverse), column)
}
