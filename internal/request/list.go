package request

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/pisot/pisot"
	"github.com/pisot/pisot/algebraic"
	"github.com/pisot/pisot/internal/base/fault"
	"github.com/pisot/pisot/internal/base/hugepages"
	"github.com/pisot/pisot/internal/base/parallel"
	"github.com/pisot/pisot/internal/listing/listed"
	"github.com/pisot/pisot/internal/polynomial/realalgebraic"
	"github.com/pisot/pisot/job"
	"github.com/pisot/pisot/poly"
)

// listBlock is the number of lines that the threads prepare together.
const listBlock = 256

var _ = define(Job{
	Name:    "list",
	Summary: "List all Pisot, Salem or Perron numbers in an interval",
	Input:   "LOW",
	New:     func() Request { return &listRequest{options: pisot.ListOptions{Kind: pisot.Pisot}, effort: 1} },
})

type listRequest struct {
	high    *string
	options pisot.ListOptions
	effort  int
	label   bool
	shards  []source
}

func (q *listRequest) Parameters() []Parameter {
	return []Parameter{
		argument("HIGH", keepText(&q.high)),
		choice("kind", "list the numbers of this `KIND`", &q.options.Kind,
			named("pisot", pisot.Pisot), named("salem", pisot.Salem), named("perron", pisot.Perron)),
		Count("max_degree", "list the numbers up to degree `D`", &q.options.MaxDegree, 1, math.MaxInt32),
		short("shard", "do only share `I/N` of the search, with I from 1 to N", q.setShard),
		Count("effort", "without a greatest degree, search `E` times as long before giving up", &q.effort, 1, math.MaxInt32),
		toggle("label", "say what search this is a share of, and mark its end", &q.label),
		documents("merge", "do not search, but join the labelled shards in `FILE`, which may be given again", &q.shards),
	}
}

func (q *listRequest) Run(ctx context.Context, input string, s Settings, to Receiver) error {
	low, err := s.Reader.Number(ctx, input)
	if err != nil {
		return about("LOW", err)
	}
	high, err := s.Reader.Number(ctx, *q.high)
	if err != nil {
		return about("HIGH", err)
	}
	hugepages.WarmHeap()
	kind, search := q.options.Kind.String(), q.describe(low, high)
	own := share{q.options.Shard, q.options.Shards}
	var list []listedNumber
	if q.shards != nil {
		merged, err := merge(ctx, q.shards, search, listed.Kind(kind), own)
		if err != nil {
			return err
		}
		for _, x := range merged {
			list = append(list, realalgebraic.As[algebraic.Number](x.Unplaced()))
		}
	} else {
		options := q.options
		options.Effort = float64(q.effort)
		found, err := pisot.List(ctx, low, high, options)
		if err != nil {
			return explainList(ctx, err)
		}
		for _, x := range found {
			list = append(list, x)
		}
	}
	if len(list) == 0 {
		to.Remark("no " + strings.ToUpper(kind[:1]) + kind[1:] + " numbers to list")
	}
	if !q.label {
		return explainList(ctx, answerList(ctx, list, s, to))
	}
	own = cmp.Or(own, share{1, 1})
	if err = to.Answer(own.opening(search)); err == nil {
		err = answerList(ctx, list, s, to)
	}
	if err == nil {
		err = to.Answer(own.closing(len(list)))
	}
	return explainList(ctx, err)
}

// describe names a search by its exact ends, however they were spelled.
func (q *listRequest) describe(low, high algebraic.Number) string {
	degrees := "of every degree"
	if q.options.MaxDegree > 0 {
		degrees = "up to degree " + strconv.Itoa(q.options.MaxDegree)
	}
	return fmt.Sprintf("the %v numbers from %v to %v %s (plan %d)", q.options.Kind, low, high, degrees, shardPlan)
}

func (q *listRequest) setShard(text string) error {
	share, total, _ := strings.Cut(text, "/")
	i, shareErr := strconv.Atoi(strings.TrimSpace(share))
	n, totalErr := strconv.Atoi(strings.TrimSpace(total))
	if shareErr != nil || totalErr != nil || i < 1 || i > n {
		return fault.Input("write I/N with I from 1 to N, as in 3/8")
	}
	q.options.Shard, q.options.Shards = i, n
	return nil
}

func explainList(ctx context.Context, err error) error {
	var infinite *pisot.LimitPointError
	switch {
	case err == nil || errors.Is(err, job.ErrInput):
		return err
	case errors.As(err, &infinite):
		return fmt.Errorf("%w; give %s", err, fault.Option(ctx, "max_degree", ""))
	case errors.Is(err, job.ErrUndecided):
		return fmt.Errorf("%w; give %s, or raise %s", err, fault.Option(ctx, "max_degree", ""), fault.Option(ctx, "effort", ""))
	}
	return fmt.Errorf("the list is incomplete: %w", err)
}

// A listedNumber was found by a search, or read from a shard.
type listedNumber interface {
	Degree() int
	MinimalPolynomial() poly.Poly
	Decimal(ctx context.Context, digits int) (string, error)
}

func answerList(ctx context.Context, list []listedNumber, s Settings, to Receiver) error {
	for block := range slices.Chunk(list, listBlock) {
		lines, errs := make([]listLine, len(block)), make([]error, len(block))
		parallel.For(len(block), func(i int) {
			x := block[i]
			lines[i] = listLine{Degree: x.Degree(), MinimalPolynomial: x.MinimalPolynomial().String(), width: s.Precision + 1}
			lines[i].Value, errs[i] = x.Decimal(ctx, s.Precision)
		})
		for i, line := range lines {
			if errs[i] != nil {
				return errs[i]
			}
			if err := to.Answer(line); err != nil {
				return err
			}
		}
	}
	return nil
}

type listLine struct {
	Value             string `json:"value"`
	Degree            int    `json:"degree"`
	MinimalPolynomial string `json:"minimal_polynomial"`
	width             int    // of a value
}

func (l listLine) AppendPlain(dst []byte) []byte {
	dst = append(append(dst, l.Value...), strings.Repeat(" ", max(l.width-len(l.Value), 0))...)
	return fmt.Appendf(dst, " %3d  %s\n", l.Degree, l.MinimalPolynomial)
}
