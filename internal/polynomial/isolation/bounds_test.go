package isolation

// The search brings the proofs points so good that a weakened bound would still
// hold. These tests bring them bad ones, at which each bound is nearly sharp.

import (
	"errors"
	"math"
	"math/big"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/pisot/pisot/internal/arith/ball"
	"github.com/pisot/pisot/internal/polynomial/zpoly"
	"github.com/pisot/pisot/internal/tooling/reference"
	"github.com/pisot/pisot/job"
)

const exactBits = 4000

func nodesAt(points ...complex128) []node {
	var nodes []node
	for _, z := range points {
		nodes = append(nodes, wideNode(wideComplex(z)))
	}
	return nodes
}

func (a node) ball() ball.Complex { return disc{centre: a}.ball(false) }

func (x wide) ball() ball.Real { return ball.FromFloat64(x.re).Shift(int64(x.exp)) }

func realWide(x float64) wide { return newWide(x, 0, 0) }

// From afar the n roots look like one, and Newton's step covers only 1/n of the way.
func TestRadiusReachesACluster(t *testing.T) {
	e := evaluator{f: monomial(10).Scale(power(2, 200)).Sub(monomial(0))}
	radius, ok, err := e.radius(t.Context(), nil, nodesAt(1)[0], new([2]int))
	if !ok || err != nil || radius.smaller(realWide(1-0x1p-20)) {
		t.Errorf("the roots have the modulus 2^-20, but the radius about 1 is %v (%v)", radius, err)
	}
}

// At the double nearest to a root, the computed value is mostly rounding error.
func TestQuotientsAreUpperBounds(t *testing.T) {
	rng := rand.New(rand.NewPCG(21, 22))
	for range 100 {
		f := random(rng, 2+rng.IntN(8), 70*rng.IntN(2))
		for _, root := range reference.Must(All(t.Context(), f, 60)) {
			z, e := nodesAt(root.Complex128())[0], evaluator{f: f}
			want := ball.EvalComplex(f, z.ball(), exactBits).Div(ball.EvalComplex(f.Derivative(), z.ball(), exactBits), 100).Abs(100)
			if got, ok := doubleQuotient(doubles(f), z); ok && got.times(roundingCover).ball().Less(want) {
				t.Fatalf("%v at %v: doubles bound %v by %v", f, z, want, got)
			}
			if got, _, _ := e.quotient(t.Context(), z.point(), new([2]int)); got.times(roundingCover).ball().Less(want) {
				t.Fatalf("%v at %v: integers bound %v by %v", f, z, want, got)
			}
		}
	}
}

func TestADiscMovedToTheAxisKeepsItsRoot(t *testing.T) {
	const height = 0x1p-10
	f, z := zpoly.FromInt64(-1, 1), nodesAt(1 + height + height*1i)[0]
	e := evaluator{f: f}
	before, _, _ := e.radius(t.Context(), nil, z, new([2]int))
	discs, _, ok, _ := prove(t.Context(), f, nil, []node{z})
	if !ok || discs[0].radius.smaller(before.add(realWide(height))) {
		t.Errorf("%v does not hold the disc of radius %v about %v", discs, before, z)
	}
}

func TestRoomsAreDisjoint(t *testing.T) {
	for _, c := range []struct {
		centres []complex128
		rooms   []float64 // or nil where a radius of 1/100 leaves too little
	}{
		{[]complex128{4, 5, 20}, []float64{0.5, 0.5, 7.5}},
		{[]complex128{1, 9 + 0.25i}, []float64{0.5, 0.25}},
		{[]complex128{4, 4.1}, nil},
	} {
		var discs []disc
		for _, z := range nodesAt(c.centres...) {
			discs = append(discs, disc{centre: z, radius: realWide(0.01)})
		}
		if ok, _ := separate(t.Context(), discs); ok != (c.rooms != nil) {
			t.Errorf("%v are apart: %v", c.centres, ok)
		}
		for i, want := range c.rooms {
			if got := real(discs[i].room.complex()); got >= want || got < 0.99*want {
				t.Errorf("%v: room %d is %v, want just below %v", c.centres, i, got, want)
			}
		}
	}
}

func TestCloseNodesAreSubtractedExactly(t *testing.T) {
	// The two round to neighbouring doubles, 2^47 times as far apart as they are.
	a := new(big.Int).Add(power(2, 100), power(2, 47))
	x, y := pointNode(realPoint(new(big.Int).Add(a, big.NewInt(1)), 0)), pointNode(realPoint(a.Sub(a, big.NewInt(1)), 0))
	if got := x.minus(&y).complex(); got != 2 {
		t.Errorf("the difference is %v, want 2", got)
	}
}

func TestARefinedRootMustStayInItsRoom(t *testing.T) {
	s := reference.Must(Isolate(t.Context(), wilkinson(3)))
	s.discs[0] = disc{centre: nodesAt(1.9)[0], radius: realWide(0.001), room: realWide(0.05)}
	if z, err := s.Ball(t.Context(), 0, 100); !errors.Is(err, job.ErrUndecided) {
		t.Errorf("a false disc about 1.9 was refined to %v, %v", z, err)
	}
}

// Newton's method leaves some of these intervals for a neighbouring root.
func TestRefineKeepsToItsInterval(t *testing.T) {
	f := wilkinson(4).Scale(big.NewInt(64)).Add(zpoly.FromInt64(1))
	f = reference.Must(f.Translate(t.Context(), big.NewInt(-100))) // roots near 101 to 104
	for root := 101.0; root <= 104; root++ {
		for low := 0.05; low < 0.95; low += 1.0 / 64 {
			interval := ball.FromFloat64(root-low).Union(ball.FromFloat64(root+0.05), 128)
			if x, err := Refine(t.Context(), f, interval, 80); err != nil || !interval.Contains(x) {
				t.Fatalf("%v refines to %v, %v", interval, x, err)
			}
		}
	}
}

func TestModulusHoldsTheRoot(t *testing.T) {
	// The first centre is the root 1 + i itself, and the second is off by 10^-4.
	for _, centre := range []complex128{1 + 1i, 1.0001 + 1i} {
		f := zpoly.FromInt64(2, -2, 1)
		discs, _, ok, _ := prove(t.Context(), f, nil, []node{pointNode(wideComplex(centre).point())})
		if !ok {
			t.Fatalf("%v proves nothing", centre)
		}
		lo, hi := (&Set{f: f, discs: discs}).Modulus(0)
		if want := ball.FromInt64(2).Sqrt(100); !ball.FromFloat64(lo).Less(want) || !want.Less(ball.FromFloat64(hi)) {
			t.Errorf("from %v, √2 lies between %v and %v", centre, lo, hi)
		}
	}
}

func TestCurvatureBoundsTheSecondDerivative(t *testing.T) {
	f := zpoly.FromInt64(5, -1, 2, -3, 1, -4)
	e := evaluator{f: f}
	// The signs alternate, so the bound is reached at −2.
	want := ball.FromInt(f.Derivative().Derivative().Eval(big.NewInt(-2)))
	if got := e.curvature(realWide(2)).ball(); !want.Less(got) || got.Float64() > 1.001*want.Float64() {
		t.Errorf("got %v, want just above %v", got, want)
	}
}

// Each case makes one source of error the greatest. need is the least radius for
// which the theorem holds with R = |δ|.
func TestNewtonStepCountsEveryError(t *testing.T) {
	const length, slope = 0x1p-20, 4
	for name, c := range map[string]struct {
		spoil func(*newtonStep)
		need  float64
	}{
		"value":     {func(s *newtonStep) { s.value.err = realWide(0x1p-30) }, 0x1p-30 / slope},
		"slope":     {func(s *newtonStep) { s.slope.err = realWide(0x1p-10) }, 0x1p-10 * length / slope},
		"drift":     {func(s *newtonStep) { s.drift = realWide(0x1p-30) }, 0x1p-30},
		"curvature": {func(s *newtonStep) { s.curvature = realWide(16) }, 16 * length * length / 2 / slope},
		"too bent":  {func(s *newtonStep) { s.curvature = realWide(slope / length) }, math.Inf(1)},
		"too far":   {func(s *newtonStep) { s.domain = realWide(length) }, math.Inf(1)},
	} {
		s := newtonStep{slope: estimate{size: realWide(slope)}, length: realWide(length), domain: wideOne}
		c.spoil(&s)
		radius, _, proved := s.rouche()
		if proved == math.IsInf(c.need, 1) || proved && real(radius.complex()) <= c.need {
			t.Errorf("%s: proved %v with the radius %v, where %v is needed", name, proved, radius.complex(), c.need)
		}
	}
}

// The step from the root itself is only rounding: the new point is 1/3, cut.
func TestNewtonStepHoldsTheRootDespiteItsCut(t *testing.T) {
	it := iteration{evaluator: &evaluator{f: zpoly.FromInt64(-1, 3)}, at: nodesAt(1.0 / 3)[0]}
	step, _, _ := it.advance(t.Context(), 100)
	radius, _, proved := step.rouche()
	if got := it.at.ball().Re.AddError(radius.ball()); !proved || !got.Contains(ball.FromRat(big.NewRat(1, 3), exactBits)) {
		t.Errorf("%v does not hold 1/3", got)
	}
}

func TestLongIsolationsReportProgressThatMoves(t *testing.T) {
	for want, f := range map[string]zpoly.Poly{
		"approximating roots": bonacci(300), "proving roots": bonacci(300), "refining roots": bonacci(300), "separating roots": wilkinson(90),
	} {
		var done []int64
		ctx := job.WithProgress(t.Context(), func(p job.Progress) {
			if strings.HasPrefix(p.Stage, want) && p.Done < p.Total {
				done = append(done, p.Done)
			}
		})
		reference.Must(All(ctx, f, 20))
		if len(slices.Compact(done)) < f.Degree() {
			t.Errorf("%s moved %d times at degree %d", want, len(done), f.Degree())
		}
	}
}

func TestEstimatesCountTheirErrors(t *testing.T) {
	v := estimate{size: realWide(8), err: realWide(1)}
	if lo, hi := real(v.lower().complex()), real(v.upper().complex()); lo >= 7 || hi <= 9 {
		t.Errorf("8 ± 1 lies between %v and %v", lo, hi)
	}
}

func TestTwoChangesOfSignDecideNothing(t *testing.T) {
	for text, want := range map[string]int{"1,-3,2": 2, "1,3,2": 2, "1,-1,2": 0, "1,-1,-1": 2} {
		if got, err := Real(t.Context(), reference.Coefficients(t, text)); len(got) != want || err != nil {
			t.Errorf("%s has the real roots %v, %v", text, got, err)
		}
	}
}
