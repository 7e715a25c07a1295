package cli

import (
	"context"
	"embed"
	"errors"
	"io"
	"strings"

	"github.com/spf13/cobra"

	"github.com/pisot/pisot/internal/request"
)

// helpPages has a page for each job and each group of jobs: a description, and
// under "Examples:" some command lines. The first sentence sums up a group.
//
//go:embed help
var helpPages embed.FS

func helpPage(name string) (description, examples string) {
	page, _ := helpPages.ReadFile("help/" + strings.ReplaceAll(name, " ", "-") + ".txt") // a test demands every page
	description, examples, _ = strings.Cut(string(page), "Examples:\n")
	return strings.TrimSpace(description), strings.TrimRight(examples, "\n")
}

// addJobs adds a command for each job. A name of two words makes a group.
func (a *app) addJobs(root *cobra.Command) {
	groups := map[string]*cobra.Command{}
	for _, j := range request.Jobs() {
		name, _, grouped := strings.Cut(j.Name, " ")
		if !grouped {
			root.AddCommand(a.jobCommand(j))
			continue
		}
		if groups[name] == nil {
			description, examples := helpPage(name)
			summary, _, _ := strings.Cut(description, ".\n")
			groups[name] = &cobra.Command{Use: name, Short: strings.TrimSuffix(summary, "."), Long: description, Example: examples}
			root.AddCommand(groups[name])
		}
		groups[name].AddCommand(a.jobCommand(j))
	}
}

// jobCommand derives the arguments and flags of a command from its job.
func (a *app) jobCommand(j request.Job) *cobra.Command {
	cmd := &cobra.Command{Short: j.Summary}
	cmd.Long, cmd.Example = helpPage(j.Name)
	usage := strings.Fields(j.Name[strings.LastIndex(j.Name, " ")+1:] + " " + j.Input)
	q := j.New()
	var arguments []request.Parameter
	for _, p := range q.Parameters() {
		switch {
		case p.Placeholder == "":
			addFlag(cmd, cmd.Flags(), p)
			continue
		case p.Required:
			usage = append(usage, p.Placeholder)
		default:
			usage = append(usage, "["+p.Placeholder+"]")
		}
		arguments = append(arguments, p)
	}
	cmd.Use = strings.Join(usage, " ")
	var table *tableFlags
	gathering, gathers := q.(request.Gathering)
	if j.Batch || gathers {
		table = addTableFlags(cmd)
	}
	drawing, draws := q.(request.Drawing)
	if draws {
		addOutputFlag(cmd)
	}
	return a.run(cmd, func(ctx context.Context, args []string) error {
		batch := cmd.Flags().Changed("file")
		var input string
		if j.Input != "" && !batch {
			var err error
			if input, err = a.readInput(ctx, j, args[0]); err != nil {
				return err
			}
			args = args[1:]
		}
		for i, text := range args {
			if err := a.readParameter(ctx, arguments[i], text); err != nil {
				return err
			}
		}
		var to request.Receiver = &printer{app: a}
		if draws {
			var err error
			if to, err = a.pictureFile(ctx, drawing, cmd.Flags()); err != nil {
				return err
			}
		}
		call := &request.Call{Job: j, Request: q, Settings: a.settings}
		if err := call.Check(ctx); err != nil {
			return err
		}
		if batch && gathers {
			return gathering.Gather(ctx, a.rows(j, table), a.settings, to)
		}
		if batch {
			return a.batch(ctx, call, a.rows(j, table))
		}
		return call.Run(ctx, input, to)
	})
}

// printer writes answers to standard output, and remarks to standard error.
type printer struct {
	*app
	encoded []byte
}

func (p *printer) Remark(message string) { p.note(message) }

func (p *printer) Answer(answer request.Answer) (err error) {
	if p.json {
		if p.encoded, err = request.AppendJSON(p.encoded[:0], answer); err == nil {
			_, err = p.out.Write(append(p.encoded, '\n'))
		}
		return err
	}
	if long, ok := answer.(io.WriterTo); ok {
		_, err = long.WriteTo(p.out)
		return err
	}
	p.encoded = answer.AppendPlain(p.encoded[:0])
	_, err = p.out.Write(p.encoded)
	if annotated, ok := answer.(request.Annotated); ok && annotated.Aside() != "" {
		err = errors.Join(err, p.out.flush())
		p.note(annotated.Aside())
	}
	return err
}
