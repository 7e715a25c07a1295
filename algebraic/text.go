package algebraic

import (
	"cmp"
	"encoding/json"
	"fmt"
	"math/big"

	"github.com/pisot/pisot/internal/arith/bigint"
	"github.com/pisot/pisot/internal/polynomial/printed"
)

// String spells x as a fraction, or as root(f, i) for the i-th real root of its
// minimal polynomial f. Package notation reads both.
func (x Number) String() string {
	p, q, ok := x.root().Fraction()
	switch {
	case !ok:
		return fmt.Sprintf("root(%v, %d)", x.root().Poly(), x.Index())
	case q.BitLen() == 1:
		return bigint.Text(p, 10)
	}
	return bigint.Text(p, 10) + "/" + bigint.Text(q, 10)
}

// MarshalText returns [Number.String], which is also the string that stands for x in JSON.
func (x Number) MarshalText() ([]byte, error) { return []byte(x.String()), nil }

// UnmarshalText reads what [Number.String] writes. Package notation reads other spellings.
func (x *Number) UnmarshalText(text []byte) error {
	s := printed.NewScanner(text)
	r := s.Number()
	if err := s.End(); err != nil {
		return err
	}
	*x = numberOf(r)
	return nil
}

// String returns the logarithm as a fraction if it is one, and else its decimal.
func (l Logarithm) String() string {
	if l.Exact != nil {
		return l.Exact.RatString()
	}
	return l.Decimal
}

// UnmarshalJSON takes the decimal from the member "value", or else from "Decimal".
func (l *Logarithm) UnmarshalJSON(text []byte) error {
	var members struct {
		Value, Decimal string
		Exact          *big.Rat
	}
	if err := json.Unmarshal(text, &members); err != nil {
		return err
	}
	*l = Logarithm{cmp.Or(members.Value, members.Decimal), members.Exact}
	return nil
}
