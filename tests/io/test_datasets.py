"""The bundled censuses against the acts of Congress, and the projection against its recipe."""

import pytest

from apportionment import apportion, load_dataset
from apportionment.io.datasets import census_years, groups, law_of, titles

# The method, its size, the seats that it gives, and those that were then added by no method.
HISTORY = {
    1790: ("jefferson", {"divisor": 33_000}, 105, 0),
    1800: ("jefferson", {"divisor": 33_000}, 141, 0),
    1810: ("jefferson", {"divisor": 35_000}, 181, 0),
    1820: ("jefferson", {"divisor": 40_000}, 212, ["Alabama"]),
    1830: ("jefferson", {"divisor": 47_700}, 240, 0),
    1840: ("webster", {"divisor": 70_680}, 223, 0),
    1850: ("hamilton", {"house_size": 233}, 233, 1),
    1860: ("hamilton", {"house_size": 233}, 233, 8),
    1870: ("hamilton", {"house_size": 283}, 283, 9),
    1880: ("hamilton", {"house_size": 325}, 325, 0),
    1890: ("hamilton", {"house_size": 356}, 356, 0),
    1900: ("hamilton", {"house_size": 384}, 384, ["Nebraska", "Virginia"]),
    **dict.fromkeys((1910, 1930), ("webster", {"house_size": 435}, 435, 0)),
    **dict.fromkeys(range(1940, 2021, 10), ("huntington-hill", {"house_size": 435}, 435, 0)),
}
REBUILT = [1800, 1810, 1840, 1850, 1860, 1890]


@pytest.mark.parametrize("year", HISTORY)
def test_the_law_gives_the_enacted_seats(year):
    method, size, seats, added = HISTORY[year]
    census = load_dataset(f"us-{year}")
    result = apportion(census.populations, method, min_seats=1, **size)
    extra = census.official_seats - result.seats
    assert result.house_size == seats
    assert extra.isin([0, 1]).all()
    assert added in (int(extra.sum()), extra.index[extra > 0].tolist())
    assert vars(law_of(year)) == {"method": method, "divisor": None, "house_size": None} | size


def test_no_apportionment_followed_1920():
    assert law_of(1920) is None
    assert load_dataset("us-1920").official_seats is None


def test_every_census_is_there_and_the_rebuilt_ones_say_so():
    assert census_years(rebuilt=True) == list(range(1790, 2021, 10))
    for year in census_years(rebuilt=True):
        census = load_dataset(f"us-{year}")
        assert ("rebuilt" in census.title) == ("NHGIS" in census.source) == (year in REBUILT)


def test_fits_draw_on_neither_rebuilt_nor_projected_figures():
    assert census_years() == [year for year in range(1790, 2021, 10) if year not in REBUILT]


def test_the_projection_for_2030():
    ahead, census = load_dataset("us-2030"), load_dataset("us-2020")
    assert (len(ahead.populations), ahead.populations.sum()) == (50, 351_000_118)
    seats = apportion(ahead.populations, "huntington-hill", house_size=435).seats
    change = seats - census.official_seats
    assert change[change != 0].to_dict() == {
        **{"Texas": 4, "Florida": 3, "California": -4, "New York": -2},
        **dict.fromkeys(["Arizona", "Georgia", "Idaho", "North Carolina", "Utah"], 1),
        **dict.fromkeys(["Illinois", "Minnesota", "Oregon", "Pennsylvania"], -1),
        **dict.fromkeys(["Rhode Island", "Wisconsin"], -1),
    }
    assert ahead.official_seats is None
    for label in (titles()["us-2030"], ahead.source, ahead.notes[0]):
        assert "projection" in label
        assert "Vintage 2025" in label


@pytest.mark.parametrize(
    ("name", "rows", "house", "method", "settings"),
    [
        ("switzerland-2019", 26, 200, "hamilton", {"min_seats": 1}),
        ("germany-2017", 16, 598, "webster", {}),
        ("japan-2020", 47, 289, "adams", {}),
        ("spain-2019", 50, 348, "hamilton", {"base_seats": 2}),
        ("canada-2021", 13, 343, "adams", None),
    ],
)
def test_other_countries_get_every_official_seat(name, rows, house, method, settings):
    data = load_dataset(name)
    assert (len(data.populations), data.official_seats.sum(), data.method) == (rows, house, method)
    assert settings in (None, {key: value for key, value in data.limits.items() if value})
    result = apportion(data.populations, data.method, house_size=data.house_size, **data.limits)
    assert result.seats.to_dict() == data.official_seats.to_dict()
    assert not result.ties
    assert data.is_official
    assert data.source
    assert len(data.notes) > 1


def test_canada_at_the_laws_divisor():
    data = load_dataset("canada-2021")
    assert (data.divisor, data.min_seats["Prince Edward Island"]) == (121_891, 4)
    result = apportion(data.populations, "adams", divisor=data.divisor, **data.limits)
    assert result.seats.to_dict() == data.official_seats.to_dict()


def test_a_minimum_is_no_substitute_for_spains_base_seats():
    data = load_dataset("spain-2019")
    seats = apportion(data.populations, "hamilton", house_size=348, min_seats=2).seats
    assert (seats != data.official_seats).sum() == 35


def test_every_data_set_is_in_one_group():
    assert sorted(name for group in groups().values() for name in group) == sorted(titles())
