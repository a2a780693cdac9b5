"""Fitting distributions to populations."""

import math
from collections.abc import Iterable, Mapping
from dataclasses import dataclass

import numpy as np
import pandas as pd
from scipy.special import ndtri

from apportionment.engine.errors import ApportionmentError
from apportionment.engine.populations import Populations
from apportionment.engine.rules.lognormal import Lognormal, log_populations

# A straight line holds over a few decades, not over two centuries of new states.
FORECAST_SPAN = 60


def log_moments(populations: Populations) -> pd.Series:
    """Of log v: mean, sample standard_deviation, and bias-corrected skew and excess_kurtosis."""
    logs = pd.Series(log_populations(populations))
    return pd.Series(
        {
            "mean": logs.mean(),
            "standard_deviation": logs.std(),
            "skew": logs.skew(),
            "excess_kurtosis": logs.kurt(),
        }
    )


def beta_likelihoods(populations: Populations, betas: Iterable[float] = range(-4, 5)) -> pd.Series:
    """By β, the log-likelihood of a density ∝ v^(β − 1) between the extreme populations."""
    logs = log_populations(populations)
    span = logs[-1] - logs[0]

    def likelihood(beta: float) -> float:
        # ∫ v^(β−1) dv, with its larger end factored out.
        end = logs[-1] if beta > 0 else logs[0]
        rest = -math.expm1(-abs(beta) * span) / abs(beta) if beta else span
        return float((beta - 1) * logs.sum() - len(logs) * (beta * end + math.log(rest)))

    return pd.Series({beta: likelihood(beta) for beta in betas}, name="log_likelihood")


@dataclass(frozen=True)
class Forecast:
    """A lognormal rule for a year, from the straight line of μ through earlier `years`."""

    rule: Lognormal
    years: tuple[int, ...]
    slope: float  # of μ, per year
    r_squared: float


def forecast(censuses: Mapping[int, Populations], year: int) -> Forecast:
    """Forecast from the censuses before `year`, back to 60 years before the latest of them.

    μ follows its least-squares line. σ is the latest census's, since it is levelling off.
    """
    earlier = sorted(each for each in censuses if each < year)
    years = [each for each in earlier if each >= earlier[-1] - FORECAST_SPAN]
    if len(years) < 2:
        raise ApportionmentError(
            f"A forecast for {year} needs two earlier censuses. Fit μ and σ, or set them yourself."
        )
    fits = [Lognormal.fit(censuses[each]) for each in years]
    means = np.array([fit.mu for fit in fits])
    slope, intercept = np.polyfit(years, means, 1)
    misses = means - (intercept + slope * np.array(years))
    return Forecast(
        Lognormal(float(intercept + slope * year), fits[-1].sigma),
        tuple(years),
        float(slope),
        float(1 - misses.var() / means.var()) if means.var() else 1.0,
    )


def quantile_pairs(populations: Populations, rule: Lognormal, most: int = 300) -> pd.DataFrame:
    """The points of a Q-Q plot: log v observed, and expected at the same rank."""
    logs = log_populations(populations)
    ranks = np.unique(np.linspace(0, len(logs) - 1, most).round().astype(int))
    expected = rule.mu + rule.sigma * ndtri((ranks + 0.5) / len(logs))
    return pd.DataFrame({"expected": expected, "observed": logs[ranks]})
