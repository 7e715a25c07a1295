"""What a call may raise, and the warning that carries a remark."""

from __future__ import annotations


class Error(Exception):
    """A call got no answer. Raised as it is, it reports a fault of pisot or of the machine."""

    partial: object = None
    """What was found before the work stopped, such as the least generator so far."""
    index: int | None = None
    """In `pisot.map`, the place of the item, from 0."""


class InputError(Error, ValueError):
    """The input is malformed, meaningless, or has two readings."""

    text: str | None = None
    """The text that holds the fault, where it has a place."""
    column: int | None = None
    """That place, in characters from 1."""


class LimitError(Error):
    """The work would pass a limit of size or effort, or ran out of time."""


class UndecidedError(Error):
    """No method could settle the question with a proof."""


class Remark(UserWarning):
    """Something to know beside the answer, such as that a rule was guessed."""
