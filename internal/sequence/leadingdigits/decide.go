package leadingdigits

import (
	"context"
	"math"
	"math/big"
	"slices"

	"github.com/pisot/pisot/internal/arith/ball"
	"github.com/pisot/pisot/internal/base/fault"
	"github.com/pisot/pisot/internal/sequence/rationalseq"
	"github.com/pisot/pisot/job"
)

// An Effort says when to give up on enclosures.
type Effort int

const (
	// Brief suits a caller that has an exact way to fall back on.
	Brief Effort = iota
	// Full stops only far beyond what any digits met by chance would need.
	Full
)

const (
	// firstSpareBits is the precision added to that of the digits at the first
	// attempt. Each further attempt adds spareGrowth times as much.
	firstSpareBits = 64
	spareGrowth    = 4
	briefSpareBits = 256
	// Full effort ends at fullSpareBits plus fullSpareFactor times the bits of
	// the digits, of an exponent, of an amplitude and of a base's polynomial.
	fullSpareBits   = 1 << 19
	fullSpareFactor = 8
	// spareDigits are enclosed beyond those wanted, as the length is not yet known.
	spareDigits = 2
	// beyondMemory is a number of digits that no limit admits.
	beyondMemory = 1 << 62
)

// A sum is a tidy list of waves, measured.
type sum struct {
	*Radix
	waves    []Wave
	measured []sized
}

func (r *Radix) newSum(ctx context.Context, waves []Wave) (s sum, err error) {
	s = sum{Radix: r, waves: r.tidy(waves)}
	s.measured, err = r.measure(ctx, s.waves)
	return s, err
}

// Digits returns the first count ≥ 1 digits of the sum of waves.
func (r *Radix) Digits(ctx context.Context, waves []Wave, count int, effort Effort) (Digits, error) {
	s, err := r.newSum(ctx, waves)
	if err != nil || len(s.waves) == 0 {
		return r.Exact(0, new(big.Int), count), err
	}
	length, err := s.length(ctx, float64(count))
	if err != nil {
		return Digits{}, err
	}
	var digits Digits
	err = s.refine(ctx, length, effort, func(x scaled, prec int) (bool, error) {
		sign, ok := x.value.Sign()
		if !ok || sign == 0 {
			return false, nil
		}
		// Any number of dropped digits gives a true answer, if count remain.
		dropped := big.NewInt(int64(math.Floor(x.value.Log2()/r.bits)) + 2 - spareDigits)
		dropped.Add(dropped, x.scale).Sub(dropped, big.NewInt(int64(count)))
		if dropped.Sign() < 0 {
			dropped.SetInt64(0)
		}
		kept, err := s.floor(ctx, x, sign, dropped, prec)
		if kept == nil {
			return false, err
		}
		digits = r.Exact(sign, kept, count)
		enough := dropped.Sign() == 0 || kept.Sign() > 0 && digits.Length.Cmp(big.NewInt(int64(count))) >= 0
		digits.Length.Add(digits.Length, dropped)
		return enough, nil
	})
	return digits, err
}

// Floor returns the floor of the sum of waves.
func (r *Radix) Floor(ctx context.Context, waves []Wave, effort Effort) (*big.Int, error) {
	s, err := r.newSum(ctx, waves)
	if err != nil || len(s.waves) == 0 {
		return new(big.Int), err
	}
	length, err := s.length(ctx, beyondMemory)
	if err != nil {
		return nil, err
	}
	var floor *big.Int
	err = s.refine(ctx, length, effort, func(x scaled, prec int) (ok bool, err error) {
		floor, err = s.floor(ctx, x, 1, new(big.Int), prec)
		return floor != nil, err
	})
	return floor, err
}

// length estimates from above the digits of the integer part, or returns most if there
// are more. A rough size errs by the exponent times 2^-roughBits, which is vast against
// the size itself where the base is near 1. Those sizes are measured again.
func (s sum) length(ctx context.Context, most float64) (float64, error) {
	exceeds := func(w sized) bool { return w.size.Lower(roughBits).Float64() >= most }
	if slices.ContainsFunc(s.measured, exceeds) {
		return most, nil
	}
	length := 0.0
	for _, w := range s.measured {
		for prec := 2 * roughBits; !exceeds(w) && w.size.Upper(roughBits).Positive() && w.size.Rad().Magnitude() > 0; prec *= 2 {
			if err := s.resize(ctx, &w, prec); err != nil {
				return 0, err
			}
		}
		length = max(length, w.size.Upper(roughBits).Float64())
	}
	return min(length+1, most), nil
}

// refine passes ever tighter enclosures of the sum to attempt until it succeeds.
func (s sum) refine(ctx context.Context, digits float64, effort Effort, attempt func(x scaled, prec int) (bool, error)) error {
	bits := (digits + spareDigits) * s.bits
	if err := fault.Reserve(ctx, bytesPerBit*bits, "the enclosure of the digits"); err != nil {
		return err
	}
	limit := briefSpareBits
	if effort == Full {
		for _, w := range s.measured {
			input := w.Exponent.BitLen() + int(max(w.ceiling, -w.ceiling)) + w.Base.minimal.Bits()
			limit = max(limit, fullSpareBits+fullSpareFactor*(int(bits)+input))
		}
	}
	for spare := firstSpareBits; ; spare = min(spare*spareGrowth, limit) {
		prec := int(bits) + spare
		job.Report(ctx, job.Progress{Stage: "enclosing the digits"})
		x, err := s.enclose(ctx, s.measured, prec)
		if err != nil {
			return err
		}
		if ok, err := attempt(x, prec); ok || err != nil {
			return err
		}
		if spare == limit {
			return fault.Undecided("at %d bits of precision the term cannot be told from zero or from a digit boundary", prec)
		}
	}
}

// floor returns the floor of sign·sum/radix^dropped, where x encloses the sum.
// It returns nil where the precision does not suffice.
func (s sum) floor(ctx context.Context, x scaled, sign int, dropped *big.Int, prec int) (*big.Int, error) {
	if !x.value.Finite() {
		return nil, nil
	}
	// Since the radix is at least 2, a shift of −Magnitude − 2 brings x below 1/4.
	quotient := ball.Real{}.AddError(ball.FromInt64(1).Shift(-2))
	shift := new(big.Int).Sub(x.scale, dropped)
	if shift.Cmp(big.NewInt(-max(x.value.Magnitude(), 0)-2)) > 0 {
		if !shift.IsInt64() {
			return nil, nil
		}
		var err error
		if quotient, err = timesPower(ctx, x.value, ball.FromInt(s.value), shift.Int64(), prec+guardBits); err != nil {
			return nil, err
		}
	}
	if sign < 0 {
		quotient = quotient.Neg()
	}
	if floor, ok := quotient.Floor(); ok {
		return floor, nil
	}
	boundary, ok := quotient.UniqueInt()
	if !ok {
		return nil, nil
	}
	// Subtracting the boundary helps only where it cancels exactly.
	height := new(big.Int).Mul(boundary, big.NewInt(int64(-sign)))
	rest, err := s.newSum(ctx, append(slices.Clip(s.waves), Wave{Base: s.base, Exponent: dropped, Exact: rationalseq.Whole(height)}))
	if err != nil || len(rest.waves) == 0 {
		return boundary, err
	}
	if len(rest.waves) > len(s.waves) {
		return nil, nil
	}
	difference, err := rest.enclose(ctx, rest.measured, prec)
	side, ok := difference.value.Sign()
	if err != nil || !ok {
		return nil, err
	}
	if side*sign < 0 {
		boundary.Sub(boundary, big.NewInt(1))
	}
	return boundary, nil
}
