"""The way out: a layout of just the cells that someone has pointed at, with nothing guessed."""

from contextlib import suppress
from dataclasses import replace
from itertools import zip_longest
from typing import Any

import numpy as np

from apportionment.engine.errors import ApportionmentError
from apportionment.io.reading import bounds
from apportionment.io.reading.cells.grid import Grid, Row
from apportionment.io.reading.columns import kinds
from apportionment.io.reading.layout.arranging import find_layout
from apportionment.io.reading.layout.layout import Layout
from apportionment.io.reading.options import Column, Options, number_of
from apportionment.io.reading.questions import Ambiguity
from apportionment.io.reading.rows.filters import filtered


def pointed_layout(grid: Grid, options: Options) -> tuple[Layout, Options]:
    """The rows from the first to the last, and the options with their columns as numbers.

    With `transpose`, rows and columns change places first.
    """
    notes = list(grid.notes)
    if options.transpose:
        options = _with_rows_filtered(grid, options, notes)
        grid = replace(grid, rows=_columns_as_rows(grid.rows))
    first, last = options.first_row or 0, options.last_row or 0
    kind = "Columns" if options.transpose else "Rows"
    if not (body := [row for row in grid.rows if first <= row[0] <= last]):
        raise ApportionmentError(
            f"{kind} {first:,} to {last:,} are empty. Choose from {grid.rows[0][0]:,} to "
            f"{grid.rows[-1][0]:,}."
        )
    titles = _titles(grid, options, max(len(cells) for _, cells in body))
    notes.append(f"{kind} {first:,} to {last:,} were taken as they are.")

    def titled(column: Column) -> Column:
        """A number is the column's own here, though another column may have it as its title."""
        return titles.get((number_of(column) or 0) - 1, column)

    changes: dict[str, Any] = {}
    for name in ("name_column", "district_column", "party_column", "votes_column"):
        changes[name] = getattr(options, name) and titled(getattr(options, name))
    for name in ("population_columns", "keep_columns", "seats_columns"):
        changes[name] = getattr(options, name) and tuple(map(titled, getattr(options, name)))
    return Layout(grid, titles, body, notes=notes), replace(options, **changes)


def likely_cells(grid: Grid) -> dict[str, int]:
    """Options that point at the table's probable rows and columns, as a start for correcting."""
    rows, names, figures = grid.rows, [0], [max(len(cells) for _, cells in grid.rows) - 1]
    if layout := probable_layout(grid):
        rows, names, figures = layout.body, layout.worded or names, layout.numeric or figures
        figures = [c for c in figures if not kinds.is_share(layout, c)] or figures
    named = {} if names[0] == figures[-1] else {"name_column": names[0] + 1}
    return {
        "first_row": rows[0][0],
        "last_row": rows[-1][0],
        **named,
        "population_column": figures[-1] + 1,
    }


def probable_layout(grid: Grid, header_row: int | None = None) -> Layout | None:
    with suppress(ApportionmentError, Ambiguity):
        return find_layout(grid, header_row)
    return None


def _with_rows_filtered(grid: Grid, options: Options, notes: list[str]) -> Options:
    """Where names run across, a filter on one of the file's columns chooses rows of figures."""
    if not options.where or (layout := probable_layout(grid, options.header_row)) is None:
        return options
    own = {
        k: v for k, v in options.where.items() if k in layout.columns.values() and not number_of(k)
    }
    out = set(np.delete(layout.numbers, filtered(layout, own, notes)).tolist())
    if not (kept := tuple(c for c in options.population_columns if number_of(c) not in out)):
        raise ApportionmentError(
            "The filter leaves none of the rows of figures. Take more rows, or remove the filter."
        )
    where = {key: values for key, values in options.where.items() if key not in own}
    return replace(options, population_columns=kept, where=where)


def _columns_as_rows(rows: list[Row]) -> list[Row]:
    by_number = dict(rows)
    bounds.check_shape(0, rows[-1][0], 0)
    lines = (by_number.get(number, []) for number in range(1, rows[-1][0] + 1))
    columns = enumerate(map(list, zip_longest(*lines, fillvalue="")), start=1)
    return [(number, cells) for number, cells in columns if any(cells)]


def _titles(grid: Grid, options: Options, width: int) -> dict[int, str]:
    """The columns' titles, if the file's header is above the rows, and otherwise their numbers."""
    titles = {column: f"Column {column + 1}" for column in range(width)}
    layout = probable_layout(grid, options.header_row)
    if layout and 0 < layout.header_row < (options.first_row or 0):
        # Above several rows, the corner's title may be theirs, and not that of the names across.
        corner = min(layout.columns) if options.transpose and width > 2 else None
        titles |= {c: title for c, title in layout.columns.items() if c < width and c != corner}
    return titles
