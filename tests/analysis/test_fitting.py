"""Fits and forecasts, against SciPy's estimators."""

import numpy as np
import pytest
from scipy import stats

from apportionment import ApportionmentError, load_dataset
from apportionment.analysis import beta_likelihoods, forecast

CENSUSES = {year: load_dataset(f"us-{year}").populations for year in range(1950, 2021, 10)}
CENSUS = CENSUSES[2020]


def test_zero_is_the_likeliest_whole_beta():
    likelihoods = beta_likelihoods(CENSUS)
    assert likelihoods.idxmax() == 0
    low, high = CENSUS.min(), CENSUS.max()
    assert likelihoods[1] == pytest.approx(-50 * np.log(high - low))
    assert likelihoods[-2] == pytest.approx(
        np.log(2 * CENSUS**-3.0 / (low**-2.0 - high**-2.0)).sum()
    )


def test_the_forecast_uses_earlier_censuses_only():
    assert round(forecast(CENSUSES, 2030).r_squared, 2) == 0.99
    assert forecast(CENSUSES, 2030).years == tuple(range(1960, 2021, 10))
    years = range(1950, 2011, 10)
    line = stats.linregress(years, [np.log(CENSUSES[year]).mean() for year in years])
    ahead = forecast({**CENSUSES, 2020: [1, 2]}, 2020)
    assert ahead.rule.mu == pytest.approx(line.intercept + line.slope * 2020)
    with pytest.raises(ApportionmentError, match="two earlier"):
        forecast(CENSUSES, 1960)
