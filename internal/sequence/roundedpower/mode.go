package roundedpower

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

// bias returns the b for which any p/q rounds to ⌊(p + b)/q⌋, given q ≥ 1.
func (mode Mode) bias(q *big.Int) *big.Int {
	b := new(big.Int)
	switch mode {
	case Nearest:
		b.Rsh(q, 1)
	case Ceil:
		b.Sub(q, one)
	case nearestDown:
		b.Rsh(b.Sub(q, one), 1)
	}
	return b
}
