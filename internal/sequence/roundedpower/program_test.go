package roundedpower

import (
	"errors"
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/pisot/pisot/algebraic"
	"github.com/pisot/pisot/job"
	"github.com/pisot/pisot/slp"
)

func mustBuild(t testing.TB, a algebraic.Number, n *big.Int, mode Mode, paper bool) slp.Program {
	t.Helper()
	program, err := Program(t.Context(), a, n, mode, paper)
	if err != nil {
		t.Fatalf("the program for %v to the power %v: %v", a, n, err)
	}
	return program
}

func TestProgramsAreShortAndRightAtFarExponents(t *testing.T) {
	m := big.NewInt(1 << 40)
	allOnes := new(big.Int).Sub(new(big.Int).Lsh(one, 100), one)
	for _, f := range append([]string{nearCircle, "1,-255", multinacci(100)}, pisotPolynomials...) {
		a := number(t, f)
		d, constants := a.Degree(), 0
		for _, c := range a.MinimalPolynomial().Coefficients() {
			constants += 2 * c.BitLen()
		}
		// 5050 is below the threshold of the 100-bonacci number, and all are below that of nearCircle.
		for _, n := range []*big.Int{big.NewInt(-3), one, big.NewInt(5050), powerOfTen(18), allOnes} {
			if d == 100 && n.BitLen() > 20 {
				continue
			}
			for _, paper := range []bool{false, true} {
				if paper && d == 100 {
					continue
				}
				program := mustBuild(t, a, n, Floor, paper)
				if got, err := program.RunMod(t.Context(), m); err != nil || got.Cmp(mustRound(t, a, n, Floor, m)) != 0 {
					t.Errorf("%s to the power %v, paper %v: got %v (%v)", f, n, paper, got, err)
				}
				if bound := 2*d*d*n.BitLen() + constants; !paper && program.Len() > bound {
					t.Errorf("%s to the power %v takes %d steps, above %d", f, n, program.Len(), bound)
				}
			}
		}
	}
}

func TestBuilderMakesEveryConstant(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	for k := int64(-600); k <= 600; k++ {
		c := big.NewInt(k)
		if k%7 == 0 {
			c.Lsh(c.Mul(c, big.NewInt(random.Int64())), random.UintN(100))
		}
		b := &builder{small: map[uint64]operand{}}
		program, err := b.program(b.constant(c))
		if err != nil {
			t.Fatal(err)
		}
		if got, err := program.Run(t.Context()); err != nil || got.Cmp(c) != 0 || program.Len() > 2*c.BitLen()+1 {
			t.Fatalf("%v: got %v in %d steps (%v)", c, got, program.Len(), err)
		}
	}
}

func TestProgramRefusals(t *testing.T) {
	for _, a := range []algebraic.Number{number(t, "1,-1,-3"), number(t, "1,0,-2"), number(t, "2,-3")} {
		if _, err := Program(t.Context(), a, one, Floor, false); !errors.Is(err, job.ErrInput) || !errors.Is(err, ErrNotPisotOrSalem) {
			t.Errorf("%v: got %v", a, err)
		}
	}
	if _, err := Program(t.Context(), number(t, multinacci(100)), powerOfTen(1000), Floor, true); !errors.Is(err, job.ErrLimit) {
		t.Errorf("a program beyond memory: got %v", err)
	}
	for _, paper := range []bool{false, true} {
		if _, err := mustBuild(t, number(t, plastic), powerOfTen(18), Floor, paper).Run(t.Context()); !errors.Is(err, job.ErrLimit) {
			t.Errorf("a value beyond memory: got %v", err)
		}
	}
}
