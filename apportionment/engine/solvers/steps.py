"""Seat changes over a range of divisors."""

from dataclasses import dataclass

import numpy as np

from apportionment.engine.arithmetic import CLOSE, Floats, Ints
from apportionment.engine.errors import ApportionmentError
from apportionment.engine.lazy import cached_property

MOST_CHANGES = 1_000_000


@dataclass(frozen=True, eq=False)
class Steps:
    """Step k happens at `divisors[k]`, in falling order. Plateau k is the stretch before it."""

    start: Floats  # the seats on plateau 0
    divisors: Floats
    step_of: Ints  # one entry for each change, as are the next two
    rows: Ints
    changes: Ints

    @classmethod
    def collect(cls, start: Floats, divisors: Floats, rows: Ints, changes: Ints) -> "Steps":
        """Merge changes whose divisors floats cannot tell apart, and drop those that cancel."""
        order = np.argsort(-divisors)
        divisors, rows, changes = divisors[order], rows[order], changes[order]
        opens = np.ones(len(divisors), bool)
        opens[1:] = divisors[1:] < divisors[:-1] * (1 - CLOSE)
        keys, inverse = np.unique((np.cumsum(opens) - 1) * len(start) + rows, return_inverse=True)
        net = np.bincount(inverse, changes, len(keys)).astype(np.int64)
        clusters, rows = np.divmod(keys[net != 0], len(start))
        kept, step_of = np.unique(clusters, return_inverse=True)
        return cls(start, divisors[opens][kept], step_of, rows, net[net != 0])

    @cached_property
    def totals(self) -> Floats:
        """The house size on each plateau."""
        jumps = np.bincount(self.step_of, self.changes, len(self.divisors))
        return np.asarray(self.start.sum() + np.append(0, np.cumsum(jumps)))

    def seats_on(self, plateau: int | np.integer) -> Floats:
        done = np.searchsorted(self.step_of, plateau)
        return self.start + np.bincount(self.rows[:done], self.changes[:done], len(self.start))


def check_changes(count: float, most: int = MOST_CHANGES) -> None:
    if count > most:
        raise ApportionmentError(
            f"That range holds about {count:,.0f} seat changes, and the limit is {most:,}. "
            "Choose a narrower range."
        )
