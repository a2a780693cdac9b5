"""The rows of a reading at the file's other dates, whether those are columns or rows."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace

import numpy as np
import pandas as pd

from apportionment.engine.arithmetic import Floats, Ints
from apportionment.engine.errors import ApportionmentError
from apportionment.io.reading.columns import kinds, names
from apportionment.io.reading.figures import read_figures
from apportionment.io.reading.layout.layout import Layout
from apportionment.io.reading.options import Options
from apportionment.io.reading.questions import Ambiguity
from apportionment.io.reading.rows.dimensions import LongTable
from apportionment.io.reading.rows.filters import filtered
from apportionment.io.reading.rows.selection import Selection
from apportionment.io.reading.table import Reading
from apportionment.io.reading.text import periods, vocabulary
from apportionment.io.reading.thresholds import MUCH_LARGER
from apportionment.io.reading.transposed import transposed

# Beyond either, the oldest dates are left out.
MOST_DATES, MOST_FIGURES = 250, 500_000


def history_of(reading: Reading, layout: Layout, options: Options) -> pd.DataFrame | None:
    """A column for each date in years, with NaN for no figure. None if there is only one date.

    `layout` and `options` are what the reading was made from.
    """
    chosen, most = reading.chosen, min(MOST_DATES, MOST_FIGURES // reading.count)
    for found in (_in_rows(chosen, layout, options, most), _in_columns(chosen, most)):
        table = pd.DataFrame(dict(found), reading.table.populations.index, dtype=float)
        # A date that few rows have is some stray estimate's.
        if (table := table.loc[:, MUCH_LARGER * (table > 0).mean() > 1]).shape[1] > 1:
            return table.sort_index(axis=1)
    return None


def _dated(texts: dict[int, str], chosen: int, most: int) -> list[tuple[float, int]]:
    """The newest dates, each with its text's key. Of two for one date, the more like the chosen."""
    wording = vocabulary.words_of(texts[chosen])
    ranked = sorted(texts, key=lambda at: (at == chosen, vocabulary.words_of(texts[at]) == wording))
    by_date = {date: at for at in ranked if (date := periods.date_of(texts[at])) is not None}
    return sorted(by_date.items(), key=lambda each: (each[1] != chosen, -each[0]))[:most]


def _figures(chosen: Selection, layout: Layout, rows: Ints, size_at: tuple[int, ...]) -> Floats:
    found = read_figures(layout, rows, size_at, chosen.options, []).added_up()
    if found.faulty.any():  # this date may be written in the other style
        with suppress(Ambiguity):
            unstyled = replace(chosen.options, number_style=None)
            found = read_figures(layout, rows, size_at, unstyled, []).added_up()
    return np.where(found.missing | found.faulty, np.nan, found.floats)


def _in_columns(chosen: Selection, most: int) -> Iterator[tuple[float, Floats]]:
    layout, own = chosen.layout, chosen.size_at[0]
    if chosen.size_at[1:] or not periods.period_of(layout.columns[own]):
        return
    titles = {
        c: layout.columns[c] for c in {*layout.numeric, own} if _counts_the_same(layout, own, c)
    }
    for date, column in _dated(titles, own, most):
        sizes = _figures(chosen, layout, chosen.rows, (column,))
        yield date, np.bincount(chosen.groups, sizes).astype(float)


def _counts_the_same(layout: Layout, own: int, other: int) -> bool:
    """Whether two columns are one count at two dates. Births in 2019, or seats in 2010, are not."""
    mine, theirs = (periods.subject_of(layout.columns[column]) for column in (own, other))
    if mine == theirs:
        return True
    # A unit may stand over one period only.
    is_near = MUCH_LARGER * kinds.amount(layout, other) >= kinds.amount(layout, own)
    return (
        is_near
        and not (mine and theirs)
        and all(map(vocabulary.POPULATION.fullmatch, mine + theirs))
    )


def _in_rows(
    chosen: Selection, layout: Layout, options: Options, most: int
) -> Iterator[tuple[float, Floats]]:
    single = {
        title: layout.lookup(title) for title, kept in options.where.items() if len(kept) == 1
    }
    dated = [(t, c) for t, c in single.items() if c is not None and kinds.is_dated(layout, c)]
    if not dated or chosen.name_at is None:
        return
    (title, column), is_transposed = dated[0], chosen.layout is not layout
    codes, texts = layout.codes(column)
    now = filtered(layout, {title: options.where[title]}, [])[0]
    keys = _telling_columns(chosen, None if is_transposed else column)
    wanted = _keys(chosen, chosen.layout, chosen.entries().rows, keys)
    for date, at in _dated(dict(enumerate(texts.tolist())), int(codes[now]), most):
        then = replace(options, where=options.where | {title: [texts[at]]})
        with suppress(ApportionmentError, Ambiguity):  # the other filters match nothing then
            table, then = transposed(layout, then) if is_transposed else (layout, then)
            yield date, _by_key(chosen, table, then, keys).reindex(wanted).to_numpy(float)


def _telling_columns(chosen: Selection, date_at: int | None) -> list[int]:
    """The columns that tell apart rows of one name and date, such as a county's state."""
    layout, keys = chosen.layout, list[int]()
    if chosen.options.add_up or chosen.name_at is None:
        return chosen.apart_by
    rows = filtered(layout, chosen.options.where, [])
    table = LongTable(layout, rows, chosen.name_at, chosen.size_at, np.zeros(len(rows)))
    for column in table.labels():
        if column != date_at and table.groups(*keys, column).max() > table.groups(*keys).max():
            keys.append(column)
    return keys


def _keys(chosen: Selection, layout: Layout, rows: Ints, others: list[int]) -> pd.Index:
    texts = [names.cleaned(layout, chosen.name_at)[0], *map(layout.texts, others)]
    return pd.Index(list(map("\t".join, zip(*(each[rows] for each in texts), strict=True))))


def _by_key(chosen: Selection, layout: Layout, options: Options, keys: list[int]) -> pd.Series:
    rows = filtered(layout, options.where, [])
    sizes = _figures(chosen, layout, rows, chosen.size_at)
    found = pd.Series(sizes, _keys(chosen, layout, rows, keys))
    if not options.add_up or chosen.name_at is None:
        return found[~found.index.duplicated(keep=False)]
    table = LongTable(layout, rows, chosen.name_at, chosen.size_at, np.nan_to_num(sizes))
    twice = table.counted_twice()
    twice = twice if twice.any() else table.parts_of_own_total()[0]
    return found[~twice].groupby(level=0).sum(min_count=1)
