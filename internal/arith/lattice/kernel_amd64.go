//go:build !purego

package lattice

import "golang.org/x/sys/cpu"

//go:generate go run -C ../../tooling/generate ./lattice -out ../../arith/lattice/vector_amd64.s -stubs ../../arith/lattice/vector_amd64.go -pkg lattice

var (
	useAVX2   = cpu.X86.HasAVX2 && cpu.X86.HasFMA
	useAVX512 = useAVX2 && cpu.X86.HasAVX512F && cpu.X86.HasAVX512DQ
)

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

func addBlockProduct(z, a, b []float64, depth, zStride, aStride, bStride int) {
	if useAVX2 {
		addBlockProductAVX2(z, a, b, depth, zStride, aStride, bStride)
	} else {
		addBlockProductGo(z, a, b, depth, zStride, aStride, bStride)
	}
}

// addTileProduct is addBlockProduct for a tile, if the processor has that kernel.
func addTileProduct(z, a, b []float64, depth, zStride, aStride, bStride int) (done bool) {
	if useAVX512 {
		addTileProductAVX512(z, a, b, depth, zStride, aStride, bStride)
	}
	return useAVX512
}

var guideTuning = [4]float32{guideMargin, shrunkenBox, guideStep, 1}

func separate(child, parent *guide, l *level, n int, y, s float32) (first, gap, slope float32) {
	to, from, shared := (*[2]guideVector)(child), (*[2]guideVector)(parent), (*[len(l)]guideVector)(l)
	switch {
	case !useAVX2:
		return separateGo(child, parent, l, n, y, s)
	case n <= 32:
		return separate32AVX2(to, from, shared, &guideTuning, n, y, s)
	case n <= 40:
		return separate40AVX2(to, from, shared, &guideTuning, n, y, s)
	}
	return separate48AVX2(to, from, shared, &guideTuning, n, y, s)
}
