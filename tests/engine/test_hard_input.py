"""Input that breaks other calculators, and input that must be refused."""

from decimal import Decimal
from fractions import Fraction
from math import inf, nan

import numpy as np
import pandas as pd
import pytest

from apportionment import (
    ApportionmentError,
    Families,
    Lognormal,
    ModifiedSainteLague,
    PowerLaw,
    Stationary,
    apportion,
    load_dataset,
    seats_by_house_size,
    sweep,
)


@pytest.mark.parametrize(
    ("values", "method", "house", "seats", "ties"),
    [
        ([7, 7, 7], "webster", 2, [1, 1, 0], [({0, 1, 2}, 2)]),
        ([7, 7, 7], "webster-families", 2, [1, 1, 0], [({0, 1, 2}, 2)]),
        ([7, 7, 7], Lognormal(2, 1), 2, [1, 1, 0], [({0, 1, 2}, 2)]),
        ([10, 30, 20, 40], "hamilton", 5, [0, 2, 1, 2], [({0, 1}, 1)]),
        ([880000, 410000, 9000, 1500, 700], "huntington-hill", 12, [6, 3, 1, 1, 1], []),
        ([310, 0, 120], "jefferson", 4, [3, 0, 1], []),
        ([10.5, 6, 3.5], "hamilton", 40, [21, 12, 7], []),
        ([0.1, 0.3], "webster", 2, [0, 2], [({0, 1}, 1)]),
        (np.float32([0.1, 0.3]), "webster", 2, [0, 2], [({0, 1}, 1)]),
        ([Decimal("0.1"), Fraction(3, 10)], PowerLaw(1), 2, [0, 2], [({0, 1}, 1)]),
        ([1, 6], PowerLaw(-2), 10, [1, 9], [({0, 1}, 1)]),  # 1²/(1·2) = 6²/(8·9)
        ([10**20 + 1, 3 * 10**20], "webster", 2, [1, 1], []),
        ([10**20 + 1, 3 * 10**20], "hamilton", 2, [1, 1], []),
        ([10**20 + 1, 3 * 10**20], "webster-families", 2, [1, 1], []),
        ([10**20, 10**20 + 1], "webster-families", 1, [0, 1], []),
        ([10**15 + 1, 3 * 10**15], "webster-families", 2, [1, 1], []),
        ([1, 2, 5], "dean", 8 * 10**11, [10**11, 2 * 10**11, 5 * 10**11], []),
        ([1, 2, 5], "dean-families", 8 * 10**10, [10**10, 2 * 10**10, 5 * 10**10], []),
    ],
)
def test_seats_and_ties(values, method, house, seats, ties):
    result = apportion(values, method, house_size=house)
    assert result.seats.tolist() == seats
    assert [(set(tie.states), tie.seats) for tie in result.ties] == ties


@pytest.mark.parametrize("method", ["webster", "dean-families", "hamilton", "lowndes", "quota"])
def test_caps_never_push_a_seat_onto_an_empty_row(method):
    assert apportion([10**9, 3, 0], method, house_size=9, max_seats=5).seats.tolist() == [5, 4, 0]
    with pytest.raises(ApportionmentError, match="only 10 seats"):
        apportion([10**9, 3, 0], method, house_size=11, max_seats=5)


def test_a_row_exactly_on_the_threshold_qualifies():
    result = apportion([7, 6.9, 86.1], "webster", house_size=100, threshold=0.07, min_seats=1)
    assert result.seats.tolist() == [8, 0, 92]


def test_a_quota_on_its_mark_rounds_up_and_a_whole_quota_stays():
    assert apportion([0.25, 0.35], "webster", divisor=0.1).seats.tolist() == [3, 4]
    assert apportion([0.3, 0, 0.7], "adams", divisor=0.1).seats.tolist() == [3, 0, 7]
    assert apportion([0.3, 0, 0.7], "jefferson", divisor=0.1).seats.tolist() == [3, 0, 7]


def test_the_divisor_is_the_roundest_when_the_standard_one_fails():
    result = apportion([310, 120], "jefferson", house_size=4)
    assert result.divisor_interval == pytest.approx((77.5, 310 / 3))
    assert result.divisor == 100


def test_hamilton_given_a_divisor_says_what_it_did():
    result = apportion([300, 400, 550], "hamilton", divisor=100)
    assert result.house_size == 13
    assert "13 seats" in result.notes[0]


def test_a_tie_midway_through_the_quota_method_is_reported():
    assert "evened out" in apportion([5, 5], "quota", house_size=4).notes[0]
    assert "at seat 5" in apportion([5, 5], "quota", house_size=5).notes[0]


@pytest.mark.parametrize(
    "method", ["adams", "hamilton", "lognormal", "webster-families", "huntington-hill-families"]
)
def test_a_hundred_thousand_states(method):
    values = np.random.default_rng(1).lognormal(10, 1.5, 100_000).round() + 1
    result = apportion(values, method, house_size=1_000_000)
    assert result.house_size == 1_000_000
    assert (result.seats - result.quotas).abs().max() <= 1
    assert (np.diff(result.seats.to_numpy()[np.lexsort((result.seats, values))]) >= 0).all()


@pytest.mark.parametrize("name", ["DHondt", "d'Hondt", "Sainte-Laguë", "HARE_NIEMEYER"])
def test_aliases(name):
    assert apportion([3, 1], name, house_size=4).seats.tolist() == [3, 1]


def ask(values=(1, 2, 3), method="webster", **settings):
    return lambda: apportion(values, method, **({"house_size": 5} | settings))


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (ask({"A": -1, "B": 2}), "“A” is negative"),
        (ask([1, nan]), "missing"),
        (ask([1, None]), "missing"),
        (ask(pd.Series([1, None], dtype="Int64")), "missing"),
        (ask([1, "2"]), "must be a number"),
        (ask([1, True]), "must be a number"),
        (ask([1, inf]), "finite"),
        (ask([1, 10**400]), "finite"),
        (ask([[1, 2], [3]]), "must be a number"),
        (ask(np.ones((2, 2))), "flat list"),
        (ask("123"), "not a str"),
        (ask(pd.Series([1, 2], ["a", "a"])), "more than once"),
        (ask([]), "no populations"),
        (ask([0, 0]), "Every population is 0"),
        (ask(divisor=1), "not both"),
        (ask(house_size=None), "either"),
        (ask(house_size=None, divisor=0), "greater than 0"),
        (ask(house_size=None, divisor=1e-30), "out of range"),
        (ask(method="hamilton", house_size=None, divisor=99), "would be empty"),
        (ask(house_size=0), "whole number"),
        (ask(house_size=2.5), "whole number"),
        (ask(house_size=2, method="adams"), "at least 3 seats"),
        (ask(min_seats=2), "at least 6 seats"),
        (ask(max_seats=1), "at most 3 seats"),
        (ask(min_seats=2, max_seats=1), "above its maximum"),
        (ask({"Ohio": 1}, min_seats={"Ohoi": 1}), "Did you mean “Ohio”"),
        (ask(threshold=5), "For 5%, give 0.05"),
        (ask(threshold=0.9), "No row reaches"),
        (ask(method="webstr"), "Did you mean “webster”"),
        (ask(method="lognormal-families"), "quota alone"),
        (ask(method="power-law"), "needs a value for beta"),
        (ask([4, 4], "lognormal"), "two distinct"),
        (ask([0.5, 4], "droop"), "whole numbers"),
        (lambda: Lognormal(1, 0), "greater than 0"),
        (lambda: PowerLaw(nan), "finite"),
        (lambda: Stationary(1.5), "from 0 to 1"),
        (lambda: ModifiedSainteLague(3), "at most 2"),
        (lambda: Families(Lognormal(1, 1)), "move with D"),
        (lambda: Lognormal(1, 1).marks([0]), "Give a divisor"),
        (lambda: PowerLaw(0).marks([-1]), "whole numbers"),
        (lambda: load_dataset("us-2021"), "Did you mean"),
        (lambda: sweep([1, 2], "webster", divisors=(1e-9, 1)), "narrower"),
        (lambda: seats_by_house_size([1, 2], "hamilton", house_sizes=(1, 10**9)), "narrower"),
    ],
)
def test_refusals(call, cause):
    with pytest.raises(ApportionmentError, match=cause):
        call()


@pytest.mark.parametrize("method", ["adams-families", "huntington-hill-families", "webster"])
def test_a_maximum_on_a_vast_row_is_refused_at_once(method):
    with pytest.raises(ApportionmentError, match="maximums push seats"):
        apportion([1e45, 62, 28], method, house_size=6, max_seats=3)
