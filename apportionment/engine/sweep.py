"""Seats across a range of divisors or of house sizes."""

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import Unpack

import numpy as np
import pandas as pd

from apportionment.engine.arithmetic import Floats
from apportionment.engine.catalogue import resolve
from apportionment.engine.errors import ApportionmentError, as_count
from apportionment.engine.lazy import cached_property
from apportionment.engine.methods import Droop, Families, QuotaMethod, rule_of
from apportionment.engine.populations import Populations
from apportionment.engine.problem import Limits, Problem
from apportionment.engine.rules.rule import Method, Rule
from apportionment.engine.solve import at_divisor, check_divisor, for_house, nearest_house
from apportionment.engine.solvers import families, seat_by_seat, states
from apportionment.engine.solvers.family_steps import family_steps
from apportionment.engine.solvers.search import check_room
from apportionment.engine.solvers.steps import Steps, check_changes

Progress = Callable[[float], object]

MOST_HOUSES = 20_000
MOST_CELLS = 20_000_000  # house sizes × rows


@dataclass(frozen=True, eq=False, repr=False)
class Sweep:
    """Every seat change as D falls from `high` to `low`."""

    low: float
    high: float
    _names: pd.Index
    _steps: Steps

    @cached_property
    def start(self) -> pd.Series:
        """The seats at `high`."""
        return pd.Series(self._steps.start.astype(np.int64), self._names, name="seats")

    @cached_property
    def changes(self) -> pd.DataFrame:
        """One row a change: divisor, state, before, after, house_before and house_after."""
        steps = self._steps
        running = pd.Series(steps.changes).groupby(steps.rows).cumsum().to_numpy()
        after = steps.start[steps.rows].astype(np.int64) + running
        return pd.DataFrame(
            {
                "divisor": steps.divisors[steps.step_of],
                "state": self._names[steps.rows],
                "before": after - steps.changes,
                "after": after,
                "house_before": steps.totals[steps.step_of].astype(np.int64),
                "house_after": steps.totals[steps.step_of + 1].astype(np.int64),
            }
        )


def sweep(
    populations: Populations,
    method: Method | str,
    *,
    divisors: tuple[float, float],
    progress: Progress | None = None,
    **limits: Unpack[Limits],
) -> Sweep:
    """List every divisor in a range at which some state's seats change.

    >>> sweep([300, 400, 500], "webster", divisors=(100, 115)).changes["state"].tolist()
    [1, 2]
    """
    problem = Problem.build(populations, **limits)
    low, high = sorted(check_divisor(problem, end) for end in _pair(divisors, "divisors"))
    steps = steps_between(problem, resolve(method, problem.populations), low, high, progress)
    return Sweep(low, high, problem.names, steps)


def steps_between(
    problem: Problem, method: Method, low: float, high: float, progress: Progress | None = None
) -> Steps:
    rule = rule_of(method)
    if rule is None:
        if isinstance(method, Droop):
            raise ApportionmentError("The Droop method has no divisor to slide. Scan house sizes.")
        fewest = at_divisor(problem, method, high).house_size
        each = seats_for_each(problem, method, fewest, nearest_house(problem, low), progress)
        return steps_of_houses(problem, fewest, each)
    check_changes(
        problem.clamp(problem.populations / low).sum()
        - problem.clamp(problem.populations / high).sum()
    )
    if isinstance(method, Families):
        return family_steps(problem, rule, low, high)
    fewer, more = (problem.clamp(states.rounded_at(problem, rule, end)) for end in (high, low))
    rows, priorities = states.seats_between(problem, rule, fewer, more)
    return Steps.collect(fewer, np.clip(priorities, low, high), rows, np.ones(len(rows), np.int64))


def steps_of_houses(problem: Problem, fewest: int, each: Iterator[Floats]) -> Steps:
    """Steps for a method that reads D as the house size v_T/D, rounded."""
    start = before = next(each)
    parts = [np.zeros((3, 0))]
    for house_size, seats in enumerate(each, start=fewest + 1):
        rows = np.flatnonzero(seats != before)
        divisors = np.full(len(rows), problem.total / (house_size - 0.5))
        parts.append(np.stack([divisors, rows, (seats - before)[rows]]))
        before = seats
    at, moved, changes = np.concatenate(parts, axis=1)
    return Steps.collect(start, at, moved.astype(np.int64), changes.astype(np.int64))


def seats_by_house_size(
    populations: Populations,
    method: Method | str,
    *,
    house_sizes: tuple[int, int],
    progress: Progress | None = None,
    **limits: Unpack[Limits],
) -> pd.DataFrame:
    """What `apportion` gives for every house size in a range, ends included: one row a size.

    >>> seats_by_house_size([5, 3], "webster", house_sizes=(2, 3)).to_numpy().tolist()
    [[1, 1], [2, 1]]
    """
    problem = Problem.build(populations, **limits)
    fewest, most = check_houses(house_sizes)
    each = seats_for_each(problem, resolve(method, problem.populations), fewest, most, progress)
    return pd.DataFrame(
        np.fromiter(each, np.dtype((np.int64, (len(problem),))), most - fewest + 1),
        index=pd.RangeIndex(fewest, most + 1, name="house_size"),
        columns=problem.names,
    )


def check_houses(house_sizes: tuple[int, int]) -> tuple[int, int]:
    ends = sorted(as_count(end, "A house size", 1) for end in _pair(house_sizes, "house sizes"))
    return ends[0], ends[1]


def _pair(ends: tuple[float, float], what: str) -> tuple[float, float]:
    if not isinstance(ends, tuple | list) or len(ends) != 2:
        raise ApportionmentError(f"Give the {what} as a pair: (lowest, highest).")
    return ends


def most_houses(rows: int) -> int:
    return max(2, min(MOST_HOUSES, MOST_CELLS // rows))


def steps_for_houses(problem: Problem, method: Method, fewest: int, most: int) -> Steps:
    """Steps of a divisor-driven method that take in every solution for these house sizes."""
    check_changes(most - fewest)
    rule = rule_of(method)
    assert rule is not None
    high, low = (for_house(problem, method, end).divisor for end in (fewest, most))
    if not isinstance(method, Rule):
        low, high = families.window(problem, rule, fewest, most)
    return steps_between(problem, method, min(low, high), high)


def seats_for_each(
    problem: Problem, method: Method, fewest: int, most: int, progress: Progress | None = None
) -> Iterator[Floats]:
    """The seats for each house size in turn. A range that is too long is refused at once."""
    if most - fewest >= most_houses(len(problem)):
        raise ApportionmentError(
            f"That is {most - fewest + 1:,} house sizes, and with {len(problem):,} rows the limit "
            f"is {most_houses(len(problem)):,}. Choose a narrower range."
        )
    check_room(problem, fewest)
    check_room(problem, most)
    walk = _walk_turns if isinstance(method, QuotaMethod) else _walk_steps
    for done, seats in enumerate(walk(problem, method, fewest, most)):
        if progress and done % math.ceil((most - fewest + 1) / 20) == 0:
            progress(done / (most - fewest + 1))
        yield seats


def _walk_turns(problem: Problem, method: Method, fewest: int, most: int) -> Iterator[Floats]:
    rows = [turn.row for turn in seat_by_seat.turns(problem, most)[0]]
    early = len(rows) - (most - fewest)
    seats = problem.least + np.bincount(rows[:early], minlength=len(problem))
    yield seats.copy()
    for row in rows[early:]:
        seats[row] += 1
        yield seats.copy()


def _walk_steps(problem: Problem, method: Method, fewest: int, most: int) -> Iterator[Floats]:
    """Read a size off the sweep if exactly one plateau has it; otherwise solve for it."""
    plateau_of: dict[float, int] = {}
    if rule_of(method):
        steps = steps_for_houses(problem, method, fewest, most)
        totals, first, counts = np.unique(steps.totals, return_index=True, return_counts=True)
        plateau_of = dict(zip(totals[counts == 1].tolist(), first[counts == 1], strict=True))
    for house_size in range(fewest, most + 1):
        if house_size in plateau_of:
            yield steps.seats_on(plateau_of[house_size])
        else:
            yield for_house(problem, method, house_size).solution.seats
