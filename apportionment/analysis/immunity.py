"""Which method is provably immune to which paradox, and what a search finds for the others."""

from collections.abc import Mapping

import pandas as pd

from apportionment.analysis import paradoxes
from apportionment.engine.errors import ApportionmentError
from apportionment.engine.methods import Families, Hamilton, Lowndes, QuotaMethod, rule_of
from apportionment.engine.problem import Problem
from apportionment.engine.rules.rule import Method, MovingRule, Rule
from apportionment.engine.solve import for_house
from apportionment.engine.sweep import Progress

PARADOXES = {
    "alabama": "Alabama",
    "new-states": "New States",
    "multiple": "Multiple solutions",
    "population": "Population",
    "quota": "Quota violation",
}
IMMUNE, NONE_FOUND, FOUND, UNTESTED = "Proved immune", "None found here", "Found here", "Not tested"
_MOST_TURNS = 20_000  # the quota method goes seat by seat, and a search repeats it many times


def proof(paradox: str, method: Method, problem: Problem, refitted: bool = False) -> str | None:
    """Why the method cannot show the paradox under these limits, or None if nothing proves it."""
    rule, plain = rule_of(method), not problem.limits["threshold"]
    steady = None
    if isinstance(method, MovingRule):
        steady = "Its marks move with D, but never fast enough to overtake a state."
    elif isinstance(method, Rule):
        steady = "Its marks stand still, so as D falls a state can only pass them going up."
    elif rule is not None and rule.constant_offset is not None:
        steady = (
            "A state that enters or leaves a family changes its quota by a whole number, and this "
            "rule rounds the same way whatever the whole part."
        )
    match paradox:
        case "alabama" if isinstance(method, QuotaMethod):
            return "It adds seats one at a time and never takes one back."
        case "alabama":
            return steady
        case "multiple" if rule is None:
            return "It starts from the house size, and gives one answer apart from ties."
        case "multiple":
            return steady and f"{steady} So the house passes each size only once."
        case "new-states" if isinstance(method, Rule) and plain and not refitted:
            return "At a given D, a state's seats depend on its own population and on no other."
        case "population" if rule is method and not isinstance(rule, MovingRule) and plain:
            return (
                "With marks that stand still, a state loses a seat only if its quota falls, and "
                "gains only if it rises. So the gainer always grew faster than the loser."
            )
        case "quota" if isinstance(method, Hamilton | Lowndes | QuotaMethod):
            if not problem.limits["min_seats"] and problem.limits["max_seats"] is None:
                return "It is built to give each state its share rounded down or rounded up."
    return None


def survey(
    problem: Problem,
    methods: Mapping[str, Method],
    house_size: int,
    house_sizes: tuple[int, int],
    other: pd.Series | None,
    refits: Mapping[str, paradoxes.Refit],
    progress: Progress,
) -> pd.DataFrame:
    """One verdict for each method and paradox. `refits` has the methods fitted to the data."""
    rows: dict[str, dict[str, str]] = {}
    for done, (label, method) in enumerate(methods.items()):
        progress(done / len(methods))
        row = rows[label] = {}
        for paradox, title in PARADOXES.items():
            row[title] = IMMUNE
            if not proof(paradox, method, problem, label in refits):
                try:
                    found = _search(
                        paradox, problem, method, house_size, house_sizes, other, refits.get(label)
                    )
                except ApportionmentError:
                    found = None
                row[title] = UNTESTED if found is None else FOUND if found else NONE_FOUND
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
    if isinstance(method, QuotaMethod) and max(house_size, *house_sizes) > _MOST_TURNS:
        return None
    result = for_house(problem, method, house_size)
    populations, limits = result.populations, problem.limits
    if paradox == "alabama":
        return len(paradoxes.losses(paradoxes.sweep_houses(problem, method, house_sizes))) > 0
    if paradox == "multiple":
        return isinstance(method, Families) and bool(
            paradoxes.multiple_solutions(populations, method, house_sizes=house_sizes, **limits)
        )
    if paradox == "new-states":
        leavers = populations.nsmallest(max(2, min(15, 30_000 // len(problem)))).index
        return any(
            len(paradoxes.new_states_paradox(result, remove=name, refit=refit).moved)
            for name in leavers
        )
    if paradox == "quota":
        return not paradoxes.quota_violations(result)["at_limit"].all()
    if other is None:
        return None
    change = paradoxes.between_counts(result, other)
    return len(paradoxes.population_paradoxes(change.before, change.after)) > 0
