package certificate

import (
	"math/big"
	"strings"
	"testing"

	"github.com/pisot/pisot/internal/polynomial/zpoly"
	"github.com/pisot/pisot/internal/tooling/reference"
)

func TestOnlyASoundScriptIsVerified(t *testing.T) {
	for code, want := range map[string]bool{
		`must(1 + 1 == 2, "a sum");`: true,
		`v = vector(10^6, i, i);`:    true, // beyond the default stack
		`must(1 + 1 == 3, "a sum");`: false,
		`must(unknown, "a typo");`:   false,
		`must(2, "no truth value");`: false,
		`a = 1/0;`:                   false,
		`a = (;`:                     false,
		`unknown(1);`:                false,
	} {
		s := New("a claim.", "the rest.")
		s.Code(code)
		if got, output := reference.Verifies(t, s.String()); got != want || want && output != "verified\n" {
			t.Errorf("%s gave %q", code, output)
		}
	}
}

func TestScriptsFollowEachOther(t *testing.T) {
	good, bad := New("a claim.", "the rest."), New("a claim.", "the rest.")
	bad.Must("0", "nothing")
	ok, output := reference.Verifies(t, good.String()+good.String()+bad.String()+good.String())
	if ok || output != "verified\nverified\nFAILED: nothing\n" {
		t.Errorf("got %v, %q", ok, output)
	}
}

func TestTextStaysText(t *testing.T) {
	for _, text := range []string{"a\nprint(7)", "a\rprint(7)", `"); print(7); ("`, `a \`, "/* a", "{ a", "a\x00b φ", strings.Repeat("print(7) ", 99)} {
		s := New(text, text)
		s.Comment(text)
		s.Let("a", "1")
		s.Must("a == 1", text)
		if _, output := reference.Verifies(t, s.String()); output != "verified\n" {
			t.Errorf("%q gave %q", text, output)
		}
	}
}

func TestLongValuesAreRead(t *testing.T) {
	const terms = 30000
	f := make(zpoly.Poly, terms)
	for i := range f {
		f[i] = big.NewInt(int64(i + 1))
	}
	s := New("a claim.", "the rest.")
	s.Let("f", Poly(f))
	s.Let("r", Rat(big.NewRat(-2, 6)))
	s.Must("Vecrev(f) == [1..30000] && 3*r == -1", "the values")
	if ok, output := reference.Verifies(t, s.String()); !ok {
		t.Error(output)
	}
}
