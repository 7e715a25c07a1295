package request

import (
	"encoding/json"
)

func certificateParameter(wanted *bool) Parameter {
	return toggle("certificate", "print a PARI/GP script that proves the answer again", wanted)
}

// certified is an answer with its certificate. That takes the answer's place in
// plain text, and is one more field in JSON.
type certified struct {
	answer Answer
	script string
}

// answerCertified passes on a with its certificate, unless writing that has failed.
func answerCertified(a Answer, script string, failure error, to Receiver) error {
	if failure != nil {
		return failure
	}
	return to.Answer(certified{a, script})
}

func (c certified) AppendPlain(dst []byte) []byte { return append(dst, c.script...) }

// MarshalJSON adds the certificate to the object of the answer.
func (c certified) MarshalJSON() ([]byte, error) {
	object, err := AppendJSON(nil, c.answer)
	if err != nil {
		return nil, err
	}
	script, err := json.Marshal(c.script)
	object = append(object[:len(object)-len("}")], `,"certificate":`...)
	return append(append(object, script...), '}'), err
}
