"""Biproportional apportionment by trying every table, in exact fractions and sharing no code."""

from fractions import Fraction as F
from itertools import product
from math import prod

from tests import oracle


def mark_squared(name, family):
    if name == "power-law":  # β = 0, without the factor 1/e that every mark has
        return F((family + 1) ** (family + 1), family**family) ** 2
    return oracle.MARKS_SQUARED[name](family)


def splits(total, places):
    return [row for row in product(range(total + 1), repeat=places) if sum(row) == total]


def cheapest(name, votes, tables):
    """A divisor method minimises the product of mark / votes over the seats given."""
    costs = {
        table: prod(
            (mark_squared(name, k) or 1) / F(v) ** 2
            for v, seats in zip(votes, table, strict=True)
            for k in range(seats)
        )
        for table in tables
    }
    least = min(costs.values(), default=None)
    return {table for table, cost in costs.items() if cost == least}


def allowed(name, votes, seats):
    everyone = mark_squared(name, 0) == 0
    return all(s >= everyone if v else not s for v, s in zip(votes, seats, strict=True))


def solutions(name, votes, seats, list_votes, threshold, district_threshold, winner_takes_one):
    """By each way of giving the parties their totals, the best tables, each as a flat tuple."""
    columns = list(zip(*votes, strict=True))
    overall, local = F(str(threshold)), F(str(district_threshold))
    takes_part = [
        (not overall and not local)
        or (overall and sum(column) >= overall * sum(map(sum, votes)))
        or (local and any(v >= local * sum(row) for v, row in zip(column, votes, strict=True)))
        for column in columns
    ]
    votes = [[v * bool(ok) for v, ok in zip(row, takes_part, strict=True)] for row in votes]
    totals = [
        sum(F(row[at], size if list_votes else 1) for row, size in zip(votes, seats, strict=True))
        for at in range(len(columns))
    ]
    houses = (each for each in splits(sum(seats), len(totals)) if allowed(name, totals, each))
    found = {house: [] for house in cheapest(name, totals, houses)}
    options = []
    for row, size in zip(votes, seats, strict=True):
        first = [at for at, v in enumerate(row) if v == max(row)]
        first *= winner_takes_one and len(first) <= size
        fitting = (each for each in splits(size, len(row)) if allowed(name, row, each))
        options.append([each for each in fitting if all(each[at] for at in first)])
    for table in product(*options):
        found.get(tuple(map(sum, zip(*table, strict=True))), []).append(sum(table, ()))
    flat = [v for row in votes for v in row]
    return {house: cheapest(name, flat, tables) for house, tables in found.items()}
