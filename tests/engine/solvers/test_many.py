"""Many countries at once, against the oracle and against one country at a time."""

import numpy as np
import pandas as pd
import pytest
from scipy import stats

from apportionment import ApportionmentError, Lognormal, Smoothed, Unbiased, apportion, load_dataset
from apportionment.engine.catalogue import resolve
from apportionment.engine.countries import Countries
from tests.oracle import Oracle
from tests.small_cases import EXACT, for_cases, populations

CENSUS = load_dataset("us-2020").populations


def others_like(case):
    choose = case.chooser()
    drawn = [populations(choose, len(case.values)) for _ in range(6)]
    return [case.values, *(values for values in drawn if case.attempt(values))]


def solve(method, table, house, names=None, **limits):
    return resolve(method).seats_of_many(Countries.build(table, names, **limits), house).tolist()


@for_cases(EXACT)
def test_the_seats_are_the_oracles(case):
    table = others_like(case)
    expected = [list(Oracle(each, **case.limits).seats(case.method, case.house)) for each in table]
    assert solve(case.method, table, case.house, **case.limits) == expected


@for_cases(share=0.5)
def test_every_method_gives_what_it_gives_one_country(case):
    table = others_like(case)
    expected = [case.attempt(each).seats.tolist() for each in table]
    assert solve(case.method, table, case.house, **case.limits) == expected


@pytest.mark.parametrize(
    "method",
    [
        *("adams", "huntington-hill", "jefferson", "hamilton", "webster-families"),
        *(Lognormal(15, 1), Smoothed(CENSUS), Unbiased(stats.gamma(2, scale=3e6))),
    ],
    ids=lambda method: resolve(method).label,
)
@pytest.mark.parametrize("house", [435, 10**6])
def test_copies_of_a_census_need_no_exact_solver(method, house, monkeypatch):
    limits = {"min_seats": {"Texas": 45, "Iowa": 1}, "max_seats": house // 9, "threshold": 0.002}
    table = CENSUS.to_numpy() * np.random.default_rng(0).lognormal(0, 0.1, (4, 50))
    rows = [pd.Series(each, CENSUS.index) for each in table]
    expected = [apportion(each, method, house_size=house, **limits).seats.tolist() for each in rows]
    monkeypatch.delattr(Countries, "problem")
    assert solve(method, table, house, CENSUS.index, **limits) == expected


@pytest.mark.parametrize("method", ["webster", "hamilton", "webster-families"])
def test_close_calls_are_exact_and_ties_go_by_name(method):
    table = [[10**15, 10**15 + 1], [10**15 + 1, 10**15], [7, 7]]
    assert solve(method, table, 3, pd.Index(["B", "A"])) == [[1, 2], [2, 1], [1, 2]]


def test_a_row_on_the_threshold_qualifies():
    # In floats, 7% of 100 is a little over 7.
    assert solve("adams", [[93, 7], [94, 6]], 5, threshold=0.07) == [[4, 1], [5, 0]]


def test_more_countries_than_one_part_holds_report_progress():
    table, shares = np.tile([[60, 30, 10], [10, 30, 60]], (20_000, 1)), []
    seats = resolve("webster").seats_of_many(Countries.build(table), 10, shares.append)
    assert (seats * 10 == table).all()
    assert 0 == shares[0] < shares[1] < shares[2] < 1


@pytest.mark.parametrize(
    ("method", "table", "limits", "message"),
    [
        ("adams", [[1, 2, 0], [1, 2, 3]], {}, "at least 3 seats"),
        ("hamilton", [[5, 5], [1, 99]], {"threshold": 0.1, "max_seats": 1}, "allow only 1"),
        ("webster", [[9, 1], [5, 5]], {"threshold": 0.6}, "No row reaches"),
        ("webster", [[1, 2], [0, 0]], {}, "Every population is 0"),
        ("webster", [[1, np.nan]], {}, "is missing"),
        ("webster", [[1, -2]], {}, "is negative"),
        ("webster", [1, 2], {}, "a row for each country"),
    ],
)
def test_refusals(method, table, limits, message):
    with pytest.raises(ApportionmentError, match=message):
        solve(method, table, 2, **limits)
