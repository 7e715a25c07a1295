package syntax

// The two readers here take the plain forms that fill large files, without
// tokens or a tree. They report false on anything else, and the general parser
// then decides; on what they accept, the two agree.

const (
	// plainDigits keeps a numeral below 10^18, within an int64.
	plainDigits = 18
	// PlainDegree is the greatest degree of a plain form.
	PlainDegree = 4096
)

// PlainPolynomial reads a sum of terms such as -37*x^19 of distinct degrees in
// x, and appends its coefficients, lowest degree first, to the empty dst.
func PlainPolynomial(dst []int64, text string) ([]int64, bool) {
	for at, first := skipSpaces(text, 0), true; at < len(text); first = false {
		negative := text[at] == '-'
		if negative || text[at] == '+' {
			at = skipSpaces(text, at+1)
		} else if !first {
			return nil, false
		}
		coefficient, degree, end := plainTerm(text, at)
		if end == at || degree > PlainDegree {
			return nil, false
		}
		if missing := int(degree) + 1 - len(dst); missing > 0 {
			dst = append(dst, make([]int64, missing)...)
		}
		if dst[degree] != 0 {
			return nil, false
		}
		if dst[degree] = coefficient; negative {
			dst[degree] = -coefficient
		}
		at = skipSpaces(text, end)
	}
	return dst, len(dst) > 1
}

// plainTerm reads 37, x, 37x or 37*x^19. It returns end == at where there is none.
func plainTerm(text string, at int) (coefficient, degree int64, end int) {
	coefficient, end = plainNumeral(text, at)
	if end == at {
		coefficient = 1
	} else if end+1 < len(text) && text[end] == '*' && text[end+1] == 'x' {
		end++
	}
	if end == len(text) || text[end] != 'x' {
		return coefficient, 0, end
	}
	if end++; end < len(text) && text[end] == '^' && isDigit(text, end+1) {
		degree, end = plainNumeral(text, end+1)
		return coefficient, degree, end
	}
	return coefficient, 1, end
}

// PlainList reads two or more integers parted by commas, or by spaces, and
// appends them in their order to the empty dst.
func PlainList(dst []int64, text string) ([]int64, bool) {
	if len(text) > 2 && text[0] == '[' && text[len(text)-1] == ']' {
		text = text[1 : len(text)-1]
	}
	for at, commas := 0, false; len(dst) <= PlainDegree; {
		sign := int64(1)
		if at < len(text) && text[at] == '-' {
			sign, at = -1, at+1
		}
		value, end := plainNumeral(text, at)
		if end == at {
			break
		}
		if dst = append(dst, sign*value); end == len(text) {
			return dst, len(dst) > 1
		}
		if len(dst) == 1 {
			commas = text[end] == ','
		}
		if commas && text[end] != ',' || !commas && text[end] != ' ' {
			break
		}
		at = skipSpaces(text, end+1)
	}
	return nil, false
}

// plainNumeral stops after plainDigits; the digit that is left then fails the caller.
func plainNumeral(text string, at int) (value int64, end int) {
	for end = at; end-at < plainDigits && isDigit(text, end); end++ {
		value = 10*value + int64(text[end]-'0')
	}
	return value, end
}

func skipSpaces(text string, at int) int {
	for at < len(text) && text[at] == ' ' {
		at++
	}
	return at
}
