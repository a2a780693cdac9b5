"""Test data, timing and reporting."""

import statistics
import time
from collections.abc import Callable
from contextlib import suppress

import numpy as np
import psutil


def populations(rows: int, seed: int = 0) -> list[int]:
    drawn = np.random.default_rng(seed).lognormal(13, 1.5, rows)
    return np.ceil(drawn).astype(int).tolist()


def csv_file(rows: int, seed: int = 0, prefix: str = "Place") -> bytes:
    lines = (f"{prefix} {row},{size}\n" for row, size in enumerate(populations(rows, seed)))
    return ("Name,Population\n" + "".join(lines)).encode()


def seconds(work: Callable[[], object], budget: float = 0.2) -> float:
    """The median of as many calls as fit the budget, and at least three."""
    times: list[float] = []
    while len(times) < 3 or sum(times) < budget:
        start = time.perf_counter()
        work()
        times.append(time.perf_counter() - start)
    return statistics.median(times)


def megabytes(pid: int) -> float:
    """The resident memory of a process and its children."""
    total = 0
    with suppress(psutil.Error):
        process = psutil.Process(pid)
        for each in (process, *process.children()):
            total += each.memory_info().rss
    return total / 2**20


def report(what: str, figure: str, target: str = "", met: bool = True) -> None:
    verdict = f"  [{target}: {'met' if met else 'MISSED'}]" if target else ""
    print(f"  {what}: {figure}{verdict}", flush=True)
