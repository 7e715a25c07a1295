package request

import (
	"context"
	"math"
	"math/big"

	"github.com/pisot/pisot/internal/base/fault"
	"github.com/pisot/pisot/notation"
	"github.com/pisot/pisot/recurrence"
)

// numbering is the option of the jobs that read a SEQUENCE.
type numbering struct{ offset *int64 }

func (o *numbering) offsetParameter() Parameter {
	var offset int
	p := Count("offset", "let the first term of the sequence have the index `K`", &offset, -math.MaxInt32, math.MaxInt32)
	read := p.Set
	p.Set = func(ctx context.Context, text string) error {
		err := read(ctx, text)
		o.offset = new(int64(offset))
		return err
	}
	return p
}

func (o numbering) reader(s Settings) notation.SequenceReader {
	return notation.SequenceReader{Reader: s.Reader, Offset: o.offset}
}

// remarkOnEarlyIndex tells that a rule is run backwards, since the user may count
// from elsewhere.
func remarkOnEarlyIndex(ctx context.Context, sequence recurrence.AnySequence, n *big.Int) {
	if first := sequence.Offset(); n.Cmp(big.NewInt(first)) < 0 {
		fault.Remark(ctx, "the sequence starts at n = %d, so earlier terms come from running its rule backwards; %s sets the first index",
			first, fault.Option(ctx, "offset", "K"))
	}
}
