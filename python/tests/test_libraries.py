"""SymPy, NumPy and python-flint. The polynomials are no palindromes, so that a wrong order shows."""

from fractions import Fraction

import pytest
from conftest import library

import pisot

sp, np, flint = library("sympy"), library("numpy"), library("flint")
x, t, n = sp.symbols("x theta n")
PLASTIC = "x^3 - x - 1"
COMPANION = [[0, 1, 0], [0, 0, 1], [1, 1, 0]]


@pytest.mark.parametrize(
    "value",
    [
        x**3 - x - 1,
        t**3 / 2 - t / 2 - 0.5,
        sp.Eq(t**3, t + 1),
        sp.Poly(t**3 - t - 1),
        sp.ring("x", sp.ZZ)[0](x**3 - x - 1),
        sp.CRootOf(x**3 - x - 1, 0),
        sp.AlgebraicNumber(sp.CRootOf(x**3 - x - 1, 0)),
        sp.cbrt((9 + sp.sqrt(69)) / 18) + sp.cbrt((9 - sp.sqrt(69)) / 18),
        np.poly1d([1, 0, -1, -1]),
        np.polynomial.Polynomial([-1, -1, 0, 1]),
        np.polynomial.Polynomial([-1, 2, 3, 1], domain=[0, 2]),
        flint.fmpz_poly([-1, -1, 0, 1]),
        flint.fmpq_poly([-1, -1, 0, 1], 3),
    ],
    ids=lambda value: type(value).__name__,
)
def test_the_plastic_number(value):
    assert pisot.check(value).minimal_polynomial == PLASTIC


@pytest.mark.parametrize("make", [sp.Matrix, np.array, flint.fmpz_mat, flint.fmpq_mat])
def test_matrices(make):
    assert pisot.check(make(COMPANION)).minimal_polynomial == PLASTIC


def test_scalars():
    for number in (np.float32(0.1), np.float64(0.1), sp.Float("0.1"), sp.Rational(1, 10), flint.fmpq(1, 10)):
        assert pisot.check(number).minimal_polynomial == "10*x - 1"
    for index in (np.uint8(10), np.array(10), sp.Integer(10), flint.fmpz(10)):
        assert pisot.term("fibonacci", index) == 55
    assert pisot.term("n", sp.Integer(7) ** 9000) == pisot.term("n", flint.fmpz(7) ** 9000) == 7**9000


def test_arrays():
    rows = np.array([[2, -1], [1, -2]])
    assert [r.inside for r in pisot.map(pisot.roots, rows, coeffs="high-first")] == [1, 0]
    assert pisot.roots(np.array([1, 0.5j]), coeffs="high-first").inside == 1
    assert pisot.plot.roots(rows, coeffs="high-first") == pisot.plot.roots(["2x - 1", "x - 2"])
    with pytest.raises(pisot.InputError, match="order"):
        pisot.roots(rows[0])


def test_sympy_expressions():
    assert pisot.term(n * sp.Rational(3, 2) ** n, 3) == Fraction(81, 8)
    assert pisot.field(sp.QQ.algebraic_field(sp.sqrt(5))).discriminant == 5
    assert pisot.field(sp.QQ.algebraic_field(sp.I)).discriminant == -4
    assert pisot.find(2 * sp.cos(2 * sp.pi / 7), smallest=True).minimal_polynomial == "x^3 - 2*x^2 - x + 1"
    assert pisot.roots(x - 2 * sp.I).outside == 1
    assert pisot.ring.contains(t**2 - 2, 1 + t).member


@pytest.mark.parametrize(
    "value",
    [
        x + t,
        sp.Poly(x**2 - 2, modulus=5),
        sp.cbrt(-2),
        sp.oo,
        np.polynomial.Chebyshev([1, 2]),
        flint.nmod_poly([1, 2], 5),
    ],
    ids=str,
)
def test_refused(value):
    with pytest.raises(pisot.InputError):
        pisot.check(value)


def test_back_to_sympy():
    assert sp.sympify(pisot.check("plastic")) == sp.CRootOf(x**3 - x - 1, 0)
    assert sp.simplify(pisot.check("1 - golden").to_sympy() - (1 - sp.sqrt(5)) / 2) == 0
    assert [b.to_sympy() for b in pisot.field("sqrt(5)").basis] == [1, x / 2 + sp.Rational(1, 2)]
    g = pisot.find(PLASTIC, complex=True)
    assert complex(g.to_sympy()) == pytest.approx(complex(g.value))
