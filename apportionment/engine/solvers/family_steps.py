"""Every divisor at which a family method changes a seat.

Family f decides only who holds seat f + 1: everyone from its `cut` upward, in order of population.
Between the divisors at which a state enters or leaves, the family's population is constant, so the
divisors at which its quota meets a mark follow directly. All families are done at once.
"""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np

from apportionment.engine.arithmetic import CLOSE, Floats, Ints, exact, runs
from apportionment.engine.problem import Problem
from apportionment.engine.solvers.grouping import rounded_at
from apportionment.engine.solvers.steps import MOST_CHANGES, Steps, check_changes

if TYPE_CHECKING:
    from apportionment.engine.rules.rule import Rule


def family_steps(problem: Problem, rule: Rule, low: float, high: float, ends: bool = True) -> Steps:
    """The changes as D falls from `high` to `low`. A step on either end is decided exactly, or
    left out if the `ends` do not matter."""

    def seats_at(divisor: float) -> Floats:
        return problem.clamp(rounded_at(problem, rule, exact(divisor)))

    inner_high = max(high * (1 - 3.7 * CLOSE), low)
    inner_low = min(low * (1 + 3.7 * CLOSE), inner_high)
    divisors, rows, changes = _changes(problem, rule, inner_low, inner_high)
    start = inside = seats_at(inner_high)
    if ends:
        start, after = seats_at(high), inside + np.bincount(rows, changes, len(problem))
        for edge, difference in ((high, inside - start), (low, seats_at(low) - after)):
            moved = np.flatnonzero(difference)
            divisors = np.append(divisors, np.full(len(moved), edge))
            rows = np.append(rows, moved)
            changes = np.append(changes, difference[moved].astype(np.int64))
    return Steps.collect(start, divisors, rows, changes)


def _changes(problem: Problem, rule: Rule, low: float, high: float) -> tuple[Floats, Ints, Ints]:
    order = problem.ascending
    populations, least, most = problem.populations[order], problem.least[order], problem.most[order]
    family, opens, closes, start, stop = _segments(populations, least, most, low, high)
    population = _range_sums(populations, start, stop)
    floor, ceiling = family * (stop - start), (family + 1) * (stop - start)
    first = _clip(rule.round_quotas(population / opens), floor, ceiling)
    last = _clip(rule.round_quotas(population / closes), first, ceiling)

    # Within a segment each mark that Q passes rounds up one more state.
    within, held = runs(first, last - first)
    at_mark = rule.priorities(population[within], held.astype(float))
    gainers = (stop + floor)[within].astype(np.int64) - held - 1

    # From one segment to the next the cut can jump either way.
    before, after = (stop + floor - last)[:-1], (stop + floor - first)[1:]
    jumps = np.where(family[1:] == family[:-1], before - after, 0)
    between, movers = runs(np.minimum(before, after), np.abs(jumps))

    divisors = np.concatenate([_clip(at_mark, closes[within], opens[within]), closes[between]])
    positions = np.concatenate([gainers, movers])
    changes = np.concatenate([np.ones(len(within)), np.sign(jumps[between])]).astype(np.int64)
    if not problem.limited:
        return divisors, order[positions], changes
    seat = family[np.concatenate([within, between])] + 1
    free = (least[positions] < seat) & (seat <= most[positions])
    return divisors[free], order[positions[free]], changes[free]


def _segments(
    populations: Floats, least: Floats, most: Floats, low: float, high: float
) -> tuple[Floats, Floats, Floats, Ints, Ints]:
    """Stretches of D in which a family keeps its members: f, both ends, and the members' run."""
    first = np.maximum(np.floor(populations / high * (1 - CLOSE)), least)
    last = np.minimum(np.floor(populations / low * (1 + CLOSE)), most - 1)
    visits = np.maximum(last - first + 1, 0)
    check_changes(visits.sum() - len(populations), 2 * MOST_CHANGES)
    fresh = np.concatenate([[True], (first[1:] != first[:-1]) | (last[1:] != last[:-1])])
    families = np.unique(runs(first[fresh], visits[fresh])[1]).astype(float)
    count = len(families)

    # A state enters a family across its lower edge, and leaves across its upper one.
    edges = np.concatenate([families, families + 1])
    begin, end = populations.searchsorted(edges * low), populations.searchsorted(edges * high)
    check_changes(float((end - begin).sum()) / 2, 2 * MOST_CHANGES)
    crossed, positions = runs(begin, end - begin)
    leaves, owners = np.divmod(np.concatenate([np.arange(-count, 0), crossed]), max(count, 1))
    crossings = _clip(populations[positions] / edges[crossed], low, high)
    opens = np.concatenate([np.full(count, high), crossings])
    order = np.lexsort((-opens, owners))
    owners, opens, leaves = owners[order], opens[order], leaves[order]
    firsts = (leaves < 0).nonzero()[0]  # each family's stretch before any crossing

    def member(side: int) -> Ints:
        so_far = (leaves == side).cumsum()
        return end[side * count + owners] - (so_far - so_far[firsts][owners])

    closes = np.concatenate([opens[1:], opens[:1]])
    closes[firsts - 1] = low
    return families[owners], opens, closes, member(0), member(1)


def _clip(values: Floats, low: Floats | float, high: Floats | float) -> Floats:
    """As `np.clip`, whose checks take longer than the work for fifty states."""
    return np.minimum(np.maximum(values, low), high)


def _range_sums(values: Floats, start: Ints, stop: Ints) -> Floats:
    """Sums of runs from prefix sums, carrying each addition's rounding error (Knuth's TwoSum)."""
    sums, errors = np.zeros((2, len(values) + 1))
    values.cumsum(out=sums[1:])
    added = sums[1:] - sums[:-1]
    ((sums[:-1] - (sums[1:] - added)) + (values - added)).cumsum(out=errors[1:])
    return (sums[stop] - sums[start]) + (errors[stop] - errors[start])
