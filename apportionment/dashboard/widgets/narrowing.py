"""Narrowing a long table: keeping some of its rows, and adding up rows or columns."""

from collections.abc import Callable, Mapping
from dataclasses import replace
from typing import Any

import streamlit as st

from apportionment.dashboard.widgets import number_lists
from apportionment.dashboard.workarounds.sync import synced
from apportionment.engine.errors import ApportionmentError
from apportionment.engine.phrases import shorten
from apportionment.io.reading.cells.grid import Grid
from apportionment.io.reading.layout.layout import Layout
from apportionment.io.reading.options import Options, number_of
from apportionment.io.reading.pointing import pointed_layout, probable_layout

Filters = dict[str, list[str]]  # the values that a column has, by its title
_MOST_COLUMNS, _MOST_VALUES = 60, 5_000


def filters_of(layout: Layout) -> Filters:
    """The columns in which a value recurs. Those with the fewest values come first."""
    found, room = {}, _MOST_VALUES
    columns = list(layout.columns)[:_MOST_COLUMNS]
    columns = [c for c in columns if len(set(layout.sample(c))) < 0.9 * len(layout.sampled)]
    for column in sorted(columns, key=lambda column: len(layout.codes(column)[1])):
        if 1 < len(values := layout.codes(column)[1]) <= room:
            found[layout.columns[column]], room = sorted(map(str, values)), room - len(values)
    return found


def of_pointed(grid: Grid, options: Options) -> tuple[Layout, Filters]:
    """Pointed cells and their filters. Where names run across, the file's own come first."""
    pointed = pointed_layout(grid, replace(options, where={}))[0]
    layout = probable_layout(grid) if options.transpose else None
    own = {t: v for t, v in filters_of(layout).items() if not number_of(t)} if layout else {}
    return pointed, own | {t: values for t, values in filters_of(pointed).items() if t not in own}


def show(
    filters: Filters,
    options: Mapping[str, Any],
    key: str,
    on_change: Callable[[dict[str, Any]], object],
) -> None:
    """Draw the controls. After a change, call `on_change` with all the options."""
    given = Options.of(options)
    pairs = [(title, value) for title, values in filters.items() for value in values]
    kept = [at for at, (title, value) in enumerate(pairs) if value in given.where.get(title, ())]

    def keep(chosen: list[int]) -> None:
        where = {title: values for title, values in given.where.items() if title not in filters}
        for title, value in map(pairs.__getitem__, chosen):
            where.setdefault(title, []).append(value)
        on_change({**options, "where": where})

    def add_up(on: bool) -> None:
        if on != bool(given.add_up):  # a slow browser reports a control that has been taken away
            on_change({**options, "add_up": on})

    def take(figures: list[int]) -> None:
        if not 0 < len(figures) <= _MOST_VALUES:
            raise ApportionmentError(f"Give from 1 to {_MOST_VALUES:,} numbers, such as 3, 7-12.")
        on_change({**options, "population_column": figures})

    with st.container(horizontal=True, vertical_alignment="bottom"):
        if pairs:
            st.multiselect(
                "Keep only the rows where",
                range(len(pairs)),
                format_func=lambda at: (
                    f"{shorten(pairs[at][0], 30)} is {shorten(pairs[at][1]) or 'empty'}"
                ),
                placeholder="Choose or search",
                select_all=False,
                width=380,
                **synced(f"{key}-where", kept, keep, tuple(pairs)),
            )
        if given.points:
            verb = "Take" if given.districts else "Add up"
            label = f"{verb} the figures in these {'rows' if given.transpose else 'columns'}"
            number_lists.box(label, map(int, given.population_columns), f"{key}-figures", take)
        binding = synced(f"{key}-add_up", bool(given.add_up), add_up)
        st.toggle("Add up rows that share a name", **binding)
