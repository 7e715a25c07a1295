// Package recurrence computes terms of linear recurrences, and proves the length
// and the first and last digits of terms too large to write down.
//
// A [Sequence] comes from a rule and its initial terms ([New]), a generating
// function ([FromGeneratingFunction]), the roots of a polynomial ([PowerSums]) or
// a formula in n ([ClosedForm]). It is immutable and safe to share.
//
// # Terms
//
// [Sequence.Term] is exact, and [Sequence.TermMod] takes time polynomial in the
// length of the index. [Sequence.Terms] and [Sequence.TermsMod] stream a range at
// one step of the rule a term. An index before the offset runs the rule
// backwards, provided that all the initial terms obey it.
//
// # Digits
//
// [Sequence.Digits] takes time polynomial in the length of the index and in the
// number of digits. [Sequence.PrepareDigits] keeps the work that indices share.
// Every digit is proved. An answer is guaranteed for closed forms, and for
// recurrences whose largest roots are a real number times roots of unity. With
// other complex roots on top no bound on the precision is known, and the error
// may be [job.ErrUndecided].
package recurrence
