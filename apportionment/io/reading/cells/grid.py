"""Any supported file as numbered rows of trimmed text."""

import re
from collections import Counter
from dataclasses import dataclass, field, replace
from itertools import product

from apportionment.engine.errors import ApportionmentError, suggestion
from apportionment.io.reading.cells import (
    decoding,
    delimited,
    one_line,
    records,
    several,
    typed_list,
    web_page,
    workbook,
)
from apportionment.io.reading.questions import quoted
from apportionment.io.reading.text import vocabulary
from apportionment.io.reading.text.numbers import Broken, Typed, is_number, rows_with_numbers
from apportionment.io.reading.thresholds import SEARCHED

Row = tuple[int, list[str]]  # its number as a spreadsheet shows it, and its cells

_INVISIBLE = re.compile("[\u200b\u200e\u200f\u2060\u00ad]")
_LETTER = re.compile(r"(?:^|[,;]) ?([A-Za-z]) ?= ?(?=\d)(\d+(?=[ .]*$|[,;] ))?", re.MULTILINE)
_WITH_A_UNIT = re.compile(r"(\d[\d,.' ]*?) ?([^\W\d]+\.?)")
_LONGEST_TYPED = 10_000


@dataclass(frozen=True)
class Format:
    """The options that decide a file's cells. None leaves one to be worked out."""

    sheet: str | None = None
    encoding: str | None = None
    separator: str | None = None
    digit_groups: int | None = None
    must_split: bool = False  # even past a faulty quotation mark, so that cells can be pointed at


@dataclass(frozen=True, eq=False)
class Grid:
    rows: list[Row]  # without empty rows, or empty cells at the end of a row
    notes: tuple[str, ...] = ()
    separator: str | None = None
    encoding: str | None = None
    sheet: str | None = None
    sheets: tuple[str, ...] = ()
    tables: dict[str, int] = field(default_factory=dict)  # as in workbook.Sheet
    merged: list[tuple[int, int, int]] = field(default_factory=list)  # likewise
    indents: dict[int, int] = field(default_factory=dict)  # spaces before a row's label, by row
    is_typed_list: bool = False
    marked: tuple[int, ...] = ()  # the lines of a typed list that have a colon or an equals sign
    continues: bool = False  # on the next sheet


def load_grid(data: bytes, form: Format) -> Grid:
    if workbook.is_workbook(data):
        return _of_sheet(workbook.read_sheet(data, form.sheet), form.sheet is not None)
    notes: list[str] = []
    text, encoding = decoding.decode(data, form.encoding, notes)
    # A line separator of Unicode's ends a row only in a text that has no ordinary one.
    text = re.sub(r"\r+\n?" if re.search(r"[\r\n]", text.strip()) else "[\x85\u2028]", "\n", text)
    is_page = web_page.is_web_page(text)
    if is_page or (form.separator is None and records.is_json(text)):
        tables = web_page.tables_of(text) if is_page else records.tables_of(text)
        grid = _of_sheet(_one_of(tables, form.sheet), form.sheet is not None, "tables")
        return replace(grid, encoding=encoding, notes=(*notes, *grid.notes))
    if form.sheet is not None:
        raise ApportionmentError("This is a text file, so it has no sheets. Leave the sheet out.")
    return replace(_of_text(text, form, notes), encoding=encoding)


def _of_text(text: str, form: Format, notes: list[str]) -> Grid:
    if form.separator is None and not re.search(r"; *[^\s;]", text):
        text = re.sub(r"; ?$", "", text, flags=re.MULTILINE)  # they end lines, and split none
    text = _with_house_size_spelled_out(text)
    typed = typed_list if "\n" in text.strip() else one_line
    if (typed is typed_list or form.separator) and (
        rows := several.rows_of(text, form.separator, form.digit_groups)
    ):
        notes.append("The text was split into rows at its figures, and those rows were numbered.")
        return _of_cells(rows, notes)
    if form.separator is None and (listed := typed.rows_of(text, form.digit_groups)):
        return _of_list(listed, text.split("\n") if typed is typed_list else [], notes)
    cells, separator = delimited.split(text, form.separator, form.must_split, notes)
    return replace(_of_cells(cells, notes), separator=separator)


def _of_list(listed: list[list[str]], lines: list[str], notes: list[str]) -> Grid:
    if pairs := [row for row in listed if row[1:] and is_number(row[1])]:
        name, figure = max(pairs[1:] or pairs, key=lambda row: len(row[1]))[:2]
        notes.append(f"Each entry is a name and a number: “{name.strip()}” has {figure.strip()}.")
    marked = tuple(n for n, line in enumerate(lines, start=1) if ":" in line or "=" in line)
    return replace(_of_cells(listed, notes), is_typed_list=True, marked=marked)


def _with_house_size_spelled_out(text: str) -> str:
    """A textbook's "h = 50" or "M = 50" as seats. Beside "G = 410", "H = 50" is a state."""
    found = list(_LETTER.finditer(text, 0, _LONGEST_TYPED))
    for each in found:
        is_alone = sum(other[1].islower() == each[1].islower() for other in found) == 1
        if is_alone and each[1] in "hHmM" and each[2]:
            return f"{text[: each.start(1)]}seats{text[each.end(1) :]}"
    return text


def _one_of(tables: dict[str, list[list[str]]], wanted: str | None) -> workbook.Sheet:
    """The named table of a text that has several, or else the first, as if it were a sheet."""
    name = next(iter(tables)) if wanted is None else wanted
    if name not in tables:
        raise ApportionmentError(
            f"The file has no “{name}”.{suggestion(name, tables)} It has {quoted(list(tables))}."
        )
    counts = {each: rows_with_numbers(rows) for each, rows in tables.items()}
    rivals = {each: count for each, count in counts.items() if count > 1}
    return workbook.Sheet(
        name, tables[name], tuple(tables) * (len(tables) > 1), {name: counts[name]} | rivals
    )


def _of_sheet(sheet: workbook.Sheet, is_chosen: bool, kind: str = "sheets") -> Grid:
    notes = []
    if not is_chosen and sheet.names[1:]:
        notes.append(f"The file has {len(sheet.names)} {kind}, and “{sheet.name}” was read.")
        if others := [name for name in sheet.tables if name != sheet.name]:
            notes.append(f"There are figures in other {kind} too: {quoted(others)}.")
    grid = _of_cells(sheet.rows, [*notes, *sheet.notes])
    return replace(
        grid,
        sheet=sheet.name,
        sheets=sheet.names,
        tables=sheet.tables,
        merged=sheet.merged,
        continues=sheet.continues,
    )


def _of_cells(cells: list[list[str]], notes: list[str]) -> Grid:
    indents = {
        number: len(text) - len(text.lstrip())
        for number, row in enumerate(cells, start=1)
        for text in row[:2]
        if text[:1].isspace() and text.lstrip()[:1].isalpha()
    }
    for row in cells:
        row[:] = map(_trimmed, row)
        while row and not row[-1]:
            row.pop()
    if not (rows := [(number, row) for number, row in enumerate(cells, start=1) if row]):
        raise ApportionmentError("The file is empty. It needs a name and a population in each row.")
    said = [f"“{unit}” after the figures was ignored." for unit in _take_off_units(rows)]
    return Grid(rows, (*notes, *said), indents=indents)


def _take_off_units(rows: list[Row]) -> list[str]:
    """Make 4,100 of "4,100 people", in columns where most cells are so. Return the words."""
    some = [cells for _, cells in rows[:SEARCHED]]
    found = Counter(
        (column, each[2])
        for cells in some
        for column, text in enumerate(cells[:SEARCHED])
        if (each := _WITH_A_UNIT.fullmatch(text)) and is_number(each[1])
    )
    most = max(len(some) / 2, 1)
    units = [each for each, n in found.items() if n > most and vocabulary.counts_people(each[1])]
    for (column, unit), (_, cells) in product(units, rows):
        if column < len(cells) and is_number(bare := cells[column].removesuffix(unit).rstrip()):
            cells[column] = bare
    return list(dict.fromkeys(unit for _, unit in units))


def _trimmed(cell: str) -> str:
    if not cell or cell.isalnum() or isinstance(cell, Typed | Broken):
        return cell
    return " ".join((cell if cell.isascii() else _INVISIBLE.sub("", cell)).split())
