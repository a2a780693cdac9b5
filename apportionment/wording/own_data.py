"""Sentences about a table that a visitor has brought."""

import pandas as pd

from apportionment.engine.result import Result
from apportionment.io.datasets import Dataset
from apportionment.io.elections import Election
from apportionment.io.reading.questions import shorten
from apportionment.wording.parliament import extent
from apportionment.wording.words import WORDS, counted, figure, listed


def account_of(data: Dataset) -> str:
    """The rows, the total, and the largest row with its share."""
    sizes, units = data.populations.astype(float), WORDS[data.kind].units
    said = f"{counted(len(sizes), 'row')}, {figure(sizes.sum(), 12)} {units} in all."
    if len(sizes) == 1:
        return said
    largest = sizes.index[sizes == sizes.max()]
    share = f"{figure(100 * sizes.max() / sizes.sum(), 3)}%"
    if len(largest) > 1:
        return f"{said} The largest are {listed(largest, 3)}, with {share} each."
    return f"{said} The largest is {largest[0]}, with {share}."


def account_of_election(election: Election) -> str:
    seats = election.district_seats
    return extent(election.votes) + (
        "." if seats is None else f", for {counted(seats.sum(), 'seat')}."
    )


def left_out_sentences(left_out: pd.DataFrame) -> list[str]:
    """One for each reason, which calls a row by its first cell with words."""

    def name(text: str) -> str:
        cells = text.split(" | ")
        worded = (cell for cell in cells if any(map(str.isalpha, cell)))
        return f"“{shorten(next(worded, cells[0]), 40)}”"

    return [
        f"Left out ({reason}): {listed(list(map(name, rows['text'])), 3)}."
        for reason, rows in left_out.groupby("reason", sort=False)
    ]


def periods_sentence(periods: pd.DataFrame) -> str:
    first, last = int(periods.columns[0]), int(periods.columns[-1])
    span = f"in {first}" if first == last else f"from {first} to {last}"
    return f"Figures for {periods.shape[1]:,} dates, {span}, came too, for the Years page."


def giant_sentence(result: Result) -> str:
    """A warning of a row with about half the seats, as a total of the others would have."""
    seats, house = result.seats, result.house_size
    name, rows = result.populations.idxmax(), len(seats)
    # Among three or four rows, a large share is common.
    near = 0.1 if rows > 4 else 0.03
    share = float(result.populations[name]) / result.populations.astype(float).sum()
    if rows < 3 or abs(share - 0.5) > near or seats[name] < max(house / 3, 2):
        return ""
    return (
        f"{name} takes {seats[name]:,} of the {house:,} seats. If that row is a total of the "
        "others, leave it out on the Data page."
    )
