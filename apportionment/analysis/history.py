"""The same places at two dates: who gained and lost, and how well growth foretold it."""

from collections.abc import Hashable, Mapping
from dataclasses import dataclass

import numpy as np
import pandas as pd

from apportionment.analysis.paradoxes import overtaken
from apportionment.engine.growth import continued, trends


@dataclass(frozen=True, eq=False)
class Count:
    """Populations, and the seats that went with them."""

    populations: pd.Series
    seats: pd.Series


@dataclass(frozen=True, eq=False)
class Changes:
    """`table` has a row for each place in either count, with NaN where it is not in one: earlier
    and later (populations), before and after (seats), change, and growth (a ratio)."""

    table: pd.DataFrame
    splits: dict[Hashable, Hashable]  # a new row, and the one that it was part of

    @property
    def joined(self) -> pd.Index:
        return self.table.index[self.table["before"].isna()]

    @property
    def left(self) -> pd.Index:
        return self.table.index[self.table["after"].isna()]

    @property
    def paradoxes(self) -> pd.DataFrame:
        """Population paradoxes among the rows that kept their borders."""
        kept = self.table.drop(list(self.splits.values())).dropna(subset=["change", "growth"])
        moved = kept[kept["change"] != 0]
        return overtaken(moved["growth"], moved["change"] < 0)


def changes(earlier: Count, later: Count, split_from: Mapping[str, str]) -> Changes:
    """A row that lost a part has no growth of its own: its two figures are of different places."""
    table = pd.DataFrame(
        {
            "earlier": earlier.populations,
            "later": later.populations,
            "before": earlier.seats,
            "after": later.seats,
        },
        later.seats.index.union(earlier.seats.index, sort=False),
        dtype=float,
    )
    splits: dict[Hashable, Hashable] = {
        part: whole
        for part, whole in split_from.items()
        if part in later.seats and part not in earlier.seats and whole in earlier.seats
    }
    comparable = (table["earlier"] > 0) & ~table.index.isin(splits.values())
    table["change"] = table["after"] - table["before"]
    table["growth"] = table["later"] / table["earlier"].where(comparable)
    return Changes(table, splits)


def seats_moved(change: pd.Series) -> int:
    """How many seats change hands within one house."""
    return int(change.clip(lower=0).sum())


@dataclass(frozen=True, eq=False)
class Hindcast:
    """A projection beside the count that came, for the rows that have people in both."""

    projected: pd.Series
    counted: pd.Series

    @property
    def misses(self) -> pd.Series:
        """In log population, less their mean: an error that all rows share moves no seat."""
        logs = np.log(self.projected / self.counted)
        return logs - logs.mean()

    @property
    def deviation(self) -> float:
        return float(self.misses.std())


def hindcast(table: pd.DataFrame, date: float, counted: pd.Series) -> Hindcast:
    found = trends(table)
    projected = continued(found[found["rate"].notna()], date)
    names = projected.index[(projected > 0) & (counted.reindex(projected.index) > 0)]
    return Hindcast(projected[names], counted[names])
