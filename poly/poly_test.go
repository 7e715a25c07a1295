package poly_test

import (
	"errors"
	"math/big"
	"testing"

	"github.com/pisot/pisot/job"
	"github.com/pisot/pisot/poly"
)

func TestPolyIsImmutableAndHasOneForm(t *testing.T) {
	huge := new(big.Int).Lsh(big.NewInt(1), 63)
	for _, c := range []*big.Int{big.NewInt(-7), huge} {
		want := "x^2 " + map[bool]string{true: "- 7", false: "+ 9223372036854775808"}[c.Sign() < 0]
		p := poly.New(c, nil, big.NewInt(1), new(big.Int))
		c.SetInt64(0)
		p.Coefficients()[0].SetInt64(0)
		if p.String() != want || p.Degree() != 2 || !p.Equal(poly.New(p.Coefficients()...)) {
			t.Errorf("got %v of degree %d, want %s", p, p.Degree(), want)
		}
	}
	words := []int64{-7, 0, 1, 0}
	p := poly.FromInt64(words...)
	words[0] = 0
	if !p.Equal(poly.New(big.NewInt(-7), nil, big.NewInt(1))) || p.Equal(poly.Poly{}) || !poly.FromInt64(0).Equal(poly.Poly{}) {
		t.Errorf("%v compares wrongly", p)
	}
}

func TestZeroAndBadRadiiAreRefused(t *testing.T) {
	ctx := t.Context()
	var zero poly.Poly
	_, countErr := zero.CountRoots(ctx)
	_, gaussianErr := poly.Gaussian{}.CountRoots(ctx)
	_, _, explainErr := zero.Explain(ctx)
	_, factorErr := zero.Factor(ctx)
	_, nilErr := zero.Dilate(ctx, nil)
	_, negativeErr := poly.FromInt64(1, 1).Dilate(ctx, big.NewRat(-1, 2))
	for i, err := range []error{countErr, gaussianErr, explainErr, factorErr, nilErr, negativeErr} {
		if !errors.Is(err, job.ErrInput) {
			t.Errorf("call %d: got %v", i, err)
		}
	}
	if p, err := zero.Dilate(ctx, big.NewRat(3, 2)); err != nil || p.Degree() != -1 {
		t.Errorf("zero dilates to %v, %v", p, err)
	}
}

func TestDilate(t *testing.T) {
	g := poly.Gaussian{Re: poly.FromInt64(0, 5, 0, 0, 1), Im: poly.FromInt64(-1, 1)}
	const want = "81*x^4 + (120 + 24*I)*x - 16*I"
	if got, err := g.Dilate(t.Context(), big.NewRat(3, 2)); err != nil || got.String() != want {
		t.Errorf("got %v, %v; want %s", got, err, want)
	}
	ones := make([]int64, 500_000)
	for i := range ones {
		ones[i] = 1
	}
	if _, err := poly.FromInt64(ones...).Dilate(t.Context(), big.NewRat(1001, 1000)); !errors.Is(err, job.ErrLimit) {
		t.Errorf("a huge dilation: got %v", err)
	}
}

func TestCountingSmallPolynomialsAllocatesNothing(t *testing.T) {
	ctx, p := t.Context(), poly.FromInt64(1, 1, 0, -1, -1, -1, -1, -1, 0, 1, 1) // Lehmer's
	var counts poly.Counts
	allocations := testing.AllocsPerRun(10, func() { counts, _ = p.CountRoots(ctx) })
	if allocations > 0 || counts != (poly.Counts{Inside: 1, On: 8, Outside: 1}) {
		t.Errorf("got %v with %v allocations", counts, allocations)
	}
}
