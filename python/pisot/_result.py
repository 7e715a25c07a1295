"""What all results share: how they are read from JSON, printed and shown."""

from __future__ import annotations

import dataclasses
import functools
import types
from collections.abc import Callable
from decimal import Decimal
from fractions import Fraction
from typing import TYPE_CHECKING, TypeAlias, TypeVar, cast, get_args, get_origin, get_type_hints

from . import _latex
from ._errors import InputError
from ._exchange import Answer
from ._integers import read_integer, read_rational, write_integer
from ._values import Complex, Number, Polynomial, _Convertible

if TYPE_CHECKING:
    import cypari2
    import sympy
    from sage.rings.qqbar import AlgebraicNumber_base
    from sage.structure.parent import Parent

R = TypeVar("R", bound="Result")
Reader: TypeAlias = Callable[[object], object]

_MOST_ITEMS = 12  # of a tuple, in a notebook


@dataclasses.dataclass(frozen=True, repr=False)
class Result:
    """An answer, with the fields of the command's JSON. A field that does not apply is None or empty."""

    @classmethod
    def _read(cls: type[R], answer: Answer) -> R:
        # A frozen __init__ is slow. What the answer leaves out falls to the defaults of the class.
        result = object.__new__(cls)
        readers, fields = _readers(cls), result.__dict__  # type: ignore[arg-type]
        for name, value in answer.items():
            if type(value) is int or value is None:
                fields[name] = value
            elif name in readers:
                fields[name] = readers[name](value)
            elif name == "from":  # a keyword of Python
                fields["from_"] = readers["from_"](value)
        return result

    def _rows(self) -> list[tuple[str, object]]:
        values = [(field.name, getattr(self, field.name)) for field in dataclasses.fields(self) if field.repr]
        return [(name, value) for name, value in values if value is not None and value != ()]

    def _text(self) -> str | None:
        """Return what the result stands for as an input, if anything."""
        return None

    def _polynomial(self) -> Polynomial:
        """Return what the result stands for where a polynomial is wanted."""
        for name in ("polynomial", "minimal_polynomial"):
            if isinstance(f := getattr(self, name, None), Polynomial):
                return f
        raise InputError(f"this {type(self).__name__} names no polynomial")

    def __repr__(self) -> str:
        return f"{type(self).__name__}({', '.join(f'{name}={_show(value)}' for name, value in self._rows())})"

    def _latex_(self) -> str:
        return _latex.table([(name.replace("_", " ").strip(), _typeset(value)) for name, value in self._rows()])

    def _repr_latex_(self) -> str:
        return _latex.display(self._latex_())


class NumberResult(Result, _Convertible):
    """A result that is about one number, and stands for it wherever a number is wanted."""

    @property
    def number(self) -> Number:
        """The number itself, exactly."""
        raise NotImplementedError

    def to_sympy(self) -> sympy.Expr:
        """Return the number as SymPy's; see `Number.to_sympy`."""
        return self.number.to_sympy()

    def to_sage(self) -> AlgebraicNumber_base:
        """Return the number as Sage's; see `Number.to_sage`."""
        return self.number.to_sage()

    def _algebraic_(self, field: Parent) -> AlgebraicNumber_base:
        return field(self.to_sage())

    def to_pari(self) -> cypari2.Gen:
        """Return the number as PARI's; see `Number.to_pari`."""
        return self.number.to_pari()


@functools.cache
def _readers(cls: type[Result]) -> dict[str, Reader]:
    return {name: _reader(hint) for name, hint in get_type_hints(cls).items()}


def _reader(hint: object) -> Reader:
    """Return the function that makes a JSON value into one of the annotated type."""
    if isinstance(hint, types.UnionType):
        kinds = [kind for kind in get_args(hint) if kind is not types.NoneType]
        if kinds == [int, str]:
            return lambda value: value
        if kinds == [Decimal, Complex]:
            return cast(Reader, Complex._read)
        hint = Fraction if Fraction in kinds else kinds[0]
    if get_origin(hint) is tuple:
        read_item = _reader(get_args(hint)[0])
        return lambda items: tuple(map(read_item, cast(list[object], items)))
    if hint is int:
        return lambda value: read_integer(value) if isinstance(value, str) else value
    if hint is Fraction:
        return cast(Reader, read_rational)
    if isinstance(hint, type) and issubclass(hint, Result):
        return cast(Reader, hint._read)
    return cast(Reader, hint)


def _show(value: object) -> str:
    """Like repr, which fails on a long integer."""
    if isinstance(value, tuple):
        return f"({', '.join(map(_show, value))}{',' * (len(value) == 1)})"
    return write_integer(value) if type(value) is int else repr(value)


def _typeset(value: object) -> str:
    if isinstance(value, Result):
        return r"\left|" + value._latex_() + r"\right."
    if isinstance(value, bool):
        return _latex.prose("yes" if value else "no")
    if isinstance(value, tuple):
        items = [_typeset(item) for item in value[:_MOST_ITEMS]] + [r"\ldots"] * (len(value) > _MOST_ITEMS)
        if any(isinstance(item, Result) for item in value):
            return r"\begin{array}{l}" + r" \\ ".join(items) + r"\end{array}"
        return r",\ ".join(items)
    if isinstance(value, int) and "x" in write_integer(value):
        return _latex.prose(f"an integer of {value.bit_length()} bits")
    if isinstance(value, Polynomial | int | Fraction | Decimal | Complex):
        return _latex.folded(str(value))
    return _latex.prose(str(value))
