"""Sage's numbers, polynomials, matrices, number fields and substitutions."""

from __future__ import annotations

import operator

from sage.all import AA, CC, QQ, ZZ, QQbar, golden_ratio, pi
from sage.combinat.words.morphism import WordMorphism
from sage.rings.cfinite_sequence import CFiniteSequence
from sage.rings.complex_double import ComplexDoubleElement
from sage.rings.complex_mpfr import ComplexNumber
from sage.rings.fraction_field_element import FractionFieldElement
from sage.rings.integer import Integer
from sage.rings.number_field.number_field_base import NumberField
from sage.rings.number_field.number_field_element import NumberFieldElement
from sage.rings.polynomial.multi_polynomial import MPolynomial
from sage.rings.polynomial.polynomial_element import Polynomial
from sage.rings.qqbar import AlgebraicNumber_base
from sage.rings.rational import Rational
from sage.rings.real_double import RealDoubleElement
from sage.rings.real_mpfr import RealLiteral, RealNumber
from sage.rings.universal_cyclotomic_field import UniversalCyclotomicFieldElement
from sage.structure.element import Element, Matrix, Vector
from sage.structure.sage_object import SageObject
from sage.symbolic.expression import Expression
from sage.symbolic.operators import add_vararg, mul_vararg

from .._errors import InputError
from .._inputs import Role, decimal_text, list_text, matrix_text, polynomial_text, substitution_text, text_of

_SIGNS = {add_vararg: " + ", mul_vararg: "*", operator.pow: "^", operator.eq: " = "}
_CONSTANTS = ((pi, "pi"), (golden_ratio, "golden"))


def convert(value: SageObject, role: Role) -> str | None:
    if isinstance(value, Integer):
        return text_of(int(value))
    if isinstance(value, Rational):
        numerator = text_of(value.numerator())
        return numerator if value.denominator() == 1 else f"{numerator}/{text_of(value.denominator())}"
    if isinstance(value, RealNumber | RealDoubleElement):
        return decimal_text(value.literal if isinstance(value, RealLiteral) else repr(value))
    if isinstance(value, ComplexNumber | ComplexDoubleElement):
        return _gaussian(value)
    if isinstance(value, Expression):
        if len(value.variables()) > 1:
            raise InputError(f"the expression has more than one variable: {', '.join(map(str, value.variables()))}")
        return _walk(value, role)
    if isinstance(value, AlgebraicNumber_base | UniversalCyclotomicFieldElement):
        return _algebraic(value)
    if isinstance(value, NumberFieldElement):
        return _field_element(value, role)
    if isinstance(value, NumberField):
        return _field(value)
    if isinstance(value, WordMorphism):
        return substitution_text({letter: value.image(letter) for letter in value.domain().alphabet()})
    return _convert_over_ring(value, role) if isinstance(value, Element) else None


def _convert_over_ring(value: Element, role: Role) -> str | None:
    """Convert what has coefficients. Those of a finite or p-adic ring are refused one by one."""
    if isinstance(value, MPolynomial):
        if not value.is_univariate():
            raise InputError("the polynomial has more than one variable")
        value = value.univariate_polynomial()
    if isinstance(value, Polynomial):
        if any(isinstance(c, Polynomial | MPolynomial) and not c.is_constant() for c in value.list()):
            raise InputError("the polynomial has more than one variable")
        return polynomial_text(value.list(), role, value.variable_name())
    if isinstance(value, CFiniteSequence):
        return f"gf({_quotient(value.ogf(), Role.ELEMENT)})"
    if isinstance(value, FractionFieldElement):
        return _quotient(value, Role.ELEMENT if role is Role.PLAIN else role)
    if isinstance(value, Matrix):
        return matrix_text(value.rows())
    return list_text(list(value), role) if isinstance(value, Vector) else None


def _quotient(value: Element, role: Role) -> str:
    return f"({text_of(value.numerator(), role)})/({text_of(value.denominator(), role)})"


def _gaussian(value: Element) -> str:
    return f"({text_of(value.real())}) + ({text_of(value.imag())})*I"


def _algebraic(value: Element) -> str:
    """Spell a number that has its place in the complex plane."""
    if value.imag() != 0:
        return _gaussian(value)
    real = AA(value.real())
    f = real.minpoly()
    if f.degree() == 1:
        return text_of(-f[0])
    return f"root({text_of(f, Role.ELEMENT)}, {sorted(f.roots(AA, multiplicities=False)).index(real) + 1})"


def _embedded(value: NumberFieldElement) -> AlgebraicNumber_base | None:
    """Return the value under the embedding that its field was made with, if there is one."""
    field = value.parent().fraction_field()
    if field.coerce_embedding() is None:
        return None
    image = field.coerce_embedding().gen_image()
    roots = field.polynomial().roots(QQbar, multiplicities=False)
    try:
        generator = QQbar(image)
    except (TypeError, ValueError, NotImplementedError):  # Sage too means the nearest root
        generator = min(roots, key=lambda root: abs(CC(root) - CC(image)))
    return field(value).polynomial()(generator)


def _field_element(value: NumberFieldElement, role: Role) -> str:
    if value.is_rational():
        return text_of(QQ(value))
    field = value.parent().fraction_field()
    if not field.is_absolute():
        raise InputError("the element lies in a relative field: map it to the absolute_field first")
    if role is Role.ELEMENT:
        return f"Mod({text_of(field(value).polynomial(), role)}, {text_of(field.polynomial(), role)})"
    number = _embedded(value)
    if number is None:
        raise InputError(
            f"{value} lies in a field with no embedding, and so could be any root of {value.minpoly()}: "
            "make the field with embedding=, or give that polynomial for its largest real root"
        )
    return _algebraic(number)


def _field(field: NumberField) -> str:
    if field is QQ:
        return "Q"
    generator = _embedded(field.gen()) if field.is_absolute() else None
    if generator is not None and generator.imag() == 0:
        return _algebraic(generator)
    return text_of(field.absolute_polynomial())


def _walk(node: Expression, role: Role) -> str:
    if node.is_symbol():
        return "n" if role is Role.SEQUENCE and str(node) != "x" else "x"
    if node.is_numeric():
        return text_of(node.pyobject())
    for constant, name in _CONSTANTS:
        if node.is_trivially_equal(constant):
            return name
    head = node.operator()
    if head is None or (node.is_relational() and head is not operator.eq):
        raise InputError(f"cannot read Sage's {node}")
    if head is operator.pow:
        base, exponent = node.operands()
        if exponent.is_numeric() and exponent not in ZZ and not base.variables() and bool(base < 0):
            raise InputError(f"Sage's {node} is not real; real_nth_root gives the real root")
    operands = [_walk(operand, role) for operand in node.operands()]
    if head in _SIGNS:
        return _SIGNS[head].join(f"({operand})" for operand in operands)
    if str(head) == "real_nth_root":
        return f"({operands[0]})^(1/({operands[1]}))"
    return f"{head}({', '.join(operands)})"
