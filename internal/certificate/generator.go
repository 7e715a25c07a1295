package certificate

import (
	"context"
	"fmt"
	"math/big"

	"github.com/pisot/pisot/internal/arith/ball"
	"github.com/pisot/pisot/internal/polynomial/duffin"
	"github.com/pisot/pisot/internal/polynomial/realalgebraic"
	"github.com/pisot/pisot/internal/polynomial/zpoly"
)

// Generator is the claim that Numerator(x)/Denominator is a Pisot number, real or
// complex, which generates Q(x).
type Generator struct {
	Field       zpoly.Poly // the minimal polynomial of x
	X           func(ctx context.Context, prec int) (ball.Complex, error)
	Numerator   zpoly.Poly
	Denominator *big.Int
	Polynomial  zpoly.Poly // the minimal polynomial of the generator
	Complex     bool
	Modulus     string // the first digits of the generator, or of its modulus
	Bound       string // a decimal that the other conjugates do not exceed
	Epsilon     *big.Rat
}

const (
	realGeneratorClaim = "T is irreducible, and has a real root x within delta of x0. The number theta = element(x) is " +
		"a Pisot number that generates Q(x). Its minimal polynomial is f, and low <= theta <= high. " +
		"Its other conjugates have moduli below epsilon, and at most bound."
	complexGeneratorClaim = "T is irreducible, and has a root x within delta of x0. The number theta = element(x) is " +
		"a complex Pisot number that generates Q(x). Its minimal polynomial is f, and low <= |theta| <= high. " +
		"Its conjugates besides theta and conj(theta) have moduli below epsilon, and at most bound."
)

// Certificate returns the script that proves g.
func (g Generator) Certificate(ctx context.Context) (string, error) {
	claim, large := realGeneratorClaim, 1
	if g.Complex {
		claim, large = complexGeneratorClaim, 2
	}
	s := New(claim, "that theta is the least such number, and the basis and discriminant of the ring that was searched.")
	s.Comment("The data of the claim.")
	s.Let("T", Poly(g.Field))
	if err := g.letRoot(ctx, s); err != nil {
		return "", err
	}
	if g.Denominator.BitLen() == 1 {
		s.Let("element", Poly(g.Numerator))
	} else {
		s.Let("element", "("+Poly(g.Numerator)+")/"+Int(g.Denominator))
	}
	s.Let("f", Poly(g.Polynomial))
	low, high := s.letBracket(g.Modulus)
	bound := readDecimal(g.Bound)
	s.Let("bound", bound.String())
	s.Let("epsilon", Rat(g.Epsilon))

	radii := []*big.Rat{g.Epsilon}
	if r := bound.rat(); r.Sign() > 0 && r.Cmp(g.Epsilon) < 0 {
		radii[0] = r
	}
	if g.Complex {
		radii = append(radii, low.rat(), high.rat())
	}
	if err := s.DefineCircle(ctx, duffin.Poly{Re: g.Polynomial}, radii...); err != nil {
		return "", err
	}
	s.Comment("The proof. First, the roots of f.")
	s.Code(integralRoutine + "\nn = poldegree(f);")
	s.Must("integral(f) && pollead(f) == 1 && polcoef(f, 0) != 0", "f is monic, and 0 is no root")
	s.Must("0 < epsilon && epsilon <= 1 && 1 <= low && low <= high", "the bounds are in order")
	s.Code(fmt.Sprintf("r = if(n > %d, min(bound, epsilon), epsilon);", large))
	s.Must(fmt.Sprintf("r > 0 && circle(f, r) == [n - %d, 0, %[1]d]", large), "the other roots are small")
	if g.Complex {
		s.Must("circle(f, low)[1] == n - 2 && circle(f, high)[3] == 0", "the large roots have their moduli in [low, high]")
	} else {
		s.Must("subst(f, x, low) <= 0 && subst(f, x, high) >= 0", "the large root lies in [low, high]")
	}
	g.proveEmbedding(s)
	return s.String(), nil
}

func (g Generator) proveEmbedding(s *Script) {
	s.Comment("T has a root x within n*|T(x0)/T'(x0)| of x0. The element differs by at most drift between the two points.")
	s.Must("integral(T) && poldegree(T) == n", "T has the degree of f")
	s.Must("delta > 0 && n^2 * norm(subst(T, x, x0)) <= delta^2 * norm(subst(T', x, x0))", "T has a root near x0")
	s.Code("drift = delta * subst(Pol(abs(Vec(element'))), x, abs(real(x0)) + abs(imag(x0)) + delta);")
	s.Must("subst(f, x, Mod(element, T)) == 0", "theta is a root of f")
	s.Must("norm(subst(element, x, x0)) > (1 + drift)^2", "theta lies outside the unit circle")
	if g.Complex {
		s.Must("abs(imag(subst(element, x, x0))) > drift", "theta is not real")
	}
	s.Comment("A factor of f without theta would have all its roots inside the unit circle, and their product " +
		"could not be a nonzero integer. So f is irreducible, theta has degree n, and Q(theta) = Q(x).")
}

// letRoot sets x0 and delta, with so many digits that the proof goes through.
func (g Generator) letRoot(ctx context.Context, s *Script) error {
	n := int64(g.Field.Degree())
	return realalgebraic.Climb(ctx, 0, func(bits int) (bool, error) {
		const guard = 64
		prec := 2*bits + g.Field.RootBits() + guard
		x, err := g.X(ctx, prec)
		if err != nil {
			return false, err
		}
		digits := digitsIn(bits)
		scale, rounded := ball.FromInt(powerOfTen(digits)), nearest(x, digits, prec)
		x0 := ball.Complex{Re: ball.FromInt(rounded.re).Div(scale, prec), Im: ball.FromInt(rounded.im).Div(scale, prec)}
		if !g.suffices(x0, ball.FromInt64(2*n).Div(scale, prec), prec) {
			return false, nil
		}
		s.Let("x0", fmt.Sprintf("(%v)/10^%d", rounded, digits))
		s.Let("delta", fmt.Sprintf("%d/10^%d", 2*n, digits))
		return true, nil
	})
}

// suffices makes the checks of proveEmbedding that depend on x0 and delta.
func (g Generator) suffices(x0 ball.Complex, delta ball.Real, prec int) bool {
	at := func(f zpoly.Poly) ball.Complex { return ball.EvalComplex(f, x0, prec) }
	distance := at(g.Field).Abs(prec).Mul(ball.FromInt64(int64(g.Field.Degree())), prec)
	if !distance.Less(at(g.Field.Derivative()).Abs(prec).Mul(delta, prec)) {
		return false
	}
	var majorant zpoly.Poly
	for _, c := range g.Numerator.Derivative() {
		majorant = append(majorant, new(big.Int).Abs(c))
	}
	// Both of these are Denominator times what the script has.
	drift := ball.Eval(majorant, x0.Re.Abs().Add(x0.Im.Abs(), prec).Add(delta, prec), prec).Mul(delta, prec)
	theta := at(g.Numerator)
	return drift.Add(ball.FromInt(g.Denominator), prec).Less(theta.Abs(prec)) && (!g.Complex || drift.Less(theta.Im.Abs()))
}
