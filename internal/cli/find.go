package cli

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"strings"

	"github.com/spf13/cobra"

	"github.com/pisot/pisot"
	"github.com/pisot/pisot/field"
	"github.com/pisot/pisot/internal/arith/bigint"
	"github.com/pisot/pisot/internal/base/fault"
	"github.com/pisot/pisot/notation"
)

// findRequest holds the flags of find.
type findRequest struct {
	options pisot.FindOptions
	basis   *string // read anew in each field
}

func findCommand(a *app) *cobra.Command {
	var request findRequest
	options := &request.options
	cmd := &cobra.Command{
		Use:   "find FIELD",
		Short: "Find a proved Pisot number that generates a number field",
		Long: `Find a Pisot number that generates FIELD, which needs a real embedding. The result
is proved before it is printed.

--smallest finds the least such number. Its time grows exponentially with the
degree; on a timeout or Ctrl-C it prints the best number so far. The claim is made
only over a ring of integers that is proved maximal, or over your own --basis.`,
		Example: `  pisot find '2*cos(2*pi/17)'
  pisot find 'Q(sqrt(2), sqrt(3))' --smallest --epsilon 1/10
  pisot find '2*cos(2*pi/15)' --method paper --epsilon 0.5 --json
  pisot find 'sqrt(5)' --basis '1, sqrt(5)'
  pisot find --file polynomials.txt --smallest`,
		PreRunE: func(*cobra.Command, []string) error {
			if options.Smallest && options.Method == pisot.PaperMethod {
				return errors.New("--smallest does not go with --method paper")
			}
			return nil
		},
	}
	flags := cmd.Flags()
	flags.Var(inNotation("1", func(ctx context.Context, text string) (err error) {
		options.Epsilon, err = notation.Rational(ctx, text)
		if err == nil && (options.Epsilon.Sign() <= 0 || options.Epsilon.Cmp(big.NewRat(1, 1)) > 0) {
			return fault.Input("it must be above 0 and at most 1")
		}
		return err
	}), "epsilon", "keep the other conjugates below `E` in modulus")
	flags.Var(parsed{set: func(text string) error {
		request.basis = &text
		return nil
	}}, "basis", "search the integer combinations of `'B1, B2, ...'`")
	flags.BoolVar(&options.Smallest, "smallest", false, "find the least generator, with a proof")
	addChoice(cmd, flags, &options.Method, "method", "search by this `METHOD`",
		option("fast", pisot.FastMethod), option("paper", pisot.PaperMethod))
	addIntegersFlags(flags, &options.Integers)
	return a.answer(cmd, func(ctx context.Context, text string) (batchResult, error) {
		return a.find(ctx, text, request)
	})
}

type findReport struct {
	Field struct {
		Polynomial     string   `json:"polynomial"`
		Degree         int      `json:"degree"`
		Root           int      `json:"root"` // x among the real roots, from below and from 1
		Discriminant   string   `json:"discriminant"`
		Maximal        bool     `json:"maximal"`
		Unfactored     []string `json:"unfactored,omitempty"`
		ProbablePrimes []string `json:"probable_primes,omitempty"`
	} `json:"field"`
	Basis             []string `json:"basis"`
	Coordinates       []string `json:"coordinates"`
	Element           string   `json:"element"`
	MinimalPolynomial string   `json:"minimal_polynomial"`
	Value             string   `json:"value"`
	ConjugateBound    string   `json:"conjugate_bound"`
	Smallest          bool     `json:"smallest"`
	SmallestOver      string   `json:"smallest_over,omitempty"` // "field" or "basis"
	Weight            string   `json:"weight,omitempty"`
	Note              string   `json:"note,omitempty"`

	x        string // its first digits
	verdict  string // on being the smallest, where that was asked
	ownBasis bool
}

func (a *app) find(ctx context.Context, text string, request findRequest) (batchResult, error) {
	k, err := a.reader.Field(ctx, text)
	if err != nil {
		return nil, err
	}
	options := request.options
	if request.basis != nil {
		if options.Basis, err = notation.Elements(ctx, k, *request.basis); err == nil && len(options.Basis) == 0 {
			err = fault.Input("it is empty")
		}
		if err != nil {
			return nil, about("--basis", err)
		}
	}
	note := a.reducibleNote(ctx, text, k)
	g, cut := pisot.Find(ctx, k, options)
	if g == nil {
		return nil, cut
	}
	if cut != nil {
		ctx = context.WithoutCancel(ctx) // the best number so far is still printed
	}
	report := &findReport{Note: note, ownBasis: request.basis != nil}
	if err := report.describe(ctx, g, a.precision); err != nil {
		return nil, err
	}
	switch {
	case !options.Smallest:
	case cut != nil:
		report.verdict = "not proved: the search was cut short"
	case !g.Smallest():
		report.verdict = "not proved: least in an order that may not be maximal (try --primes or --effort)"
	case g.Order().Maximal():
		report.verdict, report.SmallestOver = "yes", "field"
	default:
		report.verdict, report.SmallestOver = "yes, among the combinations of the given basis", "basis"
	}
	return report, cut
}

// reducibleNote returns a remark where k was typed as a reducible polynomial.
func (a *app) reducibleNote(ctx context.Context, text string, k *field.Field) string {
	if typed, err := a.reader.Polynomial(ctx, text); err == nil && typed.Degree() > k.Degree() {
		return "the polynomial is reducible; this is the field of its largest real root"
	}
	return ""
}

// describe fills in all that the generator itself tells.
func (r *findReport) describe(ctx context.Context, g *pisot.Generator, digits int) (err error) {
	order, number := g.Order(), g.Number()
	k := order.Field()
	x, _ := k.Generator() // a field that was read has one, if it has a real embedding
	r.Field.Polynomial, r.Field.Degree, r.Field.Root = k.Polynomial().String(), k.Degree(), x.Index()
	r.Field.Discriminant, r.Field.Maximal = bigint.Text(order.Discriminant(), 10), order.Maximal()
	r.Field.Unfactored, r.Field.ProbablePrimes = decimalTexts(order.Unfactored()), decimalTexts(order.ProbablePrimes())
	for _, b := range order.Basis() {
		r.Basis = append(r.Basis, b.String())
	}
	r.Coordinates, r.Element = decimalTexts(g.Coordinates()), g.Element().String()
	r.MinimalPolynomial, r.Smallest = number.MinimalPolynomial().String(), g.Smallest()
	if weight := g.Weight(); weight != nil {
		r.Weight = bigint.Text(weight, 10)
	}
	if r.x, err = x.Decimal(ctx, digits); err != nil {
		return err
	}
	if r.Value, err = number.Decimal(ctx, digits); err != nil {
		return err
	}
	r.ConjugateBound, err = g.ConjugateBound(ctx, digits)
	return err
}

func (r *findReport) appendText(dst []byte) []byte {
	coordinates := ""
	if r.ownBasis {
		coordinates = "[" + strings.Join(r.Coordinates, ", ") + "]"
	}
	return appendRows(dst,
		row{"value", r.Value},
		row{"minimal polynomial", r.MinimalPolynomial},
		row{"conjugate bound", r.ConjugateBound},
		row{"smallest", r.verdict},
		row{"element", r.Element},
		row{"coordinates", coordinates},
		row{"where x is", fmt.Sprintf("%s, a root of %s", r.x, r.Field.Polynomial)},
		row{"weight", r.Weight},
		row{"note", r.Note})
}

func (r *findReport) appendLine(dst []byte) []byte {
	dst = fmt.Appendf(dst, "%s; minimal polynomial %s; element %s", r.Value, r.MinimalPolynomial, r.Element)
	if r.verdict != "" {
		dst = append(append(dst, "; smallest: "...), r.verdict...)
	}
	if r.Note != "" {
		dst = append(append(dst, "; "...), r.Note...)
	}
	return dst
}
