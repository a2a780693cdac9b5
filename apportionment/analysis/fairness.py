"""Measures of how far seats are from proportional. They disagree, which is the point."""

import math

import numpy as np
import pandas as pd

from apportionment.analysis.paradoxes import quota_violations
from apportionment.engine.result import Result

# Each measure's title, its format, and what it means.
MEASURES = {
    "people_per_seat": (
        "People per seat",
        ",.0f",
        "The total, without any state below the threshold, divided by the house size.",
    ),
    "fewest_per_seat": ("Fewest people per seat", ",.0f", "In the best represented state."),
    "most_per_seat": (
        "Most people per seat",
        ",.0f",
        "In the worst represented state with a seat.",
    ),
    "without_seat": (
        "States without a seat",
        ",.0f",
        "The extremes and unfairness leave these out.",
    ),
    "absolute_unfairness": ("Absolute unfairness", ",.0f", "The gap between those two extremes."),
    "relative_unfairness": ("Relative unfairness", ".1%", "That gap as a share of the smaller."),
    "loosemore_hanby": (
        "Loosemore-Hanby index",
        ".2%",
        "The share of seats that would have to move for exact proportion.",
    ),
    "gallagher": ("Gallagher index", ".3%", "Like the last, but large misses count for more."),
    "sainte_lague": (
        "Sainte-Laguë index",
        ".3%",
        "Squared misses relative to each state's size, so small states count for more.",
    ),
    "family_gap_sum": (
        "Sum of |S − Q| over families",
        ",.2f",
        "How far families' seats are from their quotas in all, at the method's own D.",
    ),
    "family_gap_max": ("Largest |S − Q|", ",.2f", "The same, for the family that is furthest off."),
    "quota_violations": (
        "Quota violations",
        ",.0f",
        "States whose seats are neither their share rounded down nor rounded up.",
    ),
    "small_state_advantage": (
        "Small-state advantage",
        "+.1%",
        "How many more seats per head the smallest third of states have than the largest third.",
    ),
}


def fairness(result: Result) -> pd.Series:
    """Every measure by name. Indices are shares, not percentages, and count every vote cast."""
    if not result.house_size:
        return pd.Series(math.nan, list(MEASURES))
    populations, seats = result.problem.given, result.solution.seats
    present = populations > 0
    seated = present & (seats > 0)
    per_seat = populations[seated] / seats[seated] if seated.any() else np.array([math.nan])
    shares = populations / populations.sum()
    misses = seats / seats.sum() - shares
    gaps = (result.families["seats"] - result.families["quota"]).abs()
    return pd.Series(
        {
            "people_per_seat": result.problem.total / seats.sum(),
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
    )


def small_state_advantage(result: Result) -> float:
    """Seats per head in the smallest third of qualifying states over the largest third, less 1."""
    problem, seats = result.problem, result.solution.seats
    third = max(len(problem.ascending) // 3, 1)
    small, large = (
        float(seats[rows].sum() / problem.populations[rows].sum())
        for rows in (problem.ascending[:third], problem.ascending[-third:])
    )
    return small / large - 1 if large else math.nan
