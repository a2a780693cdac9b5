"""The working that a student would write out by hand."""

from collections.abc import Callable
from typing import Any

import numpy as np
import pandas as pd

from apportionment.engine.result import Result
from apportionment.wording.explain import interval_sentence
from apportionment.wording.words import Words, counted, figure

_TITLES = {
    "family quota": "Family quota Q",
    "family seats": "Q rounded",
    "relative remainder": "Remainder ÷ whole part",
}
_STEPS = {
    "round states": "Round each quota up if it reaches its family's mark, and down if not.",
    "round families": "Group the {many} into families by the whole part of their quota. Add each "
    "family's quotas, and round the sum Q by {rule}'s rule. Every member gets the whole part, and "
    "the largest members take the seats that are left.",
    "total": "That gives {seats} in all.",
    "modified": "The standard divisor gives {seats} in all. The modified divisor {divisor} gives "
    "the {house_size:,} shown.",
    "own quota": "Divide instead by the {name} quota: {formula}, which is {quota}.",
    "group": "Group the {many} into families by whole part, and add up their quotas.",
    "whole parts": "Give each {holder} the whole part of its quota: {seats} in all.",
    "spare": "Hand out the other {count:,} in order of {by}, largest first.",
    "excess": "Take back {count:,} in order of {by}, smallest first.",
    "turns": "Give out seats one at a time, each to the {one} with the most {units} per seat once "
    "it has it. Pass over any {one} that would then exceed its share of the house so far, rounded "
    "up.",
}
_FORMATS: dict[str, Callable[[Any], str]] = {
    "seats": lambda seats: counted(seats, "seat"),
    "divisor": lambda divisor: figure(divisor, 8),
    "quota": figure,
}


def worksheet(result: Result, words: Words) -> pd.DataFrame:
    """One row a state, with the columns that the method uses, under their printed titles."""
    method, table = result.method, result.states
    counts = table["family"].notna()
    standard = table["population"] * result.house_size / result.problem.total
    columns = {words.size: table["population"], "standard quota": standard.where(counts)}
    modified = method.rounding_rule and not np.allclose(standard, table["quota"], 1e-12, 0)
    if method.own_quota or modified:
        columns[f"{method.own_quota or 'modified'} quota"] = table["quota"].where(counts)
    columns |= method.working_columns(result)
    if table["from_limits"].any():
        columns["before limits"] = table["seats"] - table["from_limits"]
    columns["seats"] = table["seats"]
    return pd.DataFrame(columns).rename(columns=lambda name: _TITLES.get(name, name.capitalize()))


def steps(result: Result, words: Words) -> list[str]:
    """The calculation in a few sentences."""
    problem, method, house = result.problem, result.method, result.house_size
    sentences = []
    if not problem.qualifies.all():
        sentences.append(
            f"Set aside the {words.count(int((~problem.qualifies).sum()))} below the threshold of "
            f"{figure(100 * problem.limits['threshold'])}%."
        )
    if house:
        sentences.append(
            f"The standard divisor is {figure(problem.total)} ÷ {house:,} = "
            f"{figure(problem.total / house, 8)}. Dividing by it gives the standard quotas."
        )
    nouns = vars(words) | {"holder": "family" if method.by_family else words.one}
    for name, figures in method.working_steps(result):
        shown = {key: _FORMATS[key](v) if key in _FORMATS else v for key, v in figures.items()}
        sentences.append(_STEPS[name].format(**nouns, **shown))
    if method.rounding_rule:
        sentences.append(interval_sentence(result))
    if limited := int((result.states["from_limits"] != 0).sum()):
        sentences.append(f"A minimum or maximum sets the seats of {words.count(limited)}.")
    return sentences
