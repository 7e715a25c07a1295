"""One job for many inputs, on all cores or on an executor."""

from __future__ import annotations

import inspect
import time
from collections import deque
from collections.abc import Callable, Generator, Iterable, Iterator, Sized
from concurrent.futures import Executor, Future
from typing import Concatenate, Literal, ParamSpec, TypeVar, overload

from ._call import JOBS, Call, Input, Usually, argument_text, positive
from ._child import CORES
from ._errors import Error, InputError
from ._exchange import Exchange, Reply, Request, collect, error_of, remark
from ._progress import Bar

P = ParamSpec("P")
T = TypeVar("T")

# Inputs travel in chunks. A chunk starts small, which keeps map lazy and the cores
# evenly loaded where inputs are slow, and grows while they are quick.
_MOST_INPUTS = 1024  # their replies about fill a pipe
_MOST_CHARACTERS = 1 << 20
_LOCAL_SECONDS = 0.1
_LOCAL_CHUNKS = 2  # one is answered while the other is read
_REMOTE_SECONDS = 0.5
_REMOTE_TASKS = 64


@overload
def map(
    function: Usually[T],
    items: Iterable[Input],
    /,
    *arguments: Input,
    errors: Literal["raise"] = "raise",
    executor: Executor | None = None,
    tasks: int | None = None,
    **options: object,
) -> Generator[T, None, None]: ...
@overload
def map(
    function: Usually[T],
    items: Iterable[Input],
    /,
    *arguments: Input,
    errors: Literal["return"],
    executor: Executor | None = None,
    tasks: int | None = None,
    **options: object,
) -> Generator[T | Error, None, None]: ...
@overload
def map(
    function: Callable[Concatenate[Input, P], T],
    items: Iterable[Input],
    /,
    *arguments: Input,
    errors: Literal["raise"] = "raise",
    executor: Executor | None = None,
    tasks: int | None = None,
    **options: object,
) -> Generator[T, None, None]: ...
@overload
def map(
    function: Callable[Concatenate[Input, P], T],
    items: Iterable[Input],
    /,
    *arguments: Input,
    errors: Literal["return"],
    executor: Executor | None = None,
    tasks: int | None = None,
    **options: object,
) -> Generator[T | Error, None, None]: ...
def map(
    function: object,
    items: Iterable[Input],
    /,
    *arguments: Input,
    errors: str = "raise",
    executor: Executor | None = None,
    tasks: int | None = None,
    **options: object,
) -> Generator[object, None, None]:
    """Yield function(item, *arguments, **options) for each item: lazily, in order, on all cores.

    The function is one of this package. With errors="return", the exception of a bad item
    is yielded in its place, and the others go on. A timeout holds for each item.

    An executor, such as that of a Dask client, gets the items in chunks, of which
    `tasks` (64 by default) are out at a time. Each uses one core, unless `threads` is given.

    >>> [r.outside for r in pisot.map(pisot.roots, [[1, -1, -1], [1, 0, -2]], coeffs="high-first")]
    [1, 2]
    """
    if not callable(function) or function not in JOBS:
        raise TypeError("map takes a function of pisot, such as pisot.roots, with its options as keywords of map")
    if isinstance(items, str | bytes):
        raise TypeError("map takes many inputs, and would read a text letter by letter")
    if errors not in ("raise", "return"):
        raise InputError('errors must be "raise" or "return"')
    job = JOBS[function]
    bound = inspect.signature(function).bind(None, *arguments, **options).arguments
    del bound[job.input]
    call = Call(job, bound)
    if call.indices is not None:
        raise InputError("in map, a range of indices must have the step 1, and not be empty")
    source = _Source(call, iter(items), CORES if executor is None else 1)
    if executor is None:
        outcomes = _answer_here(call, source)
    else:
        outcomes = _answer_on(executor, positive("tasks", _REMOTE_TASKS if tasks is None else tasks), call, source)
    return _deliver(outcomes, source, errors == "raise", len(items) if isinstance(items, Sized) else 0)


class _Chunk:
    """Consecutive items. Those that have no text keep their places."""

    def __init__(self) -> None:
        self.texts: list[str] = []
        self.refused: dict[int, Error] = {}

    def request(self, call: Call) -> Request:
        return {**call.request(), "progress": False, "inputs": self.texts}

    def outcomes(self, call: Call, replies: Iterable[Reply]) -> Iterator[object]:
        """Yield a result or an error for each item, as the replies come."""
        known, results = 0, list[object]()
        for reply in replies:
            if "done" in reply and "error" in reply:
                raise error_of(reply["error"])
            index = reply.get("index", len(self.texts))
            while known < index:  # an item has had all its answers, which may be none
                yield call.result(results)
                known, results = known + 1, []
            if "answer" in reply:  # which an error may yet show to be partial
                results.append(call.read(reply["answer"]))
            elif "error" in reply:
                error = self.refused.get(index) or error_of(reply["error"])
                error.partial = call.result(results) if results else None
                yield error
                known, results = known + 1, []
            elif "remark" in reply and not call.quiet:
                remark(reply["remark"])


class _Source:
    """Cuts the items into chunks."""

    def __init__(self, call: Call, items: Iterator[Input], least: int) -> None:
        self.call, self._items = call, items
        self._least = self._size = least
        self.failure: Exception | None = None  # of the iterator, to be raised in its place
        self.bar = None if call.quiet else Bar(call.job.name)

    def take(self) -> _Chunk | None:
        chunk, characters, name = _Chunk(), 0, self.call.job.input
        texts = chunk.texts
        try:
            for item in self._items:
                try:
                    text = argument_text(name, item)
                except InputError as error:
                    chunk.refused[len(texts)], text = error, ""  # which the server refuses too
                texts.append(text)
                characters += len(text)
                if len(texts) >= self._size or characters > _MOST_CHARACTERS:
                    break
        except Exception as error:
            self.failure, self._items = error, iter(())
        return chunk if texts else None

    def adapt(self, chunk: _Chunk, seconds: float, aim: float) -> None:
        """Size the next chunks by the time that this one took."""
        fitting = int(len(chunk.texts) * min(4, aim / max(seconds, 1e-6)))
        self._size = max(self._least, min(fitting, _MOST_INPUTS))


def _answer_here(call: Call, source: _Source) -> Generator[Iterator[object], None, None]:
    sent: deque[tuple[_Chunk, Exchange]] = deque()
    try:
        while True:
            began = time.monotonic()
            while len(sent) < _LOCAL_CHUNKS and (chunk := source.take()):
                sent.append((chunk, Exchange(chunk.request(call), call.threads)))
            if not sent:
                return
            chunk, exchange = sent[0]
            yield chunk.outcomes(call, exchange.replies(source.bar))
            sent.popleft()
            source.adapt(chunk, time.monotonic() - began, _LOCAL_SECONDS)
    finally:
        for _, exchange in sent:
            exchange.close()


def _answer_on(executor: Executor, tasks: int, call: Call, source: _Source) -> Generator[Iterator[object], None, None]:
    sent: deque[tuple[_Chunk, Future[tuple[list[Reply], float]]]] = deque()
    try:
        while True:
            while len(sent) < tasks and (chunk := source.take()):
                sent.append((chunk, executor.submit(_collect_timed, chunk.request(call), call.threads or 1)))
            if not sent:
                return
            chunk, future = sent[0]
            replies, seconds = future.result()
            sent.popleft()
            source.adapt(chunk, seconds, _REMOTE_SECONDS)
            yield chunk.outcomes(call, replies)
    finally:
        for _, future in sent:
            future.cancel()


def _collect_timed(request: Request, threads: int | None) -> tuple[list[Reply], float]:
    began = time.monotonic()
    return collect(request, threads), time.monotonic() - began


def _deliver(
    chunks: Generator[Iterator[object], None, None], source: _Source, raising: bool, total: int
) -> Generator[object, None, None]:
    index = 0
    try:
        for outcomes in chunks:
            for outcome in outcomes:
                if isinstance(outcome, Error):
                    outcome.index = index
                    if raising:
                        outcome.args = (f"item {index}: {outcome}",)
                        raise outcome
                yield outcome
                index += 1
            if source.bar:
                source.bar.update({"stage": source.call.job.name, "done": index, "total": total})
        if source.failure:
            raise source.failure
    finally:
        chunks.close()
        if source.bar:
            source.bar.close()
