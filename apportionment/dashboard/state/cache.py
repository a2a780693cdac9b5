"""The one cache, bounded in bytes for all visitors together.

A key holds a hash of the data, so an entry can only be reached by someone who has that data.
"""

import threading
from collections.abc import Callable, Hashable
from contextlib import suppress
from typing import Any, TypeVar

from cachetools import TTLCache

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
