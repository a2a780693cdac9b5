"""A table as found in a grid: its titled columns, its body, and what stands around it."""

from collections.abc import Callable, Hashable
from dataclasses import dataclass, field
from typing import Any, TypeVar

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from apportionment.engine.arithmetic import Ints
from apportionment.engine.errors import ApportionmentError, suggestion
from apportionment.engine.lazy import cached_property
from apportionment.engine.phrases import shorten
from apportionment.io.reading.cells.grid import Grid, Row
from apportionment.io.reading.options import Column, number_of
from apportionment.io.reading.questions import quoted
from apportionment.io.reading.text.numbers import is_missing, is_number
from apportionment.io.reading.thresholds import SAMPLE, SEARCHED

T = TypeVar("T")
Texts = NDArray[np.object_]
_GOLDEN = 0.6180339887


def cell(cells: list[str], column: int) -> str:
    return cells[column] if column < len(cells) else ""


def text_of(cells: list[str]) -> str:
    return shorten(" | ".join(filter(None, cells[:SEARCHED])))


def spread(rows: list[T], count: int = SAMPLE) -> list[T]:
    """A sample in order. Even steps could fall on the same year of each place."""
    if len(rows) <= count:
        return rows
    return [rows[at] for at in sorted({int(n * _GOLDEN % 1 * len(rows)) for n in range(count)})]


@dataclass(frozen=True, eq=False)
class Layout:
    """A table's columns and body. The later stages name rows by their positions in `body`."""

    grid: Grid
    columns: dict[int, str]  # the titles of the columns that hold anything, by position
    body: list[Row]
    header: list[Row] = field(default_factory=list)
    headings: dict[int, list[str]] = field(default_factory=dict)  # each title, line by line
    footnotes: list[str] = field(default_factory=list)
    omitted: dict[int, str] = field(default_factory=dict)  # why other rows are not in the body
    aside: dict[int, str] = field(default_factory=dict)  # body rows that are out unless kept
    notes: list[str] = field(default_factory=list)
    house_size: int | None = None  # from a line such as "50 seats"
    _memo: dict[Hashable, Any] = field(default_factory=dict)

    def once(self, key: Hashable, compute: Callable[[], T]) -> T:
        """Compute something about the table once, though each answer to a question reads it."""
        if key not in self._memo:
            self._memo[key] = compute()
        return self._memo[key]

    @property
    def header_row(self) -> int:
        return self.header[-1][0] if self.header else 0

    @property
    def header_width(self) -> int:
        return max((len(cells) for _, cells in self.header), default=0)

    @cached_property
    def numbers(self) -> Ints:
        return np.array([number for number, _ in self.body], np.int64)

    @cached_property
    def widths(self) -> Ints:
        """How many cells each row of the body has in the file."""
        written = {number: len(cells) for number, cells in self.grid.rows}
        return np.array([written[number] for number, _ in self.body])

    def texts(self, column: int) -> Texts:
        def compute() -> Texts:
            texts = np.empty(len(self.body), object)
            texts[:] = [cells[column] if column < len(cells) else "" for _, cells in self.body]
            return texts

        return self.once(("texts", column), compute)

    def codes(self, column: int) -> tuple[Ints, Texts]:
        """The column's different texts in order of appearance, and which one each row has."""
        return self.once(("codes", column), lambda: pd.factorize(self.texts(column)))

    @cached_property
    def sampled(self) -> list[Row]:
        return spread(self.body)

    def sample(self, column: int) -> list[str]:
        """Some of the column's cells that are not empty or marked as missing."""

        def compute() -> list[str]:
            texts = [cells[column] for _, cells in self.sampled if column < len(cells)]
            if not any(texts):  # such as a party's that stood in few districts
                texts = list(filter(None, self.texts(column)))[:SAMPLE]
            return [text for text in texts if not is_missing(text) or text.isalpha()]

        return self.once(("sample", column), compute)

    @cached_property
    def numeric(self) -> list[int]:
        """The columns that mostly hold numbers."""

        def mostly_numbers(texts: list[str]) -> bool:
            figures = sum(map(is_number, texts))
            return figures > 0 and 2 * figures >= len(texts) - sum(map(is_missing, texts))

        return [column for column in self.columns if mostly_numbers(self.sample(column))]

    @cached_property
    def worded(self) -> list[int]:
        """The other columns that hold anything."""
        numeric = set(self.numeric)
        return [column for column in self.columns if column not in numeric and self.sample(column)]

    def lookup(self, wanted: Column) -> int | None:
        """A column by its title in any case, by its number from 1, or by lines of its title."""
        key = " ".join(str(wanted).split()).casefold()
        by_title = self.once("by title", lambda: {t.casefold(): c for c, t in self.columns.items()})
        if key in by_title:
            return by_title[key]
        if (number := number_of(key)) and number - 1 in self.columns:
            return number - 1
        return next((c for c in self.columns if self._is_part_of_title(key, c)), None)

    def _is_part_of_title(self, key: str, column: int) -> bool:
        lines = [text for _, cells in self.header if (text := cell(cells, column).casefold())]
        joined = [" ".join(lines[a:b]) for b in range(len(lines) + 1) for a in range(b)]
        return key.removesuffix(f" (column {column + 1})") in joined

    def find(self, wanted: Column) -> int:
        if (column := self.lookup(wanted)) is not None:
            return column
        titles = list(self.columns.values())
        raise ApportionmentError(
            f"There is no column “{wanted}”.{suggestion(wanted, titles)} The columns are "
            f"{quoted(titles)}."
        )
