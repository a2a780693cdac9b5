"""The measures that a method is proved to make least: in a given house, and at a given D."""

from collections.abc import Mapping

import numpy as np
import pandas as pd

from apportionment.engine.arithmetic import Floats, exact
from apportionment.engine.problem import Problem
from apportionment.engine.result import Result

# By measure, the method that no other apportionment can beat.
BEST_IN_HOUSE = {
    "misses": "hamilton",
    "seats_per_head": "webster",
    "heads_per_seat": "huntington-hill",
    "largest_district": "adams",
    "smallest_district": "jefferson",
}
BEST_FOR_STATES = {"gap": "webster", "ratio": "huntington-hill", "district": "dean"}
BEST_FOR_FAMILIES = {measure: f"{name}-families" for measure, name in BEST_FOR_STATES.items()}


def in_house(result: Result) -> pd.Series:
    """Over the rows that have people and qualify. A district without a seat is infinite.

    The proofs are about the seats that a method shares, so base seats are left out.
    """
    result = result.without_base
    rows = result.problem.ascending
    seats, house_size = result.solution.seats[rows], result.house_size
    shares = result.problem.populations[rows] * house_size / result.problem.total
    with np.errstate(divide="ignore"):
        districts = shares / seats  # against the average district
        return pd.Series(
            {
                "misses": np.abs(seats - shares).sum(),
                "seats_per_head": np.sqrt(((seats - shares) ** 2 / shares).sum() / house_size),
                "heads_per_seat": np.sqrt(((seats - shares) ** 2 / seats).sum() / house_size),
                "largest_district": districts.max() - 1,
                "smallest_district": 1 - districts.min(),
            }
        )


def at_divisor(problem: Problem, divisor: float, seats: Floats, *, by_family: bool) -> pd.Series:
    """Sums of |s − q|, of |log s − log q| and of |v/s − D| ÷ D, over states or over families."""
    rows = problem.ascending
    quotas, seats = problem.populations[rows] / divisor, seats[rows]
    if by_family:
        _, index = np.unique(problem.whole_parts(exact(divisor))[rows], return_inverse=True)
        quotas, seats = (np.bincount(index, each).astype(float) for each in (quotas, seats))
    with np.errstate(divide="ignore"):
        return pd.Series(
            {
                "gap": np.abs(seats - quotas).sum(),
                "ratio": np.abs(np.log(seats / quotas)).sum(),
                "district": np.abs(quotas / seats - 1).sum(),
            }
        )


def winners(scores: Mapping[str, pd.Series]) -> pd.DataFrame:
    """A row a method: whether its score is the least. Where all are infinite, none is."""
    table = pd.DataFrame(scores).T
    least = table.min()
    return (table <= least + 1e-12 * (1 + least.abs())) & np.isfinite(table)
