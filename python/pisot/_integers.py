"""Integers of any length, to and from text.

Python converts decimals in quadratic time, and may be set to refuse those of more
than 640 digits. Hexadecimal has neither drawback.
"""

from __future__ import annotations

from fractions import Fraction
from numbers import Rational
from typing import NamedTuple

_SHORT_DIGITS = 600
_LONG: int = 10**_SHORT_DIGITS


def write_integer(n: int) -> str:
    """Spell n as the server reads it."""
    return str(n) if -_LONG < n < _LONG else hex(n)


def read_integer(text: str) -> int:
    """Read a decimal, or a hexadecimal integer after 0x."""
    if text.startswith(("0x", "-0x")):
        return int(text, 16)
    if len(text) <= _SHORT_DIGITS:
        return int(text)
    if text[0] == "-":
        return -read_integer(text[1:])
    # Neighbouring blocks of digits are joined in pairs, until one is left.
    blocks = [int(text[max(end - _SHORT_DIGITS, 0) : end]) for end in range(len(text), 0, -_SHORT_DIGITS)]
    scale = _LONG
    while len(blocks) > 2:
        blocks += [0] * (len(blocks) % 2)
        blocks = [low + high * scale for low, high in zip(blocks[::2], blocks[1::2], strict=True)]
        scale *= scale
    return blocks[0] + blocks[1] * scale


def read_rational(text: str) -> int | Fraction:
    """Read an integer, or a fraction in lowest terms."""
    numerator, slash, denominator = text.partition("/")
    if not slash:
        return read_integer(text)
    return Fraction(_LowestTerms(read_integer(numerator), read_integer(denominator)))  # type: ignore[call-overload,no-any-return]


@Rational.register
class _LowestTerms(NamedTuple):
    """Fraction trusts a Rational to be reduced, which spares it a gcd in quadratic time."""

    numerator: int
    denominator: int
