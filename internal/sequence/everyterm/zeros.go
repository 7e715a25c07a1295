package everyterm

import (
	"context"
	"errors"
	"math/big"
	"slices"

	"github.com/pisot/pisot/internal/arith/bigint"
	"github.com/pisot/pisot/internal/base/fault"
	"github.com/pisot/pisot/internal/polynomial/factor"
	"github.com/pisot/pisot/internal/sequence/dominance"
	"github.com/pisot/pisot/internal/sequence/generating"
	"github.com/pisot/pisot/internal/sequence/skolem"
)

// A Progression is the indices Start + Step·k for k ≥ 0, or for all integers k
// where the sequence is two-sided.
type Progression struct{ Start, Step int64 }

// Zeros is what has been proved about the zeros of a sequence.
type Zeros struct {
	Sequence *generating.Sequence
	Offset   int64

	Isolated     []*big.Int    // increasing, and in no progression
	Progressions []Progression // disjoint, by step and start
	// Other zeros may lie at Below and after it, or at Above and before it, unless nil.
	Below, Above *big.Int
	// Backward is nil unless the sequence is two-sided.
	Forward, Backward *Class

	scans    dominance.Effort
	searches *skolem.Effort
}

// maxMergedStep bounds the modulus to which progressions are brought to be merged.
const maxMergedStep = 1 << 20

// FindZeros finds the zeros of s, whose term 0 has the index offset.
func FindZeros(ctx context.Context, s *generating.Sequence, offset int64, twoSided bool) (*Zeros, error) {
	if twoSided && s.Head() > 0 {
		return nil, fault.Input("the sequence starts at n = %d and has no earlier terms, as its first terms do not follow the rule", offset)
	}
	z := &Zeros{Sequence: s, Offset: offset, scans: scanEffort, searches: skolem.NewEffort()}
	head, err := s.Signs(ctx, s.Head())
	if err != nil {
		return nil, err
	}
	for k, sign := range head {
		if sign == 0 {
			z.Isolated = append(z.Isolated, big.NewInt(offset+int64(k)))
		}
	}
	if z.Forward, err = classes(ctx, s, offset, 1); err != nil {
		return nil, err
	}
	leaves := z.Forward.leaves()
	if twoSided {
		mirror, err := s.Mirror(ctx)
		if err != nil {
			return nil, err
		}
		if z.Backward, err = classes(ctx, mirror, offset-1, -1); err != nil {
			return nil, err
		}
		leaves = append(leaves, z.Backward.leaves()...)
	}
	var obstacle error
	for _, c := range leaves {
		if err := z.search(ctx, c); OutOfReach(err) {
			obstacle = c.blame(err)
		} else if err != nil {
			return nil, err
		}
	}
	z.gather(head)
	if obstacle != nil {
		return z, fault.Undecided("no other zero has %s, but %s", z.checked(), Reason(obstacle))
	}
	return z, nil
}

// search adds the zeros of c, unless it vanishes.
func (z *Zeros) search(ctx context.Context, c *Class) error {
	if c.Vanishes() {
		return nil
	}
	reached, obstacle := new(big.Int), c.obstacle
	if c.Dominant != nil {
		if reached, obstacle = z.scan(ctx, c); !OutOfReach(obstacle) {
			return obstacle
		}
	}
	if c.sequence.Field == nil {
		if err := z.searchPAdically(ctx, c); err != nil && !OutOfReach(err) {
			return err
		}
		if c.Skolem.Prime != 0 {
			return nil
		}
		obstacle = fault.Undecided("%s, and no prime up to %d excludes other zeros", Reason(obstacle), c.Skolem.Tried)
		if reach := big.NewInt(c.Skolem.Reach); reach.Cmp(reached) > 0 {
			reached = reach
		}
	}
	if n := c.index(reached); c.Step > 0 {
		z.Below = Lesser(z.Below, n)
	} else if z.Above == nil || n.Cmp(z.Above) > 0 {
		z.Above = n
	}
	return obstacle
}

// searchPAdically adds the zeros that Skolem's method finds. A root of a polynomial
// factor is a p-adic zero in every residue class, so that factor is taken apart.
func (z *Zeros) searchPAdically(ctx context.Context, c *Class) (err error) {
	if c.Factor, c.Cofactor, err = c.sequence.PolynomialFactor(ctx); err != nil {
		return err
	}
	factors, err := factor.Polynomial(ctx, c.Factor)
	if err != nil {
		return err
	}
	var found []*big.Int
	for _, f := range factors {
		if f.Poly.Degree() == 1 && f.Poly.IsMonic() {
			found = append(found, new(big.Int).Neg(f.Poly[0]))
		}
	}
	c.Skolem, err = skolem.Zeros(ctx, c.Cofactor, z.searches)
	for _, k := range c.Skolem.Zeros {
		found = append(found, big.NewInt(k))
	}
	for _, k := range found {
		if k.Sign() >= 0 {
			z.Isolated = append(z.Isolated, c.index(k))
		}
	}
	return err
}

// scan adds the zeros before the threshold, and returns how far it came.
func (z *Zeros) scan(ctx context.Context, c *Class) (*big.Int, error) {
	q := dominance.Query{From: new(big.Int), To: c.Dominant.Threshold, Wanted: func(sign int) bool { return sign == 0 }}
	for {
		k, err := c.expansion.Find(ctx, q, &z.scans)
		if stopped, ok := errors.AsType[*dominance.Stopped](err); ok {
			return stopped.At, err
		}
		if k == nil {
			return q.From, err
		}
		z.Isolated, q.From = append(z.Isolated, c.index(k)), new(big.Int).Add(k, one)
	}
}

// gather turns the classes that vanish into progressions that are as long as can be,
// and takes their members out of Isolated. head has the signs before the classes.
func (z *Zeros) gather(head []int) {
	for _, p := range merged(z.Forward) {
		if z.Backward != nil {
			p.Start = (p.Start%p.Step + p.Step) % p.Step
		}
		for z.Backward == nil && p.Start-p.Step >= z.Offset && head[p.Start-p.Step-z.Offset] == 0 {
			p.Start -= p.Step
		}
		z.Progressions = append(z.Progressions, p)
		z.Isolated = slices.DeleteFunc(z.Isolated, func(n *big.Int) bool {
			past := new(big.Int).Sub(n, big.NewInt(p.Start))
			return (z.Backward != nil || past.Sign() >= 0) && past.Mod(past, big.NewInt(p.Step)).Sign() == 0
		})
	}
	slices.SortFunc(z.Progressions, func(p, q Progression) int {
		return slices.Compare([]int64{p.Step, p.Start}, []int64{q.Step, q.Start})
	})
	slices.SortFunc(z.Isolated, (*big.Int).Cmp)
	z.Isolated = slices.CompactFunc(z.Isolated, func(a, b *big.Int) bool { return a.Cmp(b) == 0 })
}

// merged covers the classes that vanish by disjoint progressions, the shortest
// steps first. Each starts within one step of all.Start.
func merged(all *Class) []Progression {
	var found []Progression
	modulus := 1
	for _, c := range all.leaves() {
		if c.Vanishes() {
			found = append(found, Progression{c.Start, c.Step})
			if modulus <= maxMergedStep {
				modulus *= int(c.Step) / bigint.SmallGCD(modulus, int(c.Step))
			}
		}
	}
	if modulus > maxMergedStep {
		return found
	}
	open := make([]bool, modulus)
	for _, p := range found {
		for r := p.Start - all.Start; r < int64(modulus); r += p.Step {
			open[r] = true
		}
	}
	found = nil
	for step := 1; step <= modulus; step++ {
		for start := 0; modulus%step == 0 && start < step; start++ {
			r := start
			for r < modulus && open[r] {
				r += step
			}
			if r < modulus {
				continue
			}
			for r = start; r < modulus; r += step {
				open[r] = false
			}
			found = append(found, Progression{all.Start + int64(start), int64(step)})
		}
	}
	return found
}
