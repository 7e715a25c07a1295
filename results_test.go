package pisot_test

import (
	"encoding/json"
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/pisot/pisot/beta"
	"github.com/pisot/pisot/field"
	"github.com/pisot/pisot/internal/tooling/reference"
	"github.com/pisot/pisot/notation"
	"github.com/pisot/pisot/poly"
	"github.com/pisot/pisot/ring"
)

func TestRingResultsSurvive(t *testing.T) {
	ctx, random := t.Context(), rand.New(rand.NewPCG(1, 3))
	for range 30 {
		k := drawField(t, random)
		r := ring.New(k)
		element := reference.Must(k.Element(drawPoly(random, 3), big.NewInt(1+random.Int64N(4))))
		survives(t, r, printsAlike, nil)
		survives(t, reference.Must(r.Equal(ctx, element)), func(a, b ring.Equality) bool {
			return printsAlike(a, b) && printsAlike(a.BetaInAlpha.Modulus, b.BetaInAlpha.Modulus) && a.BetaInAlpha.Step == b.BetaInAlpha.Step
		}, nil)
		for _, c := range reference.Must(r.Conjugates(ctx)) {
			survives(t, c, func(a, b ring.Conjugate) bool { return a.Element.Equal(b.Element) && printsAlike(a, b) }, nil)
		}
		if k.Degree() > 1 {
			survives(t, reference.Must(r.Separate(ctx)), printsAlike, nil)
		}
	}
	survives(t, ring.Ring{}, printsAlike, nil)
	survives(t, ring.Conjugate{}, printsAlike, nil)
	survives(t, ring.Separation{}, printsAlike, nil)
}

func TestExpansionsSurvive(t *testing.T) {
	ctx := t.Context()
	for base, element := range map[string]string{"golden": "1", "plastic": "(x^2+40)/3", "10": "22/7", "1+sqrt(2)": "0"} {
		b := reference.Must(notation.Number(ctx, base))
		e := reference.Must(beta.New(ctx, b, reference.Must(notation.Element(ctx, field.Generated(b), element))))
		survives(t, e, func(a, b *beta.Expansion) bool {
			return printsAlike(a, b) && a.Exponent() == b.Exponent() && reference.Must(a.Cycle(ctx, 0)) == reference.Must(b.Cycle(ctx, 0))
		}, nil)
	}
	survives(t, new(beta.Expansion), printsAlike, nil)
	for _, text := range []string{`{"element":"1"}`, `{"base":"1/2","element":"1"}`, `{"base":"2","element":"y"}`} {
		if err := json.Unmarshal([]byte(text), new(beta.Expansion)); err == nil {
			t.Errorf("%s was read", text)
		}
	}
}

func TestResultsHaveTheNamesOfTheCommand(t *testing.T) {
	ctx := t.Context()
	k := reference.Must(field.New(ctx, poly.FromInt64(-2, 0, 1)))
	r, half := ring.New(k), reference.Must(k.Element(poly.FromInt64(0, 1), big.NewInt(2)))
	for want, text := range map[string][]byte{
		`{"preperiod":2,"period":0}`:                                                          reference.Must(json.Marshal(beta.Cycle{Preperiod: 2})),
		`{"p":"7","t":"3","polynomial":"7*x^2 - 6*x + 1"}`:                                    reference.Must(json.Marshal(reference.Must(r.Separate(ctx)))),
		`{"field":"Q[x]/(x^2 - 2)","element":"-x","equal":true,"member":true,"witness":"-x"}`: reference.Must(json.Marshal(reference.Must(r.Conjugates(ctx))[1])),
		`{"equal":false,"beta_in_alpha":{"member":false,"reason":"modulo 2, step 0: it divides the denominator but is prime to the leading coefficient",` +
			`"modulus":"2","step":0},"alpha_in_beta":{"member":true,"witness":"2*x"}}`: reference.Must(json.Marshal(reference.Must(r.Equal(ctx, half)))),
	} {
		if string(text) != want {
			t.Errorf("got %s, want %s", text, want)
		}
	}
}
