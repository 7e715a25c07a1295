package linsolve

import (
	"errors"
	"fmt"
	"math/big"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/pisot/pisot/internal/tooling/reference"
)

func matrix(t *testing.T, text string) [][]*big.Int {
	var rows [][]*big.Int
	for row := range strings.SplitSeq(text, ";") {
		rows = append(rows, reference.Ints(t, row))
	}
	return rows
}

func TestAgreesWithPARI(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	var script strings.Builder
	var got []string
	for n := 2; n < 14; n++ {
		rows := make([]string, n+1)
		for i := range rows {
			entries := make([]string, n)
			for j := range entries {
				entries[j] = new(big.Int).Lsh(big.NewInt(random.Int64N(2001)-1000), random.UintN(100)).String()
			}
			if i == 0 {
				entries[0] = "0"
			}
			rows[i] = strings.Join(entries, ",")
		}
		a := strings.Join(rows[:n], ";")
		fmt.Fprintf(&script, "A=[%s];print(matdet(A));X=matsolve(A,[%s]~);for(i=1,#X,print(X[i]))\n", a, rows[n])
		determinant, err := Determinant(t.Context(), matrix(t, a))
		if err != nil {
			t.Fatal(err)
		}
		got = append(got, determinant.String())
		x, denominator, err := Solve(t.Context(), matrix(t, a), reference.Ints(t, rows[n]))
		if err != nil {
			t.Fatal(err)
		}
		for _, c := range x {
			got = append(got, new(big.Rat).SetFrac(c, denominator).RatString())
		}
	}
	if want := reference.GP(t, script.String()); fmt.Sprint(got) != fmt.Sprint(want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestSingular(t *testing.T) {
	if _, _, err := Solve(t.Context(), matrix(t, "1,2;2,4"), reference.Ints(t, "1,2")); !errors.Is(err, ErrSingular) {
		t.Errorf("got %v", err)
	}
	// The diagonal holds the first two primes that are tried.
	x, denominator, err := Solve(t.Context(), matrix(t, "4611686018427387847,0;0,4611686018427387817"), reference.Ints(t, "4611686018427387847,0"))
	if got := fmt.Sprint(x, denominator, err); got != "[1 0] 1 <nil>" {
		t.Errorf("got %s", got)
	}
}

// The first prime tried divides the leading coefficient, and the second the resultant.
func TestQuotientSkipsUnluckyPrimes(t *testing.T) {
	f, b := reference.Ints(t, "4611686018427387817,0,4611686018427387847"), reference.Ints(t, "0,1")
	g, denominator, err := Quotient(t.Context(), reference.Ints(t, "1"), b, f)
	if got := fmt.Sprint(g, denominator, err); got != "-4611686018427387847*x 4611686018427387817 <nil>" {
		t.Errorf("got %s", got)
	}
}
