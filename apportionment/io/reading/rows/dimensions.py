"""The columns of a long file across which its names come round again."""

from dataclasses import dataclass, replace
from statistics import median_low

import numpy as np
import pandas as pd

from apportionment.engine.arithmetic import Flags, Floats, Ints
from apportionment.engine.phrases import shorten
from apportionment.io.reading.columns import kinds
from apportionment.io.reading.layout.layout import Layout
from apportionment.io.reading.questions import Choice, answer, quoted
from apportionment.io.reading.rows.filters import conditions, only_where
from apportionment.io.reading.rows.sums import sums_by
from apportionment.io.reading.text import vocabulary
from apportionment.io.reading.thresholds import EXACT, NEAR, RECURRING, SEARCHED, SMALL

APART = answer("Keep each row as it is", add_up=False)


@dataclass(frozen=True)
class Dimension:
    column: int
    title: str
    values: list[str]  # in the file's order
    counts: Ints
    sums: Floats
    per_name: float  # values, on average
    is_dated: bool

    @property
    def density(self) -> float:
        """The share of all pairs of a name and a value that have a row."""
        return self.per_name / len(self.values)

    @property
    def recurs(self) -> bool:
        return self.per_name >= RECURRING

    @property
    def total(self) -> str | None:
        """The value that stands for all the others together."""
        top = int(self.sums.argmax())
        rest = self.sums.sum() - self.sums[top]
        adds_up = len(self.values) > 2 and abs(self.sums[top] - rest) <= EXACT * rest
        said = vocabulary.says_total(self.values[top]) or self.values[top] in ("T", "_T", "0+")
        return self.values[top] if (adds_up or said) and not self.is_dated else None

    @property
    def finest(self) -> str | None:
        """Where the values are levels, each with the same sum: the one with most rows."""
        same = np.ptp(self.sums) <= EXACT * NEAR * self.sums.max() and np.ptp(self.counts) > 0
        return self.values[int(self.counts.argmax())] if same else None


@dataclass(frozen=True)
class LongTable:
    """Rows with their figures, and the column that names them."""

    layout: Layout
    rows: Ints
    name_at: int
    size_at: tuple[int, ...]
    sizes: Floats

    def groups(self, *columns: int) -> Ints:
        """Numbers from 0 that are equal for rows with the same name, and the same in these."""
        groups = self.layout.codes(self.name_at)[0][self.rows]
        for column in columns:
            groups = groups * len(self.layout.body) + self.layout.codes(column)[0][self.rows]
            groups = pd.factorize(groups)[0]
        return pd.factorize(groups)[0]

    def labels(self) -> list[int]:
        """The other columns that could say what a row is about."""
        others = (c for c in self.layout.columns if c != self.name_at and c not in self.size_at)
        return [column for column in others if _could_label(self.layout, column)][:SEARCHED]

    def dimensions(self, *also: int) -> list[Dimension]:
        """The columns across which the names recur, each taken together with those in `also`."""
        layout, count, found = self.layout, self.groups(*also).max(initial=-1) + 1, []
        for column in self.labels() if len(self.rows) - count > 1 else ():
            codes, texts = layout.codes(column)
            present, own, counts = np.unique(
                codes[self.rows], return_inverse=True, return_counts=True
            )
            pairs, title = self.groups(*also, column).max() + 1, layout.columns[column]
            is_titled = vocabulary.PERIOD.fullmatch(title) and not vocabulary.CONTEST.search(title)
            dated = kinds.is_dated(layout, column) or bool(is_titled)
            if pairs - count > 1 and (RECURRING * len(present) <= pairs or (dated and count == 1)):
                values, sums = texts[present].tolist(), sums_by(own, self.sizes)
                found.append(Dimension(column, title, values, counts, sums, pairs / count, dated))
        # Of a code and its label, the label comes first.
        return sorted(found, key=lambda each: (-each.per_name, kinds.is_coded(layout, each.column)))

    def parts_of_own_total(self) -> tuple[Flags, int | None]:
        """The rows of a name whose largest row is their total, and a column that is empty there.

        That row is their exact sum, or it is at least that and lacks the others' label.
        """
        groups, sizes = self.groups(), self.sizes
        tops = pd.Series(sizes).groupby(groups).transform("idxmax").to_numpy(int)
        is_part = tops != np.arange(len(tops))
        rest, count = (sums_by(groups, each)[groups] for each in (sizes * is_part, is_part * 1.0))
        could_hold = is_part & (sizes[tops] >= (1 - NEAR) * rest) & (rest > 0)
        for column in self.labels() if could_hold.any() else ():
            filled = self.layout.texts(column)[self.rows] != ""
            alike = sums_by(groups, filled * 1.0)[groups] == count
            parts = could_hold & alike & ~filled[tops]
            if (
                column in self.layout.worded
                and (parts & (count > 1)).any()
                and 2 * parts.sum() > is_part.sum()
            ):
                return parts, column
        return could_hold & (sizes[tops] == rest) & (count > 1) & (rest > SMALL), None

    def counted_twice(self) -> Flags:
        """The rows that adding up must pass over: those of all ages, or of an upper level."""
        twice = np.zeros(len(self.rows), bool)
        for each in self.dimensions():
            texts = self.layout.texts(each.column)[self.rows]
            if each.finest is not None:
                return texts != each.finest
            if each.total is not None and each.recurs:
                is_total, groups = texts == each.total, self.groups()
                twice |= is_total & np.isin(groups, groups[~is_total & ~twice])
        return twice

    def namesakes_column(self) -> int | None:
        """The column, such as a county's state, in which names with extra rows are several places.

        Split by it, those have as many rows as the usual name has.
        """
        own = np.bincount(self.groups())
        if not (spread := np.ptp(own)):
            return None
        usual = median_low(own)
        split = {column: np.bincount(self.groups(column)) for column in self.labels()}
        found = [
            (np.ptp(rows), column not in self.layout.worded, column)
            for column, rows in split.items()
            if np.ptp(rows) < spread and median_low(rows) == usual
        ]
        return min(found)[-1] if found else None

    def some_names(self, column: int) -> str:
        """A column's first few texts, and how many more it has."""
        codes, texts = self.layout.codes(column)
        return quoted(list(filter(None, texts[pd.unique(codes[self.rows])])), 3)

    def several_rows(self, name_at: int, across: int) -> str:
        """The question about names that have a row for each value of another column."""
        codes, texts = self.layout.codes(name_at)
        most = (np.bincount(codes[self.rows], minlength=len(texts)) * (texts != "")).argmax()
        values = replace(self, rows=self.rows[codes[self.rows] == most]).some_names(across)
        return f"“{shorten(texts[most])}” has rows for {values}. What do you want to count?"

    def added_up(self, name_at: int, where: dict[str, str] | None = None) -> Choice:
        said = f"One sum for each of {self.some_names(name_at)}"
        options = {"name_column": self.layout.columns[name_at], "add_up": True}
        if not where:
            return answer(said, **options)
        return answer(f"{said}, where {conditions(where)}", **options, where=where)

    def within(self, name_at: int, across: int) -> list[Choice]:
        """With these names, an answer for the rows of each value of another column."""
        titles, (codes, texts) = self.layout.columns, self.layout.codes(across)
        each = (only_where({titles[across]: t}) for t in texts[np.unique(codes[self.rows])] if t)
        return [answer(c.answer, name_column=titles[name_at], **c.options) for c in each]


@kinds.once_a_column
def _could_label(layout: Layout, column: int) -> bool:
    if column in layout.worded or not kinds.is_count(layout, column):
        return not any(text.endswith("%") for text in layout.sample(column)[:1])
    return len(set(layout.sample(column))) <= max(len(layout.sampled) / 2, 2)
