package main

// Arithmetic modulo a prime p < 2^50 on integers held in doubles.
//
// Adding and subtracting 1.5·2^52 rounds a number below 2^51 to the nearest
// integer. For integers a and w, a product takes these steps:
//
//	h = fl(a·w)                  an integer
//	l = a·w − h                  exact, as one fused operation
//	q = round(h·fl(1/p))         the product is fused, so it does not round
//	r = (h − q·p) + l
//
// Two roundings of relative size 2^−53 separate h·fl(1/p) from a·w/p, so
// |r| ≤ p/2 + |a·w|·2^−52·(1 + 2^−54). If |a·w/p| < 2^51, then r and l are below
// 2^51 and h − q·p = r − l is an integer below 2^53. Neither of the last two
// operations rounds, and r = a·w − q·p exactly.
//
// Bounds are in units of p.

import (
	"log"

	"github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/reg"
)

const (
	// primeRatio bounds p/2^50. The largest prime lies lower by nearly 2^−13, which
	// covers the factor 1 + 2^−54 above and the rounding of the bounds themselves.
	primeRatio = 1 - 0x1p-13
	// exactLimit keeps sums below 2^53, and productLimit quotients below 2^51.
	exactLimit   = 8
	productLimit = 2 / primeRatio

	// The contracts between the kernels.
	constantBound = 0.5         // roots and other constants
	reducedBound  = 0.5 + 1e-12 // after reduce: p/2 + 1
	forwardBound  = 2.25        // cells during and after a forward transform
	productBound  = 0.8         // cells as they enter an inverse transform
	inverseBound  = 2           // cells during and after an inverse transform
)

// value is a vector register of integers of absolute value at most bound·p.
type value struct {
	reg   reg.VecVirtual
	bound float64
}

// require stops generation where a bound passes its limit.
func require(bound, limit float64, what string) {
	if bound > limit {
		log.Fatalf("%s may reach %.4f·p, above the limit of %.4f·p", what, bound, limit)
	}
}

// quotient returns round(x/p).
func (k *kernel) quotient(x reg.VecVirtual) reg.VecVirtual {
	q := k.vector()
	build.VMOVAPD(x, q)
	build.VFMADD213PD(k.rounder, k.reciprocal, q)
	build.VSUBPD(k.rounder, q, q)
	return q
}

// reduce overwrites a with a − p·round(a/p). The one rounding, that of 1/p,
// moves the result by at most |a|·2^−53 ≤ 1.
func (k *kernel) reduce(a value) value {
	require(a.bound, exactLimit, "a value to reduce")
	build.VFNMADD231PD(k.prime, k.quotient(a.reg), a.reg)
	return value{a.reg, reducedBound}
}

// productOf returns the bound on a product of values with these bounds.
func productOf(a, w float64) float64 { return 0.5 + a*w*primeRatio/4 }

// mul overwrites a with a·w modulo p.
func (k *kernel) mul(a, w value) value {
	require(a.bound*w.bound, productLimit, "a product")
	high := k.vector()
	build.VMULPD(w.reg, a.reg, high)
	q := k.quotient(high)
	build.VFMSUB213PD(high, w.reg, a.reg)
	build.VFNMADD231PD(k.prime, q, high)
	build.VADDPD(high, a.reg, a.reg)
	return value{a.reg, productOf(a.bound, w.bound)}
}

func (k *kernel) add(a, b value) value {
	sum := k.sumOf(a, b)
	build.VADDPD(b.reg, a.reg, sum.reg)
	return sum
}

func (k *kernel) sub(a, b value) value {
	difference := k.sumOf(a, b)
	build.VSUBPD(b.reg, a.reg, difference.reg)
	return difference
}

func (k *kernel) sumOf(a, b value) value {
	require(a.bound+b.bound, exactLimit, "a sum")
	return value{k.vector(), a.bound + b.bound}
}
