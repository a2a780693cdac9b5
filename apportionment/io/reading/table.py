"""`read_populations`, and the last stage: from a layout to names and populations."""

import math
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd

from apportionment.engine.errors import ApportionmentError, as_count, suggestion
from apportionment.engine.populations import check_populations
from apportionment.io import saved
from apportionment.io.reading import bounds, columns, numbers
from apportionment.io.reading.aggregates.totals import find_totals
from apportionment.io.reading.grid import Row, Source, load_grid, read_bytes
from apportionment.io.reading.layout import (
    Layout,
    Omitted,
    cell,
    find_layout,
    omit,
    quoted,
    shorten,
)
from apportionment.io.reading.names import clean_names, keep_apart, refuse_long_file

_ROWS_NOTED = 30


@dataclass(frozen=True, eq=False)
class Table:
    """Populations by name; every guess as a sentence; and the rows left out, with the reason."""

    populations: pd.Series
    notes: tuple[str, ...]
    left_out: pd.DataFrame
    _number_style: str = "point"
    _columns: tuple[int | None, int | None] = (None, None)  # of names and populations, from 1


def read_populations(
    source: Source,
    *,
    name_column: str | int | None = None,
    population_column: str | int | None = None,
    where: Mapping[Any, Any] | None = None,
    sheet: str | None = None,
    encoding: str | None = None,
    separator: str | None = None,
    number_style: str | None = None,
    header_row: int | None = None,
    skip_rows: Iterable[int] = (),
    keep_rows: Iterable[int] = (),
) -> Table:
    """Read names and populations from a path, an open file, bytes, or pasted text.

    Whatever is not given is guessed, and said in `.notes`. Columns go by title or by number, and
    rows by number, both from 1. `number_style` is the decimal sign: "point" or "comma".

    >>> read_populations("Land;Einwohner\\nBremen;680.130\\nBerlin;3.677.472").populations.to_dict()
    {'Bremen': 680130, 'Berlin': 3677472}
    """
    data = read_bytes(source)
    if saved.is_saved_result(data):
        return Table(saved.read_result(data).populations, ("This is a saved result.",), _frame([]))
    layout = find_layout(load_grid(data, sheet, encoding, separator), header_row)
    return extract(
        layout, name_column, population_column, where, number_style, skip_rows, keep_rows
    )


def extract(
    layout: Layout,
    name_column: str | int | None = None,
    population_column: str | int | None = None,
    where: Mapping[Any, Any] | None = None,
    number_style: str | None = None,
    skip_rows: Iterable[int] = (),
    keep_rows: Iterable[int] = (),
) -> Table:
    notes, omitted = [*layout.grid.notes, *layout.notes], list(layout.omitted)
    rows = _choose_rows(layout, where or {}, _row_numbers(skip_rows), omitted, notes)
    size_at = None if population_column is None else layout.find(population_column)
    name_at = (
        columns.choose_names(layout, rows, size_at)
        if name_column is None
        else layout.find(name_column)
    )
    if size_at is None:
        size_at = columns.choose_populations(layout, rows, name_at, notes)
    if name_at == size_at:
        raise ApportionmentError("Names and populations must come from two different columns.")
    if name_at is None:
        notes.append("There is no column of names, so each row is named by its number.")
    elif len(layout.columns) > 2 and None in (name_column, population_column):
        notes.append(
            f"Names are from “{layout.columns[name_at]}”, "
            f"and populations from “{layout.columns[size_at]}”."
        )
    _refuse_spilled_cells(layout, rows, size_at)

    names = [f"Row {number}" if name_at is None else cell(cells, name_at) for number, cells in rows]
    names = clean_names(names, layout.footnotes, notes)
    refuse_long_file(layout, rows, names, {name_at, size_at})
    texts = [numbers.tidy(cell(cells, size_at)) for _, cells in rows]
    style = _number_style(layout, rows, texts, number_style, notes)
    if any(numbers.has_marker(cell(cells, size_at)) for _, cells in rows):
        notes.append("Footnote markers after some populations were ignored.")
    values = [numbers.parse(text, style) for text in texts]
    floats = np.array([math.nan if value is None else value for value in values], float)
    usable = np.where((floats >= 0) & (floats < 1e100), floats, math.nan)
    totals = find_totals(layout, rows, names, usable, _row_numbers(keep_rows), notes)
    omitted += [omit(rows[index], "a total") for index in np.flatnonzero(totals)]

    kept = np.flatnonzero(~totals).tolist()
    faulty = [index for index in kept if math.isnan(usable[index]) or not names[index]]
    if faulty:
        _refuse_row(
            rows[faulty[0]], names[faulty[0]], size_at, style, [rows[i][0] for i in faulty[1:]]
        )
    if len(kept) > bounds.MOST_ROWS:
        bounds.too_large(f"The table has {len(kept):,} rows, and the limit is {bounds.MOST_ROWS:,}")
    names = keep_apart(
        layout, [rows[i] for i in kept], [names[i] for i in kept], {name_at, size_at}, notes
    )
    whole = not (floats[kept] % 1).any() and floats[kept].max(initial=0) < 2**63
    populations = pd.Series(
        [int(values[index] or 0) for index in kept] if whole else floats[kept],
        pd.Index(names, name=None if name_at is None else layout.columns[name_at]),
        name=layout.columns[size_at],
    )
    check_populations(populations)
    omitted.sort()
    notes += [
        f"Row {n:,} (“{text}”) was left out: {why}." for n, text, why in omitted[:_ROWS_NOTED]
    ]
    if len(omitted) > _ROWS_NOTED:
        notes.append(
            f"{len(omitted) - _ROWS_NOTED:,} more rows were left out, and are listed apart."
        )
    used = None if name_at is None else name_at + 1, size_at + 1
    return Table(populations, tuple(notes), _frame(omitted), style, used)


def _frame(omitted: list[Omitted]) -> pd.DataFrame:
    return pd.DataFrame(omitted, columns=["row", "text", "reason"]).set_index("row")


def _row_numbers(given: Iterable[int]) -> set[int]:
    return {
        as_count(number, "A row number", 1)
        for number in (given if isinstance(given, Iterable) else [given])
    }


def _choose_rows(
    layout: Layout,
    where: Mapping[Any, Any],
    skip: set[int],
    omitted: list[Omitted],
    notes: list[str],
) -> list[Row]:
    header = next(
        (cells for number, cells in layout.grid.rows if number == layout.header_row), None
    )
    rows = []
    for row in layout.body:
        if row[0] in skip or row[1] == header:
            omitted.append(omit(row, "as asked" if row[0] in skip else "the header again"))
        elif not any(text.strip("-=:_+") for text in row[1]):
            omitted.append(omit(row, "a ruled line"))
        else:
            rows.append(row)
    for title, wanted in where.items():
        column, before = layout.find(title), rows
        options = [
            str(each) for each in (wanted if isinstance(wanted, list | tuple | set) else [wanted])
        ]
        keys = {_key(option) for option in options}
        rows = [row for row in before if _key(cell(row[1], column)) in keys]
        condition = f"“{layout.columns[column]}” is {' or '.join(options)}"
        if not rows:
            present = sorted({cell(cells, column) for _, cells in before})
            raise ApportionmentError(
                f"There is no row where {condition}.{suggestion(options[:1], present[:500])} "
                f"That column has {quoted(present)}."
            )
        notes.append(
            f"Kept the {len(rows):,} rows where {condition}, "
            f"and left out {len(before) - len(rows):,}."
        )
    if not rows:
        raise ApportionmentError("Every row was left out. Keep at least one.")
    return rows


def _key(text: str) -> str:
    """2020, 2020.0 and 02020 are one value, in any letter case."""
    text = text.strip().casefold().removesuffix(".0")
    return text.lstrip("0") if text.isdigit() else text


def _refuse_spilled_cells(layout: Layout, rows: list[Row], size_at: int) -> None:
    """An unquoted 5,030,053 in a comma-separated file would read as 5."""
    if layout.grid.separator not in (",", " "):
        return
    for number, cells in rows:
        beyond = len(cells) > layout.header_width > 1
        after = cell(cells, size_at + 1)
        grouped = len(after) == 3 and after.isdigit() and len(cell(cells, size_at)) <= 3
        uneven = len(cells) != len(rows[0][1]) and (grouped or layout.grid.separator == " ")
        if (beyond and numbers.is_number(after)) or (
            layout.header_width < 2 and uneven and len(cells) > 1
        ):
            raise ApportionmentError(
                f"Row {number:,} (“{omit((number, cells), '')[1]}”) has a different number of "
                "cells from the others. If a name or number contains the separator, put it in "
                "quotation marks, or separate the columns with tabs."
            )


def _number_style(
    layout: Layout, rows: list[Row], texts: list[str], given: str | None, notes: list[str]
) -> str:
    if given is not None:
        if given not in numbers.NUMBER_STYLES:
            raise ApportionmentError("The number style is “point” (1,234.5) or “comma” (1.234,5).")
        return given
    lead, doubtful = numbers.evidence(texts)
    example = doubtful[0] if doubtful else next((t for t in texts if "," in t or "." in t), "")
    separator = layout.grid.separator
    guessed = not lead and bool(doubtful)
    if guessed:
        # If every cell has the one separator, both readings give the same shares.
        harmless = len(doubtful) == len(texts) and len({"," in text for text in doubtful}) == 1
        grouping = separator == ";" if "." in example else separator != ";"
        if not harmless and not grouping:
            raise ApportionmentError(
                f"Row {rows[texts.index(example)][0]:,} has “{example}”, which could be "
                f"{example.replace(',', '').replace('.', '')} or a number with three decimals. "
                "Choose the number style: point (1,234.5) or comma (1.234,5)."
            )
        lead = -1 if separator == ";" else 1
    style = "comma" if lead < 0 else "point"
    value = numbers.parse(example, style)
    if value is not None and (guessed or style == "comma"):
        notes.append(f"Numbers have a decimal {style}, so “{example}” was read as {value}.")
    return style


def _refuse_row(row: Row, name: str, size_at: int, style: str, others: list[int]) -> None:
    text = cell(row[1], size_at)
    value = numbers.parse(numbers.tidy(text), style)
    if not name:
        problem = "has no name"
    elif not text:
        problem = "has an empty or missing population"
    elif value is not None:
        fault = "negative population" if value < 0 else "population that is too large"
        problem = f"has a {fault}, {text}"
    elif numbers.is_number(text):
        example = numbers.NUMBER_STYLES[style]
        problem = f"has “{text}”, though the column's other numbers are written like {example}"
    else:
        problem = f"has “{shorten(text)}” as its population, which is not a number"
    also = (
        f" Also check row {', '.join(map(str, others[:10]))}{'…' if others[10:] else '.'}"
        if others
        else ""
    )
    raise ApportionmentError(
        f"Row {row[0]:,}{f' (“{shorten(name)}”)' if name else ''} {problem}. "
        f"Correct it, or leave that row out.{also}"
    )
