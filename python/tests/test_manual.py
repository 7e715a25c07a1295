"""Runs the examples of the manual, the README, the docstrings and the notebook."""

import doctest
import importlib
import pkgutil
import re
import sys

import pytest
from conftest import ROOT, library

import pisot

FLAGS = doctest.ELLIPSIS | doctest.NORMALIZE_WHITESPACE
MODULES = [m.name for m in pkgutil.iter_modules(pisot.__path__, "pisot.") if not m.ispkg]


def test_docstrings():
    results = [
        doctest.testmod(importlib.import_module(name), extraglobs={"pisot": pisot}, optionflags=FLAGS)
        for name in ["pisot", *MODULES]
    ]
    assert sum(r.failed for r in results) == 0
    assert sum(r.attempted for r in results) > 20


@pytest.mark.parametrize("page", ["docs/python.md", "README.md"])
def test_page(page, tmp_path, monkeypatch):
    for name in ("sympy", "numpy", "distributed"):
        library(name)
    monkeypatch.chdir(tmp_path)
    examples = "\n".join(re.findall(r"```(?:pycon|python)\n(.*?)```", (ROOT / page).read_text(), re.DOTALL))
    test = doctest.DocTestParser().get_doctest(examples, {}, page, page, 0)
    result = doctest.DocTestRunner(optionflags=FLAGS).run(test)
    assert result.failed == 0
    assert result.attempted or page == "README.md"


def test_notebook(tmp_path, monkeypatch):
    nbclient, nbformat = library("nbclient"), library("nbformat")
    monkeypatch.setenv("PATH", f"{sys.prefix}/bin", prepend=":")
    notebook = nbformat.read(ROOT / "python/examples/tour.ipynb", as_version=4)
    nbclient.execute(notebook, cwd=tmp_path, timeout=300)
    outputs = [output for cell in notebook.cells for output in cell.get("outputs", ())]
    shown = {kind for output in outputs for kind in output.get("data", ())}
    assert {"text/latex", "image/svg+xml", "image/png"} <= shown
    assert any("x^{3} - 2 x^{2} - x + 1" in output.get("data", {}).get("text/latex", "") for output in outputs)
