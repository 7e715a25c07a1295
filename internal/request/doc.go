// Package request defines each job once, for the command, the server behind
// Python, and the page. It knows of no terminal, flag or file.
//
// A job has one file, which holds three things:
//
//   - its [Job]: the name, and the name of its input;
//   - its [Request]: a struct of all else that may be said, whose Parameters name
//     the fields and read them from text;
//   - its [Answer]: a struct that knows its JSON and its plain text.
//
// A request is read once and may then run on one input, or on many in a [Batch].
package request
