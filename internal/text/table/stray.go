package table

import (
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"sync"

	"github.com/pisot/pisot/internal/base/fault"
	"github.com/pisot/pisot/internal/text/syntax"
)

// CheckBareList refuses a list of integers and one long decimal, where that decimal
// looks like the value which a table gives beside the coefficients.
func (o Options) CheckBareList(row string) error {
	const telling, long, fewestIntegers = 3, 5, 3
	if len(row) > longLine || strings.Count(row, ".") != 1 {
		return nil
	}
	cells := strings.FieldsFunc(row, func(r rune) bool { return syntax.IsBlank(r) || strings.ContainsRune(`,;|"`, r) })
	if len(cells) <= fewestIntegers || slices.ContainsFunc(cells, func(cell string) bool { return !isNumeral(cell) }) {
		return nil
	}
	at := slices.IndexFunc(cells, func(cell string) bool { return strings.Contains(cell, ".") })
	places := len(cells[at]) - strings.Index(cells[at], ".") - 1
	numbers := make([]float64, len(cells))
	for i, cell := range cells {
		numbers[i], _ = strconv.ParseFloat(cell, 64) // only a guess rests on them
	}
	const front = 3
	if places < telling || numbers[at] <= 1 || at >= front && at < len(cells)-1 {
		return nil
	}
	from, to := at+1, len(cells)
	if at >= front {
		from, to = 0, at
	}
	for skipped := range min(front, to-from-1) {
		c := numbers[from+skipped : to]
		degree := float64(len(c) - 1)
		if o.Order == Half {
			degree *= 2
		}
		if slices.Contains(numbers[:from+skipped], degree) && places >= long || nearRoot(c, numbers[at], places) {
			return errStrayValue(cells, at, from+skipped, to)
		}
	}
	if places >= long && (o.Order == Half || o.IntegerCoefficients) {
		return errStrayValue(cells, at, from, to)
	}
	return nil
}

// nearRoot reports whether x is within its last place of a root of the polynomial
// with the coefficients c, in either order.
func nearRoot(c []float64, x float64, places int) bool {
	const surePlaces = 12
	step := math.Pow10(-min(places, surePlaces))
	value := func(x float64) (y float64) {
		for _, a := range c {
			y = y*x + a
		}
		return y
	}
	return value(x-step)*value(x+step) < 0 || value(1/(x-step))*value(1/(x+step)) < 0
}

func errStrayValue(cells []string, at, from, to int) error {
	columns := strconv.Itoa(from+1) + ".."
	if to < len(cells) {
		columns += strconv.Itoa(to)
	}
	return fault.Input("the row has two readings: %s may be a value beside the coefficients (--column %s), or one of them (--column 1.., or brackets around the list)",
		syntax.Shorten(cells[at]), columns)
}

var thousands = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`^-?[1-9]\d{0,2}\.\d{3}$`) })

// checkThousands refuses integer coefficients such as 1.200 from a row with
// semicolons, since spreadsheets that write those part thousands by a point.
func (o Options) checkThousands(row, input string) error {
	if !o.IntegerCoefficients || !strings.Contains(row, ";") || !strings.Contains(input, ".") {
		return nil
	}
	cells := strings.FieldsFunc(input, func(r rune) bool { return strings.ContainsRune(separators+`"([])`, r) })
	cells = slices.DeleteFunc(cells, func(cell string) bool { return !strings.Contains(cell, ".") })
	if slices.ContainsFunc(cells, func(cell string) bool { return !thousands().MatchString(cell) }) {
		return nil
	}
	return fault.Input("the row has two readings: the point in %s may part thousands (remove it), or decimals (add a 0)", cells[0])
}
