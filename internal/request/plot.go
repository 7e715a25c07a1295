package request

import (
	"context"
	"fmt"
	"math"

	"github.com/pisot/pisot/internal/base/fault"
	"github.com/pisot/pisot/internal/plot"
	"github.com/pisot/pisot/internal/text/reread"
	"github.com/pisot/pisot/notation"
	"github.com/pisot/pisot/poly"
)

var _ = define(Job{
	Name:    "plot roots",
	Summary: "Draw the roots of a polynomial, or of many, and the unit circle",
	Input:   "POLY",
	New:     func() Request { return &plotRootsRequest{drawing: newDrawing()} },
})

var _ = define(Job{
	Name:    "plot powers",
	Summary: "Draw the distance of the first N powers (100) from the nearest integer",
	Input:   "NUMBER",
	New:     func() Request { return &plotPowersRequest{newDrawing(), defaultPowers} },
})

var _ = define(Job{
	Name:    "plot tile",
	Summary: "Draw the Rauzy fractal of a Pisot unit or of a substitution",
	Input:   "NUMBER",
	New:     func() Request { return &plotTileRequest{newDrawing()} },
})

const (
	defaultPowers, maxPowers = 100, 1_000_000
	leastDPI, mostDPI        = 36, 100_000
)

// Picture is the answer of a [Drawing].
type Picture struct {
	Format    plot.Format `json:"format"`
	MediaType string      `json:"media_type"`
	Data      []byte      `json:"data"`
}

// AppendPlain describes the picture, whose data need not be text.
func (p Picture) AppendPlain(dst []byte) []byte {
	return fmt.Appendf(dst, "a picture of %d bytes, as %s\n", len(p.Data), p.Format)
}

// Drawing is a request that answers with one [Picture]. Its parameter "format" is
// a Choice.
type Drawing interface {
	Request
	draws()
}

// Gathering is a request that can also give one answer to many inputs.
type Gathering interface {
	Request
	Gather(ctx context.Context, rows Rows, s Settings, to Receiver) error
}

// drawing holds the options of every picture.
type drawing struct{ style plot.Style }

func newDrawing() drawing { return drawing{plot.Style{Format: plot.SVG}} }

func (*drawing) draws() {}

func (d *drawing) Parameters() []Parameter {
	return []Parameter{
		choice("format", "write this `FORMAT`", &d.style.Format, named("svg", plot.SVG), named("png", plot.PNG), named("pdf", plot.PDF)),
		short("size", "give the picture this `SIZE`, as in 8cm, 5x4in or 1200x900 (default: 6in wide)", func(text string) (err error) {
			d.style.Size, err = plot.ParseSize(text)
			return err
		}),
		Count("dpi", "use `N` pixels to the inch (default 300)", &d.style.DPI, leastDPI, mostDPI),
		short("title", "write `TEXT` above the picture, with mathematics between $ signs", func(text string) error {
			d.style.Title = &text
			return nil
		}),
	}
}

func (d *drawing) check(ctx context.Context) error { return d.style.Check(ctx) }

// answer passes on a picture, unless drawing it failed.
func (d *drawing) answer(ctx context.Context, to Receiver, picture *plot.Picture, err error) error {
	if err != nil {
		return err
	}
	data, err := picture.Encode(ctx, d.style.Format)
	if err != nil {
		return err
	}
	return to.Answer(Picture{d.style.Format, d.style.Format.MediaType(), data})
}

type plotRootsRequest struct {
	drawing
	options plot.RootsOptions
}

func (q *plotRootsRequest) Parameters() []Parameter {
	return append([]Parameter{
		inNotation("radius", "1", "draw and count against the circle of the rational radius `R`", q.setRadius),
		inNotation("view", "", "leave out the roots of modulus above `R`", q.setView),
	}, q.drawing.Parameters()...)
}

func (q *plotRootsRequest) setRadius(ctx context.Context, text string) (err error) {
	if q.options.Radius, err = notation.Rational(ctx, text); err != nil {
		return err
	}
	if radius, _ := q.options.Radius.Float64(); radius < 1e-300 || radius > 1e300 {
		return fault.Input("it must be from 1e-300 to 1e300")
	}
	return nil
}

func (q *plotRootsRequest) setView(ctx context.Context, text string) error {
	view, err := notation.Rational(ctx, text)
	if err != nil {
		return err
	}
	if q.options.View, _ = view.Float64(); !(q.options.View > 0) || q.options.View > math.MaxFloat32 {
		return fault.Input("it must be positive, and at most 1e38")
	}
	return nil
}

func (q *plotRootsRequest) check(ctx context.Context) error {
	radius := 1.0
	if q.options.Radius != nil {
		radius, _ = q.options.Radius.Float64()
	}
	if q.options.View > 0 && q.options.View < radius {
		return aboutOption(ctx, "view", fault.Input("it must be at least the radius of the circle, %g", radius))
	}
	return q.drawing.check(ctx)
}

func (q *plotRootsRequest) Run(ctx context.Context, input string, s Settings, to Receiver) error {
	f, err := nonzeroPolynomial(ctx, input, s)
	if err != nil {
		return err
	}
	picture, err := plot.Roots(ctx, []poly.Gaussian{f}, q.options, q.style)
	return q.answer(ctx, to, picture, err)
}

func nonzeroPolynomial(ctx context.Context, input string, s Settings) (poly.Gaussian, error) {
	f, err := s.Reader.GaussianPolynomial(ctx, input)
	if err == nil && f.Degree() < 0 {
		err = fault.Input("every number is a root of the zero polynomial")
	}
	return f, err
}

// Gather fails at the first bad row, since a picture has no place to show that a
// part is missing.
func (q *plotRootsRequest) Gather(parent context.Context, rows Rows, s Settings, to Receiver) error {
	const bytesPerRoot = 200
	ctx, stop := context.WithCancelCause(parent)
	defer stop(nil)
	var polynomials []poly.Gaussian
	roots := 0
	err := rows(ctx, func() {}, func(row Row) {
		var f poly.Gaussian
		text, err := row.Text, row.Err
		if err == nil {
			text, err = reread.Notation(text, reread.Polynomial)
		}
		if err == nil {
			f, err = nonzeroPolynomial(ctx, text, s)
		}
		if err == nil {
			polynomials, roots = append(polynomials, f), roots+f.Degree()+1
			err = fault.Reserve(ctx, bytesPerRoot*float64(roots), "the roots so far")
		}
		if err != nil {
			stop(fmt.Errorf("line %d: %w", row.Line, err))
		}
	})
	switch {
	case parent.Err() == nil && ctx.Err() != nil:
		return context.Cause(ctx)
	case err != nil:
		return err
	case len(polynomials) == 0:
		return fault.Input("there is no polynomial to draw")
	}
	picture, err := plot.Roots(ctx, polynomials, q.options, q.style)
	return q.answer(ctx, to, picture, err)
}

type plotPowersRequest struct {
	drawing
	count int
}

func (q *plotPowersRequest) Parameters() []Parameter {
	count := argument("N", Count("n", "", &q.count, 1, maxPowers).Set).optional()
	return append([]Parameter{count}, q.drawing.Parameters()...)
}

func (q *plotPowersRequest) Run(ctx context.Context, input string, s Settings, to Receiver) error {
	number, err := s.Reader.Number(ctx, input)
	if err != nil {
		return err
	}
	picture, err := plot.Powers(ctx, number, q.count, q.style)
	return q.answer(ctx, to, picture, err)
}

type plotTileRequest struct{ drawing }

func (q *plotTileRequest) Run(ctx context.Context, input string, s Settings, to Receiver) error {
	number, err := s.Reader.Number(ctx, input)
	if err != nil {
		return err
	}
	if kind, _ := s.Reader.Identify(ctx, input); kind != notation.KindSubstitution { // it was read just now
		picture, err := plot.Tile(ctx, number, q.style)
		return q.answer(ctx, to, picture, err)
	}
	m, err := notation.Substitution(ctx, input)
	if err != nil {
		return err
	}
	picture, err := plot.SubstitutionTile(ctx, plot.Substitution(m), number, q.style)
	return q.answer(ctx, to, picture, err)
}
