"""A rounding rule applied to families, at one divisor."""

from __future__ import annotations

from dataclasses import dataclass
from fractions import Fraction
from typing import TYPE_CHECKING

import numpy as np

from apportionment.engine.arithmetic import CLOSE, Floats, Ints
from apportionment.engine.problem import Problem

if TYPE_CHECKING:
    from apportionment.engine.rules.rule import Rule


@dataclass(frozen=True, eq=False)
class Grouping:
    """The families at one divisor, as runs of `problem.ascending`."""

    problem: Problem
    starts: Ints
    sizes: Ints
    families: Floats
    quotas: Floats

    @classmethod
    def of(cls, problem: Problem, sorted_families: Floats, sorted_quotas: Floats) -> Grouping:
        edges = _edges(sorted_families)
        starts = edges[:-1]
        sizes = edges[1:] - starts
        quotas = np.add.reduceat(sorted_quotas, starts)
        return cls(problem, starts, sizes, sorted_families[starts], quotas)

    @classmethod
    def at(cls, problem: Problem, divisor: Fraction) -> Grouping:
        order = problem.ascending
        quotas = problem.populations[order] / float(divisor)
        return cls.of(problem, problem.whole_parts(divisor)[order], quotas)

    def exact_population(self, index: int | np.integer) -> Fraction:
        start = self.starts[index]
        return self.problem.exact_sum(self.problem.ascending[start : start + self.sizes[index]])

    def share_out(self, family_seats: Floats) -> Floats:
        """Seats by row: each family's are spread evenly, and its largest states take the rest."""
        each, extra = np.divmod(family_seats, self.sizes)
        order, first_up = self.problem.ascending, self.starts + self.sizes - extra
        up = np.arange(len(order)) >= first_up.repeat(self.sizes)
        seats = np.zeros(len(self.problem))
        seats[order] = each.repeat(self.sizes) + up
        return seats


def _edges(sorted_families: Floats) -> Ints:
    """Where each family starts, and where the last one ends."""
    opens = np.empty(len(sorted_families) + 1, bool)
    opens[0] = opens[-1] = True
    np.not_equal(sorted_families[1:], sorted_families[:-1], out=opens[1:-1])
    return opens.nonzero()[0]


def rounded_at(problem: Problem, rule: Rule, divisor: Fraction) -> Floats:
    """Every state's seats at D before limits, with close calls decided exactly."""
    grouping = Grouping.at(problem, divisor)
    seats = rule.round_quotas(grouping.quotas * (1 - 2 * CLOSE))
    for index in (seats != rule.round_quotas(grouping.quotas * (1 + 2 * CLOSE))).nonzero()[0]:
        seats[index] = rule.round_exactly(grouping.exact_population(index) / divisor, 1.0)
    return grouping.share_out(seats)


def rough_total(problem: Problem, rule: Rule, ascending: Floats, divisor: float) -> float:
    """The house size at D in floats, given the populations in ascending order."""
    quotas = ascending / divisor
    families = np.floor(quotas)
    if problem.limited:
        grouping = Grouping.of(problem, families, quotas)
        seats = problem.clamp(grouping.share_out(rule.round_quotas(grouping.quotas)))
    else:
        seats = rule.round_quotas(np.add.reduceat(quotas, _edges(families)[:-1]))
    return float(np.add.reduce(seats))
