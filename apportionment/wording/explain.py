"""Computed sentences about a result."""

import math
from collections.abc import Hashable
from decimal import ROUND_CEILING, ROUND_FLOOR, Context

import pandas as pd

from apportionment.engine.result import Result
from apportionment.engine.solvers.ties import Tie
from apportionment.wording.words import Words, counted, figure, figures_apart, listed


def standing(result: Result, state: Hashable, words: Words) -> str:
    """Why one state has the seats that it has."""
    row, method = result.states.loc[state], result.method
    if pd.isna(row["family"]):
        return f"{state} is below the threshold and gets no seat."
    family = result.families.loc[row["family"]]
    quota, mark = f"{row['quota']:,.4f}", f"{family['mark']:,.4f}"
    if quota == mark and not method.by_family:
        quota, mark = figures_apart(row["quota"], family["mark"])
    opening, seats = f"{state} has a quota of {quota}", counted(row["seats"], "seat")
    if row["from_limits"]:
        limit = "minimum" if row["from_limits"] > 0 else "maximum"
        return f"{opening}, and the {limit} sets it at {seats}."
    if any(state in tie.states for tie in result.ties):
        return f"{opening}, and is in a tie that leaves it with {seats}."
    if method.by_family:
        members = int(family["states"])
        return (
            f"{opening}, {'alone' if members == 1 else 'one of ' + words.count(members)} in family "
            f"{row['family']:,}. The family's quota of {family['quota']:,.4f} is rounded to "
            f"{family['seats'] - family['from_limits']:,.0f}, which rounds up "
            f"{_how_many(int(family['rounded_up']), members)}. So it gets {seats}."
        )
    if math.isnan(family["mark"]) and method.has_priorities:
        return f"{opening}, and has won {seats} when the house is full."
    if math.isnan(family["mark"]):  # no one cut-off serves remainders that are ranked by size
        among = "among" if row["rounded_up"] else "not among"
        return f"{opening}. For its size, its remainder is {among} the largest, so it gets {seats}."
    what = "mark" if method.state_rule else "cut-off for a spare seat"
    side = "reaches" if row["rounded_up"] else "falls short of"
    return f"{opening}, which {side} the {what} at {mark}. So it gets {seats}."


def _how_many(up: int, members: int) -> str:
    if up in (0, members):
        return "nobody" if not up else "its one member" if up == 1 else "every member"
    return "its largest member" if up == 1 else f"its {up:,} largest members"


def movement(before: pd.Series, after: pd.Series) -> str:
    """Who gains and who loses, as a clause: "A gains a seat, and B and C each lose one"."""
    change = (after - before).dropna()
    clauses = []
    for verb, side in (("gain", change[change > 0]), ("lose", -change[change < 0])):
        if len(side):
            amount = "a seat" if side.max() == 1 else counted(side.sum(), "seat")
            names = listed(
                side.sort_values(ascending=False, kind="stable").index, 4 if len(side) < 12 else 2
            )
            if len(side) == 1:
                clauses.append(f"{names} {verb}s {amount}")
            else:
                each = side.max() == 1
                clauses.append(f"{names} {verb} {amount} {'each' if each else 'between them'}")
    return ", and ".join(clauses) or "no seat moves"


def tie_sentence(tie: Tie) -> str:
    return (
        f"Tie: {listed(tie.states, 8)} have equal claims to {counted(tie.seats, 'seat')}. "
        f"By convention (larger first, then by name) {'it goes' if tie.seats == 1 else 'they go'} "
        f"to {listed(tie.winners, 8)}."
    )


def alternative_sentence(result: Result, other: Result) -> str:
    here, there = figures_apart(result.divisor, other.divisor)
    return (
        f"There is another solution with {result.house_size:,} seats: at D = {there} in place of "
        f"{here}, {movement(result.seats, other.seats)}."
    )


def figures_within(low: float, high: float, digits: int = 6) -> tuple[str, str]:
    """The ends of an interval, rounded inward so that all between them lies inside it."""
    # At 14 digits, an end that is a round number but for the last bit stays that number.
    ends = [Context(14).create_decimal(repr(float(end))) for end in (low, high)]
    for places in range(digits, 15):
        inner_low = Context(places, ROUND_CEILING).plus(ends[0])
        inner_high = Context(places, ROUND_FLOOR).plus(ends[1])
        if inner_low < inner_high:
            return figure(float(inner_low), places), figure(float(inner_high), places)
    return figures_apart(low, high)


def interval_sentence(result: Result) -> str:
    if result.method.rounding_rule is None:
        return f"{result.method.label} starts from the house size, so D is not adjusted."
    low, high = result.divisor_interval
    if low == high:
        if result.ties:
            return f"Only a tie at D = {figure(low)} gives this house size."
        return f"Only D = {figure(low, 15)} gives these seats."
    low_text, high_text = figures_within(low, high)
    if high == math.inf:
        return f"Any D above {low_text} gives the same seats."
    return f"Any D between {low_text} and {high_text} gives the same seats."
