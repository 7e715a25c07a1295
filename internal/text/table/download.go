package table

import (
	"regexp"
	"strings"
	"sync"

	"github.com/pisot/pisot/internal/text/textfile"
)

// A download of the LMFDB is a program for PARI, Sage, Magma or Oscar. It assigns a
// list of names to "columns" and a list of rows to "data", and goes on with code.

var assignment = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`^\s*(columns|data)\s*:?=\s*(?:Any|\{)?(\[.*)$`)
})

// download cuts the list "data" into its rows.
type download struct {
	depth  int // of brackets, where that of the list is 1
	quoted bool
	row    strings.Builder
	line   int // where the row started
	ended  bool
}

// take passes on the rows that end in this line.
func (d *download) take(line textfile.Line, visit func(line int, row string)) {
	for i := 0; i < len(line.Text) && !d.ended; i++ {
		c := line.Text[i]
		opens, closes := !d.quoted && (c == '[' || c == '('), !d.quoted && (c == ']' || c == ')')
		if c == '"' && (i == 0 || line.Text[i-1] != '\\') {
			d.quoted = !d.quoted
		}
		if opens {
			if d.depth++; d.depth == 2 {
				d.line = line.Number
			}
		}
		if d.depth > 1 && (c != '\\' || d.quoted) {
			d.row.WriteByte(c)
		}
		if closes {
			if d.depth--; d.depth == 1 {
				visit(d.line, d.row.String())
				d.row.Reset()
			}
			d.ended = d.depth == 0
		}
	}
	if d.depth > 1 {
		d.row.WriteByte(' ')
	}
}
