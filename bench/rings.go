package main

import (
	"context"
	"errors"
	"fmt"
	"time"

	"github.com/pisot/pisot/field"
	"github.com/pisot/pisot/notation"
	"github.com/pisot/pisot/ring"
)

// No peer builds Z[α] for an α that is not an algebraic integer, so these rows compare pisot
// with itself.
func init() {
	const cubic = "6*x^3 - 6*x^2 + 4*x + 3"
	register("ring-denominator", ringGrowth{"2^1000 against 2^100", ringQuestion{cubic, "1/2^100"}, ringQuestion{cubic, "1/2^1000"}}.compare)
	register("ring-degree", ringGrowth{
		"degree 100 against 10",
		ringQuestion{"2*x^10 + 6*x^9 + 4*x + 3", "1/2^100"}, ringQuestion{"2*x^100 + 6*x^99 + 4*x + 3", "1/2^100"},
	}.compare)
	register("ring-lead", compareLeads)
}

// ringQuestion is an element of the ring of a polynomial.
type ringQuestion struct{ polynomial, element string }

// ringCost is what an answer takes.
type ringCost struct {
	command, library time.Duration
	size             int // of the printed witness
}

func (q ringQuestion) measure(r *rig) (cost ringCost, err error) {
	ctx := context.Background()
	f, err := notation.Polynomial(ctx, q.polynomial)
	if err != nil {
		return cost, err
	}
	k, err := field.New(ctx, f)
	if err != nil {
		return cost, err
	}
	beta, err := notation.Element(ctx, k, q.element)
	if err != nil {
		return cost, err
	}
	var answer ring.Membership
	cost.library = perCall(1, func() { answer, err = ring.New(k).Contains(ctx, beta) })
	if !answer.Member {
		return cost, errors.Join(err, fmt.Errorf("%s is not found in the ring of %s", q.element, q.polynomial))
	}
	run, err := fastest(func() (outcome, error) {
		return r.pisot("ring", "contains", "--threads", "1", q.polynomial, q.element)
	})
	cost.command, cost.size = run.elapsed, len(answer.Witness.String())
	return cost, err
}

// inTurn measures two questions alternately, so that a slow spell of the machine
// falls on both, and keeps the least times.
func inTurn(r *rig, first, second ringQuestion) (ringCost, ringCost, error) {
	const rounds = 4
	var least [2]ringCost
	for round := range rounds {
		for i, q := range []ringQuestion{first, second} {
			cost, err := q.measure(r)
			if err != nil {
				return cost, cost, err
			}
			if round > 0 {
				cost.command, cost.library = min(cost.command, least[i].command), min(cost.library, least[i].library)
			}
			least[i] = cost
		}
	}
	return least[0], least[1], nil
}

// ringGrowth sets the growth of the time against that of the witness.
type ringGrowth struct {
	name         string
	small, large ringQuestion
}

func (g ringGrowth) compare(r *rig) error {
	small, large, err := inTurn(r, g.small, g.large)
	if err != nil {
		return err
	}
	size := float64(large.size) / float64(small.size)
	r.ceiling(fmt.Sprintf("`ring contains`, %s (%s); the target is the growth of the witness", g.name, duration(large.command)),
		float64(large.command)/float64(small.command), size, "times as long")
	r.ceiling(fmt.Sprintf("`Ring.Contains` alone, %s (%s)", g.name, duration(large.library)),
		float64(large.library)/float64(small.library), size, "times as long")
	return nil
}

// leadNoise is the margin within which two short times count as equal.
const leadNoise = 1.1

func compareLeads(r *rig) error {
	const rest, element = "*x^4 + 7*x^3 - x + 3", "x^60 + 5*x^31"
	prime, product, err := inTurn(r, ringQuestion{"(10^198 + 553)" + rest, element}, ringQuestion{"(10^99 + 289)*(10^99 + 303)" + rest, element})
	if err != nil {
		return err
	}
	r.ceiling(fmt.Sprintf("`Ring.Contains`, a leading coefficient of two 100-digit primes against one prime of that size (%s)", duration(product.library)),
		float64(product.library)/float64(prime.library), leadNoise, "times as long")
	return nil
}
