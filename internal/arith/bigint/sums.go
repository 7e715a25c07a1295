package bigint

import (
	"math/big"

	"github.com/pisot/pisot/internal/arith/ntt"
)

// Product is one term X·Y of a sum, or −X·Y if Negative is set.
type Product struct {
	X, Y     *big.Int
	Negative bool
}

func (p Product) isNegative() bool { return p.Negative != (p.X.Sign() != p.Y.Sign()) }

// Sums returns the value of each sum of products. It transforms each operand once,
// however often its pointer occurs, and transforms back once for each sum.
func Sums(sums ...[]Product) []*big.Int {
	length, longestShort, terms := 0, 0, 0
	for _, sum := range sums {
		column := 0
		for _, p := range sum {
			short := min(size(p.X), size(p.Y))
			length, longestShort, column = max(length, size(p.X)+size(p.Y)), max(longestShort, short), column+short
		}
		terms = max(terms, column)
	}
	results := make([]*big.Int, len(sums))
	if longestShort < threshold.product || length > sliceRatio*longestShort {
		for i, sum := range sums {
			results[i] = sumPlainly(sum)
		}
		return results
	}
	shared := sharedSpectra{ntt.NewPlan(length-1, ntt.Bound{Bits: 64, Terms: terms, Signed: true}), map[*big.Int]*ntt.Spectrum{}}
	for i, sum := range sums {
		results[i] = shared.sum(sum)
	}
	for _, s := range shared.spectra {
		s.Release()
	}
	return results
}

func sumPlainly(sum []Product) *big.Int {
	total, product := new(big.Int), new(big.Int)
	for _, p := range sum {
		if Mul(product, p.X, p.Y); p.Negative {
			total.Sub(total, product)
		} else {
			total.Add(total, product)
		}
	}
	return total
}

type sharedSpectra struct {
	plan    ntt.Plan
	spectra map[*big.Int]*ntt.Spectrum
}

func (s sharedSpectra) of(x *big.Int) *ntt.Spectrum {
	if s.spectra[x] == nil {
		s.spectra[x] = s.plan.NewSpectrum()
		s.spectra[x].Forward(words(x))
	}
	return s.spectra[x]
}

func (s sharedSpectra) sum(sum []Product) *big.Int {
	var products []ntt.Product
	length, flipped := 0, false // the signs are flipped to make the first one positive
	for _, p := range sum {
		if p.X.Sign() == 0 || p.Y.Sign() == 0 {
			continue
		}
		if products == nil {
			flipped = p.isNegative()
		}
		products = append(products, ntt.Product{A: s.of(p.X), B: s.of(p.Y), Negative: p.isNegative() != flipped})
		length = max(length, size(p.X)+size(p.Y))
	}
	if products == nil {
		return new(big.Int)
	}
	result, z := s.plan.NewScratch(), newWords(length+1)
	defer result.Release()
	result.Inverse(products...)
	result.Integer(z, 0)
	negative := z[length]>>63 == 1
	if negative {
		complement(z)
		addWords(z, []uint64{1})
	}
	return withSign(setWords(new(big.Int), z), negative != flipped)
}
