package recurrence

import (
	"encoding/json"
	"fmt"
	"math/big"
	"strings"

	"github.com/pisot/pisot/internal/arith/bigint"
	"github.com/pisot/pisot/internal/base/fault"
)

// digitsJSON has the names of "pisot digits --json".
type digitsJSON struct {
	Sign   int      `json:"sign"`
	Length *decimal `json:"length"`
	First  *decimal `json:"first"`
	Last   *decimal `json:"last,omitempty"`
}

// A decimal is a natural number that JSON holds as a string, which no reader rounds.
type decimal big.Int

func (x *decimal) MarshalText() ([]byte, error) { return bigint.Append(nil, (*big.Int)(x), 10), nil }

// UnmarshalJSON reads a bare number too.
func (x *decimal) UnmarshalJSON(text []byte) error {
	value, ok := bigint.Parse(strings.Trim(string(text), `"`), 10)
	if !ok || value.Sign() < 0 {
		return fault.Input("%.60s is no natural number in decimal", text)
	}
	(*big.Int)(x).Set(value)
	return nil
}

// String spells the fields of d, as in "sign +, length 209, first 43466, last 28875".
func (d Digits) String() string {
	if d.Length == nil {
		return "no digits"
	}
	sign := "0"
	if d.Sign < 0 {
		sign = "-"
	} else if d.Sign > 0 {
		sign = "+"
	}
	text := fmt.Sprintf("sign %s, length %v, first %v", sign, d.Length, d.First)
	if d.Last != nil {
		text += fmt.Sprintf(", last %v", d.Last)
	}
	return text
}

// MarshalJSON writes d with the field names of the command. Since d knows neither its
// base nor how many digits were asked for, First and Last are written as the numbers
// that they are: in decimal, without leading zeros.
func (d Digits) MarshalJSON() ([]byte, error) {
	return json.Marshal(digitsJSON{d.Sign, (*decimal)(d.Length), (*decimal)(d.First), (*decimal)(d.Last)})
}

// UnmarshalJSON reads what [Digits.MarshalJSON] writes, or the command in base 10.
func (d *Digits) UnmarshalJSON(text []byte) error {
	var members *digitsJSON
	if err := json.Unmarshal(text, &members); err != nil || members == nil {
		return err
	}
	if members.Sign < -1 || members.Sign > 1 {
		return fault.Input("the sign must be -1, 0 or 1")
	}
	*d = Digits{members.Sign, (*big.Int)(members.Length), (*big.Int)(members.First), (*big.Int)(members.Last)}
	return nil
}
