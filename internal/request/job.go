package request

import (
	"context"
	"maps"
	"slices"
	"strings"

	"github.com/pisot/pisot/internal/base/fault"
	"github.com/pisot/pisot/internal/text/reread"
)

// Job is one kind of question.
type Job struct {
	Name    string // as on the command line: "find", "ring contains"
	Summary string
	Input   string // the placeholder of the first argument, as "FIELD"; empty where Run ignores it
	Batch   bool   // the command offers it for a file of inputs
	New     func() Request
}

// Request holds all that is said to a job besides its input.
type Request interface {
	// Parameters lists the further arguments and then the options. They write to
	// the request, and what it holds now are their defaults.
	Parameters() []Parameter
	// Run answers one input. It must not change the request, since a batch calls it
	// from many goroutines. Work that is cut short may answer and fail as well.
	Run(ctx context.Context, input string, s Settings, to Receiver) error
}

// Receiver takes what a request has to say, from one goroutine at a time.
type Receiver interface {
	// Answer must be done with a when it returns.
	Answer(a Answer) error
	// Remark passes on what the user should know besides.
	Remark(message string)
}

var jobs = map[string]Job{}

// define makes a job known. Each job's file calls it once, as the program starts.
func define(j Job) Job { //nolint:unparam // a declaration needs a value
	jobs[j.Name] = j
	return j
}

// Jobs returns all jobs in the order of their names.
func Jobs() []Job {
	return slices.SortedFunc(maps.Values(jobs), func(a, b Job) int { return strings.Compare(a.Name, b.Name) })
}

// Named returns the job of that name.
func Named(name string) (Job, error) {
	j, ok := jobs[name]
	if !ok {
		return Job{}, fault.Input("unknown job %q", name)
	}
	return j, nil
}

// InputName is the name of the input in JSON and in Python.
func (j Job) InputName() string { return strings.ToLower(j.Input) }

// Call is a request with its settings, ready for inputs.
type Call struct {
	Job      Job
	Request  Request
	Settings Settings
}

// Read makes a call from the texts of parameters and settings, by their names.
// The input is not among them. The call must run under the context that Read
// returns, which carries its limits and its timeout; cancel ends that.
func (j Job) Read(parent context.Context, texts map[string]string) (_ context.Context, cancel context.CancelFunc, _ *Call, _ error) {
	c := &Call{j, j.New(), DefaultSettings()}
	unread := maps.Clone(texts)
	err := readParameters(parent, c.Settings.Parameters(), unread)
	ctx, cancel := c.Settings.Context(parent)
	if err == nil {
		err = readParameters(ctx, c.Request.Parameters(), unread)
	}
	if err == nil && len(unread) > 0 {
		err = fault.Input("%s has no option %q", j.Name, slices.Min(slices.Collect(maps.Keys(unread))))
	}
	if err == nil {
		err = c.Check(ctx)
	}
	return ctx, cancel, c, err
}

// readParameters removes from texts what it reads.
func readParameters(ctx context.Context, parameters []Parameter, texts map[string]string) error {
	for _, p := range parameters {
		text, given := texts[p.Name]
		delete(texts, p.Name)
		if given {
			if err := p.Read(ctx, text); err != nil {
				return err
			}
		} else if p.Required {
			return fault.Input("%s is missing", p.Placeholder)
		}
	}
	return nil
}

// checker is a request whose parameters may contradict each other.
type checker interface {
	check(ctx context.Context) error
}

// Check refuses parameters that do not go together. It comes once, before any input.
func (c *Call) Check(ctx context.Context) error {
	if q, ok := c.Request.(checker); ok {
		return q.check(ctx)
	}
	return nil
}

// Run answers one input, which may be a result that was printed before.
func (c *Call) Run(ctx context.Context, input string, to Receiver) error {
	return Guarded(func() error {
		text, err := reread.Notation(input, c.Job.wants())
		if err != nil {
			return err
		}
		if c.Job.Input != "POLY" { // which never gets a remark, and fills the longest files
			ctx = fault.WithListener(ctx, &remarksOnce{to: to})
		}
		return c.Request.Run(ctx, text, c.Settings, to)
	})
}

// remarksOnce passes on each remark once, though a text may be read many times.
type remarksOnce struct {
	to   Receiver
	made []string
}

func (r *remarksOnce) Remark(message string) {
	if !slices.Contains(r.made, message) {
		r.made = append(r.made, message)
		r.to.Remark(message)
	}
}

// wants tells what j takes from a result that is its input.
func (j Job) wants() reread.Want {
	switch {
	case j.Input == "POLY":
		return reread.Polynomial
	case j.Input == "FIELD":
		return reread.Field
	case j.Name == "check":
		return reread.NumberOrPolynomial
	}
	return reread.Number
}
