package textfile

import (
	"errors"
	"fmt"
	"io"
	"strings"
	"testing"
	"testing/iotest"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

func scan(t *testing.T, source io.Reader) string {
	t.Helper()
	var lines []string
	for scanner := NewScanner(source, 60); ; {
		line, err := scanner.Next(func() {})
		switch {
		case errors.Is(err, io.EOF):
			return strings.Join(lines, " / ")
		case err != nil:
			t.Fatal(err)
		case line.Comment:
			line.Text = "(" + line.Text + ")"
		case line.TooLong:
			line.Text = "long"
		}
		lines = append(lines, fmt.Sprint(line.Number, " ", line.Text))
	}
}

func TestEncodingsAndLineEnds(t *testing.T) {
	const file = "Polynômes\n\n# a comment\nx² – 2 # another\n,,\nRoot[#^2-2&, 1] \\\\ a third\nbanana"
	const want = "1 Polynômes / 3 (a comment) / 4 x² – 2 / 6 Root[#^2-2&, 1] / 7 banana"
	for name, code := range map[string]encoding.Encoding{
		"UTF-8": unicode.UTF8, "UTF-8 marked": unicode.UTF8BOM, "Windows-1252": charmap.Windows1252,
		"UTF-16LE marked": unicode.UTF16(unicode.LittleEndian, unicode.UseBOM),
		"UTF-16BE marked": unicode.UTF16(unicode.BigEndian, unicode.UseBOM),
		"UTF-16LE":        unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM),
		"UTF-16BE":        unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM),
		"UTF-32LE marked": utf32.UTF32(utf32.LittleEndian, utf32.UseBOM),
	} {
		for _, end := range []string{"\n", "\r\n", "\r"} {
			saved, err := code.NewEncoder().String(strings.ReplaceAll(file, "\n", end))
			if err != nil {
				t.Fatal(err)
			}
			// Past its mark, the file comes a byte at a time.
			source := io.MultiReader(strings.NewReader(saved[:4]), iotest.OneByteReader(strings.NewReader(saved[4:])))
			if got := scan(t, source); got != want {
				t.Errorf("%s with %q: got %s", name, end, got)
			}
		}
	}
}

func TestLongLineCostsOnlyItself(t *testing.T) {
	if got := scan(t, strings.NewReader("x\n"+strings.Repeat("1", 200_000)+"\ny\n\x1a")); got != "1 x / 2 long / 3 y" {
		t.Error(got)
	}
}

func TestSpreadsheetErrorIsNoComment(t *testing.T) {
	if got := scan(t, strings.NewReader("1,0,#DIV/0!,1\n#N/A,1\n#Note\n")); got != "1 1,0,#DIV/0!,1 / 2 #N/A,1 / 3 (Note)" {
		t.Error(got)
	}
}
