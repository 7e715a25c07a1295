// Package textfile reads files of one input per line, as people save them:
// in UTF-8, UTF-16, UTF-32 or Windows-1252, with any line ends, blank lines,
// comments and a heading.
package textfile

import (
	"bufio"
	"bytes"
	"errors"
	"io"
	"slices"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"

	"github.com/pisot/pisot/internal/text/syntax"
)

// Line is a line that holds more than blanks and a comment.
type Line struct {
	Number  int // from 1
	Text    string
	Heading bool // a title or header above the first input
	TooLong bool // Text was dropped
}

// maxHeadings allows for a title, a subtitle and a header.
const maxHeadings = 3

// Scanner reads lines in memory bounded by the longest one allowed.
type Scanner struct {
	source       *bufio.Reader
	maxLength    int
	number       int
	headingsLeft int
	afterReturn  bool
	line         []byte
}

// NewScanner returns a scanner that drops the text of lines above maxLength bytes.
func NewScanner(source io.Reader, maxLength int) *Scanner {
	return &Scanner{source: Decode(source), maxLength: maxLength, headingsLeft: maxHeadings}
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
		text := content(s.line)
		if text == "" {
			continue
		}
		heading := s.headingsLeft > 0 && isHeading(text)
		if s.headingsLeft--; !heading {
			s.headingsLeft = 0
		}
		return Line{Number: s.number, Text: text, Heading: heading}, nil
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

// content decodes a line and cuts its comment. It is empty for a row of empty cells.
func content(line []byte) string {
	if !utf8.Valid(line) {
		line, _ = charmap.Windows1252.NewDecoder().Bytes(line) // every byte has a reading
	}
	const endOfFileMark = '\x1a'
	text := strings.TrimRightFunc(cutComment(string(line)), func(r rune) bool { return syntax.IsBlank(r) || r == endOfFileMark })
	if !strings.ContainsFunc(text, func(r rune) bool { return !syntax.IsBlank(r) && r != ',' && r != ';' && r != '"' && r != '`' }) {
		return ""
	}
	return text
}

// cutComment cuts at PARI's \\, or at a # outside square brackets, where
// Mathematica has its slots. A cell such as #N/A stays, to be refused.
func cutComment(text string) string {
	text, _, _ = strings.Cut(text, `\\`)
	if !strings.Contains(text, "#") {
		return text
	}
	depth := 0
	for i := range len(text) {
		switch text[i] {
		case '[':
			depth++
		case ']':
			depth--
		case '#':
			if depth <= 0 && !isSpreadsheetError(text[i+1:]) {
				return text[:i]
			}
		}
	}
	return text
}

func isSpreadsheetError(text string) bool {
	return slices.ContainsFunc([]string{"N/A", "DIV/0!", "VALUE!", "REF!", "NAME?", "NUM!", "NULL!"},
		func(name string) bool { return strings.HasPrefix(text, name) })
}
