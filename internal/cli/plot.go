package cli

import (
	"context"
	"fmt"
	"math"

	"github.com/spf13/cobra"

	"github.com/pisot/pisot/internal/base/fault"
	"github.com/pisot/pisot/internal/plot"
	"github.com/pisot/pisot/internal/polynomial/zpoly"
	"github.com/pisot/pisot/internal/request"
	"github.com/pisot/pisot/internal/text/textfile"
	"github.com/pisot/pisot/notation"
)

const (
	defaultPowers = 100
	maxPowers     = 1_000_000
)

func plotCommand(a *app) *cobra.Command {
	cmd := &cobra.Command{
		Use:   "plot",
		Short: "Draw roots, powers or a Rauzy fractal as SVG, PNG or PDF",
		Example: `  pisot plot roots 'x^10 + x^9 - x^7 - x^6 - x^5 - x^4 - x^3 + x + 1' -o lehmer.svg
  pisot plot powers plastic -o powers.pdf
  pisot plot tile tribonacci -o tile.png`,
	}
	cmd.AddCommand(plotRootsCommand(a), plotPowersCommand(a), plotTileCommand(a))
	return cmd
}

// draws makes draw the body of cmd, and adds the flag that names the picture.
func (a *app) draws(cmd *cobra.Command, draw func(ctx context.Context, args []string) (*plot.Picture, error)) *cobra.Command {
	name := cmd.Flags().StringP("output", "o", "", "write the picture to `FILE`, which ends in .svg, .png or .pdf")
	return a.run(cmd, func(ctx context.Context, args []string) error {
		if *name == "" {
			return fault.Input("name the picture with -o FILE, ending in .svg, .png or .pdf")
		}
		file, err := plot.NewFile(*name)
		if err != nil {
			return err
		}
		picture, err := draw(ctx, args)
		if err == nil {
			err = file.Save(ctx, picture)
		}
		if err != nil {
			return err
		}
		return (&printer{app: a}).Answer(drawn{*name})
	})
}

type drawn struct {
	File string `json:"file"`
}

func (d drawn) AppendPlain(dst []byte) []byte { return fmt.Appendf(dst, "wrote %s\n", d.File) }

func plotRootsCommand(a *app) *cobra.Command {
	cmd := &cobra.Command{
		Use:   "roots POLY",
		Short: "Draw the roots of a polynomial, or of a file of them, and the unit circle",
		Example: `  pisot plot roots 'x^12 - x^11 - x^10 + x^2 - 1' -o roots.svg
  pisot plot roots --file polynomials.txt --view 2 -o roots.png`,
	}
	file := cmd.Flags().String("file", "", "read one polynomial per line from `FILE` (- is standard input)")
	view := float64(plot.DefaultView)
	addFlag(cmd, cmd.Flags(), request.Parameter{Name: "view", Help: "leave out the roots of modulus above `R`", Default: fmt.Sprint(view), Set: func(ctx context.Context, text string) error {
		r, err := notation.Rational(ctx, text)
		if err != nil {
			return err
		}
		if view, _ = r.Float64(); view < 1 || view > math.MaxFloat32 {
			return fault.Input("it must be from 1 to 1e38")
		}
		return nil
	}})
	a.draws(cmd, func(ctx context.Context, args []string) (*plot.Picture, error) {
		var polynomials []zpoly.Poly
		var err error
		if len(args) == 0 {
			polynomials, err = a.readPolynomials(ctx, *file)
		} else {
			polynomials, err = a.appendPolynomial(ctx, nil, args[0])
		}
		if err != nil {
			return nil, err
		}
		return plot.Roots(ctx, polynomials, view)
	})
	return cmd
}

func (a *app) appendPolynomial(ctx context.Context, dst []zpoly.Poly, text string) ([]zpoly.Poly, error) {
	f, err := a.settings.Reader.Polynomial(ctx, text)
	if err == nil && f.Degree() < 0 {
		err = fault.Input("every number is a root of the zero polynomial")
	}
	return append(dst, f.Coefficients()), err
}

// readPolynomials fails at the first bad line, since a picture has no place to
// show that a part is missing.
func (a *app) readPolynomials(parent context.Context, name string) ([]zpoly.Poly, error) {
	const bytesPerRoot = 160
	ctx, stop := context.WithCancelCause(parent)
	defer stop(nil)
	var polynomials []zpoly.Poly
	roots := 0
	err := a.eachLine(ctx, name, func() {}, func(line textfile.Line) {
		var err error
		if line.TooLong {
			err = errLineTooLong()
		} else if polynomials, err = a.appendPolynomial(ctx, polynomials, line.Text); err == nil {
			roots += len(polynomials[len(polynomials)-1])
			err = fault.Reserve(ctx, bytesPerRoot*float64(roots), "the roots so far")
		}
		if err != nil {
			stop(fmt.Errorf("line %d: %w", line.Number, err))
		}
	})
	switch {
	case parent.Err() == nil && ctx.Err() != nil:
		return nil, context.Cause(ctx)
	case err == nil && len(polynomials) == 0:
		return nil, fault.Input("%s holds no polynomial", name)
	}
	return polynomials, err
}

func plotPowersCommand(a *app) *cobra.Command {
	cmd := &cobra.Command{
		Use:   "powers NUMBER [N]",
		Short: "Draw the distance of the first N powers (100) from the nearest integer",
		Example: `  pisot plot powers plastic -o plastic.svg
  pisot plot powers 'x^4 - x^3 - x^2 - x + 1' 2000 -o salem.png`,
	}
	return a.draws(cmd, func(ctx context.Context, args []string) (*plot.Picture, error) {
		x, err := a.settings.Reader.Number(ctx, args[0])
		if err != nil {
			return nil, err
		}
		n := defaultPowers
		if len(args) > 1 {
			if err := request.Count("n", "", &n, 1, maxPowers).Set(ctx, args[1]); err != nil {
				return nil, fault.Input("N: %w", err)
			}
		}
		return plot.Powers(ctx, x, n)
	})
}

func plotTileCommand(a *app) *cobra.Command {
	cmd := &cobra.Command{
		Use:   "tile NUMBER",
		Short: "Draw the Rauzy fractal of a cubic or quartic Pisot unit",
		Example: `  pisot plot tile tribonacci -o tribonacci.png
  pisot plot tile 'x^4 - x^3 - x^2 - x - 1' -o solid.pdf`,
	}
	return a.draws(cmd, func(ctx context.Context, args []string) (*plot.Picture, error) {
		x, err := a.settings.Reader.Number(ctx, args[0])
		if err != nil {
			return nil, err
		}
		return plot.Tile(ctx, x)
	})
}
