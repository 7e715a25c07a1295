"""From a call of a function to a request, and from its replies to a result."""

from __future__ import annotations

import datetime
import inspect
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from fractions import Fraction
from typing import Literal, ParamSpec, Protocol, TypeAlias, TypedDict, TypeVar, cast, overload

from ._errors import Error, InputError
from ._exchange import Answer, Exchange, Reply, Request, error_of, remark
from ._inputs import Role, text_of
from ._integers import read_rational
from ._progress import Bar
from ._result import Result
from ._values import Certificate, Number

Input: TypeAlias = object
"""Text, a number, a result, or an object of SymPy, NumPy, Sage, python-flint or cypari2."""

P = ParamSpec("P")
T = TypeVar("T")
T_co = TypeVar("T_co", covariant=True)


class Settings(TypedDict, total=False):
    """The keywords that every function takes."""

    precision: int | None
    coeffs: Literal["high-first", "low-first", "half"] | None
    timeout: float | str | datetime.timedelta | None
    memory_limit: int | str | None
    degree_limit: int | None
    threads: int | None
    quiet: bool


_SETTINGS = frozenset(Settings.__annotations__)
_ROLES = {
    "element": Role.ELEMENT,
    "basis": Role.ELEMENT,
    "sequence": Role.SEQUENCE,
    "a": Role.SEQUENCE,
    "b": Role.SEQUENCE,
}


@dataclass(frozen=True)
class Job:
    """What is known of the job behind a function."""

    name: str
    input: str  # the name of the first parameter
    defaults: Mapping[str, object]
    read: Callable[[Answer], object]
    many: bool  # it answers with a list


JOBS: dict[object, Job] = {}  # by function


def job(name: str, read: Callable[[Answer], object], *, many: bool = False) -> Callable[[T], T]:
    """Make a function known as that of a job. The function stays as it is."""

    def register(function: T) -> T:
        parameters = inspect.signature(cast(Callable[[], object], function)).parameters
        JOBS[function] = Job(name, next(iter(parameters)), {p.name: p.default for p in parameters.values()}, read, many)
        return function

    return register


def argument_text(name: str, value: object) -> str:
    """Spell a value for the parameter of that name."""
    if name == "poly" and isinstance(value, Result | Number):
        return str(value._polynomial())
    return text_of(value, _ROLES.get(name, Role.PLAIN))


class Call:
    """A job with its arguments as text."""

    def __init__(self, job: Job, arguments: Mapping[str, object]) -> None:
        self.job, self.many = job, job.many
        self.texts: dict[str, str] = {}
        self.threads: int | None = None
        self.quiet = False
        self.indices: range | None = None  # where the server has no notation for them
        for name, value in arguments.items():
            if name == "settings":
                self._set(cast(Mapping[str, object], value))
            elif value is not job.defaults[name] and value is not None:
                self._add(name, value)
            elif job.defaults[name] is inspect.Parameter.empty:
                raise InputError(f"{name} cannot be None")

    def _set(self, settings: Mapping[str, object]) -> None:
        for name, value in settings.items():
            if name not in _SETTINGS:
                raise TypeError(f"{self.job.name.replace(' ', '.')}() got an unexpected keyword argument {name!r}")
            if value is None:
                continue
            if name == "quiet":
                self.quiet = bool(value)
            elif name == "threads":
                self.threads = positive(name, value)
            else:
                self.texts[name] = _seconds(value) if name == "timeout" else text_of(value)

    def _add(self, name: str, value: object) -> None:
        if name == "n" and isinstance(value, range):
            self.many = True
            if value and value.step == 1:
                self.texts[name] = f"{text_of(value[0])}..{text_of(value[-1])}"
            else:
                self.indices = value
            return
        text = self.texts[name] = argument_text(name, value)
        self.many |= name == "n" and ".." in text

    def request(self) -> Request:
        return {"id": 0, "job": self.job.name, "hex": True, "progress": not self.quiet, "args": self.texts}

    def read(self, answer: Answer) -> object:
        if "certificate" in answer:
            return Certificate(answer["certificate"])
        if self.job.read is read_value and self.texts.get("base", "10") != "10":
            return answer["value"]
        return self.job.read(answer)

    def result(self, results: list[object]) -> object:
        """Return what the function returns for these answers to one input."""
        if self.many or len(results) > 1:
            return results
        return results[0] if results else None

    def run(self) -> object:
        if self.indices is not None:
            indices, self.indices, self.many = self.indices, None, False
            return [self._run_at(n) for n in indices]
        return self.send(self.request())

    def send(self, request: Request) -> object:
        bar = None if self.quiet else Bar(self.job.name)
        exchange = Exchange(request, self.threads)
        try:
            return self.gather(exchange.replies(bar), bar)
        finally:
            exchange.close()
            if bar:
                bar.close()

    def _run_at(self, n: int) -> object:
        self.texts["n"] = text_of(n)
        return self.run()

    def gather(self, replies: Iterable[Reply], bar: Bar | None = None) -> object:
        """Return the result of a request for one input, or raise its error."""
        results: list[object] = []
        remarks: list[str] = []
        error: Error | None = None
        for reply in replies:
            if "answer" in reply:
                results.append(self.read(reply["answer"]))
            elif "error" in reply:
                error = error_of(reply["error"])
            elif "remark" in reply:
                remarks.append(reply["remark"])
            elif "progress" in reply and bar:
                bar.update(reply["progress"])
        if results and not self.quiet:  # an empty list needs no remark that it is empty
            for message in remarks:
                remark(message)
        if error:
            error.partial = self.result(results) if results else None
            raise error
        return self.result(results)


@overload
def ask(function: Usually[T], arguments: Mapping[str, object]) -> T: ...
@overload
def ask(function: Callable[P, T], arguments: Mapping[str, object]) -> T: ...
def ask(function: object, arguments: Mapping[str, object]) -> object:
    """Do the job of a function, which passes its locals()."""
    return Call(JOBS[function], arguments).run()


def read_value(answer: Answer) -> object:
    """Read a power or a term."""
    return read_rational(cast(str, answer["value"]))


def positive(name: str, value: object) -> int:
    """Read a count that the server never sees."""
    text = text_of(value)
    if not (text.isascii() and text.isdigit() and 0 < int(text[:10]) < 10**9):
        raise InputError(f"{name} must be a positive integer")
    return int(text)


def _seconds(value: object) -> str:
    if isinstance(value, str):
        return value
    text = text_of(value.total_seconds() if isinstance(value, datetime.timedelta) else value)
    try:
        return f"{float(Fraction(text)):.9f}"
    except (ValueError, OverflowError):
        raise InputError("timeout must be a number of seconds, a timedelta, or a text such as '5m'") from None


class Usually(Protocol[T_co]):
    """The type of a function that returns this, but for special arguments."""

    def _usual(self) -> T_co:
        """Exists for the type checker alone."""


class Ranged(Usually[T], Protocol[P, T]):
    """The type of a function that returns a list for a range of indices."""

    @overload
    def __call__(self, subject: Input, n: range, /, **options: object) -> list[T]: ...
    @overload
    def __call__(self, *args: P.args, **kwargs: P.kwargs) -> T: ...


class Certifying(Usually[T_co], Protocol[P, T_co]):
    """The type of a function that returns a script for certificate=True."""

    @overload
    def __call__(self, *args: Input, certificate: Literal[True], **options: object) -> Certificate: ...
    @overload
    def __call__(self, *args: P.args, **kwargs: P.kwargs) -> T_co: ...


def ranged(function: Callable[P, T]) -> Ranged[P, T]:
    """Tell the type checker, and change nothing."""
    return cast("Ranged[P, T]", function)


def certifying(function: Callable[P, T]) -> Certifying[P, T]:
    """Tell the type checker, and change nothing."""
    return cast("Certifying[P, T]", function)
