// Package boyd finds all Pisot numbers in an interval, by the coefficient tree
// of Dufresnoy and Pisot as D. W. Boyd searches it ("Pisot and Salem numbers in
// intervals of the real line", 1978).
//
// A Pisot number θ with minimal polynomial P gives the integer power series
// ±P(z)/(zⁿP(1/z)) = u₀ + u₁z + ..., with u₀ ≥ 1. It has one pole in the unit
// disc and is bounded by 1 on the circle, so each term lies between two bounds
// that the terms before it fix. A node of the tree is a start u₀ ... uₙ₋₁ that
// keeps strictly within the bounds. Each bound on uₙ belongs to a polynomial of
// degree n with one root above 1 and the others inside the circle. Where that
// polynomial is monic over the integers it is the minimal polynomial of a Pisot
// number, and every Pisot number arises so exactly once, except the roots of
// x² − qx + 1, whose series is 1. The two roots also bound every θ below the
// node, which prunes the tree at both ends of the interval.
//
// All of this is exact. node.go has the recurrences, vector.go their inner
// loops, share.go the division among threads and shards, and limit.go the
// search without a bound on the degree, whose tree is finite exactly if the
// interval holds no limit point of Pisot numbers.
package boyd
