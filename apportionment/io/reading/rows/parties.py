"""Votes by district and party, or by candidate, which are mostly wanted by party."""

from dataclasses import replace

import numpy as np
import pandas as pd

from apportionment.engine.phrases import shorten
from apportionment.io.reading.columns import kinds
from apportionment.io.reading.questions import WHICH_CONTEST, Ambiguity, Choice, answer
from apportionment.io.reading.rows.dimensions import APART, LongTable
from apportionment.io.reading.text import vocabulary
from apportionment.io.reading.thresholds import (
    FEW,
    MUCH_LARGER,
    NEARLY_ALL,
    RECURRING,
    SAMPLE,
    SEARCHED,
)


def ask_about_contests(table: LongTable) -> None:
    """Ask which is meant, where a return has the votes for several offices."""
    layout = table.layout
    if not kinds.holds_votes(layout, None, table.size_at):
        return
    for column in layout.worded:
        title = layout.columns[column]
        if vocabulary.CONTEST.search(title) and _recurs(table, column):
            names = pd.unique(layout.texts(column)[table.rows])
            answers = [answer(shorten(name) or "No name", where={title: name}) for name in names]
            raise Ambiguity(WHICH_CONTEST, [*answers, APART])


def ask_about_districts(table: LongTable, names_are_chosen: bool) -> None:
    """Ask whether to add up each party's districts, or to take one district."""
    layout = table.layout
    if (found := _party_and_district(table, names_are_chosen)) is None:
        return
    party, district = found
    answers = _sums(table, party, district)
    if not names_are_chosen:
        answers += map(table.added_up, [c for c in groupings(table) if c != party][:2])
    each, values = table.within(party, district), layout.sample(district)
    # Its values may be kinds of figure, which are not to be added up, and not districts.
    are_kinds = kinds.lists_measures(layout, district) or any(map(vocabulary.VOTES.search, values))
    answers = each + answers if are_kinds else answers + each
    raise Ambiguity(table.several_rows(party, district), [*answers, APART])


def ask_about_candidates(table: LongTable, names_are_chosen: bool) -> None:
    """Ask whether to add up a party's several rows, as in a list of candidates."""
    layout, party = table.layout, _party_column(table, names_are_chosen)
    are_places = vocabulary.DISTRICT.search(layout.columns[table.name_at])
    if party is None:
        return
    if party == table.name_at and not kinds.lists_parties(layout, party):
        if not (are_places or names_are_chosen) and len(table.rows) > SAMPLE:
            _ask_for_parties(table)
        return
    if party != table.name_at and (
        are_places or not kinds.holds_votes(layout, None, table.size_at)
    ):
        return
    names, counts = np.unique(layout.texts(party)[table.rows], return_counts=True)
    several = [name for name in names[counts > 1] if name and not _is_no_party(name)]
    if several:
        raise Ambiguity(
            f"“{several[0]}” has several rows. Which do you want?", [table.added_up(party), APART]
        )


def _ask_for_parties(table: LongTable) -> None:
    """Ask which column has the parties, where there are too many rows of votes to be parties."""
    layout = table.layout
    others = [c for c in groupings(table) if not vocabulary.DISTRICT.search(layout.columns[c])]
    if few := [c for c in others if 2 < kinds.distinct(layout, c, table.rows) <= SEARCHED]:
        raise Ambiguity(
            f"The file has {len(table.rows):,} rows of votes. Should they be added up?",
            [*map(table.added_up, few), APART],
        )


def groupings(table: LongTable) -> list[int]:
    """The columns by which votes could be added up: candidates first, then the nearest words."""
    layout = table.layout
    found = [column for column in layout.worded[:SEARCHED] if _recurs(table, column)]
    return sorted(
        found,
        key=lambda c: (
            not vocabulary.CANDIDATE.search(layout.columns[c]),
            kinds.is_coded(layout, c),
            abs(c - table.size_at[0]),
        ),
    )


def _is_no_party(name: str) -> bool:
    return bool(vocabulary.role_of(name) or vocabulary.INDEPENDENT.search(name))


def _recurs(table: LongTable, column: int) -> bool:
    filled = int(np.count_nonzero(table.layout.texts(column)[table.rows]))
    return 1 < kinds.distinct(table.layout, column, table.rows) <= filled / RECURRING


def _readable(table: LongTable, column: int) -> tuple[bool, bool]:
    return column in table.layout.worded, not kinds.is_coded(table.layout, column)


def _listing(table: LongTable) -> list[int]:
    """The columns that recur and are titled as parties, or failing that as lists."""
    layout, labels = table.layout, [table.name_at, *table.labels()]
    labels = [c for c in labels if c in layout.worded or not kinds.is_count(layout, c)]
    labels = [column for column in labels if _recurs(table, column)]
    found = [column for column in labels if kinds.lists_parties(layout, column)]
    if found or not kinds.holds_votes(layout, None, table.size_at):
        return found
    return [c for c in labels if c in layout.worded and vocabulary.LIST.search(layout.columns[c])]


def _party_column(table: LongTable, names_are_chosen: bool) -> int | None:
    """The column that the votes should go by, or None if these are not votes."""
    layout, listing = table.layout, _listing(table)
    if listing and not names_are_chosen:
        return max(listing, key=lambda column: _readable(table, column))
    return (
        table.name_at
        if listing or kinds.holds_votes(layout, table.name_at, table.size_at)
        else None
    )


def _party_and_district(table: LongTable, names_are_chosen: bool) -> tuple[int, int] | None:
    layout, party = table.layout, _party_column(table, names_are_chosen)
    if party is None:
        return None
    crossing = [
        each.column
        for each in replace(table, name_at=party).dimensions()
        if each.recurs
        and each.density >= 1 - NEARLY_ALL
        and not kinds.lists_parties(layout, each.column)
    ]
    if not crossing:
        return None

    def merit(column: int) -> tuple[object, ...]:
        count = kinds.distinct(layout, column, table.rows)
        return 2 * count < len(table.rows), *_readable(table, column), count

    district = max(crossing, key=merit)
    names, values = (kinds.distinct(layout, column, table.rows) for column in (party, district))
    are_many = names > max(SEARCHED, MUCH_LARGER * values)  # too many to be the parties
    is_a_place = vocabulary.NAME.search(layout.columns[party]) or are_many
    is_swapped = is_a_place and not (names_are_chosen or kinds.lists_parties(layout, party))
    return (district, party) if is_swapped else (party, district)


def _sums(table: LongTable, party: int, district: int) -> list[Choice]:
    """Where a party has several rows in a district, as with two ballots, each may be meant."""
    whole, table = [table.added_up(party)], replace(table, name_at=party)
    for each in table.dimensions(district):
        if each.recurs and len(each.values) <= FEW and each.finest is None:
            values = [each.values[at] for at in np.argsort(-each.counts, kind="stable")]
            parts = [table.added_up(party, {each.title: value}) for value in values if value]
            are_candidates = RECURRING * table.groups(district, each.column).max() < len(table.rows)
            return whole + parts if are_candidates else parts + whole
    return whole
