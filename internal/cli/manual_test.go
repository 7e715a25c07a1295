package cli

import (
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/spf13/cobra"

	"github.com/pisot/pisot/internal/tooling/reference"
)

func shell(t *testing.T, dir, line string) (string, error) {
	t.Helper()
	cmd := exec.CommandContext(t.Context(), reference.Program(t, "bash"), "-c", line)
	cmd.Dir = dir
	output, err := cmd.CombinedOutput()
	return string(output), err
}

// TestManual runs the console blocks of the README and the docs. A line "..."
// stands for any lines, and "..." within a line for any text.
func TestManual(t *testing.T) {
	pages, err := filepath.Glob(filepath.Join(reference.Root(t), "docs", "*.md"))
	if err != nil || len(pages) == 0 {
		t.Fatal("no pages:", err)
	}
	for _, page := range append(pages, filepath.Join(reference.Root(t), "README.md")) {
		t.Run(filepath.Base(page), func(t *testing.T) {
			t.Parallel()
			text, err := os.ReadFile(page)
			if err != nil {
				t.Fatal(err)
			}
			dir := t.TempDir()
			for _, block := range regexp.MustCompile("(?s)```console(\n.*?)\n```").FindAllStringSubmatch(string(text), -1) {
				for _, example := range strings.Split(block[1], "\n$ ")[1:] {
					line, want, _ := strings.Cut(example+"\n", "\n")
					pattern := strings.ReplaceAll(regexp.QuoteMeta("\n"+want), "\n"+`\.\.\.`+"\n", "\n(.*\n)*")
					pattern = strings.ReplaceAll(pattern, `\.\.\.`, ".*")
					got, err := shell(t, dir, line)
					if !regexp.MustCompile("^"+pattern+"$").MatchString("\n"+got) || err != nil && !strings.Contains(want, "pisot: ") {
						t.Errorf("$ %s\n%s(%v)\nwant:\n%s", line, got, err, want)
					}
				}
			}
		})
	}
}

func eachCommand(cmd *cobra.Command, visit func(*cobra.Command)) {
	visit(cmd)
	for _, child := range cmd.Commands() {
		if child.IsAvailableCommand() {
			eachCommand(child, visit)
		}
	}
}

func TestEveryHelpHasExamples(t *testing.T) {
	eachCommand((&app{}).root(), func(cmd *cobra.Command) {
		if !strings.Contains(cmd.Example, cmd.CommandPath()) {
			t.Errorf("%s has no example", cmd.CommandPath())
		}
	})
}

// TestHelpExamplesRun lets an example run out of time, or miss a file that it
// supposes, but not be refused.
func TestHelpExamplesRun(t *testing.T) {
	reference.Exhaustive(t)
	eachCommand((&app{}).root(), func(cmd *cobra.Command) {
		dir := t.TempDir()
		for line := range strings.Lines(cmd.Example) {
			output, _ := shell(t, dir, `man() { cat; }; pisot() { command pisot "$@" --timeout 3s; }; `+line)
			complaint := regexp.MustCompile("(?m)^pisot: .*").FindString(output)
			if complaint != "" && !regexp.MustCompile("timed out|no such file|reducible|a guess").MatchString(complaint) {
				t.Errorf("%s%s", line, complaint)
			}
		}
	})
}
