package table

import (
	"strconv"
	"strings"

	"github.com/pisot/pisot/internal/base/fault"
)

// Column says which cells of a row are its input. The zero value takes whole rows.
type Column struct {
	first, last string // each a name or a number from 1; last is empty in an open range
	ranged      bool
}

// ParseColumn reads NAME, 3, 4.. or 4..9. The ends of a range may be names too.
func ParseColumn(text string) (Column, error) {
	var c Column
	c.first, c.last, c.ranged = strings.Cut(strings.TrimSpace(text), "..")
	if c.ranged && c.first == "" {
		c.first = "1"
	}
	first, isNumber := position(c.first)
	last, lastIsNumber := position(c.last)
	switch {
	case c.first == "" || isNumber && first < 0 || lastIsNumber && last < 0:
		return c, fault.Input("write a name, a number from 1, or a range such as 4.. or 4..9")
	case isNumber && lastIsNumber && last < first:
		return c, fault.Input("the range ends before it starts")
	}
	return c, nil
}

// position returns the place, from 0, of a column that is given by its number.
func position(end string) (int, bool) {
	n, err := strconv.Atoi(end)
	return n - 1, err == nil
}

// name returns an end that only a header can explain, if there is one.
func (c Column) name() string {
	for _, end := range []string{c.first, c.last} {
		if _, isNumber := position(end); !isNumber && end != "" {
			return end
		}
	}
	return ""
}

// open is the end of a span that runs to the end of its row.
const open = -1

// span is a Column in one table: the places first to last, from 0.
type span struct{ first, last int }

func (c Column) in(h header) (s span, err error) {
	place := func(end string) (int, error) {
		if place, isNumber := position(end); isNumber {
			return place, nil
		}
		switch places := h.find(end); len(places) {
		case 0:
			return 0, fault.Input("no column is named %q; the names are %.200s", end, strings.Join(h.names, ", "))
		case 1:
			return places[0], nil
		default:
			return 0, fault.Input("columns %d and %d are both named %q: pick one by its number", places[0]+1, places[1]+1, end)
		}
	}
	if s.first, err = place(c.first); err != nil {
		return s, err
	}
	switch {
	case !c.ranged:
		s.last = s.first
	case c.last == "":
		s.last = open
	default:
		if s.last, err = place(c.last); err == nil && s.last < s.first {
			err = fault.Input("column %q comes before column %q", c.last, c.first)
		}
	}
	return s, err
}

// of returns the cells of the span. None of them is empty.
func (s span) of(cells []string) ([]string, error) {
	end := s.last + 1
	if s.last == open {
		end = max(len(filled(cells)), s.first+1)
	}
	if end > len(cells) {
		return nil, fault.Input("a cell is missing: column %d is wanted, and the row has %d", end, len(cells))
	}
	for i := s.first; i < end; i++ {
		if cells[i] == "" {
			return nil, fault.Input("a cell is missing: column %d is empty", i+1)
		}
	}
	return cells[s.first:end], nil
}

// join makes one input of cells. Several are the coefficients of a list, so each
// must be one value.
func join(cells []string) (string, error) {
	if len(cells) == 1 {
		return cells[0], nil
	}
	for _, cell := range cells {
		if isNumeral(cell) {
			continue
		}
		if !strings.ContainsAny(cell, "0123456789iI") || strings.ContainsAny(cell, "[]{},;|\t") || strings.Contains(cell, " ") && !strings.ContainsAny(cell, "iIj") {
			return "", fault.Input("the cell %.40q is not one coefficient (write decimals with a point)", cell)
		}
	}
	return strings.Join(cells, ","), nil
}
