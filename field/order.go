package field

import (
	"context"
	"math/big"
	"slices"

	"github.com/pisot/pisot/internal/arith/bigint"
	"github.com/pisot/pisot/internal/base/fault"
	"github.com/pisot/pisot/internal/polynomial/linsolve"
	"github.com/pisot/pisot/internal/polynomial/zpoly"
)

// Order is a lattice of algebraic integers of full rank in a field, with a basis. Those of
// [Field.Integers] are rings; a basis given to [Field.Order] need not span one.
// A nil or zero Order is Z.
type Order struct {
	field        *Field
	basis        []Element
	discriminant *big.Int
	maximal      bool
	unfactored   []*big.Int
	probable     []*big.Int
}

// value returns o, or Z for a nil or zero o.
func (o *Order) value() *Order {
	if o == nil || o.basis == nil {
		q := new(Field)
		return &Order{field: q, basis: []Element{q.one()}, discriminant: big.NewInt(1), maximal: true}
	}
	return o
}

// Field returns the field in which o lies.
func (o *Order) Field() *Field { return o.value().field }

// Basis returns a basis of o over Z.
func (o *Order) Basis() []Element { return slices.Clone(o.value().basis) }

// Discriminant returns the discriminant of the basis. It is that of the field if o is maximal.
func (o *Order) Discriminant() *big.Int { return new(big.Int).Set(o.value().discriminant) }

// Maximal reports whether o is proved to be the ring of integers.
func (o *Order) Maximal() bool { return o.value().maximal }

// Unfactored returns the composite divisors of the discriminant that resisted factoring.
// The index of o in the ring of integers has only primes whose squares divide one of these
// or of [Order.ProbablePrimes]. That does not hold for a basis of the caller's whose
// discriminant differs from that of [Field.Integers]: both lists are then empty.
func (o *Order) Unfactored() []*big.Int { return cloneAll(o.value().unfactored) }

// ProbablePrimes returns the divisors of the discriminant that pass the Baillie-PSW test
// but are too large to prove prime. An order that rests on them does not count as maximal.
func (o *Order) ProbablePrimes() []*big.Int { return cloneAll(o.value().probable) }

func cloneAll(values []*big.Int) []*big.Int {
	var clones []*big.Int
	for _, v := range values {
		clones = append(clones, new(big.Int).Set(v))
	}
	return clones
}

// Order returns the lattice with the given basis. It refuses elements that are dependent or
// are not algebraic integers, and finds out whether they span the ring of integers, which
// it computes with the options.
func (k *Field) Order(ctx context.Context, basis []Element, options IntegersOptions) (*Order, error) {
	d := k.Degree()
	if len(basis) != d {
		return nil, fault.Input("the field has degree %d, so a basis has %d elements, not %d", d, d, len(basis))
	}
	own := make([]Element, d)
	for i, b := range basis {
		if b.invalid || b.field != nil && !k.same(b.field) {
			return nil, fault.Input("element %d of the basis lies in another field", i+1)
		}
		own[i] = k.element(b.numerator, b.under())
		if err := own[i].requireIntegral(ctx, i+1); err != nil {
			return nil, err
		}
	}
	discriminant, err := k.discriminantOf(ctx, own)
	if err != nil {
		return nil, err
	}
	if discriminant.Sign() == 0 {
		return nil, fault.Input("the elements of the basis are linearly dependent")
	}
	if discriminant.BitLen() > 1 {
		options.Primes = append(slices.Clone(options.Primes), new(big.Int).Abs(discriminant))
	}
	integers, err := k.Integers(ctx, options)
	if err != nil {
		return nil, err
	}
	o := &Order{field: integers.field, basis: own, discriminant: discriminant}
	// Lattices of integers with equal discriminants have equal indices in the ring of integers.
	if discriminant.Cmp(integers.discriminant) == 0 {
		o.maximal, o.unfactored, o.probable = integers.maximal, integers.unfactored, integers.probable
	}
	return o, nil
}

func (e Element) requireIntegral(ctx context.Context, position int) error {
	if e.under().BitLen() == 1 && e.field.modulus().IsMonic() {
		return nil
	}
	minimal, err := e.MinimalPolynomial(ctx)
	if err != nil {
		return err
	}
	if !zpoly.Poly(minimal.Coefficients()).IsMonic() {
		return fault.Input("element %d of the basis, %v, is not an algebraic integer: its minimal polynomial is %v", position, e, minimal)
	}
	return nil
}

// discriminantOf returns the discriminant of a basis of algebraic integers. That of the
// powers of x is disc(f)/a^(2d−2), where a is the leading coefficient of f.
func (k *Field) discriminantOf(ctx context.Context, basis []Element) (*big.Int, error) {
	f, d := k.modulus(), k.Degree()
	rows := make([][]*big.Int, d)
	below := bigint.Pow(new(big.Int), f.Lead(), uint64(d-1))
	for i, b := range basis {
		rows[i] = b.coordinates(d)
		bigint.Mul(below, below, b.under())
	}
	above, err := linsolve.Determinant(ctx, rows)
	if err != nil {
		return nil, err
	}
	discriminant, err := zpoly.Discriminant(ctx, f)
	if err != nil {
		return nil, err
	}
	bigint.Mul(above, above, above)
	bigint.Mul(above, above, discriminant)
	return bigint.Quo(above, above, bigint.Mul(below, below, below)), nil
}
