//go:build !unix

package cli

// passOnInterrupt has nothing to do where the console tells the shell itself.
func passOnInterrupt() {}
