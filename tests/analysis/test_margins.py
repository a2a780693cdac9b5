"""Margins, against apportioning again."""

import math

import numpy as np
import pytest

from apportionment import Lognormal, apportion, load_dataset
from apportionment.analysis import margins
from tests.analysis.laws import official


def test_new_york_was_89_people_short():
    table = margins(official(2020), ["New York", "Wyoming"])
    assert table["to_gain"]["New York"] == 89
    assert math.isnan(table["to_lose"]["Wyoming"])


@pytest.mark.parametrize(
    "method",
    [
        *("webster", "adams", "hamilton", "lowndes", "droop", "balinski-young"),
        *("webster-families", "huntington-hill-families", "hamilton-families"),
        Lognormal(3, 1),
    ],
    ids=str,
)
@pytest.mark.parametrize(
    "limits", [{}, {"threshold": 0.08, "min_seats": 1}], ids=["free", "limited"]
)
def test_margins_are_the_first_change_that_moves_a_seat(method, limits):
    values = [9, 14, 17, 31, 58]
    result = apportion(values, method, house_size=12, **limits)

    def first(row, way):
        for change in range(1, 200 if way > 0 else values[row] + 1):
            changed = [v + way * change * (i == row) for i, v in enumerate(values)]
            seats = apportion(changed, method, house_size=12, **limits).seats
            if way * (seats[row] - result.seats[row]) > 0:
                return change
        return math.nan

    expected = [[first(row, 1), first(row, -1)] for row in range(5)]
    np.testing.assert_array_equal(margins(result), expected)


@pytest.mark.parametrize("method", ["webster-families", "huntington-hill-families"])
def test_family_margins_in_2020_hold_when_apportioned_again(method):
    census = load_dataset("us-2020").populations
    result = apportion(census, method, house_size=435)
    for state, row in margins(result, ["Montana", "Rhode Island", "Minnesota"]).iterrows():
        for way, margin in ((1, row.to_gain), (-1, row.to_lose)):
            for change, moves in ((margin, way), (margin - 1, 0)):
                changed = census + way * change * (census.index == state)
                seats = apportion(changed, method, house_size=435).seats
                assert seats[state] - result.seats[state] == moves
