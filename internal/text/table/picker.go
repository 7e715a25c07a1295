package table

import (
	"cmp"
	"encoding/json"
	"slices"
	"strings"

	"github.com/pisot/pisot/internal/base/fault"
	"github.com/pisot/pisot/internal/text/syntax"
)

// picker takes the input out of each row of one table.
type picker struct {
	span      span
	separator byte  // 0 until a header or a row has shown it
	width     int   // the cells that the header promises, or 0
	powers    []int // where the header gives the order: the power of each picked cell
}

func (p *picker) pick(row string) (string, error) {
	cells, err := p.cells(row)
	if err != nil {
		return "", err
	}
	s := p.span
	switch count := len(filled(cells)); {
	case p.width == 0:
	case count > p.width && s.last == s.first && s.last == p.width-1:
		s.last = open // a list without quotes runs on from the last column
	case count > p.width && s.last != open, count < p.width && p.separator == spaces && s.last != open:
		return "", fault.Input("the row has %d cells, and the header %d", count, p.width)
	}
	if cells, err = s.of(cells); err != nil {
		return "", err
	}
	list, err := join(cells)
	if err != nil || p.powers == nil {
		return list, err
	}
	highFirst := slices.Repeat([]string{"0"}, slices.Max(p.powers)+1)
	for i, power := range p.powers {
		highFirst[len(highFirst)-1-power] = cells[i]
	}
	return "Pol([" + strings.Join(highFirst, ",") + "])", nil
}

func (p *picker) cells(row string) ([]string, error) {
	if inside, ok := unbracket(row); ok {
		return split(inside, ',')
	}
	if p.separator == 0 {
		var err error
		if p.separator, err = p.chooseSeparator(row); err != nil {
			return nil, err
		}
	}
	cells, err := split(row, p.separator)
	if len(cells) == 1 && p.width > 1 {
		// The header is written in another way than its rows, as in a comment.
		return split(row, append(separatorsIn(row), 0)[0])
	}
	return cells, err
}

// chooseSeparator takes the first under which the picked cells make the best input.
// Commas and spaces rank alike, since either may part the coefficients in one cell.
func (p *picker) chooseSeparator(row string) (byte, error) {
	const failed, lone, whole = 0, 1, 2
	candidates := separatorsIn(row)
	best, bestRank, bestInput := append(candidates, 0)[0], failed, ""
	for _, separator := range candidates {
		trial := picker{span: p.span, separator: separator}
		input, err := trial.pick(row)
		rank := whole
		if err != nil {
			rank = failed
		} else if isNumeral(input) || isLetters(input) || isMixed(input) {
			rank = lone
		}
		if rank == whole && bestRank == whole && best == ',' && input != bestInput {
			return 0, fault.Input("the row has two readings: %q if commas part its columns, and %q if spaces do; a header would tell",
				syntax.Shorten(bestInput), syntax.Shorten(input))
		}
		if rank > bestRank {
			best, bestRank, bestInput = separator, rank, input
		}
	}
	return best, nil
}

// isMixed reports whether a cell has several parts and is no plain list, which shows
// that it was cut out in the wrong way.
func isMixed(cell string) bool {
	for _, separator := range separatorsIn(cell) {
		if parts, _ := split(cell, separator); len(parts) > 1 {
			return slices.ContainsFunc(parts, func(part string) bool { return !isNumeral(part) })
		}
	}
	return false
}

// pickMember takes the input out of a JSON object. A name with points, as
// field.polynomial, leads into the objects inside it.
func pickMember(row string, c Column) (string, error) {
	h, values, err := members(strings.TrimLeft(row, "[ \t"))
	if err != nil {
		return "", err
	}
	if outer, inner, nested := strings.Cut(c.first, "."); nested && !c.ranged && h.find(c.first) == nil && h.find(outer) != nil {
		return pickMember(values[h.find(outer)[0]], Column{first: inner})
	}
	s, err := c.in(h)
	if err == nil {
		values, err = s.of(values)
	}
	if err != nil {
		return "", err
	}
	return join(values)
}

// members returns the names and values of a JSON object, in their order. A string
// loses its quotes, as do the items of an array, and null is empty.
func members(object string) (h header, values []string, err error) {
	decoder := json.NewDecoder(strings.NewReader(object))
	if opening, _ := decoder.Token(); opening != json.Delim('{') {
		return h, nil, fault.Input("%.40q is no JSON object", object)
	}
	for err == nil && decoder.More() {
		name, nameErr := decoder.Token()
		var raw json.RawMessage
		err = cmp.Or(nameErr, decoder.Decode(&raw))
		value := ""
		if json.Unmarshal(raw, &value) != nil {
			if value = string(raw); strings.HasPrefix(value, "[") {
				value = strings.NewReplacer(`"`, "", "\n", " ").Replace(value)
			}
		}
		text, _ := name.(string)
		h.names, values = append(h.names, text), append(values, value)
	}
	if _, closing := decoder.Token(); cmp.Or(err, closing) != nil {
		return h, nil, fault.Input("the row is not valid JSON: %w", cmp.Or(err, closing))
	}
	if strings.Trim(object[decoder.InputOffset():], ",] \t\n") != "" {
		return h, nil, fault.Input("the row goes on after its JSON object: put one object on each line")
	}
	return h, values, nil
}
