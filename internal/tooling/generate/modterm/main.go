// Command modular writes the amd64 assembly of package modterm. The Go twin of
// each function states what it does.
package main

import "github.com/mmcloughlin/avo/build"

const wordBytes = 8

func main() {
	build.ConstraintExpr("!purego")
	numerator()
	denominator()
	sumBlock()
	build.Generate()
}
