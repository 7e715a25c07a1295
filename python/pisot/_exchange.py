"""One request and its replies, in the protocol of docs/serve.md."""

from __future__ import annotations

import json
import sys
import time
import warnings
from collections.abc import Iterator
from typing import TypeAlias, TypedDict

from . import _child
from ._errors import Error, InputError, LimitError, Remark, UndecidedError
from ._progress import Bar, Progress

Answer: TypeAlias = dict[str, object]


class Request(TypedDict, total=False):
    id: int
    job: str
    args: dict[str, str]
    inputs: list[str]
    gather: bool
    hex: bool
    progress: bool
    describe: bool


class Failure(TypedDict, total=False):
    cause: str
    message: str
    text: str
    column: int


class Reply(TypedDict, total=False):
    index: int
    answer: Answer
    remark: str
    progress: Progress
    error: Failure
    done: bool


_encode = json.JSONEncoder(separators=(",", ":"), check_circular=False).encode
_decode = json.JSONDecoder().raw_decode

# A used child that dies so soon after a request was most likely dead before it.
_DEAD_BEFORE_SECONDS = 1.0


class Exchange:
    """A request that has been sent. Whoever makes one must close it."""

    def __init__(self, request: Request, threads: int | None) -> None:
        self._line = _encode(request).encode() + b"\n"
        self._child: _child.Child | None = None
        self._send(_child.acquire(threads))

    def _send(self, child: _child.Child) -> None:
        self._child, self._sent = child, time.monotonic()
        try:
            child.send(self._line)
        except BaseException:
            self.close()
            raise

    def replies(self, bar: Bar | None = None) -> Iterator[Reply]:
        """Yield the replies as they come, up to the last."""
        heard = False
        while (child := self._child) is not None:
            lines = child.receive()
            if lines is None:
                self._replace(child, heard)
            elif lines:
                heard = True
                replies: list[Reply] = _decode("[" + lines[:-1].decode(errors="replace").replace("\n", ",") + "]")[0]
                last = replies[-1]
                # After a timeout, the child may still be at the work that it gave up.
                if "done" in last and ("error" not in last or last["error"]["cause"] in ("input", "undecided")):
                    self._child = None
                    child.release()
                elif "done" in last:
                    self.close()
                yield from replies
            elif bar:
                bar.refresh()

    def _replace(self, dead: _child.Child, heard: bool) -> None:
        self._child = None
        status = dead.kill()
        if heard or not dead.used or time.monotonic() - self._sent > _DEAD_BEFORE_SECONDS:
            raise Error(f"the pisot process ended in the middle of the work, with status {status}")
        self._send(_child.Child(dead.threads))

    def close(self) -> None:
        """Stop the work, if it is still going on."""
        child, self._child = self._child, None
        if child is not None:
            child.kill()


def collect(request: Request, threads: int | None) -> list[Reply]:
    """Return all replies to a request. This is what the workers of an executor run."""
    exchange = Exchange(request, threads)
    try:
        return list(exchange.replies())
    finally:
        exchange.close()


def error_of(failure: Failure) -> Error:
    """Return the exception that stands for a failure."""
    if failure["cause"] == "input":
        error = InputError(failure["message"])
        error.text, error.column = failure.get("text"), failure.get("column")
        return error
    return {"limit": LimitError, "undecided": UndecidedError}.get(failure["cause"], Error)(failure["message"])


def remark(message: str) -> None:
    """Warn at the line of the caller."""
    level, frame = 1, sys._getframe()
    while frame.f_back and frame.f_globals.get("__package__") == __package__:
        level, frame = level + 1, frame.f_back
    warnings.warn(message, Remark, stacklevel=level)
