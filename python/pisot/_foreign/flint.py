"""The integers, rationals, polynomials and matrices of python-flint."""

from __future__ import annotations

import flint

from .._inputs import Role, matrix_text, polynomial_text, text_of


def convert(value: object, role: Role) -> str | None:
    if isinstance(value, flint.fmpz):
        return text_of(int(value))
    if isinstance(value, flint.fmpq):
        return f"{text_of(value.p)}/{text_of(value.q)}"
    if isinstance(value, flint.fmpz_poly | flint.fmpq_poly):
        return polynomial_text(value.coeffs(), role)
    if isinstance(value, flint.fmpz_mat | flint.fmpq_mat):
        return matrix_text(value.tolist())
    return None
