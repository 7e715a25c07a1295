"""Questions about the ring Z[alpha], where alpha is a root of `poly` and x stands for alpha."""

from __future__ import annotations

from dataclasses import dataclass
from typing import TYPE_CHECKING

from ._call import Input, Settings, ask, certifying, job
from ._result import Result
from ._values import Element, Polynomial

if TYPE_CHECKING:
    from typing_extensions import Unpack


@dataclass(frozen=True, repr=False)
class Membership(Result):
    """Whether an element lies in the ring, with a witness or a reason. It is true if so."""

    member: bool
    witness: Element | None = None
    reason: str | None = None
    modulus: int | None = None
    step: int | None = None

    def __bool__(self) -> bool:
        return self.member


@dataclass(frozen=True, repr=False)
class Rationals(Result):
    """The rationals of the ring are Z[1/inverts]."""

    inverts: int


@dataclass(frozen=True, repr=False)
class Equality(Result):
    """Whether two rings are equal, with both inclusions. It is true if so."""

    equal: bool
    beta_in_alpha: Membership
    alpha_in_beta: Membership

    def __bool__(self) -> bool:
        return self.equal


@dataclass(frozen=True, repr=False, kw_only=True)
class Conjugate(Membership):
    """A conjugate of alpha in Q(alpha), and whether it generates the same ring."""

    element: Element
    equal: bool


@dataclass(frozen=True, repr=False)
class Conjugates(Result):
    """The conjugates of alpha in Q(alpha)."""

    normal: bool
    conjugates: tuple[Conjugate, ...]


@dataclass(frozen=True, repr=False)
class Separation(Result):
    """The roots (alpha + t)/p of this polynomial generate different rings."""

    p: int
    t: int
    polynomial: Polynomial


@dataclass(frozen=True, repr=False)
class Unification(Result):
    """The rings become equal when their generators are divided by m."""

    m: int


@certifying
@job("ring contains", Membership._read)
def contains(poly: Input, element: Input, *, certificate: bool = False, **settings: Unpack[Settings]) -> Membership:
    """Decide whether an element lies in Z[alpha].

    >>> pisot.ring.contains("6x^4 - 4x^2 + 19x + 2", "(40x^3 - 152x^2 + 353x + 74)/36").witness
    Element('x^7 + x^3 + 1')
    """
    return ask(contains, locals())


@job("ring rationals", Rationals._read)
def rationals(poly: Input, **settings: Unpack[Settings]) -> Rationals:
    """Give the g for which the rationals in Z[alpha] are Z[1/g].

    >>> pisot.ring.rationals("2x^2 - 1").inverts
    2
    """
    return ask(rationals, locals())


@job("ring equal", Equality._read)
def equal(poly: Input, element: Input, **settings: Unpack[Settings]) -> Equality:
    """Decide whether Z[alpha] = Z[beta], where beta is the element.

    >>> pisot.ring.equal("x^2 - 2", "1 - x").equal
    True
    """
    return ask(equal, locals())


@job("ring conjugates", Conjugates._read)
def conjugates(poly: Input, **settings: Unpack[Settings]) -> Conjugates:
    """List the conjugates of alpha in Q(alpha), and compare their rings with that of alpha.

    >>> sorted(str(c.element) for c in pisot.ring.conjugates("x^2 - 2").conjugates)
    ['-x', 'x']
    """
    return ask(conjugates, locals())


@job("ring separate", Separation._read)
def separate(poly: Input, **settings: Unpack[Settings]) -> Separation:
    """Find p and t for which the conjugates of (alpha + t)/p have different rings.

    >>> f = pisot.ring.separate("x^2 - 2").polynomial
    >>> sum(c.equal for c in pisot.ring.conjugates(f).conjugates)
    1
    """
    return ask(separate, locals())


@job("ring unify", Unification._read)
def unify(poly: Input, element: Input = None, **settings: Unpack[Settings]) -> Unification:
    """Find m with Z[alpha/m] = Z[beta/m], where beta is the element or each conjugate.

    >>> pisot.ring.unify("x^2 - 2", "3*x").m % 3
    0
    """
    return ask(unify, locals())
