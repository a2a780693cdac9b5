"""Continuing each row's compound growth. It is here because a bundled data set is made by it."""

from contextlib import suppress

import numpy as np
import pandas as pd

from apportionment.engine.errors import ApportionmentError, as_number
from apportionment.engine.populations import LARGEST, SMALLEST, check_populations


def project(table: pd.DataFrame, date: float) -> pd.Series:
    """Each row's population at `date`, if its growth from its first figure to its last goes on.

    A row is a place and a column a date in years, in any order: 1 April 2030 is 2030.25. Missing
    figures are passed over, and so are zeros before a row's first people. A row that ends at 0
    stays there. Any other row needs two figures above 0.

    >>> table = pd.DataFrame({2000: [100, 400], 2010: [200, 200]}, ["Ash", "Birch"])
    >>> project(table, 2020).round().to_dict()
    {'Ash': 400.0, 'Birch': 100.0}
    """
    found = trends(table)
    for name in found.index[found["rate"].isna()]:
        raise ApportionmentError(
            f"“{name}” has a figure above 0 at fewer than two dates, so it has no growth to "
            "continue. Fill in another date, or leave the row out."
        )
    return continued(found, date)


def trends(table: pd.DataFrame) -> pd.DataFrame:
    """By row: its last figure (population), the date of that, and the rate at which its logarithm
    grew in a year. What the figures do not tell is NaN."""
    dates, figures = _checked(table)
    rows = np.arange(len(figures))
    first = (figures > 0).argmax(axis=1)
    last = len(dates) - 1 - (~np.isnan(figures))[:, ::-1].argmax(axis=1)
    start, end = figures[rows, first], figures[rows, last]
    with np.errstate(divide="ignore", invalid="ignore"):
        rate = np.where(end == 0, 0, np.log(end / start) / (dates[last] - dates[first]))
    return pd.DataFrame({"population": end, "date": dates[last], "rate": rate}, table.index)


def continued(found: pd.DataFrame, date: float) -> pd.Series:
    """The populations at `date` from `trends`. A row without a rate keeps its last figure."""
    years = as_number(date, "The date to project to") - found["date"]
    with np.errstate(over="ignore"):
        projected = found["population"] * np.exp(found["rate"].fillna(0) * years)
    for name in projected.index[projected > LARGEST]:
        raise ApportionmentError(
            f"At its rate of growth “{name}” would pass {LARGEST:g} by {date:g}. "
            "Project to a nearer date."
        )
    return projected.mask(projected < SMALLEST, 0).rename("population")


def whole_people(populations: pd.Series) -> pd.Series:
    """Rounded by largest remainders, so that the total is the rounded total. Equal remainders go
    the same way, even if the total then misses."""
    if populations.sum() >= 2**53:
        return populations.round()
    remainders = populations % 1
    up = remainders.rank(ascending=False) <= round(remainders.sum())
    return (populations // 1 + up).astype("int64")


def _checked(table: pd.DataFrame) -> tuple[np.ndarray, np.ndarray]:
    """The dates in order, and a column of figures for each."""
    if not isinstance(table, pd.DataFrame):
        raise ApportionmentError(
            "A projection needs a DataFrame with a row for each place and a column for each date, "
            f"not a {type(table).__name__}."
        )
    dates = pd.Index([_date(title) for title in table.columns])
    if len(dates) < 2:
        raise ApportionmentError(
            f"Growth needs figures for at least two dates, and the table has {len(dates)}. "
            "Add a column for another date."
        )
    for date in dates[dates.duplicated()]:
        raise ApportionmentError(f"The date {date:g} has two columns. Keep one of them.")
    order = dates.argsort()
    columns = [_figures(table.iloc[:, at], dates[at]) for at in order]
    return dates.to_numpy()[order], np.column_stack(columns)


def _date(title: object) -> float:
    with suppress(ValueError):
        return as_number(float(title) if isinstance(title, str) else title, "A date")
    raise ApportionmentError(
        f"The column “{title}” is not a date in years. Name each column by a number, such as 2020 "
        "or 2020.5 for 1 July, and make the names of the places the index."
    )


def _figures(column: pd.Series, date: float) -> np.ndarray:
    missing = column.isna()
    try:
        _, values, _ = check_populations(column.mask(missing, 0), allow_nobody=True)
    except ApportionmentError as error:
        raise ApportionmentError(f"At the date {date:g}: {error}") from error
    return np.where(missing, np.nan, values)
