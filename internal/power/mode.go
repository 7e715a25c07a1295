package power

import "math/big"

// Mode is a way to round to an integer.
type Mode int

// The modes. Nearest rounds a half up.
const (
	Nearest Mode = iota
	Floor
	Ceil
	nearestDown // rounds a half down
)

// mirror returns the mode that rounds −y to minus what mode makes of y.
func (mode Mode) mirror() Mode {
	return [...]Mode{Nearest: nearestDown, Floor: Ceil, Ceil: Floor, nearestDown: Nearest}[mode]
}

// directed reports whether the side on which y misses its nearest integer matters.
func (mode Mode) directed() bool { return mode == Floor || mode == Ceil }

// bias returns the b for which y rounds to ⌊(⌊2y⌋ + b)/2⌋. exact says that 2y is
// an integer.
func (mode Mode) bias(exact bool) int64 {
	switch {
	case mode == Floor, mode == nearestDown && exact:
		return 0
	case mode == Ceil && !exact:
		return 2
	}
	return 1
}

// fromHalves rounds y, given halves = ⌊2y⌋, which it overwrites.
func (mode Mode) fromHalves(halves *big.Int, exact bool) *big.Int {
	return halves.Rsh(halves.Add(halves, big.NewInt(mode.bias(exact))), 1)
}
