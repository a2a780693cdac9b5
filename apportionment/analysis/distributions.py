"""The distributions of populations that the dashboard offers, each with its unbiased rule."""

import math
from dataclasses import dataclass
from typing import Any

import numpy as np
from scipy import optimize, special, stats

from apportionment.engine.arithmetic import Floats
from apportionment.engine.errors import ApportionmentError
from apportionment.engine.rules.lognormal import Lognormal
from apportionment.engine.rules.rule import Rule
from apportionment.engine.rules.smoothed import Smoothed
from apportionment.engine.rules.unbiased import Unbiased


@dataclass(frozen=True, eq=False)
class Truth:
    distribution: Any
    rule: Rule


def by_moments(kind: str, fit: Lognormal) -> Truth:
    """The lognormal, gamma or Weibull distribution whose log v has mean μ and deviation σ."""
    if kind == "lognormal":
        return Truth(stats.lognorm(fit.sigma, scale=math.exp(fit.mu)), fit)
    if kind == "gamma":
        log_shape = optimize.brentq(
            lambda u: special.polygamma(1, math.exp(u)) - fit.sigma**2, -9, 50
        )
        shape = math.exp(log_shape)
        chosen = stats.gamma(shape, scale=math.exp(fit.mu - special.digamma(shape)))
    else:
        shape = math.pi / (fit.sigma * math.sqrt(6))
        chosen = stats.weibull_min(shape, scale=math.exp(fit.mu + np.euler_gamma / shape))
    return Truth(chosen, Unbiased(chosen))


def on_range(beta: float, low: float, high: float) -> Truth:
    """A density ∝ v^(β − 1) from `low` to `high`. β = 1 is uniform."""
    if not 0 < low < high:
        raise ApportionmentError("The range must run from a population above 0 to a larger one.")
    if beta == 1:
        chosen = stats.uniform(low, high - low)
    elif beta == 0:
        chosen = stats.loguniform(low, high)
    elif beta < 0:
        chosen = stats.truncpareto(-beta, high / low, scale=low)
    else:
        chosen = _Power(a=low / high, b=1, name="power")(beta, scale=high)
    return Truth(chosen, Unbiased(chosen))


class _Power(stats.rv_continuous):  # type: ignore[misc]
    """A density ∝ x^(β − 1) from `a` to 1, for β > 0. `truncpareto` gives it from SciPy 1.17 on."""

    def _mass(self, beta: Floats) -> Floats:
        return -special.powm1(self.a, beta)

    def _pdf(self, x: Floats, beta: Floats) -> Floats:
        return beta * x ** (beta - 1) / self._mass(beta)

    def _cdf(self, x: Floats, beta: Floats) -> Floats:
        return -(x**beta) * special.powm1(self.a / x, beta) / self._mass(beta)

    def _sf(self, x: Floats, beta: Floats) -> Floats:
        return -special.powm1(x, beta) / self._mass(beta)

    def _ppf(self, share: Floats, beta: Floats) -> Floats:
        return (self.a**beta + share * self._mass(beta)) ** (1 / beta)

    def _munp(self, order: int, beta: Floats) -> Floats:
        return beta / (beta + order) * self._mass(beta + order) / self._mass(beta)


def smoothed(rule: Smoothed) -> Truth:
    class Kernels(stats.rv_continuous):  # type: ignore[misc]
        def _cdf(self, x: Floats) -> Floats:
            scores = (np.log(x)[..., None] - rule.centres) / rule.bandwidth
            return special.ndtr(scores) @ rule.weights

        def _stats(self) -> tuple[Any, None, None, None]:
            return np.exp(rule.centres + rule.bandwidth**2 / 2) @ rule.weights, None, None, None

        def _rvs(self, size: Any = None, random_state: Any = None) -> Floats:
            centres = random_state.choice(rule.centres, size, p=rule.weights)
            return np.exp(centres + rule.bandwidth * random_state.standard_normal(size))

    return Truth(Kernels(a=0, name="smoothed")(), rule)
