package plot

import (
	"iter"
	"slices"
	"strings"
	"sync"

	"codeberg.org/go-fonts/liberation/liberationserifitalic"
	"codeberg.org/go-fonts/liberation/liberationserifregular"
	"golang.org/x/image/font"
	"golang.org/x/image/font/sfnt"
	"golang.org/x/image/math/fixed"
)

// A typeface is one of the two fonts. They have the widths of Times, so the layout
// also serves an SVG, which names its fonts and does not hold them.
type typeface int

const (
	roman typeface = iota
	italic
)

func (f typeface) file() []byte {
	return [...][]byte{liberationserifregular.TTF, liberationserifitalic.TTF}[f]
}

var parsedFonts = sync.OnceValue(func() (fonts [2]*sfnt.Font) {
	for f := range fonts {
		fonts[f], _ = sfnt.Parse(typeface(f).file()) // the data are fixed, and tested
	}
	return fonts
})

// emUnits is the size at which glyphs are measured and outlined.
const emUnits fixed.Int26_6 = 2048

// glyph returns the index of r, which is 0 if the font lacks it, and its width in ems.
func (f typeface) glyph(r rune) (sfnt.GlyphIndex, float64) {
	parsed := parsedFonts()[f]
	index, _ := parsed.GlyphIndex(nil, r) // an error gives the index 0
	advance, _ := parsed.GlyphAdvance(nil, index, emUnits, font.HintingNone)
	return index, float64(advance) / float64(emUnits)
}

// A level is a height against the baseline.
type level int

const (
	subscript level = iota - 1
	baseline
	superscript
)

// scale is the size of text on a level, and rise its height, in ems.
func (l level) scale() float64 { return [...]float64{0.75, 1, 0.75}[l+1] }
func (l level) rise() float64  { return [...]float64{-0.18, 0, 0.38}[l+1] }

type manner struct {
	typeface
	level
}

type character struct {
	rune
	manner
}

// text is one line of typeset characters.
type text []character

func plain(words string) text {
	var t text
	for _, r := range words {
		t = append(t, character{rune: r})
	}
	return t
}

// String spells t without markup, for a description.
func (t text) String() string {
	var b strings.Builder
	last := baseline
	for _, c := range t {
		if c.level != last {
			b.WriteString([...]string{"_", "", "^"}[c.level+1])
		}
		b.WriteRune(c.rune)
		last = c.level
	}
	return b.String()
}

// width is in ems.
func (t text) width() (sum float64) {
	for _, c := range t {
		_, width := c.glyph(c.rune)
		sum += width * c.scale()
	}
	return sum
}

// A run is a stretch of text in one manner, which starts offset ems into its line.
type run struct {
	manner
	letters string
	offset  float64
}

func (t text) runs() iter.Seq[run] {
	return func(yield func(run) bool) {
		offset := 0.0
		for rest := t; len(rest) > 0; {
			var letters []rune
			for len(letters) < len(rest) && rest[len(letters)].manner == rest[0].manner {
				letters = append(letters, rest[len(letters)].rune)
			}
			if !yield(run{rest[0].manner, string(letters), offset}) {
				return
			}
			offset += rest[:len(letters)].width()
			rest = rest[len(letters):]
		}
	}
}

// wrap breaks t into lines of at most width ems, at spaces where it can.
func (t text) wrap(width float64) (lines []text) {
	for len(t) > 0 {
		end, used := 0, 0.0
		for ; end < len(t); end++ {
			if used += t[end : end+1].width(); used > width && end > 0 {
				break
			}
		}
		next := end
		for space := end; end < len(t) && space > 0; space-- {
			if t[space].rune == ' ' {
				end, next = space, space+1
				break
			}
		}
		lines, t = append(lines, t[:end]), t[next:]
	}
	return lines
}

// elide leaves out the middle of a text that is wider than width ems. It keeps
// whole terms of a sum where it can.
func (t text) elide(width float64) text {
	const most = 400 // more characters than any line holds
	if len(t) <= most && t.width() <= width {
		return t
	}
	gap := plain(" … ")
	head, tail := 0, len(t)
	for room := width - gap.width(); head < tail; {
		next := t[head : head+1]
		fromHead := head <= 3*(len(t)-tail)
		if !fromHead {
			next = t[tail-1 : tail]
		}
		if room -= next.width(); room < 0 {
			break
		}
		if fromHead {
			head++
		} else {
			tail--
		}
	}
	isSign := func(c character) bool { return c.level == baseline && (c.rune == '+' || c.rune == minus) }
	for i := head - 1; i > head/2; i-- {
		if isSign(t[i]) {
			head = i + 1
			break
		}
	}
	if i := slices.IndexFunc(t[tail:], isSign); i >= 0 {
		tail += i
	}
	return slices.Concat(t[:head], gap, t[tail:])
}
