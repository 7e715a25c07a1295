package isolation

import (
	"context"
	"strconv"

	"github.com/pisot/pisot/job"
)

// meteredWork is the size of a pass, in products of words, from which it reports
// its progress. A shorter one leaves the caller's stage in view.
const meteredWork = 1 << 16

// A meter follows one pass over the roots.
type meter struct {
	stage string // empty for a short pass
	total int
}

// newMeter is for total roots, each of which takes a few operations on numbers of
// so many bits for each degree. round counts passes of one kind from 1, or is 0.
func newMeter(stage string, round, total, degree, bits int) meter {
	if float64(total)*float64(degree)*float64(1+bits/64) < meteredWork {
		return meter{}
	}
	if round > 0 {
		stage += ", round " + strconv.Itoa(round)
	}
	return meter{stage, total}
}

// tick reports that so many roots are done, and returns the error of ctx.
func (m meter) tick(ctx context.Context, done int) error {
	if m.stage != "" {
		job.Report(ctx, job.Progress{Stage: m.stage, Done: int64(done), Total: int64(m.total)})
	}
	return ctx.Err()
}
