"""A long table: a row for each district and party."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from apportionment.engine.arithmetic import Floats, Ints
from apportionment.engine.districts.votes import check_size
from apportionment.engine.errors import ApportionmentError
from apportionment.engine.phrases import shorten
from apportionment.io.reading.columns import kinds, names
from apportionment.io.reading.districts.cross import Account, Cross, Side, read_votes, varies_more
from apportionment.io.reading.layout.layout import Layout
from apportionment.io.reading.options import Options
from apportionment.io.reading.questions import Ambiguity, Choice, answer, quoted
from apportionment.io.reading.rows import filters, repeats
from apportionment.io.reading.rows.dimensions import LongTable
from apportionment.io.reading.rows.sums import sums_by
from apportionment.io.reading.text import vocabulary
from apportionment.io.reading.thresholds import FEW, MOST, NEARLY_ALL, RECURRING, SEARCHED


@dataclass(frozen=True)
class LongShape:
    """The columns that could hold each of the three, the likeliest first."""

    layout: Layout
    districts: list[int]
    parties: list[int]
    votes: list[int]
    could_be_swapped: bool  # no title or option says which are the districts

    @property
    def is_election(self) -> bool | None:
        """Whether its words say that it is an election. None if they say that it is not."""
        if len(self.layout.codes(self.districts[0])[1]) == 1:
            return None
        if kinds.holds_votes(self.layout, self.parties[0], (self.votes[0],)):
            return True
        return (
            None if any(map(vocabulary.POPULATION.search, self.layout.columns.values())) else False
        )

    def added_up(self) -> dict[str, object]:
        """The options that read it as one list of parties."""
        titles = self.layout.columns
        chosen = {} if self.votes[1:] else {"population_column": titles[self.votes[0]]}
        return {"name_column": titles[self.parties[0]], "add_up": True, **chosen}

    def cross(self, rows: Ints, options: Options, account: Account) -> Cross:
        layout, titles = self.layout, self.layout.columns
        _ask(layout, "Which column holds the districts?", "district_column", self.districts)
        _ask(layout, "Which column holds the parties?", "party_column", self.parties)
        _ask(layout, "Which column holds the votes?", "votes_column", self.votes)
        district, party, size = self.districts[0], self.parties[0], self.votes[0]
        if district == party or size in (district, party):
            raise ApportionmentError("Districts, parties and votes need a column each.")
        votes = read_votes(layout, rows, [size], party, options, account.notes)[:, 0]
        table = LongTable(layout, rows, party, (size,), votes.astype(float))
        down, along = (
            pd.factorize(names.cleaned(layout, c)[0][rows])[0] for c in (district, party)
        )
        if self.could_be_swapped:
            raise self._which_way_round(*(sums_by(each, table.sizes) for each in (down, along)))
        repeats.ask_for_period(table)
        check_size(down.max() + 1, along.max() + 1)
        account.notes.append(
            f"Districts are from “{titles[district]}”, parties from “{titles[party]}” and votes "
            f"from “{titles[size]}”."
        )
        if (again := rows[pd.Index(down * len(rows) + along).duplicated()]).size:
            if not options.add_up:
                raise _repeats(table, district, again)
            account.notes.append("Rows of the same district and party were added up.")
        matrix = np.zeros((down.max() + 1, along.max() + 1), object)
        np.add.at(matrix, (down, along), votes)
        sides = Side.of_rows(layout, rows, district, down), Side.of_rows(layout, rows, party, along)
        return Cross(*sides, matrix)

    def _which_way_round(self, by_district: Floats, by_party: Floats) -> Ambiguity:
        layout, pair = self.layout, (self.districts[0], self.parties[0])
        answers = [
            answer(
                f"“{shorten(layout.columns[a], 30)}”, with {quoted(list(layout.codes(a)[1]), 3)}",
                district_column=layout.columns[a],
                party_column=layout.columns[b],
            )
            for a, b in (pair, pair[::-1])
        ]
        is_swapped = varies_more(by_district, by_party)
        return Ambiguity(
            "Which column holds the districts?", answers[::-1] if is_swapped else answers
        )


def _ask(layout: Layout, prompt: str, option: str, found: list[int]) -> None:
    if found[1:]:
        titles = [layout.columns[column] for column in found]
        raise Ambiguity(prompt, [answer(f"“{shorten(t)}”", **{option: t}) for t in titles])


def _repeats(table: LongTable, district: int, again: Ints) -> Ambiguity:
    """Two ballots are to be chosen between, a party's candidates added up, and copies dropped."""
    layout, answers = table.layout, list[Choice]()
    for each in table.dimensions(district):
        if each.recurs and each.density >= MOST and len(each.values) <= FEW and not answers:
            values = sorted(each.values, key=lambda value: value != each.total)
            answers = [filters.only_where({each.title: value}) for value in values]
    firsts = answer("Keep only the first of them", skip_rows=layout.numbers[again].tolist())
    answers.append(answer("Add them up", add_up=True))
    are_copies = np.isin(again, table.rows[repeats.copies(table)]).all()
    answers.insert(0 if are_copies else len(answers), firsts)
    party, place = (shorten(layout.texts(column)[again[0]]) for column in (table.name_at, district))
    return Ambiguity(f"“{party}” has several rows in “{place}”. Which do you want?", answers)


def shape_of(layout: Layout, rows: Ints, options: Options) -> LongShape | None:
    """The table as a long one, or None unless two columns of labels cross."""
    given = (options.district_column, options.party_column, options.votes_column)
    districts, parties, votes = ([] if each is None else [layout.find(each)] for each in given)
    is_told = bool(votes or (districts and parties))
    labels = _Labels(layout, rows, votes)
    named = parties or labels.named_parties(districts)
    is_said = bool(named or districts)
    parties = named or labels.likeliest_parties(districts)
    districts = districts or labels.districts(parties, bool(named))
    votes = votes or labels.votes(districts, parties)
    if not all([districts, parties, votes]):
        return None
    if not is_told and not labels.make_a_table(districts[0], parties[0], bool(named), votes):
        return None
    return LongShape(
        layout, districts, parties, votes, not (is_said or labels.is_place(districts[0]))
    )


class _Labels:
    """The columns that could name a district or a party."""

    def __init__(self, layout: Layout, rows: Ints, taken: list[int]) -> None:
        self.layout, self.rows, self.titles = layout, rows, layout.columns
        self.columns = [
            c for c in list(self.titles)[:SEARCHED] if c not in taken and self._is_label(c)
        ]

    def count(self, *columns: int) -> int:
        """How many different texts one column has, or how many pairs two have."""
        first, last = (self.layout.codes(c)[0][self.rows] for c in (columns[0], columns[-1]))
        return len(pd.unique(first * len(self.layout.body) + last))

    def is_place(self, column: int) -> bool:
        return bool(vocabulary.DISTRICT.search(self.titles[column]))

    def _is_label(self, column: int) -> bool:
        layout, title = self.layout, self.titles[column]
        is_named = self.is_place(column) or bool(vocabulary.LIST.fullmatch(title))
        is_counted = (
            vocabulary.SEATS.search(title) or vocabulary.POPULATION.search(title) or "%" in title
        )
        if column not in layout.worded and (is_counted or not is_named):
            return False
        tests = kinds.is_dated, kinds.is_breakdown, kinds.lists_measures
        divides = any(test(layout, column) for test in tests)
        return not divides and (is_named or 1 < self.count(column) < len(self.rows))

    def _cross(self, district: int, party: int) -> bool:
        is_alone = self.count(district) == 1 and self.is_place(district)
        return is_alone or self.count(district, party) > max(
            self.count(district), self.count(party)
        )

    def _without_codes(self, found: list[int]) -> list[int]:
        """The columns, without those that only give another's names as codes."""
        layout, kept = self.layout, list[int]()
        for column in sorted(
            found, key=lambda c: (c not in layout.worded, kinds.is_coded(layout, c))
        ):
            finer = [self.count(c) for c in kept if self.count(column, c) == self.count(c)]
            if not (self.count(column) in finer if column in layout.worded else finer):
                kept.append(column)
        return kept

    def _listing(self) -> list[int]:
        listing = [column for column in self.columns if kinds.lists_parties(self.layout, column)]
        return listing or [c for c in self.columns if vocabulary.LIST.search(self.titles[c])]

    def _has_a_row_a_district(self) -> bool:
        """Whether each row is a district, though its region and its winner's party may cross."""
        places = (c for c in self.columns if c in self.layout.worded and self.is_place(c))
        return any(self.count(column) == len(self.rows) for column in places)

    def named_parties(self, districts: list[int]) -> list[int]:
        return sorted(
            self._without_codes([c for c in self._listing() if c not in districts]),
            key=lambda column: (kinds.is_coded(self.layout, column), self.count(column)),
        )

    def likeliest_parties(self, districts: list[int]) -> list[int]:
        rest = [column for column in self.columns if column not in districts]
        return sorted(rest, key=lambda column: (self.is_place(column), -column))[:1]

    def districts(self, parties: list[int], are_named: bool) -> list[int]:
        if not parties:
            return []
        party, rows, barred = parties[0], len(self.rows), {*parties, *self._listing()}
        crossing = [c for c in self.columns if c not in barred and self._cross(c, party)]
        crossing = [column for column in crossing if self.count(column) > 1] or crossing
        finest = [column for column in crossing if RECURRING * self.count(column) <= rows]
        finest = sorted(finest, key=lambda column: -self.count(column, party))[:1]
        needed = rows * (1 / FEW if are_named else NEARLY_ALL)
        found = list(filter(self.is_place, crossing)) or [
            c for c in finest if self.count(c, party) >= needed
        ]
        return sorted(self._without_codes(found), key=lambda column: -self.count(column))

    def votes(self, districts: list[int], parties: list[int]) -> list[int]:
        if not districts:
            return []
        district, taken = districts[0], {*districts, *parties, *self.columns}
        free = [column for column in self.layout.numeric if column not in taken]
        counts = [column for column in free if _could_be_votes(self.layout, column)]
        varying = [c for c in counts if self.count(district, c) > self.count(district)] or counts
        found = [c for c in varying if vocabulary.VOTES.search(self.titles[c])] or varying
        return sorted(
            found, key=lambda c: (kinds.repeats_down(self.layout, c), -kinds.amount(self.layout, c))
        )

    def make_a_table(self, district: int, party: int, is_named: bool, votes: list[int]) -> bool:
        """Whether two columns cross; and unless one is titled as parties, in half of all pairs."""
        is_dense = 2 * self.count(district, party) >= self.count(district) * self.count(party)
        is_likely = is_named or (is_dense and len(votes) == 1)
        return is_likely and self._cross(district, party) and not self._has_a_row_a_district()


def _could_be_votes(layout: Layout, column: int) -> bool:
    title = layout.columns[column]
    said = vocabulary.VOTES.search(title) and not kinds.says_otherwise(title)
    return bool(said) or (kinds.is_count(layout, column) and not vocabulary.SEATS.search(title))
