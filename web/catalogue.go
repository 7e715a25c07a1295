package main

import (
	"encoding/json"
	"io/fs"
	"regexp"
	"strings"

	"github.com/pisot/pisot/internal/request"
)

// jobEntry tells the page how to offer a job. The page has it before the engine.
type jobEntry struct {
	Name        string           `json:"name"`
	Summary     string           `json:"summary"`
	Description string           `json:"description"`
	Examples    []string         `json:"examples"` // command lines, without "pisot"
	Input       string           `json:"input"`
	Draws       bool             `json:"draws"`
	Parameters  []parameterEntry `json:"parameters"`
}

type parameterEntry struct {
	Name        string   `json:"name"`
	Placeholder string   `json:"placeholder,omitempty"` // of an argument; empty for an option
	Required    bool     `json:"required,omitempty"`
	Switch      bool     `json:"switch,omitempty"`
	Document    bool     `json:"document,omitempty"`
	Setting     bool     `json:"setting,omitempty"` // every job has it
	Default     string   `json:"default,omitempty"`
	Choices     []string `json:"choices,omitempty"`
	Help        string   `json:"help,omitempty"`
}

// catalogue describes all jobs as JSON, with the words and examples of the command's help.
func catalogue(root fs.FS) ([]byte, error) {
	var entries []jobEntry
	for _, j := range request.Jobs() {
		help, err := fs.ReadFile(root, "internal/cli/help/"+strings.ReplaceAll(j.Name, " ", "-")+".txt")
		if err != nil {
			return nil, err
		}
		description, examples, _ := strings.Cut(strings.ReplaceAll(string(help), "\r", ""), "Examples:\n")
		q, settings := j.New(), request.DefaultSettings()
		_, draws := q.(request.Drawing)
		entries = append(entries, jobEntry{
			Name: j.Name, Summary: j.Summary, Input: j.Input, Draws: draws,
			Description: strings.TrimSpace(description),
			Examples:    selfContained(j, examples),
			Parameters:  append(describe(q.Parameters(), false), describe(settings.Parameters(), true)...),
		})
	}
	return json.Marshal(entries)
}

func describe(parameters []request.Parameter, settings bool) []parameterEntry {
	entries := make([]parameterEntry, len(parameters))
	for i, p := range parameters {
		entries[i] = parameterEntry{
			Name: p.Name, Placeholder: p.Placeholder, Required: p.Required, Setting: settings,
			Switch: p.Kind == request.Switch, Document: p.Kind == request.Document,
			Default: p.Default, Choices: p.Choices, Help: p.Help,
		}
	}
	return entries
}

var (
	quoted = regexp.MustCompile(`'[^']*'`)
	// shellWork is a pipe, a redirection, a variable, a comment or a file.
	shellWork = regexp.MustCompile(`[|<>$;#]|--file\b| -( |$)`)
)

// selfContained returns the examples of j that need no file and no other command.
func selfContained(j request.Job, examples string) []string {
	lines := []string{}
	for line := range strings.Lines(examples) {
		line, ours := strings.CutPrefix(strings.TrimSpace(line), "pisot ")
		needsFile := j.Input == "" || strings.Contains(line, "@")
		if ours && strings.HasPrefix(line, j.Name+" ") && !needsFile && !shellWork.MatchString(quoted.ReplaceAllString(line, "")) {
			lines = append(lines, strings.ReplaceAll(line, " --json", ""))
		}
	}
	return lines
}
