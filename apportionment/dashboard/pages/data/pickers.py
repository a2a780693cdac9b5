"""Setting by hand how a file is read."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from functools import partial
from typing import Any

import streamlit as st

from apportionment.dashboard.widgets import narrowing, number_lists, pointer
from apportionment.dashboard.workarounds.sync import synced
from apportionment.io.reading import previous
from apportionment.io.reading.cells import decoding, delimited
from apportionment.io.reading.cells.grid import Grid
from apportionment.io.reading.layout.layout import Layout
from apportionment.io.reading.options import Options
from apportionment.io.reading.table import Reading
from apportionment.io.reading.text import numbers

_LAYOUT = ("sheet", "encoding", "separator", "digit_groups", "header_row")
_OF_DISTRICTS = {
    "Districts": "district_column",
    "Parties, if one column lists them": "party_column",
    "Votes, if one column has them all": "votes_column",
}


@dataclass(frozen=True)
class ReadingChoices:
    """What there is to choose from, and what the reader chose."""

    sheets: tuple[str, ...] = ()
    columns: dict[int, str] = field(default_factory=dict)  # by number from 1
    filters: narrowing.Filters = field(default_factory=dict)
    chosen: dict[str, Any] = field(default_factory=dict)  # by option

    def columns_but(self, *options: str) -> dict[Any, str]:
        """The columns, without those that were chosen for these options."""
        taken = [self.chosen.get(option) for option in options]
        return {number: title for number, title in self.columns.items() if number not in taken}

    @classmethod
    def of(
        cls,
        grid: Grid | None,
        layout: Layout | None,
        reading: Reading | None,
        before: "ReadingChoices",
    ) -> "ReadingChoices":
        if grid is None:  # an empty sheet must not hide the others
            return cls(before.sheets)
        chosen: dict[str, Any] = {name: getattr(grid, name) for name in _LAYOUT[:3]}
        if reading:
            chosen["number_style"] = reading.chosen.options.number_style
        if layout is None:
            return cls(grid.sheets, chosen=chosen)
        chosen["header_row"] = layout.header_row
        if reading and reading.chosen.layout is layout:
            name_at, (size_at, *added) = reading.chosen.name_at, reading.chosen.size_at
            chosen["name_column"] = None if name_at is None else name_at + 1
            chosen["population_column"] = None if added else size_at + 1
            at = reading.previous_at
            chosen["previous_column"] = previous.NONE if at is None else at + 1
        return cls(grid.sheets, _titles(layout), narrowing.filters_of(layout), chosen)

    def with_cells_of(self, grid: Grid, options: Options) -> "ReadingChoices":
        """The choices for cells that were pointed at."""
        layout, filters = narrowing.of_pointed(grid, options)
        return replace(self, columns=_titles(layout), filters=filters)


def _titles(layout: Layout) -> dict[int, str]:
    return {at + 1: title for at, title in layout.columns.items()}


def show(
    found: ReadingChoices,
    options: Mapping[str, Any],
    key: str,
    on_change: Callable[[dict[str, Any]], object],
) -> None:
    """Draw the pickers. After a change, call `on_change` with all the options."""

    def change(option: str, value: object) -> None:
        # Rows and columns may be different ones now.
        lasting = _LAYOUT[: _LAYOUT.index(option)] if option in _LAYOUT else _LAYOUT
        afresh = option in (*_LAYOUT, "transpose") and option != "encoding"
        on_change(
            {k: v for k, v in options.items() if k in lasting or not afresh} | {option: value}
        )

    def bound(option: str, value: object, shape: Any = None) -> dict[str, Any]:
        def changed(new: object) -> None:
            if new != value:  # a slow browser reports a picker that has just been taken away
                change(option, new)

        return synced(f"{key}-{option}", value, changed, shape)

    def pick(label: str, option: str, choices: Mapping[Any, str], empty: str = "Choose") -> None:
        value = found.chosen.get(option, options.get(option))
        value = next((each for each in choices if value in (each, choices[each])), None)
        binding = bound(option, value, tuple(choices.items()))
        st.selectbox(
            label, choices, None, choices.__getitem__, placeholder=empty, width=250, **binding
        )

    def several(label: str, option: str, empty: str) -> None:
        columns, given = found.columns, options.get(option, ())
        given = given if isinstance(given, list | tuple) else [given]
        chosen = [at for at, title in columns.items() if at in given or title in given]
        binding = bound(option, chosen, tuple(columns.items()))
        look: dict[str, Any] = {"placeholder": empty, "select_all": False, "width": 380}
        st.multiselect(label, columns, format_func=columns.__getitem__, **look, **binding)

    with st.container(horizontal=True):
        if found.sheets:
            is_a_workbook = found.sheets[1:] and not found.chosen.get("encoding")
            every = pointer.JOINED_SHEETS if is_a_workbook else {}
            pick("Sheet", "sheet", {name: name for name in found.sheets} | every)
        else:
            encoding = found.chosen.get("encoding")
            pick(
                "Encoding",
                "encoding",
                ({encoding: encoding} if encoding else {}) | decoding.ENCODINGS,
            )
            separators = {each: name.capitalize() for each, name in delimited.SEPARATORS.items()}
            pick("Separator", "separator", separators)
        if "first_row" in options:
            pick("Number style", "number_style", numbers.NUMBER_STYLES)
            _row_pickers(Options.of(options), key, change)
            return
        header = bound("header_row", options.get("header_row", found.chosen.get("header_row")))
        st.number_input("Header row (0 for none)", 0, 10**7, None, width=250, **header)
    if not found.columns:
        return
    kept = bool(options.get("districts"))

    def keep(on: bool) -> None:
        lasting = {k: v for k, v in options.items() if k in (*_LAYOUT, "number_style")}
        on_change(lasting | {"districts": on})

    st.toggle("Keep districts and parties apart", **synced(f"{key}-districts", kept, keep))
    with st.container(horizontal=True):
        if kept:
            for label, option in _OF_DISTRICTS.items():
                pick(label, option, found.columns, "Automatic")
        elif not options.get("transpose"):
            pick("Names", "name_column", found.columns)
            pick("Populations", "population_column", found.columns_but("previous_column"))
            if len(found.columns) > 2:
                others = found.columns_but("name_column", "population_column")
                pick("Previous seats", "previous_column", {previous.NONE: "None"} | others)
        pick("Number style", "number_style", numbers.NUMBER_STYLES)
    with st.container(horizontal=True):
        if kept:
            several("Districts' seats, added up", "seats_column", "Automatic")
            several("Leave out these columns", "skip_columns", "None")
        else:
            binding = bound("transpose", bool(options.get("transpose")))
            st.toggle("The names run across the top", **binding)
    narrowing.show(found.filters, options, key, on_change)
    _row_pickers(Options.of(options), key, change)


def _row_pickers(given: Options, key: str, on_change: Callable[[str, list[int]], object]) -> None:
    lines = "columns" if given.transpose else "rows"
    with st.container(horizontal=True):
        for option, verb in (("skip_rows", "Leave out"), ("keep_rows", "Count")):
            rows, change = getattr(given, option), partial(on_change, option)
            number_lists.box(f"{verb} these {lines}", rows, f"{key}-{option}", change)
