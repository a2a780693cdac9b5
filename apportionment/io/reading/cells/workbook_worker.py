"""Reads one sheet in a process of its own: bytes on standard input, JSON on standard output.

A damaged or hostile workbook can make the native reader abort, or claim gigabytes for two far-apart
cells. Here that ends only this process. It imports little, so that it starts quickly.
"""

import io
import json
import re
import sys
from collections.abc import Iterable
from typing import Any

from python_calamine import (
    CalamineSheet,
    CalamineWorkbook,
    CellError,
    SheetTypeEnum,
    SheetVisibleEnum,
)

from apportionment.io.reading.cells import workbook_faults

_FIGURE = re.compile(r"[1-9](?:\d\d|\d?[,.\s']\d{3})[\d,.\s']*")
_YEAR = re.compile(r"(?:19|20)\d\d")
_MOST_SHEETS, _SAMPLE = 60, 200  # that are looked at, and the rows of each


def read(data: bytes, wanted: str | None, most_rows: int, most_cells: int) -> dict[str, Any]:
    book = CalamineWorkbook.from_filelike(io.BytesIO(data))
    sheets = [sheet for sheet in book.sheets_metadata if sheet.typ == SheetTypeEnum.WorkSheet]
    names = [sheet.name for sheet in sheets]
    visible = [sheet.name for sheet in sheets if sheet.visible == SheetVisibleEnum.Visible]
    tried = (visible or names)[:_MOST_SHEETS] if wanted is None else {wanted}.intersection(names)
    merges = not workbook_faults.is_ods(data)  # the library cannot read those of an ods
    loaded = (book.get_sheet_by_name(name, load_merged_cells=merges) for name in tried)
    return {"sheets": names} | _first_table(data, loaded, most_rows, most_cells)


def _first_table(
    data: bytes, sheets: Iterable[CalamineSheet], most_rows: int, most_cells: int
) -> dict[str, Any]:
    """The first sheet with large figures. If none has, an earlier one wins unless it is a cover."""
    tables: dict[str, int] = {}
    chosen, best, seen = None, -1, 0
    for sheet in sheets:
        height, width = (end + 1 for end in sheet.end or (-1, -1))
        if (height > most_rows or height * width > most_cells) and not tables:
            return {"shape": [height, width]}
        figures, numbers = _counts(sheet if width * _SAMPLE <= most_cells else None)
        if not tables and (figures > 1 or numbers > 2 * best):
            chosen, best = sheet, numbers
        if figures > 1:
            tables[sheet.name] = figures
        if (seen := seen + height * width) > most_cells and tables:
            break
    return {"tables": tables} | (_contents(data, chosen) if chosen else {})


def _counts(sheet: CalamineSheet | None) -> tuple[int, int]:
    """How many of a sheet's first rows have a figure, and how many have any number."""
    top = sheet.to_python(nrows=_SAMPLE) if sheet else []
    numbers = sum(any(str(cell)[-1:].isdigit() for cell in row) for row in top)
    return sum(any(map(_is_figure, row)) for row in top), numbers


def _contents(data: bytes, sheet: CalamineSheet) -> dict[str, Any]:
    rows: Any = sheet.to_python(skip_empty_area=False, preserve_errors=True)
    errors = {
        (row, column): cell.value
        for row, cells in enumerate(rows)
        for column, cell in enumerate(cells)
        if type(cell) is CellError
    }
    uncalculated, hidden = workbook_faults.find(data, sheet.name)
    broken = dict.fromkeys(uncalculated, "(no value)") | errors
    merged = [] if workbook_faults.is_ods(data) else sheet.merged_cell_ranges
    return {
        "sheet": sheet.name,
        "rows": rows,
        "merged": [(a[1], a[0], b[0]) for a, b in merged if a[0] < b[0]],
        "broken": [(*place, text) for place, text in sorted(broken.items())],
        "hidden": hidden,
    }


def _is_figure(cell: object) -> bool:
    """Whether a cell is a count. The years and small numbers of a list of contents are not."""
    text = str(cell).removesuffix(".0")
    return bool(_FIGURE.fullmatch(text)) and not _YEAR.fullmatch(text)


if __name__ == "__main__":
    found = read(sys.stdin.buffer.read(), *json.loads(sys.argv[1]))
    sys.stdout.write(json.dumps(found, default=str))
