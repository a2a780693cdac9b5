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
    problem: Problem
    solution: Solution
    alternatives: tuple["Result", ...] = field(default=())

    def __repr__(self) -> str:
        return (
            f"Result({self.method.label}, {len(self.problem):,} rows, {self.house_size:,} seats, "
            f"divisor={self.divisor:.10g}, ties={len(self.ties)})"
        )

    @cached_property
    def seats(self) -> pd.Series:
        """Whole seats by name, in input order."""
        return self._series(self.solution.seats.astype(np.int64), "seats")

    @cached_property
    def populations(self) -> pd.Series:
        given = self.problem.given
        whole = given.max() <= 2**53 and not (given % 1).any()
        return self._series(given.astype(np.int64) if whole else given.copy(), "population")

    @cached_property
    def quotas(self) -> pd.Series:
        """v/D by name."""
        return self._series(self.problem.given / self.divisor, "quota")

    @property
    def house_size(self) -> int:
        return int(self.solution.seats.sum())

    @property
    def divisor(self) -> float:
        """The D that the quotas use."""
        return self.solution.divisor

    @cached_property
    def divisor_interval(self) -> tuple[float, float]:
        """The divisors (low, high) between which the seats stay as they are."""
        if self.solution.interval is not None:
            return self.solution.interval
        rule = rule_of(self.method)
        assert rule is not None
        if isinstance(self.method, Families):
            return families.interval_at(self.problem, rule, self.divisor)
        return states.interval_of(self.problem, rule, self.solution.seats)

    @property
    def ties(self) -> tuple[Tie, ...]:
        return self.solution.ties

    @property
    def notes(self) -> tuple[str, ...]:
        """Anything that the method assumed or met on the way, as sentences."""
        return self.solution.notes

    @cached_property
    def states(self) -> pd.DataFrame:
        """One row a state: population, quota, family, seats, rounded_up and from_limits."""
        family = pd.array(self.whole_parts.astype(np.int64), dtype="Int64")
        family[~self.problem.qualifies] = pd.NA
        return pd.DataFrame(
            {
                "population": self.populations.to_numpy(),
                "quota": self.quotas.to_numpy(),
                "family": family,
                "seats": self.solution.seats.astype(np.int64),
                "rounded_up": self.rounded_seats > self.whole_parts,
                "from_limits": (self.solution.seats - self.rounded_seats).astype(np.int64),
            },
            index=self.problem.names,
        )

    @cached_property
    def families(self) -> pd.DataFrame:
        """One row a family f: states (N), quota (Q), seats (S), rounded_up, from_limits, mark."""
        rows = self.problem.qualifies
        families, index = np.unique(self.whole_parts[rows], return_inverse=True)
        seats, rounded = self.solution.seats[rows], self.rounded_seats[rows]
        populations, up = self.problem.populations[rows], rounded > self.whole_parts[rows]

        if isinstance(self.method, Rule):
            marks = self.method.marks_at(families, self.divisor)
        elif isinstance(self.method, Families):
            # Any number between the last state down and the first state up would serve.
            below, above = families.copy(), families + 1
            np.maximum.at(below, index[~up], populations[~up] / self.divisor)
            np.minimum.at(above, index[up], populations[up] / self.divisor)
            marks = (below + above) / 2
        else:
            marks = families + 1 - (np.nan if self.solution.shift is None else self.solution.shift)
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
    def whole_parts(self) -> Floats:
        """The family of each row."""
        if rule_of(self.method):
            return self.problem.whole_parts(exact(self.divisor))
        return self.problem.whole_parts(exact_divisor(self.problem, self.method, self.house_size))

    @cached_property
    def rounded_seats(self) -> Floats:
        """The seats before minimums and maximums."""
        problem, seats = self.problem, self.solution.seats
        if self.solution.rounded is not None:
            return self.solution.rounded
        if not problem.limited:
            return seats
        if not isinstance(self.method, Rule):  # the quota method starts from the minimums
            return np.where(seats == problem.least, np.minimum(seats, self.whole_parts), seats)
        rounded = states.rounded_at(problem, self.method, self.divisor)
        return np.where(problem.clamp(rounded) == seats, rounded, seats)

    def _series(self, values: np.ndarray, name: str) -> pd.Series:
        return pd.Series(values, index=self.problem.names, name=name, copy=False)
