"""The rule that is unbiased for any continuous distribution of populations."""

import math
from collections.abc import Callable
from typing import Any

import numpy as np
from scipy.special import logsumexp

from apportionment.engine.arithmetic import FARTHEST, Floats, Ints, find_roots
from apportionment.engine.errors import ApportionmentError
from apportionment.engine.lazy import cached_property
from apportionment.engine.rules.rule import MovingRule

_LAGUERRE_NODES, _LAGUERRE_WEIGHTS = np.polynomial.laguerre.laggauss(20)
_EXAMPLE = "such as scipy.stats.gamma(2, scale=3e6)"


class Distribution:
    """One face for SciPy's frozen distributions and its newer random variables."""

    def __init__(self, source: Any) -> None:
        newer = hasattr(source, "logccdf")
        needed = ("logpdf", "logcdf", "support", *(("icdf",) if newer else ("logsf", "ppf")))
        discrete = any("Discrete" in kind.__name__ for kind in type(source).__mro__)
        if discrete or not all(hasattr(source, name) for name in needed):
            raise ApportionmentError(f"Give a continuous SciPy distribution, {_EXAMPLE}.")
        self.logpdf, self.logcdf = source.logpdf, source.logcdf
        self.logsf = source.logccdf if newer else source.logsf
        self.ppf = source.icdf if newer else source.ppf
        self._source = source
        try:
            with np.errstate(all="ignore"):
                self.low, self.high = (float(end) for end in source.support())
                self.median = float(self.ppf(0.5))
        except (TypeError, ValueError) as error:
            raise ApportionmentError(
                f"The distribution needs one value for each of its parameters, {_EXAMPLE}."
            ) from error
        if not math.isfinite(self.median) or not self.low < self.high:
            raise ApportionmentError(
                "SciPy rejects this distribution's parameters. Check that its shape and scale "
                "are above 0."
            )
        if self.low < 0 and self.logcdf(0.0) > math.log(1e-6):
            raise ApportionmentError(
                f"This distribution gives negative populations {math.exp(self.logcdf(0.0)):.2%} "
                "of the time. Use one that starts at 0 or above, or truncate it there."
            )

    @cached_property
    def _trusted(self) -> dict[int, float]:
        """By side, the log tail below which SciPy's own value is not to be relied on."""
        # SciPy computes some right tails as 1 − cdf: multiples of 2⁻⁵³ that soon turn to noise.
        units = np.exp(self.logsf(self.ppf(1 - 1.2345e-13) * np.array([1, 1.001]))) * 2.0**53
        coarse = self.high == math.inf and np.allclose(units, np.rint(units), rtol=0, atol=1e-6)
        return {1: -14.0 if coarse else -600.0, -1: -600.0}

    def cdf(self, populations: Floats) -> Floats:
        with np.errstate(all="ignore"):
            return np.asarray(np.exp(self.logcdf(populations)))

    def mean(self) -> float:
        return float(self._source.mean())

    def draw(self, shape: tuple[int, int], random: np.random.Generator) -> Floats:
        if hasattr(self._source, "rvs"):
            return np.asarray(self._source.rvs(size=shape, random_state=random))
        return np.asarray(self._source.sample(shape, rng=random))

    def log_tail(self, populations: Floats, side: int) -> Floats:
        """Log of the probability to the right (+1) or left (−1), even where SciPy underflows."""
        tails = np.array((self.logsf if side > 0 else self.logcdf)(populations), float)
        inside = (populations > max(self.low, 0)) & (populations < self.high)
        lost = inside & ~(tails > self._trusted[side])
        if lost.any():
            deep = self._deep_tail(populations[lost], side)
            tails[lost] = np.where(np.isfinite(deep), deep, tails[lost])
        return tails

    def _deep_tail(self, populations: Floats, side: int) -> Floats:
        """Integrate the density outward by Gauss-Laguerre, in u = log(distance from an end)."""
        end, way = max(self.low, 0), 1
        if side > 0 and self.high < math.inf:
            end, way = self.high, -1
        outward = side * way

        def log_density(u: Floats) -> Floats:
            return np.asarray(self.logpdf(end + way * np.exp(u)) + u)

        start = np.log(way * (populations - end))[:, None]
        rate = (log_density(start) - log_density(start + outward * 1e-6)) / 1e-6
        terms = log_density(start + outward * _LAGUERRE_NODES / rate) + _LAGUERRE_NODES
        return np.asarray(logsumexp(terms, axis=1, b=_LAGUERRE_WEIGHTS) - np.log(rate[:, 0]))


class Unbiased(MovingRule):
    """The rule under which each family expects exactly its quota of seats.

    >>> from scipy import stats
    >>> Unbiased(stats.uniform(0, 100)).marks([0, 1], divisor=10).round(9).tolist()
    [0.5, 1.5]
    """

    def __init__(self, distribution: Any) -> None:
        self.distribution = distribution
        self._law = Distribution(distribution)

    def __repr__(self) -> str:
        return f"Unbiased({self.distribution!r})"

    @property
    def label(self) -> str:
        name = getattr(getattr(self.distribution, "dist", None), "name", None)
        return f"Unbiased ({name})" if name else "Unbiased"

    def assumed_density(self) -> tuple[Floats, Floats]:
        low, high = np.log(self._law.ppf(np.array([1e-4, 1 - 1e-4])))
        logs = np.linspace(low, high, 160)
        return logs, np.exp(self._law.logpdf(np.exp(logs)) + logs)

    def moving_marks(self, families: Floats, divisors: Floats) -> Floats:
        marks = families + 0.5  # stands where a family has no probability at all
        right = (families + 0.5) * divisors > self._law.median
        for side, rows in ((1, right), (-1, ~right)):
            if rows.any():
                found = self._solve(families[rows], divisors[rows], side)
                marks[rows] = np.where(np.isnan(found), marks[rows], found)
        return np.clip(marks, families, families + 1)

    def _solve(self, families: Floats, divisors: Floats, side: int) -> Floats:
        """Solve tail(rD) = the tail's mean over the family; NaN for an empty family."""
        law = self._law
        low = np.clip(law.low / divisors, families, families + 1)
        high = np.clip(law.high / divisors, families, families + 1)
        edges = law.log_tail(np.stack([low, high]) * divisors, side)
        rows = np.flatnonzero((low < high) & (edges[0] != edges[1]))
        marks = np.full(len(families), np.nan)
        if not rows.size:
            return marks
        # Outside the support the tail is 1 on its inner side, and 0 on its outer.
        full = (low - families if side > 0 else families + 1 - high)[rows]
        low, high, divisors, top = low[rows], high[rows], divisors[rows], edges.max(axis=0)[rows]

        def tail(quotas: Floats, owners: Ints) -> Floats:
            logs = law.log_tail(quotas * divisors[owners], side)
            return np.nan_to_num(np.exp(logs - top[owners]))

        means = full + _integrate(tail, low, high, 1e-11 + 1e-14 * np.abs(top))

        def excess(log_marks: Floats, owners: Ints) -> Floats:
            values = tail(np.exp(log_marks), owners)
            return (values - means[owners]) / (values + means[owners])

        start = np.log(np.maximum(low, FARTHEST**-2))
        marks[rows] = np.exp(find_roots(excess, start, np.log(high), np.arange(len(rows))))
        return marks


def _clenshaw_curtis(intervals: int) -> tuple[Floats, Floats]:
    nodes = -np.cos(np.pi * np.arange(intervals + 1) / intervals)
    moments = [2 / (1 - n * n) if n % 2 == 0 else 0 for n in range(intervals + 1)]
    weights = np.linalg.solve(np.polynomial.chebyshev.chebvander(nodes, intervals).T, moments)
    return (nodes + 1) / 2, weights / 2


_NODES, _FINE = _clenshaw_curtis(24)
_COARSE = _clenshaw_curtis(12)[1]


def _integrate(
    function: Callable[[Floats, Ints], Floats], low: Floats, high: Floats, tolerance: Floats
) -> Floats:
    """Integrate many monotone functions at once, halving each one's panels as it needs.

    SciPy's vector integrators share one set of panels among all integrands. The nodes include
    each panel's ends, so a monotone function cannot hide a step between them.
    """
    count = len(low)
    totals, owners, widths = np.zeros(count), np.arange(count), high - low
    for _ in range(130):
        values = function(low[:, None] + widths[:, None] * _NODES, owners[:, None])
        fine = (values * _FINE).sum(axis=1) * widths
        coarse = (values[:, ::2] * _COARSE).sum(axis=1) * widths
        estimates = totals + np.bincount(owners, fine, count)
        rough = np.abs(fine - coarse) > (tolerance * estimates)[owners]
        rough &= np.bincount(owners, minlength=count)[owners] < 256  # noise never converges
        if not rough.any():
            break
        totals += np.bincount(owners[~rough], fine[~rough], count)
        owners, widths = np.repeat(owners[rough], 2), np.repeat(widths[rough] / 2, 2)
        low = np.repeat(low[rough], 2)
        low[1::2] += widths[1::2]
    return estimates
