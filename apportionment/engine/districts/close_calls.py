"""Deciding again, in exact fractions, the seats that floats cannot call, and settling the ties.

A better table, or an equally good one, differs by seats passed round circuits of cells. Every
quotient on such a circuit stands all but on a mark, so only those cells need looking at.
"""

from collections import deque
from fractions import Fraction
from functools import cache

import numpy as np

from apportionment.engine.arithmetic import CLOSE, Flags, Ints
from apportionment.engine.districts.cells import Cells, Scaled
from apportionment.engine.districts.moves import Moves, circuits, members


def settle(cells: Cells, at: Scaled) -> tuple[Ints, Flags]:
    """Mend `at.seats`. Return each cell's tie, numbered from 1, and whether it won there."""
    to_gain, to_lose = cells.slack(at)
    nearest = np.minimum(to_gain, to_lose)
    size = np.abs(at.districts).max() + np.abs(at.parties).max() + cells.log_marks[-1]
    error = max(-nearest.min(), 0) + 2e-15 * (1 + size)
    near = nearest <= 2 * min(nearest.shape) * (error + 10 * CLOSE)
    without = at.seats - (to_lose < to_gain)  # the seats apart from the one in question
    close = circuits(near & (at.seats == without), near & (at.seats > without)) > 0
    if not close.any():
        return close.astype(np.int64), close
    level = _decide(cells, at.seats, without, close)
    tied = circuits(level & (at.seats == without), level & (at.seats > without))
    _award(cells, at.seats, without, tied > 0)
    return tied, at.seats > without


def _decide(cells: Cells, seats: Ints, without: Ints, close: Flags) -> Flags:
    """Find exact squared divisors for the close cells, passing seats round any circuit that has
    none. Return the cells whose quotients then stand on their marks."""
    moves = Moves(close & (seats == without), close & (seats > without))
    mark_squared = cache(cells.mark_squared)
    costs: dict[tuple[int, int], Fraction] = {}
    for row, party in np.argwhere(close).tolist():
        cost = mark_squared(int(without[row, party])) / cells.exact[row, party] ** 2
        costs[row + moves.parties, party], costs[party, row + moves.parties] = cost, 1 / cost
    tolerance = 1 if cells.exact_marks else 1 + Fraction(8 * CLOSE)

    # A district's height is its squared divisor, and a party's the reciprocal of its own.
    heights: dict[int, Fraction] = {}
    for root in np.flatnonzero(close.any(axis=0)).tolist():
        reached = [] if root in heights else [root]
        heights.setdefault(root, Fraction(1))
        for tail in reached:
            for head in members(moves.arcs[tail]):
                if head not in heights:
                    heights[head] = heights[tail] * costs[tail, head]
                    reached.append(head)

    waiting, queued, parents = deque(heights), set(heights), dict[int, int]()
    while waiting:
        queued.remove(tail := waiting.popleft())
        for head in members(moves.arcs[tail]):
            height = heights[tail] * costs[tail, head]
            if height >= heights[head] or height * tolerance >= heights[head]:
                continue
            chain = [tail]
            while chain[-1] != head and chain[-1] in parents:
                chain.append(parents[chain[-1]])
            if circuit := chain[-1] == head:
                moves.follow([*reversed(chain), head], seats)
                parents.clear()
            else:
                heights[head], parents[head] = height, tail
            for node in sorted(set(chain if circuit else [head]) - queued):
                waiting.append(node)
                queued.add(node)
            if circuit:
                break

    level = np.zeros_like(close)
    for tail, height in heights.items():
        for head in members(moves.arcs[tail]):
            level[moves.cell(tail, head)] = height * costs[tail, head] <= heights[head] * tolerance
    return level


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
