//go:build !unix

package cli

import (
	"context"
	"os"
)

// awaitLossOfClient returns when the parent has died. Windows lets any process wait
// for another; where that fails, it returns when ctx has ended.
func awaitLossOfClient(ctx context.Context) {
	if parent, err := os.FindProcess(os.Getppid()); err == nil {
		if _, err := parent.Wait(); err == nil {
			return
		}
	}
	<-ctx.Done()
}
