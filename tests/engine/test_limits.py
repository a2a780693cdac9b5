"""Base seats and thresholds by name, on cases worked by hand."""

from fractions import Fraction

import pandas as pd
import pytest

from apportionment import ApportionmentError, apportion
from apportionment.engine.catalogue import CATALOGUE

VOTES = {"Oak": 600, "Elm": 300, "Fir": 70, "Yew": 30}


def seats(method="hamilton", house_size=18, **limits):
    return apportion(VOTES, method, house_size=house_size, **limits).seats.tolist()


def test_base_seats_come_first_and_are_no_minimum():
    assert seats(base_seats=2) == [2 + 6, 2 + 3, 2 + 1, 2]
    assert seats(min_seats=2) == [10, 4, 2, 2]


def test_the_tables_count_base_seats_and_list_them():
    result = apportion(VOTES, "hamilton", house_size=13, base_seats={"Yew": 3})
    assert result.quotas.tolist() == pytest.approx([6, 3, 0.7, 0.3])
    assert result.states[["seats", "base_seats"]].T.to_numpy().tolist() == [
        [6, 3, 1, 3],
        [0, 0, 0, 3],
    ]
    assert result.families.loc[0, ["seats", "base_seats"]].tolist() == [4, 3]


def test_a_divisor_leaves_the_base_seats_to_be_added():
    for method in ("webster", "hamilton", "webster-families"):
        result = apportion(VOTES, method, divisor=100, base_seats=2)
        assert (result.house_size, result.seats.tolist()) == (18, [8, 5, 3, 2])


def test_minimums_and_maximums_count_the_base_seats():
    assert seats("jefferson", 18, base_seats=2, max_seats=7, min_seats=3) == [7, 5, 3, 3]


def test_a_row_below_the_threshold_gets_no_base_seats_and_an_empty_one_keeps_its_own():
    assert seats(house_size=15, base_seats=3, threshold=0.1) == [9, 6, 0, 0]
    assert apportion([9, 0], "webster", house_size=5, base_seats=2).seats.tolist() == [3, 2]


@pytest.mark.parametrize(
    "method", [name for name in CATALOGUE if not name.startswith(("power-law", "stationary"))]
)
def test_base_seats_may_fill_the_house(method):
    rule = method.removesuffix("-families")
    if rule in ("adams", "dean", "huntington-hill"):
        with pytest.raises(ApportionmentError, match=r"at least (9|12) seats here, not 8"):
            seats(method, 8, base_seats=2)
    else:
        assert seats(method, 8, base_seats=2) == [2, 2, 2, 2]


@pytest.mark.parametrize("kind", [dict, pd.Series])
def test_a_party_is_exempt_or_held_to_more(kind):
    exempt = kind({"Oak": 0.08, "Elm": 0.08, "Fir": 0.08})
    assert seats(house_size=31, threshold=exempt) == [20, 10, 0, 1]
    assert seats(house_size=70, threshold=kind({"Elm": 0.31})) == [60, 0, 7, 3]


def test_a_row_on_its_own_threshold_qualifies():
    assert seats("adams", 4, threshold={"Fir": 0.07, "Yew": Fraction(3, 100)}) == [1, 1, 1, 1]


@pytest.mark.parametrize(
    ("limits", "message"),
    [
        ({"base_seats": 5}, "base seats add up to 20 seats, more than a house of 18"),
        ({"base_seats": 4, "min_seats": {"Oak": 7}}, "base seats and minimums add up to 19"),
        ({"base_seats": 2, "max_seats": 4}, "allow only 16 seats"),
        ({"base_seats": {"Elm": 9}, "max_seats": 8}, "base for “Elm” .9. is above its maximum"),
        ({"base_seats": 4, "method": "adams"}, "at least 20 seats here, not 18"),
        ({"base_seats": -1}, "base number of seats must be a whole number"),
        ({"base_seats": 1.5}, "base number of seats must be a whole number"),
        ({"base_seats": True}, "must be a number"),
        ({"base_seats": [1, 1, 1, 1]}, "one number, or as a dict"),
        ({"base_seats": {"Oka": 1}}, "Did you mean “Oak”"),
        ({"threshold": {"Oka": 0.05}}, "Did you mean “Oak”"),
        ({"threshold": {"Oak": 5}}, "threshold for “Oak” is a share .* give 0.05"),
        ({"threshold": {"Oak": None}}, "must be a number"),
        ({"threshold": [0.05] * 4}, "one number, or as a dict"),
        ({"threshold": dict.fromkeys(VOTES, 0.7)}, "reaches its threshold.*needs 70"),
    ],
)
def test_refusals(limits, message):
    with pytest.raises(ApportionmentError, match=message):
        seats(**limits)
