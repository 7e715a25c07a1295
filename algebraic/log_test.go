package algebraic_test

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"strings"
	"testing"

	"github.com/pisot/pisot/algebraic"
	"github.com/pisot/pisot/internal/tooling/reference"
	"github.com/pisot/pisot/job"
	"github.com/pisot/pisot/notation"
)

func logOf(t *testing.T, number, base string, digits int) (algebraic.Logarithm, error) {
	t.Helper()
	x, err := notation.Number(t.Context(), number)
	if err != nil {
		t.Fatal(err)
	}
	if base == "" {
		return x.Log(t.Context(), digits)
	}
	b, err := notation.Number(t.Context(), base)
	if err != nil {
		t.Fatal(err)
	}
	return x.LogBase(t.Context(), b, digits)
}

func TestRationalLogarithms(t *testing.T) {
	for _, c := range [][4]string{
		{"1", "", "0", "0"}, {"1", "golden", "0", "0"}, {"8", "2", "3", "3"}, {"2", "4", "1/2", "0.5"},
		{"2", "8", "1/3", "0.33333"}, {"1/32", "4", "-5/2", "-2.5"}, {"27/8", "4/9", "-3/2", "-1.5"},
		{"2^(1/5)", "sqrt(2)", "2/5", "0.4"}, {"2+sqrt(5)", "golden", "3", "3"}, {"plastic+1", "1/plastic^2", "-3/2", "-1.5"},
		{"3^20001", "3^20000", "20001/20000", "1.0000"}, {"golden^1597", "golden^-987", "-1597/987", "-1.6180"},
		{"10^100000", "10", "100000", "1e5"},
	} {
		got, err := logOf(t, c[0], c[1], 5)
		if err != nil || got.Exact == nil || got.Exact.RatString() != c[2] || got.Decimal != c[3] {
			t.Errorf("log %s to the base %q = %v, %v; want %s", c[0], c[1], got, err, c[2])
		}
	}
}

func TestLogarithmsNextToARational(t *testing.T) {
	for _, c := range [][3]string{
		{"2^1000-1", "2", "999.99"}, {"2^1000+1", "2", "1000.0"}, {"8-10^-200", "4", "1.4999"},
		{"1+10^-300", "", "9.9999e-301"}, {"1+10^-300", "2", "1.4426e-300"}, {"2", "1+10^-300", "6.9314e299"},
		{"3^2001+1", "3^2000", "1.0005"}, {"1+2*10^-99", "1+10^-99", "1.9999"},
	} {
		if got, err := logOf(t, c[0], c[1], 5); err != nil || got.Exact != nil || got.Decimal != c[2] {
			t.Errorf("log %s to the base %q = %v, %v; want %s", c[0], c[1], got, err, c[2])
		}
	}
}

func TestLogarithmsAgreeWithPARI(t *testing.T) {
	const digits = 5000
	for _, c := range [][2]string{
		{"10", ""}, {"(1+sqrt(5))/2", ""}, {"1+sqrt(2)", "10"}, {"2^(1/3)+5", ""}, {"3/7", "sqrt(2)"}, {"12345678901/97", "1/3"},
	} {
		value := "log(" + c[0] + ")"
		if c[1] != "" {
			value += "/log(" + c[1] + ")"
		}
		want := reference.GP(t, fmt.Sprintf("default(realprecision,%d); print(%s)", digits+50, value))[0]
		got, err := logOf(t, c[0], c[1], digits)
		if err != nil || len(got.Decimal) <= digits || !strings.HasPrefix(want, got.Decimal) {
			t.Errorf("%s = %.40s..., %v; want %.40s...", value, got.Decimal, err, want)
		}
	}
}

func TestLogarithmsRefuseBadInput(t *testing.T) {
	for _, c := range [][2]string{{"0", ""}, {"-2", ""}, {"1-sqrt(2)", "2"}, {"2", "1"}, {"2", "0"}, {"2", "-2"}} {
		if _, err := logOf(t, c[0], c[1], 5); !errors.Is(err, job.ErrInput) {
			t.Errorf("log %s to the base %q: %v", c[0], c[1], err)
		}
	}
	if _, err := logOf(t, "2", "", 1e8); !errors.Is(err, job.ErrLimit) {
		t.Errorf("10^8 digits: %v", err)
	}
}

func ExampleNumber_LogBase() {
	two, eight := algebraic.Rational(big.NewRat(2, 1)), algebraic.Rational(big.NewRat(8, 1))
	log, err := two.LogBase(context.Background(), eight, 10)
	fmt.Println(log.Decimal, log.Exact, err)
	// Output: 0.3333333333 1/3 <nil>
}
