"""The outcome of an apportionment. Tables are built when first asked for."""

from dataclasses import dataclass, field

import numpy as np
import pandas as pd

from apportionment.engine.arithmetic import Floats, exact
from apportionment.engine.lazy import cached_property
from apportionment.engine.methods import Families, rule_of
from apportionment.engine.problem import Problem
from apportionment.engine.rules.rule import Method, Rule
from apportionment.engine.solvers import families, states
from apportionment.engine.solvers.remainders import exact_divisor
from apportionment.engine.solvers.search import Solution
from apportionment.engine.solvers.ties import Tie


@dataclass(frozen=True, eq=False, repr=False)
class Result:
    """Who gets how many seats, and why. `apportion` makes these."""

    method: Method
    _problem: Problem
    _solution: Solution
    alternatives: tuple["Result", ...] = field(default=())

    def __repr__(self) -> str:
        return (
            f"Result({self.method.label}, {len(self._problem):,} rows, {self.house_size:,} seats, "
            f"divisor={self.divisor:.10g}, ties={len(self.ties)})"
        )

    @cached_property
    def seats(self) -> pd.Series:
        """Whole seats by name, in input order."""
        return self._series(self._solution.seats.astype(np.int64), "seats")

    @cached_property
    def populations(self) -> pd.Series:
        given = self._problem.given
        whole = given.max() <= 2**53 and not (given % 1).any()
        return self._series(given.astype(np.int64) if whole else given.copy(), "population")

    @cached_property
    def quotas(self) -> pd.Series:
        """v/D by name."""
        return self._series(self._problem.given / self.divisor, "quota")

    @property
    def house_size(self) -> int:
        return int(self._solution.seats.sum())

    @property
    def divisor(self) -> float:
        """The D that the quotas use."""
        return self._solution.divisor

    @cached_property
    def divisor_interval(self) -> tuple[float, float]:
        """The divisors (low, high) between which the seats stay as they are."""
        if self._solution.interval is not None:
            return self._solution.interval
        rule = rule_of(self.method)
        assert rule is not None
        if isinstance(self.method, Families):
            return families.interval_at(self._problem, rule, self.divisor)
        return states.interval_of(self._problem, rule, self._solution.seats)

    @property
    def ties(self) -> tuple[Tie, ...]:
        return self._solution.ties

    @property
    def notes(self) -> tuple[str, ...]:
        """Anything that the method assumed or met on the way, as sentences."""
        return self._solution.notes

    @cached_property
    def states(self) -> pd.DataFrame:
        """One row a state: population, quota, family, seats, rounded_up and from_limits."""
        family = pd.array(self._family.astype(np.int64), dtype="Int64")
        family[~self._problem.qualifies] = pd.NA
        return pd.DataFrame(
            {
                "population": self.populations.to_numpy(),
                "quota": self.quotas.to_numpy(),
                "family": family,
                "seats": self._solution.seats.astype(np.int64),
                "rounded_up": self._rounded > self._family,
                "from_limits": (self._solution.seats - self._rounded).astype(np.int64),
            },
            index=self._problem.names,
        )

    @cached_property
    def families(self) -> pd.DataFrame:
        """One row a family f: states (N), quota (Q), seats (S), rounded_up, from_limits, mark."""
        rows = self._problem.qualifies
        families, index = np.unique(self._family[rows], return_inverse=True)
        seats, rounded = self._solution.seats[rows], self._rounded[rows]
        populations, up = self._problem.populations[rows], rounded > self._family[rows]

        if isinstance(self.method, Rule):
            marks = self.method._marks(families, self.divisor)
        elif isinstance(self.method, Families):
            # Any number between the last state down and the first state up would serve.
            below, above = families.copy(), families + 1
            np.maximum.at(below, index[~up], populations[~up] / self.divisor)
            np.minimum.at(above, index[up], populations[up] / self.divisor)
            marks = (below + above) / 2
        else:
            marks = (
                families + 1 - (np.nan if self._solution.shift is None else self._solution.shift)
            )
        return pd.DataFrame(
            {
                "states": np.bincount(index),
                "quota": np.bincount(index, populations) / self.divisor,
                "seats": np.bincount(index, seats).astype(np.int64),
                "rounded_up": np.bincount(index, up).astype(np.int64),
                "from_limits": np.bincount(index, seats - rounded).astype(np.int64),
                "mark": marks,
            },
            index=pd.Index(families.astype(np.int64), name="family"),
        )

    @cached_property
    def _family(self) -> Floats:
        if rule_of(self.method):
            return self._problem.whole_parts(exact(self.divisor))
        return self._problem.whole_parts(exact_divisor(self._problem, self.method, self.house_size))

    @cached_property
    def _rounded(self) -> Floats:
        """The seats before minimums and maximums."""
        problem, seats = self._problem, self._solution.seats
        if self._solution.rounded is not None:
            return self._solution.rounded
        if not problem.limited:
            return seats
        if not isinstance(self.method, Rule):  # the quota method starts from the minimums
            return np.where(seats == problem.least, np.minimum(seats, self._family), seats)
        rounded = states.rounded_at(problem, self.method, self.divisor)
        return np.where(problem.clamp(rounded) == seats, rounded, seats)

    def _series(self, values: np.ndarray, name: str) -> pd.Series:
        return pd.Series(values, index=self._problem.names, name=name, copy=False)
