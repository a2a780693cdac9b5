"""From a workbook to rows of cells."""

import io
import json
import sys
import threading
import zipfile
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from xlrd.formula import cellname

from apportionment.engine.errors import ApportionmentError, suggestion
from apportionment.engine.phrases import listed
from apportionment.io.reading import bounds
from apportionment.io.reading.cells import confined
from apportionment.io.reading.options import EVERY_SHEET, rows_text
from apportionment.io.reading.questions import quoted
from apportionment.io.reading.text.numbers import Broken, Typed

_ZIP, _OLE = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
_WORKER = f"{__name__}_worker"
_ROOT = Path(__file__).parents[4]  # from which the worker is found, installed or not
_ONE_AT_A_TIME = threading.Lock()  # so that a class's uploads do not add up in memory
_SECONDS = 60
_UNREADABLE = (
    "The workbook cannot be opened: it is damaged, protected by a password, not a spreadsheet, or "
    f"spans more than {bounds.MOST_CELLS:,} cells. Save the table as CSV, and try that."
)


def is_workbook(data: bytes) -> bool:
    return data.startswith((_ZIP, _OLE))


@dataclass(frozen=True)
class Sheet:
    name: str
    rows: list[list[str]]
    names: tuple[str, ...]  # of all the workbook's sheets
    tables: dict[str, int]  # the visible sheets that hold a table, and their rows of figures
    merged: list[tuple[int, int, int]] = field(default_factory=list)  # column, first and last row
    notes: tuple[str, ...] = ()
    continues: bool = False  # the next table has the same header, and other rows


def read_sheet(data: bytes, sheet: str | None) -> Sheet:
    """The named sheet, or else the first visible one with a table. "*" joins all of those."""
    if data.startswith(_ZIP):
        _check_unpacked_size(data)
    wanted = [None, True] if sheet == EVERY_SHEET else [sheet, False]
    request = json.dumps([*wanted, bounds.MOST_ROWS + bounds.SPARE_ROWS, bounds.MOST_CELLS])
    with _ONE_AT_A_TIME:
        command = [sys.executable, "-m", _WORKER, request]
        output = confined.run(command, data, _SECONDS, bounds.MOST_WORKBOOK_MEMORY, _ROOT)
    if output is None:
        raise ApportionmentError(_UNREADABLE)
    answer = json.loads(output, parse_float=_number, parse_int=Typed, parse_constant=str)
    names = answer["sheets"]
    if "shape" in answer:
        bounds.check_shape(*map(int, answer["shape"]))
    if not answer["contents"]:
        raise ApportionmentError(
            f"There is no sheet “{sheet}”.{suggestion(sheet, names)} The sheets are "
            f"{', '.join(names) or 'all charts'}."
        )
    rows, merged, notes = list[list[str]](), list[tuple[int, int, int]](), list[str]()
    for each in answer["contents"]:
        own, said = _cells(each)
        merged += [(int(c), int(a) + len(rows), int(b) + len(rows)) for c, a, b in each["merged"]]
        notes += [
            f"Sheet “{each['sheet']}”: {note}" if sheet == EVERY_SHEET else note for note in said
        ]
        rows += own
    bounds.check_shape(len(rows), max(map(len, rows), default=0), 0)
    if sheet == EVERY_SHEET:
        notes.insert(0, _on_joining([each["sheet"] for each in answer["contents"]], names))
    name = sheet or answer["contents"][0]["sheet"]
    tables = {name: int(count) for name, count in answer["tables"].items()}
    return Sheet(name, rows, tuple(names), tables, merged, tuple(notes), answer["continues"])


def _on_joining(joined: list[str], names: list[str]) -> str:
    said = (
        f"These sheets were put one below another, and their rows numbered on: {quoted(joined, 4)}."
    )
    others = [name for name in names if name not in joined]
    return said + f" Left out, as hidden or with no table: {quoted(others)}." * bool(others)


def _cells(contents: dict[str, Any]) -> tuple[list[list[str]], tuple[str, ...]]:
    """One sheet's rows, and the notes on its faults."""
    rows: list[list[Any]] = contents["rows"]
    for row in rows:
        row[:] = [cell if isinstance(cell, str) else str(cell) for cell in row]
    broken = [_put_broken(rows, int(row), int(at), text) for row, at, text in contents["broken"]]
    return rows, _notes(broken, [int(at) + 1 for at in contents["hidden"]], rows)


def _put_broken(rows: list[list[str]], row: int, column: int, text: str) -> Broken:
    """Put an error or a formula with no value in its place, as a cell that knows its address."""
    bounds.check_shape(row, column, row * column)
    rows += [[] for _ in range(row + 1 - len(rows))]
    rows[row] += [""] * (column + 1 - len(rows[row]))
    rows[row][column] = cell = Broken(text)
    cell.address = cellname(row, column)
    return cell


def _notes(broken: list[Broken], hidden: list[int], rows: list[list[str]]) -> tuple[str, ...]:
    notes = []
    for fault in list(dict.fromkeys(cell.fault for cell in broken))[:8]:
        cells = [cell.address for cell in broken if cell.fault == fault]
        notes.append(
            f"Cells {listed(cells)} have {fault}." if cells[1:] else f"Cell {cells[0]} has {fault}."
        )
    if hidden := [number for number in hidden if number <= len(rows) and any(rows[number - 1])]:
        which = listed(rows_text(hidden).split(","))
        notes.append(f"Hidden or filtered rows were read like any other: {which}.")
    return tuple(notes)


def _number(text: str) -> Typed:
    return Typed(text.removesuffix(".0"))


def _check_unpacked_size(data: bytes) -> None:
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            size = sum(member.file_size for member in archive.infolist())
    except (zipfile.BadZipFile, ValueError, NotImplementedError):
        raise ApportionmentError(_UNREADABLE) from None
    if size > bounds.MOST_UNPACKED_BYTES:
        bounds.too_large(
            f"The workbook unpacks to {size / 2**20:,.0f} MB, and the limit is "
            f"{bounds.MOST_UNPACKED_BYTES // 2**20} MB"
        )
