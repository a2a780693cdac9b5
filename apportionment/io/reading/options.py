"""The corrections that a caller can make to a reading, checked once at the door."""

import re
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field
from itertools import groupby
from typing import Any

from apportionment.engine.errors import ApportionmentError, as_count
from apportionment.engine.phrases import shorten
from apportionment.io.reading.text.numbers import NUMBER_STYLES

Column = str | int  # its title, or its number from 1
EVERY_SHEET = "*"  # a name that no sheet can have
_MOST_LISTED = 2_000_000


@dataclass(frozen=True)
class Options:
    """The arguments of `read_populations` and `read_districts`, each in one form."""

    name_column: Column | None = None
    population_columns: tuple[Column, ...] = ()
    previous_column: Column | None = None
    where: dict[Column, list[str]] = field(default_factory=dict)
    sheet: str | None = None
    encoding: str | None = None
    separator: str | None = None
    number_style: str | None = None
    header_row: int | None = None
    skip_rows: frozenset[int] = frozenset()
    keep_rows: frozenset[int] = frozenset()
    level: str | None = None
    transpose: bool = False
    add_up: bool | str | None = None  # a column means yes, but only where that agrees too
    as_zero: tuple[str, ...] = ()
    digit_groups: int | None = None
    first_row: int | None = None
    last_row: int | None = None
    districts: bool | None = None  # whether to keep them
    district_column: Column | None = None
    party_column: Column | None = None
    votes_column: Column | None = None
    seats_columns: tuple[Column, ...] | None = None
    skip_columns: tuple[Column, ...] = ()
    keep_columns: tuple[Column, ...] = ()

    @classmethod
    def of(cls, given: Mapping[str, Any]) -> "Options":
        values = {name: value for name, value in given.items() if value is not None}
        for name, field_name in _PLURALS.items():
            if name in values:
                values[field_name] = values.pop(name)
        options = cls(**{name: _FORMS.get(name, _same)(value) for name, value in values.items()})
        if options.first_row is not None or options.last_row is not None:
            _check_pointing(options)
        return options

    @property
    def points(self) -> bool:
        """Whether the caller has pointed at the cells to take, so that nothing is asked."""
        return self.first_row is not None


def _check_pointing(options: Options) -> None:
    figures = options.population_columns or options.votes_column or options.keep_columns
    if options.first_row is None or options.last_row is None or not figures:
        raise ApportionmentError(
            "To take just some cells, give the first row, the last row and the population column, "
            "or by district the columns of votes."
        )
    if options.first_row > options.last_row:
        raise ApportionmentError(
            f"The first row, {options.first_row:,}, comes after the last, {options.last_row:,}. "
            "Swap them."
        )


def _same(value: Any) -> Any:
    return value


def _style(value: Any) -> str:
    if value not in tuple(NUMBER_STYLES):
        raise ApportionmentError("The number style is “point” (1,234.5) or “comma” (1.234,5).")
    return value


def _conditions(where: Any) -> dict[Column, list[str]]:
    if not hasattr(where or {}, "items"):
        raise ApportionmentError("Give `where` as a dictionary, such as {'Year': 2020}.")
    return {key: list(map(str, _several(kept))) for key, kept in (where or {}).items()}


def _row_numbers(rows: Any) -> frozenset[int]:
    rows = rows if isinstance(rows, Iterable) else [rows]
    return frozenset(as_count(row, "A row number", 1) for row in rows)


def _several(value: Any) -> tuple[Any, ...]:
    return tuple(value) if isinstance(value, list | tuple | set) else (value,)


_PLURALS = {"population_column": "population_columns", "seats_column": "seats_columns"}
_FORMS: dict[str, Callable[[Any], Any]] = {
    **dict.fromkeys([*_PLURALS.values(), "skip_columns", "keep_columns"], _several),
    **dict.fromkeys(["skip_rows", "keep_rows"], _row_numbers),
    **dict.fromkeys(["sheet", "level"], str),
    "number_style": _style,
    "where": _conditions,
    "as_zero": lambda marks: tuple(map(str, _several(marks))),
    "header_row": lambda row: as_count(row, "The header row"),
    "digit_groups": lambda count: as_count(count, "The number of digit groups", 1),
    **dict.fromkeys(["first_row", "last_row"], lambda row: as_count(row, "A row number", 1)),
}


def rows_in(text: str) -> list[int]:
    """The row numbers in "4, 17-20"."""
    rows: set[int] = set()
    for part in filter(None, re.split(r"[\s,;]+", re.sub(r" ?[-–] ?", "-", text))):
        span = re.fullmatch(r"([0-9]{1,7})(?:-([0-9]{1,7}))?", part)
        first, last = (int(span[1]), int(span[2] or span[1])) if span else (0, 0)
        if not 0 < first <= last or len(rows) + last - first > _MOST_LISTED:
            raise ApportionmentError(
                f"“{shorten(text)}” is not a list of numbers. Write it like 4, 17-20."
            )
        rows.update(range(first, last + 1))
    return sorted(rows)


def rows_text(rows: Iterable[int]) -> str:
    runs = (
        [row for _, row in run]
        for _, run in groupby(enumerate(sorted(rows)), lambda each: each[1] - each[0])
    )
    return ",".join(f"{run[0]}-{run[-1]}" if run[1:] else str(run[0]) for run in runs)


def combined(given: Mapping[str, Any], change: Mapping[str, Any]) -> dict[str, Any]:
    """`change`, with what was already given of the options that hold several things."""
    whole = dict(change)
    if "where" in change:
        whole["where"] = {**(given.get("where") or {}), **change["where"]}
    for name in change.keys() & {"skip_rows", "keep_rows"}:
        whole[name] = sorted(_row_numbers(given.get(name) or ()).union(change[name]))
    for name in change.keys() & {"skip_columns", "keep_columns", "as_zero"}:
        whole[name] = list(dict.fromkeys([*_several(given.get(name) or ()), *change[name]]))
    return whole


def number_of(column: Column) -> int | None:
    """The number of a column that is given as 3, "3" or "Column 3"."""
    found = re.fullmatch(r"(?:column )?([0-9]{1,9})", str(column), re.IGNORECASE)
    return int(found[1]) if found else None
