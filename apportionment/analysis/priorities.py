"""The order in which seats are won."""

import numpy as np
import pandas as pd

from apportionment.engine.errors import as_count
from apportionment.engine.result import Result
from apportionment.engine.solvers.steps import check_changes


def priority_list(result: Result, first: int = 1, last: int | None = None) -> pd.DataFrame:
    """Seats `first` to `last` in the order that they are won; by default up to five past the house.

    One row a seat, by its number: state, state_seat, and priority, the divisor at which the state
    wins it (under Balinski-Young, its people per seat once it has it, base seats apart).
    Seats that a state has at
    every divisor, such as base seats, come first and are not listed.
    """
    problem, method = result.problem, result.method
    first = as_count(first, "The first seat", 1)
    usual = min(result.house_size + 5, method.most_seats)
    last = usual if last is None else as_count(last, "The last seat", first)
    last = int(min(last, problem.largest_house))
    check_changes(last - first)
    base = problem.base_total
    before, rows, numbers, priorities = method.seat_order(
        result.without_base, max(first - base, 1), max(last - base, 0)
    )
    before, numbers = before + base, numbers + problem.base[rows]
    return pd.DataFrame(
        {
            "state": problem.names[rows],
            "state_seat": numbers.astype(np.int64),
            "priority": priorities,
        },
        index=pd.RangeIndex(before + 1, before + 1 + len(rows), name="seat"),
    ).loc[first:]
