package field

import (
	"math/big"
	"testing"

	"github.com/pisot/pisot/internal/arith/bigint"
	"github.com/pisot/pisot/internal/polynomial/fppoly"
	"github.com/pisot/pisot/internal/polynomial/zpoly"
)

// Of the four roots of x^4 − 2 modulo 113, two come from the field. Each of the two
// proofs must accept its own and reject the others.
func TestRebuilderSeparatesTrueAndFalseResidues(t *testing.T) {
	f := zpoly.FromInt64(-2, 0, 0, 0, 1)
	k, p := &Field{f: f}, place{Field: fppoly.NewField(113)}
	p.candidates, _, _ = simpleRoots(t.Context(), p.Field, f)
	if len(p.candidates) != 4 {
		t.Fatal(p.candidates)
	}
	p.x = p.candidates[0]
	r := newRebuilder(k, f, p)
	if err := r.raise(t.Context()); err != nil {
		t.Fatal(err)
	}
	for _, residue := range p.candidates {
		target, err := r.lift(t.Context(), f, residue)
		if err != nil {
			t.Fatal(err)
		}
		bigint.Mod(target, bigint.Mul(target, target, r.multiple), r.modulus)
		inField := residue == p.x || residue == p.Prime()-p.x
		if _, found, err := r.test(t.Context(), r.round(target)); found != inField || r.refutes(target) == inField || err != nil {
			t.Errorf("residue %d: found %v, refuted %v, %v", residue, found, r.refutes(target), err)
		}
	}
	if _, found, err := r.test(t.Context(), zpoly.New(big.NewInt(9))); found || err != nil {
		t.Errorf("a short vector that is no root: found %v, %v", found, err)
	}
}
