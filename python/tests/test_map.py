"""map and list, here and on executors."""

import itertools
import multiprocessing
import os
import random
import signal
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor

import pytest
from conftest import library, wait_until

import pisot


@pytest.fixture(params=["here", "threads", "processes"])
def executor(request):
    if request.param == "here":
        yield None
        return
    spawn = multiprocessing.get_context("spawn")
    with ThreadPoolExecutor(2) if request.param == "threads" else ProcessPoolExecutor(2, spawn) as pool:
        yield pool


def test_order(executor):
    draw = random.Random(1).randint
    counts = [(draw(0, 5), draw(1, 5)) for _ in range(3000)]
    rows = (f"(2x - 1)^{inside} * (x - 3)^{outside}" for inside, outside in counts)
    assert [(r.inside, r.outside) for r in pisot.map(pisot.roots, rows, executor=executor)] == counts


def test_bad_items(executor):
    items = ["2^n", "?", object(), "3^n", "(10^100000)^n"]
    found = list(pisot.map(pisot.term, items, 10, errors="return", memory_limit="1MiB", executor=executor))
    assert [type(r) for r in found] == [int, pisot.InputError, pisot.InputError, int, pisot.LimitError]
    assert (found[0], found[3], found[2].index) == (1024, 59049, 2)
    assert "object" in str(found[2])
    results = pisot.map(pisot.term, items, 10, executor=executor)
    assert next(results) == 1024
    with pytest.raises(pisot.InputError, match="item 1"):
        next(results)


def test_ranges_and_bad_options(executor):
    assert list(pisot.map(pisot.term, ["2^n", "n"], range(3), executor=executor)) == [[1, 2, 4], [0, 1, 2]]
    assert list(pisot.map(pisot.roots, [], executor=executor)) == []
    with pytest.raises(pisot.InputError, match="radius"):
        list(pisot.map(pisot.roots, ["x"], radius="?", errors="return", executor=executor))


def test_lazy():
    numbers = itertools.count(2)
    results = pisot.map(pisot.power, numbers, 2)
    assert list(itertools.islice(results, 3)) == [4, 9, 16]
    assert pisot.term("n", 1) == 1  # between two items
    assert next(results) == 25
    results.close()
    assert next(numbers) < 5000
    assert pisot._child._alive == set(pisot._child._idle)


def test_failing_iterator_loses_nothing():
    found = []
    with pytest.raises(ZeroDivisionError):
        found.extend(pisot.map(pisot.power, (6 // k for k in (1, 2, 3, 0)), 2))
    assert found == [36, 9, 4]


@pytest.mark.parametrize("precision", [2, 20])
def test_list(executor, precision):
    options = {"max_degree": 10, "precision": precision}
    assert pisot.list(1, 2, **options, executor=executor, tasks=5) == pisot.list(1, 2, **options)


def test_list_of_every_degree(executor):
    assert len(pisot.list(1, 1.5, executor=executor)) == 4
    with pytest.raises(pisot.Error, match="max_degree"):
        pisot.list(1, 2, executor=executor)


def test_dask_survives_a_killed_worker():
    distributed = library("distributed")
    interval = {"low": 2, "high": 3, "max_degree": 6}
    with (
        distributed.LocalCluster(
            n_workers=2, threads_per_worker=1, host="127.0.0.1", dashboard_address=None
        ) as cluster,
        distributed.Client(cluster) as client,
        ThreadPoolExecutor(1) as thread,
    ):
        pids = client.run(os.getpid)
        search = thread.submit(pisot.list, **interval, executor=client.get_executor(), tasks=60)

        def midway():
            workers = [w for w in list(cluster.scheduler.workers.values()) if len(w.processing) > 1]
            return workers and cluster.scheduler.n_tasks > 20 and pids[workers[0].address]

        victim = wait_until(midway)
        os.kill(victim, signal.SIGKILL)
        assert not search.done()
        assert search.result(300) == pisot.list(**interval)
        assert victim not in client.run(os.getpid).values()
        assert list(pisot.map(pisot.power, ["golden", 2], 10, executor=client.get_executor())) == [123, 1024]
