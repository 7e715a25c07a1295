package textfile

import (
	"bufio"
	"bytes"
	"io"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
	"golang.org/x/text/transform"

	"github.com/pisot/pisot/internal/base/fault"
)

const (
	bufferSize    = 64 << 10
	endOfFileMark = '\x1a'
)

// Decode returns the text of source without a byte-order mark, and in UTF-8
// where it was in UTF-16 or UTF-32. It waits for the first bytes of source.
func Decode(source io.Reader) *bufio.Reader {
	buffered := bufio.NewReaderSize(source, bufferSize)
	// One typed line must not wait for more, so look only at what has arrived.
	// A failed read is met again by the caller.
	_, _ = buffered.Peek(2)
	start, _ := buffered.Peek(min(buffered.Buffered(), 4))
	var decoder transform.Transformer
	switch marked := func(mark string) bool { return bytes.HasPrefix(start, []byte(mark)) }; {
	case marked("\xef\xbb\xbf"):
		_, _ = buffered.Discard(3)
		return buffered
	case marked("\xff\xfe\x00\x00"), marked("\x00\x00\xfe\xff"):
		decoder = utf32.UTF32(utf32.LittleEndian, utf32.UseBOM).NewDecoder()
	case marked("\xfe\xff"), marked("\x00"):
		decoder = unicode.UTF16(unicode.BigEndian, unicode.UseBOM).NewDecoder()
	case marked("\xff\xfe"), bytes.IndexByte(start, 0)%2 == 1:
		decoder = unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewDecoder()
	default:
		return buffered
	}
	return bufio.NewReaderSize(transform.NewReader(buffered, decoder), bufferSize)
}

// toUTF8 takes text that is not valid UTF-8 for Windows-1252.
func toUTF8(text []byte) string {
	if !utf8.Valid(text) {
		text, _ = charmap.Windows1252.NewDecoder().Bytes(text) // every byte has a reading
	}
	return string(text)
}

// ReadAll returns a whole file of at most maxLength bytes, with LF for every line end
// and without the blanks at its end.
func ReadAll(source io.Reader, maxLength int) (string, error) {
	data, err := io.ReadAll(io.LimitReader(Decode(source), int64(maxLength)+1))
	if err != nil {
		return "", err
	}
	if len(data) > maxLength {
		return "", ErrTooLong("the text")
	}
	text := strings.NewReplacer("\r\n", "\n", "\r", "\n").Replace(toUTF8(data))
	return strings.TrimRight(text, " \t\n"+string(endOfFileMark)), nil
}

// ErrTooLong refuses a piece of input, such as "the line", for its length.
func ErrTooLong(what string) error {
	return fault.Limit("%s is longer than 1/%d of %w", what, fault.InputShare, fault.ErrMemory)
}
