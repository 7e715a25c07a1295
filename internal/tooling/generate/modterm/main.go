// Command modterm writes the amd64 assembly of package modterm. The Go twin of
// each function states what it does.
package main

import "github.com/mmcloughlin/avo/build"

const wordBytes = 8

func main() {
	build.ConstraintExpr("!purego")
	numerator()
	denominator()
	sumBlock()
	panelProduct(2)
	panelProduct(3)
	sumProducts()
	build.Generate()
}
