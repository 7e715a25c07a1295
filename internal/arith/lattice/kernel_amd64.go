//go:build !purego

package lattice

import "golang.org/x/sys/cpu"

//go:generate go run -C ../../tooling/generate ./lattice -out ../../arith/lattice/avx2_amd64.s -stubs ../../arith/lattice/avx2_amd64.go -pkg lattice

var useAVX2 = cpu.X86.HasAVX2 && cpu.X86.HasFMA

func addMultiple(x, y []float64, c float64) {
	if useAVX2 {
		addMultipleAVX2(x, y, c)
	} else {
		addMultipleGo(x, y, c)
	}
}

func dot(x, y []float64) float64 {
	if useAVX2 {
		return dotAVX2(x, y)
	}
	return dotGo(x, y)
}

func sumAbs(x []float64) float64 {
	if useAVX2 {
		return sumAbsAVX2(x)
	}
	return sumAbsGo(x)
}

func combine(z, x, y []float64, c float64) float64 {
	if useAVX2 {
		return combineAVX2(z, x, y, c)
	}
	return combineGo(z, x, y, c)
}

func carryDigits(x, y []float64) {
	if useAVX2 {
		carryDigitsAVX2(x, y)
	} else {
		carryDigitsGo(x, y)
	}
}

func addBlockProduct(z, a, b []float64, depth, aStride, stride int) {
	if useAVX2 {
		addBlockProductAVX2(z, a, b, depth, aStride, stride)
	} else {
		addBlockProductGo(z, a, b, depth, aStride, stride)
	}
}
