package notation

import (
	"math/big"
	"slices"

	"github.com/pisot/pisot/internal/polynomial/linsolve"
	"github.com/pisot/pisot/internal/polynomial/zpoly"
	"github.com/pisot/pisot/internal/text/syntax"
)

// contents drops what other systems put around a list or a matrix and what
// changes neither: a name before it, array(...), Matrix(ZZ, ...), and the like.
// Any other node comes back as it is.
func contents(node *syntax.Node) *syntax.Node {
	inner := node
	switch {
	case node.Is(syntax.Relation, "=") && len(node.Args) == 2 && node.Args[0].Kind == syntax.Name:
		inner = node.Args[1]
	case node.Kind != syntax.Call:
		return node
	case slices.Contains([]string{"array", "asarray", "vector", "matrixform", "mat", "matrix", "immutablematrix",
		"immutabledensematrix", "mutabledensematrix"}, node.Text):
		args := slices.DeleteFunc(slices.Clone(node.Args), isRingOrOption)
		if len(args) == 0 {
			return node
		}
		if inner = args[len(args)-1]; len(args) > 1 {
			inner = reshaped(node, args[:len(args)-1], inner)
		}
	case node.Text == "list" && node.Bracket == '[':
		return &syntax.Node{Kind: syntax.List, Bracket: '[', At: node.At, Args: node.Args}
	}
	if inner != node {
		if inner = contents(inner); inner.Kind == syntax.List && (inner.Bracket != '{' || len(inner.Args) > 1) {
			return inner
		}
	}
	return node
}

// isRingOrOption reports whether an argument only says how entries are stored.
func isRingOrOption(node *syntax.Node) bool {
	if node.Is(syntax.Relation, "=") {
		return node.Args[0].Is(syntax.Name, "dtype") || node.Args[0].Is(syntax.Name, "sparse")
	}
	return (node.Kind == syntax.Name || node.Kind == syntax.Call && len(node.Args) == 0) &&
		slices.Contains([]string{"zz", "q", "integers", "integerring", "rationalfield"}, node.Text)
}

// reshaped cuts the list of matrix(2, 2, [1, 1, 1, 0]) into rows. It returns call
// where the sizes are not those of a square with these entries.
func reshaped(call *syntax.Node, sizes []*syntax.Node, list *syntax.Node) *syntax.Node {
	size := 1
	for size*size < len(list.Args) {
		size++
	}
	if hasRows(list) {
		size = len(list.Args)
	}
	written := syntax.Integer(0, size).Text
	if list.Kind != syntax.List || len(sizes) > 2 || !sizes[0].Is(syntax.Numeral, written) || !sizes[len(sizes)-1].Is(syntax.Numeral, written) {
		return call
	}
	if hasRows(list) {
		return list
	}
	rows := &syntax.Node{Kind: syntax.List, Bracket: '[', At: list.At}
	for row := range slices.Chunk(list.Args, size) {
		rows.Args = append(rows.Args, &syntax.Node{Kind: syntax.List, Bracket: '[', At: row[0].At, Args: row})
	}
	return rows
}

// hasRows reports whether node is a list of lists.
func hasRows(node *syntax.Node) bool {
	return node.Kind == syntax.List && len(node.Args) > 0 && ungroup(contents(node.Args[0])).Kind == syntax.List
}

// entries evaluates a matrix whose rows are equally long.
func (e *evaluator) entries(matrix *syntax.Node) ([][]*big.Rat, error) {
	width := len(contents(matrix.Args[0]).Args)
	return mapNodes(matrix.Args, func(row *syntax.Node) ([]*big.Rat, error) {
		if row = contents(row); row.Kind != syntax.List || len(row.Args) != width || width == 0 {
			return nil, syntax.Errorf(row.At, "expected a row of %d entries, as long as the first", max(width, 1))
		}
		return mapNodes(row.Args, e.rational)
	})
}

// characteristic returns the characteristic polynomial of a matrix.
func (e *evaluator) characteristic(matrix *syntax.Node) (zpoly.Poly, error) {
	if matrix = contents(matrix); !hasRows(matrix) {
		return nil, syntax.Errorf(matrix.At, "expected a matrix such as [1,1;1,0]")
	}
	rows, err := e.entries(matrix)
	if err != nil {
		return nil, err
	}
	if len(rows) != len(rows[0]) {
		return nil, syntax.Errorf(matrix.At, "a matrix must be square, and this one is %d by %d", len(rows), len(rows[0]))
	}
	return linsolve.Characteristic(e.ctx, rows)
}
