"""Marks against the paper's tables, 80-digit reference values, and mpmath."""

from math import inf
from pathlib import Path

import mpmath as mp
import numpy as np
import pandas as pd
import pytest
from scipy import stats

from apportionment import (
    ApportionmentError,
    Lognormal,
    PowerLaw,
    Smoothed,
    Unbiased,
    apportion,
    load_dataset,
)

REFERENCE = Path(__file__).parents[2] / "reference"

TABLE_2 = {
    -inf: [0, 1, 2, 3, 4],
    -4: [0, 1.36, 2.42, 3.44, 4.45],
    -3: [0, 1.39, 2.43, 3.45, 4.46],
    -2: [0, 1.41, 2.45, 3.46, 4.47],
    -1: [0, 1.44, 2.47, 3.48, 4.48],
    0: [0.37, 1.47, 2.48, 3.49, 4.49],
    1: [0.5, 1.5, 2.5, 3.5, 4.5],
    2: [0.58, 1.53, 2.52, 3.51, 4.51],
    3: [0.63, 1.55, 2.53, 3.52, 4.52],
    4: [0.67, 1.58, 2.55, 3.54, 4.53],
    inf: [1, 2, 3, 4, 5],
}
TABLE_4 = {
    1: [0.491, 1.461, 2.468, 5.479, 10.487, 20.492],
    2: [0.539, 1.481, 2.480, 5.485, 10.489, 20.493],
    5: [0.591, 1.506, 2.495, 5.492, 10.493, 20.495],
    10: [0.623, 1.525, 2.507, 5.497, 10.496, 20.497],
    20: [0.650, 1.543, 2.518, 5.502, 10.499, 20.498],
}


@pytest.mark.parametrize("beta", TABLE_2)
def test_table_2(beta):
    assert PowerLaw(beta).marks(range(5)).round(2).tolist() == TABLE_2[beta]


@pytest.mark.parametrize("median_quota", TABLE_4)
def test_table_4(median_quota):
    marks = Lognormal(np.log(median_quota), 1).marks([0, 1, 2, 5, 10, 20], divisor=1)
    assert marks.round(3).tolist() == TABLE_4[median_quota]


def test_reference_power_law_marks():
    for beta, rows in pd.read_csv(REFERENCE / "power-law-marks.csv").groupby("beta"):
        np.testing.assert_allclose(PowerLaw(beta).marks(rows.f), rows["mark"], rtol=0, atol=1e-9)


@pytest.mark.parametrize(
    "build",
    [
        lambda median, sigma: Lognormal(np.log(median), sigma),
        lambda median, sigma: Unbiased(stats.lognorm(sigma, scale=median)),
    ],
    ids=["Lognormal", "Unbiased"],
)
def test_reference_lognormal_marks(build):
    table = pd.read_csv(REFERENCE / "lognormal-marks.csv")
    for (median_quota, sigma), rows in table.groupby(["q_g", "sigma"]):
        marks = build(median_quota * 761_169, sigma).marks(rows.f, divisor=761_169)
        np.testing.assert_allclose(marks, rows["mark"], rtol=0, atol=1e-7)


@pytest.mark.parametrize(
    ("distribution", "beta", "families"),
    [
        (stats.uniform(0, 100), 1, [0, 1, 7, 99]),
        (stats.Uniform(a=0, b=100), 1, [0, 1, 7, 99]),
        (stats.powerlaw(0.3, scale=100), 0.3, [0, 1, 7, 99]),
        (stats.powerlaw(400, scale=100), 400, [0, 1, 7, 99]),
        (stats.loguniform(1, 100), 0, [1, 7, 99]),
        (stats.pareto(2), -2, [1, 7, 99, 100_000]),
    ],
)
def test_unbiased_agrees_with_the_power_law(distribution, beta, families):
    marks = Unbiased(distribution).marks(families, divisor=1)
    np.testing.assert_allclose(marks, PowerLaw(beta).marks(families), rtol=0, atol=1e-8)


def precise_mark(tail, family):
    with mp.workdps(40):
        scale = tail(mp.mpf(family) + 0.5)
        mean = mp.quad(lambda q: tail(q) / scale, mp.linspace(family, family + 1, 9))
        bracket = (family + mp.mpf("1e-9"), family + 1)
        return float(mp.findroot(lambda q: mp.log(tail(q) / scale / mean), bracket, "anderson"))


@pytest.mark.parametrize(
    ("distribution", "tail", "family"),
    [
        (stats.gamma(2, scale=4), lambda q: (1 + q / 4) * mp.exp(-q / 4), 0),
        (stats.gamma(2, scale=4), lambda q: (1 + q / 4) * mp.exp(-q / 4), 100_000),
        (stats.gamma(300, scale=4), lambda q: mp.gammainc(300, 0, q / 4), 2),
        (stats.gamma(0.2, scale=4), lambda q: mp.gammainc(0.2, 0, q / 4), 0),
        (stats.weibull_min(2, scale=10), lambda q: mp.exp(-((q / 10) ** 2)), 900),
        (stats.fisk(3, scale=2), lambda q: 1 / (1 + (q / 2) ** 3), 50_000),
        (stats.triang(0.25, 0, 2), lambda q: q * q if q < 0.5 else 1 - (2 - q) ** 2 / 3, 0),
    ],
)
def test_unbiased_is_accurate_in_both_tails(distribution, tail, family):
    mark = Unbiased(distribution).marks([family], divisor=1)[0]
    assert mark == pytest.approx(precise_mark(tail, family), abs=1e-7)


def test_bounded_support():
    # Uniform on [1.5, 3.25]. Family 1 has mean remainder ¾, so its top ¾ rounds up; family 3 has ⅛.
    marks = Unbiased(stats.uniform(1.5, 1.75)).marks(range(5), divisor=1)
    np.testing.assert_allclose(marks, [0.5, 2 - 0.75 * 0.5, 2.5, 3.25 - 0.125 * 0.25, 4.5])


def test_smoothed_marks_solve_the_mixture():
    values, width = [0.7, 1.2, 1.3, 6.5], 0.2

    def cdf(q):
        return sum(mp.ncdf(mp.log(q / value) / width) for value in values) if q else 0

    expected = [precise_mark(cdf, family) for family in (1, 3, 6)]
    np.testing.assert_allclose(Smoothed(values, width).marks([1, 3, 6], 1), expected, atol=1e-9)


def test_a_narrow_kernel_gives_webster_for_families():
    census = load_dataset("us-2020").populations
    narrow = apportion(census, Smoothed(census, 1e-4), house_size=435)
    assert narrow.seats.equals(apportion(census, "webster-families", house_size=435).seats)


def test_unbiased_gives_the_lognormal_seats_by_house_size():
    census = load_dataset("us-2020").populations
    general = apportion(census, Unbiased(stats.lognorm(0.5, scale=np.exp(15))), house_size=500)
    special = apportion(census, Lognormal(15, 0.5), house_size=500)
    assert general.seats.equals(special.seats)
    assert general.divisor_interval == pytest.approx(special.divisor_interval, rel=1e-9)


@pytest.mark.parametrize(
    ("distribution", "cause"),
    [
        (stats.poisson(3), "continuous"),
        (stats.Binomial(n=5, p=0.5), "continuous"),
        ("gamma", "continuous"),
        (stats.gamma, "one value for each"),
        (stats.gamma([1, 2]), "one value for each"),
        (stats.gamma(-1), "rejects"),
        (stats.norm(1, 1), "negative populations 15.87%"),
    ],
)
def test_unusable_distributions(distribution, cause):
    with pytest.raises(ApportionmentError, match=cause):
        Unbiased(distribution)


@pytest.mark.parametrize("bandwidth", [0.01, 0.4, 3])
def test_a_smoothed_marks_side_is_that_of_the_mark_itself(bandwidth):
    random = np.random.default_rng(4)
    rule = Smoothed(random.lognormal(12, 1, 30), bandwidth)
    populations, quotas = random.lognormal(12, 2.5, 600), random.lognormal(1, 2, 600)
    marks = rule.marks_at(np.floor(quotas), populations / quotas)
    sides = rule.mark_side(np.log(quotas), populations, np.floor(quotas))
    assert (np.abs(sides) == 1).sum() > 20
    assert np.array_equal(np.sign(sides), np.sign(marks - quotas))
