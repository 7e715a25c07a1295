// Package isolation encloses the roots of a squarefree integer polynomial.
//
// Search and proof are apart. The search is not trusted: Aberth's iteration in
// doubles (aberth.go) and then, where doubles cannot tell the roots apart, the
// same iteration on a secular equation that is rebuilt from ever more accurate
// nodes (secular.go, cluster.go). The proof (prove.go) draws a disc about each
// approximation that holds at least one root, and checks that the n discs are
// disjoint. One root is then refined alone, by Newton's method with a bound
// from Rouché's theorem (newton.go).
//
// [All] encloses every root. [Isolate] returns a [Set] whose roots are refined
// one at a time. [Real] and [Refine] deal with the real roots only.
// [QuickFactors] factors a small polynomial by its roots.
package isolation
