"""Margins, against apportioning again."""

import math

import numpy as np
import pytest

from apportionment import Lognormal, Stationary, apportion, load_dataset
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


@pytest.mark.parametrize(
    ("values", "method", "most", "fewer"),
    [([31, 16, 25, 26], "hamilton", 2, 16), ([72, 9, 75], "webster-families", 3, 58)],
)
def test_a_request_that_is_impossible_at_the_far_end_hides_no_margin(values, method, most, fewer):
    result = apportion(values, method, house_size=7, max_seats=most)
    assert margins(result)["to_lose"][0] == fewer


def test_a_move_beyond_a_stretch_of_impossible_requests():
    # From 73 down, the third row reaches 10% and its minimum overfills the house. Below 3, the
    # first falls under the threshold itself.
    result = apportion([90, 17, 10], "webster", house_size=2, min_seats=1, threshold=0.1)
    assert margins(result)["to_lose"][0] == 88


def test_a_gain_that_takes_thousands_of_times_the_total():
    # The small row keeps its seat until 1/0.0001 = v/(1 + 0.0001), and then loses the tie.
    result = apportion([1, 1], Stationary(0.0001), house_size=2)
    assert margins(result)["to_gain"][0] == 10_000


def test_populations_that_floats_cannot_hold():
    result = apportion([10**17 + 5, 10**17], "webster", house_size=1)
    assert margins(result).loc[1, "to_gain"] == 6


def test_tiny_populations_have_a_unit_of_their_own():
    result = apportion([6e-9, 4e-9], "jefferson", house_size=3)
    assert margins(result).loc[1].tolist() == [3e-9, 2e-9]


def test_an_empty_row_at_its_maximum_cannot_gain():
    result = apportion([0, 62, 28], "adams-families", house_size=6, min_seats={0: 3}, max_seats=3)
    assert math.isnan(margins(result)["to_gain"][0])
