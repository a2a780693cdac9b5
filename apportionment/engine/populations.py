"""Checking the populations that a caller passes in."""

import struct
from collections.abc import Iterable, Mapping, Set
from contextlib import suppress
from decimal import Decimal
from fractions import Fraction
from numbers import Integral
from typing import Any, NoReturn

import numpy as np
import pandas as pd

from apportionment.engine.arithmetic import Floats, exact
from apportionment.engine.errors import ApportionmentError, as_number

Populations = Mapping[Any, Any] | Iterable[Any]

# Quotients and squares of populations in this range neither overflow nor underflow.
SMALLEST, LARGEST = 1e-50, 1e50


def check_populations(
    given: Populations, *, allow_nobody: bool = False
) -> tuple[pd.Index, Floats, list[Fraction] | None]:
    """Return names, floats, and exact values where the floats do not hold them."""
    names, raw = _names_and_values(given)
    fractions = None
    if raw.dtype == np.int64 and 0 < np.bitwise_or.reduce(raw) < 2**53:  # none is negative or vast
        return names, raw.astype(float), None
    if raw.dtype.kind == "f" and raw.dtype.itemsize < 8:
        values = raw.astype(str).astype(float)
    elif raw.dtype.kind == "f" or (raw.dtype.kind in "iu" and raw.max() <= 2**53):
        values = raw.astype(float)
    else:
        fractions = [_fraction(name, item) for name, item in zip(names, raw.tolist(), strict=True)]
        values = np.array([float(fraction) for fraction in fractions])
    if not (values.min() >= SMALLEST and values.max() <= LARGEST):
        bad = ~((values == 0) | ((values >= SMALLEST) & (values <= LARGEST)))
        if bad.any():
            _refuse(names[int(bad.argmax())], values[bad.argmax()])
        if not values.any() and not allow_nobody:
            raise ApportionmentError("Every population is 0. Give at least one above 0.")
    return names, values, fractions


def _names_and_values(given: Populations) -> tuple[pd.Index, np.ndarray]:
    names = None
    if isinstance(given, list):
        raw = _array(given)
    elif isinstance(given, pd.Series):
        names, raw = given.index, given.to_numpy()
    elif isinstance(given, Mapping):
        names, raw = pd.Index(list(given), tupleize_cols=False), _array(list(given.values()))
    elif isinstance(given, np.ndarray) and not np.ma.is_masked(given):
        raw = np.asarray(given)
    elif isinstance(given, str | bytes | Set | pd.DataFrame) or not isinstance(given, Iterable):
        raise ApportionmentError(
            f"Populations must be a list, dict, array or Series, not a {type(given).__name__}. "
            "Pass one column of a table, or read a file with read_populations."
        )
    else:
        raw = _array(list(given))
    if raw.ndim != 1:
        raise ApportionmentError("Populations must be a flat list, with one number per state.")
    if not raw.size:
        raise ApportionmentError("There are no populations. Give at least one.")
    if names is None:
        return pd.RangeIndex(len(raw)), raw
    if not names.is_unique:
        raise ApportionmentError(
            f"The name “{names[names.duplicated()][0]}” appears more than once. "
            "Give each row a name of its own."
        )
    return names, raw


def _array(items: list[Any]) -> np.ndarray:
    """Keep NumPy from turning True into 1, 5 into "5", or a long integer into a float."""
    if items and type(items[0]) is int:
        with suppress(struct.error, TypeError):  # the quickest way in, which takes integers only
            array = np.frombuffer(struct.pack(f"{len(items)}q", *items), np.int64)
            if all(type(items[row]) is int for row in (array < 2).nonzero()[0].tolist()):
                return array
    kinds = set(map(type, items))
    if kinds <= {int, float, np.int64, np.float64}:
        array = np.array(items)
        if array.dtype.kind != "f" or kinds == {float} or not (array > 2**53).any():
            return array
    return np.fromiter(items, dtype=object, count=len(items))


def _fraction(name: object, item: Any) -> Fraction:
    if item is None or item is pd.NA or (isinstance(item, float) and np.isnan(item)):
        _refuse(name, np.nan)
    number = as_number(item, f"The population of “{name}”")
    if isinstance(item, Integral):
        return Fraction(int(item))
    return Fraction(item) if isinstance(item, Fraction | Decimal) else exact(number)


def _refuse(name: object, value: float) -> NoReturn:
    if np.isnan(value):
        problem = "is missing. Fill it in, or leave the row out"
    elif value < 0:
        problem = f"is negative ({value:,.15g}). Use 0 or more"
    else:
        problem = f"is {value:g}. Use 0, or a number from {SMALLEST:g} to {LARGEST:g}"
    raise ApportionmentError(f"The population of “{name}” {problem}.")
