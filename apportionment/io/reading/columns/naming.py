"""Choosing the column of names."""

from apportionment.engine.arithmetic import Ints
from apportionment.io.reading.columns import kinds
from apportionment.io.reading.layout.layout import Layout
from apportionment.io.reading.text import vocabulary
from apportionment.io.reading.thresholds import NAME_HINT, SEARCHED


def choose_names(layout: Layout, rows: Ints, taken: tuple[int, ...]) -> int | None:
    """The text column that best tells the rows apart; failing that, numbers headed like names."""
    possible = layout.once("nameable", lambda: [c for c in layout.columns if _fits(layout, c)])
    counts = {c: kinds.distinct(layout, c, rows) for c in possible[:SEARCHED] if c not in taken}
    merits = {
        c: count / len(rows) + merit_as_name(layout, c) for c, count in counts.items() if count
    }
    # Yes and no name nothing in a long table.
    enough = 2 if len(rows) > SEARCHED and merits.keys() - set(layout.worded) else 0
    if worded := [c for c in merits if c in layout.worded and counts[c] > enough]:
        return max(worded, key=merits.__getitem__)
    return max(merits, key=merits.__getitem__, default=None) if len(layout.columns) > 1 else None


def _fits(layout: Layout, column: int) -> bool:
    title = layout.columns[column]
    counts_people = vocabulary.POPULATION.search(title)
    if column in layout.worded:
        is_first = column == layout.worded[0] and column < min(layout.numeric, default=0)
        return is_first or bool(vocabulary.NAME.search(title)) or not counts_people
    is_first_noun = column == min(layout.columns) and title.casefold() in vocabulary.ROW_NOUNS
    if is_first_noun or vocabulary.NAME.fullmatch(title) or vocabulary.CODE.search(title):
        return True
    return column == min(layout.columns) and not counts_people and kinds.is_label(layout, column)


@kinds.once_a_column
def merit_as_name(layout: Layout, column: int) -> float:
    """What a column's title and form add to the share of rows that it tells apart."""
    title = layout.columns[column]
    hints = bool(vocabulary.NAME.search(title)) - kinds.is_coded(layout, column)
    faults = (
        kinds.is_wordy(layout, column),
        kinds.is_dated(layout, column),
        kinds.is_breakdown(layout, column),
        len(layout.codes(column)[1]) == 1 < len(layout.body),
        all("," in text and ", " not in text for text in [title, *layout.sample(column)]),
    )
    return NAME_HINT * (hints - 2 * sum(faults))
