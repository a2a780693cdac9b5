"""Deciding again the seats that floats cannot call, and settling the ties.

A better table, or an equally good one, differs by seats passed round circuits of cells. Every
quotient on such a circuit stands all but on a mark, so only those cells need looking at. Exact
arithmetic says how far from its mark each one is. Magnified, those distances are a smaller problem
for floats to solve, and so on until the distances left are exactly 0: those cells are tied.
"""

import math
from fractions import Fraction
from functools import cache, partial

import numpy as np

from apportionment.engine.arithmetic import CLOSE, Flags, Floats, Ints
from apportionment.engine.districts import transfer
from apportionment.engine.districts.cells import Cells, Scaled
from apportionment.engine.districts.moves import Moves, circuits, members


def settle(cells: Cells, at: Scaled) -> tuple[Ints, Flags]:
    """Mend `at.seats`. Return each cell's tie, numbered from 1, and whether it won there."""
    to_gain, to_lose = cells.slack(at)
    without = at.seats - (to_lose < to_gain)  # the seats apart from the one in question
    held = at.seats > without
    close = _circuits_within(np.minimum(to_gain, to_lose), held, at, cells.log_marks[-1])
    while close.any():
        costs, scale = _magnified(cells, without, close > 0)
        tolerance = 0 if cells.exact_marks else math.ldexp(8 * CLOSE, min(scale, 100))
        if np.abs(costs[close > 0]).max() <= tolerance:
            break
        slack, totals = partial(_slack, costs), held & (close > 0)
        finer = _start(costs, totals.sum(axis=1), totals.sum(axis=0))
        transfer.balance(finer, slack, totals.sum(axis=1), totals.sum(axis=0))
        held = np.where(close, finer.seats > 0, held)
        before, close = (
            close,
            _circuits_within(np.minimum(*slack(finer)), held, finer, 2, tolerance),
        )
        if np.count_nonzero(close) == np.count_nonzero(before):  # all within the tolerance
            break
    at.seats = without + held
    if close.any():
        _award(cells, at.seats, without, close > 0)
    return close, at.seats > without


def _circuits_within(
    slack: Floats, held: Flags, at: Scaled, size: float, tolerance: float = 0
) -> Ints:
    """The circuits of cells whose slack is within what errors round a circuit can add up to."""
    size += np.abs(at.districts).max() + np.abs(at.parties).max()
    error = max(-slack.min(), 0) + 2e-15 * (1 + size) + 10 * CLOSE
    near = slack <= 2 * min(slack.shape) * error + tolerance
    return circuits(near & ~held, near & held)


def _magnified(cells: Cells, without: Ints, close: Flags) -> tuple[Floats, int]:
    """Each close cell's log(mark² / quotient²) times 2 ** scale, so that the largest is about 1,
    under exact divisors that put a spanning tree of the cells on their marks."""
    mark_squared, graph = cache(cells.mark_squared), Moves(close, close)
    families, votes = without.tolist(), cells.exact.tolist()
    squares: dict[int, Fraction] = {}  # of the divisors, by node
    for root in np.flatnonzero(close.any(axis=0)).tolist():
        reached = [] if root in squares else [root]
        squares.setdefault(root, Fraction(1))
        for tail in reached:
            for head in members(graph.arcs[tail]):
                if head not in squares:
                    row, party = graph.cell(tail, head)
                    product = votes[row][party] ** 2 / mark_squared(families[row][party])
                    squares[head] = product / squares[tail]
                    reached.append(head)
    misses = []
    for row, party in np.argwhere(close).tolist():
        mark, count = mark_squared(families[row][party]), votes[row][party]
        first, second = squares[row + graph.parties], squares[party]
        above = mark.numerator * first.numerator * second.numerator * count.denominator**2
        below = mark.denominator * first.denominator * second.denominator * count.numerator**2
        misses.append((above - below, below))
    gaps = (below.bit_length() - miss.bit_length() for miss, below in misses if miss)
    scale = max(min(gaps, default=0), 0)
    magnified = np.array([(miss << scale) / below for miss, below in misses])
    small, costs = np.ldexp(magnified, -scale), np.full(close.shape, np.inf)
    costs[close] = magnified * (1 - small / 2 + small**2 / 3)  # the series of log(1 + x)
    return costs, scale


def _slack(costs: Floats, at: Scaled) -> tuple[Floats, Floats]:
    left = costs + at.districts[:, None] + at.parties
    return np.where(at.seats, np.inf, left), np.where(at.seats, -left, np.inf)


def _start(costs: Floats, by_district: Ints, by_party: Ints) -> Scaled:
    """Alternate scaling, where a cell has one seat or none."""

    def cut(rows: Floats, counts: Ints) -> Floats:
        ordered, each = np.sort(rows, axis=1), np.arange(len(rows))
        middle = (ordered[each, counts - 1] + ordered[each, counts]) / 2
        return np.where(counts, -middle, 0)  # a row on a circuit has cells of both kinds

    districts = cut(costs, by_district)
    for _ in range(10):
        parties = cut(costs.T + districts, by_party)
        districts = cut(costs + parties, by_district)
    return Scaled((costs + districts[:, None] + parties < 0).astype(np.int64), districts, parties)


def _award(cells: Cells, seats: Ints, without: Ints, tied: Flags) -> None:
    """Each tied cell in turn gets its seat, if that can be done without taking an earlier one's."""
    moves = Moves(tied & (seats == without), tied & (seats > without))
    within = [-1] * moves.parties  # by party, a set of nodes that no path from it leaves
    for row, party in cells.by_claim(tied):
        district = row + moves.parties
        if seats[row, party] == without[row, party] and within[party] >> district & 1:
            path, seen = moves.search(party, 1 << district)
            if path:
                moves.follow([district, *path], seats)
            else:
                for other in members(seen & (1 << moves.parties) - 1):
                    within[other] &= seen
        moves.fix(district, party)
