package project

import (
	"fmt"
	"go/importer"
	"go/token"
	"go/types"
	"io"
	"os"
	"os/exec"
	"strings"
	"testing"

	"github.com/pisot/pisot/internal/tooling/reference"
)

const module = "github.com/pisot/pisot"

// goList returns the fields of each line that "go list" prints for the module.
func goList(t *testing.T, args ...string) [][]string {
	t.Helper()
	cmd := exec.CommandContext(t.Context(), "go", append(append([]string{"list"}, args...), "./...")...)
	cmd.Dir, cmd.Stderr = reference.Root(t), os.Stderr
	output, err := cmd.Output()
	if err != nil {
		t.Fatal(err)
	}
	var lines [][]string
	for line := range strings.Lines(string(output)) {
		lines = append(lines, strings.Fields(line))
	}
	return lines
}

func TestPublicSurface(t *testing.T) {
	var offered []string
	for _, line := range goList(t, "-export", "-f", "{{.ImportPath}} {{.Name}} {{.Export}}") {
		if strings.Contains(line[0], "/internal/") || line[1] == "main" {
			continue
		}
		open := func(string) (io.ReadCloser, error) { return os.Open(strings.Join(line[2:], " ")) }
		pkg, err := importer.ForCompiler(token.NewFileSet(), "gc", open).Import(line[0])
		if err != nil {
			t.Fatal(err)
		}
		for _, name := range pkg.Scope().Names() {
			if token.IsExported(name) {
				for _, feature := range features(pkg.Scope().Lookup(name)) {
					offered = append(offered, pkg.Name()+": "+feature)
				}
			}
		}
	}
	for _, feature := range offered {
		if strings.Contains(feature, "internal/") {
			t.Errorf("%s shows an internal type", feature)
		}
	}
	reference.Surface(t, "library.txt", offered)
}

// features lists what a program may rely on of one exported name.
func features(object types.Object) []string {
	name := object.Name()
	switch object := object.(type) {
	case *types.Const:
		return []string{fmt.Sprintf("const %s %s = %s", name, spell(object.Type()), object.Val())}
	case *types.Func:
		return []string{"func " + name + signature(object)}
	case *types.Var:
		return []string{"var " + name + " " + spell(object.Type())}
	}
	typ := types.Unalias(object.Type())
	structure, isStruct := typ.Underlying().(*types.Struct)
	found := []string{"type " + name + " " + spell(typ.Underlying())}
	if isStruct {
		found[0] = "type " + name + " struct"
		for field := range structure.Fields() {
			if field.Exported() {
				found = append(found, fmt.Sprintf("field %s.%s %s", name, field.Name(), spell(field.Type())))
			}
		}
	}
	if typ != object.Type() {
		found = append(found, "type "+name+" = "+spell(typ))
	}
	for receiver, methods := range map[string]types.Type{name: typ, "*" + name: types.NewPointer(typ)} {
		for selection := range types.NewMethodSet(methods).Methods() {
			method, isFunc := selection.Obj().(*types.Func)
			if isFunc && method.Exported() && (methods == typ || types.NewMethodSet(typ).Lookup(nil, method.Name()) == nil) {
				found = append(found, fmt.Sprintf("method (%s) %s%s", receiver, method.Name(), signature(method)))
			}
		}
	}
	return found
}

// signature leaves out the names of parameters, which a program cannot rely on.
func signature(function *types.Func) string {
	unnamed := func(tuple *types.Tuple) *types.Tuple {
		var variables []*types.Var
		for variable := range tuple.Variables() {
			variables = append(variables, types.NewParam(token.NoPos, nil, "", variable.Type()))
		}
		return types.NewTuple(variables...)
	}
	s := function.Signature()
	return strings.TrimPrefix(spell(types.NewSignatureType(nil, nil, nil, unnamed(s.Params()), unnamed(s.Results()), s.Variadic())), "func")
}

func spell(typ types.Type) string {
	return types.TypeString(typ, func(pkg *types.Package) string {
		if strings.Contains(pkg.Path(), "/internal/") {
			return strings.TrimPrefix(pkg.Path(), module+"/")
		}
		return pkg.Name()
	})
}
