"""Bias by family, ⟨S_f⟩ − ⟨Q_f⟩: by integration, and by drawing countries."""

from collections.abc import Iterable, Sequence
from typing import Any

import numpy as np
import pandas as pd
from scipy.special import ndtri

from apportionment.engine.arithmetic import Floats
from apportionment.engine.catalogue import Families, resolve
from apportionment.engine.errors import ApportionmentError, as_count, as_number, as_positive
from apportionment.engine.method import Method
from apportionment.engine.populations import Populations
from apportionment.engine.problem import Problem
from apportionment.engine.progress import Progress, tracked
from apportionment.engine.rules.classical import WEBSTER
from apportionment.engine.rules.rule import Rule
from apportionment.engine.rules.smoothed import Smoothed
from apportionment.engine.rules.unbiased import Distribution

_BATCH = 250_000  # states drawn at a time, which bounds the memory
_IMPARTIAL = Families(WEBSTER)


def _families(families: Iterable[int]) -> Floats:
    wholes = np.array(sorted({as_count(each, "A family", most=10**6) for each in families}), float)
    if not wholes.size:
        raise ApportionmentError("Give at least one family, such as range(10).")
    return wholes


def _by_family(families: Floats, **columns: Floats) -> pd.DataFrame:
    return pd.DataFrame(columns, pd.Index(families.astype(np.int64), name="family"))


def expected_bias(
    method: Method | str,
    distribution: Any,
    *,
    divisor: float,
    states: int = 50,
    families: Iterable[int] = range(10),
) -> pd.DataFrame:
    """By family, the expected quota ⟨Q⟩ and bias ⟨S⟩ − ⟨Q⟩ of a rule applied to states.

    >>> from scipy import stats
    >>> table = expected_bias("jefferson", stats.uniform(0, 10), divisor=1, families=[3])
    >>> table.round(6).to_dict("records")
    [{'quota': 17.5, 'bias': -2.5}]
    """
    from scipy.integrate import cubature  # slow to import, and needed only here

    chosen, law, wholes = resolve(method), Distribution(distribution), _families(families)
    if not (rule := chosen.state_rule):
        raise ApportionmentError(
            f"{chosen.label} rounds a state according to the others, so its bias is no simple "
            "integral. Use a rule for states, or simulate a family method."
        )
    divisor, states = (
        as_positive(divisor, "The divisor"),
        as_count(states, "The number of states", 1),
    )
    kinks = [end / divisor % 1 for end in (law.low, law.high) if 0 < end < np.inf]
    # A distribution much narrower than a family could slip between the integrator's first nodes.
    kinks += [law.median / divisor % 1 * factor for factor in (0.1, 1, 10) if law.median < divisor]
    mean_cdf = cubature(
        lambda parts: law.cdf((wholes + parts) * divisor),
        [0],
        [1],
        atol=1e-12,
        rtol=0,
        max_subdivisions=300,
        points=[[kink] for kink in set(kinks) if 0 < kink < 1],
    ).estimate
    top, bottom = law.cdf((wholes + 1) * divisor), law.cdf(wholes * divisor)
    return _by_family(
        wholes,
        quota=states * (top - mean_cdf + wholes * (top - bottom)),
        bias=states * (mean_cdf - law.cdf(rule.marks_at(wholes, divisor) * divisor)),
    )


def simulate_bias(
    method: Method | str,
    distribution: Any,
    *,
    divisor: float,
    states: int = 50,
    families: Iterable[int] = range(10),
    countries: int = 10_000,
    seed: int = 0,
    confidence: float = 0.95,
    progress: Progress | None = None,
) -> pd.DataFrame:
    """By family, the mean quota and bias over random countries, and the interval low to high."""
    chosen, law, wholes = resolve(method), Distribution(distribution), _families(families)
    rule = chosen.rounding_rule
    if rule is None:
        raise ApportionmentError(
            f"{chosen.label} starts from a house size, and bias is measured at a fixed D. "
            "Use a rounding rule, for states or for families."
        )
    divisor = as_positive(divisor, "The divisor")
    states = as_count(states, "The number of states", 1, 10**6)
    countries = as_count(countries, "The number of countries", 2, 10**9 // states)
    if not 0 < as_number(confidence, "The confidence") < 1:
        raise ApportionmentError("The confidence is a share between 0 and 1, such as 0.95.")
    random = np.random.default_rng(as_count(seed, "The seed"))
    beyond = int(wholes[-1]) + 1  # every larger family is pooled here, and dropped
    marks = np.zeros(beyond + 1)
    if not chosen.by_family:
        marks[wholes.astype(int)] = rule.marks_at(wholes, divisor)

    sums = np.zeros((3, beyond + 1))
    batch = max(1, _BATCH // states)
    for done in tracked(range(0, countries, batch), progress):
        drawn = law.draw((min(batch, countries - done), states), random)
        quotas = np.clip(np.sort(drawn, axis=1) / divisor, 0, beyond).ravel()
        family = quotas.astype(np.int64)
        opens = np.append(True, family[1:] != family[:-1])
        opens[::states] = True
        starts = np.flatnonzero(opens)
        totals = np.add.reduceat(quotas, starts)
        if not chosen.by_family:
            seats = np.add.reduceat(
                family + ((quotas >= marks[family]) & (quotas > family)), starts
            )
        else:
            seats = rule.round_quotas(totals)
        for row, values in enumerate((totals, seats - totals, (seats - totals) ** 2)):
            sums[row] += np.bincount(family[starts], values, beyond + 1)

    quota, bias, square = sums[:, wholes.astype(int)] / countries
    margin = ndtri((1 + confidence) / 2) * np.sqrt(
        np.maximum(square - bias**2, 0) / (countries - 1)
    )
    return _by_family(wholes, quota=quota, bias=bias, low=bias - margin, high=bias + margin)


def tilt(table: pd.DataFrame, first_large: int) -> float:
    """Seats that the families below `first_large` get beyond their share of all the seats given."""
    small = table[table.index < first_large].sum()
    total = table.sum()
    return (
        float(small["bias"] - total["bias"] * small["quota"] / total["quota"])
        if total["quota"]
        else 0
    )


def convergence(
    rule: Rule, distribution: Any, divisor: float, sizes: Sequence[int], progress: Progress
) -> pd.Series:
    """By number of states, the share whose seats differ between `rule` and Webster for families."""
    law, random = Distribution(distribution), np.random.default_rng(0)
    shares = {}
    for size in tracked(sizes, progress):
        drawn = np.clip(
            law.draw((max(1, min(40, 20_000 // size)), size), random), 1e-50, 1e9 * divisor
        )
        # The rule for states needs no country, so all of them are rounded at once.
        unbiased = rule.round_quotas(drawn.ravel() / divisor, divisor).reshape(drawn.shape)
        impartial = [_IMPARTIAL.at_divisor(Problem.build(each), divisor).seats for each in drawn]
        shares[size] = float((unbiased != np.array(impartial)).mean())
    return pd.Series(shares)


def narrowing(populations: Populations, divisor: float, bandwidths: Iterable[float]) -> pd.Series:
    """By bandwidth, how many states the smoothed rule and Webster for families disagree on."""
    problem = Problem.build(populations)
    impartial = _IMPARTIAL.at_divisor(problem, divisor).seats
    rules = {width: Smoothed(problem.given, width) for width in bandwidths}
    seats = {width: rule.at_divisor(problem, divisor).seats for width, rule in rules.items()}
    return pd.DataFrame(seats).ne(impartial, axis=0).sum()
