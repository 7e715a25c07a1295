package lattice

import (
	"fmt"
	"math/big"
	"math/rand"
	"slices"
	"testing"
)

// Small integers keep every kernel exact, so the twins must agree to the bit.
func TestKernelsAgreeWithTheirTwins(t *testing.T) {
	rng := rand.New(rand.NewSource(4))
	random := func(n int, size int64) []float64 {
		x := make([]float64, n)
		for i := range x {
			x[i] = float64(rng.Int63n(2*size) - size)
		}
		return x
	}
	for n := blockColumns; n <= 14*blockColumns; n += blockColumns {
		// One more block shows a kernel that runs past the end.
		x, y := random(n+blockColumns, 1<<20), random(n+blockColumns, 1<<20)
		wide := random(n+blockColumns, 1<<52)
		copy(wide, []float64{radix / 2, -radix / 2, 3 * radix / 2})
		a, b := random(blockRows*n, 1<<20), random(n*2*blockColumns, 1<<20)
		run := func(addMultiple func(x, y []float64, c float64), combine func(z, x, y []float64, c float64) float64,
			carryDigits func(x, y []float64), addBlockProduct func(z, a, b []float64, depth, zStride, aStride, bStride int),
		) []float64 {
			added, combined, digits, carries := slices.Clone(x), slices.Clone(y), slices.Clone(wide), slices.Clone(y)
			block := slices.Clone(b[:blockRows*2*blockColumns])
			addMultiple(added[:n], y, -77)
			sum := combine(combined[:n], x, y, 13)
			carryDigits(digits[:n], carries)
			addBlockProduct(block, a, b, n-3, 2*blockColumns, n, 2*blockColumns)
			return slices.Concat(added, combined, []float64{sum}, digits, carries, block)
		}
		if !slices.Equal(run(addMultiple, combine, carryDigits, addBlockProduct), run(addMultipleGo, combineGo, carryDigitsGo, addBlockProductGo)) ||
			dot(x[:n], y) != dotGo(x[:n], y) || sumAbs(x[:n]) != sumAbsGo(x[:n]) {
			t.Errorf("the twins differ at length %d", n)
		}
	}
}

func times(x []*big.Int, rows [][]*big.Int) []*big.Int {
	return table(1, len(rows[0]), func(_, j int) *big.Int {
		sum := new(big.Int)
		for i, c := range x {
			sum.Add(sum, new(big.Int).Mul(c, rows[i][j]))
		}
		return sum
	})[0]
}

func TestSlicedProductIsExact(t *testing.T) {
	rng := rand.New(rand.NewSource(5))
	for _, c := range []struct{ n, bits, transformBits int }{
		{1, 1, 1}, {3, 23, 27}, {5, 24, 52}, {9, 191, 22}, {9, 500, 30}, {150, 47, 24}, {150, 100, 52},
	} {
		for _, extreme := range []bool{false, true} {
			entry := func(bits int) func(_, _ int) *big.Int {
				return func(_, _ int) *big.Int {
					if !extreme {
						return randomInt(rng, bits)
					}
					x := new(big.Int) // every digit is the largest odd one
					for at := range bits {
						x.SetBit(x, at, min(1, uint(limbBits-1-at%limbBits)))
					}
					return x
				}
			}
			rows, transform := table(c.n, 3, entry(c.bits)), table(c.n, c.n, entry(c.transformBits))
			u, want := newMatrix(c.n, c.n), make([][]*big.Int, c.n)
			for i, row := range transform {
				copy(u.row(i), Floats(row, 0))
				want[i] = times(row, rows)
			}
			s := slice(rows)
			if err := s.transform(t.Context(), u); err != nil || fmt.Sprint(s.integers()) != fmt.Sprint(want) {
				t.Errorf("%+v, extreme %v: wrong product, %v", c, extreme, err)
			}
		}
	}
}

func TestReducerStopsBeforeItsTransformRounds(t *testing.T) {
	basis, r := newMatrix(2, 2), newReducer(2)
	copy(basis.row(0), []float64{1, 0})
	copy(basis.row(1), []float64{0x1p60, 1})
	r.load(basis)
	if ok, err := r.reduce(t.Context(), strongDelta); ok || err != nil || heaviestRow(r.transform()) != 1 {
		t.Errorf("got %v, %v, %v", ok, err, r.u)
	}
}
