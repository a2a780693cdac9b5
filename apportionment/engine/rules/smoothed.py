"""The rule that is unbiased for a kernel estimate of the data's own distribution."""

import numpy as np
from scipy.special import log_ndtr, ndtr

from apportionment.engine.arithmetic import FARTHEST, Floats, Ints, find_roots, log_stops
from apportionment.engine.lazy import cached_property
from apportionment.engine.parameter import Parameter
from apportionment.engine.populations import Populations
from apportionment.engine.rules import lognormal
from apportionment.engine.rules.rule import MovingRule

_WIDTHS = (0.001, 3.0)  # in log population
BANDWIDTH = Parameter(
    "bandwidth",
    "Bandwidth",
    "How much the data is smoothed. Narrow, it approaches Webster for families.",
    _WIDTHS,
    stops=log_stops(*_WIDTHS, 36, 2),
)

# Larger data is pooled into this many bins of log v, since every mark visits every kernel.
MOST_KERNELS = 128
_STAIRS = 8_000
_CELLS = 100_000


class Smoothed(MovingRule):
    """Unbiased for a mixture of normal kernels in log v, one on each population.

    As the bandwidth narrows, the seats of those same populations approach Webster for families.
    Without a bandwidth, Scott's rule sets it.
    """

    def __init__(self, populations: Populations, bandwidth: float | None = None) -> None:
        logs = lognormal.log_populations(populations)
        scott = float(logs.std(ddof=1)) * len(logs) ** -0.2
        width = scott if bandwidth is None else bandwidth
        self.bandwidth = lognormal.check_spread(width, "The bandwidth")
        centres, counts = np.unique(logs, return_counts=True)
        if len(centres) > MOST_KERNELS:
            counts = np.histogram(logs, MOST_KERNELS)[0]
            sums = np.histogram(logs, MOST_KERNELS, weights=logs)[0]
            centres, counts = sums[counts > 0] / counts[counts > 0], counts[counts > 0]
        self.centres: Floats = centres
        self.weights: Floats = counts / len(logs)

    def __repr__(self) -> str:
        return f"Smoothed({len(self.centres)} kernels, bandwidth={self.bandwidth:g})"

    @property
    def label(self) -> str:
        return "Smoothed data"

    def assumed_density(self) -> tuple[Floats, Floats]:
        return lognormal.kernel_density(self.centres, self.weights, self.bandwidth)

    def moving_marks(self, families: Floats, divisors: Floats) -> Floats:
        return np.concatenate(
            [self._solve(families[part], divisors[part]) for part in self._parts(len(families))]
        )

    def mark_lead(self, log_quotas: Floats, populations: Floats, families: Floats) -> Floats:
        # The sign of the imbalance says on which side the mark lies, without finding the mark.
        divisors = populations / np.exp(log_quotas)
        leads = np.empty(len(families))
        with np.errstate(all="ignore"):
            for part in self._parts(len(families)):
                kernels = self._kernels(families[part], divisors[part])
                leads[part] = self._imbalance(log_quotas[part], *kernels)
        return leads

    def mark_side(self, log_quotas: Floats, populations: Floats, families: Floats) -> Floats:
        """I only rises, so staircases below and above it bound both I(v) and its mean over the
        family. Where the bounds overlap, the kernels decide."""
        sizes, heights, areas = self._staircases
        divisors, step = populations / np.exp(log_quotas), sizes.searchsorted(populations)
        edges = np.array([families, families + 1]) * divisors
        low, high = (np.diff(np.interp(edges, sizes, each), axis=0)[0] / divisors for each in areas)
        slack, inside = 1e-9 * (families + 1), edges[1] < sizes[-1]
        step = np.minimum(step, len(sizes) - 1)
        sides = 1.0 * (low > heights[step] + slack) - (high < heights[step - 1] - slack)
        rows = ((sides == 0) | ~inside).nonzero()[0]
        sides[rows] = self.mark_lead(log_quotas[rows], populations[rows], families[rows])
        return sides

    @cached_property
    def _staircases(self) -> tuple[Floats, Floats, list[Floats]]:
        """Populations from 0 up, I at each, and the areas under the lower and upper staircase."""
        reach = 5 * self.bandwidth
        logs = np.linspace(self.centres.min() - reach, self.centres.max() + reach, _STAIRS)
        heights = np.append(0, ndtr((logs[:, None] - self.centres) / self.bandwidth) @ self.weights)
        sizes = np.append(0, np.exp(logs))
        areas = [np.cumsum(np.diff(sizes) * each) for each in (heights[:-1], heights[1:])]
        return sizes, heights, [np.append(0, each) for each in areas]

    def _parts(self, count: int) -> list[slice]:
        size = _CELLS // len(self.centres)
        return [slice(start, start + size) for start in range(0, count, size)]

    def _solve(self, families: Floats, divisors: Floats) -> Floats:
        centres, sides, means = self._kernels(families, divisors)

        def imbalance(log_marks: Floats, rows: Ints) -> Floats:
            return self._imbalance(log_marks, centres[rows], sides[rows], means[rows])

        low = np.log(np.maximum(families, FARTHEST**-2))
        roots = find_roots(imbalance, low, np.log1p(families), np.arange(len(families)))
        return np.clip(np.exp(roots), families, families + 1)

    def _kernels(self, families: Floats, divisors: Floats) -> tuple[Floats, Floats, Floats]:
        centres = self.centres - np.log(divisors)[:, None]
        each = np.repeat(families, len(self.centres))
        sides, means = lognormal.log_mean_tail(each, centres.ravel(), self.bandwidth)
        return centres, sides.reshape(centres.shape), means.reshape(centres.shape)

    def _imbalance(
        self, log_marks: Floats, centres: Floats, sides: Floats, means: Floats
    ) -> Floats:
        """Mean of I less I(r), rescaled. Each kernel uses its small tail, so gaps stay exact."""
        tails = log_ndtr(-sides * (log_marks[:, None] - centres) / self.bandwidth)
        scale = np.maximum(tails, means).max(axis=1, keepdims=True)
        return (sides * (np.exp(tails - scale) - np.exp(means - scale)) * self.weights).sum(axis=1)
