package notation

import (
	"context"
	"testing"

	"github.com/pisot/pisot/field"
	"github.com/pisot/pisot/job"
)

func TestFields(t *testing.T) {
	for text, degree := range map[string]int{
		"Q": 1, "ℚ": 1, "3/2": 1, "x^2+1": 2, "Q(sqrt(5))": 2, `\mathbb{Q}(\sqrt{2}, \sqrt{3})`: 4, "QQ[sqrt(2)]": 2, "q^3-2": 3,
		"Q(sqrt(2), sqrt(3), 2^(1/3))": 12, "NumberField(x^3-2, 'a')": 3, "Q(x^2-2, sqrt(8))": 2, "2*cos(2*pi/17)": 8,
		"Q(i, sqrt(2), sqrt(-2))": 4, "Q(zeta_3, 2^(1/3))": 6, "CyclotomicField(2)": 1,
	} {
		if k, err := Field(t.Context(), text); err != nil || k.Degree() != degree {
			t.Errorf("%q: got %v, %v; want degree %d", text, k, err, degree)
		}
	}
	checkRefusals(t, Field, job.ErrInput, refusals{"x^4+4": "x^2 + 2*x + 2", "Q(2^(1/3)*(-1+sqrt(-3))/2)": "x^3 - 2", "Q(zeta_0)": "positive", "Q(exp(1))": "exp", "Q(banana)": "unknown word"})
}

func TestElements(t *testing.T) {
	k, err := Field(t.Context(), "sqrt(5)")
	if err != nil {
		t.Fatal(err)
	}
	elements, err := Elements(t.Context(), k, "[(x+1)/2, golden, (1+sqrt(5))/2, 2/(a-1), 1/2 + 5x^-1/2, Mod(1/2*x + 1/2, x^2 - 5), x - 1/golden]")
	if err != nil || len(elements) != 7 {
		t.Fatal(elements, err)
	}
	for i, element := range elements {
		if numerator, denominator := element.Fraction(); numerator.String() != "x + 1" || denominator.Int64() != 2 {
			t.Errorf("element %d is %v", i, element)
		}
	}
	read := func(ctx context.Context, text string) (field.Element, error) { return Element(ctx, k, text) }
	checkRefusals(t, read, job.ErrInput, refusals{
		"1 + 1/(x^2-5)": "column 6", "sqrt(2)": "column 1", "x+y": "second variable", "1/2x": "above or below",
		"x^(1/2)": "an integer", "Mod(x, x^2-2)": "modulus", "sqrt(x)": "radical",
	})
}

func TestFieldsWithNoRealEmbedding(t *testing.T) {
	for want, spellings := range map[string][]string{
		"x^2 + 1":                 {"Q(sqrt(-1))", "Q(i)", "QuadraticField(-1)", "QQ[I]", `\mathbb{Q}(\sqrt{-1})`, "Q(zeta_4)"},
		"x^2 - x + 2":             {"Q((1+sqrt(-7))/2)"},
		"x^4 + x^3 + x^2 + x + 1": {"CyclotomicField(5)", "Q(zeta(5))", `\mathbb{Q}(\zeta_{5})`, "Q(ζ₅)", "exp(2*pi*I/5)", "Exp[4 Pi I/5]", "Q(e^(2πi/5))"},
	} {
		for _, text := range spellings {
			if k, err := Field(t.Context(), text); err != nil || k.Polynomial().String() != want {
				t.Errorf("%q: got %v, %v; want %s", text, k, err, want)
			}
		}
	}
}
