package request

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"math/big"

	"github.com/pisot/pisot"
	"github.com/pisot/pisot/internal/base/fault"
	"github.com/pisot/pisot/internal/text/textfile"
	"github.com/pisot/pisot/notation"
	"github.com/pisot/pisot/slp"
)

var _ = define(Job{
	Name:    "slp build",
	Summary: "Write a program of length O(log N) for a rounded power of a Pisot or Salem number",
	Input:   "NUMBER",
	New:     func() Request { return &slpBuildRequest{} },
})

var _ = define(Job{
	Name:    "slp run",
	Summary: "Run a program over the integers or modulo M",
	New:     func() Request { return &slpRunRequest{integerOptions: decimalIntegers} },
})

type slpBuildRequest struct {
	n       *big.Int
	options pisot.ProgramOptions
}

func (q *slpBuildRequest) Parameters() []Parameter {
	return []Parameter{
		argument("N", func(ctx context.Context, text string) (err error) {
			q.n, err = notation.Integer(ctx, text)
			return err
		}),
		roundParameter(&q.options.Rounding),
		methodParameter("build by this `METHOD`", &q.options.Method),
	}
}

func (q *slpBuildRequest) Run(ctx context.Context, input string, s Settings, to Receiver) error {
	number, err := s.Reader.Number(ctx, input)
	if err != nil {
		return about("NUMBER", err)
	}
	program, err := pisot.Program(ctx, number, q.n, q.options)
	if err != nil {
		return err
	}
	return to.Answer(builtProgram{program})
}

// builtProgram is also an io.WriterTo, which spares a long program a copy of its text.
type builtProgram struct{ slp.Program }

func (p builtProgram) AppendPlain(dst []byte) []byte {
	buffer := bytes.NewBuffer(dst)
	_, _ = p.WriteTo(buffer) // a buffer takes all
	return buffer.Bytes()
}

func (p builtProgram) appendJSON(dst []byte) []byte {
	text, _ := p.MarshalJSON() // numbers and fixed words always encode
	if len(dst) == 0 {
		return text
	}
	return append(dst, text...)
}

type slpRunRequest struct {
	program source
	integerOptions
}

func (q *slpRunRequest) Parameters() []Parameter {
	return append([]Parameter{document("program", &q.program)}, q.parameters()...)
}

func (q *slpRunRequest) Run(ctx context.Context, _ string, _ Settings, to Receiver) error {
	program, err := slp.Read(ctx, textfile.Decode(q.program.contents))
	if err != nil {
		return about(q.program.name, err)
	}
	result := value{base: q.base}
	if q.modulus != nil {
		result.numerator, err = program.RunMod(ctx, q.modulus)
	} else if result.numerator, err = program.Run(ctx); errors.Is(err, fault.ErrMemory) {
		err = fmt.Errorf("%w; use %s for a residue", err, fault.Option(ctx, "mod", "M"))
	}
	if err != nil {
		return err
	}
	return to.Answer(result)
}
