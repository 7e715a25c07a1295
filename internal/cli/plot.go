package cli

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io/fs"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/pisot/pisot/internal/base/fault"
	"github.com/pisot/pisot/internal/request"
)

func addOutputFlag(cmd *cobra.Command) {
	cmd.Flags().StringP("output", "o", "", "write the picture to `FILE`, which ends in .svg, .png or .pdf (- is standard output)")
}

// pictureFile returns the receiver that saves the answer of q. The ending of the
// file's name sets the format.
func (a *app) pictureFile(ctx context.Context, q request.Drawing, flags *pflag.FlagSet) (request.Receiver, error) {
	name := flags.Lookup("output").Value.String()
	if name == "" {
		return nil, fault.Input("name the picture with -o FILE, ending in .svg, .png or .pdf")
	}
	parameters := q.Parameters()
	format := parameters[slices.IndexFunc(parameters, func(p request.Parameter) bool { return p.Name == "format" })]
	ending := strings.ToLower(strings.TrimPrefix(filepath.Ext(name), "."))
	known := slices.Contains(format.Choices, ending)
	switch {
	case flags.Changed("format") && known && ending != format.Default:
		return nil, fault.Input("--format is %s, and the name of the picture ends in .%s", format.Default, ending)
	case known:
		return &saver{printer{app: a}, ctx, name}, format.Set(ctx, ending)
	case name == "-" || flags.Changed("format"):
		return &saver{printer{app: a}, ctx, name}, nil
	}
	return nil, fault.Input("the name of the picture must end in .svg, .png or .pdf, and %q does not", name)
}

// saver writes a picture in full or not at all: a failure leaves what was there before.
type saver struct {
	printer
	ctx  context.Context
	name string
}

func (s *saver) Answer(answer request.Answer) error {
	picture := answer.(request.Picture)
	switch {
	case s.ctx.Err() != nil:
		return s.ctx.Err()
	case s.name == "-" && s.json:
		return s.printer.Answer(picture)
	case s.name == "-":
		_, err := s.out.Write(picture.Data)
		return err
	}
	if err := replace(s.name, picture.Data); err != nil {
		// The cause alone, as the temporary file's name would only confuse.
		return fmt.Errorf("cannot write %s: %w", s.name, cmp.Or(errors.Unwrap(err), err))
	}
	return s.printer.Answer(saved{s.name})
}

type saved struct {
	File string `json:"file"`
}

func (s saved) AppendPlain(dst []byte) []byte { return fmt.Appendf(dst, "wrote %s\n", s.File) }

// replace writes a file beside the target and renames it. It follows a link, and
// writes straight into a target that is no ordinary file, such as a pipe.
func replace(name string, data []byte) error {
	mode := fs.FileMode(0o666)
	if info, err := os.Stat(name); err == nil {
		if !info.Mode().IsRegular() {
			return os.WriteFile(name, data, mode)
		}
		if name, err = filepath.EvalSymlinks(name); err != nil {
			return err
		}
		mode = info.Mode().Perm()
	}
	temporary := filepath.Join(filepath.Dir(name), fmt.Sprintf(".pisot-%016x", rand.Uint64()))
	file, err := os.OpenFile(temporary, os.O_WRONLY|os.O_CREATE|os.O_EXCL, mode)
	if err != nil {
		return err
	}
	_, err = file.Write(data)
	if err = cmp.Or(err, file.Close()); err == nil {
		err = os.Rename(temporary, name)
	}
	if err != nil {
		_ = os.Remove(temporary) // the first failure is the one to report
	}
	return err
}
