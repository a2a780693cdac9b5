"""The rule that is unbiased when the density of populations is proportional to v^(β − 1)."""

import math
from dataclasses import dataclass
from fractions import Fraction

import numpy as np

from apportionment.engine.arithmetic import Floats, distinct
from apportionment.engine.errors import as_number
from apportionment.engine.parameter import Parameter
from apportionment.engine.rules.classical import ADAMS, HUNTINGTON_HILL, JEFFERSON, WEBSTER
from apportionment.engine.rules.rule import Rule

BETA = Parameter(
    "beta",
    "Power-law exponent β",
    "−∞ is Adams, −2 Huntington-Hill, 1 Webster and ∞ Jefferson.",
    (-math.inf, math.inf),
    default=0.0,
    stops=(-math.inf, -20.0, -10.0, *(step / 4 for step in range(-24, 25)), 10.0, 20.0, math.inf),
    example="PowerLaw(beta=0)",
)

_CLASSICAL: dict[float, Rule] = {
    -math.inf: ADAMS,
    -2: HUNTINGTON_HILL,
    1: WEBSTER,
    math.inf: JEFFERSON,
}

# k(x) = log(sinh(x/2) / (x/2)) = Σ B₂ₙ x²ⁿ / (2n (2n)!), with the Bernoulli numbers B₂ₙ.
_BERNOULLI = (1 / 6, -1 / 30, 1 / 42, -1 / 30, 5 / 66, -691 / 2730, 7 / 6, -3617 / 510, 43867 / 798)
_SERIES = [b / (2 * n * math.factorial(2 * n)) for n, b in enumerate(_BERNOULLI, start=1)]


@dataclass(frozen=True)
class PowerLaw(Rule):
    """β = −∞, −2, 1 and ∞ are Adams, Huntington-Hill, Webster and Jefferson, ties included.

    >>> PowerLaw(beta=0).marks([0, 1]).round(2).tolist()
    [0.37, 1.47]
    """

    beta: float

    def __post_init__(self) -> None:
        object.__setattr__(self, "beta", as_number(self.beta, "β", infinite=True))

    @property
    def label(self) -> str:
        beta = f"{self.beta:g}".replace("inf", "∞").replace("-", "−")
        return f"Power law (β = {beta})"

    @property
    def constant_offset(self) -> float | None:
        return _CLASSICAL[self.beta].constant_offset if self.beta in _CLASSICAL else None

    def mark_squared(self, family: int) -> Fraction | None:
        return _CLASSICAL[self.beta].mark_squared(family) if self.beta in _CLASSICAL else None

    def marks_at(self, families: Floats, divisor: float | Floats) -> Floats:
        beta = self.beta
        if beta in _CLASSICAL:
            return _CLASSICAL[beta].marks_at(families, divisor)
        values, inverse = distinct(families)
        first = 0.0 if beta <= -1 else math.exp(-math.log1p(beta) / beta if beta else -1)
        return np.where(values == 0, first, _later_marks(np.maximum(values, 1), beta))[inverse]


def _later_marks(families: Floats, beta: float) -> Floats:
    """r = √(f(f+1)) · exp((k(bL) − k(L)) / β), where b = β + 1 and L = log(1 + 1/f).

    In the series β divides out, since (b²ⁿ − 1)/β = 1 + b + ... + b²ⁿ⁻¹, so nothing cancels.
    """
    width = np.log1p(1 / families)
    scaled = (beta + 1) * width
    with np.errstate(all="ignore"):
        series, powers = np.zeros_like(width), width * (width + scaled)
        for n, coefficient in enumerate(_SERIES, start=1):
            series += coefficient * powers
            powers = powers * scaled**2 + width ** (2 * n + 1) * (width + scaled)
        direct = (_log_sinhc(np.abs(scaled)) - _log_sinhc(width)) / beta
    return np.sqrt(families * (families + 1)) * np.exp(np.where(np.abs(scaled) < 1, series, direct))


def _log_sinhc(x: Floats) -> Floats:
    return x / 2 + np.log(-np.expm1(-x) / x)
