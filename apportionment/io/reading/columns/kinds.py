"""What a column holds: dates, codes, descriptions, parties, labels or counts."""

import re
from collections.abc import Callable
from functools import wraps
from typing import TypeVar

import numpy as np

from apportionment.engine.arithmetic import Floats, Ints
from apportionment.io.reading.layout.layout import Layout, cell
from apportionment.io.reading.text import periods, vocabulary
from apportionment.io.reading.text.numbers import rough
from apportionment.io.reading.thresholds import FEW, MOST, NEARLY_ALL, RECURRING, SAMPLE, SEARCHED

T = TypeVar("T")
_CODE = re.compile(r"[A-Z][^a-z]{0,3}|\S*\d\S*")
_RANGE = re.compile(r"(?<![\w./-])\d\d? ?(?:[-–~]|to|bis|à|a) ?\d\d?(?![\d./-])")


def once_a_column(compute: Callable[[Layout, int], T]) -> Callable[[Layout, int], T]:
    """Keep a function's answer about each column with the layout."""

    @wraps(compute)
    def kept(layout: Layout, column: int) -> T:
        return layout.once((compute, column), lambda: compute(layout, column))

    return kept


def _share(test: Callable[[str], object], layout: Layout, column: int) -> float:
    texts = layout.sample(column)
    return sum(map(bool, map(test, texts))) / len(texts) if texts else 0


def distinct(layout: Layout, column: int, rows: Ints) -> int:
    """How many different texts these rows have in a column."""
    codes, texts = layout.codes(column)
    return int(np.count_nonzero(texts[np.unique(codes[rows])]))


@once_a_column
def is_dated(layout: Layout, column: int) -> bool:
    """Whether a column names periods. Notes that only mention a year do not."""
    texts = layout.sample(column)
    return (
        any(map(periods.period_of, texts[:: len(texts) // FEW + 1]))
        and periods.are_periods(texts)
        and not is_wordy(layout, column)
    )


@once_a_column
def is_coded(layout: Layout, column: int) -> bool:
    titled = bool(vocabulary.CODE.search(layout.columns[column]))
    return titled or _share(_CODE.fullmatch, layout, column) >= NEARLY_ALL


@once_a_column
def is_wordy(layout: Layout, column: int) -> bool:
    """Whether a column holds descriptions or addresses."""
    return _share(lambda text: "://" in text or vocabulary.is_sentence(text), layout, column) > MOST


def is_range(text: str) -> bool:
    return bool(_RANGE.search(text))


@once_a_column
def is_breakdown(layout: Layout, column: int) -> bool:
    """Whether a column holds sexes, age groups or the like, which divide each place's people."""
    titled = bool(vocabulary.BREAKDOWN.search(layout.columns[column]))
    return titled or _share(is_range, layout, column) > MOST


@once_a_column
def lists_measures(layout: Layout, column: int) -> bool:
    """Whether a column says what kind of figure each row has, such as a count or a percentage."""
    texts = set(layout.sample(column))
    return (
        column in layout.worded
        and len(texts) < SEARCHED
        and any(map(vocabulary.SHARE.search, texts))
    )


@once_a_column
def lists_parties(layout: Layout, column: int) -> bool:
    """Whether a column is titled as parties, or has rows such as invalid votes among others."""
    texts = set(layout.sample(column))
    turnout = sum(vocabulary.role_of(text) == "turnout" for text in texts)
    title, counted = layout.columns[column], (vocabulary.SEATS, vocabulary.SHARE)
    is_a_figure = column in layout.numeric and any(each.search(title) for each in counted)
    return not is_a_figure and (
        bool(vocabulary.PARTY.search(title)) or 1 < turnout < len(texts) - 1
    )


@once_a_column
def is_label(layout: Layout, column: int) -> bool:
    """Whether a column's numbers count nothing: row numbers, codes with leading zeros, or years."""
    texts = [t for t in layout.sample(column) if t.isdigit() or not vocabulary.says_total(t)]
    if not texts or not all(map(str.isdigit, texts)):
        return False
    if _is_padded(layout, column):  # unless the file pads all its figures
        padded = sum(_is_padded(layout, each) for each in layout.numeric[:SEARCHED])
        return padded <= max(FEW, min(len(layout.numeric), SEARCHED) / 2)
    if all(map(periods.YEAR.fullmatch, texts)):
        titled = vocabulary.PERIOD.fullmatch(layout.columns[column])
        if titled or len(set(texts)) < len(texts) or len(texts) > FEW:
            return True
    rises = steps(layout, column)
    is_telling = len(rises) > 1 or (texts[0] == "1" and len(layout.numeric) > 1)
    return bool(is_telling and len(rises) and (rises > 0).all() and np.median(rises) == 1)


@once_a_column
def _is_padded(layout: Layout, column: int) -> bool:
    return any(text[0] == "0" and text[1:].isdigit() for text in layout.sample(column))


def steps(layout: Layout, column: int) -> Floats:
    """The differences between a column's first whole numbers."""
    texts = (cell(cells, column) for _, cells in layout.body[:SAMPLE])
    return np.diff([float(text[:SEARCHED]) for text in texts if text.isdecimal()])


def repeats_down(layout: Layout, column: int) -> bool:
    """Whether many rows have the figure of the row above, as with a district's total."""
    texts = layout.texts(column)[:SAMPLE]
    repeats = sum(rough(text) > 0 for text in texts[1:][texts[1:] == texts[:-1]])
    return len(texts) >= RECURRING * (len(texts) - repeats)


def is_counter(layout: Layout, column: int) -> bool:
    """Whether a column numbers every row."""
    return all(layout.texts(column)[:SAMPLE]) and bool((steps(layout, column) == 1).all())


def identifies(layout: Layout, column: int) -> bool:
    """Whether a column is titled as codes, or titled as numbering and holds that."""
    title = layout.columns[column]
    is_numbering = vocabulary.is_a_counter(title) and is_label(layout, column)
    return bool(vocabulary.CODE.search(title) or is_numbering) and says_otherwise(title)


def is_share(layout: Layout, column: int) -> bool:
    """Whether a column's title or cells say that it holds percentages."""
    return has_percentages(layout, column) or bool(vocabulary.SHARE.search(layout.columns[column]))


@once_a_column
def has_percentages(layout: Layout, column: int) -> bool:
    """Whether a column's cells are percentages. A row of those may stand among rows of counts."""
    return _share(lambda text: text.endswith("%"), layout, column) > 1 / FEW


@once_a_column
def has_counts(layout: Layout, column: int) -> bool:
    """Whether a column's numbers could be counting people or votes, whatever its title."""
    is_other = has_percentages(layout, column) or is_label(layout, column)
    return not (is_other or (sizes_in(layout, column) < 0).any())


@once_a_column
def is_count(layout: Layout, column: int) -> bool:
    """Whether a column's numbers could be counting people or votes, and its title allows it."""
    return not says_otherwise(layout.columns[column]) and has_counts(layout, column)


def says_otherwise(title: str) -> bool:
    """Whether a title speaks of a share, a rank, a code or the like."""
    if vocabulary.POPULATION.search(title) or periods.period_of(title):
        title = vocabulary.PERIOD.sub("", title)  # as in "Mid-year population"
        title = title.replace("No. of", "")
    return bool(
        "%" in title or vocabulary.NOT_POPULATION.search(title) or vocabulary.CODE.search(title)
    )


@once_a_column
def sizes_in(layout: Layout, column: int) -> Floats:
    """The sizes in the sampled rows, with 0 where there is none."""
    return sizes_of([cell(cells, column) for _, cells in layout.sampled])


def sizes_of(texts: list[str]) -> Floats:
    """The cells' rough sizes, with 0 where there is none, and none so large that sums overflow."""
    return np.nan_to_num(np.array(list(map(rough, texts)))).clip(-1e100, 1e100)


def amount(layout: Layout, column: int) -> float:
    """The sum of a column's sampled sizes, for comparing it with others."""
    return np.abs(sizes_in(layout, column)).sum()


def holds_votes(layout: Layout, name_at: int | None, size_at: tuple[int, ...]) -> bool:
    titles = " ".join(layout.columns[column] for column in size_at)
    named = name_at is not None and bool(
        lists_parties(layout, name_at) or vocabulary.CANDIDATE.search(layout.columns[name_at])
    )
    return named or vocabulary.kind_of("", titles) == "parties"
