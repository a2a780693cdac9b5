"""Round divisors for a biproportional result, and the exact check that they give its seats."""

import math
from dataclasses import dataclass
from fractions import Fraction

import numpy as np

from apportionment.engine.arithmetic import CLOSE, Flags, Floats, Ints, exact, roundest
from apportionment.engine.districts.cells import Cells, Scaled
from apportionment.engine.errors import ApportionmentError

_FLOAT_ERROR = 1e-10  # more than a float can lose along the longest chain of divisors
_FARTHEST = 300  # in logarithms, so that the product of two divisors is a float
_TOO_CLOSE = (
    "One call is closer than the divisors' 16 digits can show. It was decided in exact fractions."
)


@dataclass(frozen=True, eq=False)
class Proof:
    districts: Floats
    parties: Floats
    below_first_mark: Flags
    notes: tuple[str, ...]


def proving_divisors(cells: Cells, at: Scaled, tied: Flags) -> Proof:
    """The largest party's divisor is 1. Each other is the roundest that the earlier ones allow.

    A tied quotient must stand on its mark, which a decimal can meet only to its last digit.
    """
    room = _room(cells, at)
    order = np.lexsort((-cells.votes.sum(axis=0), -at.seats.sum(axis=0)))
    for parties in (_round_parties(at.parties, room, order), _central(at.parties, room, order[0])):
        districts = _round_districts(cells, at, parties)
        quotients = cells.votes / np.outer(districts, parties)
        if proved := _proves(cells, at, districts, parties, quotients, tied):
            break
    return Proof(districts, parties, quotients < cells.marks[0], () if proved else (_TOO_CLOSE,))


def _room(cells: Cells, at: Scaled) -> Floats:
    """How far the log divisor of one party (row) can rise against another's with no seat moved."""
    to_gain, to_lose = cells.slack(at)
    room = np.full((len(at.parties),) * 2, np.ptp(at.parties) + 10)
    for party, slack in enumerate(to_lose.T):
        rows = np.isfinite(slack)
        room[party] = (slack[rows, None] + to_gain[rows]).min(axis=0, initial=room[party, 0])
    room = np.maximum(room, 0)
    np.fill_diagonal(room, 0)
    for via in range(len(room)):
        np.minimum(room, room[:, via, None] + room[via], out=room)
    return room


def _round_parties(logs: Floats, room: Floats, order: Ints) -> Floats:
    divisors = np.ones(len(logs))
    low, high = np.full(len(logs), -np.inf), np.full(len(logs), np.inf)
    for party in order:
        if party != order[0]:
            divisors[party] = _between(logs[party] + low[party], logs[party] + high[party], 0)
        shift = math.log(divisors[party]) - logs[party]
        low, high = np.maximum(low, shift - room[party]), np.minimum(high, shift + room[:, party])
    return divisors


def _central(logs: Floats, room: Floats, largest: int) -> Floats:
    """Not round, but as far from every mark as a simple rule can promise."""
    central = logs + room.mean(axis=1)
    return np.exp(np.clip(central - central[largest], -_FARTHEST, _FARTHEST))


def _round_districts(cells: Cells, at: Scaled, parties: Floats) -> Floats:
    to_gain, to_lose = cells.slack(Scaled(at.seats, np.zeros(len(at.seats)), np.log(parties)))
    standard = np.log((cells.votes / parties).sum(axis=1) / cells.district_seats)
    lows, highs = -to_gain.min(axis=1), to_lose.min(axis=1)
    highs = np.where(np.isinf(highs), np.maximum(lows, standard) + 1, highs)
    return np.array(list(map(_between, lows.tolist(), highs.tolist(), standard.tolist())))


def _between(low: float, high: float, near: float) -> float:
    """The roundest number whose logarithm lies between these, and not hard by either."""
    if low > _FARTHEST or high < -_FARTHEST:
        raise ApportionmentError(
            "The votes differ so vastly that the divisors are too large to write down. "
            "Set the smallest votes to 0."
        )
    if high - low < 10 * CLOSE:
        middle = math.exp((low + high) / 2)
        short = float(f"{middle:.10g}")
        return short if abs(short / middle - 1) < CLOSE / 10 else middle
    margin = min((high - low) / 10, 0.005)
    low, high = max(low + margin, -_FARTHEST - 1), min(high - margin, _FARTHEST + 1)
    return roundest(math.exp(low), math.exp(high), math.exp(min(max(near, low), high)))


def _proves(
    cells: Cells, at: Scaled, districts: Floats, parties: Floats, quotients: Floats, tied: Flags
) -> bool:
    """Whether each quotient, of the divisors as they print, lies strictly between its marks."""
    for sign, families, bound in (
        (1, at.seats, cells.votes > 0),
        (-1, at.seats - 1, at.seats > cells.least),
    ):
        lead = np.where(bound, sign * (cells.marks[families] - quotients), np.inf)
        if (lead < -_FLOAT_ERROR * quotients).any():
            raise ArithmeticError("The divisors do not give the seats. Please report this table.")
        for row, party in np.argwhere((lead < _FLOAT_ERROR * quotients) & ~tied).tolist():
            divisor = exact(districts[row]) * exact(parties[party])
            quotient: Fraction = cells.exact[row, party] / divisor
            if sign * (cells.mark_squared(int(families[row, party])) - quotient**2) <= 0:
                return False
    return True
