package plot

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strings"

	"github.com/pisot/pisot/internal/base/fault"
)

// A File is the name of a picture's file, with the format that it asks for.
type File struct {
	name  string
	write func(*Picture, io.Writer) error
}

// NewFile refuses a name that does not end in .svg, .png or .pdf.
func NewFile(name string) (File, error) {
	switch strings.ToLower(filepath.Ext(name)) {
	case ".svg":
		return File{name, (*Picture).writeSVG}, nil
	case ".png":
		return File{name, (*Picture).writePNG}, nil
	case ".pdf":
		return File{name, (*Picture).writePDF}, nil
	}
	return File{}, fault.Input("the name of the picture must end in .svg, .png or .pdf, and %q does not", name)
}

// Save writes p in full or not at all: a failure leaves what was there before.
func (f File) Save(ctx context.Context, p *Picture) error {
	var data bytes.Buffer
	if err := cmp.Or(f.write(p, &data), ctx.Err()); err != nil {
		return err
	}
	err := replace(f.name, data.Bytes())
	if err == nil {
		return nil
	}
	// The cause alone, as the temporary file's name would only confuse.
	if cause := errors.Unwrap(err); cause != nil {
		err = cause
	}
	return fmt.Errorf("cannot write %s: %w", f.name, err)
}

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
