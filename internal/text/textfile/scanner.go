// Package textfile reads text files as people save them: in UTF-8, UTF-16, UTF-32
// or Windows-1252, with any line ends, blank lines and comments.
package textfile

import (
	"bufio"
	"bytes"
	"errors"
	"io"
	"slices"
	"strings"

	"github.com/pisot/pisot/internal/text/syntax"
)

// Line is a line that holds more than blanks.
type Line struct {
	Number  int // from 1
	Text    string
	Comment bool // the whole line is one, and Text lacks its mark
	TooLong bool // Text was dropped
}

// Scanner reads lines in memory bounded by the longest one allowed.
type Scanner struct {
	source      *bufio.Reader
	maxLength   int
	number      int
	afterReturn bool
	line        []byte
}

// NewScanner returns a scanner that drops the text of lines above maxLength bytes.
func NewScanner(source io.Reader, maxLength int) *Scanner {
	return &Scanner{source: Decode(source), maxLength: maxLength}
}

// Next returns the next line, or io.EOF. It calls waiting before each read
// that may block.
func (s *Scanner) Next(waiting func()) (Line, error) {
	for {
		tooLong, err := s.read(waiting)
		if err != nil {
			return Line{}, err
		}
		if s.number++; tooLong {
			return Line{Number: s.number, TooLong: true}, nil
		}
		text, comment := cutComment(toUTF8(s.line))
		if text = content(text); text != "" {
			return Line{Number: s.number, Text: text}, nil
		}
		if comment = content(strings.TrimLeft(comment, `#\/% `)); comment != "" {
			return Line{Number: s.number, Text: comment, Comment: true}, nil
		}
	}
}

// read fills s.line up to the next LF, CR or CRLF.
func (s *Scanner) read(waiting func()) (tooLong bool, err error) {
	s.line = s.line[:0]
	for {
		if s.source.Buffered() == 0 {
			waiting()
		}
		if _, err := s.source.Peek(1); err != nil {
			if errors.Is(err, io.EOF) && (len(s.line) > 0 || tooLong) {
				return tooLong, nil
			}
			return false, err
		}
		data, _ := s.source.Peek(s.source.Buffered())
		end := lineEnd(data)
		secondHalf := s.afterReturn && data[0] == '\n'
		if tooLong = tooLong || len(s.line)+end > s.maxLength; !tooLong {
			s.line = append(s.line, data[:end]...)
		}
		ended := end < len(data)
		s.afterReturn = ended && data[end] == '\r'
		_, _ = s.source.Discard(min(end+1, len(data))) // buffered, so it cannot fail
		if ended && !secondHalf {
			return tooLong, nil
		}
	}
}

func lineEnd(data []byte) int {
	if feed := bytes.IndexByte(data, '\n'); feed >= 0 {
		data = data[:feed]
	}
	if carriage := bytes.IndexByte(data, '\r'); carriage >= 0 {
		return carriage
	}
	return len(data)
}

// content trims the end of a line. It is empty for a row of empty cells.
func content(line string) string {
	text := strings.TrimRightFunc(line, func(r rune) bool { return syntax.IsBlank(r) || r == endOfFileMark })
	if !strings.ContainsFunc(text, func(r rune) bool { return !syntax.IsBlank(r) && r != ',' && r != ';' && r != '"' && r != '`' }) {
		return ""
	}
	return text
}

// cutComment cuts at PARI's \\, or at a # outside square brackets, where Mathematica
// has its slots; but not inside double quotes. A cell such as #N/A stays, to be
// refused. A line that starts with // or % is a comment as well.
func cutComment(text string) (before, comment string) {
	if strings.HasPrefix(text, "//") || strings.HasPrefix(text, "% ") {
		return "", text
	}
	if strings.IndexByte(text, '#') < 0 && !strings.Contains(text, `\\`) {
		return text, ""
	}
	depth, quoted := 0, false
	for i := range len(text) {
		switch c := text[i]; {
		case c == '"' && i > 0 && text[i-1] == '\\':
		case c == '"':
			quoted = !quoted && !strings.HasPrefix(text, `"#`) // a spreadsheet quotes a comment that has a comma
		case quoted:
		case c == '[':
			depth++
		case c == ']':
			depth--
		case c == '#' && depth <= 0 && !isSpreadsheetError(text[i+1:]), strings.HasPrefix(text[i:], `\\`):
			return text[:i], text[i:]
		}
	}
	return text, ""
}

func isSpreadsheetError(text string) bool {
	return slices.ContainsFunc([]string{"N/A", "DIV/0!", "VALUE!", "REF!", "NAME?", "NUM!", "NULL!"},
		func(name string) bool { return strings.HasPrefix(text, name) })
}
