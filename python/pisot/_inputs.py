"""Turns Python values into the text that the server reads."""

from __future__ import annotations

import enum
import functools
import importlib
import json
import numbers
import operator
from collections.abc import Callable, Iterable, Mapping, Sequence
from decimal import Decimal
from typing import SupportsIndex, cast

from ._errors import InputError
from ._integers import write_integer
from ._result import NumberResult, Result
from ._values import Complex, ComplexPisot, Element, Number, Polynomial


class Role(enum.Enum):
    """Where a value stands. It matters for a value that is both a polynomial and a number."""

    PLAIN = enum.auto()
    ELEMENT = enum.auto()  # x is the generator of a field
    SEQUENCE = enum.auto()  # the variable is the index, or that of a generating function


# The module of _foreign that knows the objects of each library. None is imported
# before such an object turns up.
_LIBRARIES = {"sympy": "sympy", "sage": "sage", "numpy": "numpy", "flint": "flint", "cypari2": "pari"}


def text_of(value: object, role: Role = Role.PLAIN) -> str:
    """Spell a value exactly, or refuse it."""
    if isinstance(value, str):
        return value
    if type(value) is int:
        return write_integer(value)
    if isinstance(value, list | tuple):
        return list_text(value, role)
    if isinstance(value, bool):
        return "true" if value else "false"
    convert = _converter(type(value))  # type: ignore[arg-type]
    text = convert(value, role)
    if text is None:
        raise InputError(f"cannot read an object of type {type(value).__name__}; give it as text")
    return text


def list_text(items: Sequence[object], role: Role = Role.PLAIN) -> str:
    """Spell a list in square brackets."""
    if set(map(type, items)) == {int}:  # the rows of a long map
        try:
            return str(list(items))
        except ValueError:  # too many digits
            pass
    return f"[{', '.join([text_of(item, role) for item in items])}]"


def polynomial_text(low_first: Sequence[object], role: Role, variable: str = "x") -> str:
    """Spell the polynomial with these coefficients, from the constant term up."""
    if role is Role.PLAIN and low_first:
        return f"Polrev({list_text(low_first)})"
    variable = "n" if role is Role.SEQUENCE and variable != "x" else "x"
    return " + ".join(f"({text_of(c)})*{variable}^{k}" for k, c in enumerate(low_first)) or "0"


def matrix_text(rows: Iterable[Iterable[object]]) -> str:
    """Spell a matrix, which stands for its characteristic polynomial."""
    return f"Matrix({list_text([list(row) for row in rows])})"


def decimal_text(printed: str) -> str:
    """Take a floating-point number for the decimal that it prints as."""
    if "n" in printed.lower():  # inf or nan
        raise InputError(f"{printed} is not a finite number")
    return printed.lower()


def substitution_text(images: Mapping[object, Iterable[object]]) -> str:
    """Spell a substitution. Its letters are renamed in order unless all are single letters."""
    alphabet = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ"
    names = {letter: str(letter) for letter in images}
    if not all(len(name) == 1 and name in alphabet for name in names.values()):
        if len(images) > len(alphabet):
            raise InputError(f"a substitution may have at most {len(alphabet)} letters; give its matrix")
        names = dict(zip(images, alphabet, strict=False))
    try:
        return ", ".join(f"{names[letter]}->{''.join(names[c] for c in word)}" for letter, word in images.items())
    except KeyError as error:
        raise InputError(f"the substitution has no image for the letter {error}") from None
    except TypeError:
        raise InputError("a dict stands for a substitution, and maps each letter to a word") from None


@functools.cache
def _converter(kind: type) -> Callable[[object, Role], str | None]:
    for base in kind.__mro__:
        if name := _LIBRARIES.get(base.__module__.partition(".")[0]):
            module = importlib.import_module(f"{__package__}._foreign.{name}")
            return cast(Callable[[object, Role], str | None], module.convert)
    return _convert_plain


def _convert_plain(value: object, role: Role) -> str | None:
    if isinstance(value, Element) and role is not Role.ELEMENT:
        # Elsewhere the text would be read as a polynomial, and stand for its root.
        raise InputError(f"{value} is an element of a field: give the result that it came from, or its text")
    if isinstance(value, Number | Result) and role is Role.ELEMENT:
        number = getattr(value, "number", value)
        return number._as_root() if isinstance(number, Number) else None
    if isinstance(value, NumberResult):
        value = value.number
    if isinstance(value, ComplexPisot):
        return value._as_root()
    if isinstance(value, Polynomial | Number | Complex):
        return str(value)
    if isinstance(value, Result):
        return value._text()
    if isinstance(value, float | Decimal):
        return decimal_text(str(value))
    if isinstance(value, complex):
        return f"({text_of(value.real)}) + ({text_of(value.imag)})*I" if value.imag else text_of(value.real)
    if isinstance(value, numbers.Rational):
        numerator = write_integer(int(value.numerator))
        return numerator if value.denominator == 1 else f"{numerator}/{write_integer(int(value.denominator))}"
    if isinstance(value, SupportsIndex):
        return write_integer(operator.index(value))
    if isinstance(value, numbers.Real):
        return decimal_text(str(value))
    if isinstance(value, Mapping):  # as json.loads gives a result, or else a substitution
        is_result = not {"minimal_polynomial", "polynomial", "value"}.isdisjoint(value)
        return json.dumps(dict(value), default=str) if is_result else substitution_text(value)
    if isinstance(value, range):
        return list_text(value)
    return None
