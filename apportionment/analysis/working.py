"""The working that a student would write out by hand."""

import numpy as np
import pandas as pd

from apportionment.engine.arithmetic import MOST_SEATS
from apportionment.engine.errors import ApportionmentError, as_count
from apportionment.engine.methods import Droop, Families, Lowndes, QuotaMethod, rule_of
from apportionment.engine.result import Result
from apportionment.engine.rules.rule import Rule
from apportionment.engine.solve import at_divisor
from apportionment.engine.solvers import seat_by_seat, states
from apportionment.engine.solvers.steps import check_changes
from apportionment.wording.explain import interval_sentence
from apportionment.wording.words import Words, counted, figure


def worksheet(result: Result, words: Words) -> pd.DataFrame:
    """One row a state, with the columns that the method uses, under their printed titles."""
    method, table = result.method, result.states
    counts = table["family"].notna()
    family = result.families.reindex(table["family"]).set_axis(table.index)
    standard = table["population"] * result.house_size / result.problem.total
    quota = table["quota"].where(counts)
    columns = {
        words.size.capitalize(): table["population"],
        "Standard quota": standard.where(counts),
    }
    if isinstance(method, Droop):
        columns["Droop quota"] = quota
    elif rule_of(method) and not np.allclose(standard, table["quota"], rtol=1e-12, atol=0):
        columns["Modified quota"] = quota
    if isinstance(method, Families):
        columns["Family"] = table["family"]
        columns["Family quota Q"] = family["quota"]
        columns["Q rounded"] = (family["seats"] - family["from_limits"]).astype("Int64")
        columns["Rank in family"] = (
            table["population"].groupby(table["family"]).rank(method="min", ascending=False)
        ).astype("Int64")
    elif isinstance(method, Rule):
        columns["Mark"] = family["mark"]
    else:
        remainder = (quota - table["family"]).astype(float).clip(lower=0)
        columns |= {"Whole part": table["family"], "Remainder": remainder}
        if isinstance(method, Lowndes):
            remainder = columns["Remainder ÷ whole part"] = remainder / table["family"].astype(
                float
            )
        if not isinstance(method, QuotaMethod):
            columns["Rank"] = remainder.rank(method="min", ascending=False).astype("Int64")
    if table["from_limits"].any():
        columns["Before limits"] = table["seats"] - table["from_limits"]
    return pd.DataFrame({**columns, "Seats": table["seats"]})


def steps(result: Result, words: Words) -> list[str]:
    """The calculation in a few sentences."""
    problem, method, house = result.problem, result.method, result.house_size
    said = []
    if not problem.qualifies.all():
        said.append(
            f"Set aside the {words.count(int((~problem.qualifies).sum()))} below the threshold of "
            f"{figure(100 * problem.limits['threshold'])}%."
        )
    if house:
        said.append(
            f"The standard divisor is {figure(problem.total)} ÷ {house:,} = "
            f"{figure(problem.total / house, 8)}. Dividing by it gives the standard quotas."
        )
    said += _by_divisor(result, words) if rule_of(method) else _by_remainder(result, words)
    limited = int((result.states["from_limits"] != 0).sum())
    if limited:
        said.append(f"A minimum or maximum sets the seats of {words.count(limited)}.")
    return said


def _by_divisor(result: Result, words: Words) -> list[str]:
    problem, house = result.problem, result.house_size
    if isinstance(result.method, Families):
        said = [
            f"Group the {words.many} into families by the whole part of their quota. Add each "
            f"family's quotas, and round the sum Q by {result.method.rule.label}'s rule. Every "
            "member gets the whole part, and the largest members take the seats that are left."
        ]
    else:
        said = ["Round each quota up if it reaches its family's mark, and down if not."]
    if house and result.divisor != problem.total / house:
        trial = at_divisor(problem, result.method, problem.total / house).house_size
        said.append(
            f"The standard divisor gives {counted(trial, 'seat')} in all. The modified divisor "
            f"{figure(result.divisor, 8)} gives the {house:,} shown."
        )
    else:
        said.append(f"That gives {counted(house, 'seat')} in all.")
    return [*said, interval_sentence(result)]


def _by_remainder(result: Result, words: Words) -> list[str]:
    method = result.method
    if isinstance(method, QuotaMethod):
        return [
            f"Give out seats one at a time, each to the {words.one} with the most {words.units} "
            f"per seat once it has it. Pass over any {words.one} that would then exceed its share "
            "of the house so far, rounded up."
        ]
    said = []
    if isinstance(method, Droop):
        said.append(
            f"Divide instead by the Droop quota: the total ÷ {result.house_size + 1:,}, rounded "
            f"down, plus 1, which is {figure(result.divisor)}."
        )
    if isinstance(method, Families):
        wholes, holder = int((result.families["quota"] + 1e-9).floordiv(1).sum()), "family"
        said.append(f"Group the {words.many} into families by whole part, and add up their quotas.")
    else:
        wholes, holder = int(result.problem.clamp(result.whole_parts).sum()), words.one
    spare = result.house_size - wholes
    ranking = "remainder divided by whole part" if isinstance(method, Lowndes) else "remainder"
    said.append(
        f"Give each {holder} the whole part of its quota: {counted(wholes, 'seat')} in all."
    )
    if spare > 0:
        said.append(f"Hand out the other {spare:,} in order of {ranking}, largest first.")
    elif spare < 0:
        said.append(f"Take back {-spare:,} in order of {ranking}, smallest first.")
    return said


def priority_list(result: Result, first: int = 1, last: int | None = None) -> pd.DataFrame:
    """Seats `first` to `last` in the order that they are won; by default up to five past the house.

    One row a seat, by its number: state, state_seat, and priority, the divisor at which the state
    wins it. Seats that a state has at every divisor come first and are not listed.
    """
    problem, method = result.problem, result.method
    first = as_count(first, "The first seat", 1)
    reach = seat_by_seat.MOST_SEATS if isinstance(method, QuotaMethod) else MOST_SEATS
    usual = min(result.house_size + 5, reach)
    last = usual if last is None else as_count(last, "The last seat", first)
    last = int(min(last, problem.most.sum()))
    check_changes(last - first)
    if isinstance(method, QuotaMethod):
        rows = np.array([turn.row for turn in seat_by_seat.turns(problem, last)[0]], int)
        numbers = problem.least[rows] + pd.Series(rows).groupby(rows).cumcount().to_numpy() + 1
        priorities, before = problem.populations[rows] / numbers, problem.least.sum()
    elif isinstance(method, Rule):
        fewer = problem.clamp(np.sign(problem.populations) * method.seats_everyone)
        if fewer.sum() < min(first - 1, last):
            fewer = states.solve(problem, method, min(first - 1, last)).seats
        more = states.solve(problem, method, last).seats if last > fewer.sum() else fewer
        rows, priorities = states.seats_between(problem, method, fewer, more)
        numbers = fewer[rows] + pd.Series(rows).groupby(rows).cumcount().to_numpy() + 1
        claim = np.zeros(len(problem))
        claim[problem.ascending] = np.arange(len(problem.ascending))
        order = np.lexsort((-claim[rows], -priorities, numbers > result.solution.seats[rows]))
        rows, numbers, priorities, before = (
            rows[order],
            numbers[order],
            priorities[order],
            fewer.sum(),
        )
    else:
        raise ApportionmentError(
            f"{method.label} does not give out seats one at a time, so it has no priority list. "
            "Use a divisor method for states, such as Webster."
        )
    return pd.DataFrame(
        {
            "state": problem.names[rows],
            "state_seat": numbers.astype(np.int64),
            "priority": priorities,
        },
        index=pd.RangeIndex(int(before) + 1, int(before) + 1 + len(rows), name="seat"),
    ).loc[first:]
