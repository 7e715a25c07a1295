package reread

import "strings"

// rowSubject reads a result of one line: of a list, or of a batch of find, field,
// check or measure. Every input passes through here, so each test is a quick one.
func rowSubject(line string) (subject, bool) {
	if line == "" || line[0] == '[' || strings.IndexByte(line, 'x') < 0 && strings.IndexByte(line, '\t') < 0 {
		return subject{}, false
	}
	if strings.IndexByte(line, ';') >= 0 {
		if value, rest, ok := strings.Cut(line, "; minimal polynomial "); ok {
			f, _, _ := strings.Cut(rest, ";")
			return subject{polynomial: f, value: value, largest: true, complex: strings.Contains(rest, "; modulus ")}, true
		}
		if f, _, ok := strings.Cut(line, "; signature ["); ok {
			return subject{polynomial: f, field: true}, true
		}
	}
	if strings.IndexByte(line, '\t') >= 0 {
		return tabbedSubject(strings.Split(line, "\t"))
	}
	return listedSubject(line)
}

func tabbedSubject(cells []string) (subject, bool) {
	const checkCells, measureCells = 4, 6
	if len(cells) >= checkCells && (isLargest(cells[0]) || cells[0] == "other") && (cells[1] == "-" || isDecimal(cells[1])) {
		present := func(cell string) string {
			if cell == "-" {
				return ""
			}
			return cell
		}
		return subject{polynomial: present(cells[3]), value: present(cells[1]), largest: isLargest(cells[0])}, true
	}
	if len(cells) >= measureCells && isDecimal(cells[0]) && isDecimal(cells[1]) && (cells[4] == "-" || strings.HasPrefix(cells[4], "Phi")) {
		return subject{polynomial: cells[len(cells)-1]}, true
	}
	return subject{}, false
}

// listedSubject reads a value, a degree, and a monic polynomial of that degree.
func listedSubject(line string) (subject, bool) {
	value, rest, _ := strings.Cut(line, " ")
	degree, f, _ := strings.Cut(strings.TrimLeft(rest, " "), " ")
	f = strings.TrimLeft(f, " ")
	leading, _, _ := strings.Cut(f, " ")
	power, isPower := strings.CutPrefix(leading, "x^")
	if (isPower && power == degree || leading == "x" && degree == "1") && isDecimal(value) {
		return subject{polynomial: f, value: value, largest: true}, true
	}
	return subject{}, false
}

func isDecimal(text string) bool {
	return text != "" && strings.Trim(text, "0123456789.e-") == "" && text != "-"
}
