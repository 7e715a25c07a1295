package notation

import (
	"context"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/pisot/pisot/internal/base/fault"
	"github.com/pisot/pisot/internal/text/syntax"
)

// maxLetters bounds an alphabet, whose matrix has the square of its size.
const maxLetters = 2000

// Morphism is a substitution: it replaces each letter by a word.
type Morphism struct {
	Letters []string // in the order of their rules
	Images  [][]int  // Images[j] is the word of Letters[j], as places in Letters
}

// Substitution reads a substitution such as "a->ab, b->ac, c->a", "1 ↦ 12, 2 ↦ 1",
// "σ(0) = 01, σ(1) = 0" or Sage's "WordMorphism({0: [0, 1], 1: [0]})". Every letter
// has one rule, and no image is empty.
func Substitution(ctx context.Context, text string) (Morphism, error) {
	return read(ctx, Reader{}, text, (*evaluator).substitution)
}

// Matrix returns the incidence matrix, whose entry in row i and column j counts
// letter i in the image of letter j.
func (m Morphism) Matrix() [][]int {
	rows := make([][]int, len(m.Letters))
	for i := range rows {
		rows[i] = make([]int, len(m.Letters))
	}
	for j, image := range m.Images {
		for _, i := range image {
			rows[i][j]++
		}
	}
	return rows
}

// String spells m as [Substitution] reads it: "a->ab, b->a".
func (m Morphism) String() string {
	gap := ""
	if slices.ContainsFunc(m.Letters, func(letter string) bool { return utf8.RuneCountInString(letter) > 1 }) {
		gap = " "
	}
	rules := make([]string, len(m.Images))
	for j, image := range m.Images {
		word := make([]string, len(image))
		for k, i := range image {
			word[k] = m.Letters[i]
		}
		rules[j] = m.Letters[j] + "->" + strings.Join(word, gap)
	}
	return strings.Join(rules, ", ")
}

// isSubstitution reports whether the input is meant as one. Without an arrow it
// takes a dictionary, or two rules that are right as they stand.
func (e *evaluator) isSubstitution() bool {
	text := e.input[e.from:]
	switch {
	case strings.Contains(text, "rowth"):
		return false
	case syntax.HasArrow(text) || text[0] == '{' && strings.Contains(text, ":"):
		return true
	case strings.Count(text, "=") < 2:
		return false
	}
	m, err := e.substitution()
	return err == nil && len(m.Letters) > 1
}

func (e *evaluator) substitution() (Morphism, error) {
	images, err := syntax.Substitution(e.input, e.from)
	if err != nil {
		return Morphism{}, err
	}
	if len(images) > maxLetters {
		return Morphism{}, fault.Limit("a substitution may have up to the limit of %d letters", maxLetters)
	}
	var m Morphism
	places := map[string]int{}
	for j, image := range images {
		if _, twice := places[image.Letter.Text]; twice {
			return Morphism{}, syntax.Errorf(image.Letter.At, "a second rule for %q", syntax.Shorten(image.Letter.Text))
		}
		places[image.Letter.Text] = j
		m.Letters = append(m.Letters, image.Letter.Text)
	}
	for _, image := range images {
		var letters []int
		for _, word := range image.Words {
			if letters, err = e.appendWord(letters, word, places); err != nil {
				return Morphism{}, err
			}
		}
		if len(letters) == 0 {
			return Morphism{}, syntax.Errorf(image.Letter.At, "the image of %q is empty", syntax.Shorten(image.Letter.Text))
		}
		m.Images = append(m.Images, letters)
	}
	return m, nil
}

// appendWord takes a word as one letter, or else cuts it where only one letter fits.
func (e *evaluator) appendWord(letters []int, word syntax.Word, places map[string]int) ([]int, error) {
	const longestLetter = 16
	if i, whole := places[word.Text]; whole {
		letters, word.Text = append(letters, i), ""
	}
	for at := 0; at < len(word.Text); {
		rest, width := word.Text[at:], 0
		for end := 1; end <= min(len(rest), longestLetter); end++ {
			if _, fits := places[rest[:end]]; fits && width > 0 {
				return nil, syntax.Errorf(word.At+at, "this may start with %q or %q: part the letters by spaces", rest[:width], rest[:end])
			} else if fits {
				width = end
			}
		}
		if width == 0 {
			letter, _ := utf8.DecodeRuneInString(rest)
			return nil, syntax.Errorf(word.At+at, "the letter %q has no rule", string(letter))
		}
		letters, at = append(letters, places[rest[:width]]), at+width
	}
	if word.Exponent == "" {
		return letters, nil
	}
	count, _ := strconv.ParseFloat(word.Exponent, 64)
	if err := e.afford(count); err != nil {
		return nil, err
	}
	last := len(letters) - 1
	return append(letters[:last], slices.Repeat(letters[last:], int(count))...), nil
}

// incidence returns the tree of the matrix of the substitution that the input is.
func (e *evaluator) incidence() (*syntax.Node, error) {
	m, err := e.substitution()
	if err != nil {
		return nil, err
	}
	matrix, numerals := syntax.New(syntax.List, e.from), map[int]*syntax.Node{}
	for _, counts := range m.Matrix() {
		row := syntax.New(syntax.List, e.from)
		for _, count := range counts {
			if numerals[count] == nil {
				numerals[count] = syntax.Integer(e.from, count)
			}
			row.Args = append(row.Args, numerals[count])
		}
		matrix.Args = append(matrix.Args, row)
	}
	return matrix, nil
}
