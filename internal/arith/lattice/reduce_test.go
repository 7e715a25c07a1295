package lattice

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"math/rand"
	"slices"
	"strings"
	"testing"

	"github.com/pisot/pisot/internal/tooling/reference"
)

func randomInt(rng *rand.Rand, bits int) *big.Int {
	x := new(big.Int).Rand(rng, new(big.Int).Lsh(big.NewInt(1), uint(bits)))
	if rng.Intn(2) == 0 {
		x.Neg(x)
	}
	return x
}

func table(rows, columns int, entry func(i, j int) *big.Int) [][]*big.Int {
	m := make([][]*big.Int, rows)
	for i := range m {
		for j := range columns {
			m[i] = append(m[i], entry(i, j))
		}
	}
	return m
}

func kronecker(i, j int) *big.Int {
	if i == j {
		return big.NewInt(1)
	}
	return new(big.Int)
}

func shapes(rng *rand.Rand, n, bits int) map[string][][]*big.Int {
	return map[string][][]*big.Int{
		"knapsack": table(n, n+1, func(i, j int) *big.Int {
			if j == n {
				return randomInt(rng, bits)
			}
			return kronecker(i, j)
		}),
		"one light column": table(n, n, func(i, j int) *big.Int {
			if j == 0 {
				return big.NewInt(int64(i + 1))
			}
			return randomInt(rng, bits)
		}),
		"uneven rows":    table(n, n+2, func(i, _ int) *big.Int { return randomInt(rng, 8+bits*(n-i)/n) }),
		"uneven columns": table(n, n+2, func(_, j int) *big.Int { return randomInt(rng, 8+bits*j/n) }),
	}
}

func gpMatrix(rows [][]*big.Int) string {
	lines := make([]string, len(rows))
	for i, row := range rows {
		lines[i] = strings.ReplaceAll(fmt.Sprint(row), " ", ",")
	}
	return "matconcat([" + strings.Join(lines, ",") + "]~)"
}

func TestReduceAgreesWithPARI(t *testing.T) {
	script := `verify(A, B) = my(U = B*A~*(A*A~)^-1, G = qfgaussred(B*B~), n = #G, ok = 1);` +
		` for(i = 1, n, for(j = i+1, n, ok = ok && abs(G[i,j]) <= 0.511));` +
		` for(i = 2, n, ok = ok && G[i,i] >= (0.988 - G[i-1,i]^2)*G[i-1,i-1]);` +
		` ok && U*A == B && denominator(U) == 1 && abs(matdet(U)) == 1;` + "\n"
	var names []string
	rng := rand.New(rand.NewSource(1))
	for _, size := range [][2]int{{1, 70}, {2, 900}, {3, 20}, {5, 3000}, {9, 60}, {14, 250}} {
		for name, rows := range shapes(rng, size[0], size[1]) {
			before := gpMatrix(rows)
			fast, err := Reduce(t.Context(), rows)
			if err != nil {
				t.Fatal(name, size, err)
			}
			if gpMatrix(rows) != before {
				t.Errorf("%s %v: the input was modified", name, size)
			}
			script += fmt.Sprintf("print(verify(%s, %s))\n", before, gpMatrix(fast))
			names = append(names, fmt.Sprint(name, size))
			if size[1] < 1000 {
				exact, err := reduceExactly(t.Context(), slices.Clone(rows))
				if err != nil {
					t.Fatal(name, size, err)
				}
				script += fmt.Sprintf("print(verify(%s, %s))\n", before, gpMatrix(exact))
				names = append(names, fmt.Sprint("exact ", name, size))
			}
		}
	}
	verdicts := reference.GP(t, script)
	for i, name := range names {
		if verdicts[i] != "1" {
			t.Errorf("%s: not a reduced basis of the same lattice", name)
		}
	}
}

func TestGramDeterminants(t *testing.T) {
	rows := [][]*big.Int{reference.Ints(t, "1,1,1"), reference.Ints(t, "-1,0,2"), reference.Ints(t, "3,5,6")}
	got, err := GramDeterminants(t.Context(), rows)
	if err != nil || fmt.Sprint(got) != "[3 14 9]" {
		t.Errorf("got %v, %v", got, err)
	}
}

func TestReduceRefusesDependentRows(t *testing.T) {
	for _, second := range []string{"2,4,6", "0,0,0"} {
		rows := [][]*big.Int{reference.Ints(t, "1,2,3"), reference.Ints(t, second)}
		if _, err := Reduce(t.Context(), rows); !errors.Is(err, errDependent) {
			t.Errorf("%s: got %v", second, err)
		}
	}
}

func TestReduceStopsWhenCancelled(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	rows := shapes(rand.New(rand.NewSource(2)), 20, 500)["knapsack"]
	if _, err := Reduce(ctx, rows); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}

func BenchmarkReduce(b *testing.B) {
	for name, rows := range shapes(rand.New(rand.NewSource(3)), 50, 500) {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				if _, err := Reduce(b.Context(), rows); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
