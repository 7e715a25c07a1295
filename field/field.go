// Package field provides number fields, their elements and their rings of integers.
//
// A [Field] is Q[x]/(f) for an irreducible polynomial f, monic or not. [New] builds it from f
// alone. [Generated] builds it from a real algebraic number, which x then stands for.
//
// An [Element] is a polynomial in x of degree below that of f, over a positive integer.
// [Field.X] and [Field.Element] make elements, and their methods do the arithmetic.
//
// [Field.Integers] computes the ring of integers. It never stalls on factoring: where the
// discriminant resists, it returns the largest [Order] that it found and says what is left
// open. [Field.Order] takes a basis that the caller already has.
//
// All values are immutable and safe to share between goroutines.
package field

import (
	"context"
	"fmt"
	"strings"

	"github.com/pisot/pisot/algebraic"
	"github.com/pisot/pisot/internal/base/fault"
	"github.com/pisot/pisot/internal/polynomial/cosine"
	"github.com/pisot/pisot/internal/polynomial/factor"
	"github.com/pisot/pisot/internal/polynomial/isolation"
	"github.com/pisot/pisot/internal/polynomial/zpoly"
	"github.com/pisot/pisot/poly"
)

// Field is a number field Q[x]/(f). A nil or zero Field is Q, with x = 0.
type Field struct {
	f         zpoly.Poly // irreducible and primitive, with a positive leading coefficient
	generator algebraic.Number
	embedded  bool // whether x stands for generator
}

// New returns the field of a root of f, real or complex, without choosing the root.
// It refuses a reducible f and names its factors. A constant factor of f is dropped.
func New(ctx context.Context, f poly.Poly) (*Field, error) {
	if f.Degree() < 1 {
		return nil, fault.Input("the constant %v defines no field", f)
	}
	if err := fault.Degree(ctx, f.Degree()); err != nil {
		return nil, err
	}
	k := &Field{f: zpoly.Poly(f.Coefficients()).Primitive()}
	if n, err := cosine.Conductor(ctx, k.f); err != nil {
		return nil, err
	} else if n > 0 {
		return k, nil
	}
	factors, err := factor.Polynomial(ctx, k.f)
	if err != nil {
		return nil, err
	}
	if len(factors) == 1 && factors[0].Multiplicity == 1 {
		return k, nil
	}
	spelled := make([]string, len(factors))
	for i, g := range factors {
		spelled[i] = "(" + g.Poly.String() + ")"
		if g.Multiplicity > 1 {
			spelled[i] += fmt.Sprintf("^%d", g.Multiplicity)
		}
	}
	return nil, fault.Input("the polynomial is reducible, with the factors %s", strings.Join(spelled, "*"))
}

// Generated returns the field Q(a), in which x stands for a.
func Generated(a algebraic.Number) *Field {
	return &Field{f: a.MinimalPolynomial().Coefficients(), generator: a, embedded: true}
}

// modulus returns the defining polynomial, also of a nil or zero Field.
func (k *Field) modulus() zpoly.Poly {
	if k == nil || k.f == nil {
		return zpoly.FromInt64(0, 1)
	}
	return k.f
}

// Polynomial returns the minimal polynomial of x: primitive, with a positive leading coefficient.
func (k *Field) Polynomial() poly.Poly { return poly.New(k.modulus()...) }

// Degree returns the degree of the field over Q.
func (k *Field) Degree() int { return k.modulus().Degree() }

// Generator returns the real number that x stands for, if one was chosen.
func (k *Field) Generator() (algebraic.Number, bool) {
	if k == nil || k.f == nil {
		return algebraic.Number{}, true
	}
	return k.generator, k.embedded
}

// Signature returns the number of real embeddings and of pairs of complex ones.
func (k *Field) Signature(ctx context.Context) (reals, pairs int, err error) {
	f := k.modulus()
	if n, err := cosine.Conductor(ctx, f); err != nil {
		return 0, 0, err
	} else if n > 0 {
		return f.Degree(), 0, nil
	}
	found, err := isolation.Real(ctx, f)
	if err != nil {
		return 0, 0, err
	}
	return len(found), (f.Degree() - len(found)) / 2, nil
}

// Equal reports whether k and l have the same polynomial, and x stands in both for
// the same root or in neither for any. It does not test for an isomorphism.
func (k *Field) Equal(l *Field) bool {
	_, chosenA := k.Generator()
	_, chosenB := l.Generator()
	return chosenA == chosenB && k.same(l)
}

// same reports whether the elements of k and l can be combined: the polynomials agree,
// and so do the roots where both fields have chosen one.
func (k *Field) same(l *Field) bool {
	if k == l {
		return true
	}
	a, chosenA := k.Generator()
	b, chosenB := l.Generator()
	return k.modulus().Equal(l.modulus()) && (!chosenA || !chosenB || a.Equal(b))
}
