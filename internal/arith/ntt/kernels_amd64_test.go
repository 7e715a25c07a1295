//go:build !purego

package ntt

import (
	"math"
	"math/rand/v2"
	"os"
	"regexp"
	"slices"
	"strings"
	"testing"
)

// The generator proves these contracts. Real transforms stay far inside them, so
// here each kernel gets cells and roots at their very edge. Its results must be
// integers within its bound, and congruent to those from the same cells reduced.
func TestKernelsAtTheEdgeOfTheirBounds(t *testing.T) {
	const forwardBound, productBound, inverseBound, size = 2.25, 0.8, 2.0, 1024
	p, rng := primes[0], rand.New(rand.NewPCG(6, 6))
	extremes := func(bound float64) (cells, reduced []uint64) {
		for range 2 * size {
			x := int64(bound*float64(p)) - rng.Int64N(1<<(4*rng.IntN(12)))
			if rng.IntN(2) == 0 {
				x = -x
			}
			cells = append(cells, math.Float64bits(float64(x)))
			reduced = append(reduced, balancedDouble(p, uint64(x+3*int64(p))%uint64(p)))
		}
		return cells, reduced
	}
	sets := available()
	for _, k := range sets[:len(sets)-1] {
		w, _ := extremes(0.5)
		m, factors := uint64(p), (*[3]uint64)(w)
		for name, c := range map[string]struct {
			in, out float64
			run     func(x, y []uint64)
		}{
			"forward2":    {forwardBound, forwardBound, func(x, _ []uint64) { k.forward.radix2(x[:size/2], x[size/2:], w[0], m) }},
			"forward4":    {forwardBound, forwardBound, func(x, _ []uint64) { k.forward.radix4(x, 8, 8, size/32, w, 1, m) }},
			"forwardTail": {forwardBound, forwardBound, func(x, _ []uint64) { k.forward.tail(x, w, factors, m) }},
			"inverse2":    {inverseBound, inverseBound, func(x, _ []uint64) { k.inverse.radix2(x[:size/2], x[size/2:], w[0], m) }},
			"inverse4":    {inverseBound, inverseBound, func(x, _ []uint64) { k.inverse.radix4(x, 8, 8, size/32, w, 1, m) }},
			"inverseTail": {productBound, inverseBound, func(x, _ []uint64) { k.inverse.tail(x, w, factors, m) }},
			"combine":     {inverseBound, inverseBound, func(x, y []uint64) { k.combine(x, y, w[0], w[1], m) }},
			"product":     {forwardBound, productBound, func(x, y []uint64) { k.product(x, x, y, m) }},
			"loadOnto":    {forwardBound, forwardBound, func(x, _ []uint64) { k.loadOnto(x, w, w[0], m) }},
		} {
			for range 8 {
				cells, reduced := extremes(c.in)
				c.run(cells[:size], cells[size:])
				c.run(reduced[:size], reduced[size:])
				for i := range size {
					got, want := math.Float64frombits(cells[i]), math.Float64frombits(reduced[i])
					if got != math.Trunc(got) || math.Abs(got) > c.out*float64(p) || (int64(got)-int64(want))%int64(p) != 0 {
						t.Fatalf("%s %s gives %v, want %v modulo %d", k.name, name, got, want, p)
					}
				}
			}
		}
	}
}

// The assembler would silently encode these for AVX-512, which a processor that
// has it would run without complaint.
func TestAVX2KernelsKeepToSixteenRegisters(t *testing.T) {
	assembly, err := os.ReadFile("kernels_amd64.s")
	if err != nil {
		t.Fatal(err)
	}
	functions := slices.DeleteFunc(strings.Split(string(assembly), "// func "), func(text string) bool {
		return !strings.Contains(text, "AVX2(SB)")
	})
	if len(functions) == 0 {
		t.Fatal("no AVX2 kernels found")
	}
	wide := regexp.MustCompile(`\b([XY](1[6-9]|[23]\d)|Z\d+)\b|Requires:.*AVX512`)
	for _, text := range functions {
		if found := wide.FindString(text); found != "" {
			t.Errorf("%s uses %s", text[:strings.Index(text, "(")], found)
		}
	}
}
