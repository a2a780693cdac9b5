"""Small random tables against exhaustive search."""

import os
import random
from collections import Counter
from fractions import Fraction as F

import numpy as np
import pandas as pd
import pytest

from apportionment import ApportionmentError, PowerLaw, Stationary, apportion_districts
from tests.engine.districts import exhaustive
from tests.oracle import MARKS_SQUARED, Oracle

TABLES = int(os.environ.get("APPORTIONMENT_TABLES", 60))
RULES = {"stationary": Stationary(0.3), "power-law": PowerLaw(0)}


def draw(generator, crowded=False):
    """Few different counts make ties, zeros make impossible tables, and vast ones close calls."""
    pool = generator.choice(
        [[0, 1, 2, 3, 4, 6], [1, 2], [0, 0, 5, 40, 300], range(200), range(10**17, 10**17 + 3)]
    )
    width = generator.randint(2, 3 if crowded else 4)
    votes = [generator.choices(pool, k=width) for _ in range(generator.randint(1, 7 - width))]
    votes = [row if any(row) else [1, *row[1:]] for row in votes]
    seats = [generator.randint(1, 3) + crowded * (width - 1) for _ in votes]
    return votes, seats


def framed(votes, seats):
    table = pd.DataFrame(votes, list("ABCDE")[: len(votes)], list("wxyz")[: len(votes[0])])
    return table, dict(zip(table.index, seats, strict=True))


def assert_proved(result, name):
    """The divisors, read as the decimals that they print as, round every untied cell strictly."""
    tied = {cell for tie in result.ties for cell in tie.cells}
    for cell, quotient in result.quotients.stack().dropna().items():
        seats, divisors = (
            int(result.seats.loc[cell]),
            (result.district_divisors, result.party_divisors),
        )
        exact = F(int(result.votes.loc[cell]))
        for each, key in zip(divisors, cell, strict=True):
            exact /= F(str(each[key]))
        low = 0 if not seats or result.lifted.loc[cell] else MARKS_SQUARED[name](seats - 1)
        high = MARKS_SQUARED[name](seats)
        if cell in tied or any("closer than" in note for note in result.notes):
            assert low * (1 - 1e-12) <= quotient**2 <= high * (1 + 1e-12)
        else:
            assert low < exact**2 < high or (result.assured.loc[cell] and low == exact**2)


@pytest.mark.parametrize("name", [*MARKS_SQUARED, "power-law"])
def test_biproportional(name):
    method, generator, met = RULES.get(name, name), random.Random(name), Counter()
    for _ in range(TABLES):
        votes, seats = draw(generator, crowded=exhaustive.mark_squared(name, 0) == 0)
        if name == "power-law" and votes[0][0] > 10**6:  # closer than its tolerance
            continue
        settings = {
            "list_votes": generator.random() < 0.5,
            "threshold": generator.choice([0, 0, 0, 0.25]),
            "district_threshold": generator.choice([0, 0, 0, 0.4]),
            "winner_takes_one": generator.random() < 0.4,
        }
        expected = exhaustive.solutions(name, votes, seats, **settings)
        table, sizes = framed(votes, seats)
        settings |= {"district_seats": sizes, "biproportional": True}
        turned = table.iloc[::-1, ::-1]
        if not any(expected.values()):
            with pytest.raises(ApportionmentError, match=r"“[A-E]”") as refusal:
                apportion_districts(table, method, **settings)
            with pytest.raises(ApportionmentError) as again:
                apportion_districts(turned, method, **settings)
            assert str(again.value) == str(refusal.value)
            met["impossible"] += 1
            continue
        result = apportion_districts(table, method, **settings)
        best = expected[tuple(result.party_seats)]
        claims = np.argsort(-table.to_numpy().ravel(), kind="stable")
        assert tuple(result.seats.stack()) == max(best, key=lambda t: [t[at] for at in claims])

        in_doubt = {(None, p) for p in table.columns[np.ptp(list(expected), axis=0) > 0]}
        in_doubt |= set(table.stack().index[np.ptp(list(best), axis=0) > 0])
        assert {cell for tie in result.ties for cell in tie.cells} == in_doubt
        met["tied" if in_doubt else "plain"] += 1
        if name in MARKS_SQUARED:
            assert_proved(result, name)
        if votes[0][0] < 10**6:
            assert not any("closer than" in note for note in result.notes)

        other = apportion_districts(turned, method, **settings)
        assert other.seats.iloc[::-1, ::-1].equals(result.seats)
        assert other.party_divisors[::-1].equals(result.party_divisors)
        assert other.district_divisors[::-1].equals(result.district_divisors)
        assert (other.ties, other.notes) == (result.ties, result.notes)
        assert other.upper.seats[::-1].equals(result.upper.seats)
    assert met.keys() == {"impossible", "tied", "plain"}


@pytest.mark.parametrize("name", ["jefferson", "webster", "adams", "hamilton"])
def test_district_by_district(name):
    generator = random.Random(name)
    for _ in range(TABLES):
        votes, seats = draw(generator)
        overall, local = generator.choice([0, 0.25]), generator.choice([0, 0.2])
        totals = [sum(column) for column in zip(*votes, strict=True)]
        expected = []
        for row, size in zip(votes, seats, strict=True):
            counted = [
                v * (v >= F(str(local)) * sum(row) and total >= F(str(overall)) * sum(totals))
                for v, total in zip(row, totals, strict=True)
            ]
            expected.append(Oracle(counted).seats(name, size) if any(counted) else None)
        table, sizes = framed(votes, seats)
        settings = {"district_seats": sizes, "threshold": overall, "district_threshold": local}
        if None in expected:
            with pytest.raises(ApportionmentError, match=r"“[A-E]”"):
                apportion_districts(table, name, **settings)
        else:
            result = apportion_districts(table, name, **settings)
            assert list(result.seats.itertuples(index=False, name=None)) == expected
