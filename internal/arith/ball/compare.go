package ball

import "math/big"

// maxFloorBits is the length beyond which Floor declines to write an integer.
const maxFloorBits = 1 << 36

// Sign returns the sign that all points of x share, if they do.
func (x Real) Sign() (sign int, ok bool) {
	// The radius is a magnitude, so rounding the midpoint up to the least
	// magnitude does not change whether it is greater. A midpoint that is too small
	// to be rounded so has a lower top than any radius.
	if x.Exact() || x.top() >= x.rad.top() && x.rad.less(above(x.man, x.exp)) {
		return x.man.sign(), true
	}
	return 0, false
}

// Positive reports whether every point of x is above 0.
func (x Real) Positive() bool {
	sign, _ := x.Sign()
	return sign > 0
}

// Compare returns the sign of x − y, if it is proved the same for all points.
func (x Real) Compare(y Real) (sign int, ok bool) { return x.Sub(y, guardBits).Sign() }

// Less reports whether every point of x is proved below every point of y.
func (x Real) Less(y Real) bool { return y.Sub(x, guardBits).Positive() }

// Overlaps reports whether x and y may share a point. False is proved.
func (x Real) Overlaps(y Real) bool {
	sign, _ := x.Compare(y)
	return sign == 0
}

// Contains reports whether every point of y is proved to lie in x.
func (x Real) Contains(y Real) bool {
	offset := y.Sub(x.Mid(), guardBits)
	return !x.rad.less(offset.absAbove())
}

// Floor returns the integer part that all points of x share, if they do.
func (x Real) Floor() (*big.Int, bool) {
	if !x.rad.less(powerOfTwo(0)) || x.top() > maxFloorBits {
		return nil, false
	}
	floor := x.fixed(0)
	if x.Exact() {
		return floor, true
	}
	fraction := x.Mid().Sub(FromInt(floor), x.man.bitLen()+guardBits)
	rest := FromInt(new(big.Int).Add(floor, big.NewInt(1))).Sub(x, guardBits)
	if fraction.absBelow().less(x.rad) || !rest.Positive() {
		return nil, false
	}
	return floor, true
}

// Nearest returns the integer nearest to the midpoint of x, a half rounding
// up. It claims nothing about the other points. The caller bounds Magnitude.
func (x Real) Nearest() *big.Int {
	n := x.fixed(1)
	return n.Rsh(n.Add(n, big.NewInt(1)), 1)
}

// UniqueInt returns the only integer in x, if x holds one and is proved to
// hold no other.
func (x Real) UniqueInt() (*big.Int, bool) {
	if !x.rad.less(powerOfTwo(-1)) || x.top() > maxFloorBits {
		return nil, false
	}
	n := x.Nearest()
	if !x.Contains(FromInt(n)) {
		return nil, false
	}
	return n, true
}

// fixed returns the floor of the midpoint times 2^places.
func (x *Real) fixed(places int) *big.Int {
	shift := x.exp + int64(places)
	if shift >= 0 {
		return new(big.Int).Lsh(x.man.view(), uint(shift))
	}
	return new(big.Int).Rsh(x.man.view(), uint(-shift))
}
