package certificate

import (
	"context"
	"math/big"
	"strconv"

	"github.com/pisot/pisot/internal/polynomial/duffin"
	"github.com/pisot/pisot/internal/polynomial/zpoly"
)

// A Verdict is the kind of a number, or the reason that it has none.
type Verdict int

// The verdicts.
const (
	NoRealRoot Verdict = iota
	NotInteger
	NotAboveOne
	SameModulus
	LargerConjugate
	Perron
	Salem
	Pisot
)

// Kind is the claim that a root of Polynomial is of some kind.
type Kind struct {
	Verdict      Verdict
	Polynomial   zpoly.Poly // minimal, unless there is no real root
	Counts       duffin.Counts
	ComplexPisot bool

	// These describe the number, where there is one.
	Below int        // the real conjugates below it
	Value string     // its first digits
	Given zpoly.Poly // a reducible polynomial of which it is the largest real root, or nil
	Bound string     // from Perron on, a decimal that the other conjugates do not exceed
	// Separator is a decimal strictly between the number and the greatest modulus
	// of its other conjugates, for LargerConjugate and Perron.
	Separator string
}

var verdictClaims = map[Verdict]string{
	NotInteger:      "no algebraic integer",
	NotAboveOne:     "at most 1",
	SameModulus:     "not the only conjugate of its modulus",
	LargerConjugate: "below the modulus of a conjugate",
	Perron:          "a Perron number, and neither a Pisot nor a Salem number",
	Salem:           "a Salem number",
	Pisot:           "a Pisot number",
}

func (k Kind) claim() (claim, notCovered string) {
	const counts = " f has so many roots inside, on and outside the unit circle."
	const irreducible = "f is irreducible, and its "
	claim, notCovered = "f has no real root."+counts, "the bound on the conjugates, and "
	switch {
	case k.Verdict >= Perron:
		claim = irreducible + "largest real root theta is " + verdictClaims[k.Verdict] + ". It lies in [low, high], " +
			"and its other conjugates have moduli of at most bound." + counts
		notCovered = "that the bound is the least, and "
	case k.Verdict != NoRealRoot:
		claim = irreducible + "k-th real root from the left, theta, lies in [low, high]. It is " +
			verdictClaims[k.Verdict] + ", so it is no Pisot, Salem or Perron number." + counts
	}
	if k.Given != nil {
		claim += " theta is also the largest real root of the given polynomial."
	}
	if k.ComplexPisot {
		claim += " f is the minimal polynomial of a complex Pisot number."
	}
	return claim, notCovered + "that f belongs to the number as it was typed."
}

// Certificate returns the script that proves k.
func (k Kind) Certificate(ctx context.Context) (string, error) {
	s := New(k.claim())
	radii := k.letData(s)
	if err := s.DefineCircle(ctx, duffin.Poly{Re: k.Polynomial}, radii...); err != nil {
		return "", err
	}
	s.Comment("The proof.")
	s.Code(integralRoutine + "\nn = poldegree(f);")
	s.Must("integral(f) && content(f) == 1 && pollead(f) > 0", "f is primitive")
	s.Must("circle(f, 1) == [inside, on, outside]", "the counts are right")
	if k.Verdict != NoRealRoot || k.ComplexPisot {
		s.Must("polisirreducible(f)", "f is irreducible")
	}
	switch {
	case k.Verdict == NoRealRoot:
		s.Must("polsturm(f) == 0", "f has no real root")
	case k.Verdict >= Perron:
		k.proveDominant(s)
	default:
		k.proveOther(s)
	}
	if k.Given != nil {
		s.Comment("Bisect about theta until the other factors have no root above the lower end.")
		s.Code(largestRoutine)
	}
	if k.ComplexPisot {
		s.Must("pollead(f) == 1 && [on, outside] == [0, 2] && polsturm(f) == polsturm(f, [-1, 1])",
			"only one pair of roots is not inside, and it is not real")
	}
	return s.String(), nil
}

// letData gives the data and the hints, and returns the radii that the proof uses.
func (k Kind) letData(s *Script) []*big.Rat {
	radii := []*big.Rat{big.NewRat(1, 1)}
	s.Comment("The data of the claim.")
	if k.Given != nil {
		s.Let("given", Poly(k.Given))
	}
	s.Let("f", Poly(k.Polynomial))
	s.letCounts(k.Counts)
	if k.Verdict == NoRealRoot {
		return radii
	}
	s.letBracket(k.Value)
	if k.Verdict < Perron {
		s.Let("k", strconv.Itoa(k.Below+1))
	} else {
		bound := readDecimal(k.Bound)
		if s.Let("bound", bound.String()); bound.digits.Sign() > 0 {
			radii = append(radii, bound.rat())
		}
	}
	if k.Verdict == Perron || k.Verdict == LargerConjugate {
		separator := readDecimal(k.Separator)
		s.Comment("A hint, which is not trusted: a radius between theta and the largest other conjugate.")
		s.Let("r", separator.String())
		radii = append(radii, separator.rat())
	}
	return radii
}

// proveDominant shows that one root alone lies outside a circle |z| = r ≥ 1.
func (k Kind) proveDominant(s *Script) {
	s.Must("pollead(f) == 1", "theta is an algebraic integer")
	switch k.Verdict {
	case Perron:
		s.Must("outside > 1", "another conjugate lies outside the unit circle")
		s.Must("r >= 1 && circle(f, r)[3] == 1", "one root alone lies outside |z| = r")
	case Salem:
		s.Code("r = 1;")
		s.Must("on > 0 && outside == 1", "no other conjugate lies outside the unit circle, and some lie on it")
	default:
		s.Code("r = 1;")
		s.Must("on == 0 && outside == 1", "the other conjugates lie inside the unit circle")
	}
	s.Must("subst(f, x, r) < 0", "that one root is real and above r")
	s.Must("r < high && subst(f, x, max(r, low)) <= 0 && subst(f, x, high) >= 0", "theta lies in [low, high]")
	s.Must("bound >= r || if(n == 1, bound >= 0, bound > 0 && circle(f, bound)[3] == 1)", "the bound holds")
}

func (k Kind) proveOther(s *Script) {
	s.Code("upto(t) = polsturm(f, [-oo, t]);")
	s.Must("upto(low) - (subst(f, x, low) == 0) < k && k <= upto(high)", "theta lies in [low, high]")
	if k.Given != nil {
		s.Must("k == polsturm(f)", "theta is the largest real root of f")
	}
	switch k.Verdict {
	case NotInteger:
		s.Must("pollead(f) > 1", "theta is no algebraic integer")
	case NotAboveOne:
		s.Must("k <= upto(1)", "theta is at most 1")
	case SameModulus:
		s.Must("n > 1 && gcd([j | j <- [0..n], polcoef(f, j)]) > 1", "f is a polynomial in a higher power of x")
	default:
		s.Must("r > 0 && k <= upto(r) && circle(f, r)[3] > 0", "a conjugate has a modulus above theta")
	}
}

// largestRoutine shows that the largest real root of f is that of the given
// polynomial. The two differ, so the bisection ends.
const largestRoutine = `rest = given / f^valuation(given, f); a = low - 1; b = high;
must(given % f == 0, "f divides the given polynomial");
{while(polsturm(rest, [a, +oo]) > 0,
  must(polsturm(rest, [b, +oo]) == 0, "no other root is larger");
  c = (a + b) / 2;
  if(polsturm(f, [c, +oo]) > 0, a = c, b = c));}`
