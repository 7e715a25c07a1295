package cli

import (
	"context"
	"fmt"
	"math/big"

	"github.com/spf13/cobra"

	"github.com/pisot/pisot/field"
	"github.com/pisot/pisot/internal/arith/bigint"
	"github.com/pisot/pisot/notation"
	"github.com/pisot/pisot/ring"
)

func ringCommand(a *app) *cobra.Command {
	cmd := &cobra.Command{
		Use:   "ring",
		Short: "Decide membership and equality for the rings Z[alpha]",
		Long: `Decide questions about Z[alpha], where alpha is a root, real or complex, of an
irreducible POLY that need not be monic. In an ELEMENT, x stands for alpha.
A real NUMBER may stand in the place of POLY.`,
		Example: `  pisot ring contains '6*x^4 - 4*x^2 + 19*x + 2' '(40*x^3 - 152*x^2 + 353*x + 74)/36'
  pisot ring conjugates 'x^3 - 3*x - 1'`,
	}
	contains := a.ringQuestion(&cobra.Command{
		Use:   "contains POLY ELEMENT",
		Short: "Decide whether ELEMENT lies in Z[alpha], with a witness or a reason",
		Long: `Decide whether ELEMENT lies in Z[alpha]. A "yes" comes with the reduced integer
polynomial that takes alpha to ELEMENT. A "no" names the modulus and the step at
which the congruence of Drungilas, Dubickas and Jankauskas fails.`,
		Example: `  pisot ring contains '6*x^3 - 6*x^2 + 4*x + 3' 1/8
  pisot ring contains '2*x^2 + 3*x + 2' 1/x --json`,
	}, func(ctx context.Context, r ring.Ring, elements []field.Element) (result, error) {
		m, err := r.Contains(ctx, elements[0])
		return newMembershipReport(m), err
	})
	cmd.AddCommand(contains,
		a.ringQuestion(&cobra.Command{
			Use:     "rationals POLY",
			Short:   "Give the g for which the rationals in Z[alpha] are Z[1/g]",
			Example: `  pisot ring rationals '6*x^3 - 6*x^2 + 4*x + 3'`,
		}, ringRationals),
		a.ringQuestion(&cobra.Command{
			Use:     "equal POLY ELEMENT",
			Short:   "Decide whether Z[alpha] = Z[beta] for beta = ELEMENT, with both inclusions",
			Example: `  pisot ring equal '2*x^2 + 2*x + 3' '-1 - x'`,
		}, ringEqual),
		a.ringQuestion(&cobra.Command{
			Use:     "conjugates POLY",
			Short:   "List the conjugates of alpha in Q(alpha), and compare their rings",
			Example: `  pisot ring conjugates 'x^3 + 9*x^2 - x - 1'`,
		}, ringConjugates),
		a.ringQuestion(&cobra.Command{
			Use:     "separate POLY",
			Short:   "Find p and t for which the conjugates of (alpha + t)/p have different rings",
			Example: `  pisot ring separate 'x^3 - 3*x - 1'`,
		}, ringSeparate),
		a.ringQuestion(&cobra.Command{
			Use:   "unify POLY [ELEMENT]",
			Short: "Find m with Z[alpha/m] = Z[beta/m], for beta = ELEMENT or for all conjugates",
			Long: `Find an m with Z[alpha/(t*m)] = Z[beta/(t*m)] for every integer t other than 0.
beta is ELEMENT, which must generate the field. Without it the field must be normal,
and m serves every conjugate of alpha.`,
			Example: `  pisot ring unify 'x^2 - 2' '3*x + 1'
  pisot ring unify 'x^3 + 9*x^2 - x - 1'`,
		}, ringUnify))
	return cmd
}

// ringQuestion makes ask the body of a command whose arguments are a POLY and its ELEMENTs.
func (a *app) ringQuestion(cmd *cobra.Command, ask func(context.Context, ring.Ring, []field.Element) (result, error)) *cobra.Command {
	return a.run(cmd, func(ctx context.Context, args []string) error {
		number, f, err := a.reader.NumberOrPolynomial(ctx, args[0])
		k := field.Generated(number)
		if err == nil && f.Degree() > 0 {
			k, err = field.New(ctx, f)
		}
		if err != nil {
			return about("POLY", err)
		}
		elements := make([]field.Element, len(args)-1)
		for i, text := range args[1:] {
			if elements[i], err = notation.Element(ctx, k, text); err != nil {
				return about("ELEMENT", err)
			}
		}
		r, err := ask(ctx, ring.New(k), elements)
		if err != nil {
			return err
		}
		return a.print(r)
	})
}

type membershipReport struct {
	Member  bool   `json:"member"`
	Witness string `json:"witness,omitempty"`
	Reason  string `json:"reason,omitempty"`
	Modulus string `json:"modulus,omitempty"`
	Step    *int   `json:"step,omitempty"`
}

func newMembershipReport(m ring.Membership) membershipReport {
	report := membershipReport{Member: m.Member, Reason: m.Reason}
	if m.Member {
		report.Witness = m.Witness.String()
	}
	if m.Modulus != nil {
		report.Modulus, report.Step = bigint.Text(m.Modulus, 10), &m.Step
	}
	return report
}

func (r membershipReport) String() string { return yesOrNo(r.Member) + ": " + r.Witness + r.Reason }

func (r membershipReport) appendText(dst []byte) []byte {
	return appendRows(dst, row{"member", yesOrNo(r.Member)}, row{"witness", r.Witness}, row{"reason", r.Reason})
}

type rationalsReport struct {
	Inverts string `json:"inverts"`
}

func ringRationals(_ context.Context, r ring.Ring, _ []field.Element) (result, error) {
	return rationalsReport{bigint.Text(r.Inverts(), 10)}, nil
}

func (r rationalsReport) appendText(dst []byte) []byte {
	if r.Inverts == "1" {
		return append(dst, "Z\n"...)
	}
	return fmt.Appendf(dst, "Z[1/%s]\n", r.Inverts)
}

type equalityReport struct {
	Equal       bool             `json:"equal"`
	BetaInAlpha membershipReport `json:"beta_in_alpha"`
	AlphaInBeta membershipReport `json:"alpha_in_beta"`
}

func ringEqual(ctx context.Context, r ring.Ring, elements []field.Element) (result, error) {
	e, err := r.Equal(ctx, elements[0])
	return equalityReport{e.Equal, newMembershipReport(e.BetaInAlpha), newMembershipReport(e.AlphaInBeta)}, err
}

func (r equalityReport) appendText(dst []byte) []byte {
	inclusion := func(m membershipReport, generator string) string {
		if m.Member {
			return m.String() + " at x = " + generator
		}
		return m.String()
	}
	return appendRows(dst,
		row{"equal", yesOrNo(r.Equal)},
		row{"beta in Z[alpha]", inclusion(r.BetaInAlpha, "alpha")},
		row{"alpha in Z[beta]", inclusion(r.AlphaInBeta, "beta")})
}

type conjugatesReport struct {
	Normal     bool              `json:"normal"`
	Conjugates []conjugateReport `json:"conjugates"`
	degree     int
}

type conjugateReport struct {
	Element string `json:"element"`
	Equal   bool   `json:"equal"`
	membershipReport
}

func ringConjugates(ctx context.Context, r ring.Ring, _ []field.Element) (result, error) {
	conjugates, err := r.Conjugates(ctx)
	report := conjugatesReport{degree: r.Field().Degree()}
	report.Normal = len(conjugates) == report.degree
	for _, c := range conjugates {
		// A conjugate generates the same ring exactly if it is a member.
		report.Conjugates = append(report.Conjugates, conjugateReport{c.Element.String(), c.Member, newMembershipReport(c.Membership)})
	}
	return report, err
}

func (r conjugatesReport) appendText(dst []byte) []byte {
	rows := []row{{"normal", fmt.Sprintf("%s: Q(alpha) holds %d of the %d conjugates", yesOrNo(r.Normal), len(r.Conjugates), r.degree)}}
	for _, c := range r.Conjugates {
		label := "other ring"
		if c.Equal {
			label = "same ring"
		}
		text := c.Element
		switch {
		case !c.Member:
			text += "\n  not in Z[alpha]: " + c.Reason
		case c.Witness != c.Element:
			text += "\n  = " + c.Witness
		}
		rows = append(rows, row{label, text})
	}
	return appendRows(dst, rows...)
}

type separationReport struct {
	P          string `json:"p"`
	T          string `json:"t"`
	Polynomial string `json:"polynomial"`
}

func ringSeparate(ctx context.Context, r ring.Ring, _ []field.Element) (result, error) {
	s, err := r.Separate(ctx)
	if err != nil {
		return nil, err
	}
	return separationReport{s.P.String(), s.T.String(), s.Polynomial.String()}, nil
}

func (r separationReport) appendText(dst []byte) []byte {
	return appendRows(dst, row{"p", r.P}, row{"t", r.T}, row{"(alpha + t)/p", "a root of " + r.Polynomial})
}

type unionReport struct {
	M string `json:"m"`
}

func ringUnify(ctx context.Context, r ring.Ring, elements []field.Element) (_ result, err error) {
	var m *big.Int
	if len(elements) == 0 {
		m, err = r.UnifyConjugates(ctx)
	} else {
		m, err = r.Unify(ctx, elements[0])
	}
	if err != nil {
		return nil, err
	}
	return unionReport{bigint.Text(m, 10)}, nil
}

func (r unionReport) appendText(dst []byte) []byte { return appendRows(dst, row{"m", r.M}) }
