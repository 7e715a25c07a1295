// Package cli is the pisot command. It derives a command from each job of package
// request, and adds what only a process has: flags, files, the terminal, signals
// and the exit status.
//
// The help of a job is its page in the folder help. The transcripts in testdata
// are the tests: "exec pisot ARGS" must succeed, and "status N pisot ARGS" must
// end with status N.
package cli
