"""Projections of tables whose growth can be worked in the head."""

from math import inf, nan

import pandas as pd
import pytest

from apportionment import ApportionmentError
from apportionment.analysis import project


def table(*figures, dates=(2000, 2010, 2020)):
    return pd.DataFrame([figures], ["Ash"], list(dates))


@pytest.mark.parametrize(
    ("figures", "expected"),
    [
        ((100, 999, 400), 800),  # only the ends count
        ((400, 200, 100), 50),
        ((nan, 100, 300), 900),
        ((0, 100, 300), 900),
        ((100, 200, None), 800),
        ((100, pd.NA, 400), 800),
        ((100, 50, 0), 0),
        ((0, 0, 0), 0),
    ],
)
def test_growth_goes_on(figures, expected):
    assert project(table(*figures), 2030).to_dict() == {"Ash": pytest.approx(expected)}


def test_dates_come_in_any_order_and_as_text_or_parts_of_years():
    mixed = table(400, 100, 7, dates=("2021.5", 2020.5, "2021"))
    assert project(mixed, 2022)["Ash"] == pytest.approx(800)


def test_nullable_columns():
    assert project(table(None, 100, 300).astype("Int64"), 2030)["Ash"] == pytest.approx(900)


@pytest.mark.parametrize(
    ("given", "date", "message"),
    [
        (table(5, dates=[2020]), 2030, "at least two dates"),
        (table(5, 6, dates=[2020, "2020"]), 2030, "2020 has two columns"),
        (table(5, 6, dates=["Name", 2020]), 2030, "“Name” is not a date"),
        (table(nan, nan, 5), 2030, "“Ash” has a figure above 0 at fewer than two"),
        (table(0, 0, 5), 2030, "fewer than two"),
        (table(nan, nan, nan), 2030, "fewer than two"),
        (table(1, -2, 3), 2030, "2010.*negative"),
        (table(1, inf, 3), 2030, "2010.*inf"),
        (table(1, "many", 3), 2030, "must be a number"),
        (table(1, 2, 4), nan, "finite"),
        (table(1, 2, 4), 1e6, "nearer date"),
        (pd.concat([table(1, 2, 4)] * 2), 2030, "more than once"),
        ({"Ash": 5}, 2030, "needs a DataFrame"),
    ],
)
def test_refusals(given, date, message):
    with pytest.raises(ApportionmentError, match=message):
        project(given, date)
