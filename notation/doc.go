// Package notation reads integers, polynomials, real algebraic numbers, fields
// and sequences from text, exactly.
//
// One grammar serves them all. It takes what people type (2x^3 - x = 1) and what
// they paste from PARI, Sage, SymPy, Mathematica, LaTeX, the OEIS and web pages.
// Text with two readings is refused, never guessed at. The manual's page
// docs/notation.md lists every form.
//
// An error about the text is an [*Error], which gives the place. Like all errors
// of this module it matches a kind from package job.
package notation
