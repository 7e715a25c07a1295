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
		"a:=proc(n) if n<2 then n else a(n-1) fi end:", "a:=[1];; for n in [2..9] do a[n]:=2*a[n-1]; od; a;", "&cat[[0,1]^^3]",
		"NestList[{Last[#],First[#]}&,{0,1},9][[All,1]]", "[1,1;1,0]", "a->ab,b->a", "growth(gf(1/(1-x-x^3)))", "guess(1,2,4,8,16)", "Vec(1/(1-x)+O(x^9))", "floor(n/2)+n mod 3",
		"Table[Fibonacci[2n+1],{n,0,9}] (* a note *)", "a[0]=1; a[n_]:=2 a[n-1]", "Sum_{k=0..n} binomial(n,k)*2^k", "E(4,7)",
		"(Magma) I:=[1,4]; [n le 2 select I[n] else 2*Self(n-1): n in [1..9]];", "E.g.f.: x*exp(2*x). - _A Name_, Jan 02 2003",
		"([0,1;1,1]^n)[1,2]", "cos(Pi*n/3)+(1+i)^n+(1-i)^n", "round(phi^n/sqrt(5))", "rsolve(y(n)-2*y(n-1), y(n), {y(0):1})",
		"a(2n)=a(2n-1)+1, a(2n+1)=2*a(2n), a(0..1)=1", "3*2^(2^20+1)-1", "(PARI) a(n)=if(n<2,n,polcoeff(1/(1-x)+x*O(x^n),n))",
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
		_, _, constantErr := Reader{}.Constant(ctx, text)
		for _, err := range []error{
			rangeErr, second(GaussianPolynomial(ctx, text)), second(Reader{Half}.Number(ctx, text)),
			second(Field(ctx, text)), second(Elements(ctx, k, text)), second(Reader{}.AnySequence(ctx, text)), constantErr,
		} {
			if err != nil && ctx.Err() == nil && !errors.Is(err, job.ErrInput) && !errors.Is(err, job.ErrLimit) && !errors.Is(err, job.ErrUndecided) {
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
