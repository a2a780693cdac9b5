"""Which method is provably immune to which paradox, and what a search finds for the others."""

from collections.abc import Callable, Iterable, Mapping
from contextlib import suppress
from functools import partial

import pandas as pd

from apportionment.analysis import homogeneity, paradoxes
from apportionment.engine.errors import ApportionmentError
from apportionment.engine.method import Method
from apportionment.engine.problem import Problem
from apportionment.engine.progress import Progress, tracked

PARADOXES = ("alabama", "new-states", "multiple", "population", "quota", "scale")
_MOST_TURNS = 20_000  # a search apportions many times


def survey(
    problem: Problem,
    methods: Mapping[str, Method],
    house_size: int,
    house_sizes: tuple[int, int],
    other: pd.Series | None,
    refits: Mapping[str, paradoxes.Refit],
    progress: Progress,
) -> pd.DataFrame:
    """By method and paradox: immune, found, none or untested. `refits` has the fitted methods."""
    rows = {label: dict.fromkeys(PARADOXES, "untested") for label in methods}
    for label, method in tracked(methods.items(), progress):
        proved = method.proofs(problem, label in refits)
        rows[label] |= dict.fromkeys(proved, "immune")
        for paradox in (each for each in PARADOXES if each not in proved):
            with suppress(ApportionmentError):
                found = _search(
                    paradox, problem, method, house_size, house_sizes, other, refits.get(label)
                )
                rows[label][paradox] = {True: "found", False: "none", None: "untested"}[found]
    return pd.DataFrame.from_dict(rows, orient="index")


def _search(
    paradox: str,
    problem: Problem,
    method: Method,
    house_size: int,
    house_sizes: tuple[int, int],
    other: pd.Series | None,
    refit: paradoxes.Refit | None,
) -> bool | None:
    method.check_house(max(house_size, *house_sizes), _MOST_TURNS)
    result = method.for_house(problem, house_size)
    populations, limits = result.populations, problem.limits
    if paradox == "alabama":
        return len(paradoxes.losses(paradoxes.sweep_houses(problem, method, house_sizes))) > 0
    if paradox == "multiple":
        return bool(
            paradoxes.multiple_solutions(populations, method, house_sizes=house_sizes, **limits)
        )
    if paradox == "new-states":
        leavers = populations.nsmallest(max(2, min(15, 30_000 // len(problem)))).index
        leave = partial(paradoxes.new_states_paradox, result, refit=refit)
        return _any_moves(partial(leave, remove=name) for name in leavers)
    if paradox == "scale":
        return _any_moves(partial(homogeneity.rescaled, result, by) for by in homogeneity.FACTORS)
    if paradox == "quota":
        return not paradoxes.quota_violations(result)["at_limit"].all()
    if other is None:
        return None
    change = paradoxes.between_counts(result, other)
    return len(paradoxes.population_paradoxes(change.before, change.after)) > 0


def _any_moves(trials: Iterable[Callable[[], paradoxes.Change]]) -> bool | None:
    """None if the method refuses every trial."""
    found = None
    for trial in trials:
        with suppress(ApportionmentError):
            if found := len(trial().moved) > 0:
                break
    return found
