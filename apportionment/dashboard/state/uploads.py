"""Reading visitors' files on a shared server."""

import hashlib
import threading
from collections.abc import Mapping
from contextlib import AbstractContextManager, nullcontext
from typing import Any

from apportionment.dashboard.state.cache import remember
from apportionment.io.reading.grid import load_grid
from apportionment.io.reading.layout import Layout, find_layout
from apportionment.io.reading.table import Table, read_populations

# A large file takes hundreds of megabytes while it is read, so they take turns.
_turn = threading.Lock()
_LARGE = 200_000  # bytes


def _in_turn(data: bytes) -> AbstractContextManager[object]:
    return _turn if len(data) > _LARGE else nullcontext()


def read(data: bytes) -> Table:
    with _in_turn(data):
        return read_populations(data)


def layout_of(data: bytes, options: Mapping[str, Any]) -> Layout:
    given = tuple(map(options.get, ("sheet", "encoding", "separator", "header_row")))

    def compute() -> Layout:
        with _in_turn(data):
            return find_layout(load_grid(data, *given[:3]), given[3])

    return remember(("layout", hashlib.sha256(data).digest(), given), compute, _size)


def _size(layout: Layout) -> int:
    return sum(2 + len(cells) for _, cells in layout.grid.rows) * 2 // 3
