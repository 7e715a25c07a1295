package ball

import (
	"math"
	"math/big"
	"math/rand/v2"
	"testing"
)

const trials = 3000

// rat returns the midpoint of x as a fraction.
func rat(x Real) *big.Rat {
	man, exp := x.Dyadic()
	if exp >= 0 {
		return new(big.Rat).SetInt(man.Lsh(man, uint(exp)))
	}
	return new(big.Rat).SetFrac(man, new(big.Int).Lsh(big.NewInt(1), uint(-exp)))
}

// ends returns the exact ends of a finite ball.
func ends(x Real) [2]*big.Rat {
	mid, rad := rat(x), rat(x.Rad())
	return [2]*big.Rat{new(big.Rat).Sub(mid, rad), new(big.Rat).Add(mid, rad)}
}

func holds(x Real, r *big.Rat) bool {
	if !x.Finite() {
		return true
	}
	e := ends(x)
	return e[0].Cmp(r) <= 0 && r.Cmp(e[1]) <= 0
}

// awkwardInt favours long runs of equal bits, where carries and roundings act.
func awkwardInt(random *rand.Rand, length int) *big.Int {
	n := new(big.Int)
	for n.BitLen() < length {
		run := uint(1 + random.IntN(1+random.IntN(length)))
		n.Lsh(n, run)
		if random.IntN(2) == 0 {
			n.Add(n, new(big.Int).Lsh(big.NewInt(1), run)).Sub(n, big.NewInt(1))
		}
	}
	n.Rsh(n, uint(n.BitLen()-length))
	if random.IntN(2) == 0 {
		n.Neg(n)
	}
	return n
}

func randomBall(random *rand.Rand) Real {
	length := random.IntN([]int{4, 70, 300, 1500}[random.IntN(4)])
	top := int64(random.IntN(401)-200) >> random.IntN(8)
	x := FromDyadic(awkwardInt(random, length), top-int64(length))
	if random.IntN(3) == 0 {
		return x
	}
	return x.AddError(FromDyadic(awkwardInt(random, 30), top-28-int64(random.IntN(300)>>random.IntN(8))))
}

func randomPrecision(random *rand.Rand) int { return 2 + random.IntN(1400)>>random.IntN(6) }

// checkTight fails unless z is at most a small factor wider than the true range
// from lo to hi and the rounding to prec bits demand.
func checkTight(t *testing.T, name string, z Real, lo, hi *big.Rat, prec int) {
	t.Helper()
	allowed := new(big.Rat).Sub(hi, lo)
	allowed.Add(allowed, rat(z.Mid().Abs().Shift(int64(2-prec))))
	if !z.Finite() || rat(z.Rad().Shift(-1)).Cmp(allowed) > 0 {
		t.Fatalf("%s = %v at %d bits is too wide", name, z, prec)
	}
}

func TestArithmeticEnclosesAndIsTight(t *testing.T) {
	operations := []struct {
		name  string
		ball  func(x, y Real, prec int) Real
		exact func(z, x, y *big.Rat) *big.Rat
	}{
		{"sum", Real.Add, (*big.Rat).Add},
		{"difference", Real.Sub, (*big.Rat).Sub},
		{"product", Real.Mul, (*big.Rat).Mul},
		{"quotient", Real.Div, (*big.Rat).Quo},
	}
	random := rand.New(rand.NewPCG(1, 1))
	for trial := range 2 * trials {
		x, y, prec := randomBall(random), randomBall(random), randomPrecision(random)
		op := operations[trial%len(operations)]
		before := [2]*big.Rat{rat(x), rat(y)}
		z := op.ball(x, y, prec)
		if rat(x).Cmp(before[0]) != 0 || rat(y).Cmp(before[1]) != 0 {
			t.Fatalf("the %s changed an operand", op.name)
		}
		if op.name == "quotient" && holds(y, new(big.Rat)) {
			if z.Finite() {
				t.Fatalf("%v / %v = %v", x, y, z)
			}
			continue
		}
		var lo, hi *big.Rat
		for corner := range 4 {
			value := op.exact(new(big.Rat), ends(x)[corner/2], ends(y)[corner%2])
			if !holds(z, value) {
				t.Fatalf("the %s of %v and %v at %d bits is not in %v", op.name, x, y, prec, z)
			}
			if lo == nil || value.Cmp(lo) < 0 {
				lo = value
			}
			if hi == nil || value.Cmp(hi) > 0 {
				hi = value
			}
		}
		if op.name != "quotient" || y.Accuracy() > 1 {
			checkTight(t, op.name, z, lo, hi, prec)
		}
	}
}

func TestExactResultsStayExact(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range trials / 10 {
		x, y := randomBall(random).Mid(), randomBall(random).Mid()
		const prec = 4000
		if float, _ := x.BigFloat().Rat(nil); float.Cmp(rat(x)) != 0 {
			t.Fatalf("%v as a big.Float is %v", x, float)
		}
		if y.IsZero() {
			continue
		}
		for name, z := range map[string]Real{
			"x+y-y": x.Add(y, prec).Sub(y, prec),
			"x*y/y": x.Mul(y, prec).Div(y, prec),
			"√(x²)": x.Pow(2, prec).Sqrt(prec).Mul(FromInt64(int64(rat(x).Sign())), prec),
		} {
			if !z.Exact() || rat(z).Cmp(rat(x)) != 0 {
				t.Fatalf("%s = %v for x = %v, y = %v", name, z, x, y)
			}
		}
	}
}

func ratPow(r *big.Rat, k uint64) *big.Rat {
	n := new(big.Int).SetUint64(k)
	return new(big.Rat).SetFrac(new(big.Int).Exp(r.Num(), n, nil), new(big.Int).Exp(r.Denom(), n, nil))
}

func TestRootsAndPowers(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 3))
	for range trials / 3 {
		x, prec, k := randomBall(random), randomPrecision(random), uint64(1+random.IntN(5))
		power, root := x.Pow(k, prec), x.Root(k, prec)
		for _, end := range ends(x) {
			if !holds(power, ratPow(end, k)) {
				t.Fatalf("%v^%d is not in %v", x, k, power)
			}
			if k%2 == 0 && end.Sign() < 0 {
				continue
			}
			e := ends(root)
			if ratPow(e[1], k).Cmp(end) < 0 || (k%2 == 1 || e[0].Sign() > 0) && ratPow(e[0], k).Cmp(end) > 0 {
				t.Fatalf("root %d of %v is not in %v", k, x, root)
			}
		}
		want := min(prec, x.Accuracy()) - 3
		if x.Positive() && (root.Accuracy() < want || power.Accuracy() < want-3) && want > 3 {
			t.Fatalf("%v at %d bits has the wide root %d %v or power %v", x, prec, k, root, power)
		}
	}
	for _, k := range []uint64{1000, 1 << 40, 1<<58 + 1} {
		root := FromInt64(3).Root(k, 200)
		if root.Accuracy() < 197 || !root.Pow(k, 200).Contains(FromInt64(3)) {
			t.Errorf("root %d of 3 = %v", k, root)
		}
	}
	if FromInt64(-4).Sqrt(64).Finite() {
		t.Error("−4 has a square root")
	}
}

func ratFloor(r *big.Rat) *big.Int { return new(big.Int).Div(r.Num(), r.Denom()) }

func TestQuestionsAreAnsweredOnlyWhenCertain(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 4))
	decided := 0
	for range trials {
		x, y, prec := randomBall(random), randomBall(random), randomPrecision(random)
		e, f := ends(x), ends(y)
		if sign, ok := x.Sign(); ok != (e[0].Sign() == e[1].Sign()) || ok && sign != e[0].Sign() {
			t.Fatalf("the sign of %v is %d, %v", x, sign, ok)
		}
		if floor, ok := x.Floor(); ok {
			decided++
			if floor.Cmp(ratFloor(e[0])) != 0 || floor.Cmp(ratFloor(e[1])) != 0 {
				t.Fatalf("the floor of %v is not %v", x, floor)
			}
		}
		if n, ok := x.UniqueInt(); ok && !holds(x, new(big.Rat).SetInt(n)) {
			t.Fatalf("%v does not hold %v", x, n)
		}
		if x.Less(y) && e[1].Cmp(f[0]) >= 0 || !x.Overlaps(y) && e[1].Cmp(f[0]) >= 0 && f[1].Cmp(e[0]) >= 0 {
			t.Fatalf("%v and %v are not apart", x, y)
		}
		if x.Contains(y) && (!holds(x, f[0]) || !holds(x, f[1])) {
			t.Fatalf("%v does not contain %v", x, y)
		}
		lo, hi, both := x.Lower(prec), x.Upper(prec), x.Union(y, prec)
		if !lo.Exact() || !hi.Exact() || rat(lo).Cmp(e[0]) > 0 || rat(hi).Cmp(e[1]) < 0 {
			t.Fatalf("%v is not between %v and %v", x, lo, hi)
		}
		if !holds(both, e[0]) || !holds(both, e[1]) || !holds(both, f[0]) || !holds(both, f[1]) {
			t.Fatalf("%v and %v are not in %v", x, y, both)
		}
		if again := lo.Union(hi, prec+guardBits); again.Accuracy() < min(x.Accuracy(), prec)-4 && x.Accuracy() > 4 {
			t.Fatalf("%v became %v at %d bits", x, again, prec)
		}
	}
	if decided < trials/3 {
		t.Errorf("only %d floors were decided", decided)
	}
}

func TestExtremeExponents(t *testing.T) {
	one := FromInt64(1)
	huge, tiny := FromInt64(3).Pow(1<<58, 64), one.Div(FromInt64(3), 200).Pow(1<<58, 64)
	if product := huge.Mul(tiny, 64); !product.Contains(one) || product.Accuracy() < 60 {
		t.Errorf("3^n/3^n = %v", product)
	}
	if floor, ok := tiny.Neg().Floor(); !ok || floor.Int64() != -1 {
		t.Errorf("the floor of a tiny negative number is %v, %v", floor, ok)
	}
	if !one.Less(one.Add(tiny, 64).Upper(64)) || !tiny.Less(huge) {
		t.Error("a tiny term was lost")
	}
	if under := tiny.Pow(100, 64); under.IsZero() || !under.Less(tiny) {
		t.Errorf("underflow gives %v", under)
	}
	for _, x := range []Real{huge.Pow(100, 64), FromFloat64(math.NaN()), Whole().Mul(tiny, 64), Whole().Shift(-1 << 62)} {
		_, signed := x.Sign()
		_, floored := x.Floor()
		if x.Finite() || signed || floored || x.Sqrt(64).Finite() || x.Upper(64).Finite() {
			t.Errorf("%v should be the whole line", x)
		}
	}
}

func TestComplexPowersAndValues(t *testing.T) {
	// (3+4i)/5 has absolute value 1, so 10^4 turns must not inflate the ball.
	z := Complex{FromRat(big.NewRat(3, 5), 128), FromRat(big.NewRat(4, 5), 128)}
	const n = 10000
	re, im := big.NewInt(1), new(big.Int)
	for range n {
		a, b := new(big.Int).Mul(re, big.NewInt(4)), new(big.Int).Mul(im, big.NewInt(4))
		re.Mul(re, big.NewInt(3)).Sub(re, b)
		im.Mul(im, big.NewInt(3)).Add(im, a)
	}
	scale := new(big.Int).Exp(big.NewInt(5), big.NewInt(n), nil)
	monomial := make([]*big.Int, n+1)
	for i := range monomial {
		monomial[i] = big.NewInt(int64(i / n))
	}
	for _, w := range []Complex{z.Pow(n, 128), EvalComplex(monomial, z, 128), z.Pow(n+1, 128).Div(z, 128)} {
		if !holds(w.Re, new(big.Rat).SetFrac(re, scale)) || !holds(w.Im, new(big.Rat).SetFrac(im, scale)) {
			t.Errorf("z^n is not in %v", w)
		}
		if size := w.Abs(128); size.Accuracy() < 108 || !size.Contains(FromInt64(1)) {
			t.Errorf("|z^n| = %v", size)
		}
	}
}

func BenchmarkMulAdd(b *testing.B) {
	x, y := FromRat(big.NewRat(1, 3), 128), FromRat(big.NewRat(5, 7), 128)
	for b.Loop() {
		x.Mul(y, 128).Add(x, 128)
	}
}
