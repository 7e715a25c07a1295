package main

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"regexp"
	"strings"
)

// catalogueName is where a package keeps its faults.
const catalogueName = "testdata/faults.txt"

// A fault is one weakening of one file. Its paths are relative to the module.
type fault struct {
	where       string // the catalogue and its line
	title       string
	file        string
	testPackage string
	test        string
	sound, weak []string // lines of the text, and of what replaces it
}

func (f fault) String() string { return fmt.Sprintf("%s: %s (%s)", f.file, f.title, f.test) }

// readCatalogues returns the faults of every package of the module in root.
func readCatalogues(root string) ([]fault, error) {
	var faults []fault
	module := os.DirFS(root)
	err := fs.WalkDir(module, ".", func(dir string, entry fs.DirEntry, err error) error {
		if err != nil || !entry.IsDir() {
			return err
		}
		if name := entry.Name(); name == "testdata" || name == "node_modules" || name != "." && name[0] == '.' {
			return fs.SkipDir
		}
		text, err := fs.ReadFile(module, path.Join(dir, catalogueName))
		if errors.Is(err, fs.ErrNotExist) {
			return nil
		}
		if err != nil {
			return err
		}
		found, err := parseCatalogue(dir, string(text))
		faults = append(faults, found...)
		return err
	})
	return faults, err
}

// parseCatalogue reads the catalogue of the package in dir.
func parseCatalogue(dir, text string) ([]fault, error) {
	var faults []fault
	for i, line := range strings.Split(text, "\n") {
		where := fmt.Sprintf("%s:%d", path.Join(dir, catalogueName), i+1)
		keyword, rest, _ := strings.Cut(strings.TrimSpace(line), " ")
		rest = strings.TrimSpace(rest)
		if keyword == "" || keyword[0] == '#' {
			continue
		}
		if keyword == "fault" {
			faults = append(faults, fault{where: where, title: rest, testPackage: dir})
			continue
		}
		if len(faults) == 0 {
			return nil, fmt.Errorf("%s: a catalogue starts with a line \"fault TITLE\"", where)
		}
		f := &faults[len(faults)-1]
		switch keyword {
		case "file":
			f.file = path.Join(dir, rest)
		case "test":
			var other string
			f.test, other, _ = strings.Cut(rest, " in ")
			if other != "" {
				f.testPackage = path.Clean(other)
			}
		case "-":
			f.sound = append(f.sound, rest)
		case "+":
			f.weak = append(f.weak, rest)
		default:
			return nil, fmt.Errorf("%s: %q is none of fault, file, test, - and +", where, keyword)
		}
	}
	for _, f := range faults {
		if f.title == "" || f.file == "" || f.test == "" || strings.Join(f.sound, "") == "" {
			return nil, fmt.Errorf("%s: a fault needs a title, a file, a test and the text to replace", f.where)
		}
	}
	return faults, nil
}

// plant returns the text of the fault's file with the fault in it. Any run of
// white space matches any other, so that gofmt's alignment does not matter.
func (f fault) plant(root string) (string, error) {
	source, err := os.ReadFile(filepath.Join(root, f.file))
	if err != nil {
		return "", fmt.Errorf("%s: %w", f.where, err)
	}
	words := strings.Fields(strings.Join(f.sound, "\n"))
	for i, word := range words {
		words[i] = regexp.QuoteMeta(word)
	}
	places := regexp.MustCompile(strings.Join(words, `\s+`)).FindAllIndex(source, -1)
	if len(places) != 1 {
		return "", fmt.Errorf("%s: %q stands %d times in %s, and must stand once",
			f.where, strings.Join(f.sound, " "), len(places), f.file)
	}
	return string(source[:places[0][0]]) + strings.Join(f.weak, "\n") + string(source[places[0][1]:]), nil
}
