//go:build !unix

package main

import "os"

func forgetPeak() {}

// peakBytes is unknown where the peers do not run either.
func peakBytes(*os.ProcessState) int64 { return 0 }
