package bigint

import (
	"fmt"
	"math"
	"math/big"
	"math/rand/v2"
	"runtime"
	"slices"
	"strings"
	"testing"
)

// runsOfDigits returns digits with long runs of the lowest and the highest, where
// a fraction lies next to a carry.
func runsOfDigits(rng *rand.Rand, count, base int) string {
	digits, style, run := make([]byte, count), rng.IntN(3), 1+rng.IntN(count)
	for i := range digits {
		if rng.IntN(run) == 0 {
			style = rng.IntN(3)
		}
		digits[i] = alphabet[[...]int{0, base - 1, rng.IntN(base)}[style]]
	}
	digits[0] = alphabet[[...]int{1, base - 1}[rng.IntN(2)]]
	return string(digits)
}

func TestTextAndParseAgreeWithMathBig(t *testing.T) {
	bothWays(t, 1500, func(t *testing.T, rng *rand.Rand, draw func() int) {
		base := []int{10, 16, 2 + rng.IntN(35), 2 + rng.IntN(35)}[rng.IntN(4)]
		text := "-"[rng.IntN(2):] + runsOfDigits(rng, 1+draw()*newRadix(base).digits+rng.IntN(20), base)
		x, _ := new(big.Int).SetString(text, base)
		if got := Append([]byte("x="), x, base); string(got) != "x="+text {
			t.Fatalf("wrong digits of %d words in base %d", size(x), base)
		}
		if got, ok := Parse(strings.ToUpper(text), base); !ok || got.Cmp(x) != 0 {
			t.Fatalf("wrong value of %d digits in base %d", len(text), base)
		}
	})
}

func TestLargeBases(t *testing.T) {
	bothWays(t, 150, func(t *testing.T, rng *rand.Rand, draw func() int) {
		base := []int{37, 60, 256, 1000, 1<<32 - 1, 1 << 32, 1<<32 + 1, 3 << 60, math.MaxInt64}[rng.IntN(9)]
		x := awkward(rng, draw()/4)
		var digits []string
		for rest, digit := clone(x), new(big.Int); digits == nil || rest.Sign() > 0; {
			rest.QuoRem(rest, big.NewInt(int64(base)), digit)
			digits = append(digits, digit.String())
		}
		slices.Reverse(digits)
		text := strings.Join(digits, ":")
		if Text(x, base) != text {
			t.Fatalf("wrong digits of %d words in base %d", size(x), base)
		}
		if got, ok := Parse(text, base); !ok || got.Cmp(x) != 0 {
			t.Fatalf("wrong value of %d digits in base %d", len(digits), base)
		}
	})
}

func TestMillionsOfDigitsOnAnyThreads(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(0))
	const n = 1_500_000
	power := Pow(new(big.Int), big.NewInt(10), n)
	cases := map[string]*big.Int{
		"1" + strings.Repeat("0", n):  power,
		strings.Repeat("9", n):        new(big.Int).Sub(power, one),
		strings.Repeat("142857", n/6): new(big.Int).Quo(power, big.NewInt(7)),
	}
	for text, x := range cases {
		runtime.GOMAXPROCS(1 + int(text[1]%3))
		if got, ok := Parse(text, 10); Text(x, 10) != text || !ok || got.Cmp(x) != 0 {
			t.Errorf("wrong conversion of %s…", text[:10])
		}
	}
}

func TestEightDecimals(t *testing.T) {
	for half := range uint64(1e4) {
		x := half*1e4 + 9999 - half
		for i, want := range []byte(fmt.Sprintf("%08d", x)) {
			if byte(eightDecimals(x)>>(8*i)) != want {
				t.Fatalf("wrong digit %d of %d", i, x)
			}
		}
	}
}

func TestParseRefuses(t *testing.T) {
	for base, texts := range map[int][]string{
		10: {"", "-", "+", "+-1", "-+1", "--1", "1_000", " 1", "1 ", "1a", "1.0", "٣", "0x10", "1:2"},
		36: {"@", "[", "`", "{", "/", ":", "\xc1"},
		60: {"", ":", "1:", ":1", "1::2", "60", "1:+2", "a", "18446744073709551616"},
	} {
		for _, text := range texts {
			if x, ok := Parse(text, base); ok {
				t.Errorf("Parse(%q, %d) = %v", text, base, x)
			}
		}
	}
}
