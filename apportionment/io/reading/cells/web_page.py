"""From a web page's tables to rows of cells. Offices often save these with the ending .xls."""

import re
from html.parser import HTMLParser

from apportionment.engine.errors import ApportionmentError
from apportionment.io.reading import bounds
from apportionment.io.reading.text.numbers import rows_with_numbers

_OPENING = re.compile(r"\s*<(?:[!?]|(?:html|head|body|meta|style|div|table)\b)", re.IGNORECASE)
# The second of each pair is from Excel's XML of 2003.
_ROWS, _CELLS = ("tr", "row"), ("td", "th", "cell")
_UNSEEN = ("script", "style", "sup", "comment")


def is_web_page(text: str) -> bool:
    return bool(_OPENING.match(text))


def tables_of(text: str) -> dict[str, list[list[str]]]:
    """The page's tables, the one with most figures first. A cell that spans rows is in each."""
    parser = _Tables()
    parser.feed(text)
    if not (found := [table.rows for table in parser.tables if table.rows]):
        raise ApportionmentError(
            "This web page or XML has no table. Copy the figures and paste them, or save them as "
            "CSV or xlsx."
        )
    named = [(f"Table {number}", rows) for number, rows in enumerate(found, start=1)]
    return dict(sorted(named, key=lambda each: -rows_with_numbers(each[1])))


class _Table:
    def __init__(self) -> None:
        self.rows: list[list[str]] = []
        self._spans: dict[int, tuple[int, int]] = {}  # by column: its first row, and past its last
        self._next = 0  # the column of the next cell
        self.cells = 0

    def add_row(self) -> None:
        self._spans = {c: span for c, span in self._spans.items() if span[1] > len(self.rows)}
        row = [""] * (max(self._spans, default=-1) + 1)
        for column, (first, _) in self._spans.items():
            row[column] = self.rows[first][column]
        self.rows.append(row)
        self._next, self.cells = 0, self.cells + len(row)

    def add_cell(self, attributes: dict[str, int]) -> tuple[list[str], int]:
        """Make room for a cell, and return its row and column."""
        row, column = self.rows[-1], max(self._next, attributes.get("ss:index", 0) - 1)
        while column in self._spans:
            column += 1
        width = max(attributes.get("colspan", 1), attributes.get("ss:mergeacross", 0) + 1)
        self._next, self.cells = column + width, self.cells + column + width - self._next
        bounds.check_shape(len(self.rows), self._next, self.cells)
        row += [""] * (self._next - len(row))
        if (height := attributes.get("rowspan", 1)) > 1:
            self._spans[column] = len(self.rows) - 1, len(self.rows) - 1 + height
        return row, column


class _Tables(HTMLParser):
    def __init__(self) -> None:
        super().__init__()
        self.tables: list[_Table] = []
        self._open: list[_Table] = []
        self._cell: tuple[list[str], int] | None = None
        self._unseen = ""  # the tag whose text is being passed over

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        if tag == "table":
            self.tables.append(_Table())
            self._open.append(self.tables[-1])
        elif tag in _ROWS and self._open:
            self._open[-1].add_row()
        elif tag in _CELLS and self._open and self._open[-1].rows:
            numbers = {name: int(text[:9]) for name, text in attrs if text and text.isdecimal()}
            self._cell, self._unseen = self._open[-1].add_cell(numbers), ""
        elif tag in _UNSEEN:
            self._unseen = tag
        elif tag in ("br", "p", "div"):
            self.handle_data(" ")

    def handle_endtag(self, tag: str) -> None:
        if tag == self._unseen:
            self._unseen = ""
        elif tag in (*_CELLS, *_ROWS, "table"):
            self._cell = None
            del self._open[len(self._open) - (tag == "table") :]

    def handle_data(self, data: str) -> None:
        if self._cell and not self._unseen:
            row, column = self._cell
            row[column] += data
