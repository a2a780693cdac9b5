"""Number handling shared by the solvers."""

import math
from collections.abc import Callable
from decimal import Decimal
from fractions import Fraction

import numpy as np
import pandas as pd
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Ints = NDArray[np.int64]
Flags = NDArray[np.bool_]

# Two floats closer than this, relatively, are too close to call. Exact arithmetic then decides;
# under a rule with transcendental marks they count as equal.
CLOSE = 1e-13

# A state's consecutive seats lie 1/quota apart, which must stay wider than CLOSE.
MOST_SEATS = 10**12

# A dimensionless function this near 0 is at its root.
ROOT_TOLERANCE = 4e-15

# No divisor is sought beyond this multiple of a population.
FARTHEST = 1e30


def exact(number: float) -> Fraction:
    """The decimal that a float prints as: 0.1 is one tenth."""
    return Fraction(Decimal(repr(float(number))))


def runs(starts: Floats | Ints, counts: Floats | Ints) -> tuple[Ints, Ints]:
    """Concatenate the ranges start, start + 1, ...; return each item's range and its value."""
    sizes = counts.astype(np.int64)
    owners = np.arange(len(sizes)).repeat(sizes)
    offsets = starts.astype(np.int64) - (sizes.cumsum() - sizes)
    return owners, np.arange(len(owners)) + offsets[owners]


def seat_numbers(held: Floats, rows: Ints) -> Floats:
    """Which of its row's seats each new one is, given the seats already held."""
    return held[rows] + pd.Series(rows).groupby(rows).cumcount().to_numpy() + 1


def distinct(wholes: Floats) -> tuple[Floats, Ints]:
    """`np.unique` with its inverse, without a sort when the whole numbers are small."""
    if wholes.size and wholes.max() < 8 * wholes.size:
        positions = wholes.astype(np.int64)
        present = np.bincount(positions) > 0
        return np.flatnonzero(present).astype(float), (np.cumsum(present) - 1)[positions]
    return np.unique(wholes, return_inverse=True)


def roundest(low: float, high: float, near: float) -> float:
    """The number with the fewest digits strictly between the two; of several, the nearest."""
    low, high = low * (1 + 2 * CLOSE), high * (1 - 2 * CLOSE)
    if low >= high:
        return (low + high) / 2
    near = min(max(near, low), high)
    top = math.floor(math.log10(near)) + 1
    # Only one multiple of a power longer than the interval can fit, and it is a multiple of this.
    first = min(top, math.floor(math.log10(high - low)) + 2) if high < math.inf else top
    for power in range(first, top - 17, -1):
        units = math.floor(near / 10.0**power)
        options = [float(f"{count}e{power}") for count in (units, units + 1)]
        inside = [option for option in options if low < option < high]
        if inside:
            return min(inside, key=lambda option: abs(option - near))
    return near


def log_stops(low: float, high: float, count: int, digits: int) -> tuple[float, ...]:
    """Round numbers at about equal ratios."""
    return tuple(sorted({float(f"{each:.{digits}g}") for each in np.geomspace(low, high, count)}))


def find_roots(
    function: Callable[..., Floats], low: Floats, high: Floats, *args: Floats | Ints
) -> Floats:
    """Roots of a monotone, dimensionless function; an end of the bracket if the sign holds."""
    # SciPy's optimisers take longer to import than a classical method takes to run.
    from scipy.optimize.elementwise import find_root

    with np.errstate(all="ignore"):
        found = find_root(
            function, (low, high), args=args, tolerances={"xatol": 1e-15, "fatol": ROOT_TOLERANCE}
        )
    at_low, at_high = np.abs(found.f_bracket)
    return np.where(found.status == -1, np.where(at_low <= at_high, low, high), found.x)
