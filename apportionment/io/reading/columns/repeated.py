"""Tables in which a group of columns comes round again: a name and a figure, several to a row."""

import re
from dataclasses import dataclass

from apportionment.io.reading.columns import kinds
from apportionment.io.reading.columns.naming import merit_as_name
from apportionment.io.reading.layout.layout import Layout
from apportionment.io.reading.text import vocabulary
from apportionment.io.reading.thresholds import SEARCHED


@dataclass(frozen=True)
class Repeats:
    """The columns of names and of figures in each group."""

    names: range
    sizes: range


def repeats_in(layout: Layout) -> Repeats | None:
    return layout.once("repeats", lambda: _repeats(layout) if layout.worded[1:] else None)


def _repeats(layout: Layout) -> Repeats | None:
    end = max(layout.columns) + 1
    titles = [" ".join(filter(None, layout.headings.get(column, ()))) for column in range(end)]
    titles = [re.sub(r"(?<!\d)\d\d?$", "", title) for title in titles]  # as in Party1, Party2
    forms = [(column in layout.worded, column in layout.numeric) for column in range(end)]

    def alike(first: int, later: int) -> bool:
        return forms[first] == forms[later] and titles[later] in (titles[first], "")

    for width in range(2, SEARCHED + 1):  # the narrowest first, since two groups repeat too
        for start in range(min(end + 2 - 2 * width, SEARCHED)):
            if all(alike(start + (at - start) % width, at) for at in range(start + width, end)):
                group = range(start, min(start + width, end - width))
                pair = [range(column, end, width) for column in _name_and_size(layout, group)]
                if pair and len(pair[0]) == len(pair[1]):  # or the figures come before the names
                    return Repeats(*pair)
    return None


def _name_and_size(layout: Layout, group: range) -> tuple[int, ...]:
    names = [column for column in group if column in layout.worded]
    sizes = [c for c in group if c in layout.numeric and kinds.is_count(layout, c)]
    if not (names and sizes):
        return ()
    name = max(names, key=lambda column: merit_as_name(layout, column))
    return name, max(sizes, key=lambda c: bool(vocabulary.POPULATION.search(layout.columns[c])))
