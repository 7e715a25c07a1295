"""The results of the jobs that stand in no group.

The annotation of a field says how its JSON is read.
"""

from __future__ import annotations

from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction

from ._errors import InputError
from ._result import NumberResult, Result
from ._values import Complex, ComplexPisot, Element, Number, Polynomial


@dataclass(frozen=True, repr=False)
class GeneratedField(Result):
    """The field in which a generator was found."""

    polynomial: Polynomial
    degree: int
    discriminant: int
    maximal: bool
    root: int | None = None
    """Which real root of the polynomial x is, from below and from 1."""
    place: int | None = None
    """Or which root above the real axis, from the right."""
    unfactored: tuple[int, ...] = ()
    probable_primes: tuple[int, ...] = ()

    def _text(self) -> str:
        return f"Q[x]/({self.polynomial})" if self.place else str(Number(self.polynomial, self.root))


@dataclass(frozen=True, repr=False)
class Generator(NumberResult):
    """A Pisot number that generates a field."""

    value: Decimal | Complex
    minimal_polynomial: Polynomial
    conjugate_bound: Decimal
    element: Element
    coordinates: tuple[int, ...]
    basis: tuple[Element, ...]
    smallest: bool
    field: GeneratedField
    smallest_over: str | None = None
    modulus: Decimal | None = None
    weight: int | None = None
    note: str | None = None

    @property
    def number(self) -> Number:
        return (Number if self.modulus is None else ComplexPisot)(self.minimal_polynomial)


@dataclass(frozen=True, repr=False)
class Verdict(NumberResult):
    """The kind of a number."""

    kind: str
    reason: str
    degree: int
    unit: bool
    inside: int
    on: int
    outside: int
    reducible: bool
    complex_pisot: bool
    value: Decimal | None = None
    minimal_polynomial: Polynomial | None = None
    conjugate_bound: Decimal | None = None
    root: int | None = None
    """Which real root the number is, from below and from 1; None for a Pisot, Salem or Perron number."""

    @property
    def number(self) -> Number:
        if self.minimal_polynomial is None or self.value is None:
            raise InputError("the polynomial has no real root, so the verdict is about no number")
        return Number(self.minimal_polynomial, self.root)


@dataclass(frozen=True, repr=False)
class Listed(NumberResult):
    """A number of a list."""

    value: Decimal
    degree: int
    minimal_polynomial: Polynomial

    @property
    def number(self) -> Number:
        return Number(self.minimal_polynomial)


@dataclass(frozen=True, repr=False)
class Step(Result):
    """One reduction in the proof of the root counts."""

    rule: str
    polynomial: str
    note: str
    beyond_paper: bool


@dataclass(frozen=True, repr=False)
class Root(Result):
    """A root, of which every digit is proved. complex(root) rounds it."""

    re: Decimal
    im: Decimal
    multiplicity: int
    place: str

    def __complex__(self) -> complex:
        return complex(self.re, self.im)


@dataclass(frozen=True, repr=False)
class Roots(Result):
    """How many roots lie inside, on and outside a circle, with multiplicity."""

    inside: int
    on: int
    outside: int
    steps: tuple[Step, ...] = ()
    values: tuple[Root, ...] = ()


@dataclass(frozen=True, repr=False)
class Cyclotomic(Result):
    """A factor whose roots are the primitive roots of unity of this order."""

    order: int
    multiplicity: int


@dataclass(frozen=True, repr=False)
class Measure(Result):
    """The Mahler measure of a polynomial. The house is the greatest modulus of a root."""

    measure: Decimal
    integer: bool
    logarithm: Decimal
    outside: int
    polynomial: Polynomial
    house: Decimal | None = None
    cyclotomic: tuple[Cyclotomic, ...] = ()
    minimal_polynomial: Polynomial | None = None
    """That of the measure, with exact=True."""

    def _text(self) -> str:
        return str(self.polynomial)


@dataclass(frozen=True, repr=False)
class Digits(Result):
    """The length and the outer digits of a term. Digits are text, since they may start with 0."""

    sign: int
    length: int
    first: str
    n: int | None = None
    last: str | None = None


@dataclass(frozen=True, repr=False)
class Logarithm(Result):
    """A logarithm, truncated toward zero, and its exact value where that is rational."""

    value: Decimal
    exact: int | Fraction | None = None

    def __float__(self) -> float:
        return float(self.value if self.exact is None else self.exact)


@dataclass(frozen=True, repr=False)
class Field(Result):
    """A number field with an integral basis."""

    polynomial: Polynomial
    degree: int
    signature: tuple[int, int]
    discriminant: int
    maximal: bool
    basis: tuple[Element, ...]
    root: int | None = None
    """Which real root of the polynomial x is, from below and from 1, unless it is the largest."""
    unfactored: tuple[int, ...] = ()
    probable_primes: tuple[int, ...] = ()
    note: str | None = None

    def _text(self) -> str:
        return str(Number(self.polynomial, self.root))


@dataclass(frozen=True, repr=False)
class Expansion(Result):
    """A greedy expansion. Preperiod and period are None where the limit came first."""

    digits: str
    exponent: int
    preperiod: int | None = None
    period: int | None = None
