package cli

import "github.com/spf13/cobra"

func notationTopic() *cobra.Command {
	return &cobra.Command{
		Use:   "notation",
		Short: "How to write numbers, polynomials, fields and sequences",
		Long: `Put quotes around an argument that has spaces, brackets or a star. Text pasted
from PARI, Sage, SymPy, Mathematica, LaTeX, the OEIS or a web page works too.

INTEGER   1_000_000   10^18   1e18   2^127-1   2^2^16
N         an INTEGER, or a range A..B
POLY      x^3 - x - 1   2t**2 + 1/3   (x+1)^7   x^2 = x + 1   Pol([1,0,-1,-1])
          1,0,-1,-1 with --coeffs high-first, low-first or half
NUMBER    a POLY, for its largest real root
          root(POLY, i)      the i-th real root from below, from 1
          root(POLY, a, b)   the only root in [a, b]
          3/2   (1+sqrt(5))/2   2^(1/3)   2*cos(2*pi/7)
          golden   silver   plastic   supergolden   tribonacci
FIELD     a NUMBER, which x then stands for, or Q(NUMBER, NUMBER, ...)
ELEMENT   a rational expression in x:  (x^2 + 1)/2   1/x
SEQUENCE  fibonacci   lucas   pell   perrin   padovan   tribonacci
          n*2^n + 1   (1+sqrt(2))^n/2
          a(n) = a(n-1) + 2*a(n-2); a(0) = 0; a(1) = 1
          recurrence([1,1], [0,1])   LinearRecurrence[{1,1},{0,1}]
          gf(x/(1-x-x^2))   powersum(x^3-x-1)`,
	}
}
