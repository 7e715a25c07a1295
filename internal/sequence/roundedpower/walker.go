package roundedpower

import (
	"context"
	"math"
	"math/big"

	"github.com/pisot/pisot/internal/arith/ball"
	"github.com/pisot/pisot/internal/polynomial/realalgebraic"
)

// The corrections of a range. An expansion is copied to doubles and advanced by
// one complex product for each term and line, under this bound.
//
// The true value W and ratio Z of a term have modulus at most 1, and their
// doubles w and z start within δ = 2^-50 of them, which is checked. A complex
// product in doubles, fused or not, errs by less than 2^-51·|w|·|z|. So a step
// turns an error ε into at most (1 + δ)·ε + δ + 2^-51·(1 + ε)(1 + δ), and after
// k ≤ 2^16 steps ε < (k + 1)·2^-49. A term that is dropped for being below 2^-60
// stays within 2^-60 + ε of zero. The terms that the expansion itself leaves out
// sum to at most its rest, d·2^-prec with prec ≥ 128. Adding the fewer than d terms,
// counted with their pairs, errs by less than d²·2^-52. In all the sum is within
// d·(k + 1 + d)·2^-48 of the truth, with room for rounding that bound and its use.
//
// A line that the bound does not decide is left to the balls.

const (
	// walkLength is the number of lines between fresh expansions.
	walkLength = 1 << 16
	// startError is the exponent that bounds the first error in each part.
	startError = -51
	// stepError is the last factor of the bound above, which also rests on startError,
	// on negligible, and on walkLength being at most 2^16.
	stepError = 0x1p-48
	// negligible keeps subnormal numbers, which are slow, out of the walk.
	negligible = 0x1p-60
	// finePrecision lasts for hundreds of steps, which lose up to half a bit each.
	finePrecision = 512
)

// A walker gives the corrections at consecutive exponents.
type walker struct {
	*conjugates
	started bool // terms holds an expansion
	small   bool // as in that expansion
	steps   int  // since it was made
	terms   []doubleTerm

	fine   expansion // in balls, for the close calls
	fineAt *big.Int  // its exponent
}

type doubleTerm struct {
	weight       float64
	value, ratio complex128
}

// next returns the correction at n, which is 1 more than at the last call. The
// modes must be all directed or all not.
func (w *walker) next(ctx context.Context, n *big.Int, mode Mode) (int64, error) {
	if w.small && !mode.directed() {
		return 0, nil
	}
	if !w.started || w.steps == walkLength {
		if err := w.start(ctx, n, mode); err != nil {
			return 0, err
		}
		return w.next(ctx, n, mode)
	}
	sum, bound := w.step()
	if w.small && math.Abs(sum) > bound {
		return smallCorrection(int(math.Copysign(1, sum)), mode), nil
	}
	if !w.small {
		y := -sum
		if !mode.directed() {
			y += 0.5
		}
		if floor := math.Floor(y + bound); floor < y-bound {
			if mode == Ceil {
				floor++
			}
			return int64(floor), nil
		}
	}
	return w.closeCall(ctx, n, mode)
}

// closeCall decides in balls a line that the doubles left open. Such lines come in
// long runs where the conjugates lie near roots of unity. So the expansion in balls
// is kept, and a new one is made only when it has grown too wide to decide.
func (w *walker) closeCall(ctx context.Context, n *big.Int, mode Mode) (c int64, err error) {
	if w.advanceFine(n) {
		if c, ok := w.fine.correction(mode); ok {
			return c, nil
		}
	}
	w.fine, c, err = w.decide(ctx, n, mode, finePrecision)
	if err != nil {
		return 0, err
	}
	w.fineAt = new(big.Int).Set(n)
	if w.fine.small != w.small {
		// The sum has become small. Doubles of s would leave every line open from here
		// on, so the next line starts afresh with s/ρ^n.
		w.started = false
	}
	return c, nil
}

// advanceFine moves the kept expansion on to n, and reports false if it cannot.
func (w *walker) advanceFine(n *big.Int) bool {
	if w.fineAt == nil {
		return false
	}
	gap := new(big.Int).Sub(n, w.fineAt)
	if !gap.IsUint64() {
		return false
	}
	w.fine.advance(gap.Uint64())
	w.fineAt.Set(n)
	return true
}

// step returns the sum of the expansion with its error bound, and moves on.
func (w *walker) step() (sum, bound float64) {
	kept := w.terms[:0]
	for _, t := range w.terms {
		sum += t.weight * real(t.value)
		t.value *= t.ratio
		if math.Abs(real(t.value))+math.Abs(imag(t.value)) >= negligible {
			kept = append(kept, t)
		}
	}
	w.terms = kept
	w.steps++
	d := w.set.Len()
	return sum, float64(d) * float64(w.steps+d) * stepError
}

func (w *walker) start(ctx context.Context, n *big.Int, mode Mode) error {
	return realalgebraic.Climb(ctx, 2*startPrecision, func(prec int) (bool, error) {
		e, ok, err := w.expand(ctx, n, prec, mode.directed())
		if !ok {
			return false, err
		}
		w.terms = w.terms[:0]
		for _, t := range e.terms {
			double := doubleTerm{1, t.value.Complex128(), t.ratio.Complex128()}
			if !near(t.value, double.value, prec) || !near(t.ratio, double.ratio, prec) {
				return false, nil
			}
			if t.paired {
				double.weight = 2
			}
			w.terms = append(w.terms, double)
		}
		w.started = true
		w.small = e.small
		w.steps = 0
		return true, nil
	})
}

// near reports whether all of z is within 2^startError of double in each part.
func near(z ball.Complex, double complex128, prec int) bool {
	gap := z.Sub(ball.FromComplex128(double), prec)
	return gap.Finite() && max(gap.Re.Magnitude(), gap.Im.Magnitude()) <= startError
}
