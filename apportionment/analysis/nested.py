"""Families of families: the construction that the paper considers and rejects."""

import math
from fractions import Fraction

import numpy as np
import pandas as pd

from apportionment.engine.arithmetic import Floats, exact
from apportionment.engine.problem import Problem
from apportionment.engine.progress import Progress, tracked
from apportionment.engine.solvers.grouping import Grouping


def _nested(problem: Problem, divisor: float) -> tuple[Grouping, list[Fraction], Floats]:
    """Webster rounds the summed quota of all families whose quotas share a whole part."""
    at = exact(divisor)
    grouping = Grouping.at(problem, at)
    quotas = [grouping.exact_population(index) / at for index in range(len(grouping.starts))]
    clans: dict[int, list[int]] = {}
    for index, quota in enumerate(quotas):
        clans.setdefault(math.floor(quota), []).append(index)
    seats = np.array([math.floor(quota) for quota in quotas], float)
    for members in clans.values():
        extra = math.floor(sum(quotas[index] % 1 for index in members) + Fraction(1, 2))
        seats[sorted(members, key=lambda index: (-quotas[index], -index))[:extra]] += 1
    return grouping, quotas, seats


def families_of_families(problem: Problem, divisor: float) -> pd.DataFrame:
    """One row a state: quota, family, family_quota, group (its family of families) and seats."""
    grouping, quotas, seats = _nested(problem, divisor)
    rows = problem.ascending
    return pd.DataFrame(
        {
            "quota": problem.populations[rows] / divisor,
            "family": np.repeat(grouping.families, grouping.sizes).astype(int),
            "family_quota": np.repeat([float(quota) for quota in quotas], grouping.sizes),
            "group": np.repeat([math.floor(quota) for quota in quotas], grouping.sizes),
            "seats": problem.clamp(grouping.share_out(seats))[rows].astype(int),
        },
        index=problem.names[rows],
    )


def first_loss(
    problem: Problem, divisor: float, crossings: int, progress: Progress
) -> tuple[float, float] | None:
    """Divisors either side of a lost seat, trying the next times that a state changes family."""
    populations = problem.populations[problem.ascending]
    quotas = np.floor(populations / divisor)[:, None] + np.arange(
        1, 2 + crossings // len(problem) * 4
    )
    edges = np.unique(populations[:, None] / quotas)[::-1][:crossings]
    for edge in tracked(edges, progress):
        above, below = min(edge * (1 + 1e-5), divisor), edge * (1 - 1e-5)
        before, after = (_nested(problem, at) for at in (above, below))
        seats = [problem.clamp(each[0].share_out(each[2])) for each in (before, after)]
        if (seats[1] < seats[0]).any():
            return float(above), float(below)
    return None
