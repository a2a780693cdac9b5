"""The priority list, the margins and the measures of fairness."""

import math

import numpy as np
import pytest

from apportionment import ApportionmentError, Lognormal, apportion, load_dataset
from apportionment.analysis import fairness, margins, priority_list
from apportionment.analysis.comparison import cube_root_house, wyoming_house


def official(year):
    populations = load_dataset(f"us-{year}").populations
    return apportion(populations, "huntington-hill", house_size=435, min_seats=1)


def test_the_census_bureaus_priority_values_for_2010():
    seats = priority_list(official(2010))
    assert seats.index[0] == 51
    assert seats.loc[435:436].round().to_numpy().tolist() == [
        ["Minnesota", 8, 710_231],
        ["North Carolina", 14, 709_063],
    ]
    assert priority_list(official(2010), 435, 436).equals(seats.loc[435:436])


def test_a_family_method_has_no_priority_list():
    with pytest.raises(ApportionmentError, match="no priority list"):
        priority_list(apportion([1, 2], "webster-families", house_size=3))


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


def test_fairness_by_hand():
    # Seat shares .8, .2, 0 against .70, .24, .06: misses .10, −.04, −.06. D = 17 gives the seats.
    result = apportion([70, 24, 6], "jefferson", divisor=17)
    assert result.seats.tolist() == [4, 1, 0]
    assert fairness(result).to_dict() == pytest.approx(
        {
            "people_per_seat": 20,
            "fewest_per_seat": 17.5,
            "most_per_seat": 24,
            "without_seat": 1,
            "absolute_unfairness": 6.5,
            "relative_unfairness": 6.5 / 17.5,
            "loosemore_hanby": 0.1,
            "gallagher": math.sqrt((0.01 + 0.0016 + 0.0036) / 2),
            "sainte_lague": 0.01 / 0.7 + 0.0016 / 0.24 + 0.0036 / 0.06,
            "family_gap_sum": (2 + 7 + 6) / 17,
            "family_gap_max": 7 / 17,
            "quota_violations": 0,
            "small_state_advantage": -1,
        }
    )


def test_house_size_rules():
    census = load_dataset("us-2020").populations
    assert 691.5**3 < 331_108_434 < 692.5**3
    assert (cube_root_house(census), wyoming_house(census)) == (692, round(331_108_434 / 577_719))


def test_the_priority_list_stops_where_the_quota_method_does(monkeypatch):
    monkeypatch.setattr("apportionment.engine.methods.seat_by_seat.QuotaMethod.most_seats", 10)
    assert len(priority_list(apportion([3, 7], "balinski-young", house_size=10))) == 10
