package leadingdigits

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"testing"

	"github.com/pisot/pisot/internal/arith/ball"
	"github.com/pisot/pisot/internal/sequence/rationalseq"
	"github.com/pisot/pisot/job"
)

func newRadix(t *testing.T, b int64) *Radix {
	t.Helper()
	r, err := NewRadix(t.Context(), big.NewInt(b))
	if err != nil {
		t.Fatal(err)
	}
	return r
}

func wave(amplitude, base, exponent int64) Wave {
	return Wave{Base: RationalBase(big.NewRat(base, 1)), Exponent: big.NewInt(exponent), Exact: rationalseq.Whole(big.NewInt(amplitude))}
}

func TestCommonRoot(t *testing.T) {
	for _, c := range []struct {
		a, b int64
		want string
	}{{1, 7, "7 0 1"}, {8, 32, "2 3 5"}, {1e18, 1e4, "100 9 2"}, {36, 36, "36 1 1"}, {20, 10, ""}, {12, 18, ""}, {2, 6, ""}} {
		got := ""
		if root, u, v, ok := commonRoot(big.NewInt(c.a), big.NewInt(c.b)); ok {
			got = fmt.Sprint(root, u, v)
		}
		if got != c.want {
			t.Errorf("%d and %d: got %q, want %q", c.a, c.b, got, c.want)
		}
	}
}

func TestBoundaries(t *testing.T) {
	const n = 1e15
	for name, c := range map[string]struct {
		waves []Wave
		want  string
	}{
		"on":              {[]Wave{wave(-25, 100, n)}, "{-1 2000000000000002 2500}"},
		"just inside":     {[]Wave{wave(-25, 100, n), wave(1, 99, n)}, "{-1 2000000000000002 2499}"},
		"two cancel":      {[]Wave{wave(1, 100, n), wave(-1000, 10, 2*n-3), wave(1, 10, n), wave(-1, 3, 5)}, "{1 1000000000000000 9999}"},
		"all cancel":      {[]Wave{wave(1, 1000, n), wave(-1, 10, 3*n)}, "{0 1 0}"},
		"the third tells": {[]Wave{wave(1, 10, n), wave(-1, 10, n-9), wave(1, 7, n)}, "{1 1000000000000000 9999}"},
	} {
		got, err := newRadix(t, 10).Digits(t.Context(), c.waves, 4, Brief)
		if err != nil || fmt.Sprint(got) != c.want {
			t.Errorf("%s: got %v, %v; want %s", name, got, err, c.want)
		}
	}
}

// An amplitude that is exactly 1 but known only by enclosures proves nothing.
func TestAnEnclosureNeverSettlesABoundary(t *testing.T) {
	w := wave(0, 10, 1e15)
	w.Amplitude = func(_ context.Context, prec int) (ball.Real, error) {
		return ball.FromRat(big.NewRat(1, 3), prec).Mul(ball.FromInt64(3), prec), nil
	}
	for _, waves := range [][]Wave{{w}, {w, wave(1, 2, 1e15)}, {w, wave(-1, 10, 1e15)}} {
		if got, err := newRadix(t, 10).Digits(t.Context(), waves, 4, Full); !errors.Is(err, job.ErrUndecided) {
			t.Errorf("got %v, %v; want undecided", got, err)
		}
	}
}

// Denominators of convergents of log 2/log 10 bring 2^n within 10^-7 of a power
// of ten, from either side. Powering and logarithms must agree on them.
func TestNearBoundaries(t *testing.T) {
	r := newRadix(t, 10)
	for _, n := range []int64{1923400330, 1578339557, 6107016} {
		long, err := r.Digits(t.Context(), []Wave{wave(1, 2, n)}, 1000, Brief)
		if err != nil {
			t.Fatal(err)
		}
		short, err := r.Digits(t.Context(), []Wave{wave(1, 2, n)}, 5, Brief)
		first := short.First.String()
		if err != nil || first != long.First.String()[:5] || short.Length.Cmp(long.Length) != 0 || first != "10000" && first != "99999" {
			t.Errorf("2^%d: got %v, %v", n, short, err)
		}
	}
}

func TestExactCutsTheText(t *testing.T) {
	for _, base := range []int64{2, 3, 10, 36} {
		r := newRadix(t, base)
		for k := range 120 {
			for offset := int64(-1); offset <= 1; offset++ {
				x := new(big.Int).Add(r.Power(k), big.NewInt(offset))
				got, text := r.Exact(1, x, 7), x.Text(int(base))
				if got.Length.Int64() != int64(len(text)) || got.First.Text(int(base)) != text[:min(7, len(text))] {
					t.Fatalf("%s in base %d: got %v", text, base, got)
				}
			}
		}
	}
}

func TestTheTableDeclinesWhatItCannotProve(t *testing.T) {
	r := newRadix(t, 10)
	mode := func(c, re, im float64) Mode {
		return Mode{ball.FromComplex128(complex(c, 0)), ball.FromComplex128(complex(re, im))}
	}
	for name, modes := range map[string][]Mode{
		"no modes":       nil,
		"complex":        {mode(1, 1, 2), mode(1, 1, -2)},
		"equal moduli":   {mode(1, 3, 0), mode(1, -3, 0)},
		"a rough root":   {{ball.FromComplex128(1), ball.Complex{Re: ball.FromRat(big.NewRat(7, 3), 100)}}},
		"on a boundary":  {mode(5, 10, 0), mode(-1, 3, 0)},
		"a late takeoff": {mode(1, 3, 0), mode(1e300, 2.999, 0)},
		"decaying":       {mode(1, 0.5, 0)},
	} {
		table, err := r.NewTable(t.Context(), modes, 20)
		if err != nil {
			t.Fatal(err)
		}
		if table != nil {
			if got, ok := table.Digits(big.NewInt(1e6)); ok {
				t.Errorf("%s: got %v", name, got)
			}
		}
	}
}
