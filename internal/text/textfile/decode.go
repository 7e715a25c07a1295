package textfile

import (
	"bufio"
	"bytes"
	"io"

	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
	"golang.org/x/text/transform"
)

const bufferSize = 64 << 10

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
