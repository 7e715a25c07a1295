//go:build unix

package main

import (
	"os"
	"runtime"
	"syscall"
)

// peakBytes returns the greatest resident size of a finished process.
func peakBytes(state *os.ProcessState) int64 {
	usage, ok := state.SysUsage().(*syscall.Rusage)
	if !ok {
		return 0
	}
	if runtime.GOOS == "darwin" {
		return usage.Maxrss
	}
	return usage.Maxrss << 10
}
