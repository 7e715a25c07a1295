"""Complete lists, in one process or in shards on an executor."""

from __future__ import annotations

import builtins
import itertools
from collections.abc import Iterator
from concurrent.futures import Executor
from operator import attrgetter
from typing import TYPE_CHECKING, cast

from ._call import JOBS, Call, Input, Settings, job, positive
from ._errors import Error, InputError
from ._exchange import collect
from ._jobs import check
from ._progress import Bar
from ._results import Listed

if TYPE_CHECKING:
    from typing_extensions import Unpack

_SHARDS = 64


@job("list", Listed._read, many=True)
def list(
    low: Input,
    high: Input,
    *,
    kind: str = "pisot",
    max_degree: int | None = None,
    effort: int = 1,
    shard: str | None = None,
    executor: Executor | None = None,
    tasks: int | None = None,
    **settings: Unpack[Settings],
) -> builtins.list[Listed]:
    """List all Pisot, Salem or Perron numbers in an interval, in increasing order.

    kind: "pisot", "salem" or "perron". The last two need max_degree.
    max_degree: list the numbers up to this degree.
    effort: without one, search so many times as long before giving up.
    shard: do only this share of the search, as "3/8".
    executor: run the search there, in `tasks` shards (64 by default).

    >>> [str(p.minimal_polynomial) for p in pisot.list(1, 1.4)]
    ['x^3 - x - 1', 'x^4 - x^3 - 1']
    """
    arguments = dict(locals())
    del arguments["executor"], arguments["tasks"]
    call = Call(JOBS[list], arguments)
    if executor is None:
        return cast(builtins.list[Listed], call.run())
    if shard is not None:
        raise InputError("shard does not go with executor, which gets all shards")
    shards = positive("tasks", _SHARDS if tasks is None else tasks)
    # Without a greatest degree, each shard would repeat the whole search.
    found = _search_on(executor, 1 if max_degree is None else shards, call)
    return builtins.list(_in_order(found))


def _search_on(executor: Executor, shards: int, call: Call) -> builtins.list[Listed]:
    futures = []
    found: builtins.list[Listed] = []
    bar = None if call.quiet else Bar("list")
    try:
        for i in range(shards):
            request = {**call.request(), "progress": False, "args": {**call.texts, "shard": f"{i + 1}/{shards}"}}
            futures.append(executor.submit(collect, request, call.threads or 1))  # type: ignore[arg-type]
        for i, future in enumerate(futures):
            found += cast(builtins.list[Listed], call.gather(future.result()))
            if bar:
                bar.update({"stage": "shards", "done": i + 1, "total": shards})
    except Error as error:
        error.partial = None  # that of one shard would mislead
        raise
    finally:
        for future in futures:
            future.cancel()
        if bar:
            bar.close()
    return found


def _in_order(numbers: builtins.list[Listed], digits: int = 0) -> Iterator[Listed]:
    """Sort distinct numbers. Decimals are truncated, so they keep the order wherever they differ."""
    key = attrgetter("value")
    values = {p: key(check(p, precision=digits) if digits else p) for p in numbers}
    for value, group in itertools.groupby(sorted(values, key=values.__getitem__), values.__getitem__):
        tied = [*group]
        yield from tied if len(tied) == 1 else _in_order(tied, 2 * max(digits, len(value.as_tuple().digits), 20))
