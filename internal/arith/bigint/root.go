package bigint

import (
	"math"
	"math/big"
)

// floatRootBits is the length up to which a root starts from a float64.
const floatRootBits = 32

// Root returns the floor of the k-th root of x ≥ 1, for k ≥ 2, and whether it is exact.
func Root(x *big.Int, k uint64) (root *big.Int, exact bool) {
	root = floorRoot(x, k)
	return root, Pow(new(big.Int), root, k).Cmp(x) == 0
}

// floorRoot is Newton's iteration. By the inequality of the means, a step from any
// start ends at or above the result, and from above the result a step falls. So only
// the speed rests on the start, which is the root of the leading half of x.
func floorRoot(x *big.Int, k uint64) *big.Int {
	if k == 2 {
		return Sqrt(new(big.Int), x)
	}
	root := new(big.Int)
	if half := uint(uint64(x.BitLen()) / k / 2); half > floatRootBits/2 {
		root.Add(floorRoot(root.Rsh(x, half*uint(k)), k), big.NewInt(1)).Lsh(root, half)
	} else {
		dropped := max(x.BitLen()-63, 0)
		length := math.Log2(float64(root.Rsh(x, uint(dropped)).Uint64())) + float64(dropped)
		root.SetUint64(uint64(math.Exp2(length/float64(k))) + 2)
	}
	for degree, first := new(big.Int).SetUint64(k), true; ; first = false {
		step := Pow(new(big.Int), root, k-1)
		Quo(step, x, step)
		if step.Sub(step, root).Div(step, degree).Sign() >= 0 && !first {
			return root
		}
		root.Add(root, step)
	}
}
