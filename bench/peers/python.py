"""Times the Python package against its peers, in turn, and checks that they agree.

Prints the seconds for one input: ours, then the peer's.
"""

import random
import sys
import time
from collections.abc import Callable

import numpy as np

import pisot


def in_turn(ours: Callable[[], object], theirs: Callable[[], object], rounds: int) -> tuple[float, float]:
    """Return the least time of each, which the machine disturbed least."""

    def seconds(work: Callable[[], object]) -> float:
        began = time.perf_counter()
        work()
        return time.perf_counter() - began

    times = [(seconds(ours), seconds(theirs)) for _ in range(rounds)]
    return min(t for t, _ in times), min(t for _, t in times)


def polynomials(count: int) -> list[list[int]]:
    """Return rows of degree 20 with coefficients in -99..99, the leading one first."""
    draw = random.Random(20).randint
    return [[draw(1, 99)] + [draw(-99, 99) for _ in range(20)] for _ in range(count)]


def roots(count: int, counter: Callable[[list[list[int]]], list[pisot.Roots]], rounds: int) -> tuple[float, float]:
    rows = polynomials(count)
    arrays = np.array(rows, dtype=float)  # NumPy's best form, made before its clock starts
    for counts, array in zip(counter(rows[:1000]), arrays, strict=False):
        sizes = abs(np.roots(array))
        if not (sizes < 1 - 1e-6).sum() <= counts.inside <= (sizes < 1 + 1e-6).sum():
            sys.exit(f"NumPy disagrees on {array}")
    ours, theirs = in_turn(lambda: counter(rows), lambda: [np.roots(array) for array in arrays], rounds)
    return ours / count, theirs / count


def doubling(n: int) -> int:
    """Return the n-th Fibonacci number, by two squares for each bit and one product for the last."""
    before, current, sign = 1, 0, 1  # F(k-1), F(k) and (-1)^k
    for bit in f"{n >> 1:b}":
        before, current = before * before, current * current
        odd_below, odd_above = current + before, 4 * current - before + 2 * sign
        before, current = (odd_above - odd_below, odd_above) if bit == "1" else (odd_below, odd_above - odd_below)
        sign = -1 if bit == "1" else 1
    return (2 * current + before) * (2 * current - before) + 2 * sign if n & 1 else current * (current + 2 * before)


def fibonacci() -> tuple[float, float]:
    n = 10**7
    if pisot.term("fibonacci", n) != doubling(n):
        sys.exit("the Fibonacci numbers differ")
    return in_turn(lambda: pisot.term("fibonacci", n), lambda: doubling(n), 3)


COMPARISONS: dict[str, Callable[[], tuple[float, float]]] = {
    "map": lambda: roots(100_000, lambda rows: list(pisot.map(pisot.roots, rows, coeffs="high-first", quiet=True)), 2),
    "call": lambda: roots(1000, lambda rows: [pisot.roots(row, coeffs="high-first") for row in rows], 15),
    "fibonacci": fibonacci,
}

if __name__ == "__main__":
    print(*COMPARISONS[sys.argv[1]]())
