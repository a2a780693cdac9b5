"""Telling total rows from real ones. Counting a total would halve every quota."""

from collections.abc import Container

import numpy as np

from apportionment.engine.arithmetic import Flags, Floats, Ints
from apportionment.engine.errors import ApportionmentError
from apportionment.io.reading import vocabulary
from apportionment.io.reading.grid import Row
from apportionment.io.reading.layout import Layout, cell, quoted


def find_totals(
    layout: Layout,
    rows: list[Row],
    names: list[str],
    values: Floats,
    keep: Container[int],
    notes: list[str],
) -> Flags:
    """Flag the totals. A sum too unlikely to be chance, under an ordinary name, is queried."""
    free = np.array([number not in keep for number, _ in rows])
    totals = np.zeros(len(rows), bool)
    worded, wholes = [], []
    for index in np.flatnonzero(free):
        name = names[index] or next(
            (text for text in rows[index][1] if vocabulary.TOTAL.search(text)), ""
        )
        if vocabulary.is_plain_total(name):
            totals[index] = True
        elif vocabulary.PARTY.search(name):
            continue
        elif vocabulary.TOTAL.search(name):
            worded.append(index)
        elif not name or vocabulary.WHOLE.search(name):
            wholes.append(index)

    # "North total" must be the sum of the rows next to it, and "United States" of all the rest.
    parts = np.where(totals, 0, np.nan_to_num(values))
    parts[worded] = 0
    totals[worded] = _run_lengths(parts, values[worded], np.array(worded, int)) > 0
    notes += [
        f"“{names[index]}” is named like a total but is not one, so it stays."
        for index in [each for each in worded if not totals[each]][:5]
    ]
    parts = np.where(totals, 0, np.nan_to_num(values))
    rest = parts.sum() - parts
    sums_rest = np.isclose(parts, rest, rtol=1e-12, atol=0) & (np.count_nonzero(parts) > 2)
    totals[wholes] = sums_rest[wholes]

    parts[totals] = 0
    lengths = _run_lengths(parts, parts, np.arange(len(parts)))
    lengths[sums_rest & ~totals] = np.count_nonzero(parts) - 1
    suspects = np.flatnonzero((lengths >= 2) & free & (parts >= 10_000) & (parts % 100 != 0))
    if parts[suspects].sum() >= parts.sum() / 5 and (
        len(suspects) > 2 or (lengths[suspects] >= 4).any()
    ):
        _query(layout, rows, names, suspects)
    notes += [
        f"“{names[index]}” equals the sum of the other rows, and stays. Leave out row "
        f"{rows[index][0]} if it is a total."
        for index in np.flatnonzero(sums_rest & ~totals & free)
    ]
    return totals


def _run_lengths(parts: Floats, targets: Floats, places: Ints) -> Ints:
    """How many rows straight after or before each place add up to its target; 0 if none do."""
    sums, counts = np.append(0, np.cumsum(parts)), np.append(0, np.cumsum(parts > 0))
    lengths = np.zeros(len(places), np.int64)
    for edge, way in ((places + 1, 1), (places, -1)):
        wanted, slack = sums[edge] + way * targets, 1e-13 * sums[-1]
        found = np.minimum(np.searchsorted(sums, wanted - slack), len(parts))
        hit = np.abs(sums[found] - wanted) <= slack
        lengths = np.maximum(lengths, hit * np.abs(counts[found] - counts[edge]))
    return lengths


def _query(layout: Layout, rows: list[Row], names: list[str], suspects: Ints) -> None:
    largest = suspects[:3]
    numbers = ", ".join(str(rows[index][0]) for index in largest)
    cure = "Leave such rows out if they are totals, or keep them if they are real."
    for column in layout.filters:
        theirs = [cell(rows[index][1], column) for index in suspects]
        everyone = [cell(cells, column) for _, cells in rows]
        usual = max(layout.filters[column], key=everyone.count)
        if everyone.count(usual) > len(rows) / 2 and theirs.count(usual) < len(theirs) / 2:
            cure = f"Filter the rows to one kind, such as {layout.columns[column]} = {usual}."
            break
    raise ApportionmentError(
        f"{quoted([names[index] for index in suspects], 3)} (row{'s' * (len(largest) > 1)} "
        f"{numbers}) equal"
        f"{'s' if len(suspects) == 1 else ''} the sum of neighbouring rows, as a total would. "
        f"{cure}"
    )
