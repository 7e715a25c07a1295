"""The `pisot serve` processes that do the work.

A request has a child to itself, and hands it back when it has read the last reply.
Whatever else happens, be it Ctrl-C, the child is killed. So no pipe is ever left in
an unknown state, and threads share nothing but the list of idle children.
"""

from __future__ import annotations

import atexit
import functools
import os
import select
import subprocess
import sys
import threading
from contextlib import suppress
from pathlib import Path

from ._errors import Error

_READ_BYTES = 1 << 16
_WAKE_MILLISECONDS = 200
CORES = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
_MOST_IDLE = CORES + 2


@functools.cache
def _command() -> str:
    """Find the command that was installed with this package, whatever the PATH says."""
    if chosen := os.environ.get("PISOT_COMMAND"):
        return chosen
    from importlib import metadata  # slow to import

    name = "pisot.exe" if sys.platform == "win32" else "pisot"
    places = [Path(__file__).parent.parent / "bin" / name]  # pip install --target
    with suppress(metadata.PackageNotFoundError):
        places += [Path(file.locate()) for file in metadata.files("pisot") or () if file.name == name]
    for place in places:
        if place.is_file():
            return str(place)
    raise Error("the pisot command was not installed with this package: install it with pip, or set PISOT_COMMAND")


class Child:
    """One server, with its pipes."""

    def __init__(self, threads: int | None) -> None:
        self.threads = threads
        self.used = False
        self._unread: list[bytes] = []
        command = [_command(), "serve"] + ([] if threads is None else [f"--threads={threads}"])
        with _starting:
            try:
                # In its own session, an idle child is spared the terminal's Ctrl-C.
                self._process = subprocess.Popen(
                    command, bufsize=0, stdin=subprocess.PIPE, stdout=subprocess.PIPE, start_new_session=True
                )
            except OSError as error:
                raise Error(f"cannot start {command[0]}: {error}") from error
            assert self._process.stdin
            assert self._process.stdout
            self._requests, self._replies = self._process.stdin, self._process.stdout
            _alive.add(self)
        self._poll = select.poll() if hasattr(select, "poll") else None
        if self._poll:
            self._poll.register(self._replies, select.POLLIN)

    def send(self, line: bytes) -> None:
        """Write a request. If the child has died, `receive` will tell."""
        with suppress(OSError):
            written = self._requests.write(line)
            while written < len(line):
                written += self._requests.write(memoryview(line)[written:])

    def receive(self) -> bytes | None:
        """Return whole lines, or b"" after a short wait for them, or None if the child is gone."""
        if self._replies.closed:
            return None
        if self._poll and not self._poll.poll(_WAKE_MILLISECONDS):
            return b""
        data = self._replies.read(_READ_BYTES)
        if not data:
            return None
        end = data.rfind(b"\n") + 1
        if end == 0:
            self._unread.append(data)
            return b""
        lines = b"".join([*self._unread, data[:end]])
        self._unread = [data[end:]]
        return lines

    def release(self) -> None:
        """Keep the child for the next request."""
        self.used = True
        if len(_idle) < _MOST_IDLE:
            _idle.append(self)
        else:
            self.kill()

    def kill(self) -> int:
        """End the child, and return its exit status."""
        self._process.kill()
        self._close()
        return self._process.wait()

    def disown(self) -> None:
        """Forget a child that belongs to the process from which this one was forked."""
        self._process.returncode = 0  # so that it is neither signalled nor awaited
        self._close()

    def _close(self) -> None:
        self._requests.close()
        self._replies.close()
        _alive.discard(self)


_alive: set[Child] = set()
_idle: list[Child] = []  # append and pop are atomic
_starting = threading.RLock()  # a fork must not copy pipes that are not yet in _alive


def acquire(threads: int | None) -> Child:
    """Return an idle child with that many threads, or a new one."""
    while True:
        try:
            child = _idle.pop()
        except IndexError:
            return Child(threads)
        if child.threads == threads:
            return child
        child.kill()


@atexit.register
def _kill_idle() -> None:
    with suppress(IndexError):
        while True:
            _idle.pop().kill()


def _after_fork() -> None:
    global _starting
    _starting = threading.RLock()
    _idle.clear()
    for child in tuple(_alive):
        child.disown()


if hasattr(os, "register_at_fork"):
    os.register_at_fork(
        before=lambda: _starting.acquire(), after_in_parent=lambda: _starting.release(), after_in_child=_after_fork
    )
