//go:build !purego

package ntt

import (
	"math"

	"golang.org/x/sys/cpu"
)

// available lists the sets that this processor runs, fastest first.
func available() []*kernels {
	var sets []*kernels
	if cpu.X86.HasAVX512F && cpu.X86.HasAVX512DQ {
		sets = append(sets, &avx512)
	}
	if cpu.X86.HasAVX2 && cpu.X86.HasFMA {
		sets = append(sets, &avx2)
	}
	return append(sets, &portable)
}

// balancedDouble returns the bits of the double in (−p/2, p/2) with this residue.
func balancedDouble(p prime, residue uint64) uint64 {
	above := int64(uint64(p)/2-residue) >> 63
	return math.Float64bits(float64(int64(residue) - int64(p)&above))
}

var avx2 = kernels{
	name:       "AVX2",
	lanes:      4,
	encode:     balancedDouble,
	load:       loadAVX2,
	loadOnto:   loadOntoAVX2,
	forward:    butterflies{forward2AVX2, forward4AVX2, forwardTailAVX2},
	inverse:    butterflies{inverse2AVX2, inverse4AVX2, inverseTailAVX2},
	combine:    combineAVX2,
	product:    productAVX2,
	accumulate: accumulateAVX2,
	digit:      digitAVX2,
}

var avx512 = kernels{
	name:       "AVX-512",
	lanes:      8,
	encode:     balancedDouble,
	load:       loadAVX512,
	loadOnto:   loadOntoAVX512,
	forward:    butterflies{forward2AVX512, forward4AVX512, forwardTailAVX512},
	inverse:    butterflies{inverse2AVX512, inverse4AVX512, inverseTailAVX512},
	combine:    combineAVX512,
	product:    productAVX512,
	accumulate: accumulateAVX512,
	digit:      digitAVX512,
}
