"""Pointing at a file's cells, for a page that reads one list beside its own work."""

from collections.abc import Callable, Mapping
from contextlib import suppress
from dataclasses import dataclass, field
from functools import partial
from typing import Any

import streamlit as st

from apportionment.dashboard.state import uploads
from apportionment.dashboard.widgets import narrowing, pointer
from apportionment.engine.errors import ApportionmentError
from apportionment.io.reading.options import Options
from apportionment.io.reading.saved_result import saved_in


@dataclass
class WayOut:
    cells: pointer.Cells | None = None  # None if the file cannot be opened
    filters: narrowing.Filters = field(default_factory=dict)  # of the cells pointed at
    is_pointing: bool = False

    @classmethod
    def of(cls, data: bytes, options: Mapping[str, Any]) -> "WayOut":
        way, given = cls(), Options.of(options)
        with suppress(ApportionmentError), uploads.reader_of(data) as reader:
            if not saved_in(data):
                way.cells = pointer.Cells.of(reader.grid_to_point_at(given))
            if given.points:
                _, way.filters = narrowing.of_pointed(reader.grid(given), given)
        return way

    def show(
        self, options: Mapping[str, Any], key: str, on_change: Callable[[dict[str, Any]], object]
    ) -> None:
        """Draw the offer, or the cells. After a change, call `on_change` with all the options."""
        point = partial(setattr, self, "is_pointing")
        if self.cells and self.is_pointing:
            pointer.show(self.cells, key, lambda cells: on_change(pointer.taking(cells, options)))
            st.button("Cancel", on_click=point, args=(False,))
        elif self.cells:
            if "first_row" in options:
                narrowing.show(self.filters, options, key, on_change)
            pointer.offer(partial(point, True))
