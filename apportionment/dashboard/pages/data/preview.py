"""The file's own rows, marked with what became of each. A click puts a row in or out."""

from collections.abc import Callable, Collection
from itertools import chain, islice
from pathlib import Path
from typing import Any

import numpy as np
import streamlit as st

from apportionment.dashboard.state import session
from apportionment.engine.phrases import shorten
from apportionment.io.reading.cells.grid import Grid
from apportionment.io.reading.districts.table import DistrictTable
from apportionment.io.reading.layout.layout import Layout, cell, spread
from apportionment.io.reading.options import Options
from apportionment.io.reading.pointing import pointed_layout, probable_layout
from apportionment.io.reading.rows.filters import filtered
from apportionment.io.reading.rows.selection import NO_FIGURE, NO_NUMBER
from apportionment.io.reading.table import Reading

MOST_ROWS, _MOST_COLUMNS = 600, 8
_HTML, _STYLE, _SCRIPT = (
    Path(__file__).with_suffix(ending).read_text(encoding="utf-8")
    for ending in (".html", ".css", ".js")
)


def rows_of(
    grid: Grid,
    layout: Layout | None,
    reading: Reading | None,
    districts: DistrictTable | None,
    given: Options,
    doubted: Collection[int],
) -> dict[str, Any]:
    """The file's rows and what became of each, for the script to draw.

    `doubted` are the rows that an open question is about.
    """
    turned = reading is not None and reading.chosen.layout.grid is not grid
    if districts and given.points:
        layout, given = pointed_layout(grid, given)
        grid, turned = layout.grid, given.transpose
    roles: dict[int, str] = {}
    counted: list[int] = []
    largest: list[int] = []
    if reading:
        kept = reading.chosen
        layout, grid = kept.layout, kept.layout.grid
        roles = dict.fromkeys(kept.size_at, "Figures")
        roles |= {} if kept.name_at is None else {kept.name_at: "Names"}
        roles |= {} if reading.previous_at is None else {reading.previous_at: "Previous seats"}
        counted = kept.numbers.tolist()
        largest = kept.numbers[np.argsort(-kept.sizes.astype(float))[:50]].tolist()
    elif layout and not given.transpose:
        chosen = (layout.lookup(column) for column in given.population_columns)
        roles = {column: "Figures" for column in chosen if column is not None}
    titled = probable_layout(grid) if given.points and not turned else layout
    header = [n for n, _ in titled.header if n < (given.first_row or n + 1)] if titled else []
    omitted = reading.chosen.omitted if reading else layout.omitted if layout else {}
    if districts and layout:
        omitted = {**omitted, **districts.left_out["reason"].to_dict()}
        chosen_rows = layout.numbers[filtered(layout, given.where, [])].tolist()
        counted = [number for number in chosen_rows if number not in omitted]
    is_read = reading is not None or districts is not None
    body, inside = dict(layout.body if layout else ()), set(counted)

    def fate(number: int) -> tuple[str, str, bool]:
        """What became of a row, the words for that, and whether a click can change it."""
        if number in header:
            return "header", "header", False
        if number in inside:
            return "in", "counted", True
        if number in doubted:
            return "doubted", "in question", False
        if why := omitted.get(number):
            return (
                "out",
                f"out: {why}",
                is_read and number in body and why not in (NO_FIGURE, NO_NUMBER),
            )
        return ("out", "out: not chosen", False) if is_read else ("", "", False)

    every = [number for number, _ in grid.rows]
    first = chain(header, every[:8], largest, islice(doubted or omitted, MOST_ROWS // 2))
    shown = set(
        every
        if len(every) <= MOST_ROWS
        else islice(dict.fromkeys(chain(first, counted or every)), MOST_ROWS)
    )
    columns = _columns(grid, layout, roles)
    return {
        "columns": [[column + 1, roles.get(column, "")] for column in columns],
        "rows": [
            [number, *fate(number), _texts(body.get(number, cells), columns)]
            for number, cells in grid.rows
            if number in shown
        ],
        "turned": turned,
        "count": len(every),
        "width": len(layout.columns) if layout else len(columns),
    }


def _texts(cells: list[str], columns: list[int]) -> list[str]:
    return [shorten(cell(cells, column), 60) for column in columns]


def _columns(grid: Grid, layout: Layout | None, chosen: dict[int, str]) -> list[int]:
    """The columns to show.

    Of a wide table the chosen ones come first, to be in view, and then some from each end.
    """
    width = max(len(cells) for _, cells in spread(grid.rows))
    every = sorted({0, *layout.columns}) if layout else list(range(width))
    if len(every) <= 3:
        return every
    named = [c for c, role in chosen.items() if role == "Names"] or every[:1] * len(chosen)
    first = list(dict.fromkeys([*named, *islice(chosen, 3)]))
    others = dict.fromkeys(c for c in [*every[:2], *every[-2:], *every[2:]] if c not in first)
    return [*first, *sorted(list(others)[: _MOST_COLUMNS - len(first)])]


def show(rows: dict[str, Any], key: str, put: Callable[[int, bool], object]) -> None:
    def clicked() -> None:
        match session.widget_value(key).get("put"):
            case [int(number), bool(inside)] if number > 0:
                put(number, inside)

    mount = st.components.v2.component("file_rows", html=_HTML, css=_STYLE, js=_SCRIPT)
    mount(data=rows, key=key, on_put_change=clicked)
