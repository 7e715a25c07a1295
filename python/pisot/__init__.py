"""Proved computation with Pisot numbers and huge powers.

There is one function for each command of `pisot`, with its flags as keywords. Every
answer is exact or rests on a derived error bound. docs/python.md is the manual.

>>> g = pisot.find("2*cos(2*pi/7)", smallest=True)
>>> g.value
Decimal('2.2469796037174670610')
>>> pisot.power(g, 10)
3281

Every function also takes the keywords of `Settings`.
"""

from . import plot, prove, ring, slp
from ._call import Settings
from ._errors import Error, InputError, LimitError, Remark, UndecidedError
from ._jobs import check, digits, expand, field, find, log, measure, power, roots, term
from ._list import list as list
from ._map import map as map
from ._result import Result
from ._results import (
    Digits,
    Expansion,
    Field,
    GeneratedField,
    Generator,
    Listed,
    Logarithm,
    Measure,
    Root,
    Roots,
    Step,
    Verdict,
)
from ._values import Certificate, Complex, Element, Number, Polynomial

# list and map are left out, so that `from pisot import *` spares the built-in ones.
__all__ = [
    "Certificate",
    "Complex",
    "Digits",
    "Element",
    "Error",
    "Expansion",
    "Field",
    "GeneratedField",
    "Generator",
    "InputError",
    "LimitError",
    "Listed",
    "Logarithm",
    "Measure",
    "Number",
    "Polynomial",
    "Remark",
    "Result",
    "Root",
    "Roots",
    "Settings",
    "Step",
    "UndecidedError",
    "Verdict",
    "check",
    "digits",
    "expand",
    "field",
    "find",
    "log",
    "measure",
    "plot",
    "power",
    "prove",
    "ring",
    "roots",
    "slp",
    "term",
]

# Tracebacks then name these classes as users do.
for _error in (Error, InputError, LimitError, Remark, UndecidedError):
    _error.__module__ = __name__
