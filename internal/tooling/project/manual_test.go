package project

import (
	"io/fs"
	"os"
	"path"
	"regexp"
	"strings"
	"testing"

	"github.com/pisot/pisot/internal/tooling/reference"
)

var (
	code        = regexp.MustCompile("(?s)```.*?```|`[^`]*`")
	link        = regexp.MustCompile(`(?:\]\(|src=")([\w./-]*)(?:#([\w-]+))?[)"]`)
	heading     = regexp.MustCompile(`(?m)^#+ (.*)`)
	punctuation = regexp.MustCompile(`[^\pL\d -]`)
)

func hasHeading(page []byte, anchor string) bool {
	for _, title := range heading.FindAllSubmatch(page, -1) {
		if strings.ReplaceAll(punctuation.ReplaceAllString(strings.ToLower(string(title[1])), ""), " ", "-") == anchor {
			return true
		}
	}
	return false
}

func TestManualLinksHold(t *testing.T) {
	root := os.DirFS(reference.Root(t))
	readme := string(reference.Must(fs.ReadFile(root, "README.md")))
	for _, page := range append(reference.Must(fs.Glob(root, "docs/*.md")), "README.md") {
		if page != "README.md" && !strings.Contains(readme, "("+page+")") {
			t.Errorf("the table in README.md lacks a link to %s", page)
		}
		prose := code.ReplaceAllString(string(reference.Must(fs.ReadFile(root, page))), "")
		for _, found := range link.FindAllStringSubmatch(prose, -1) {
			target, anchor := page, found[2]
			if found[1] != "" {
				target = path.Join(path.Dir(page), found[1])
			}
			if contents, err := fs.ReadFile(root, target); err != nil || anchor != "" && !hasHeading(contents, anchor) {
				t.Errorf("%s links to %s#%s, which does not exist", page, target, anchor)
			}
		}
	}
}
