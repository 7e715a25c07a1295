"""SymPy's expressions, polynomials, matrices and fields.

An expression is walked and not printed, since its symbols may have any name and its
integers any length.
"""

from __future__ import annotations

import sympy
from sympy.polys.domains import AlgebraicField
from sympy.polys.matrices import DomainMatrix
from sympy.polys.rings import PolyElement

from .._errors import InputError
from .._inputs import Role, decimal_text, list_text, matrix_text, polynomial_text, text_of

_CONSTANTS = {
    sympy.I: "I",
    sympy.pi: "pi",
    sympy.E: "exp(1)",
    sympy.GoldenRatio: "golden",
    sympy.TribonacciConstant: "root(x^3 - x^2 - x - 1, 1)",
}


def convert(value: sympy.Basic, role: Role) -> str | None:
    if isinstance(value, sympy.Poly) and value.domain.is_FiniteField:
        raise InputError(f"the polynomial is over {value.domain}, which is a finite field")
    if isinstance(value, sympy.Poly) and value.is_univariate and value.gen.is_Symbol:
        if value.free_symbols_in_domain:
            raise InputError("the polynomial has more than one variable")
        return polynomial_text(value.all_coeffs()[::-1], role, value.gen.name)
    if isinstance(value, sympy.Poly):
        return text_of(value.as_expr(), role)
    if isinstance(value, PolyElement):
        return text_of(sympy.Poly(value.as_expr(), *value.ring.symbols, domain=value.ring.domain), role)
    if isinstance(value, DomainMatrix):
        return None if value.domain.is_FiniteField else text_of(value.to_Matrix())
    if isinstance(value, sympy.MatrixBase):
        return matrix_text(value.tolist())
    if isinstance(value, sympy.Tuple):
        return list_text(list(value), role)
    if isinstance(value, AlgebraicField):
        return text_of(value.ext if value.ext.as_expr().is_real else value.ext.minpoly)
    if value is sympy.QQ:
        return "Q"
    if not isinstance(value, sympy.Basic):
        return None
    if len(value.free_symbols) > 1:
        raise InputError(
            f"the expression has more than one variable: {', '.join(sorted(map(str, value.free_symbols)))}"
        )
    return _walk(value, role)


def _walk(node: sympy.Basic, role: Role) -> str:
    if node.is_Rational:
        return text_of(int(node.p)) if node.q == 1 else f"{text_of(int(node.p))}/{text_of(int(node.q))}"
    if node.is_Float:
        return decimal_text(str(node))
    if node.is_Symbol:
        return "n" if role is Role.SEQUENCE and node.name != "x" else "x"
    if node.is_Atom and node in _CONSTANTS:
        return _CONSTANTS[node]
    if isinstance(node, sympy.AlgebraicNumber):
        return _walk(node.as_expr(), role)
    if isinstance(node, sympy.CRootOf):
        return f"CRootOf({text_of(node.poly, Role.ELEMENT)}, {node.index})"
    if node.is_Pow and node.exp.is_Rational and node.exp.q > 1 and node.base.is_negative:
        raise InputError(f"SymPy's {node} is not real; real_root gives the real root")
    operands = [_walk(argument, role) for argument in node.args]
    for kind, sign in ((sympy.Add, " + "), (sympy.Mul, "*"), (sympy.Pow, "^"), (sympy.Equality, " = ")):
        if isinstance(node, kind):
            return sign.join(f"({operand})" for operand in operands)
    if isinstance(node, sympy.Function):
        return f"{type(node).__name__}({', '.join(operands)})"
    raise InputError(f"cannot read SymPy's {type(node).__name__}")
