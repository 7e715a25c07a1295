// Package primes factors integers under a budget and proves them prime.
//
// The budget counts operations, not time, so equal input gives equal results on any machine.
package primes

import (
	"context"
	"math/big"
	"math/bits"
	"slices"
	"sync"

	"github.com/pisot/pisot/internal/arith/bigint"
	"github.com/pisot/pisot/internal/arith/word"
)

// TrialBound is the least bound of trial division.
const TrialBound = 1 << 16

var trialPrimes = sync.OnceValue(func() []uint64 { return sieve(TrialBound) })

// UpTo returns the primes up to limit, increasing. The caller must not modify them.
func UpTo(limit uint64) []uint64 {
	if limit > TrialBound {
		return sieve(limit)
	}
	all := trialPrimes()
	count, _ := slices.BinarySearch(all, limit+1)
	return all[:count:count]
}

func sieve(limit uint64) []uint64 {
	found := []uint64{2}
	composite := make([]bool, limit/2+1)
	for p := uint64(3); p <= limit; p += 2 {
		if composite[p/2] {
			continue
		}
		found = append(found, p)
		for m := p * p; m <= limit; m += 2 * p {
			composite[m/2] = true
		}
	}
	return found
}

// TrialDivide returns the primes up to bound that divide n ≠ 0, and |n| without them.
func TrialDivide(ctx context.Context, n *big.Int, bound uint64) (found []*big.Int, rest *big.Int, err error) {
	rest = new(big.Int).Abs(n)
	var word, quotient, residue big.Int
	for list := UpTo(bound); len(list) > 0 && rest.BitLen() > 1; {
		if rest.IsUint64() && list[0] > rest.Uint64()/list[0] {
			if rest.Uint64() <= bound {
				return append(found, rest), big.NewInt(1), nil
			}
			break
		}
		if err := ctx.Err(); err != nil {
			return nil, nil, err
		}
		// One long division serves as many primes as fit in a word.
		product, count := uint64(1), 0
		for ; count < len(list) && bits.Len64(product)+bits.Len64(list[count]) <= 64; count++ {
			product *= list[count]
		}
		quotient.QuoRem(rest, word.SetUint64(product), &residue)
		for _, p := range list[:count] {
			if residue.Uint64()%p == 0 {
				found = append(found, new(big.Int).SetUint64(p))
				_, rest = Remove(rest, found[len(found)-1])
			}
		}
		list = list[count:]
	}
	return found, rest, nil
}

// Remove returns how often b > 1 divides n ≠ 0, and n without that power of b.
func Remove(n, b *big.Int) (count int, rest *big.Int) {
	if b.BitLen() == 2 && b.Bit(0) == 0 {
		zeros := n.TrailingZeroBits()
		return int(zeros), new(big.Int).Rsh(n, zeros)
	}
	if n.CmpAbs(b) < 0 {
		return 0, n
	}
	q, r := bigint.QuoRem(new(big.Int), new(big.Int), n, b)
	if r.Sign() != 0 {
		return 0, n
	}
	count, rest = Remove(q, bigint.Mul(r, b, b))
	if q, r := bigint.QuoRem(new(big.Int), r, rest, b); r.Sign() == 0 {
		return 2*count + 2, q
	}
	return 2*count + 1, rest
}

// CoprimeBase returns pairwise coprime integers above 1, increasing, such that each of the
// positive values is a product of their powers.
func CoprimeBase(values ...*big.Int) []*big.Int {
	var base []*big.Int
	pending := slices.Clone(values)
next:
	for len(pending) > 0 {
		n := pending[len(pending)-1]
		pending = pending[:len(pending)-1]
		if n.BitLen() <= 1 {
			continue
		}
		for i, b := range base {
			if g := bigint.GCD(new(big.Int), n, b); g.BitLen() > 1 {
				_, restN := Remove(n, g)
				_, restB := Remove(b, g)
				base, pending = slices.Delete(base, i, i+1), append(pending, restN, restB, g)
				continue next
			}
		}
		base = append(base, n)
	}
	slices.SortFunc(base, (*big.Int).Cmp)
	return base
}

// powerWitnesses is how many primes must see a k-th power before the root is extracted.
const powerWitnesses = 3

// PowerBase returns the least r of which n > 1 is a power, for an n with no prime factor
// below TrialBound.
func PowerBase(ctx context.Context, n *big.Int) (*big.Int, error) {
	primeBits := bits.Len(TrialBound) - 1
	for _, k := range UpTo(uint64(n.BitLen() / primeBits)) {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		for n.BitLen() > int(k)*primeBits && mayBePower(n, k) {
			r, exact := bigint.Root(n, k)
			if !exact {
				break
			}
			n = r
		}
	}
	return n, nil
}

// mayBePower tests whether n is a k-th power modulo a few primes q ≡ 1 (mod k).
func mayBePower(n *big.Int, k uint64) bool {
	for q, seen := 2*k+1, 0; seen < powerWitnesses; q += 2 * k {
		if !isSmallPrime(q) {
			continue
		}
		seen++
		if w := word.New(q); w.Pow(w.Reduce(n), (q-1)/k) > 1 {
			return false
		}
	}
	return true
}

func isSmallPrime(n uint64) bool {
	for d := uint64(2); d*d <= n; d++ {
		if n%d == 0 {
			return false
		}
	}
	return n > 1
}
