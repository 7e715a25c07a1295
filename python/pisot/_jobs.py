"""The jobs that stand in no group. Each function has the arguments and flags of its command."""

from __future__ import annotations

from fractions import Fraction
from typing import TYPE_CHECKING, Literal

from ._call import Input, Settings, ask, certifying, job, ranged, read_value
from ._results import Digits, Expansion, Field, Generator, Logarithm, Measure, Roots, Verdict

if TYPE_CHECKING:
    from typing_extensions import Unpack


@certifying
@job("find", Generator._read)
def find(
    field: Input,
    *,
    smallest: bool = False,
    epsilon: Input = None,
    basis: Input = None,
    complex: bool = False,
    place: int | None = None,
    method: Literal["fast", "paper"] = "fast",
    primes: Input = None,
    effort: Input = None,
    certificate: bool = False,
    **settings: Unpack[Settings],
) -> Generator:
    """Find a proved Pisot number that generates a number field.

    smallest: find the least generator, with a proof.
    epsilon: keep the other conjugates below this in modulus.
    basis: search the integer combinations of these elements.
    complex: find a complex Pisot generator.
    place: let x be this root above the real axis, from the right and from 1.
    primes, effort: as for `field`.
    certificate: return a PARI/GP script that proves the answer again, as for check, roots and prove.

    >>> pisot.find("2*cos(2*pi/7)", smallest=True).minimal_polynomial
    Polynomial('x^3 - 2*x^2 - x + 1')
    """
    return ask(find, locals())


@certifying
@job("check", Verdict._read)
def check(number: Input, *, certificate: bool = False, **settings: Unpack[Settings]) -> Verdict:
    """Decide whether a number is Pisot, Salem or Perron. A polynomial stands for its largest real root.

    >>> pisot.check("x^4 - x^3 - x^2 - x + 1").kind
    'salem'
    """
    return ask(check, locals())


@certifying
@job("roots", Roots._read)
def roots(
    poly: Input,
    *,
    radius: Input = None,
    explain: bool = False,
    values: bool = False,
    certificate: bool = False,
    **settings: Unpack[Settings],
) -> Roots:
    """Count the roots inside, on and outside the unit circle.

    radius: count against the circle of this rational radius.
    explain: give the steps that prove the counts.
    values: give the roots, with every digit proved.

    >>> pisot.roots("x^5 - x^4 - 1")
    Roots(inside=2, on=2, outside=1)
    """
    return ask(roots, locals())


@job("measure", Measure._read)
def measure(poly: Input, *, exact: bool = False, below: Input = None, **settings: Unpack[Settings]) -> Measure | None:
    """Compute the Mahler measure of a polynomial, or of the minimal polynomial of a number.

    exact: add the minimal polynomial of the measure.
    below: return None unless the measure is above 1 and below this. With `map`, that is a fast sieve.

    >>> pisot.measure("x^10 + x^9 - x^7 - x^6 - x^5 - x^4 - x^3 + x + 1", precision=8).measure
    Decimal('1.1762808')
    >>> [m and m.outside for m in pisot.map(pisot.measure, ["x - 2", "x^3 - x - 1", "x + 1"], below=1.5)]
    [None, 1, None]
    """
    return ask(measure, locals())


@ranged
@job("power", read_value)
def power(
    number: Input,
    n: Input,
    *,
    round: Literal["nearest", "floor", "ceil"] = "nearest",
    mod: Input = None,
    base: int | None = None,
    **settings: Unpack[Settings],
) -> int:
    """Round the n-th power of a number to an integer, exactly or modulo `mod`.

    A range of indices gives a list. A base other than 10 gives the digits as text.

    >>> pisot.power("x^3 - x - 1", 10**18, mod=998244353)
    711565383
    """
    return ask(power, locals())


@ranged
@job("term", read_value)
def term(
    sequence: Input,
    n: Input,
    *,
    mod: Input = None,
    base: int | None = None,
    offset: int | None = None,
    **settings: Unpack[Settings],
) -> int | Fraction:
    """Compute the n-th term of a linear recurrence, exactly or modulo `mod`.

    A range of indices gives a list. A base other than 10 gives the digits as text.

    offset: the index of the first term.

    >>> pisot.term("(3/2)^n", 5), pisot.term("fibonacci", range(7))
    (Fraction(243, 32), [0, 1, 1, 2, 3, 5, 8])
    """
    return ask(term, locals())


@ranged
@job("digits", Digits._read)
def digits(
    sequence: Input,
    n: Input = None,
    *,
    offset: int | None = None,
    base: Input = None,
    first: int = 20,
    last: int | None = None,
    **settings: Unpack[Settings],
) -> Digits:
    """Prove the length and the first and last digits of a huge term, or of a constant such as "2^(2^100)".

    >>> d = pisot.digits("fibonacci", 10**18, first=5, last=3)
    >>> d.first, d.last, d.length
    ('26289', '875', 208987640249978734)
    """
    return ask(digits, locals())


@job("log", Logarithm._read)
def log(number: Input, *, base: Input = None, **settings: Unpack[Settings]) -> Logarithm:
    """Give the logarithm of a positive algebraic number, to the base e or to any such number.

    >>> pisot.log(8, base=4).exact, pisot.log("golden", precision=5).value
    (Fraction(3, 2), Decimal('0.48121'))
    """
    return ask(log, locals())


@job("field", Field._read)
def field(field: Input, *, primes: Input = None, effort: Input = None, **settings: Unpack[Settings]) -> Field:
    """Give the signature, the discriminant and an integral basis of a number field.

    primes: known primes of the discriminant.
    effort: spend so many times the usual work on factoring it.

    >>> k = pisot.field("sqrt(5)")
    >>> k.discriminant, k.basis
    (5, (Element('1'), Element('(x + 1)/2')))
    """
    return ask(_field, locals())


_field = field  # its parameter hides its name


@job("expand", Expansion._read)
def expand(
    base: Input, element: Input = None, *, max_digits: int | None = None, **settings: Unpack[Settings]
) -> Expansion:
    """Expand an element of Q(base), or 1, greedily in an algebraic base.

    >>> pisot.expand("plastic").digits
    '10001'
    """
    return ask(expand, locals())
