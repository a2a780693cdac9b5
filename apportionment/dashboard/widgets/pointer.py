"""The way out of any question or refusal: pointing at the names and the figures in the file."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any, TypeVar

import streamlit as st

from apportionment.dashboard.state import session
from apportionment.dashboard.workarounds.sync import synced
from apportionment.engine.phrases import shorten
from apportionment.io.reading import bounds
from apportionment.io.reading.cells.grid import Grid
from apportionment.io.reading.layout.layout import cell
from apportionment.io.reading.options import EVERY_SHEET

T = TypeVar("T")
OnPoint = Callable[[dict[str, Any]], object]
JOINED_SHEETS = {EVERY_SHEET: "All, one below another"}  # as a choice among the sheets
_MOST_COLUMNS, _MOST_CELLS = 120, 12_000
_HTML, _STYLE, _SCRIPT = (
    Path(__file__).with_suffix(ending).read_text(encoding="utf-8")
    for ending in (".html", ".css", ".js")
)
_BOXES = {
    "first_row": ("First row", "First column"),
    "last_row": ("Last row", "Last column"),
    "name_column": ("Column of names", "Row of names"),
    "population_column": ("Column of figures", "Row of figures"),
}  # each one's label where the names run down, and where they run across


@dataclass(frozen=True)
class Cells:
    """A file's cells as they stand. Of a large file, those at each end."""

    columns: list[int]
    rows: list[tuple[int, list[str]]]
    is_cut: bool
    sheet: str | None
    sheets: tuple[str, ...]

    @classmethod
    def of(cls, grid: Grid) -> "Cells":
        width = max(len(cells) for _, cells in grid.rows)
        columns = _ends(range(width), _MOST_COLUMNS)
        rows = _ends(grid.rows, _MOST_CELLS // max(len(columns), 4))
        shown = [(n, [shorten(cell(cells, column), 40) for column in columns]) for n, cells in rows]
        is_cut = len(columns) < width or len(rows) < len(grid.rows)
        return cls([column + 1 for column in columns], shown, is_cut, grid.sheet, grid.sheets)


def _ends(items: Sequence[T], most: int) -> list[T]:
    return list(items) if len(items) <= most else [*items[: most // 2], *items[-(most // 2) :]]


def offer(on_click: Callable[[], None], is_urgent: bool = False) -> None:
    st.button(
        "Point at the cells myself",
        icon=":material/ads_click:",
        type="secondary" if is_urgent else "tertiary",
        on_click=on_click,
    )


def taking(cells: Mapping[str, Any], before: Mapping[str, Any]) -> dict[str, Any]:
    """The options that take just these cells, of the grid that the earlier options gave."""
    lasting = ("sheet", "encoding", "separator", "digit_groups")
    return {name: before[name] for name in lasting if name in before} | dict(cells)


def show(cells: Cells, tab: str, on_point: OnPoint) -> None:
    """Draw the cells to click. `on_point` gets the options of those chosen, or of another sheet."""
    key = f"{tab}-pointer"

    def clicked() -> None:
        match session.widget_value(key).get("pointed"):
            case [int(first), int(last), int(names), int(figures), bool(across)]:
                on_point(_options(first, last, names, figures, across))

    def turn_to(sheet: str | None) -> None:
        if sheet not in (None, cells.sheet):
            on_point({"sheet": sheet})

    if cells.sheets[1:]:
        sheets = dict(zip(cells.sheets, cells.sheets, strict=True))
        sheets |= JOINED_SHEETS if cells.sheet == EVERY_SHEET else {}
        binding = synced(f"{key}-sheet", cells.sheet, turn_to, tuple(sheets))
        st.selectbox("Sheet or table", sheets, None, sheets.__getitem__, width=300, **binding)
    mount = st.components.v2.component("file_cells", html=_HTML, css=_STYLE, js=_SCRIPT)
    mount(data=vars(cells), key=key, on_pointed_change=clicked)
    with st.expander("Or type their numbers"):
        _boxes(cells, key, on_point)


def _boxes(cells: Cells, key: str, on_point: OnPoint) -> None:
    across = st.toggle("The names run across a row", key=f"{key}-across")
    rows, columns = (cells.rows[0][0], cells.rows[-1][0]), (1, cells.columns[-1])
    starts = (*columns, *rows) if across else (*rows, *columns)
    keys = [f"{key}-{name}" + "-across" * across for name in _BOXES]

    def typed() -> None:
        first, last, names, figures = map(session.widget_value, keys)
        on_point(_options(first, last, names, figures, across))

    form = st.form(f"{key}-form", border=False)
    with form, st.container(horizontal=True, vertical_alignment="bottom"):
        for labels, start, own in zip(_BOXES.values(), starts, keys, strict=True):
            st.number_input(labels[across], 1, 10 * bounds.MOST_ROWS, start, key=own, width=150)
        st.form_submit_button("Take these cells", on_click=typed)


def _options(first: int, last: int, names: int, figures: int, across: bool) -> dict[str, Any]:
    return {
        "first_row": min(first, last),
        "last_row": max(first, last),
        "name_column": None if names == figures else names,
        "population_column": figures,
        "transpose": across or None,
    }
