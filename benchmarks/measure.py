"""Timing, peak memory and printing, shared by the benchmarks."""

import statistics
import time
import tracemalloc
from collections.abc import Callable, Iterable, Sequence
from typing import TypeVar

from tabulate import tabulate

T = TypeVar("T")


def timed(work: Callable[[], T], repeats: int = 1) -> tuple[T, float]:
    """The result of `work()`, and the median of its wall times in seconds."""
    times = []
    for _ in range(repeats):
        started = time.perf_counter()
        result = work()
        times.append(time.perf_counter() - started)
    return result, statistics.median(times)


def peak_megabytes(work: Callable[[], object]) -> float:
    """The most that Python and NumPy held at once for `work()`. Tracing is slow, so time it apart."""
    tracemalloc.start()
    try:
        work()
        return tracemalloc.get_traced_memory()[1] / 1e6
    finally:
        tracemalloc.stop()


def duration(seconds: float) -> str:
    """Three digits at most, in a unit that suits."""
    return f"{seconds * 1000:.3g} ms" if seconds < 0.9995 else f"{seconds:.3g} s"


def print_table(title: str, headers: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
    """A Markdown table."""
    print(f"\n{title}\n\n{tabulate(list(rows), headers, 'github', disable_numparse=True)}", flush=True)
