// Package cli is the pisot command, with one file for each of its commands.
//
// A command hands its work to one of two frames:
//
//   - app.run checks the number of arguments, and runs a function under the
//     global flags, the timeout, Ctrl-C and the progress display;
//   - app.answer does the same for a function from one text to one result, and
//     adds --file, which calls that function from many goroutines.
//
// The work reads its arguments through app.reader, which obeys --coeffs, or
// through package notation. It writes with app.print, where type value serves a
// bare number, and remarks with app.note. Its error decides the exit status.
//
// The transcripts in testdata are the tests: "exec pisot ARGS" must succeed,
// and "status N pisot ARGS" must end with status N.
package cli
