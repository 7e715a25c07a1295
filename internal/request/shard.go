package request

// A labelled shard is its numbers between two lines:
//
//	# shard 3/8 of the pisot numbers from 2 to 3 up to degree 8 (plan 1)
//	# end of shard 3/8: 117 numbers
//
// In JSON each is an object with the one field "label".

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/pisot/pisot/internal/base/fault"
	"github.com/pisot/pisot/internal/listing/listed"
	"github.com/pisot/pisot/internal/polynomial/zpoly"
	"github.com/pisot/pisot/internal/text/reread"
	"github.com/pisot/pisot/internal/text/textfile"
	"github.com/pisot/pisot/job"
	"github.com/pisot/pisot/notation"
)

// shardPlan must change whenever a search divides its work in another way, since the
// shards of two plans overlap and leave gaps.
const shardPlan = 1

type label struct {
	Text string `json:"label"`
}

func (l label) AppendPlain(dst []byte) []byte { return append(dst, "# "+l.Text+"\n"...) }

// A share is shard number index, from 1, of so many.
type share struct{ index, of int }

func (s share) String() string { return fmt.Sprintf("shard %d/%d", s.index, s.of) }

func (s share) opening(search string) label { return label{fmt.Sprintf("%v of %s", s, search)} }

func (s share) closing(count int) label { return label{fmt.Sprintf("end of %v: %d numbers", s, count)} }

// A merger gathers the polynomials of labelled shards.
type merger struct {
	search string
	wanted share // of is 0 until it is known, and index is 0 for all shards
	open   share // being read; zero between shards
	from   int   // where its polynomials start
	done   map[int]bool

	polynomials []zpoly.Poly
	seen        map[string]bool
	memory      listed.Ledger
}

func (m *merger) read(ctx context.Context, file source) error {
	lines := textfile.NewScanner(file.contents, int(job.LimitsOf(ctx).Memory/fault.InputShare))
	for {
		line, err := lines.Next(func() {})
		switch {
		case errors.Is(err, io.EOF) && m.open.of > 0:
			return fault.Input("%s: %v is cut short", file.name, m.open)
		case errors.Is(err, io.EOF):
			return nil
		case err != nil:
			return fmt.Errorf("%s: %w", file.name, err)
		}
		if err := m.take(ctx, line); err != nil {
			return fmt.Errorf("%s, line %d: %w", file.name, line.Number, err)
		}
	}
}

func (m *merger) take(ctx context.Context, read textfile.Line) error {
	var l label
	line := strings.TrimSpace(read.Text)
	if read.Comment {
		l.Text = line
	} else if strings.HasPrefix(line, `{"label"`) && json.Unmarshal([]byte(line), &l) != nil {
		return fault.Input("this label is cut short")
	}
	switch {
	case read.TooLong:
		return fault.Limit("the line is too long for %w", fault.ErrMemory)
	case m.open.of == 0:
		return m.begin(ctx, l)
	case l == m.open.closing(len(m.polynomials)-m.from):
		m.done[m.open.index], m.open = true, share{}
		return nil
	case l.Text != "" || strings.Contains(line, "shard"):
		return fault.Input("%v is cut short, or has lost or gained lines", m.open)
	}
	text, err := reread.Notation(line, reread.Polynomial)
	if err != nil {
		return err
	}
	f, err := notation.Polynomial(ctx, text)
	if err != nil {
		return err
	}
	name, coefficients := f.String(), f.Coefficients()
	if m.seen[name] {
		return fault.Input("this number is listed twice")
	}
	m.seen[name], m.polynomials = true, append(m.polynomials, coefficients)
	return m.memory.Add(ctx, coefficients)
}

func (m *merger) begin(ctx context.Context, l label) error {
	var s share
	if _, err := fmt.Sscanf(l.Text, "shard %d/%d of", &s.index, &s.of); err != nil || s.index < 1 || s.index > s.of {
		return fault.Input("expected the label of a shard, which %s writes", fault.Option(ctx, "label", ""))
	}
	if m.wanted.of == 0 {
		m.wanted.of = s.of
	}
	switch {
	case l != s.opening(m.search):
		const most = 300
		return fault.Input("this is %.*s, and the search is for %.*s", most, l.Text, most, m.search)
	case s.of != m.wanted.of:
		return fault.Input("%v is not one of %d shards", s, m.wanted.of)
	case m.wanted.index > 0 && s != m.wanted:
		return fault.Input("this is %v, not %v", s, m.wanted)
	case m.done[s.index]:
		return fault.Input("%v is given twice", s)
	}
	m.open, m.from = s, len(m.polynomials)
	return nil
}

// complete refuses a merge that lacks a shard.
func (m *merger) complete() error {
	if len(m.done) == 0 {
		return fault.Input("there is no shard to merge")
	}
	if m.wanted.index > 0 || len(m.done) == m.wanted.of {
		return nil
	}
	first := 1
	for m.done[first] {
		first++
	}
	return fault.Input("%v is missing (%d of the %d are here)", share{first, m.wanted.of}, len(m.done), m.wanted.of)
}

// merge returns the numbers of all shards of a search, or of the wanted one, in order. It
// proves again that each is of its kind; that none is left out rests on the labels.
func merge(ctx context.Context, files []source, search string, kind listed.Kind, wanted share) ([]listed.Number, error) {
	m := merger{search: search, wanted: wanted, done: map[int]bool{}, seen: map[string]bool{}}
	for _, file := range files {
		if err := m.read(ctx, file); err != nil {
			return nil, err
		}
	}
	if err := m.complete(); err != nil {
		return nil, err
	}
	list, proved, err := kind.ProveAll(ctx, m.polynomials)
	if err == nil && !proved {
		err = fault.Input("a shard has a polynomial that gives no number of the kind %s", kind)
	}
	if err == nil {
		err = listed.Sort(ctx, list)
	}
	return list, err
}
