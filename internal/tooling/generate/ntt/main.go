// Command ntt writes the AVX2 and AVX-512 kernels of package ntt, whose
// type kernels states what each one does.
//
// It also proves them exact. Every vector register carries a bound on its
// values, each operation derives the bound of its result, and generation fails
// where an operation could round or a kernel could break its contract.
package main

import "github.com/mmcloughlin/avo/build"

func main() {
	build.ConstraintExpr("!purego")
	for _, set := range []instructionSet{{"AVX2", 4}, {"AVX512", 8}} {
		set.load(false)
		set.load(true)
		for _, way := range []direction{forward, inverse} {
			set.radix2(way)
			set.radix4(way)
			set.tail(way)
		}
		set.combine()
		set.product()
		set.accumulate()
		set.digit()
	}
	build.Generate()
}
