"""Each paradox that a scan finds, in plain words."""

from collections.abc import Hashable

import numpy as np
import pandas as pd

from apportionment.analysis.paradoxes import Change
from apportionment.engine.result import Result
from apportionment.wording.explain import movement, standing
from apportionment.wording.words import Words, counted, figure, figures_apart, listed

PARADOXES = {
    "alabama": "Alabama",
    "new-states": "New States",
    "multiple": "Multiple solutions",
    "population": "Population",
    "quota": "Quota violation",
}
VERDICTS = {
    "immune": "Proved immune",
    "found": "Found here",
    "none": "None found here",
    "untested": "Not tested",
}


def alabama_sentence(loss: pd.Series) -> str:
    fall = f"{loss['state']} drops from {counted(loss['before'], 'seat')} to {loss['after']:,}"
    before, after = loss["house_before"], loss["house_after"]
    house = f"{'grows' if after > before else 'shrinks'} from {before:,} to {after:,}"
    house = f"stays at {before:,}" if after == before else house
    gainers = loss["gainers"]
    gain = f" {listed(gainers)} gain{'s' * (len(gainers) == 1)}." if gainers else ""
    if "divisor" in loss:
        return f"As D falls past {figure(loss['divisor'], 7)}, {fall} and the house {house}.{gain}"
    return f"When the house {house}, {fall}.{gain}"


def why_moved(change: Change, state: Hashable, words: Words) -> list[str]:
    before, after = (standing(each, state, words) for each in (change.before, change.after))
    return [f"Before: {before}", f"After: {after}"]


def why_alabama(result: Result, words: Words) -> str:
    if result.method.rounding_rule is None and not result.method.by_family:
        return words.fit(
            "All quotas grow in proportion, so a large state's remainder grows faster than a small "
            "one's and can overtake it."
        )
    if result.method.rounding_rule is None:
        return "As quotas grow, families regroup and their remainders change places."
    return words.fit(
        "A state crossed into another family. That changes the whole part of the family's quota, "
        "and with it the mark at which this rule rounds."
    )


def new_states_sentence(change: Change, event: str) -> str:
    moved = change.moved
    if moved.empty:
        return f"When {event}, nobody else's seats change."
    return f"When {event}, {movement(moved['before'], moved['after'])}."


def scaling_sentence(label: str, change: Change) -> str:
    return f"Under {label}, {movement(change.before.seats, change.after.seats)}."


def solutions_sentence(result: Result) -> str:
    other = result.alternatives[0]
    here, there = figures_apart(result.divisor, other.divisor)
    return (
        f"D = {here} and D = {there} both give {result.house_size:,} seats. From the first to "
        f"the second, {movement(result.seats, other.seats)}."
    )


def population_sentence(pair: pd.Series) -> str:
    growth = [100 * (pair[each] - 1) for each in ("loser_growth", "gainer_growth")]
    faster, slower = figures_apart(growth[0], growth[1], 3)
    return (
        f"{pair['loser']} changed by {faster}% and lost a seat, while {pair['gainer']} changed by "
        f"only {slower}% and gained one."
    )


def quota_sentence(state: Hashable, violation: pd.Series) -> str:
    share = violation["share"]
    proper = " or ".join(f"{each:,.0f}" for each in sorted({np.floor(share), np.ceil(share)}))
    cause = " A minimum or maximum holds it there." if violation["at_limit"] else ""
    return (
        f"{state}'s exact share of the house is {share:,.3f}, which rounds to {proper}. "
        f"It gets {violation['seats']:,.0f}.{cause}"
    )


def bias_sentence(label: str, tilt: float, first_large: int, error: float, words: Words) -> str:
    """`tilt` is what the families below `first_large` gain, and `error` the simulation's."""
    if abs(tilt) <= max(error, 0.001):
        limit = "within the simulation's error" if error else "by even a thousandth of a seat"
        return f"{label} favours neither small nor large {words.many}, {limit}."
    side, sense = ("small", "more") if tilt > 0 else ("large", "fewer")
    amount = figure(abs(tilt), 2) + (f" ± {figure(error, 1)}" if error else "")
    return (
        f"{label} favours {side} {words.many}: between them, those with a quota below "
        f"{first_large:,} get {amount} seats {sense} than their share per {words.occasion}."
    )
