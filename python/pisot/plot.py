"""Pictures. A notebook shows them, and `save` writes them to a file."""

from __future__ import annotations

import base64
import numbers
import os
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING, Literal, TypeAlias, cast

from ._call import JOBS, Call, Input, Settings, argument_text, ask, job
from ._errors import InputError
from ._exchange import Answer

if TYPE_CHECKING:
    from typing_extensions import Unpack

Format: TypeAlias = Literal["svg", "png", "pdf"]


@dataclass(frozen=True, repr=False)
class Picture:
    """The contents of an SVG, PNG or PDF file."""

    format: str
    media_type: str
    data: bytes

    @classmethod
    def _read(cls, answer: Answer) -> Picture:
        return cls(str(answer["format"]), str(answer["media_type"]), base64.b64decode(str(answer["data"])))

    def save(self, path: str | os.PathLike[str]) -> None:
        """Write the picture. The name must not end as that of another format does."""
        ending = Path(path).suffix.lower().removeprefix(".")
        if ending in ("svg", "png", "pdf") and ending != self.format:
            raise InputError(f'the picture is {self.format.upper()}: draw it with format="{ending}" for {path}')
        Path(path).write_bytes(self.data)

    def __repr__(self) -> str:
        return f"<Picture: {self.format.upper()}, {len(self.data)} bytes>"

    def _repr_svg_(self) -> str | None:
        return self.data.decode() if self.format == "svg" else None

    def _repr_png_(self) -> bytes | None:
        return self.data if self.format == "png" else None

    def _repr_pdf_(self) -> bytes | None:
        return self.data if self.format == "pdf" else None


@job("plot roots", Picture._read)
def roots(
    poly: Input,
    *,
    radius: Input = None,
    view: Input = None,
    format: Format = "svg",
    size: str | None = None,
    dpi: int | None = None,
    title: str | None = None,
    **settings: Unpack[Settings],
) -> Picture:
    """Draw the roots of a polynomial and the unit circle. A list of polynomials, or an iterator, gives one picture.

    radius: draw and count against the circle of this rational radius.
    view: leave out the roots of greater modulus.
    size: as "8cm", "5x4in" or "1200x900".
    title: text, with mathematics between $ signs.

    >>> pisot.plot.roots(pisot.list(1, 1.6))
    <Picture: SVG, ... bytes>
    """
    arguments = dict(locals())
    if not _is_many(poly, "coeffs" in settings):
        return ask(roots, arguments)
    del arguments["poly"]
    call = Call(JOBS[roots], arguments)
    inputs = [argument_text("poly", f) for f in cast(Iterable[Input], poly)]
    return cast(Picture, call.send({**call.request(), "inputs": inputs, "gather": True}))


def _is_many(poly: Input, has_order: bool) -> bool:
    """Tell many polynomials from the coefficients of one, and an array of rows from a matrix."""
    if isinstance(poly, list | tuple):
        return not all(isinstance(c, numbers.Number) or getattr(c, "is_number", False) is True for c in poly)
    return isinstance(poly, Iterator) or (has_order and getattr(poly, "ndim", 0) == 2)


@job("plot powers", Picture._read)
def powers(
    number: Input,
    n: int | None = None,
    *,
    format: Format = "svg",
    size: str | None = None,
    dpi: int | None = None,
    title: str | None = None,
    **settings: Unpack[Settings],
) -> Picture:
    """Draw the distance of the first n powers (100) from the nearest integer. The options are those of `roots`.

    >>> pisot.plot.powers("plastic", 50, format="pdf").data[:4]
    b'%PDF'
    """
    return ask(powers, locals())


@job("plot tile", Picture._read)
def tile(
    number: Input,
    *,
    format: Format = "svg",
    size: str | None = None,
    dpi: int | None = None,
    title: str | None = None,
    **settings: Unpack[Settings],
) -> Picture:
    """Draw the Rauzy fractal of a Pisot unit or of a substitution. The options are those of `roots`.

    >>> pisot.plot.tile("tribonacci", format="png", size="300x300").media_type
    'image/png'
    """
    return ask(tile, locals())
