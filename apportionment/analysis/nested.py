"""Families of families: the construction that the paper considers and rejects."""

import math
from fractions import Fraction

import numpy as np
import pandas as pd

from apportionment.engine.arithmetic import CLOSE, Floats, exact, runs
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
            "seats": problem.with_base(problem.clamp(grouping.share_out(seats)))[rows].astype(int),
        },
        index=problem.names[rows],
    )


def first_loss(
    problem: Problem, divisor: float, crossings: int, progress: Progress
) -> tuple[float, float] | None:
    """Divisors either side of a lost seat, trying the next ones at which a state changes family."""
    populations = np.unique(problem.populations[problem.ascending])
    families = np.floor(populations / divisor * (1 + CLOSE))
    edges, more = np.zeros(0), crossings + 1
    while len(edges) <= crossings:
        lowest = 1 / (1 / divisor + more / populations.sum())
        counts = np.maximum(np.floor(populations / lowest) - families, 0)
        rows, wholes = runs(families + 1, counts)
        edges = np.unique(populations[rows] / wholes)[::-1]
        edges, more = edges[np.diff(edges, prepend=np.inf) < -10 * CLOSE * edges], 2 * more
    # Close on either side of each change, with no other between.
    middles = np.concatenate([[divisor], (edges[1:] + edges[:-1]) / 2, [0]])
    for at, edge in enumerate(tracked(edges[:crossings], progress)):
        above, below = min(edge * (1 + 1e-5), middles[at]), max(edge * (1 - 1e-5), middles[at + 1])
        before, after = (_nested(problem, at) for at in (above, below))
        seats = [problem.clamp(each[0].share_out(each[2])) for each in (before, after)]
        if (seats[1] < seats[0]).any():
            return float(above), float(below)
    return None
