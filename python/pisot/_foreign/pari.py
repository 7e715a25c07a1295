"""The objects of cypari2."""

from __future__ import annotations

import cypari2

from .._errors import InputError
from .._inputs import Role, decimal_text, list_text, matrix_text, polynomial_text, text_of


def convert(value: cypari2.Gen, role: Role) -> str | None:
    if not isinstance(value, cypari2.Gen):
        return None
    kind = value.type()
    if kind == "t_INT":
        return text_of(int(value))
    if kind == "t_REAL":
        return decimal_text(str(value).replace(" ", "").replace(".E", "E"))
    if kind in ("t_FRAC", "t_RFRAC"):
        return f"({_operand(value.numerator(), role)})/({_operand(value.denominator(), role)})"
    if kind == "t_COMPLEX":
        return f"({text_of(value.real())}) + ({text_of(value.imag())})*I"
    if kind == "t_QUAD":  # a + b*w, for the w of that discriminant
        f = value.component(1)
        w = f"({text_of(-f[1])} + sqrt({text_of(f.poldisc())}))/2"
        return f"({text_of(value.real())}) + ({text_of(value.imag())})*{w}"
    if kind == "t_POL":
        if len(value.variables()) > 1:
            raise InputError("the polynomial has more than one variable")
        return polynomial_text(list(value.Vecrev()), role, str(value.variable()))
    if kind == "t_POLMOD":
        return f"Mod({text_of(value.lift(), Role.ELEMENT)}, {text_of(value.mod(), Role.ELEMENT)})"
    if kind == "t_MAT":
        return matrix_text(value.mattranspose())  # a matrix yields its columns
    if kind in ("t_VEC", "t_COL", "t_VECSMALL", "t_LIST"):
        field = _field_polynomial(value)
        return list_text(list(value), role) if field is None else text_of(field)
    if kind == "t_STR":
        return str(value)
    raise InputError(f"cannot read a PARI object of type {kind}")


def _operand(value: cypari2.Gen, role: Role) -> str:
    return text_of(value, Role.ELEMENT if role is Role.PLAIN else role)


def _field_polynomial(vector: cypari2.Gen) -> cypari2.Gen | None:
    """Return the polynomial of a result of nfinit or bnfinit, which are vectors of fixed shapes."""
    nf_length, bnf_length, nf_in_bnf = 9, 10, 6
    if vector.type() != "t_VEC":
        return None
    if len(vector) == bnf_length and vector[0].type() == "t_MAT":
        return _field_polynomial(vector[nf_in_bnf])
    if len(vector) == nf_length and (vector[0].type(), vector[1].type()) == ("t_POL", "t_VEC"):
        return vector[0]
    return None
