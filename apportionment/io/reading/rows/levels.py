"""Ways in which a table may mark its levels: a column's value, or the form of a code or a name."""

import re
from collections import Counter
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import partial
from typing import Any

import numpy as np
import pandas as pd

from apportionment.engine.arithmetic import Flags, Ints
from apportionment.engine.errors import ApportionmentError
from apportionment.engine.phrases import shorten
from apportionment.io.reading.columns import kinds
from apportionment.io.reading.layout.layout import Layout
from apportionment.io.reading.questions import quoted
from apportionment.io.reading.text import periods, vocabulary
from apportionment.io.reading.thresholds import FEW, MOST_LEVELS, SAMPLE, SEARCHED


@dataclass(frozen=True, eq=False)
class Split:
    """The body's rows in groups."""

    title: str  # of the column that it goes by
    kind: str  # "value", "shape" of a code, or some other "form"
    groups: Ints
    labels: list[str]

    def options(self, group: int) -> dict[str, Any]:
        """The options that keep one group."""
        label = self.labels[group]
        if self.kind == "value":
            return {"where": {self.title: label}}
        return {"level": f"{self.title} {label}"}


def splits(layout: Layout, taken: tuple[int, ...]) -> Iterator[Split]:
    for column in [each for each in layout.columns if each not in taken][:SEARCHED]:
        yield from _splits(layout, column)


def rows_at(layout: Layout, level: str) -> Flags:
    """The body's rows on a level, such as "geo is like AA"."""
    known = {
        f"{split.title} {label}": split.groups == group
        for split in splits(layout, ())
        for group, label in enumerate(split.labels if split.kind != "value" else ())
    }
    for name, rows in known.items():
        if name.casefold() == level.casefold():
            return rows
    cure = f"The file has {quoted(list(known), 8)}." if known else "Leave the level out."
    raise ApportionmentError(f"There is no level “{shorten(level)}”. {cure}")


def _is_code(layout: Layout, column: int) -> bool:
    if column not in layout.numeric:
        return kinds.is_coded(layout, column)
    title = layout.columns[column]
    is_a_period = periods.period_of(title) and not vocabulary.CODE.search(title)
    if is_a_period or not all(map(str.isdigit, layout.sample(column))):
        return False
    if vocabulary.NOT_POPULATION.search(title) or vocabulary.POPULATION.search(title):
        return column == 0
    return column <= FEW or not kinds.is_count(layout, column)


@kinds.once_a_column
def _splits(layout: Layout, column: int) -> list[Split]:
    title, is_code = layout.columns[column], _is_code(layout, column)
    if column in layout.numeric and (not is_code or kinds.is_counter(layout, column)):
        return []
    codes, texts = layout.codes(column)
    found = [Split(title, "value", codes, texts.tolist())] * (
        1 < len(texts) < min(SAMPLE, len(codes))
    )
    for form in _forms(layout, column, is_code):
        groups, labels = pd.factorize(np.array(list(map(form, texts)), object))
        if 1 < len(labels) <= FEW * MOST_LEVELS:
            found.append(
                Split(title, "shape" if form is _shape else "form", groups[codes], labels.tolist())
            )
    if layout.grid.indents and column in layout.worded[:1]:
        depths = [
            f"is indented by {layout.grid.indents.get(n, 0)}" for n in layout.numbers.tolist()
        ]
        groups, labels = pd.factorize(np.array(depths, object))
        found.append(Split(title, "form", groups, labels.tolist()))
    return found


def _forms(layout: Layout, column: int, is_code: bool) -> list[Callable[[str], str]]:
    """The ways to describe a column's cells, of which one may tell the levels apart."""
    texts = layout.codes(column)[1].tolist()
    if is_code and max(map(len, texts)) <= SEARCHED:
        return [_is_empty, _shape, *(_ending("0" * count) for count in _zero_counts(texts))]
    worded = [_opening, _case, *_common_words(layout.sample(column))]
    return [_is_empty, *(worded if column in layout.worded else ())]


def _is_empty(text: str) -> str:
    return "is filled in" if text.strip("0") else "is empty or 0"


def _shape(code: str) -> str:
    shape = (
        "9" * len(code) if code.isdigit() else re.sub(r"[^\W\d_]", "A", re.sub(r"\d", "9", code))
    )
    return f"is like {shape}" if code else "is empty"


def _zero_counts(codes: list[str]) -> list[int]:
    return sorted({len(code) - len(code.rstrip("0")) for code in codes if code[-1:] == "0"})


def _ending(zeros: str) -> Callable[[str], str]:
    return lambda code: f"{'ends' if code.endswith(zeros) else 'does not end'} in {zeros}"


def _opening(name: str) -> str:
    """A description of the signs before a name, or of the code there."""
    found = None if name[:1].isalpha() else re.match(r"[^\w\s'\"(\[]+|\d+", name)
    if not found:
        return "has no prefix"
    return (
        f"starts with {len(found[0])} digits" if found[0].isdigit() else f"starts with {found[0]}"
    )


def _case(name: str) -> str:
    return "is in capitals" if name.isupper() else "is not in capitals"


def _common_words(names: list[str]) -> Iterator[Callable[[str], str]]:
    """Tests for a word such as Region or County, which is at either end of several names."""
    words = Counter(
        word for name in set(names) if " " in name for word in {name.split()[0], name.split()[-1]}
    )
    for word, count in sorted(words.items(), key=lambda each: (-each[1], each[0]))[:FEW]:
        if count > 1 and word.isalpha():
            yield partial(_has_word, word)


def _has_word(word: str, name: str) -> str:
    return f"{'has' if word in name.split() else 'lacks'} the word {word}"
