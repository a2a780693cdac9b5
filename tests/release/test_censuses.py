"""More censuses change nothing that the first release gave for the ones that it had."""

import pytest

from apportionment import load_dataset
from tests.dashboard.visit import visit

# By census, as commit 042c3e1 gave them: the house size, the total, the forecast of μ, and the
# other count that the population paradox starts with.
RELEASED = {
    1790: (105, 3_615_920, 12.1148, "us-1820"),
    1820: (212, 8_969_878, 12.4511, "us-1790"),
    1830: (240, 11_931_000, 12.5632, "us-1820"),
    1870: (283, 38_115_641, 13.3388, "us-1830"),
    1880: (325, 49_371_340, 13.6351, "us-1870"),
    1900: (386, 74_562_608, 14.0677, "us-1880"),
    1910: (435, 91_569_325, 13.9943, "us-1900"),
    1920: (435, 105_212_578, 14.1338, "us-1910"),
    1950: (435, 149_895_183, 14.4835, "us-1940"),
    1960: (435, 178_559_219, 14.6329, "us-1950"),
    2020: (435, 331_108_434, 15.2812, "us-2010"),
}


@pytest.mark.parametrize("year", RELEASED)
def test_a_census_keeps_its_defaults(year):
    house_size, total, mu, other = RELEASED[year]
    census = load_dataset(f"us-{year}")
    assert (census.house_size, census.populations.sum()) == (house_size, total)
    app = visit(
        "paradoxes", data=census.name, view="population", method="lognormal", fit="forecast"
    )
    assert app.slider(key="mu").value == pytest.approx(mu, abs=1e-4)
    assert app.selectbox(key="other").value == other


def test_an_early_census_is_still_measured_against_another_method():
    app = visit("compare", data="us-1870", method="hamilton", methods="webster")
    assert app.selectbox(key="against").value == "webster"
    assert visit("compare", data="us-1910").selectbox(key="against").value == "official"
