"""Polynomials and algebraic numbers, with their exact conversions.

The methods `_sympy_`, `_sage_` and `__pari__` are what `sympy.sympify`, Sage and
cypari2 look for in a foreign object.
"""

from __future__ import annotations

import json
import re
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction
from functools import cached_property
from typing import TYPE_CHECKING

from . import _latex
from ._integers import read_rational

if TYPE_CHECKING:
    import cypari2
    import sympy
    from sage.rings.polynomial.polynomial_element import Polynomial as SagePolynomial
    from sage.rings.qqbar import AlgebraicNumber_base
    from sage.structure.parent import Parent

_OVER_DENOMINATOR = re.compile(r"\((.*)\)/(\d+)")
_TERM = re.compile(r"([+-]?)(\d+(?:/\d+)?)?\*?(x(?:\^(\d+))?)?(?:/(\d+))?")


def _pari() -> cypari2.Pari:
    import cypari2

    return cypari2.Pari()


class _Convertible:
    """Offers to_sympy, to_sage and to_pari under the names that those systems call."""

    def to_sympy(self) -> sympy.Expr:
        raise NotImplementedError

    def to_sage(self) -> object:
        raise NotImplementedError

    def to_pari(self) -> cypari2.Gen:
        raise NotImplementedError

    def _sympy_(self) -> sympy.Expr:
        return self.to_sympy()

    def _sage_(self) -> object:
        return self.to_sage()

    def __pari__(self) -> cypari2.Gen:
        return self.to_pari()


@dataclass(frozen=True, eq=False, repr=False)
class Polynomial(_Convertible):
    """A polynomial in x with rational coefficients. It equals its text.

    >>> f = pisot.check("plastic").minimal_polynomial
    >>> f, f.degree, f.coefficients, f(2)
    (Polynomial('x^3 - x - 1'), 3, (-1, -1, 0, 1), 5)
    """

    text: str

    @cached_property
    def coefficients(self) -> tuple[int | Fraction, ...]:
        """The coefficients from the constant term up, so that the k-th is that of x^k."""
        text, denominator = self.text.replace(" ", ""), None
        if whole := _OVER_DENOMINATOR.fullmatch(text):
            text, denominator = whole.groups()
        terms: dict[int, int | Fraction] = {}
        for term in re.findall(r"[+-]?[^+-]+", text):
            parts = _TERM.fullmatch(term)
            if parts is None:
                raise ValueError(f"{term!r} is not a term with a rational coefficient")
            sign, size, power, exponent, divisor = parts.groups()
            coefficient = read_rational(sign + (size or "1"))
            for below in filter(None, (divisor, denominator)):
                coefficient = Fraction(coefficient, read_rational(below))
            k = int(exponent or 1) if power else 0
            terms[k] = terms.get(k, 0) + coefficient
        dense = [terms.get(k, 0) for k in range(max((k for k in terms if terms[k]), default=-1) + 1)]
        return tuple(c.numerator if c.denominator == 1 else c for c in dense)

    @property
    def degree(self) -> int:
        """The degree, which is -1 for the zero polynomial."""
        return len(self.coefficients) - 1

    def __call__(self, x: int | Fraction) -> int | Fraction:
        value: int | Fraction = 0
        for c in reversed(self.coefficients):
            value = value * x + c
        return value

    def __eq__(self, other: object) -> bool:
        return self.text == str(other) if isinstance(other, Polynomial | str) else NotImplemented

    def __hash__(self) -> int:
        return hash(self.text)

    def __str__(self) -> str:
        return self.text

    def __repr__(self) -> str:
        return f"{type(self).__name__}({self.text!r})"

    def _latex_(self) -> str:
        return _latex.formula(self.text)

    def _repr_latex_(self) -> str:
        return _latex.display(_latex.folded(self.text))

    def to_sympy(self) -> sympy.Expr:
        """Return a SymPy expression in the symbol x."""
        import sympy

        x = sympy.Symbol("x")
        return sympy.Add(*(sympy.Rational(c.numerator, c.denominator) * x**k for k, c in enumerate(self.coefficients)))

    def to_sage(self) -> SagePolynomial:
        """Return an element of ZZ['x'], or of QQ['x'] if there is a denominator."""
        from sage.all import QQ, ZZ

        ring = ZZ if all(isinstance(c, int) for c in self.coefficients) else QQ
        return ring["x"]([ZZ(c.numerator) / ZZ(c.denominator) for c in self.coefficients])

    def _polynomial_(self, ring: Parent) -> SagePolynomial:
        return ring(self.to_sage().list())

    def to_pari(self) -> cypari2.Gen:
        """Return a t_POL in x."""
        pari = _pari()
        return pari([pari(c.numerator) / c.denominator for c in self.coefficients]).Polrev()


class Element(Polynomial):
    """An element of a number field, as a polynomial in the x that generates the field."""


@dataclass(frozen=True)
class Number(_Convertible):
    """A real algebraic number: a root of an irreducible polynomial.

    >>> print(pisot.check("1 - golden").number)
    root(x^2 - x - 1, 1)
    """

    minimal_polynomial: Polynomial
    root: int | None = None
    """Its place among the real roots, from below and from 1; None for the largest."""

    def __str__(self) -> str:
        return str(self.minimal_polynomial) if self.root is None else f"root({self.minimal_polynomial}, {self.root})"

    def _polynomial(self) -> Polynomial:
        return self.minimal_polynomial

    def _as_root(self) -> str:
        """Spell the number so that it cannot be taken for an element in x."""
        from ._jobs import roots

        if self.root is not None:
            return str(self)
        real = sum(root.im == 0 for root in roots(self.minimal_polynomial, values=True, precision=1).values)
        return f"root({self.minimal_polynomial}, {real})"

    def _repr_latex_(self) -> str:
        which = "the largest real root of " if self.root is None else f"real root {self.root}, from below, of "
        return _latex.display(_latex.prose(which) + _latex.folded(self.minimal_polynomial.text))

    def to_sympy(self) -> sympy.Expr:
        """Return a CRootOf, or a rational or a radical where SymPy prefers that."""
        import sympy

        f = sympy.Poly(self.minimal_polynomial.to_sympy())
        return sympy.rootof(f, (self.root or len(f.intervals())) - 1)

    def to_sage(self) -> AlgebraicNumber_base:
        """Return an element of AA."""
        from sage.all import AA

        return sorted(self.minimal_polynomial.to_sage().roots(AA, multiplicities=False))[(self.root or 0) - 1]

    def _algebraic_(self, field: Parent) -> AlgebraicNumber_base:
        return field(self.to_sage())

    def to_pari(self) -> cypari2.Gen:
        """Return Mod(x, f). PARI has no exact type that tells one root of f from another."""
        return _pari()("'x").Mod(self.minimal_polynomial.to_pari())


@dataclass(frozen=True)
class Complex:
    """The proved decimals of a number that is not real. complex(z) rounds them."""

    real: Decimal
    imag: Decimal

    @staticmethod
    def _read(text: str) -> Decimal | Complex:
        if not text.endswith("*I"):
            return Decimal(text)
        real, _, imag = text.removesuffix("*I").rpartition(" + ")
        return Complex(Decimal(real or 0), Decimal(imag))

    def __complex__(self) -> complex:
        return complex(self.real, self.imag)

    def __str__(self) -> str:
        return f"{self.real} + {self.imag}*I"


class ComplexPisot(Number):
    """A complex Pisot number: the one root that lies outside the unit circle and above the real axis."""

    def __str__(self) -> str:
        return f"the root of {self.minimal_polynomial} outside the unit circle and above the real axis"

    def _as_root(self) -> str:
        # No notation has such a number. The server reads it as it reads a result of find.
        return json.dumps({"minimal_polynomial": str(self.minimal_polynomial), "modulus": "above 1"})

    def _repr_latex_(self) -> str:
        return _latex.display(_latex.prose("the complex Pisot root of ") + _latex.folded(self.minimal_polynomial.text))

    def to_sympy(self) -> sympy.Expr:
        """Return a CRootOf, or a radical where SymPy prefers that."""
        import sympy

        # The modulus exceeds that of all roots but its conjugate, so more digits settle it.
        roots, digits = sympy.Poly(self.minimal_polynomial.to_sympy()).all_roots(), 15
        while len(roots) > 1:
            margin = sympy.Rational(1, 10 ** (digits - 5))
            values = [(root, root.evalf(digits)) for root in roots]
            roots = [root for root, z in values if abs(z) > 1 - margin and sympy.im(z) > -margin * abs(z)]
            digits *= 2
        return roots[0]

    def to_sage(self) -> AlgebraicNumber_base:
        """Return an element of QQbar."""
        from sage.all import QQbar

        roots = self.minimal_polynomial.to_sage().roots(QQbar, multiplicities=False)
        return next(z for z in roots if z.imag() > 0 and z.norm() > 1)


class Certificate(str):
    """A PARI/GP script that proves a claim again, and prints `verified` as its last word."""

    __slots__ = ()

    @property
    def certificate(self) -> str:
        """The script, under its name in JSON."""
        return str(self)
