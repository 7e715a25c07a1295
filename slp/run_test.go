package slp

import (
	"context"
	"errors"
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/pisot/pisot/internal/tooling/reference"
	"github.com/pisot/pisot/job"
)

func randomProgram(random *rand.Rand, length int) Program {
	steps := make([]Step, length)
	for i := range steps {
		steps[i] = Step{Op("++-**"[random.IntN(5)]), max(0, i-random.IntN(3)), random.IntN(i + 1)}
	}
	return Program{steps}
}

// plainRun keeps every value and uses math/big alone.
func plainRun(p Program) *big.Int {
	values := []*big.Int{big.NewInt(1)}
	for _, s := range p.steps {
		op := map[Op]func(z, x, y *big.Int) *big.Int{Add: (*big.Int).Add, Sub: (*big.Int).Sub, Mul: (*big.Int).Mul}[s.Op]
		values = append(values, op(new(big.Int), values[s.Left], values[s.Right]))
	}
	return values[len(values)-1]
}

// squared appends so many squarings of the last value.
func squared(steps []Step, times int) []Step {
	for range times {
		steps = append(steps, Step{Mul, len(steps), len(steps)})
	}
	return steps
}

func TestRunAgreesWithPlainEvaluation(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	moduli := reference.Ints(t, "1,2,1000,998244353,18446744073709551615,18446744073709551616,100000000000000000000000000000001")
	for range 300 {
		p := randomProgram(random, random.IntN(60))
		want := plainRun(p)
		if got, err := p.Run(t.Context()); err != nil || got.Cmp(want) != 0 {
			t.Fatalf("%vgives %v, not %v (%v)", p, want, got, err)
		}
		for _, m := range moduli {
			if got, err := p.RunMod(t.Context(), m); err != nil || got.Cmp(new(big.Int).Mod(want, m)) != 0 {
				t.Fatalf("%vgives %v, which is not %v modulo %v (%v)", p, want, got, m, err)
			}
		}
	}
}

func TestGrowthIsRefusedButCancellationIsSeen(t *testing.T) {
	two := []Step{{Add, 0, 0}}
	if _, err := (Program{squared(two, 100)}).Run(t.Context()); !errors.Is(err, job.ErrLimit) {
		t.Errorf("2^(2^100): got %v", err)
	}
	// With x = 2^(2^15), the forecast cannot tell (x + 1) − x from (x + 2) − x.
	for summand, want := range []error{nil, job.ErrLimit} {
		steps := append(squared(two, 15), Step{Add, 16, summand}, Step{Sub, 17, 16})
		got, err := Program{squared(steps, 100)}.Run(job.WithLimits(t.Context(), job.Limits{Memory: 1 << 18}))
		if !errors.Is(err, want) || err == nil && got.Cmp(big.NewInt(1)) != 0 {
			t.Errorf("summand v%d: got %v, %v", summand, got, err)
		}
	}
	// With y = 3^(2^13), the rounding of y²·3 − (3y)·y leaves a huge ball around 0.
	steps := append(squared(append(two, Step{Add, 1, 0}), 13), Step{Mul, 15, 15}, Step{Mul, 16, 2}, Step{Mul, 15, 2}, Step{Mul, 18, 15}, Step{Sub, 17, 19})
	if got, err := (Program{squared(steps, 100)}).Run(t.Context()); err != nil || got.Sign() != 0 {
		t.Errorf("a difference of equal products: got %v, %v", got, err)
	}
	if got, err := (Program{append(squared(two, 100), Step{Add, 1, 0})}).Run(t.Context()); err != nil || got.Int64() != 3 {
		t.Errorf("unused huge steps: got %v, %v", got, err)
	}
}

func TestRunStopsOnCancellation(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	p := Program{squared(nil, 2*pollSteps)}
	if _, err := p.Run(ctx); !errors.Is(err, context.Canceled) {
		t.Errorf("Run: got %v", err)
	}
	if _, err := p.RunMod(ctx, big.NewInt(7)); !errors.Is(err, context.Canceled) {
		t.Errorf("RunMod: got %v", err)
	}
}

func TestBadArgumentsAreRefused(t *testing.T) {
	for _, m := range []*big.Int{nil, new(big.Int), big.NewInt(-3)} {
		if _, err := (Program{}).RunMod(t.Context(), m); !errors.Is(err, job.ErrInput) {
			t.Errorf("modulus %v: got %v", m, err)
		}
	}
	for _, s := range []Step{{}, {'/', 0, 0}, {Add, 1, 0}, {Mul, 0, -1}} {
		if _, err := New(s); !errors.Is(err, job.ErrInput) {
			t.Errorf("step %v: got %v", s, err)
		}
	}
}
