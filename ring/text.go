package ring

import (
	"encoding/json"
	"fmt"
	"math/big"

	"github.com/pisot/pisot/field"
	"github.com/pisot/pisot/internal/arith/bigint"
	"github.com/pisot/pisot/internal/base/fault"
	"github.com/pisot/pisot/poly"
)

// String spells r as Z[x] in its field.
func (r Ring) String() string { return "Z[x] in " + r.field.String() }

// MarshalJSON writes the field, whose x generates r.
func (r Ring) MarshalJSON() ([]byte, error) { return json.Marshal(r.field) }

// UnmarshalJSON reads what [Ring.MarshalJSON] writes.
func (r *Ring) UnmarshalJSON(text []byte) error {
	var k *field.Field
	err := json.Unmarshal(text, &k)
	if err == nil {
		r.field = k
	}
	return err
}

// An integer stands in JSON as a string of digits, which no reader rounds.
type integer big.Int

func (n *integer) MarshalText() ([]byte, error) { return bigint.Append(nil, (*big.Int)(n), 10), nil }

func (n *integer) UnmarshalText(text []byte) error {
	read, ok := bigint.Parse(string(text), 10)
	if !ok {
		return fault.Input("%.60q is no integer", text)
	}
	(*big.Int)(n).Set(read)
	return nil
}

// String gives "yes" and the witness, or "no" and the reason.
func (m Membership) String() string {
	if m.Member {
		return "yes: " + m.Witness.String()
	}
	return "no: " + m.Reason
}

type membershipJSON struct {
	Member  bool       `json:"member"`
	Witness *poly.Poly `json:"witness,omitempty"`
	Reason  string     `json:"reason,omitempty"`
	Modulus *integer   `json:"modulus,omitempty"`
	Step    *int       `json:"step,omitempty"`
}

func (m Membership) members() membershipJSON {
	j := membershipJSON{Member: m.Member, Reason: m.Reason, Modulus: (*integer)(m.Modulus)}
	if m.Member {
		j.Witness = &m.Witness
	}
	if m.Modulus != nil {
		j.Step = &m.Step
	}
	return j
}

func (j membershipJSON) value() Membership {
	m := Membership{Member: j.Member, Reason: j.Reason, Modulus: (*big.Int)(j.Modulus)}
	if j.Witness != nil {
		m.Witness = *j.Witness
	}
	if j.Step != nil {
		m.Step = *j.Step
	}
	return m
}

// MarshalJSON writes m as "pisot ring contains --json" does.
func (m Membership) MarshalJSON() ([]byte, error) { return json.Marshal(m.members()) }

// UnmarshalJSON reads what [Membership.MarshalJSON] writes, and takes it on trust.
func (m *Membership) UnmarshalJSON(text []byte) error {
	var j *membershipJSON
	err := json.Unmarshal(text, &j)
	if err == nil && j != nil {
		*m = j.value()
	}
	return err
}

// String gives the element, and tells whether it is a member.
func (c Conjugate) String() string { return fmt.Sprintf("%v (%v)", c.Element, c.Membership) }

type conjugateJSON struct {
	Field   *field.Field `json:"field,omitempty"`
	Element string       `json:"element"`
	Equal   bool         `json:"equal"`
	membershipJSON
}

// MarshalJSON writes c as "pisot ring conjugates --json" does, and adds the field.
func (c Conjugate) MarshalJSON() ([]byte, error) {
	return json.Marshal(conjugateJSON{c.Element.Field(), c.Element.String(), c.Member, c.members()})
}

// UnmarshalJSON reads what [Conjugate.MarshalJSON] writes, and takes it on trust.
func (c *Conjugate) UnmarshalJSON(text []byte) error {
	var j *conjugateJSON
	if err := json.Unmarshal(text, &j); err != nil || j == nil {
		return err
	}
	var element field.Element
	if j.Field != nil {
		element = j.Field.X()
	}
	if err := element.UnmarshalText([]byte(j.Element)); err != nil {
		return err
	}
	*c = Conjugate{element, j.value()}
	return nil
}

type separationJSON struct {
	P          *integer  `json:"p"`
	T          *integer  `json:"t"`
	Polynomial poly.Poly `json:"polynomial"`
}

// MarshalJSON writes s as "pisot ring separate --json" does.
func (s Separation) MarshalJSON() ([]byte, error) {
	return json.Marshal(separationJSON{(*integer)(s.P), (*integer)(s.T), s.Polynomial})
}

// UnmarshalJSON reads what [Separation.MarshalJSON] writes, and takes it on trust.
func (s *Separation) UnmarshalJSON(text []byte) error {
	var j *separationJSON
	err := json.Unmarshal(text, &j)
	if err == nil && j != nil {
		*s = Separation{(*big.Int)(j.P), (*big.Int)(j.T), j.Polynomial}
	}
	return err
}
