package spectrum

import (
	"context"
	"errors"
	"maps"
	"math/big"
	"slices"

	"github.com/pisot/pisot/internal/polynomial/zpoly"
	"github.com/pisot/pisot/internal/sequence/rationalseq"
)

// A closed form on one residue class of n. The form 2^(n/3) is irrational, but where 6
// divides n it is 4^(n/6), which a recurrence gives.
//
// Let k be the largest number for which the minimal polynomial of a base b is one in
// x^k, and write n = 2k·q + r. Then c·b^n = (c·b^r)·(b^2k)^q, a summand in q. The 2
// lets b meet −b. No power of the real number b^2k has a lower degree than it has, so a
// finer class would gain nothing.

// ErrIrrational completes a message about a term that is proved irrational.
var ErrIrrational = errors.New("is irrational, so only its digits can be given")

// OnClass returns a rational sequence that agrees with f on a residue class that holds
// n ≥ 1, or reports false if it finds none. It may fail with ErrIrrational.
func (f *Form) OnClass(ctx context.Context, n *big.Int) (sum rationalseq.Sum, ok bool, err error) {
	byStride := map[int][]Summand{}
	for _, g := range f.families {
		if g.sequence != nil {
			sum = append(sum, g.piece(1))
			continue
		}
		for _, s := range g.summands {
			if s.Base.Sign() == 0 {
				continue
			}
			_, k := zpoly.Poly(s.Base.MinimalPolynomial().Coefficients()).Deflate()
			onClass, err := s.onClass(ctx, n, 2*k)
			if err != nil {
				return nil, false, err
			}
			byStride[2*k] = append(byStride[2*k], onClass)
		}
	}
	var others []Summand
	widest := 0
	for _, stride := range slices.Sorted(maps.Keys(byStride)) {
		class, err := NewForm(ctx, byStride[stride])
		if err != nil {
			return nil, false, err
		}
		for _, g := range class.families {
			if g.sequence != nil {
				sum = append(sum, g.piece(stride))
			} else {
				others, widest = append(others, g.summands...), stride
			}
		}
	}
	if len(others) == 1 && n.Cmp(big.NewInt(int64(widest))) >= 0 && others[0].hasRationalFactor() {
		return nil, false, ErrIrrational // for q ≥ 1 the other factor is irrational
	}
	return sum, len(others) == 0, nil
}

// onClass returns s as a summand in ⌊n/stride⌋, but for its power of n.
func (s Summand) onClass(ctx context.Context, n *big.Int, stride int) (Summand, error) {
	_, rest := divide(n, stride)
	excess, err := s.Base.Pow(ctx, big.NewRat(int64(rest), 1))
	if err != nil {
		return s, err
	}
	if s.Coefficient, err = s.Coefficient.Mul(ctx, excess); err != nil {
		return s, err
	}
	s.Base, err = s.Base.Pow(ctx, big.NewRat(int64(stride), 1))
	return s, err
}

func (s Summand) hasRationalFactor() bool { return s.Coefficient.Degree() == 1 || s.Base.Degree() == 1 }

// piece returns a rational family, taken at ⌊n/stride⌋.
func (g family) piece(stride int) rationalseq.Piece {
	return rationalseq.Piece{Sequence: g.sequence, Degree: g.summands[0].Degree, Stride: stride}
}
