"""The odds against a plain loop over the oracle, and against the normal distribution."""

import math
from collections import Counter

import numpy as np
import pandas as pd
import pytest
from scipy import stats

from apportionment import ApportionmentError, apportion, load_dataset
from apportionment.analysis import odds, seat_odds
from apportionment.engine.catalogue import CATALOGUE, resolve
from tests.oracle import Oracle

TOWNS = [3_100, 900, 3_100, 0, 14_000, 7_700, 2_000, 500]
LIMITS = [{}, {"min_seats": 1}, {"max_seats": 8, "threshold": 0.03}, {"min_seats": {1: 3}}]


def looped(populations, method, house, error, draws, seed, **limits):
    random, found = np.random.default_rng(seed), Counter()
    for _ in range(draws):
        drawn = [size * math.exp(random.normal(0, error)) for size in populations]
        found.update(enumerate(Oracle(drawn, **limits).seats(method, house)))
    return {outcome: count / draws for outcome, count in found.items()}


def cells(table):
    found = table.reset_index(drop=True).stack()
    return found[found > 0].to_dict()


@pytest.mark.parametrize("limits", LIMITS, ids=str)
@pytest.mark.parametrize("method", ["huntington-hill", "webster", "jefferson", "hamilton"])
def test_a_plain_loop_gives_the_same(method, limits, monkeypatch):
    monkeypatch.setattr(odds, "_BATCH", 120)  # several batches, and a short last one
    table = seat_odds(TOWNS, method, house_size=23, error=0.2, draws=40, seed=5, **limits)
    assert cells(table) == looped(TOWNS, method, 23, 0.2, 40, 5, **limits)


def test_a_plain_loop_gives_the_same_for_2030():
    people = load_dataset("us-2030").populations
    table = seat_odds(people, "huntington-hill", house_size=435, min_seats=1, draws=4)
    assert cells(table) == looped(people, "huntington-hill", 435, 0.022, 4, 0, min_seats=1)


def test_the_error_is_the_deviation_of_each_logarithm():
    # The one seat goes to the larger, and log(A/B) has the deviation 0.1√2.
    table = seat_odds({"A": 110, "B": 100}, "webster", house_size=1, error=0.1, draws=40_000)
    assert table.loc["A", 1] == pytest.approx(stats.norm.cdf(math.log(1.1) / 0.02**0.5), abs=0.007)


def test_the_seed_settles_the_odds():
    first, again, other = (
        seat_odds(TOWNS, "webster", house_size=23, error=0.2, draws=500, seed=seed)
        for seed in (1, 1, 2)
    )
    assert first.equals(again)
    assert not first.equals(other)


@pytest.mark.parametrize("name", CATALOGUE)
def test_every_method_fills_the_house_and_reports_progress(name):
    needed = {each.name: each.default for each in CATALOGUE[name].parameters if each.example}
    method, reports = resolve(name, TOWNS, **needed), []
    table = seat_odds(TOWNS, method, house_size=23, error=0.1, draws=20, progress=reports.append)
    assert table.sum(axis=1).tolist() == pytest.approx([1] * len(TOWNS))
    assert (table * table.columns).to_numpy().sum() == pytest.approx(23)
    assert table.loc[3, 0] == 1
    assert reports


@pytest.mark.parametrize(
    ("given", "message"),
    [
        ({"error": -0.1}, "from 0 to 1"),
        ({"error": 2.2}, "give 0.022"),
        ({"draws": 0}, "from 1 to 1,000,000"),
        ({"draws": 10**7}, "from 1 to 1,000,000"),
        ({"seed": -1}, "seed"),
        ({"house_size": 10**9}, "cells"),
        ({"threshold": 0.44, "error": 0.3}, "One of the draws.*threshold"),
    ],
)
def test_refusals(given, message):
    with pytest.raises(ApportionmentError, match=message):
        seat_odds(TOWNS, "webster", **{"house_size": 23, "draws": 50} | given)


def test_chances_against_the_seats_held():
    counts = [1, 10, 9, 2, 18]
    arrays = map(np.array, ([0, 0, 0, 1, 1], [3, 4, 6, 0, 1], counts))
    found = odds.Tally(pd.Index(["A", "B"]), *arrays, 20).against(pd.Series({"B": 1, "A": 4}))
    assert found.to_numpy().tolist() == [[0.05, 0.5, 0.45, 4, 6], [0.1, 0.9, 0, 0, 1]]


def test_the_last_seats_of_2020_are_the_census_bureaus():
    result = apportion(load_dataset("us-2020").populations, "huntington-hill", house_size=435)
    assert odds.last_seats(result, 2).to_numpy().tolist() == [
        [434, "Montana", 2],
        [435, "Minnesota", 8],
        [436, "New York", 27],
        [437, "Ohio", 16],
    ]


def test_base_seats_go_only_to_the_draws_that_reach_a_threshold():
    votes = {"A": 900, "B": 100}
    odds = seat_odds(votes, "webster", house_size=14, base_seats=2, threshold={"B": 0.1})
    assert odds.loc["B", [0, 3]].tolist() == pytest.approx([0.5, 0.5], abs=0.02)
    assert odds.loc["A", [14, 11]].tolist() == odds.loc["B", [0, 3]].tolist()
