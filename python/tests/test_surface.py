"""Holds the functions to the jobs of the server, and the results to api/json.txt."""

import dataclasses
import functools
import inspect
import typing

import pytest
from conftest import ROOT

import pisot
from pisot._call import JOBS
from pisot._exchange import collect

DESCRIBED = {r["answer"]["job"]: r["answer"] for r in collect({"id": 0, "describe": True}, None) if "answer" in r}
FUNCTIONS = {job.name: function for function, job in JOBS.items()}
OURS_ONLY = {"settings", "executor", "tasks"}
# These tell of a row in a file, or of the command's own output.
NOT_IN_RESULTS = {"line", "error", "file", "certificate", "label"}
FOR_FILES = {"label", "merge"}  # executor= takes their place


@pytest.mark.parametrize("name", sorted(DESCRIBED | FUNCTIONS))
def test_function_has_the_parameters_of_its_job(name):
    assert name in FUNCTIONS, "the job has no function"
    function, job = functools.reduce(getattr, name.split(), pisot), DESCRIBED[name]
    assert function is FUNCTIONS[name]
    assert ">>>" in function.__doc__
    ours = {p.name: p for p in inspect.signature(function).parameters.values() if p.name not in OURS_ONLY}
    theirs = [{"name": job["input"], "positional": True, "required": True}] if job.get("input") else []
    theirs = {p["name"]: p for p in theirs + job["parameters"] if p["name"] not in FOR_FILES}
    assert ours.keys() <= theirs.keys()
    for p in ours.values():
        described = theirs[p.name]
        assert (p.kind is not p.KEYWORD_ONLY) == described.get("positional", False), p
        assert (p.default is p.empty) == described.get("required", False), p
        if p.default not in (None, p.empty):  # a default is never sent
            assert str(p.default) == described.get("default", "False"), p
    assert ours.keys() == theirs.keys(), f"missing: {theirs.keys() - ours.keys()}"
    assert [n for n in ours if theirs[n].get("positional")] == [n for n in theirs if theirs[n].get("positional")]


def test_settings():
    assert {s["name"] for s in DESCRIBED["check"]["settings"]} | {"threads", "quiet"} == set(
        pisot.Settings.__annotations__
    )


def fields_of(hint):
    if dataclasses.is_dataclass(hint):
        return {field.name: typing.get_type_hints(hint)[field.name] for field in dataclasses.fields(hint)}
    return {name: kind for inner in typing.get_args(hint) for name, kind in fields_of(inner).items()}


@pytest.mark.parametrize("name", sorted(FUNCTIONS))
def test_result_has_the_fields_of_the_json(name):
    lines = [line.split(": ") for line in (ROOT / "api/json.txt").read_text().splitlines()]
    paths = [rest.split()[0].replace("[]", "").split(".")[1:] for job, rest in lines if job == name]
    assert paths
    result = getattr(JOBS[FUNCTIONS[name]].read, "__self__", None)
    if result is None:  # a bare number
        assert {path[0] for path in paths} <= {"n", "value"} | NOT_IN_RESULTS, f"more than a number: {paths}"
        return
    for path in paths:
        hint = result
        for step in path if path[0] not in NOT_IN_RESULTS else ():
            step += "_" * (step == "from")
            assert step in fields_of(hint), f"missing: {'.'.join(path)}"
            hint = fields_of(hint)[step]
