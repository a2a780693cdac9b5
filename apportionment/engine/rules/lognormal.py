"""The rule that is unbiased when log v is normal.

The mark solves I(r) = the mean of I over the family. The paper's closed form cancels in floats,
so everything here is the logarithm of whichever tail is the smaller.
"""

import math
from dataclasses import dataclass

import numpy as np
from scipy.special import erfcx, log_ndtr, ndtri_exp

from apportionment.engine.arithmetic import Floats
from apportionment.engine.errors import ApportionmentError, as_number, as_positive
from apportionment.engine.parameter import Parameter
from apportionment.engine.populations import Populations, check_populations
from apportionment.engine.rules.rule import MovingRule

MU = Parameter("mu", "Centre μ", "The lognormal's mean of log population.", (-120.0, 120.0))
SIGMA = Parameter("sigma", "Spread σ", "The lognormal's deviation of log population.", (0.05, 5.0))

_NODES, _WEIGHTS = np.polynomial.legendre.leggauss(8)
_NODES, _WEIGHTS = (_NODES + 1) / 2, _WEIGHTS / 2  # from 0 to 1
_ROOT_2 = math.sqrt(2)


@dataclass(frozen=True)
class Lognormal(MovingRule):
    """μ and σ are the mean and standard deviation of the natural logarithm of population.

    >>> Lognormal(mu=0, sigma=1).marks([0, 1], divisor=1).round(3).tolist()
    [0.491, 1.461]
    """

    mu: float
    sigma: float
    is_slow = False

    def __post_init__(self) -> None:
        object.__setattr__(self, "mu", as_number(self.mu, "μ"))
        object.__setattr__(self, "sigma", check_spread(self.sigma, "σ"))
        if not MU.bounds[0] <= self.mu <= MU.bounds[1]:
            raise ApportionmentError(
                f"μ = {self.mu:g} is out of range. It is the logarithm of the median population: "
                "about 15 for a median of 3 million."
            )

    @classmethod
    def fit(cls, populations: Populations) -> "Lognormal":
        """Fit to the populations above 0, with the sample standard deviation (n − 1)."""
        logs = log_populations(populations)
        mean = float(logs.sum()) / len(logs)
        return cls(mean, math.sqrt(float(((logs - mean) ** 2).sum()) / (len(logs) - 1)))

    @property
    def label(self) -> str:
        return "Lognormal"

    def moving_marks(self, families: Floats, divisors: Floats) -> Floats:
        centres = self.mu - np.log(divisors)
        sides, target = log_mean_tail(families, centres, self.sigma)
        depth = -ndtri_exp(target)
        # One Newton step restores the digits that ndtri_exp loses far out in the tail.
        step = (log_ndtr(-depth) - target) * erfcx(depth / _ROOT_2) * math.sqrt(math.pi / 2)
        depth += np.where(depth > 1, step, 0)
        # The clip only absorbs the last bit, where a mark hugs its family's edge.
        marks = np.exp(centres + sides * self.sigma * depth)
        return np.minimum(np.maximum(marks, families), families + 1)


def check_spread(value: object, what: str) -> float:
    spread = as_positive(value, what)
    if not 1e-9 <= spread <= 12:
        raise ApportionmentError(
            f"{what} = {spread:g} is outside the range where the marks are accurate. "
            "Use a value from 1e-9 to 12; U.S. states have σ near 1."
        )
    return spread


def log_populations(populations: Populations) -> Floats:
    """Sorted logarithms of the populations above 0, refused if they have no spread."""
    values = check_populations(populations)[1]
    logs = np.sort(np.log(values[values > 0]))
    if logs[0] == logs[-1]:
        raise ApportionmentError(
            "A distribution cannot be fitted to fewer than two distinct populations above 0. "
            "Set μ and σ yourself, or choose another method."
        )
    return logs


def kernel_density(centres: Floats, weights: Floats, width: float) -> tuple[Floats, Floats]:
    """Points that outline a mixture of normal curves, and its height there."""
    offsets = np.linspace(-3.5, 3.5, 9 if len(centres) > 1 else 81) * width
    logs = np.unique(centres[:, None] + offsets)
    return logs, np.exp(-(((logs[:, None] - centres) / width) ** 2) / 2) @ weights


def log_mean_tail(families: Floats, centres: Floats, sigma: float) -> tuple[Floats, Floats]:
    """For each family, its side (+1 right tail, −1 left) and the log of that tail's mean.

    `centres` is log q_g. The tail at quota x is Φ(−side · (log x − centre) / σ).
    """
    middles = np.log(families + 0.5) - centres
    sides = np.where(middles > sigma**2 / 2, 1.0, -1.0)
    # Where the tail barely changes across a family, the difference of two areas would cancel.
    change = np.log1p(1 / families) / sigma * (1 + np.abs(middles) / sigma)
    flat = (families >= 2) & (change < 1)
    means = np.empty_like(middles)
    for way, rows in ((_by_quadrature, flat.nonzero()[0]), (_by_areas, (~flat).nonzero()[0])):
        if rows.size:
            means[rows] = way(families[rows], centres[rows], sigma, sides[rows])
    return sides, means


def _by_quadrature(families: Floats, centres: Floats, sigma: float, sides: Floats) -> Floats:
    scores = (np.log(families[:, None] + _NODES) - centres[:, None]) / sigma
    tails = log_ndtr(-sides[:, None] * scores)
    return tails[:, 0] + np.log((np.exp(tails - tails[:, :1]) * _WEIGHTS).sum(axis=1))


def _by_areas(families: Floats, centres: Floats, sigma: float, sides: Floats) -> Floats:
    inner = families + (sides < 0)
    large, small = _log_area(np.array([inner, inner + sides]), centres, sigma, sides)
    return large + np.log(-np.expm1(small - large))


def _log_area(edges: Floats, centres: Floats, sigma: float, sides: Floats) -> Floats:
    """Log of the area under the tail beyond x, which is x·tail(x)·|ratio of Mills ratios − 1|."""
    logs = np.log(edges)
    scores = (logs - centres) / sigma
    depth, shifted = sides * scores, sides * (scores - sigma)
    tail = log_ndtr(-depth)
    log_ratio = np.where(
        np.minimum(depth, shifted) > 0,
        np.log(erfcx(shifted / _ROOT_2) / erfcx(depth / _ROOT_2)),
        sigma * (sigma / 2 - scores) + log_ndtr(-shifted) - tail,
    )
    areas = logs + tail + np.log(np.maximum(np.abs(np.expm1(log_ratio)), 1e-18))
    return np.where(edges == 0, np.where(sides > 0, centres + sigma**2 / 2, -np.inf), areas)
