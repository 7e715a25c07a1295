"""Plain Python values in, and results out."""

import copy
import dataclasses
import datetime
import json
import pickle
import random
import shutil
import subprocess
import sys
from decimal import Decimal
from fractions import Fraction

import pytest
from conftest import EXHAUSTIVE

import pisot
from pisot._child import _command
from pisot._integers import read_integer


def lucas(n):
    a, b = 2, 1
    for _ in range(n):
        a, b = b, a + b
    return a


def test_long_integers_pass_the_limit_of_python():
    n = 7**20000
    assert pisot.term("fibonacci", 30001) + pisot.term("fibonacci", 29999) == lucas(30000)
    assert pisot.term("(-2/3)^n", 20001) == Fraction(-2, 3) ** 20001
    assert pisot.term("3^n", n, mod=10**30 + 1) == pow(3, n, 10**30 + 1)
    assert pisot.term("n", n + 5, mod=n) == 5
    assert pisot.check([1, -n, -1], coeffs="high-first").minimal_polynomial.coefficients == (-1, -n, 1)
    assert pisot.check(Fraction(-n, 2)).minimal_polynomial.coefficients == (n, 2)
    assert pisot.digits("10^n", n).length == n + 1
    assert "length=0x" in repr(pisot.digits("10^n", n))


@pytest.mark.parametrize("digits", [1, 600, 601, 1200, 1201, 1801, 4000])
def test_reading_decimals(digits):
    n = -random.Random(digits).randrange(10 ** (digits - 1), 10**digits)
    assert read_integer(str(n)) == n


@pytest.mark.parametrize(
    ("value", "polynomial"),
    [
        (0.1, "10*x - 1"),
        (1e22, "x - 10000000000000000000000"),
        (-2.5e-3, "400*x + 1"),
        (Decimal("1.5E+2"), "x - 150"),
        (Fraction(-3, 2), "2*x + 3"),
        (3 + 0j, "x - 3"),
    ],
)
def test_numbers(value, polynomial):
    assert pisot.check(value).minimal_polynomial == polynomial


def test_lists_need_their_order():
    assert pisot.roots([2, -1], coeffs="high-first").inside == 1
    assert pisot.roots((2, -1), coeffs="low-first").outside == 1
    assert pisot.roots([Fraction(1, 2), 0.25], coeffs="high-first").inside == 1
    assert pisot.roots([1, 2j], coeffs="high-first").outside == 1
    with pytest.raises(pisot.InputError, match="high-first"):
        pisot.roots([2, -1])


@pytest.mark.parametrize(
    "value", [float("nan"), float("inf"), None, True, object(), b"x", {1, 2}, "", "x\n\0", "\ud800"]
)
def test_refused(value):
    with pytest.raises(pisot.InputError):
        pisot.check(value)


def test_bad_input_has_a_place():
    with pytest.raises(ValueError, match="column 7") as caught:
        pisot.roots("x^2 + ?")
    error = pickle.loads(pickle.dumps(caught.value))
    assert (type(error), error.text, error.column) == (pisot.InputError, "x^2 + ?", 7)
    with pytest.raises(TypeError, match="smalest"):
        pisot.find("sqrt(5)", smalest=True)
    with pytest.raises(pisot.InputError, match="round"):
        pisot.power("golden", 3, round="up")


def test_limits_and_undecided():
    with pytest.raises(pisot.LimitError):
        pisot.term("fibonacci", 10**18)
    with pytest.raises(pisot.LimitError):
        pisot.list(2, 3, max_degree=60, timeout=datetime.timedelta(milliseconds=50))
    with pytest.raises(pisot.LimitError):
        pisot.roots("x^20 - 2", degree_limit=10)
    assert type(pisot._exchange.error_of({"cause": "undecided", "message": ""})) is pisot.UndecidedError


def test_ranges():
    assert pisot.term("lucas", range(3, 6)) == pisot.term("lucas", "3..5") == [4, 7, 11]
    assert pisot.term("lucas", range(4, 5)) == [7]
    assert pisot.term("lucas", range(6, 0, -3)) == [18, 4]
    assert pisot.term("lucas", range(0)) == []
    assert pisot.power("golden", 10, base=2) == "1111011"
    assert [d.length for d in pisot.digits("10^n", range(3))] == [1, 2, 3]


RESULTS = [
    lambda: pisot.find("2*cos(2*pi/7)"),
    lambda: pisot.find("x^3 - x - 1", complex=True),
    lambda: pisot.check("x^2 + 1"),
    lambda: pisot.roots("x^5 - x^4 - 1", values=True, explain=True),
    lambda: pisot.field("sqrt(5)"),
    lambda: pisot.list(1, 1.35)[0],
    lambda: pisot.ring.conjugates("x^2 - 2"),
    lambda: pisot.slp.build("golden", 100),
    lambda: pisot.expand("golden"),
]


@pytest.mark.parametrize("make", RESULTS)
def test_results_are_values(make):
    result = make()
    assert pickle.loads(pickle.dumps(result)) == copy.deepcopy(result) == dataclasses.replace(result) == make()
    assert hash(result) == hash(make())
    assert "\\begin{array}" in result._repr_latex_()
    with pytest.raises(dataclasses.FrozenInstanceError):
        setattr(result, dataclasses.fields(result)[0].name, 0)


def test_results_are_inputs():
    g = pisot.find("sqrt(5)", smallest=True, precision=1)
    assert pisot.power(g, 20) == pisot.power(g.number, 20) == pisot.power(g.minimal_polynomial, 20) == lucas(20)
    assert pisot.roots(g) == pisot.roots(g.number) == pisot.Roots(1, 0, 1)
    assert pisot.field(g.field).discriminant == 5
    assert pisot.expand("golden", g).digits == pisot.expand("golden", "x").digits
    assert pisot.roots(pisot.check("x^2 + 1")).on == 2
    with pytest.raises(pisot.InputError, match="element"):
        pisot.power(g.element, 2)
    with pytest.raises(pisot.InputError, match="Roots"):
        pisot.check(pisot.roots("x"))


def test_a_result_keeps_its_root():
    small = pisot.check("1 - golden", precision=1)
    assert pisot.check(small).value == Decimal("-0.61803398874989484820")
    assert pisot.roots(small).outside == 1
    assert pisot.find(pisot.field("-sqrt(2)"), smallest=True).element == "-x + 1"


def test_the_json_of_the_command_is_an_input():
    line = subprocess.check_output([_command(), "check", "--json", "1 - golden"], text=True)
    assert pisot.check(line) == pisot.check(json.loads(line)) == pisot.check("1 - golden")


def test_complex_generator():
    g = pisot.find("x^3 - x - 1", complex=True, smallest=True)
    z = complex(g.value)
    assert abs(g.minimal_polynomial(z)) < 1e-12
    assert abs(z) == pytest.approx(float(g.modulus))
    assert pisot.roots(g).outside == 2
    assert pisot.field(g).discriminant == pisot.field(g.field).discriminant == -23
    with pytest.raises(pisot.InputError, match="complex"):
        pisot.power(g, 3)


def test_text_stays_text_in_a_notebook():
    step = pisot.Step(r"$\input{x}<b>", "x", "", False)
    assert not any(markup in step._repr_latex_()[1:-1].replace(r"\$", "") for markup in ("$", "<", r"\input"))


def test_pictures(tmp_path):
    rows = [[1, 0, -1, -1], [1, -1, -1]]
    many = pisot.plot.roots(rows, coeffs="high-first")
    assert many == pisot.plot.roots(iter(["x^3 - x - 1", pisot.check("golden")]))
    assert many != pisot.plot.roots(rows[0], coeffs="high-first") == pisot.plot.roots("x^3 - x - 1")
    many.save(tmp_path / "roots.svg")
    assert "<svg" in (tmp_path / "roots.svg").read_text()
    with pytest.raises(pisot.InputError, match='format="png"'):
        many.save(tmp_path / "roots.png")
    with pytest.raises(pisot.InputError, match="line 2"):
        pisot.plot.roots(["x", "?"])


def test_no_library_is_needed():
    program = (
        "import sys, pisot; pisot.roots('x'); print({'numpy', 'sympy', 'tqdm', 'typing_extensions'} & {*sys.modules})"
    )
    assert subprocess.check_output([sys.executable, "-c", program], text=True) == "set()\n"


@pytest.mark.parametrize(
    ("function", "arguments"),
    [
        (pisot.find, ["x^3 - 2"]),
        (pisot.check, ["x^4 - x^3 - x^2 - x + 1"]),
        (pisot.roots, ["x^5 - x^4 - 1"]),
        (pisot.ring.contains, ["2x^2 - 3", "1/2"]),
        (pisot.prove.positive, ["2^n - n^3"]),
        (pisot.prove.zeros, ["2^n - n^2"]),
        (pisot.prove.equal, ["round(plastic^n)", "perrin"]),
        (pisot.prove.rule, ["E(4, 7)"]),
    ],
)
def test_pari_verifies_the_certificate(function, arguments):
    script = function(*arguments, certificate=True)
    if not EXHAUSTIVE and not shutil.which("gp"):
        pytest.skip("PARI/GP is missing")
    assert subprocess.check_output(["gp", "-q", "-f"], input=script, text=True).split()[-1] == "verified"
