"""Seats across a range of divisors or of house sizes."""

from dataclasses import dataclass, replace
from typing import Unpack

import numpy as np
import pandas as pd

from apportionment.engine.catalogue import resolve
from apportionment.engine.errors import ApportionmentError, as_count
from apportionment.engine.lazy import cached_property
from apportionment.engine.method import Method
from apportionment.engine.populations import Populations
from apportionment.engine.problem import Limits, Problem
from apportionment.engine.progress import Progress
from apportionment.engine.solve import check_divisor
from apportionment.engine.solvers.steps import Steps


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
    return sweep_divisors(problem, resolve(method, problem.populations), low, high, progress)


def sweep_divisors(
    problem: Problem, method: Method, low: float, high: float, progress: Progress | None = None
) -> Sweep:
    steps = method.steps_between(problem, low, high, progress)
    return Sweep(low, high, problem.names, replace(steps, start=problem.with_base(steps.start)))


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
    each = resolve(method, problem.populations).each_house(problem, fewest, most, progress)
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
