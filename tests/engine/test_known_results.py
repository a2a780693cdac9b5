"""The paper's examples, official apportionments, and exact-fraction reference seats."""

from pathlib import Path

import numpy as np
import pandas as pd
import pytest

from apportionment import Lognormal, apportion, load_dataset

SEATS = pd.read_csv(Path(__file__).parents[1] / "reference" / "seats-435-min-1.csv")

# Quota, then seats under Webster for families and for states.
TABLE_1 = {
    "North Dakota": (1.024, 1, 1),
    "South Dakota": (1.166, 1, 1),
    "Delaware": (1.302, 1, 1),
    "Montana": (1.426, 1, 1),
    "Rhode Island": (1.443, 2, 1),
    "Maine": (1.791, 2, 2),
    "New Hampshire": (1.812, 2, 2),
    "Hawaii": (1.918, 2, 2),
    "Louisiana": (6.124, 6, 6),
    "Alabama": (6.608, 6, 7),
    "South Carolina": (6.733, 7, 7),
    "Minnesota": (7.501, 7, 8),
    "Colorado": (7.596, 8, 8),
    "Wisconsin": (7.748, 8, 8),
    "Tennessee": (9.087, 9, 9),
    "Massachusetts": (9.240, 9, 9),
    "Arizona": (9.405, 10, 9),
}


def census(year):
    return load_dataset(f"us-{year}").populations


def seats(year, method, house=435):
    return apportion(census(year), method, house_size=house, min_seats=1).seats


def test_table_1():
    families = apportion(census(2020), "webster-families", house_size=435)
    states = apportion(census(2020), "webster", house_size=435)
    assert families.divisor == states.divisor == 331_108_434 / 435
    for name, row in TABLE_1.items():
        assert (round(families.quotas[name], 3), families.seats[name], states.seats[name]) == row
    shown = families.families.loc[[1, 6, 7, 9]]
    assert shown["quota"].round(3).tolist() == [11.883, 19.465, 22.846, 27.733]
    assert shown["seats"].tolist() == [12, 19, 23, 28]
    assert shown["rounded_up"].tolist() == [4, 1, 2, 1]
    assert 1.426 < shown["mark"][1] < 1.443
    assert states.families.loc[[1, 6, 7, 9], "seats"].tolist() == [11, 20, 24, 27]
    assert (families.seats != states.seats).sum() == 4


@pytest.mark.parametrize(
    ("quotas", "method", "divisor", "expected"),
    [
        ([300, 400, 500], "webster", 100, [3, 4, 5]),
        ([300, 400, 500], "webster", 130, [2, 3, 4]),
        ([0.999, 1.43], "huntington-hill-families", 1, [1, 2]),
        ([0.999, 1.43], "huntington-hill-families", 999 / 1001, [1, 1]),
        ([0.999, 1.43, 999], "huntington-hill-families", 1, [1, 2, 999]),
        ([0.999, 1.43, 999], "huntington-hill-families", 999 / 1001, [1, 1, 1001]),
        ([0.999, 1.43], "webster-families", 1, [1, 1]),
        ([0.999, 1.43], "webster-families", 999 / 1001, [1, 1]),
        ([0.99999, 1.7, 2.6], "webster-families", 0.99999, [1, 2, 3]),
        ([2.6, 5.3], "webster-families", 1, [3, 5]),
        ([2.6, 5.3, 2.7], "webster-families", 1, [2, 5, 3]),
    ],
)
def test_worked_examples(quotas, method, divisor, expected):
    assert apportion(quotas, method, divisor=divisor).seats.tolist() == expected


def test_the_papers_two_solutions_for_65_seats():
    result = apportion([0.999, 1.43, 62.4375], "huntington-hill-families", house_size=65)
    found = [each.seats.tolist() for each in (result, *result.alternatives)]
    assert found == [[1, 1, 63], [1, 2, 62]]


@pytest.mark.parametrize("year", [1960, 2020])
@pytest.mark.parametrize("method", SEATS.columns[2:])
def test_reference_seats(year, method):
    expected = SEATS[SEATS.year == year].set_index("state")[method]
    assert seats(year, method).to_dict() == expected.to_dict()


@pytest.mark.parametrize("year", [1910, *range(1930, 2021, 10)])
def test_official_seats(year):
    official = load_dataset(f"us-{year}").official_seats
    assert seats(year, "webster" if year == 1910 else "huntington-hill").equals(official)


def test_austria_2019():
    data = load_dataset("austria-2019")
    result = apportion(data.populations, "D'Hondt", house_size=183, threshold=0.04)
    assert result.seats.tolist() == [71, 40, 31, 26, 15] + [0] * 8


@pytest.mark.parametrize(
    ("year", "divisor", "house"), [(1790, 33_000, 105), (1820, 40_000, 212), (1830, 47_700, 240)]
)
def test_enacted_divisors(year, divisor, house):
    assert apportion(census(year), "jefferson", divisor=divisor).house_size == house


def test_the_veto():
    assert census(1790)["Connecticut"] // seats(1790, "hamilton", 120)["Connecticut"] == 29_605


@pytest.mark.parametrize(("year", "house"), [(1870, 283), (1870, 292), (1880, 325)])
def test_hamilton_equalled_webster(year, house):
    assert seats(year, "hamilton", house).equals(seats(year, "webster", house))


def test_massachusetts_in_1990():
    moved = seats(1990, "webster") - seats(1990, "huntington-hill")
    assert moved[moved != 0].to_dict() == {"Massachusetts": 1, "Oklahoma": -1}


def test_the_lognormal_fitted_to_2020():
    result = apportion(census(2020), "lognormal", house_size=435)
    assert round(np.exp(Lognormal.fit(census(2020)).mu) / result.divisor, 2) == 5.34
    assert result.seats.equals(seats(2020, "webster"))


def test_a_seat_from_the_minimum_is_marked():
    result = apportion(census(1930), "webster", house_size=435, min_seats=1)
    assert result.states.query("from_limits != 0").index.tolist() == ["Nevada"]
