package request

import (
	"context"
	"errors"
	"io"
	"math/big"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/pisot/pisot/internal/base/fault"
	"github.com/pisot/pisot/internal/text/reread"
	"github.com/pisot/pisot/job"
	"github.com/pisot/pisot/notation"
)

// Kind tells how the text of a parameter is read.
type Kind int

// The kinds of parameter.
const (
	Notation Kind = iota // text of any length, read under the limits and the timeout
	Short                // a count, a size or the like, which is read at once
	Switch               // "true" or "false"
	Choice               // one of Choices
	Document             // the contents of a file
)

// Parameter is a named part of a request.
type Parameter struct {
	Name        string // in JSON and Python; the flag has - for _
	Kind        Kind
	Placeholder string // of an argument, as "N"; empty for an option
	Required    bool
	Help        string // of an option, with the placeholder of its value in back quotes
	Default     string
	Choices     []string
	// Set reads text into the request. Its error does not name the parameter.
	Set func(ctx context.Context, text string) error
	// Open, which only a Document has, takes the text as a stream under a name.
	Open func(name string, contents io.Reader)
}

// Read is Set with an error that names the parameter. Where a notation is expected,
// it also takes a result that was printed before.
func (p Parameter) Read(ctx context.Context, text string) (err error) {
	if p.Kind == Notation {
		text, err = reread.Notation(text, reread.Number)
	}
	if err == nil {
		err = p.Set(ctx, text)
	}
	if p.Placeholder != "" {
		return about(p.Placeholder, err)
	}
	return aboutOption(ctx, p.Name, err)
}

// optional lets an argument be left out.
func (p Parameter) optional() Parameter {
	p.Required = false
	return p
}

// argument is a parameter that is given by its place.
func argument(placeholder string, set func(ctx context.Context, text string) error) Parameter {
	return Parameter{Name: strings.ToLower(placeholder), Placeholder: placeholder, Required: true, Set: set}
}

// inNotation is an option whose value is in one of the notations.
func inNotation(name, initial, help string, set func(ctx context.Context, text string) error) Parameter {
	return Parameter{Name: name, Default: initial, Help: help, Set: set}
}

// keepText sets a parameter whose meaning depends on the input or the settings.
func keepText(target **string) func(context.Context, string) error {
	return func(_ context.Context, text string) error {
		*target = &text
		return nil
	}
}

// short is an option that is read at once.
func short(name, help string, set func(text string) error) Parameter {
	return Parameter{Name: name, Kind: Short, Help: help, Set: func(_ context.Context, text string) error { return set(text) }}
}

func toggle(name, help string, target *bool) Parameter {
	return Parameter{Name: name, Kind: Switch, Help: help, Set: func(_ context.Context, text string) (err error) {
		if *target, err = strconv.ParseBool(text); err != nil {
			return fault.Input("it must be true or false")
		}
		return nil
	}}
}

// Count is an option that takes an INTEGER from least to most.
func Count(name, help string, target *int, least, most int) Parameter {
	p := short(name, help, func(text string) error {
		// Counts are read before the limits that they may set, so they get tight ones.
		const patience = 600 * time.Millisecond
		ctx, cancel := context.WithTimeout(job.WithLimits(context.Background(), job.Limits{Memory: 1 << 20}), patience)
		defer cancel()
		n, err := notation.Integer(ctx, text)
		if errors.Is(err, job.ErrInput) {
			return err
		}
		if err != nil || n.Cmp(big.NewInt(int64(least))) < 0 || n.Cmp(big.NewInt(int64(most))) > 0 {
			return fault.Input("it must be from %d to %d", least, most)
		}
		*target = int(n.Int64())
		return nil
	})
	if *target != 0 {
		p.Default = strconv.Itoa(*target)
	}
	return p
}

type alternative[T comparable] struct {
	name  string
	value T
}

func named[T comparable](name string, value T) alternative[T] { return alternative[T]{name, value} }

// choice is an option that takes the name of one of the alternatives.
func choice[T comparable](name, help string, target *T, alternatives ...alternative[T]) Parameter {
	p := Parameter{Name: name, Kind: Choice, Help: help}
	for _, a := range alternatives {
		p.Choices = append(p.Choices, a.name)
		if a.value == *target && p.Default == "" {
			p.Default = a.name
		}
	}
	p.Set = func(_ context.Context, text string) error {
		i := slices.Index(p.Choices, strings.ToLower(text))
		if i < 0 {
			return fault.Input("it must be one of %s", strings.Join(p.Choices, ", "))
		}
		*target = alternatives[i].value
		return nil
	}
	return p
}

// source is the text of a Document, with a name for messages.
type source struct {
	name     string
	contents io.Reader
}

// document is an argument that the command reads from a file, and that others give as text.
func document(name string, target *source) Parameter {
	p := opened(name, func(s source) { *target = s })
	p.Placeholder, p.Required = "FILE", true
	return p
}

// documents is an option of that kind, which the command takes many times.
func documents(name, help string, target *[]source) Parameter {
	p := opened(name, func(s source) { *target = append(*target, s) })
	p.Help = help
	return p
}

func opened(name string, keep func(source)) Parameter {
	return Parameter{Name: name, Kind: Document,
		Open: func(name string, contents io.Reader) { keep(source{name, contents}) },
		Set: func(_ context.Context, text string) error {
			keep(source{name, strings.NewReader(text)})
			return nil
		}}
}
