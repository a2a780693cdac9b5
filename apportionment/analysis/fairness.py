"""Measures of how far seats are from proportional. They disagree, which is the point."""

import math

import numpy as np
import pandas as pd

from apportionment.analysis.paradoxes import quota_violations
from apportionment.engine.result import Result


def fairness(result: Result) -> pd.Series:
    """Every measure by name. Indices are shares, not percentages, and count every vote cast.

    Base seats count as seats, except against a quota, which is a share of the other seats.
    """
    populations, seats = result.problem.given, result.all_seats
    house_size = result.house_size or math.nan
    present = populations > 0
    seated = present & (seats > 0)
    per_seat = populations[seated] / seats[seated] if seated.any() else np.array([math.nan])
    shares = populations / populations.sum()
    misses = seats / house_size - shares
    families = result.without_base.families
    gaps = (families["seats"] - families["quota"]).abs()
    measures = {
        "people_per_seat": result.problem.total / house_size,
        "fewest_per_seat": per_seat.min(),
        "most_per_seat": per_seat.max(),
        "without_seat": (present & ~seated).sum(),
        "absolute_unfairness": np.ptp(per_seat),
        "relative_unfairness": np.ptp(per_seat) / per_seat.min(),
        "loosemore_hanby": np.abs(misses).sum() / 2,
        "gallagher": math.sqrt((misses**2).sum() / 2),
        "sainte_lague": (misses[present] ** 2 / shares[present]).sum(),
        "family_gap_sum": gaps.sum(),
        "family_gap_max": gaps.max(),
        "quota_violations": len(quota_violations(result)),
        "small_state_advantage": small_state_advantage(result),
    }
    return pd.Series(measures if result.house_size else dict.fromkeys(measures, math.nan))


def small_state_advantage(result: Result) -> float:
    """Seats per head in the smallest third of qualifying states over the largest third, less 1."""
    problem, seats = result.problem, result.all_seats
    third = max(len(problem.ascending) // 3, 1)
    small, large = (
        float(seats[rows].sum() / problem.populations[rows].sum())
        for rows in (problem.ascending[:third], problem.ascending[-third:])
    )
    return small / large - 1 if large else math.nan
