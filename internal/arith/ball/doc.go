// Package ball is arithmetic on real and complex balls: a binary midpoint and
// a radius that together enclose a true value.
//
// Every operation returns a ball that contains its result for every choice of
// points in its arguments. The precision, in bits, is an argument; it limits
// the length of the midpoint and never affects that guarantee. Sums, products,
// quotients and square roots of exact balls are exact when the result fits in
// the precision.
//
// A question such as Sign or Floor has a second result, which is false when
// the ball is too wide to answer it. The caller then tries again with more
// bits, up to a limit of its own: a ball that is not exact never proves an
// equality.
//
// An operation with no finite enclosure (a quotient by a ball that holds zero,
// a binary exponent beyond 2^60) returns the whole line, for which Finite is
// false and which answers no question.
//
// Balls are immutable values and safe to share.
package ball
