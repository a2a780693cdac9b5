"""What the live and the printed slide rule both draw."""

import numpy as np

from apportionment.engine.arithmetic import Floats
from apportionment.engine.errors import ApportionmentError
from apportionment.engine.methods import Families, has_slide_rule
from apportionment.engine.result import Result
from apportionment.engine.rules.lognormal import Lognormal
from apportionment.engine.rules.rule import Rule
from apportionment.engine.rules.smoothed import Smoothed
from apportionment.engine.rules.unbiased import Unbiased


def check_slide_rule(result: Result) -> None:
    if not has_slide_rule(result.method):
        raise ApportionmentError(
            f"{result.method.label} has no slide rule, because no sliding divisor sets its seats. "
            "Its working shows how they are found."
        )


def assumed(result: Result, lognormal: Lognormal | None) -> Lognormal | None:
    """The lognormal to draw: the one given, the method's own, or one fitted to the data."""
    if lognormal is not None or isinstance(result.method, Lognormal):
        return lognormal or result.method  # type: ignore[return-value]
    try:
        return Lognormal.fit(result.problem.populations)
    except ApportionmentError:
        return None


def bell(result: Result, lognormal: Lognormal | None) -> tuple[Floats, Floats]:
    """Log populations, and the height of the assumed density of log v, at most 1."""
    method = result.method
    if isinstance(method, Unbiased):
        low, high = np.log(method.law.ppf(np.array([1e-4, 1 - 1e-4])))
        logs = np.linspace(low, high, 160)
        heights = np.exp(method.law.logpdf(np.exp(logs)) + logs)
        return logs, heights / heights.max()
    if isinstance(method, Smoothed):
        centres, weights, width = method.centres, method.weights, method.bandwidth
    elif (fit := assumed(result, lognormal)) is not None:
        centres, weights, width = np.array([fit.mu]), np.ones(1), fit.sigma
    else:
        return np.zeros(0), np.zeros(0)
    offsets = np.linspace(-3.5, 3.5, 9 if len(centres) > 1 else 81) * width
    logs = np.unique(centres[:, None] + offsets)
    heights = np.exp(-(((logs[:, None] - centres) / width) ** 2) / 2) @ weights
    return logs, heights / heights.max()


def marks_of(result: Result, families: Floats) -> Floats:
    """Where the seat regions meet. An empty family under a family method has its middle."""
    if isinstance(result.method, Rule):
        return result.method.marks_at(families, result.divisor)
    if isinstance(result.method, Families):
        known = result.families["mark"].reindex(families.astype(int)).to_numpy()
        return np.where(np.isnan(known), families + 0.5, known)
    return families + 1 - (result.solution.shift or 0)
