"""The tests run against the installed package, or with PYTHONPATH=python and PISOT_COMMAND set."""

import importlib
import os
import time
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[2]
EXHAUSTIVE = bool(os.environ.get("PISOT_EXHAUSTIVE"))

# A search that takes years, and reports its progress.
ENDLESS = {"low": 2, "high": 3, "max_degree": 60}


def library(name):
    """Import a library. Where it is missing, skip the test, but fail in the exhaustive run."""
    return importlib.import_module(name) if EXHAUSTIVE else pytest.importorskip(name)


def wait_until(condition, seconds=60):
    deadline = time.monotonic() + seconds
    while not (outcome := condition()):
        assert time.monotonic() < deadline, "waited in vain"
        time.sleep(0.01)
    return outcome
