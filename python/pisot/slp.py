"""Straight-line programs: short lists of sums, differences and products that reach a rounded power."""

from __future__ import annotations

import json
from dataclasses import dataclass
from typing import TYPE_CHECKING, Literal

from ._call import Input, Settings, ask, job, read_value
from ._result import Result

if TYPE_CHECKING:
    from typing_extensions import Unpack


@dataclass(frozen=True, repr=False)
class Program(Result):
    """A program. Its str is the JSON that the command reads."""

    length: int
    steps: tuple[tuple[int | str, ...], ...]

    def __str__(self) -> str:
        return json.dumps({"length": self.length, "steps": self.steps})

    def _text(self) -> str:
        return str(self)


@job("slp build", Program._read)
def build(
    number: Input,
    n: Input,
    *,
    round: Literal["nearest", "floor", "ceil"] = "nearest",
    method: Literal["fast", "paper"] = "fast",
    **settings: Unpack[Settings],
) -> Program:
    """Write a program of length O(log n) for a rounded power.

    >>> pisot.slp.build("golden", 10**18).length < 500
    True
    """
    return ask(build, locals())


@job("slp run", read_value)
def run(program: Program | str, *, mod: Input = None, base: int | None = None, **settings: Unpack[Settings]) -> int:
    """Run a program over the integers or modulo `mod`. Text is the program itself, never the name of a file.

    >>> pisot.slp.run(pisot.slp.build("golden", 10))
    123
    """
    return ask(run, locals())
