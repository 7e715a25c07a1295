package cli

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"regexp"
	"strings"

	"github.com/pisot/pisot/internal/base/fault"
	"github.com/pisot/pisot/internal/request"
	"github.com/pisot/pisot/internal/text/textfile"
	"github.com/pisot/pisot/job"
)

// open opens a file that the user named; - is standard input.
func (a *app) open(name string) (io.ReadCloser, error) {
	if name == "-" {
		if a.stdinTaken.Swap(true) {
			return nil, fault.Input("standard input can stand for one argument only")
		}
		return io.NopCloser(a.stdin), nil
	}
	file, err := os.Open(name)
	if plain, marked := strings.CutPrefix(name, "@"); marked && errors.Is(err, os.ErrNotExist) {
		return a.open(plain)
	}
	if err != nil {
		return nil, fault.Input("%w", err)
	}
	if info, err := file.Stat(); err == nil && info.IsDir() {
		return nil, errors.Join(fault.Input("%s is a folder, not a file", name), file.Close())
	}
	return file, nil
}

func nameOfFile(name string) string {
	if name == "-" {
		return "standard input"
	}
	return name
}

// expand returns the text that an argument stands for: that of standard input for -,
// that of a file for @FILE, and else itself, with the files of any guess(@FILE) put in.
// What a file holds is never expanded again.
func (a *app) expand(ctx context.Context, argument string) (text string, err error) {
	if name, marked := strings.CutPrefix(argument, "@"); marked || argument == "-" {
		return a.readAll(ctx, name)
	}
	if !strings.Contains(argument, "@") {
		return argument, nil
	}
	guess := regexp.MustCompile(`((?i:guess)\s*\(\s*)@((?:[^()]|\([^()]*\))+?)\s*\)`)
	text = guess.ReplaceAllStringFunc(argument, func(call string) string {
		parts := guess.FindStringSubmatch(call)
		terms, failure := a.readAll(ctx, parts[2])
		err = errors.Join(err, failure)
		return parts[1] + "\n" + terms + "\n)"
	})
	return text, err
}

func (a *app) readAll(ctx context.Context, name string) (string, error) {
	if name == "" {
		return "", fault.Input("@ needs the name of a file after it")
	}
	file, err := a.open(name)
	if err != nil {
		return "", err
	}
	defer func() { _ = file.Close() }() // only read
	text, err := textfile.ReadAll(file, int(job.LimitsOf(ctx).Memory/fault.InputShare))
	if err == nil && text == "" {
		return "", fault.Input("%s is empty", nameOfFile(name))
	}
	if err != nil {
		return "", fmt.Errorf("%s: %w", nameOfFile(name), err)
	}
	return text, nil
}

// readInput returns the first argument of a job.
func (a *app) readInput(ctx context.Context, j request.Job, argument string) (string, error) {
	text, err := a.expand(ctx, argument)
	if err != nil || strings.Contains(text, "\n") {
		return text, err
	}
	return text, a.tableOptions(j).CheckBareList(text)
}

// readParameter reads a further argument or a flag. That of a document names its file.
func (a *app) readParameter(ctx context.Context, p request.Parameter, text string) (err error) {
	switch p.Kind {
	case request.Document:
		file, err := a.open(text)
		if err != nil {
			return err
		}
		context.AfterFunc(ctx, func() { _ = file.Close() }) // only read
		p.Open(nameOfFile(text), file)
		return nil
	case request.Notation:
		text, err = a.expand(ctx, text)
	default:
		if p.Placeholder != "" {
			text, err = a.expand(ctx, text)
		}
	}
	if err != nil {
		return err
	}
	return p.Read(ctx, text)
}
