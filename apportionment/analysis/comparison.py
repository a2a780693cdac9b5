"""Results side by side, and the usual proposals for the size of a house."""

import math

import pandas as pd

from apportionment.engine.result import Result


def seats_by_family(reference: Result, seats: pd.DataFrame) -> pd.DataFrame:
    """Each column's seats summed over the reference's families, after their states and quota.

    Base seats are left out, as they are of the quota.
    """
    if reference.problem.base_total:
        seats = seats.sub(reference.states["base_seats"], axis=0)
    sums = seats.groupby(reference.states["family"].array).sum()
    return reference.families[["states", "quota"]].join(sums.set_axis(sums.index.astype("int64")))


def disagree(seats: pd.DataFrame) -> pd.Series:
    return seats.max(axis=1) != seats.min(axis=1)


def cube_root_house(populations: pd.Series) -> int:
    """The cube root of the total population."""
    return max(1, math.floor(math.cbrt(populations.sum()) + 0.5))


def wyoming_house(populations: pd.Series) -> int:
    """The house in which the smallest state's population is worth one seat."""
    return math.floor(populations.sum() / populations[populations > 0].min() + 0.5)
