package certificate

import (
	"math/big"

	"github.com/pisot/pisot/internal/polynomial/zpoly"
)

// RingElement is G(α)/T, where α is a root of the irreducible F.
type RingElement struct {
	F, G zpoly.Poly
	T    *big.Int
}

// Member returns a certificate that e lies in Z[α], as witness(α).
func (e RingElement) Member(witness zpoly.Poly) string {
	s := e.start("lies in Z[alpha]: it is witness(alpha)", "that the witness has the least degree.")
	s.Let("witness", Poly(witness))
	e.startProof(s)
	s.Must("integral(witness)", "the witness has integer coefficients")
	s.Must("(t * witness - g) % f == 0", "the witness gives beta")
	return s.String()
}

// NoMember returns a certificate that e lies outside Z[α]. The modulus divides T, and
// modulo it the monic divisor divides F but not G.
func (e RingElement) NoMember(modulus *big.Int, divisor zpoly.Poly) string {
	s := e.start("does not lie in Z[alpha]", "that no smaller modulus shows this.")
	s.Comment("Hints, which are not trusted.")
	s.Let("m", Int(modulus))
	s.Let("v", Poly(divisor))
	e.startProof(s)
	s.Comment("If beta = w(alpha) for an integer polynomial w, then g = t*w - f*h, and h has integer " +
		"coefficients by Gauss's lemma. Modulo m and v, both t and f vanish. So g would vanish too.")
	s.Must("content(f) == 1", "f is primitive")
	s.Must("integral(v) && poldegree(v) > 0 && pollead(v) == 1", "v is monic")
	s.Must(`type(m) == "t_INT" && t % m == 0`, "m divides t")
	s.Must("integral(f % v / m)", "f vanishes modulo m and v")
	s.Must("!integral(g % v / m)", "g does not vanish modulo m and v")
	return s.String()
}

func (e RingElement) start(verdict, notCovered string) *Script {
	s := New("f is irreducible, and for a root alpha of f the number beta = g(alpha)/t "+verdict+".", notCovered)
	s.Comment("The data of the claim.")
	s.Let("f", Poly(e.F))
	s.Let("g", Poly(e.G))
	s.Let("t", Int(e.T))
	return s
}

func (RingElement) startProof(s *Script) {
	s.Comment("The proof.")
	s.Code(integralRoutine)
	s.Must(`integral(f) && integral(g) && type(t) == "t_INT" && t > 0`, "the data are integers")
	s.Must("polisirreducible(f)", "f is irreducible")
}

const integralRoutine = `integral(p) = #[c | c <- Vec(p), type(c) != "t_INT"] == 0;`
