"""How close was it? Every answer is found by apportioning again."""

import math
from collections.abc import Callable, Hashable, Iterable
from fractions import Fraction
from functools import cache
from itertools import pairwise

import numpy as np
import pandas as pd

from apportionment.engine.arithmetic import exact
from apportionment.engine.errors import ApportionmentError, suggestion
from apportionment.engine.problem import Problem
from apportionment.engine.progress import Progress, tracked
from apportionment.engine.result import Result

# For a method that is not monotone: how many more apportionments may look for a smaller change.
SEARCH_BUDGET = 300


def margins(
    result: Result, states: Iterable[Hashable] | None = None, *, progress: Progress | None = None
) -> pd.DataFrame:
    """How many more people would win each state a seat (to_gain), or fewer lose one (to_lose).

    The house size, the other states and any fitted parameters stay as they are. NaN means that
    no change would do it. The unit is one person, or the last decimal place of the data.

    >>> from apportionment import apportion
    >>> margins(apportion({"A": 60, "B": 40}, "jefferson", house_size=3)).loc["B"].tolist()
    [21.0, 20.0]
    """
    problem = result.problem
    names = problem.names if states is None else pd.Index(list(states))
    for name in names.difference(problem.names):
        raise ApportionmentError(f"“{name}” is not in the data.{suggestion(name, problem.names)}")
    if not result.house_size:
        raise ApportionmentError("The house is empty. Use a smaller divisor.")
    base, unit = result.method.for_house(problem, result.house_size), _unit(problem)
    rows = tracked(problem.names.get_indexer(names), progress)
    found = [[_margin(base, row, way, unit) for way in (1, -1)] for row in rows]
    return pd.DataFrame(found, names, ["to_gain", "to_lose"], float)


def _unit(problem: Problem) -> Fraction:
    places = next((n for n in range(6) if (problem.given.round(n) == problem.given).all()), 6)
    return Fraction(1, 10**places)


def _margin(base: Result, row: int, way: int, unit: Fraction) -> float:
    problem, held = base.problem, base.solution.seats[row]
    population = exact(problem.given[row])
    limits = problem.limits
    if population and problem.qualifies[row]:
        capped = way > 0 and held in (problem.most[row], base.house_size)
        if capped or (way < 0 and held == problem.least[row] and not limits["threshold"]):
            return math.nan

    @cache
    def outcome(units: int) -> tuple[bool, int]:
        """Whether the seat moves, and a fingerprint of every solution."""
        given = problem.given.copy()
        given[row] = population + way * units * unit
        if not given.any():
            return False, 0
        try:
            changed = Problem.checked(problem.names, given, None, **limits)
            result = base.method.for_house(changed, base.house_size)
        except ApportionmentError:
            return False, 0
        seats = [each.solution.seats for each in (result, *result.alternatives)]
        return bool(way * (seats[0][row] - held) > 0), hash(b"".join(map(bytes, seats)))

    reach = int(population / unit) if way < 0 else int(1000 * problem.given.sum() / unit)
    guess, stride = _guess(base, row, way)
    units = _boundary(
        lambda count: outcome(count)[0], int(guess / unit), int(stride / unit) + 1, reach
    )
    if units is not None and not base.method.is_monotone(problem):
        units = _earliest(outcome, units, max(20, min(SEARCH_BUDGET, 1_000_000 // len(problem))))
    return math.nan if units is None else float(units * unit)


def _guess(base: Result, row: int, way: int) -> tuple[float, float]:
    """Where to start looking, and the first stride. A divisor method has a formula."""
    held, edge = base.solution.seats[row], base.divisor_interval[way > 0]
    if (rule := base.method.state_rule) and 0 < edge < math.inf and held + way >= 0:
        mark = rule.marks_at(np.array([held - (way < 0)]), edge)[0]
        return abs(mark * edge - base.problem.given[row]), 0
    return base.divisor / 2, base.divisor / 2


def _boundary(moves: Callable[[int], bool], guess: int, stride: int, reach: int) -> int | None:
    """A count that moves the seat when one fewer does not: stride out from the guess, and halve."""
    if reach < 1:
        return None
    low = high = min(max(guess, 1), reach)
    while low and moves(low):
        high, low, stride = low, max(low - stride, 0), stride * 4
    while not moves(high):
        if high == reach:
            return None
        low, high, stride = high, min(high + stride, reach), stride * 4
    while high - low > 1:
        middle = (low + high) // 2
        low, high = (low, middle) if moves(middle) else (middle, high)
    return high


def _earliest(outcome: Callable[[int], tuple[bool, int]], found: int, budget: int) -> int:
    """Look below a boundary for an earlier one: everywhere if that is cheap, else on a grid,
    halving each cell whose ends have different apportionments."""
    if found <= budget:
        return next(units for units in range(1, found + 1) if outcome(units)[0])
    grid = [(found - 1) * part // 12 for part in range(13)]
    cells = list(pairwise(grid))[::-1]
    while cells and budget:
        low, high = cells.pop()
        if high - low == 1 and outcome(high)[0]:
            return high
        if high - low > 1 and outcome(low) != outcome(high):
            middle, budget = (low + high) // 2, budget - 1
            cells += [(middle, high), (low, middle)]
    for low, high in cells[::-1]:
        if outcome(high)[0]:
            return _boundary(lambda units: outcome(units)[0], high, high - low, high) or found
    return found
