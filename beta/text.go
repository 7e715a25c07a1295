package beta

import (
	"context"
	"encoding/json"
	"fmt"

	"github.com/pisot/pisot/algebraic"
	"github.com/pisot/pisot/field"
	"github.com/pisot/pisot/internal/base/fault"
)

// String names the number and the base, for which x stands.
func (e *Expansion) String() string {
	if e == nil || e.base == nil {
		return "the expansion of 0"
	}
	return fmt.Sprintf("the expansion of %v in the base x = %v", e.x, e.base.number)
}

type expansionJSON struct {
	Base     *algebraic.Number `json:"base,omitempty"`
	Element  string            `json:"element"`
	Exponent int64             `json:"exponent"`
}

// MarshalJSON writes the base, the element and the exponent. The digits may never
// repeat, so they are left to [Expansion.Digits] and [Expansion.Cycle].
func (e *Expansion) MarshalJSON() ([]byte, error) {
	if e == nil || e.base == nil {
		return json.Marshal(expansionJSON{Element: "0"})
	}
	return json.Marshal(expansionJSON{&e.base.number, e.x.String(), e.exponent})
}

// UnmarshalJSON reads what [Expansion.MarshalJSON] writes, into an Expansion that
// nothing uses yet. It computes the exponent again.
func (e *Expansion) UnmarshalJSON(text []byte) error {
	var j *expansionJSON
	switch err := json.Unmarshal(text, &j); {
	case err != nil || j == nil:
		return err
	case j.Base == nil && j.Element == "0":
		*e = Expansion{}
		return nil
	case j.Base == nil:
		return fault.Input("the expansion names no base")
	}
	x := field.Generated(*j.Base).X()
	if err := x.UnmarshalText([]byte(j.Element)); err != nil {
		return err
	}
	read, err := New(context.Background(), *j.Base, x)
	if err == nil {
		*e = *read
	}
	return err
}
