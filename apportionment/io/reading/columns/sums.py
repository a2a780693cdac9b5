"""Columns that are the sum of other columns."""

from collections.abc import Iterator

import numpy as np

from apportionment.engine.arithmetic import Flags, Floats, Ints
from apportionment.io.reading.columns import kinds
from apportionment.io.reading.layout.layout import Layout, cell
from apportionment.io.reading.thresholds import EXACT, FEW, NEARLY_ALL, ROUNDING, SEARCHED, SMALL

Sum = tuple[int, frozenset[int]]  # a column, and those that add up to it


def in_layout(layout: Layout, wholes: list[int], columns: Ints) -> list[Sum]:
    """Those of the wholes that some of the columns add up to, in a sample of the rows."""
    table = np.array([kinds.sizes_in(layout, column) for column in columns.tolist()]).T
    table = np.vstack(
        [table, *_rows_of_rare_figures(layout, columns, np.abs(table).sum(axis=0) == 0)]
    )
    # Where each party has several columns, as for two ballots, a sum takes one of each.
    strides = [columns % n == at for n in (2, 3, 4) if len(columns) > FEW * n for at in range(n)]
    below = np.array([" ".join(layout.headings.get(c, ())[1:]) for c in columns.tolist()])
    found = []
    for rank, at in enumerate(columns.searchsorted(wholes).tolist()):
        for pool in [columns >= 0, *[*strides, below == below[at]] * (rank < FEW**2)]:
            groups = parts_of(table, at, pool, ROUNDING)
            found += [(wholes[rank], frozenset(columns[each].tolist())) for each in groups]
    return list(dict.fromkeys(found))


def _rows_of_rare_figures(layout: Layout, columns: Ints, unseen: Flags) -> Iterator[Floats]:
    """For each column that has no figure in the sample, the first row in which it has one."""
    for column in columns[unseen][:SEARCHED].tolist():
        for at in np.flatnonzero(~np.isin(layout.texts(column), ("", "0")))[:1]:
            yield kinds.sizes_of([cell(layout.body[at][1], each) for each in columns.tolist()])


def parts_of(table: Floats, whole: int, pool: Flags, slack: float = 0) -> Iterator[Flags]:
    """Groups of the pool's columns that add up to the `whole` column in nearly every row.

    It tries the whole pool, the runs of neighbours on either side, and the best pair.
    """
    filled = table[:, whole] > 0
    amounts, wanted = filled @ table, table[filled, whole]
    places = np.setdiff1d(np.flatnonzero(pool), [whole], assume_unique=True)

    def agreement(parts: Ints, slack: float) -> float:
        if abs(amounts[parts].sum() - amounts[whole]) > EXACT * amounts[whole]:
            return 0
        misses = np.abs(table[:, parts][filled].sum(axis=1) - wanted)
        return (misses <= slack * (wanted > SMALL) + 1e-9 * wanted).mean()

    if not wanted.size or not places[1:].size:
        return
    sides = (
        _runs(amounts, whole, side) for side in (places[places > whole], places[places < whole])
    )
    for groups in ([places], *sides, [_pair(amounts, whole, places)]):
        # Of runs that agree exactly as often, the longest, so that the smallest parties are in it.
        parts = max(groups, key=lambda each: (agreement(each, 0), len(each)), default=places[:0])
        are_parts = amounts[parts].max(initial=0) < amounts[whole]  # and none is a copy of it
        if are_parts and agreement(parts, slack) >= NEARLY_ALL:
            yield np.isin(np.arange(len(pool)), parts)


def _runs(amounts: Floats, whole: int, places: Ints) -> list[Ints]:
    """Runs of these columns whose sum is about the whole's. Tiny columns leave an end in doubt."""
    sums = np.append(0, np.cumsum(amounts[places]))
    least, most = (
        np.searchsorted(sums, sums + amounts[whole] * share, "right")
        for share in (1 - EXACT, 1 + EXACT)
    )
    spans = [(a, b) for a in np.flatnonzero(least < most) for b in range(least[a], most[a])]
    spans.sort(key=lambda span: (abs(sums[span[1]] - sums[span[0]] - amounts[whole]), -span[1]))
    return [places[a:b] for a, b in spans[: FEW**2]]


def _pair(amounts: Floats, whole: int, places: Ints) -> Ints:
    order = places[np.argsort(amounts[places])]
    partners = np.searchsorted(amounts[order], amounts[whole] - amounts[order] - ROUNDING)
    partners = order[partners.clip(max=len(order) - 1)]
    misses = np.abs(amounts[order] + amounts[partners] - amounts[whole])
    best = np.where(order == partners, np.inf, misses).argmin()
    return np.array([order[best], partners[best]])
