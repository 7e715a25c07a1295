// Package pisot does proved computation with Pisot numbers: algebraic integers
// above 1 whose other conjugates all lie inside the unit circle.
//
//   - [Find] returns a Pisot number that generates a number field, or the least one.
//   - [Classify] tells whether a number is a Pisot, Salem or Perron number.
//   - [Power] and [Powers] round powers to integers, exactly or modulo any m.
//   - [Program] writes such a power as a short straight-line program.
//   - [List] lists the Pisot numbers in an interval.
//
// Floating point only searches. Exact arithmetic or a derived error bound decides
// each result, and where neither does the error is job.ErrUndecided.
//
// Package notation reads the arguments from text, and packages poly, algebraic
// and field build them in code. Package job describes the errors, progress
// reports and limits of every call. The other jobs are in packages recurrence
// (terms and their digits), ring (the rings Z[α]), beta (expansions in a real
// base) and slp (straight-line programs).
package pisot
