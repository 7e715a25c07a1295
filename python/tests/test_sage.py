"""Sage and cypari2. Each text goes through Sage's preparser, as at its prompt."""

import doctest
import re

import pytest
from conftest import ROOT, library

import pisot

sage = library("sage.all")
PLASTIC = "x^3 - x - 1"


def typed(text):
    *statements, last = text.split("; ")
    names = {**vars(sage), "pisot": pisot, "x": sage.var("x")}
    for statement in statements:
        exec(sage.preparse(statement), names)
    return eval(sage.preparse(last), names)


@pytest.mark.parametrize(
    "text",
    [
        "x^3 - x - 1",
        "x^3 == x + 1",
        "R.<theta> = ZZ[]; theta^3 - theta - 1",
        "R.<t> = QQ[]; (t^3 - t - 1)/2",
        "R.<t> = RR[]; 0.1*t^3 - 0.1*t - 0.1",
        "R.<s,t> = QQ[]; t^3 - t - 1",
        "R.<t> = QQ[]; (t^5 - t^4 - 1)/(t^2 - t + 1)",
        "(x^3 - x - 1).roots(ring=AA)[0][0]",
        "QQbar((x^3 - x - 1).roots(ring=AA)[0][0])",
        "K.<a> = NumberField(x^3 + x^2 - 1, embedding=0.75); 1/a",
        "pari('y^3 - y - 1')",
        "pari('Polrev([-1, -1, 0, 1])/3')",
    ],
)
def test_the_plastic_number(text):
    assert pisot.check(typed(text)).minimal_polynomial == PLASTIC


@pytest.mark.parametrize(
    "text",
    [
        "matrix([[0, 1, 0], [0, 0, 1], [1, 1, 0]])",
        "pari('[0,1,0;0,0,1;1,1,0]')",
        "WordMorphism('a->b,b->c,c->ab')",
        "WordMorphism({1: [2], 2: [3], 3: [1, 2]})",
    ],
)
def test_matrices_and_substitutions(text):
    assert pisot.check(typed(text)).minimal_polynomial == PLASTIC


@pytest.mark.parametrize(
    "text",
    [
        "pisot.power(golden_ratio, 10^18, mod=10007) == (matrix(GF(10007), [[1, 1], [1, 0]])^(10^18)).trace()",
        "pisot.term('fibonacci', 10^5) == fibonacci(10^5)",
        "QQ(pisot.term('(3/2)^n', 5)) == 243/32",
        "n = var('n'); pisot.term(n*2^n, range(1, 4)) == [2, 8, 24]",
        "C.<z> = CFiniteSequences(QQ); pisot.term(C(z/(1 - z - z^2)), 10) == 55",
        "pisot.check(0.1).minimal_polynomial == '10*x - 1'",
        "len(pisot.list(1, 1.5, precision=5, timeout=60.5, threads=1, max_degree=9)) == 4",
        "pisot.roots([2, -1/3], coeffs='high-first', radius=1/6).on == 1",
        "pisot.roots(vector([2, -1]), coeffs='low-first').outside == 1",
        "R.<z> = QQ[I][]; pisot.roots(z - 2*I).outside == 1",
        "K.<a> = NumberField(x^3 - 19); pisot.field(K).discriminant == K.discriminant()",
        "pisot.field(CyclotomicField(5)).discriminant == 125",
        "pisot.field(pari('nfinit(y^2 - 5)')).discriminant == pisot.field(pari('bnfinit(y^2 - 5)')).discriminant == 5",
        "K.<a> = QuadraticField(2); pisot.check(1 + a).kind == 'pisot' != pisot.check(1 - a).kind",
        "K.<a> = NumberField(x^2 - 2, embedding=-1.4); pisot.check(1 - a).kind == 'pisot'",
        "K.<a> = NumberField(x^2 - 5); not pisot.ring.contains(K.polynomial(), (1 + a)/2)",
        "pisot.check(pari('quadgen(5)')).minimal_polynomial == 'x^2 - x - 1'",
        "pisot.check(E(5) + E(5)^4).minimal_polynomial == 'x^2 + x - 1'",
        "AA(pisot.check('1 - golden')) == AA(1 - golden_ratio)",
        "g = pisot.find(2*cos(2*pi/7), smallest=True); g.to_sage() == AA(2*cos(2*pi/7)) + 1",
        "g = pisot.find(x^3 - x - 1, complex=True); abs(CC(g.to_sage()) - complex(g.value)) < 1e-12",
        "R.<t> = ZZ[]; R(pisot.check('plastic').minimal_polynomial) == t^3 - t - 1",
        "pari(pisot.field('sqrt(5)').basis[1]) == pari('(x + 1)/2')",
        "pisot.check('plastic').to_pari() == pari('Mod(x, x^3 - x - 1)')",
        "'x^{3}' in latex(pisot.check('plastic'))",
        "[r.inside for r in pisot.map(pisot.roots, [x - 2, 2*x - 1])] == [0, 1]",
        "pisot.plot.roots([1, -1/2], coeffs='high-first') == pisot.plot.roots(x - 1/2)",
        "f = parallel(2)(lambda n: pisot.term('lucas', n)); sorted(r for _, r in f([3, 4, 5])) == [4, 7, 11]",
    ],
)
def test_true(text):
    assert typed(text)


@pytest.mark.parametrize(
    "text",
    [
        "R.<t> = GF(5)[]; t^2 - 2",
        "var('y') + x",
        "K.<a> = NumberField(x^2 - 2); a",
        "(-2)^(1/3)",
        "pi",
        "RIF(1, 2)",
        "pari('Mod(2, 5)*x + 1')",
    ],
)
def test_refused(text):
    with pytest.raises(pisot.InputError):
        pisot.check(typed(text))


def test_the_manual():
    blocks = "\n".join(re.findall(r"```sage\n(.*?)```", (ROOT / "docs/python.md").read_text(), re.DOTALL))
    examples = re.sub(r"(?m)^sage: (.*)", lambda line: ">>> " + sage.preparse(line[1]), blocks)
    test = doctest.DocTestParser().get_doctest(examples, {**vars(sage), "x": sage.var("x")}, "manual", None, 0)
    result = doctest.DocTestRunner().run(test)
    assert result.attempted
    assert not result.failed
