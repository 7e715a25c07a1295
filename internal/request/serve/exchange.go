package serve

import (
	"context"
	"sync"
	"sync/atomic"
	"time"

	"github.com/pisot/pisot/internal/base/fault"
	"github.com/pisot/pisot/internal/request"
	"github.com/pisot/pisot/job"
)

const (
	// gracePeriod is how long stopped work may take to hand in what it has. After that
	// the request ends without it.
	gracePeriod      = 600 * time.Millisecond
	progressInterval = 100 * time.Millisecond
)

// exchange is one request and its replies. It is the Receiver of a single input.
type exchange struct {
	*message
	server *server

	began        time.Time
	nextProgress atomic.Int64 // nanoseconds after began
	encoded      []byte       // scratch for Answer

	mutex sync.Mutex
	ended bool
}

func newExchange(s *server, m *message) *exchange {
	e := &exchange{message: m, server: s, began: time.Now()}
	e.nextProgress.Store(int64(progressInterval))
	return e
}

func (e *exchange) run(ctx context.Context) {
	settings := request.DefaultSettings()
	stop := e.abandonAfter(ctx, settings)
	err := request.Guarded(func() error { return e.answer(ctx, &settings) })
	stop()
	e.end(ctx, settings, err)
}

// abandonAfter ends the request soon after ctx ends, unless stop is called first.
func (e *exchange) abandonAfter(ctx context.Context, s request.Settings) (stop func() bool) {
	return context.AfterFunc(ctx, func() {
		time.Sleep(gracePeriod)
		e.end(ctx, s, ctx.Err())
	})
}

// answer does the work, and leaves in settings those that the request has set.
func (e *exchange) answer(ctx context.Context, settings *request.Settings) error {
	if e.Describe {
		for _, j := range request.Jobs() {
			e.send(append(appendField(appendID(nil, e.ID), "answer", describeJob(j)), "}\n"...), false)
		}
		return nil
	}
	j, err := request.Named(e.Job)
	if err != nil {
		return err
	}
	input, texts, err := e.arguments(j)
	if err != nil {
		return err
	}
	if e.Progress {
		ctx = job.WithProgress(ctx, e.report)
	}
	timed, cancel, call, err := j.Read(ctx, texts)
	defer cancel()
	*settings = call.Settings
	if err != nil {
		return err
	}
	if e.Inputs != nil && !e.Gather {
		return e.answerBatch(job.WithLimits(ctx, job.LimitsOf(timed)), call)
	}
	if settings.Timeout > 0 {
		defer e.abandonAfter(timed, *settings)()
	}
	if !e.Gather {
		return call.Run(timed, input, e)
	}
	gathering, ok := call.Request.(request.Gathering)
	if !ok || e.Inputs == nil {
		return fault.Input(`"gather" needs "inputs", and a job that has one answer to many, as "plot roots" has`)
	}
	return gathering.Gather(timed, e.rows(1), call.Settings, e)
}

// rows gives the inputs, numbered from first.
func (e *exchange) rows(first int) request.Rows {
	return func(ctx context.Context, _ func(), visit func(request.Row)) error {
		for i := 0; i < len(e.Inputs) && ctx.Err() == nil; i++ {
			visit(request.Row{Line: first + i, Text: withoutHex(e.Inputs[i].text)})
		}
		return nil
	}
}

// arguments parts the input of a job from the texts of its parameters.
func (e *exchange) arguments(j request.Job) (input string, texts map[string]string, err error) {
	texts = make(map[string]string, len(e.Args))
	for name, a := range e.Args {
		if a.given {
			texts[name] = withoutHex(a.text)
		}
	}
	name, batch := j.InputName(), e.Inputs != nil
	input, given := texts[name]
	switch {
	case name == "" && batch:
		err = fault.Input(`%s takes no "inputs"`, j.Name)
	case name == "":
	case given && batch:
		err = fault.Input(`give %q or "inputs", not both`, name)
	case !given && !batch:
		err = fault.Input(`%s needs %q among its "args"`, j.Name, name)
	default:
		delete(texts, name)
	}
	return input, texts, err
}

// answerBatch gives each input the whole timeout, so that a hard one costs only itself.
func (e *exchange) answerBatch(ctx context.Context, call *request.Call) error {
	failures := 0
	b := request.Batch{
		Run: func(ctx context.Context, input string, to request.Receiver) error {
			if call.Settings.Timeout > 0 {
				timed, cancel := context.WithTimeout(ctx, call.Settings.Timeout)
				defer cancel()
				ctx = timed
			}
			return call.Run(ctx, input, to)
		},
		Encode: e.appendAnswer,
		Write: func(lines []byte) error {
			e.send(lines, false)
			return nil
		},
		Remark: func(index int, message string) error {
			e.remark(index, message)
			return nil
		},
		Fail: func(index int, err error) error {
			failures++
			reply := appendField(e.open(nil, index), "error", describeFailure(ctx, call.Settings, err))
			e.send(append(reply, "}\n"...), false)
			return nil
		},
	}
	err := b.Answer(ctx, e.rows(0))
	if failures > 0 { // each has had its reply, and err only counts them
		return ctx.Err()
	}
	return err
}

// open starts a reply.
func (e *exchange) open(dst []byte, index int) []byte { return appendIndex(appendID(dst, e.ID), index) }

func (e *exchange) appendAnswer(dst []byte, index int, a request.Answer) ([]byte, error) {
	encode := request.AppendJSON
	if e.Hex {
		encode = request.AppendHexJSON
	}
	dst, err := encode(append(e.open(dst, index), `,"answer":`...), a)
	if e.Text {
		dst = appendField(dst, "text", string(a.AppendPlain(nil)))
	}
	return append(dst, "}\n"...), err
}

// Answer sends one answer.
func (e *exchange) Answer(a request.Answer) (err error) {
	if e.encoded, err = e.appendAnswer(e.encoded[:0], noIndex, a); err == nil {
		e.send(e.encoded, false)
	}
	return err
}

// Remark sends one remark.
func (e *exchange) Remark(message string) { e.remark(noIndex, message) }

func (e *exchange) remark(index int, message string) {
	e.send(append(appendField(e.open(nil, index), "remark", message), "}\n"...), false)
}

// report passes on progress, at most once in progressInterval. It writes from the
// goroutine that works, since in WebAssembly no other may get its turn.
func (e *exchange) report(p job.Progress) {
	now, due := int64(time.Since(e.began)), e.nextProgress.Load()
	if now >= due && e.nextProgress.CompareAndSwap(due, now+int64(progressInterval)) {
		reply := appendField(e.open(nil, noIndex), "progress", progress{p.Stage, p.Done, p.Total, p.Best})
		e.send(append(reply, "}\n"...), true)
	}
}

// send writes replies, unless the request has ended.
func (e *exchange) send(lines []byte, flush bool) {
	e.mutex.Lock()
	defer e.mutex.Unlock()
	if !e.ended {
		e.server.out.write(lines, flush)
	}
}

// end writes the last reply. Only its first call counts.
func (e *exchange) end(ctx context.Context, s request.Settings, err error) {
	e.mutex.Lock()
	defer e.mutex.Unlock()
	if e.ended {
		return
	}
	e.ended = true
	reply := e.open(nil, noIndex)
	if err != nil {
		reply = appendField(reply, "error", describeFailure(ctx, s, err))
	}
	e.server.release(e.ID)
	e.server.out.write(append(reply, `,"done":true}`+"\n"...), true)
	e.server.pending.Done()
}
