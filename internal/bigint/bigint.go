// Package bigint multiplies, divides and converts large integers. A result z
// may alias any operand.
package bigint

import "math/big"

// Mul sets z to x·y.
func Mul(z, x, y *big.Int) *big.Int { return z.Mul(x, y) }

// QuoRem sets q and r to the quotient and remainder of x/y, truncated toward zero.
func QuoRem(q, r, x, y *big.Int) (*big.Int, *big.Int) { return q.QuoRem(x, y, r) }

// Quo sets z to x/y, truncated toward zero.
func Quo(z, x, y *big.Int) *big.Int { return z.Quo(x, y) }

// Div sets z to the Euclidean quotient of x/y, which is the floor for y > 0.
func Div(z, x, y *big.Int) *big.Int { return z.Div(x, y) }

// Mod sets z to x modulo y, in [0, |y|).
func Mod(z, x, y *big.Int) *big.Int { return z.Mod(x, y) }

// Sqrt sets z to the floor of the square root of x ≥ 0.
func Sqrt(z, x *big.Int) *big.Int { return z.Sqrt(x) }

// Pow sets z to x^n.
func Pow(z, x *big.Int, n uint64) *big.Int { return z.Exp(x, new(big.Int).SetUint64(n), nil) }

// GCD sets z to the greatest common divisor of x and y, which is never negative.
func GCD(z, x, y *big.Int) *big.Int { return z.GCD(nil, nil, x, y) }

// Append appends the digits of x in a base from 2 to 36.
func Append(dst []byte, x *big.Int, base int) []byte { return x.Append(dst, base) }

// Text returns the digits of x as Append writes them.
func Text(x *big.Int, base int) string { return string(Append(nil, x, base)) }

// Parse reads an optional sign and digits in a base from 2 to 36.
func Parse(text string, base int) (*big.Int, bool) { return new(big.Int).SetString(text, base) }
