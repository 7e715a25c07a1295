package factor

// Recombination after van Hoeij. A true factor g of f is the product of a subset
// of the r modular factors, and so a vector of zeros and ones. The polynomial
// f·g′/g is the sum of the same expression over the subset, and has small
// coefficients, whereas the single terms look random modulo the prime power. Each
// coefficient thus gives a lattice one more coordinate in which the true vectors
// are short. After a reduction, a last basis vector whose Gram-Schmidt length
// exceeds the bound on the true vectors can take no part in them, and is dropped.
//
// The lattice always contains the true vectors. So modular factors that no basis
// vector tells apart belong to one true factor, and if the product of such a class
// divides f, it is irreducible. Precision doubles until every class does. By the
// theorem of Belabas, van Hoeij, Klüners and Steel a polynomial amount suffices.

import (
	"context"
	"math/big"
	"math/bits"
	"slices"

	"github.com/pisot/pisot/internal/arith/bigint"
	"github.com/pisot/pisot/internal/arith/lattice"
	"github.com/pisot/pisot/internal/base/fault"
	"github.com/pisot/pisot/internal/polynomial/fppoly"
	"github.com/pisot/pisot/internal/polynomial/zpoly"
	"github.com/pisot/pisot/job"
)

// A coordinate is worth a reduction if it has leastWidth bits, and one more for
// every factorsPerBit modular factors.
const (
	leastWidth    = 20
	factorsPerBit = 2
)

// knapsack is a lattice that contains, for each true factor, a vector with
// weight at the places of its modular factors and 0 at the others, followed by
// coordinates of size at most weight.
type knapsack struct {
	rows    [][]*big.Int
	factors int
	weight  *big.Int
}

func newKnapsack(factors int) *knapsack {
	// Rounding each of the terms costs 1/2, and the true coefficient less than 1.
	k := &knapsack{factors: factors, weight: big.NewInt(int64(factors+1)/2 + 1)}
	for i := range factors {
		k.rows = append(k.rows, zpoly.Zeros(factors))
		k.rows[i][i].Set(k.weight)
	}
	return k
}

// recombine returns the irreducible factors of f, given those modulo a prime.
func recombine(ctx context.Context, f zpoly.Poly, field fppoly.Field, modular []fppoly.Poly) ([]zpoly.Poly, error) {
	if err := lattice.Reserve(ctx, len(modular), len(modular), float64(len(modular))); err != nil {
		return nil, err
	}
	l, err := newLifted(ctx, f, field, modular)
	if err != nil {
		return nil, err
	}
	k, bounds := newKnapsack(len(modular)), derivativeBounds(f)
	order := make([]int, len(bounds))
	for j := range order {
		order[j] = j
	}
	slices.SortStableFunc(order, func(i, j int) int { return bounds[i] - bounds[j] })
	// The limit on memory ends this loop, should anything else fail to.
	for least := leastWidth + len(modular)/factorsPerBit; ; {
		size := float64(len(f)) * float64(len(modular)+liftingCopies) * (float64(l.Modulus().BitLen())/4 + integerBytes)
		if err := fault.Reserve(ctx, size, "factoring"); err != nil {
			return nil, err
		}
		if err := l.square(ctx); err != nil {
			return nil, err
		}
		room := l.Modulus().BitLen() - 1
		if room < bounds[order[0]]+least {
			continue
		}
		derivatives, err := l.logarithmicDerivatives(ctx)
		if err != nil {
			return nil, err
		}
		if factors, ok := k.solve(ctx, l); ok {
			return factors, nil
		}
		for _, j := range order {
			if room < bounds[j]+least {
				break
			}
			changed, err := k.add(ctx, derivatives, j, l.Modulus(), room-bounds[j])
			if err != nil {
				return nil, err
			}
			if !changed {
				continue
			}
			if factors, ok := k.solve(ctx, l); ok {
				return factors, nil
			}
		}
	}
}

// The memory of a lifting: polynomials besides one for each modular factor, and
// the overhead of a coefficient.
const (
	liftingCopies = 32
	integerBytes  = 64
)

// derivativeBounds returns b with |coefficient j of f·g′/g| ≤ 2^b[j] for every
// factor g of f, where f(0) ≠ 0.
//
// That coefficient is a sum, over at most n roots α, of Σ c(k)·α^(k−j−1) for k > j,
// which is also minus the same sum for k ≤ j. Let H be the upper concave hull of the
// bit lengths of the c(k), and 2^−s its slope from j to j + 1. Use the first sum if
// |α| ≤ 2^s and the second if not: then each of at most n terms is below 2^H(j+1).
func derivativeBounds(f zpoly.Poly) []int {
	var hull []int
	for k, c := range f {
		if c.Sign() == 0 {
			continue
		}
		for ; len(hull) >= 2; hull = hull[:len(hull)-1] {
			i, j := hull[len(hull)-2], hull[len(hull)-1]
			if (f[j].BitLen()-f[i].BitLen())*(k-i) > (c.BitLen()-f[i].BitLen())*(j-i) {
				break
			}
		}
		hull = append(hull, k)
	}
	bounds, terms := make([]int, 0, f.Degree()), 2*bits.Len(uint(f.Degree()))
	for side, j := range hull[1:] {
		i := hull[side]
		for k := i + 1; k <= j; k++ {
			height := (f[i].BitLen()*(j-k) + f[j].BitLen()*(k-i) + j - i - 1) / (j - i)
			bounds = append(bounds, height+terms)
		}
	}
	return bounds
}

// add gives the lattice a coordinate for coefficient j of the derivatives, scaled
// from the modulus to 2^width, and reduces it. A true coefficient must be at most
// modulus/2^width. It reports false where the coordinate would say nothing new.
func (k *knapsack) add(ctx context.Context, derivatives []zpoly.Poly, j int, modulus *big.Int, width int) (bool, error) {
	if err := ctx.Err(); err != nil {
		return false, err
	}
	terms, scale := zpoly.Zeros(k.factors), zpoly.NewResidues(new(big.Int).Lsh(big.NewInt(1), uint(width)))
	for i, term := range terms {
		bigint.Div(term, term.Lsh(derivatives[i].At(j), uint(width+1)), modulus)
		term.Rsh(term.Add(term, big.NewInt(1)), 1)
	}
	column, product, news := zpoly.Zeros(len(k.rows)), new(big.Int), false
	for i, row := range k.rows {
		length := new(big.Int)
		for place, term := range terms {
			column[i].Add(column[i], bigint.Mul(product, row[place], term))
			length.Add(length, product.Abs(row[place]))
		}
		scale.Center(column[i], column[i].Quo(column[i], k.weight))
		news = news || column[i].CmpAbs(length) > 0
	}
	if !news {
		return false, nil
	}
	wrap := append(zpoly.Zeros(len(k.rows[0])), scale.Modulus())
	rows := [][]*big.Int{wrap}
	for i, row := range k.rows {
		rows = append(rows, append(slices.Clip(row), column[i]))
	}
	rows, err := lattice.Reduce(ctx, rows)
	if err != nil {
		return false, err
	}
	bound := product.Mul(product.Mul(k.weight, k.weight), big.NewInt(int64(len(wrap))))
	if k.rows, err = withoutLongTail(ctx, rows, bound); err != nil {
		return false, err
	}
	job.Report(ctx, job.Progress{Stage: "factoring", Done: int64(max(k.factors-len(k.rows), 0)), Total: int64(k.factors)})
	return true, nil
}

// withoutLongTail drops the last rows while their squared Gram-Schmidt lengths
// exceed bound. Every lattice vector within that bound lies in what is left.
func withoutLongTail(ctx context.Context, rows [][]*big.Int, bound *big.Int) ([][]*big.Int, error) {
	minors, err := lattice.GramDeterminants(ctx, rows)
	if err != nil {
		return nil, err
	}
	n, product := len(rows), new(big.Int)
	for n > 1 && minors[n-1].Cmp(bigint.Mul(product, minors[n-2], bound)) > 0 {
		n--
	}
	return rows[:n], nil
}

// classes groups the modular factors that no row tells apart.
func (k *knapsack) classes() [][]int {
	var classes [][]int
	for i := range k.factors {
		at := slices.IndexFunc(classes, func(class []int) bool {
			return !slices.ContainsFunc(k.rows, func(row []*big.Int) bool { return row[i].Cmp(row[class[0]]) != 0 })
		})
		if at < 0 {
			at, classes = len(classes), append(classes, nil)
		}
		classes[at] = append(classes[at], i)
	}
	return classes
}

// solve returns the factors of f, if the classes are those.
func (k *knapsack) solve(ctx context.Context, l *lifted) (factors []zpoly.Poly, ok bool) {
	classes := k.classes()
	if len(classes) > len(k.rows) {
		return nil, false
	}
	degree := func(class []int) (sum int) {
		for _, i := range class {
			sum += l.factors[i].Degree()
		}
		return sum
	}
	// The largest factor needs the most precision, so it is left as the quotient.
	slices.SortStableFunc(classes, func(a, b []int) int { return degree(a) - degree(b) })
	rest := l.f
	for _, class := range classes[:len(classes)-1] {
		g := l.Reduce(l.product(class).Scale(rest.Lead())).Primitive()
		rest, ok = rest.Quotient(g)
		if !ok || ctx.Err() != nil {
			return nil, false
		}
		factors = append(factors, g)
	}
	return append(factors, rest), true
}
