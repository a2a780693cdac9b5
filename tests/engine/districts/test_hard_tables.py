"""Refusals, and tables on which alternate scaling or floats alone would fail."""

from decimal import Decimal
from fractions import Fraction

import numpy as np
import pandas as pd
import pytest

from apportionment import ApportionmentError, Lognormal, apportion, apportion_districts
from apportionment.engine.catalogue import CATALOGUE, resolve
from apportionment.engine.districts import DistrictTie

VOTES = pd.DataFrame({"Oak": [410, 330], "Elm": [280, 510], "Fir": [90, 0]}, ["North", "South"])
SEATS = {"North": 4, "South": 5}


def table(*rows):
    return pd.DataFrame(rows, list("ABCD")[: len(rows)], ["Oak", "Elm", "Fir"][: len(rows[0])])


def both_ways(votes, seats, method="webster", **settings):
    seats = dict(zip(votes.index, seats, strict=True))
    return apportion_districts(votes, method, district_seats=seats, biproportional=True, **settings)


@pytest.mark.parametrize("biproportional", [False, True])
@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"votes": VOTES.replace(510, -1)}, "“Elm” in “South” is negative"),
        ({"votes": VOTES.replace(510, np.nan)}, "“Elm” are missing in “South”"),
        ({"votes": VOTES.astype("Int64").replace(510, pd.NA)}, "“Elm” are missing in “South”"),
        ({"votes": VOTES.replace(510, np.inf)}, "“Elm” in “South” must be a finite"),
        ({"votes": VOTES.astype(str)}, "“Oak” in “North” must be a number"),
        ({"votes": VOTES > 0}, "must be a number"),
        ({"votes": VOTES.mul([1, 0], axis=0)}, "seats but no votes in “South”"),
        ({"votes": VOTES.rename({"South": "North"})}, "“North” appears more than once"),
        ({"votes": VOTES.rename(columns={"Elm": "Oak"})}, "“Oak” appears more than once"),
        ({"votes": VOTES.T}, "perhaps turned"),
        ({"votes": VOTES.iloc[:0]}, "empty"),
        ({"votes": VOTES["Oak"]}, "must be a DataFrame"),
        ({"votes": pd.DataFrame(np.ones((2, 1001)))}, "1,000 parties"),
        ({"district_seats": {"North": 4, "Suoth": 5}}, "“South”.*“Suoth”.*Did you mean “South”"),
        ({"district_seats": [4, 5]}, "by name"),
        ({"district_seats": {"North": 4, "South": 2.5}}, "“South” must be a whole number"),
        ({"district_seats": {"North": 4, "South": -1}}, "“South” must be a whole number"),
        ({"district_seats": {"North": 4, "South": None}}, "“South” are missing"),
        ({"district_seats": {"North": 0, "South": 0}}, "0 seats in all"),
        ({"threshold": 5}, "For 5%, give 0.05"),
        ({"threshold": 0.9}, "No party that stood in “North” and “South”"),
        ({"district_threshold": {"Oka": 0.1}}, "Did you mean “Oak”"),
        ({"list_votes": "no"}, "True or False"),
        ({"method": "wesbter"}, "Did you mean"),
    ],
)
def test_bad_input(change, message, biproportional):
    given = {"votes": VOTES, "method": "webster", "district_seats": SEATS} | change
    with pytest.raises(ApportionmentError, match=message):
        apportion_districts(**given, biproportional=biproportional)


@pytest.mark.parametrize("name", CATALOGUE)
def test_every_method_works_by_district_and_only_fixed_marks_both_ways(name):
    examples = {each.name: each.default for each in CATALOGUE[name].parameters if each.example}
    method = resolve(name, **examples) if examples else name
    votes = VOTES.replace(0, 400)
    result = apportion_districts(votes, method, district_seats=SEATS)
    for district, seats in SEATS.items():
        alone = apportion(votes.loc[district], method, house_size=seats)
        assert result.seats.loc[district].tolist() == alone.seats.tolist()
    fixed = (
        "webster huntington-hill jefferson adams dean power-law modified-sainte-lague stationary"
    )
    if name in fixed.split():
        shared = apportion(votes.sum(), method, house_size=18).seats
        assert both_ways(votes, [8, 10], method).party_seats.equals(shared)
    else:
        with pytest.raises(ApportionmentError, match="marks stand still"):
            both_ways(votes, [8, 10], method)


def test_marks_that_move_are_refused():
    with pytest.raises(ApportionmentError, match="has marks that move"):
        both_ways(VOTES, [4, 5], Lognormal(5, 1))


@pytest.mark.parametrize("size", [1, 100_000])
def test_an_impossible_table_names_only_those_at_fault(size):
    votes = table([600, 0, 0], [0, 100, 0], [0, 0, 300])
    with pytest.raises(ApportionmentError) as refusal:
        both_ways(votes, [2 * size, 5 * size, 3 * size])
    message = str(refusal.value)
    assert f"“Oak” is due {6 * size:,} seats, but stood only in “A”, which has" in message
    assert "of “B” can go only to “Elm”" in message
    assert "“Fir”" not in message
    assert "“C”" not in message


def test_a_winner_whose_party_has_too_few_seats():
    with pytest.raises(ApportionmentError, match=r"“Elm” is due 0 seats in all, .* in “B”"):
        both_ways(table([900, 1], [4, 5]), [3, 1], winner_takes_one=True)


def test_a_tie_for_the_totals_goes_to_a_party_that_can_be_placed():
    result = both_ways(table([3, 0], [0, 1]), [1, 1])
    assert result.party_seats.tolist() == [1, 1]
    assert result.ties == (DistrictTie(((None, "Oak"), (None, "Elm")), 1, ((None, "Elm"),)),)
    assert "cannot be placed" in result.notes[0]


def test_either_threshold_will_do_only_if_biproportional():
    settings = {"district_seats": {"North": 9, "South": 9}, "threshold": 0.1}
    settings["district_threshold"] = Fraction(90, 780)
    assert apportion_districts(VOTES, "webster", **settings).party_seats["Fir"] == 0
    result = apportion_districts(VOTES, "webster", biproportional=True, **settings)
    assert result.seats["Fir"].tolist() == [1, 0]


def test_a_district_without_seats_adds_to_the_totals():
    result = both_ways(table([60, 40], [0, 200]), [3, 0])
    assert result.seats.to_numpy().tolist() == [[1, 2], [0, 0]]
    assert result.district_divisors["B"] == np.inf


def test_a_tie_in_decimals_is_a_tie_and_one_vote_in_a_quintillion_is_not():
    for kind in (float, Decimal):
        votes = table(*([kind(v) for v in row] for row in (["0.1", "0.3"], ["0.3", "0.9"])))
        assert len(both_ways(votes, [2, 2]).ties[0].cells) == 4
    result = both_ways(table([10**18, 10**18 + 1], [10**18, 10**18]), [1, 1])
    assert (result.seats.to_numpy().tolist(), result.ties) == ([[0, 1], [1, 0]], ())


@pytest.mark.parametrize("kind", ["ordinary", "sparse", "equal", "the same shares"])
def test_the_divisors_prove_a_larger_table(kind):
    random = np.random.default_rng(1)
    votes = {
        "ordinary": random.integers(1, 10**5, (80, 25)),
        "sparse": random.integers(1, 10**5, (80, 25)) * (random.random((80, 25)) < 0.4),
        "equal": np.full((80, 25), 7),
        "the same shares": np.outer(random.random(80), random.random(25)),
    }[kind]
    sizes = random.integers(2, 14, 80)
    result = both_ways(pd.DataFrame(votes), sizes)
    quotients = votes / np.outer(result.district_divisors, result.party_divisors)
    assert (abs(result.seats - quotients) <= 0.5 + 1e-12).all(axis=None)
    assert result.district_seats.tolist() == sizes.tolist()
    assert result.party_seats.equals(result.upper.seats)
    rows, columns = random.permutation(80), random.permutation(25)
    shuffled = both_ways(pd.DataFrame(votes).iloc[rows, columns], sizes[rows])
    assert shuffled.seats.sort_index().sort_index(axis=1).to_dict() == result.seats.to_dict()


def test_a_notebook_shows_names_as_text():
    html = both_ways(VOTES.rename(columns={"Oak": "<b>Oak"}), [4, 5])._repr_html_()
    assert "Webster shares 9 seats in 2 districts, biproportionally." in html
    assert "&lt;b&gt;Oak" in html
