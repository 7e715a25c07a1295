package bigint

// SmallGCD returns the greatest common divisor of a ≥ 0 and b ≥ 0.
func SmallGCD(a, b int) int {
	for b != 0 {
		a, b = b, a%b
	}
	return a
}
