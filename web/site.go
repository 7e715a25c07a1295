package main

import (
	"bytes"
	"cmp"
	"compress/gzip"
	"context"
	"errors"
	"fmt"
	"io/fs"
	"net/http"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"time"
)

const enginePackage = "github.com/pisot/pisot/web/engine"

// site holds the files of the page by their names. It has no folders.
type site map[string][]byte

func build(ctx context.Context) (site, error) {
	fmt.Fprintln(os.Stderr, "Compiling the engine; the first time takes about a minute.")
	root, err := goTool(ctx, "list", "-f", "{{.Module.Dir}}", enginePackage)
	if err != nil {
		return nil, fmt.Errorf("run this in a clone of pisot: %w", err)
	}
	goroot, err := goTool(ctx, "env", "GOROOT")
	if err != nil {
		return nil, err
	}
	s, err := withoutEngine(os.DirFS(root))
	if err != nil {
		return nil, err
	}
	if s["wasm_exec.js"], err = os.ReadFile(filepath.Join(goroot, "lib", "wasm", "wasm_exec.js")); err != nil {
		return nil, err
	}
	if s["licences.txt"], err = licences(ctx, goroot); err != nil {
		return nil, err
	}
	s["engine.wasm.gz"], err = compileEngine(ctx)
	return s, err
}

// withoutEngine returns the files that need no compiler, from the root of the module.
func withoutEngine(root fs.FS) (site, error) {
	entries, err := fs.ReadDir(root, "web/static")
	if err != nil {
		return nil, err
	}
	s := site{}
	for _, entry := range entries {
		if s[entry.Name()], err = fs.ReadFile(root, "web/static/"+entry.Name()); err != nil {
			return nil, err
		}
	}
	s["jobs.json"], err = catalogue(root)
	return s, err
}

// compileEngine returns it compressed, since many hosts send WebAssembly as it is.
func compileEngine(ctx context.Context) (_ []byte, err error) {
	scratch, err := os.MkdirTemp("", "pisot-web-")
	if err != nil {
		return nil, err
	}
	defer func() { err = errors.Join(err, os.RemoveAll(scratch)) }()
	name := filepath.Join(scratch, "engine.wasm")
	if _, err := goTool(ctx, "build", "-trimpath", "-buildvcs=false", "-ldflags=-s -w", "-o", name, enginePackage); err != nil {
		return nil, err
	}
	engine, err := os.ReadFile(name)
	if err != nil {
		return nil, err
	}
	var compressed bytes.Buffer
	w := gzip.NewWriter(&compressed)
	_, err = w.Write(engine)
	err = cmp.Or(err, w.Close())
	return compressed.Bytes(), err
}

// licences gathers the terms of all that the engine holds, which must travel with it.
func licences(ctx context.Context, goroot string) ([]byte, error) {
	listed, err := goTool(ctx, "list", "-deps", "-f", "{{with .Module}}{{.Path}} {{.Dir}}{{end}}", enginePackage)
	if err != nil {
		return nil, err
	}
	modules := slices.Compact(slices.Sorted(strings.SplitSeq(listed+"\nGo "+goroot, "\n")))
	var all []byte
	for _, module := range modules {
		name, folder, found := strings.Cut(module, " ")
		if !found {
			continue
		}
		files, _ := fs.Glob(os.DirFS(folder), "LICENSE*") // the pattern is well formed
		for _, file := range files {
			terms, err := os.ReadFile(filepath.Join(folder, file))
			if err != nil {
				return nil, err
			}
			all = fmt.Appendf(all, "==== %s: %s\n\n%s\n", name, file, terms)
		}
	}
	return all, nil
}

// goTool runs the go command for the browser's platform.
func goTool(ctx context.Context, args ...string) (string, error) {
	cmd := exec.CommandContext(ctx, "go", args...)
	cmd.Env, cmd.Stderr = append(os.Environ(), "GOOS=js", "GOARCH=wasm"), os.Stderr
	output, err := cmd.Output()
	if err != nil {
		return "", fmt.Errorf("go %s: %w", args[0], err)
	}
	return strings.TrimSpace(string(output)), nil
}

// write leaves alone what else the folder holds.
func (s site) write(folder string) error {
	if err := os.MkdirAll(folder, 0o777); err != nil {
		return err
	}
	for name, contents := range s {
		if err := os.WriteFile(filepath.Join(folder, name), contents, 0o666); err != nil {
			return err
		}
	}
	return nil
}

func (s site) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	name := cmp.Or(strings.TrimPrefix(r.URL.Path, "/"), "index.html")
	contents, found := s[name]
	if !found {
		http.NotFound(w, r)
		return
	}
	if filepath.Ext(name) == ".js" { // the registry of Windows may call it plain text, which no browser runs
		w.Header().Set("Content-Type", "text/javascript; charset=utf-8")
	}
	http.ServeContent(w, r, name, time.Time{}, bytes.NewReader(contents))
}
