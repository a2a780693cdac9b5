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


def family_steps(problem: Problem, rule: Rule, low: float, high: float) -> Steps:
    """The changes as D falls from `high` to `low`. A step on either end is decided exactly."""

    def seats_at(divisor: float) -> Floats:
        return problem.clamp(rounded_at(problem, rule, exact(divisor)))

    inner_high = max(high * (1 - 3.7 * CLOSE), low)
    inner_low = min(low * (1 + 3.7 * CLOSE), inner_high)
    start, end = seats_at(high), seats_at(low)
    divisors, rows, changes = _changes(problem, rule, inner_low, inner_high)
    inside = seats_at(inner_high)
    after = inside + np.bincount(rows, changes, len(problem))
    for edge, difference in ((high, inside - start), (low, end - after)):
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
    first = np.clip(rule.round_quotas(population / opens), floor, ceiling)
    last = np.clip(rule.round_quotas(population / closes), first, ceiling)

    # Within a segment each mark that Q passes rounds up one more state.
    within, held = runs(first, last - first)
    at_mark = rule.priorities(population[within], held.astype(float))
    gainers = (stop + floor)[within].astype(np.int64) - held - 1

    # From one segment to the next the cut can jump either way.
    before, after = (stop + floor - last)[:-1], (stop + floor - first)[1:]
    jumps = np.where(family[1:] == family[:-1], before - after, 0)
    between, movers = runs(np.minimum(before, after), np.abs(jumps))

    divisors = np.append(np.clip(at_mark, closes[within], opens[within]), closes[between])
    positions = np.append(gainers, movers)
    changes = np.append(np.ones(len(within)), np.sign(jumps[between])).astype(np.int64)
    seat = np.append(family[within], family[between]) + 1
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
    fresh = np.append(True, (np.diff(first) != 0) | (np.diff(last) != 0))
    families = np.unique(runs(first[fresh], visits[fresh])[1]).astype(float)

    def crossings(edges: Floats) -> tuple[Ints, Ints, Floats]:
        begin = np.searchsorted(populations, edges * low)
        end = np.searchsorted(populations, edges * high)
        check_changes(float((end - begin).sum()), 2 * MOST_CHANGES)
        owners, positions = runs(begin, end - begin)
        return end, owners, np.clip(populations[positions] / edges[owners], low, high)

    starts, entering, entries = crossings(families)
    stops, leaving, exits = crossings(families + 1)
    owners = np.concatenate([np.arange(len(families)), entering, leaving])
    opens = np.concatenate([np.full(len(families), high), entries, exits])
    kinds = np.repeat([0, 1, 2], [len(families), len(entering), len(leaving)])
    order = np.lexsort((-opens, owners))
    owners, opens, kinds = owners[order], opens[order], kinds[order]

    def so_far(kind: int) -> Ints:
        count = np.cumsum(kinds == kind)
        return count - count[kinds == 0][owners]

    closes = np.where(np.roll(kinds, -1) == 0, low, np.roll(opens, -1))
    return families[owners], opens, closes, starts[owners] - so_far(1), stops[owners] - so_far(2)


def _range_sums(values: Floats, start: Ints, stop: Ints) -> Floats:
    """Sums of runs from prefix sums, carrying each addition's rounding error (Knuth's TwoSum)."""
    sums = np.append(0, np.cumsum(values))
    added = np.diff(sums)
    errors = np.append(0, np.cumsum((sums[:-1] - (sums[1:] - added)) + (values - added)))
    return (sums[stop] - sums[start]) + (errors[stop] - errors[start])
