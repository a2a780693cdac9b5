"""What is said of each cell is checked against the table itself."""

import random
import re
from fractions import Fraction

import pandas as pd
import pytest

from apportionment import ApportionmentError, apportion_districts
from apportionment.analysis.parliament import overtaking
from apportionment.wording.parliament import cell_sentences, formula


def drawn(seed):
    choose = random.Random(seed)
    while True:
        top = choose.choice([6, 60, 6_000])
        rows = [[choose.randrange(top) for _ in range(4)] for _ in range(4)]
        try:
            return apportion_districts(
                pd.DataFrame(rows, list("ABCD"), ["Oak", "Elm", "Fir", "Yew"]),
                "webster",
                district_seats={name: choose.randrange(5) for name in "ABCD"},
                biproportional=True,
                list_votes=choose.random() < 0.5,
                winner_takes_one=choose.random() < 0.5,
                threshold=choose.choice([0, 0.2]),
            )
        except ApportionmentError:
            continue


@pytest.mark.parametrize("seed", range(40))
def test_the_figures_shown_give_the_seats_and_the_reasons_are_true(seed):
    result = drawn(seed)
    votes, seats, ahead = result.votes, result.seats, overtaking(result)
    tied = {cell for tie in result.ties for cell in tie.cells}
    for district, party in votes.stack().index:
        said, won = " ".join(cell_sentences(result, district, party)), seats.at[district, party]
        if not (figures := formula(result, district, party)):
            assert not won
            assert not ahead.at[district, party]
            continue
        cast, across, down, shown = (Fraction(text.replace(",", "")) for text, _ in figures)
        assert float(shown) == pytest.approx(float(cast / across / down), rel=1e-3)
        if (district, party) in tied:
            assert "in a tie" in said
        elif "rounds to 0. But" in said:
            assert (won, shown < 0.5) == (1, True)
        else:
            assert int(cast / across / down + Fraction(1, 2)) == int(shown + Fraction(1, 2)) == won
        rivals = [p for p in votes if result.qualifies.at[district, p]]
        passes = any(votes.at[district, p] > cast and seats.at[district, p] < won for p in rivals)
        assert ahead.at[district, party] == passes == (f"{party} has fewer votes" in said)
        if found := re.search(r"is smaller \((\S+) against (\S+)\)", said):
            assert Fraction(found[1]) < Fraction(found[2])
