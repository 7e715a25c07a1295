// Package powersum finds all Pisot, Salem or Perron numbers of bounded degree in an
// interval, by the power sums s₁, s₂, ... of their conjugates.
//
// The first n power sums fix a monic polynomial of degree n, or a palindrome of degree
// 2n. They are the levels of a tree, and two facts leave few choices at each level.
//
// The coefficients are integers just if k divides the sum of μ(k/j)·sⱼ over the
// divisors j of k, for every k (Gauss's congruence). So sₖ runs through one residue
// class modulo k.
//
// Take away the powers of the number τ itself, and of 1/τ for a Salem number. What is
// left are the power sums cₖ of points in the closed unit disc, and c₀ is their number.
// These are the Fourier coefficients of a positive measure on the circle, so their
// Toeplitz matrix has no negative eigenvalue. That confines cₖ to an interval, which
// shrinks as c₁, ..., cₖ₋₁ come near the ends of their own. For Perron numbers nothing
// is taken away, and all roots are divided by the high end of the interval.
//
// As τ is unknown, the interval is cut into pieces on which τⁿ varies little (plan.go).
// piece.go bounds what that variation may do to the matrix, and tree.go walks the tree
// of one piece. resultant.go prunes it further for Salem numbers, and leaf.go turns its
// ends into polynomials.
//
// Doubles only discard, and each under an error bound. Whatever they let through is
// proved or rejected exactly, so the list does not depend on how they round.
package powersum
