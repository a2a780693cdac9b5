"""Reads a workbook in a process of its own: bytes on standard input, JSON on standard output.

A damaged or hostile workbook can make the native reader abort, or claim gigabytes for two far-apart
cells. Here that ends only this process. It imports little, so that it starts quickly.
"""

import io
import json
import re
import sys
from typing import Any

from python_calamine import (
    CalamineSheet,
    CalamineWorkbook,
    CellError,
    SheetTypeEnum,
    SheetVisibleEnum,
)

from apportionment.io.reading.cells import workbook_faults

Rows = list[list[Any]]
_FIGURE = re.compile(r"[1-9](?:\d\d|\d?[,.\s']\d{3})[\d,.\s']*")
_YEAR = re.compile(r"(?:19|20)\d\d")
_MOST_SHEETS, _SAMPLE = 60, 200  # that are looked at, and the rows of each


def read(
    data: bytes, wanted: str | None, takes_all: bool, most_rows: int, most_cells: int
) -> dict[str, Any]:
    book = CalamineWorkbook.from_filelike(io.BytesIO(data))
    names, visible = _sheet_names(book)
    tried = visible[: None if takes_all else _MOST_SHEETS]
    tried = tried if wanted is None else [wanted] * (wanted in names)
    merges = not workbook_faults.is_ods(data)  # the library cannot read those of an ods
    found = _Tables()
    for sheet in (book.get_sheet_by_name(name, load_merged_cells=merges) for name in tried):
        height, width = (end + 1 for end in sheet.end or (-1, -1))
        is_needed = takes_all or not found.tables
        if is_needed and (height > most_rows or found.cells + height * width > most_cells):
            return {"sheets": names, "shape": [height, width, found.cells + height * width]}
        found.add(sheet, sheet.to_python(nrows=_SAMPLE) if width * _SAMPLE <= most_cells else [])
        found.cells += height * width * bool(found.tables)
        if found.cells > most_cells:
            break
    taken = found.tables if takes_all and found.tables else found.first
    return {
        "sheets": names,
        "tables": found.figures,
        "continues": len(found.tops) > 1 and _continues(*found.tops),
        "contents": [_contents(data, sheet) for sheet in taken],
    }


def _sheet_names(book: CalamineWorkbook) -> tuple[list[str], list[str]]:
    """All the worksheets; and the visible ones, if any is."""
    sheets = [sheet for sheet in book.sheets_metadata if sheet.typ == SheetTypeEnum.WorkSheet]
    names = [sheet.name for sheet in sheets]
    return names, [s.name for s in sheets if s.visible == SheetVisibleEnum.Visible] or names


class _Tables:
    """The sheets that hold a table."""

    def __init__(self) -> None:
        self.tables: list[CalamineSheet] = []
        # The first with large figures. If none has, an earlier one wins unless it is a cover.
        self.first: list[CalamineSheet] = []
        self.figures: dict[str, int] = {}  # how many of each one's first rows have a figure
        self.tops: list[Rows] = []  # those rows, of the first two
        self.cells, self._best = 0, -1

    def add(self, sheet: CalamineSheet, top: Rows) -> None:
        figures = sum(any(map(_is_figure, row)) for row in top)
        numbers = sum(any(str(cell)[-1:].isdigit() for cell in row) for row in top)
        if not self.tables and (figures > 1 or numbers > 2 * self._best):
            self.first, self._best = [sheet], numbers
        if figures > 1:
            self.tables.append(sheet)
            self.figures[sheet.name], self.tops = figures, [*self.tops, top][:2]


def _continues(first: Rows, second: Rows) -> bool:
    """Whether two tables have one header, and mostly different names below it."""
    headers, labels = [], []
    for rows in (first, second):
        start = next(at for at, row in enumerate(rows) if any(map(_is_figure, row)))
        headers.append([row for row in rows[:start] if sum(cell != "" for cell in row) > 1])
        labels.append({tuple(c for c in row if str(c)[:1].isalpha()) for row in rows[start:]})
    return headers[0] == headers[1] != [] and 2 * len(labels[0] & labels[1]) < len(labels[1])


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
