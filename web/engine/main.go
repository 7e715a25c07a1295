//go:build js && wasm

// Command engine is pisot in a browser's worker. It defines two functions there:
//
//	pisotServe(line, reply)            answers one request of docs/serve.md
//	pisotRead(text, as, order, reply)  tells how a text is read, in replies of the same form
//
// reply gets whole lines of JSON. The engine has one thread, which no message can
// interrupt, so the page stops work by ending the worker.
package main

import (
	"context"
	"runtime"
	"strings"
	"syscall/js"

	"github.com/pisot/pisot/internal/request/serve"
	"github.com/pisot/pisot/job"
	"github.com/pisot/pisot/web/internal/reading"
)

// limits leave room for the collector's garbage within what a phone grants a tab.
var limits = job.Limits{Memory: 512 << 20}

// replier writes to a function of JavaScript.
type replier struct{ function js.Value }

func (r replier) Write(lines []byte) (int, error) {
	r.function.Invoke(string(lines))
	runtime.Gosched() // nothing else preempts the work, and a timeout must get its turn
	return len(lines), nil
}

// export defines a global function whose last argument takes the replies.
func export(name string, work func(args []js.Value, out replier)) {
	js.Global().Set(name, js.FuncOf(func(_ js.Value, args []js.Value) any { // the signature is that of syscall/js
		go work(args, replier{args[len(args)-1]})
		return nil
	}))
}

func main() {
	ctx := job.WithLimits(context.Background(), limits)
	export("pisotServe", func(args []js.Value, out replier) {
		_ = serve.Serve(ctx, strings.NewReader(args[0].String()), out) // neither stream can fail
	})
	export("pisotRead", func(args []js.Value, out replier) {
		_, _ = out.Write(reading.Reply(ctx, args[0].String(), args[1].String(), args[2].String())) // cannot fail
	})
	select {}
}
