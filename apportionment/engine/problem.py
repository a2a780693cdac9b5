"""Populations with their limits, checked once and shared by every solver."""

import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from decimal import Decimal, localcontext
from fractions import Fraction
from typing import Any, TypeAlias, TypedDict, Unpack

import numpy as np
import pandas as pd

from apportionment.engine.arithmetic import CLOSE, Flags, Floats, Ints, exact
from apportionment.engine.errors import ApportionmentError, as_count, as_number, suggestion
from apportionment.engine.lazy import cached_property
from apportionment.engine.populations import Populations, check_populations

Limit: TypeAlias = int | Mapping[Any, int] | pd.Series


class Limits(TypedDict, total=False):
    """The keyword arguments that restrict seats, as `apportion` takes them."""

    min_seats: Limit
    max_seats: Limit | None
    threshold: float


@dataclass(frozen=True, eq=False)
class Problem:
    """Seats are held as floats, which count exactly up to 2**53 and allow an infinite maximum."""

    names: pd.Index
    given: Floats
    fractions: list[Fraction] | None
    limits: Limits
    qualifies: Flags
    populations: Floats  # 0 for a row below the threshold
    least: Floats
    most: Floats
    limited: bool

    @classmethod
    def build(cls, populations: Populations, **limits: Unpack[Limits]) -> "Problem":
        return cls.checked(*check_populations(populations), **limits)

    @classmethod
    def checked(
        cls,
        names: pd.Index,
        given: Floats,
        fractions: list[Fraction] | None,
        min_seats: Limit = 0,
        max_seats: Limit | None = None,
        threshold: float = 0,
    ) -> "Problem":
        """Apply limits to populations that have passed `check_populations`."""
        least, most = stated_limits(names, min_seats, max_seats)
        qualifies = _qualifying(given, fractions, threshold)
        counted = given
        limited = max_seats is not None or bool(least.any())
        if threshold or not given.all():
            counted, least, limited = given * qualifies, least * qualifies, True
            most = np.where(counted > 0, most, least)
        limits = Limits(min_seats=min_seats, max_seats=max_seats, threshold=threshold)
        return cls(names, given, fractions, limits, qualifies, counted, least, most, limited)

    def __len__(self) -> int:
        return len(self.given)

    @cached_property
    def total(self) -> float:
        """v_T, the same float in whatever order the rows come."""
        return float(self.populations.sum()) if self.whole else math.fsum(self.populations.tolist())

    @cached_property
    def whole(self) -> bool:
        """Whether floats hold every population, and every sum of them, as an exact integer."""
        return self.fractions is None and _sums_exactly(self.populations)

    @cached_property
    def exact_total(self) -> Fraction:
        return self.exact_sum(np.flatnonzero(self.populations))

    @cached_property
    def exact_given_total(self) -> Fraction:
        """With the rows below the threshold."""
        return self.exact_sum(np.arange(len(self)))

    def exact(self, row: int | np.integer) -> Fraction:
        if self.fractions is None or not self.qualifies[row]:
            return exact(self.populations[row])
        return self.fractions[row]

    def exact_sum(self, rows: Ints) -> Fraction:
        return _exact_sum(self.given, self.fractions, rows)

    def each_exact(self, rows: Ints, function: Callable[[Fraction], Any]) -> list[Any]:
        """Apply `function` to the rows' exact populations, once for each distinct value."""
        if self.fractions is not None:
            return [function(self.exact(row)) for row in rows]
        values = self.populations[rows].tolist()
        answers = {value: function(exact(value)) for value in set(values)}
        return [answers[value] for value in values]

    def clamp(self, seats: Floats) -> Floats:
        return np.minimum(np.maximum(seats, self.least), self.most) if self.limited else seats

    def whole_parts(self, divisor: Fraction) -> Floats:
        """⌊v/D⌋ exactly: the family of each row."""
        quotas = self.populations / float(divisor)
        parts = np.floor(quotas)
        if not (self.whole and divisor.denominator == 1):
            near = np.flatnonzero(np.abs(quotas - np.rint(quotas)) < CLOSE * quotas)
            parts[near] = self.each_exact(near, lambda population: population // divisor)
        return parts

    def nearest_house(self, divisor: float) -> int:
        """v_T/D, with a half rounded up."""
        return int(self.exact_total / exact(divisor) + Fraction(1, 2))

    def by_claim(self, rows: Ints) -> Ints:
        """The rows in the order that settles ties: larger population first, then the name."""
        if self.fractions is not None:
            return np.array(sorted(self._by_name(rows), key=lambda row: -self.exact(row)), int)
        rows = rows[np.argsort(-self.populations[rows])]
        same = np.diff(self.populations[rows]) == 0
        if same.any():
            repeated = np.append(same, False) | np.append(False, same)
            named = self._by_name(rows[repeated])
            rows[repeated] = named[np.argsort(-self.populations[named], kind="stable")]
        return rows

    @cached_property
    def ascending(self) -> Ints:
        """Rows with a population, from the weakest claim to the strongest."""
        return self.by_claim(np.flatnonzero(self.populations))[::-1].copy()

    def equals_of(self, row: int) -> Ints:
        rows = np.flatnonzero(self.populations == self.populations[row])
        if self.fractions is None:
            return rows
        return np.array([other for other in rows if self.exact(other) == self.exact(row)])

    def _by_name(self, rows: Ints) -> Ints:
        names = self.names[rows]
        try:
            return rows[names.argsort()]
        except TypeError:  # names of several types
            return rows[names.map(repr).argsort()]


def _sums_exactly(values: Floats) -> bool:
    return bool(values.sum() < 2**53 and (values == np.floor(values)).all())


def _exact_sum(values: Floats, fractions: list[Fraction] | None, rows: Ints) -> Fraction:
    if fractions is not None:
        return sum((fractions[row] for row in rows), Fraction(0))
    if _sums_exactly(values[rows]):
        return Fraction(int(values[rows].sum()))
    with localcontext(prec=200):
        return Fraction(sum(Decimal(repr(value)) for value in values[rows].tolist()))


def stated_limits(
    names: pd.Index, min_seats: Limit, max_seats: Limit | None
) -> tuple[Floats, Floats]:
    """Each row's minimum and maximum, whatever its population."""
    least = _by_state(min_seats, names, "minimum", 0)
    most = _by_state(max_seats, names, "maximum", math.inf)
    if max_seats is not None and (least > most).any():
        row = int((least > most).argmax())
        raise ApportionmentError(
            f"The minimum for “{names[row]}” ({least[row]:,.0f}) is above its maximum "
            f"({most[row]:,.0f}). Lower the minimum or raise the maximum."
        )
    return least, most


def _by_state(limit: Limit | None, names: pd.Index, what: str, default: float) -> Floats:
    if limit is None:
        return np.full(len(names), default, float)
    if isinstance(limit, list | tuple | np.ndarray):
        raise ApportionmentError(
            f"Give the {what} as one number, or as a dict from names (or positions) to numbers."
        )
    if not isinstance(limit, Mapping | pd.Series):
        return np.full(len(names), as_count(limit, f"The {what} number of seats"), float)
    limits = np.full(len(names), default, float)
    for name, value in limit.items():
        if name not in names:
            raise ApportionmentError(
                f"A {what} is set for “{name}”, which is not in the data.{suggestion(name, names)}"
            )
        limits[names.get_loc(name)] = as_count(value, f"The {what} for “{name}”")
    return limits


def check_threshold(threshold: float) -> float:
    share = as_number(threshold, "The threshold")
    if not 0 <= share <= 1:
        raise ApportionmentError(
            f"The threshold is a share of the total from 0 to 1, not {share:g}. For 5%, give 0.05."
        )
    return share


def _qualifying(given: Floats, fractions: list[Fraction] | None, threshold: float) -> Flags:
    share = check_threshold(threshold)
    if not share:
        return np.ones(len(given), bool)
    bar = share * given.sum()
    qualifies = given >= bar
    near = np.flatnonzero(np.abs(given - bar) <= CLOSE * bar)
    if near.size:
        exact_share = threshold if isinstance(threshold, Fraction) else exact(share)
        exact_bar = exact_share * _exact_sum(given, fractions, np.arange(len(given)))
        qualifies[near] = [
            (fractions[row] if fractions else exact(given[row])) >= exact_bar for row in near
        ]
    if not qualifies.any():
        raise ApportionmentError(
            f"No row reaches the threshold of {share:.2%}: the largest has "
            f"{given.max() / given.sum():.2%} of the total. Lower the threshold."
        )
    return qualifies
