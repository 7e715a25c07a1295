"""A call must work whatever happened to the one before."""

import multiprocessing
import os
import signal
import subprocess
import sys
import threading
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from pathlib import Path

import pytest
from conftest import ENDLESS, library, wait_until

import pisot
from pisot import _child

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="needs fork, signals and /proc")


def works(n=10):
    return pisot.term("2^n", n) == 2**n


def busy():
    return [child._process.pid for child in _child._alive.copy() - set(_child._idle)]


def running(pid):
    with suppress(FileNotFoundError, ProcessLookupError):
        return Path(f"/proc/{pid}/stat").read_text().split()[2] != "Z"
    return False


def when_busy(action):
    """Do something to the next child that is at work, once the call has shown progress."""
    pids = []

    def update(bar, progress):
        if not pids:
            pids.extend(busy())
            threading.Timer(0.05, action, pids).start()

    return pids, update


def test_ctrl_c(monkeypatch, request):
    inherited = signal.signal(signal.SIGINT, signal.default_int_handler)  # a background job ignores it
    request.addfinalizer(lambda: signal.signal(signal.SIGINT, inherited))
    pids, update = when_busy(lambda _: os.kill(os.getpid(), signal.SIGINT))
    monkeypatch.setattr(pisot._progress.Bar, "update", update)
    with pytest.raises(KeyboardInterrupt):
        pisot.list(**ENDLESS, timeout=60)
    assert not running(pids[0])
    assert works()


def test_child_killed_at_work(monkeypatch):
    _, update = when_busy(lambda pid: os.kill(pid, signal.SIGKILL))
    monkeypatch.setattr(pisot._progress.Bar, "update", update)
    with pytest.raises(pisot.Error, match="status -9"):
        pisot.list(**ENDLESS, timeout=60)
    assert works()


def test_child_killed_while_idle():
    assert works()
    for child in _child._idle:
        os.kill(child._process.pid, signal.SIGKILL)
    assert works()
    assert list(pisot.map(pisot.term, ["2^n"] * 50, 3)) == [8] * 50


@pytest.mark.filterwarnings("ignore::DeprecationWarning")  # of fork among threads
def test_fork():
    assert works()
    before = {child._process.pid for child in _child._idle}
    with multiprocessing.get_context("fork").Pool(3) as pool:
        forked = pool.map_async(works, range(200), chunksize=1)
        assert all(map(works, range(200)))
        assert all(forked.get(60))
    assert {child._process.pid for child in _child._idle} == before


def test_threads():
    with ThreadPoolExecutor(8) as pool:
        assert all(pool.map(works, range(0, 8000, 10)))
    assert not busy()


def test_child_ends_with_a_killed_parent():
    program = (
        "import pisot; pisot._progress.Bar.update = lambda *_: print(*(c._process.pid for c in pisot._child._alive), "
        f"flush=True); pisot.list(**{ENDLESS})"
    )
    with subprocess.Popen([sys.executable, "-c", program], stdout=subprocess.PIPE) as parent:
        pid = int(parent.stdout.readline())
        assert running(pid)
        parent.kill()
    wait_until(lambda: not running(pid))


def test_bar(capsys, monkeypatch):
    library("tqdm")
    monkeypatch.setattr(pisot._progress, "_DELAY_SECONDS", 0)
    for quiet in (True, False):
        with pytest.raises(pisot.LimitError):
            pisot.list(**ENDLESS, timeout=0.6, quiet=quiet)
        assert bool(capsys.readouterr().err) != quiet
