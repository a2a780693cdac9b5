"""The one cache, bounded in bytes for all visitors together, and progress for slow work.

A key holds a hash of the data, so an entry can only be reached by someone who has that data.
"""

import threading
import time
from collections.abc import Callable, Hashable, Iterator
from contextlib import contextmanager, suppress
from typing import Any, TypeVar

import streamlit as st
from cachetools import TTLCache

from apportionment.engine.sweep import Progress

T = TypeVar("T")

BUDGET = 160 * 2**20
LIFETIME = 3600  # seconds
_ENTRY_BYTES, _ROW_BYTES = 100_000, 100

_cache: TTLCache[Hashable, tuple[Any, int]] = TTLCache(
    BUDGET, LIFETIME, getsizeof=lambda entry: entry[1]
)
_lock = threading.Lock()


def remember(key: Hashable, compute: Callable[[], T], rows: int | Callable[[T], int] = 0) -> T:
    """`rows` estimates the size of the answer, or measures it."""
    with _lock:
        found = _cache.get(key)
    if found is not None:
        return found[0]
    value = compute()
    size = _ENTRY_BYTES + _ROW_BYTES * (rows(value) if callable(rows) else rows)
    with _lock, suppress(ValueError):  # larger than the whole budget
        _cache[key] = value, size
    return value


@contextmanager
def progress(label: str) -> Iterator[Progress]:
    """A bar that appears once the work proves slow. Each update lets a newer request take over."""
    place, due = st.empty(), time.monotonic() + 0.3
    shown = False

    def report(share: float) -> None:
        nonlocal due, shown
        if time.monotonic() > due:
            place.progress(min(share, 1.0), label)
            due, shown = time.monotonic() + 0.1, True

    try:
        yield report
    finally:
        if shown:
            place.empty()
