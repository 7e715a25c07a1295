package table

import (
	"cmp"
	"slices"
	"strings"

	"github.com/pisot/pisot/internal/base/fault"
	"github.com/pisot/pisot/internal/text/reread"
)

// layout is how the rows of one file are read.
type layout struct {
	picker *picker // nil where whole rows are the inputs
	// unsure is a header with a column that is no coefficient, where none was picked.
	unsure header
	labels bool // a row has started with a label
}

// settle finds the layout from the preamble and the first row.
func (r *reader) settle(first string) (*layout, error) {
	h := r.preamble.header()
	if r.isObject(first) {
		r.remarkOnHeadings(header{})
		return &layout{}, nil
	}
	if r.Column != (Column{}) {
		return r.settleColumn(h, first)
	}
	if r.download != nil {
		return nil, fault.Input("the file has several columns: pick one of %.200s with --column", strings.Join(h.names, ", "))
	}
	l, used := &layout{}, header{}
	run, named := h.coefficients()
	whole := span{0, len(h.names) - 1}
	switch {
	case named && (run.namesPowers() || len(run.powers) == len(h.names)) && !isFormulaRow(first):
		l.picker = r.pickerFor(span{run.first, run.first + len(run.powers) - 1}, h, first)
		if err := r.useOrder(l.picker, h, run); err != nil {
			return nil, err
		}
		if run.namesPowers() {
			used = h
		}
	case h.describes() && h.isNames():
		l.unsure = h
	case len(h.names) > 1 && !slices.ContainsFunc(h.names, func(name string) bool { return len(name) > 1 }) && isBareList(first):
		l.picker = r.pickerFor(whole, h, first)
	}
	r.remarkOnHeadings(used)
	return l, nil
}

// isFormulaRow reports whether a row is one formula, under a title that only looks
// like the names of coefficients.
func isFormulaRow(row string) bool {
	return isFormula(row) && !slices.ContainsFunc(separatorsIn(row), func(separator byte) bool { return separator != spaces })
}

func (r *reader) settleColumn(h header, first string) (*layout, error) {
	if name := r.Column.name(); name != "" && h.find(name) == nil {
		return nil, r.errNoHeader(name)
	}
	s, err := r.Column.in(h)
	if err != nil {
		return nil, err
	}
	p := r.pickerFor(s, h, first)
	if r.Column.name() == "" {
		// The last heading may be a title. It counts as a header if the first row bears it out.
		trial := *p
		if cells, _ := trial.cells(first); len(h.names) < 2 || len(cells) < len(h.names) || len(filled(cells)) > len(h.names) && s.first != len(h.names)-1 && s.last != open {
			p.separator, p.width, h = r.preamble.separator, 0, header{}
		}
	}
	if run, named := h.coefficients(); named && s.first == run.first && (s.last == open || s.last == s.first+len(run.powers)-1) {
		if s.last == open && s.first+len(run.powers) < len(h.names) {
			return nil, fault.Input("column %q is no coefficient: end the range at column %d", h.names[s.first+len(run.powers)], s.first+len(run.powers))
		}
		p.span.last = s.first + len(run.powers) - 1
		if err := r.useOrder(p, h, run); err != nil {
			return nil, err
		}
	}
	r.remarkOnHeadings(h)
	return &layout{picker: p}, nil
}

func (r *reader) errNoHeader(name string) error {
	seen := r.preamble.comment
	for _, line := range r.preamble.headings {
		if !slices.Contains(r.preamble.strays, line.Number) {
			seen = headerOf(line.Number, line.Text)
		}
	}
	if r.preamble.named.names != nil {
		seen = r.preamble.named
	}
	if seen.names == nil {
		return fault.Input("no column is named %q, as the file has no header: pick the column by its number", name)
	}
	return fault.Input("no column is named %q; the names are %.200s", name, strings.Join(seen.names, ", "))
}

// pickerFor takes the separator of the header, if the first row has it too.
func (r *reader) pickerFor(s span, h header, first string) *picker {
	p := &picker{span: s, width: len(h.names), separator: r.preamble.separator}
	rivals := separatorsIn(first)
	if slices.Contains(rivals, h.separator) {
		p.separator = cmp.Or(p.separator, h.separator)
	}
	return p
}

// useOrder lets the names of the coefficients give their order, and holds them
// against the order that the user gave.
func (r *reader) useOrder(p *picker, h header, run coefficients) error {
	own := run.order()
	switch {
	case !run.namesPowers() && r.Order != Half && !slices.Contains(run.powers, 0) && run.isCounted():
		return nil // as c1, c2, c3, which only count the cells
	case r.Order == Half && (own == LowFirst || run.isCounted() && !slices.Contains(run.powers, 0)):
		return nil
	case !run.namesPowers():
		return fault.Input("line %d: the header leaves out a coefficient", h.line)
	case r.Order == "":
		p.powers = run.powers
	case r.Order != own:
		return fault.Input("line %d: the header, %s to %s, contradicts --coeffs %s; without that flag the header decides",
			h.line, h.names[run.first], h.names[run.first+len(run.powers)-1], r.Order)
	}
	return nil
}

// isCounted reports whether the numbers in the names go up or down in steps of one.
func (c coefficients) isCounted() bool {
	step := c.powers[1] - c.powers[0]
	for i, power := range c.powers {
		if power != c.powers[0]+i*step {
			return false
		}
	}
	return step == 1 || step == -1
}

// input returns the input in a row.
func (l *layout) input(o Options, row string) (string, error) {
	switch {
	case o.Column != Column{} && o.isObject(row):
		return pickMember(row, o.Column)
	case l.picker != nil:
		return l.picker.pick(row)
	case o.Column != Column{}:
		return "", fault.Input("the row is no JSON object, as the first one is")
	case l.unsure.names != nil && isBareList(row):
		return "", fault.Input("the header names other columns than coefficients (%.100s): pick the coefficients with --column", strings.Join(l.unsure.names, ", "))
	case !o.WordyInputs && !reread.IsRow(row):
		if err := l.checkLabel(row); err != nil {
			return "", err
		}
	}
	return row, o.CheckBareList(row)
}

// isObject reports whether a row is a JSON object. Where a column is picked, one
// with short names is no substitution.
func (o Options) isObject(row string) bool {
	return reread.IsObject(row) || o.Column != Column{} && strings.HasPrefix(strings.TrimLeft(row, "[ \t"), `{"`) && strings.Contains(row, `":`)
}

// isBareList reports whether a row is two or more numbers, and nothing else.
func isBareList(row string) bool {
	cells := strings.FieldsFunc(row, func(r rune) bool { return strings.ContainsRune(separators+`"`, r) })
	return len(cells) > 1 && !slices.ContainsFunc(cells, func(cell string) bool { return !isNumeral(cell) })
}
