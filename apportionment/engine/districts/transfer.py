"""Seats that meet both sets of totals, in floats: alternate scaling, then tie and transfer.

Scaling comes close quickly but can stall. Transfers cannot: each round moves the divisors until a
seat can pass from where there are too many to where there are too few, so the totals' error falls.
They are the successive shortest paths of a minimum-cost flow, where a seat costs log(mark / votes).
"""

import math
from collections.abc import Callable

import numpy as np

from apportionment.engine.arithmetic import Floats, Ints
from apportionment.engine.districts.cells import Cells, Scaled
from apportionment.engine.districts.moves import Moves, as_sets

Slack = Callable[[Scaled], tuple[Floats, Floats]]

_ON_THE_MARK = 1e-13
_STALLED = 1e-5  # a change in the log divisors
_MOST_TRIALS = 24


def solve(cells: Cells, party_seats: Ints) -> Scaled | None:
    """Right but for close calls. None if the table has no solution."""
    at = _scale(cells, party_seats)
    return at if balance(at, cells.slack, cells.district_seats, party_seats) else None


def balance(at: Scaled, slack: Slack, district_seats: Ints, party_seats: Ints) -> bool:
    """Transfer seats until both sets of totals are met, if they can be."""
    while (spare := _spare(at.seats, district_seats, party_seats)).any():
        to_gain, to_lose = (np.maximum(each, 0) for each in slack(at))
        if not _transfer(at, to_gain, to_lose, spare):
            return False
    return True


def _spare(seats: Ints, district_seats: Ints, party_seats: Ints) -> Ints:
    """By node of `Moves`, how many more paths must start there than end there."""
    return np.append(seats.sum(axis=0) - party_seats, district_seats - seats.sum(axis=1))


def _rounded(cells: Cells, log_quotients: Floats, least: Ints) -> Ints:
    return np.maximum(cells.log_marks[:-1].searchsorted(log_quotients, "right"), least)


def _scale(cells: Cells, party_seats: Ints) -> Scaled:
    districts = np.log(cells.votes.sum(axis=1) / cells.district_seats)
    parties = np.zeros(len(party_seats))
    best, fewest, idle = None, math.inf, 0
    # Go on while a round costs less than the transfers that it may save.
    while best is None or (fewest > 16 and idle < 2 + fewest // 100):
        if best is not None:
            by_party = cells.log_votes.T - districts
            before, parties = parties, _fit(cells, by_party, cells.least.T, party_seats, parties)
            if np.ptp(parties - before) < _STALLED:
                break
        by_district = cells.log_votes - parties
        districts = _fit(cells, by_district, cells.least, cells.district_seats, districts)
        seats = _rounded(cells, by_district - districts[:, None], cells.least)
        error, idle = np.abs(_spare(seats, cells.district_seats, party_seats)).sum(), idle + 1
        if error < fewest:
            idle *= error > 0.9 * fewest
            best, fewest = Scaled(seats, districts, parties), error
    return best


def _fit(cells: Cells, log_votes: Floats, least: Ints, totals: Ints, start: Floats) -> Floats:
    """For all rows at once, log divisors that give about their totals: gallop, then bisect."""
    divisors, rows = start.copy(), np.arange(len(start))
    low, high = np.full(len(rows), -np.inf), np.full(len(rows), np.inf)
    for trial in range(_MOST_TRIALS):
        seats = _rounded(cells, log_votes[rows] - divisors[rows, None], least[rows]).sum(axis=1)
        if not trial:
            steps = np.abs(np.log((seats + 1) / (totals + 1)))
        low[rows] = np.where(seats > totals[rows], divisors[rows], low[rows])
        high[rows] = np.where(seats < totals[rows], divisors[rows], high[rows])
        rows = rows[seats != totals[rows]]
        if not rows.size:
            break
        step = np.minimum(steps[rows] * 2**trial, 2)
        divisors[rows] = np.where(
            np.isinf(high[rows]),
            low[rows] + step,
            np.where(np.isinf(low[rows]), high[rows] - step, (low[rows] + high[rows]) / 2),
        )
    return divisors


def _transfer(at: Scaled, to_gain: Floats, to_lose: Floats, spare: Ints) -> bool:
    """One round. False if no seat can reach a place that lacks one."""
    distances = _distances(to_gain, to_lose, np.where(spare > 0, 0, np.inf))
    reached = np.isfinite(distances)
    if not reached[spare < 0].any():
        return False
    parties, districts = np.split(
        np.minimum(distances, distances[reached & (spare < 0)].max()), [len(at.parties)]
    )
    at.districts, at.parties = at.districts + districts, at.parties - parties
    moves = Moves(
        districts[:, None] + to_gain <= parties + _ON_THE_MARK,
        parties + to_lose <= districts[:, None] + _ON_THE_MARK,
    )
    (goals,), dead = as_sets(spare[None] < 0), 0
    for start in np.flatnonzero(spare > 0).tolist():
        for _ in range(spare[start]):
            path, seen = moves.search(start, goals, dead)
            if not path:
                dead = seen
                break
            moves.follow(path, at.seats)
            spare[path[-1]] += 1
            goals ^= (not spare[path[-1]]) << path[-1]
    return True


def _distances(to_gain: Floats, to_lose: Floats, start: Floats) -> Floats:
    """Bellman-Ford, a side of the table at a time, from the nodes that have just come nearer."""
    parties, districts = np.split(start, [to_gain.shape[1]])
    rows, columns = np.isfinite(districts), np.isfinite(parties)
    while rows.any() or columns.any():
        through = (districts[rows, None] + to_gain[rows]).min(axis=0, initial=np.inf)
        columns |= through < parties
        parties = np.minimum(parties, through)
        through = (parties[columns] + to_lose[:, columns]).min(axis=1, initial=np.inf)
        rows, columns = through < districts, np.zeros_like(columns)
        districts = np.minimum(districts, through)
    return np.append(parties, districts)
