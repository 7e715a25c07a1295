package poly

import "github.com/pisot/pisot/internal/polynomial/duffin"

// Gaussian is Re + i·Im, a polynomial whose coefficients are Gaussian integers.
// The zero value is the zero polynomial.
type Gaussian struct{ Re, Im Poly }

func wrapGaussian(f duffin.Poly) Gaussian { return Gaussian{wrap(f.Re), wrap(f.Im)} }

func (g Gaussian) unwrap() duffin.Poly { return duffin.Poly{Re: g.Re.unwrap(), Im: g.Im.unwrap()} }

// Degree returns the degree, which is -1 for the zero polynomial.
func (g Gaussian) Degree() int { return max(g.Re.Degree(), g.Im.Degree()) }

// Equal reports whether g and h are the same polynomial.
func (g Gaussian) Equal(h Gaussian) bool { return g.Re.Equal(h.Re) && g.Im.Equal(h.Im) }

// String spells g so that it pastes into PARI/GP and Sage: (2 + I)*x^2 - 3*I.
func (g Gaussian) String() string { return g.unwrap().String() }
