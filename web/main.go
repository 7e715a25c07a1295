// Command web builds the page, on which every job of pisot runs in the reader's browser.
//
//	go run ./web          serves it on the loopback address
//	go run ./web -o DIR   writes the static site
//
// It must run within the module, since it compiles web/engine to WebAssembly.
package main

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"net"
	"net/http"
	"os"
	"strconv"
	"time"
)

func main() {
	folder := flag.String("o", "", "write the static site to `DIR`, and do not serve it")
	port := flag.Int("port", 0, "serve on this `PORT` (default: any free one)")
	flag.Parse()
	if flag.NArg() > 0 {
		flag.Usage()
		os.Exit(2)
	}
	if err := run(context.Background(), *folder, *port); err != nil {
		fmt.Fprintln(os.Stderr, "web:", err)
		os.Exit(1)
	}
}

func run(ctx context.Context, folder string, port int) error {
	if folder != "" {
		s, err := build(ctx)
		if err != nil {
			return err
		}
		return s.write(folder)
	}
	// A port that is taken should not cost a build.
	listener, err := new(net.ListenConfig).Listen(ctx, "tcp", net.JoinHostPort("127.0.0.1", strconv.Itoa(port)))
	if err != nil {
		return err
	}
	s, err := build(ctx)
	if err != nil {
		return errors.Join(err, listener.Close())
	}
	fmt.Printf("The page is at http://%s/ (Ctrl-C ends it)\n", listener.Addr())
	return (&http.Server{Handler: s, ReadHeaderTimeout: time.Minute}).Serve(listener)
}
