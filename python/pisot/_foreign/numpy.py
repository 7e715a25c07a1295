"""NumPy's scalars, arrays and polynomials."""

from __future__ import annotations

from fractions import Fraction

import numpy as np

from .._errors import InputError
from .._inputs import Role, decimal_text, list_text, matrix_text, polynomial_text, text_of


def convert(value: object, role: Role) -> str | None:
    if isinstance(value, np.ma.MaskedArray) and np.ma.getmaskarray(value).any():
        raise InputError("the array has masked entries")
    if isinstance(value, np.ndarray):
        if value.ndim == 1:
            return list_text(_items(value), role)
        if value.ndim == 2:
            return matrix_text(_items(row) for row in np.asarray(value))
        return text_of(value[()], role) if value.ndim == 0 else None
    if isinstance(value, np.integer | np.bool_):
        return text_of(value.item())
    if isinstance(value, np.floating):
        return decimal_text(str(value))
    if isinstance(value, np.complexfloating):
        return f"({text_of(value.real)}) + ({text_of(value.imag)})*I"
    if isinstance(value, np.poly1d):
        return polynomial_text(_items(value.coeffs)[::-1], role, value.variable)
    if isinstance(value, np.polynomial.Polynomial):
        return _polynomial(value, role)
    if hasattr(value, "convert"):
        raise InputError(f"write the {type(value).__name__} series in powers of x first, with its method convert")
    return None


def _items(array: np.ndarray[tuple[int, ...], np.dtype[np.generic]]) -> list[object]:
    # tolist would widen a float32, and so change the decimal that it prints as.
    return list(array.tolist() if array.dtype.kind in "iu" else array)


def _polynomial(f: np.polynomial.Polynomial, role: Role) -> str:
    """Spell f, whose coefficients are those of the variable after the domain is mapped to the window."""
    (a, b), (c, d) = ([Fraction(text_of(end)) for end in ends] for ends in (f.domain, f.window))
    if (a, b) == (c, d):
        return polynomial_text(_items(f.coef), role, getattr(f, "symbol", "x"))
    if a == b:
        raise InputError("the domain of the polynomial is a single point")
    mapped = f"(({text_of(c)}) + (x - ({text_of(a)}))*({text_of((d - c) / (b - a))}))"
    return " + ".join(f"({text_of(coefficient)})*{mapped}^{k}" for k, coefficient in enumerate(_items(f.coef)))
