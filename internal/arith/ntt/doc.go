// Package ntt convolves sequences of 64-bit words exactly, by number-theoretic
// transforms modulo up to four primes just below 2^50.
//
// A Plan fixes the length and the primes. A Spectrum holds one transformed
// sequence, which any number of products may share:
//
//	plan := ntt.NewPlan(len(x)+len(y)-1, ntt.Bound{Bits: 64, Terms: len(y)})
//	a, b := plan.NewSpectrum(), plan.NewSpectrum()
//	defer a.Release()
//	defer b.Release()
//	a.Forward(x)
//	b.Forward(y)
//	a.Inverse(ntt.Product{A: a, B: b})
//	a.Integer(z, 0) // or a.Residues(z, 0, modulus)
//
// # Why the result is exact
//
// Every step is integer arithmetic modulo a prime. The vector kernels hold their
// integers in doubles, and their generator, internal/tooling/generate/ntt, derives a
// bound for each register and fails unless no operation can round. They are
// assembly, so no compiler fuses or reorders them. Their portable twins use no
// floating point. The residues then determine each coefficient, because NewPlan
// takes primes whose product exceeds the range that the caller's Bound allows.
package ntt

//go:generate go run -C ../../tooling/generate ./ntt -out ../../arith/ntt/kernels_amd64.s -stubs ../../arith/ntt/stubs_amd64.go -pkg ntt
