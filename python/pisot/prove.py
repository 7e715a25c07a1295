"""Statements about every term of a sequence.

Where no method settles one, `UndecidedError` holds in `partial` what was proved.
"""

from __future__ import annotations

from dataclasses import dataclass
from fractions import Fraction
from typing import TYPE_CHECKING

from ._call import Input, Settings, ask, certifying, job
from ._errors import InputError, UndecidedError
from ._result import Result

if TYPE_CHECKING:
    from typing_extensions import Unpack


@dataclass(frozen=True, repr=False)
class Claim(Result):
    """Whether a claim holds for every n from `from_` on. It is true if so."""

    holds: bool | None
    from_: int
    first_failure: int | None = None
    holds_below: int | None = None
    """It holds below this index; only where no first failure is known."""
    holds_from: int | None = None
    fails_for_ever: bool | None = None
    undecided: str | None = None
    argument: tuple[str, ...] = ()

    def __bool__(self) -> bool:
        if self.holds is None:
            raise UndecidedError(f"an undecided claim is neither true nor false: {self.undecided}")
        return self.holds


@dataclass(frozen=True, repr=False, kw_only=True)
class Rule(Claim):
    """A linear rule, and whether the sequence obeys it for ever. If so, it stands for that sequence."""

    rule: str
    signature: tuple[int | Fraction, ...]
    initial: tuple[int | Fraction, ...] = ()
    sequence: str | None = None

    def _text(self) -> str:
        if self.sequence is None:
            raise InputError("this rule is not proved for every n, so it stands for no sequence")
        return self.sequence


@dataclass(frozen=True, repr=False)
class Progression(Result):
    """The indices start + step*k."""

    start: int
    step: int


@dataclass(frozen=True, repr=False)
class Zeros(Result):
    """The indices at which a sequence vanishes: single ones, and whole progressions."""

    zeros: tuple[int, ...]
    progressions: tuple[Progression, ...]
    complete: bool
    checked_above: int | None = None
    checked_below: int | None = None
    undecided: str | None = None
    argument: tuple[str, ...] = ()


@certifying
@job("prove positive", Claim._read)
def positive(
    sequence: Input,
    *,
    allow_zero: bool = False,
    offset: int | None = None,
    certificate: bool = False,
    **settings: Unpack[Settings],
) -> Claim:
    """Decide whether every term is positive, or from which index they are.

    allow_zero: claim only that no term is negative.

    >>> claim = pisot.prove.positive("2^n - n^3")
    >>> claim.holds, claim.first_failure, claim.holds_from
    (False, 2, 10)
    """
    return ask(positive, locals())


@certifying
@job("prove zeros", Zeros._read)
def zeros(
    sequence: Input,
    *,
    two_sided: bool = False,
    offset: int | None = None,
    certificate: bool = False,
    **settings: Unpack[Settings],
) -> Zeros:
    """Find all indices at which a linear recurrence vanishes.

    two_sided: cover the negative indices too.

    >>> pisot.prove.zeros("2^n - n^2").zeros
    (2, 4)
    """
    return ask(zeros, locals())


@certifying
@job("prove equal", Claim._read)
def equal(
    a: Input, b: Input, *, offset: int | None = None, certificate: bool = False, **settings: Unpack[Settings]
) -> Claim:
    """Decide whether two sequences have the same terms for ever.

    >>> pisot.prove.equal("2^n", "1 + n + n*(n - 1)/2").first_failure
    3
    """
    return ask(equal, locals())


@certifying
@job("prove rule", Rule._read)
def rule(
    sequence: Input,
    *,
    terms: int | None = None,
    offset: int | None = None,
    certificate: bool = False,
    **settings: Unpack[Settings],
) -> Rule:
    """Find the linear rule of a sequence, and prove it or find where it fails.

    terms: fit the rule to exactly so many first terms.

    >>> rule = pisot.prove.rule("E(4, 7)")
    >>> rule.holds, rule.signature, pisot.term(rule, 5)
    (True, (2, -1, 1), 65)
    """
    return ask(rule, locals())
