package serve

import (
	"bufio"
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"math/big"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/pisot/pisot/internal/request"
	"github.com/pisot/pisot/job"
)

type reply struct {
	ID       json.RawMessage
	Index    *int
	Answer   map[string]any
	Text     string
	Remark   string
	Progress *progress
	Error    *failure
	Done     bool
}

// exchangeAll sends the lines, and returns all replies.
func exchangeAll(ctx context.Context, t *testing.T, lines ...string) []reply {
	t.Helper()
	var out bytes.Buffer
	if err := Serve(ctx, strings.NewReader(strings.Join(lines, "\n")), &out); err != nil {
		t.Fatal(err)
	}
	var replies []reply
	for line := range bytes.Lines(out.Bytes()) {
		var r reply
		if err := json.Unmarshal(line, &r); err != nil {
			t.Fatalf("%s: %v", line, err)
		}
		replies = append(replies, r)
	}
	if len(replies) == 0 || !replies[len(replies)-1].Done {
		t.Fatalf("no last reply in %s", &out)
	}
	return replies
}

// client talks to a server that keeps running.
type client struct {
	t       *testing.T
	in      io.Writer
	replies *json.Decoder
}

func connect(t *testing.T) client {
	requests, in := io.Pipe()
	out, replies := io.Pipe()
	go func() { _ = replies.CloseWithError(Serve(t.Context(), requests, replies)) }()
	t.Cleanup(func() { _, _ = in.Close(), out.Close() })
	return client{t, in, json.NewDecoder(bufio.NewReader(out))}
}

func (c client) send(line string) {
	if _, err := io.WriteString(c.in, line+"\n"); err != nil {
		c.t.Fatal(err)
	}
}

// await returns the next reply that is wanted.
func (c client) await(wanted func(reply) bool) reply {
	for {
		var r reply
		if err := c.replies.Decode(&r); err != nil {
			c.t.Fatal(err)
		}
		if wanted(r) {
			return r
		}
	}
}

func isDone(r reply) bool { return r.Done }

const endless = `{"id":"long","job":"term","progress":true,"args":{"sequence":"fibonacci","n":"0..10^15","mod":7}}`

func TestQuickRequestOvertakesAndLongOneIsCancelled(t *testing.T) {
	c := connect(t)
	c.send(endless)
	if p := c.await(func(r reply) bool { return r.Progress != nil }).Progress; p.Done <= 0 || p.Total != 1e15+1 {
		t.Errorf("progress %+v", p)
	}
	c.send(`{"id":2,"job":"roots","args":{"poly":"x^3-x-1"}}`)
	if r := c.await(isDone); string(r.ID) != "2" || r.Error != nil {
		t.Errorf("first to end: %+v", r)
	}
	c.send(endless)
	if r := c.await(isDone); string(r.ID) != "null" || !strings.Contains(r.Error.Message, "still running") {
		t.Errorf("an id in use: %+v", r)
	}
	c.send(`{"id":"long","cancel":true}`)
	if r := c.await(isDone); string(r.ID) != `"long"` || r.Error.Cause != request.Cancelled {
		t.Errorf("cancelled: %+v", r)
	}
	c.send(`{"id":"long","cancel":true}`)
	c.send(`{"id":"long","job":"term","args":{"sequence":"lucas","n":10}}`)
	if r := c.await(func(reply) bool { return true }); r.Answer["value"] != "123" {
		t.Errorf("the id used again: %+v", r)
	}
}

func TestClientMaySendEverythingBeforeItReads(t *testing.T) {
	const requests = 300
	c := connect(t)
	for id := range requests {
		c.send(fmt.Sprintf(`{"id":%d,"job":"term","args":{"sequence":"n^2","n":%d}}`, id, id))
		c.send("not JSON")
	}
	for range requests {
		r := c.await(func(r reply) bool { return r.Answer != nil })
		id, _ := new(big.Int).SetString(string(r.ID), 10)
		if r.Answer["value"] != id.Mul(id, id).String() {
			t.Fatalf("%+v", r)
		}
	}
}

func TestFailures(t *testing.T) {
	secret := filepath.Join(t.TempDir(), "polynomial")
	if err := os.WriteFile(secret, []byte("x^2 - 2\n"), 0o600); err != nil {
		t.Fatal(err)
	}
	for _, c := range []struct {
		line, id string
		cause    request.Cause
		message  string
	}{
		{`{"id":1,"job":"roots"`, "null", request.BadInput, "bad request"},
		{`[1]`, "null", request.BadInput, "JSON object"},
		{`{"job":"roots"}`, "null", request.BadInput, `needs an "id"`},
		{`{"id":{},"job":"roots"}`, "null", request.BadInput, `needs an "id"`},
		{`{"id":1}`, "1", request.BadInput, `needs "job"`},
		{`{"id":1,"job":7}`, "1", request.BadInput, `"job" cannot be`},
		{`{"id":1,"job":"roots","poly":"x"}`, "1", request.BadInput, `unknown field "poly"`},
		{`{"id":1,"describe":true} {"id":2}`, "1", request.BadInput, "one request"},
		{`{"id":1,"job":"guess"}`, "1", request.BadInput, "unknown job"},
		{`{"id":1,"job":"roots"}`, "1", request.BadInput, `needs "poly"`},
		{`{"id":1,"job":"roots","inputs":["x"],"args":{"poly":"x"}}`, "1", request.BadInput, "not both"},
		{`{"id":1,"job":"slp run","inputs":["x"]}`, "1", request.BadInput, `no "inputs"`},
		{`{"id":1,"job":"roots","args":{"poly":"x","radious":2}}`, "1", request.BadInput, `no option "radious"`},
		{`{"id":1,"job":"roots","args":{"poly":[1,0,-1,-1]}}`, "1", request.BadInput, "coeffs"},
		{`{"id":1,"job":"roots","args":{"poly":["1",null,"-1"],"coeffs":"low-first"}}`, "1", request.BadInput, "null"},
		{`{"id":1,"job":"roots","args":{"poly":"x^3+0x2+1"}}`, "1", request.BadInput, "column"},
		{fmt.Sprintf(`{"id":1,"job":"roots","args":{"poly":%q}}`, "@"+secret), "1", request.BadInput, ""},
		{`{"id":1,"job":"power","args":{"number":"golden","n":"10^18"}}`, "1", request.Limit, "mod=M"},
		{`{"id":1,"job":"list","args":{"low":2,"high":3,"max_degree":60,"timeout":0.02}}`, "1", request.Limit, "timed out after 20ms"},
	} {
		replies := exchangeAll(t.Context(), t, c.line)
		r := replies[len(replies)-1]
		if string(r.ID) != c.id || r.Error == nil || r.Error.Cause != c.cause || !strings.Contains(r.Error.Message, c.message) {
			t.Errorf("%s: id %s, %+v", c.line, r.ID, r.Error)
		}
	}
}

func TestLongLineIsRefusedAndTheNextAnswered(t *testing.T) {
	ctx := job.WithLimits(t.Context(), job.Limits{Memory: 1 << 20})
	refused, answered := false, false
	for _, r := range exchangeAll(ctx, t, strings.Repeat("x", 1<<18), `{"id":1,"job":"roots","args":{"poly":"x"}}`) {
		refused = refused || r.Error != nil && r.Error.Cause == request.Limit
		answered = answered || r.Answer["inside"] == 1.0
	}
	if !refused || !answered {
		t.Errorf("refused %t, answered %t", refused, answered)
	}
}

func TestBatchKeepsItsOrder(t *testing.T) {
	const count, bad = 2000, 1234
	inputs := make([]string, count)
	for i := range inputs {
		inputs[i] = fmt.Sprintf(`"%d*2^n"`, i)
	}
	inputs[bad] = `"2^n + ?"`
	replies := exchangeAll(t.Context(), t, `{"id":1,"job":"term","text":true,"args":{"n":3,"mod":null},"inputs":[`+strings.Join(inputs, ",")+`]}`)
	if len(replies) != count+1 || replies[count].Error != nil {
		t.Fatalf("%d replies, the last %+v", len(replies), replies[len(replies)-1])
	}
	for i, r := range replies[:count] {
		good := r.Answer["value"] == fmt.Sprint(8*i) && r.Text == fmt.Sprintln(8*i)
		if i == bad {
			good = r.Error.Column == 7 && r.Error.Text == "2^n + ?"
		}
		if !good || *r.Index != i || r.Done {
			t.Fatalf("reply %d: %+v", i, r)
		}
	}
}

func TestLongIntegersTravelInHex(t *testing.T) {
	power := new(big.Int).Exp(big.NewInt(3), big.NewInt(5001), nil)
	line := fmt.Sprintf(`{"id":1,"job":"term","hex":true,"args":{"sequence":"-%#x/2^n","n":3001}}`, power)
	value, _ := exchangeAll(t.Context(), t, line)[0].Answer["value"].(string)
	got, ok := new(big.Rat).SetString(value)
	want := new(big.Rat).SetFrac(power.Neg(power), new(big.Int).Lsh(big.NewInt(1), 3001))
	if !ok || got.Cmp(want) != 0 || strings.Count(value, "0x") != 2 {
		t.Errorf("got %.60s", value)
	}
}

func TestEveryJobIsDescribed(t *testing.T) {
	replies := exchangeAll(t.Context(), t, `{"id":1,"describe":true}`)
	for i, j := range request.Jobs() {
		parameters, _ := replies[i].Answer["parameters"].([]any)
		if replies[i].Answer["job"] != j.Name || len(parameters) != len(j.New().Parameters()) {
			t.Errorf("%s: %v", j.Name, replies[i].Answer)
		}
	}
}

func TestFailedWriteEndsTheServer(t *testing.T) {
	out, replies := io.Pipe()
	_ = out.Close()
	if err := Serve(t.Context(), strings.NewReader(endless), replies); !errors.Is(err, io.ErrClosedPipe) {
		t.Errorf("got %v", err)
	}
}

func TestEachInputHasItsOwnTimeout(t *testing.T) {
	replies := exchangeAll(t.Context(), t, `{"id":1,"job":"find","args":{"smallest":true,"timeout":"1s"},"inputs":["2*cos(2*pi/211)","sqrt(5)"]}`)
	failed := slices.IndexFunc(replies, func(r reply) bool { return r.Error != nil })
	last := len(replies) - 1
	if failed != last-2 || replies[failed].Error.Cause != request.Limit || replies[last-1].Answer["element"] != "(x + 1)/2" || replies[last].Error != nil {
		t.Errorf("%+v", replies)
	}
}

func TestGatheredInputsGiveOnePicture(t *testing.T) {
	replies := exchangeAll(t.Context(), t, `{"id":1,"job":"plot roots","gather":true,"inputs":["x^2-2","x^3-x-1"]}`)
	if len(replies) != 2 || replies[0].Answer["format"] != "svg" || replies[1].Error != nil {
		t.Errorf("%.200v", replies)
	}
	replies = exchangeAll(t.Context(), t, `{"id":1,"job":"roots","gather":true,"inputs":["x"]}`)
	if len(replies) != 1 || replies[0].Error.Cause != request.BadInput {
		t.Errorf("%+v", replies)
	}
}
