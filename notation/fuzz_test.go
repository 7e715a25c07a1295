package notation

import (
	"context"
	"errors"
	"testing"
	"time"

	"github.com/pisot/pisot/job"
)

func addSeeds(f *testing.F) {
	for _, seed := range []string{
		"x^3 - 2*x + 1", "-7x^2+x", "1,0,-1", "[1 0 -1]", `\frac{1+\sqrt[3]{5}}{2}`, "root(x^2-2, 1, 2)", "Root[#^2-2&,1]",
		"(2+i)z² − 3i", "a(n)=2a(n-1)+n for n>0; a(0)=1", "G.f.: 1/(1-x)", "Q(sqrt(2),2^(1/3))", "n*(3/2)^n", "2cos(2π/7)",
		"recurrence([1],[1],2)", "1..10^3", "Pol([1,2],y)", "Poly(x, x, domain='ZZ')", "powersum(x^2-3)",
	} {
		f.Add(seed)
	}
}

func smallJob(t *testing.T) context.Context {
	ctx, cancel := context.WithTimeout(t.Context(), time.Second)
	t.Cleanup(cancel)
	return job.WithLimits(ctx, job.Limits{Memory: 1 << 20, Degree: 40})
}

func second[T any](_ T, err error) error { return err }

// FuzzReaders holds every reader to a value or an error of a known kind.
func FuzzReaders(f *testing.F) {
	addSeeds(f)
	k, err := Field(f.Context(), "sqrt(5)")
	if err != nil {
		f.Fatal(err)
	}
	f.Fuzz(func(t *testing.T, text string) {
		ctx := smallJob(t)
		_, _, rangeErr := Range(ctx, text)
		for _, err := range []error{
			rangeErr, second(GaussianPolynomial(ctx, text)), second(Reader{Half}.Number(ctx, text)),
			second(Field(ctx, text)), second(Elements(ctx, k, text)), second(Sequence(ctx, text)),
		} {
			if err != nil && ctx.Err() == nil && !errors.Is(err, job.ErrInput) && !errors.Is(err, job.ErrLimit) {
				t.Errorf("%q: %v", text, err)
			}
		}
	})
}

// FuzzPlain compares the quick reader with the general one, to which a closing
// semicolon sends the same text.
func FuzzPlain(f *testing.F) {
	addSeeds(f)
	f.Fuzz(func(t *testing.T, text string) {
		for _, r := range []Reader{{HighFirst}, {LowFirst}, {Half}} {
			if quick, ok := r.plain(t.Context(), text); ok {
				if general, err := r.Polynomial(t.Context(), text+";"); err != nil || !general.Equal(quick) {
					t.Errorf("%q: quickly %v, in general %v, %v", text, quick, general, err)
				}
			}
		}
	})
}
