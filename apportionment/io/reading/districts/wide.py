"""A wide table: a row a district and a column a party, or the other way round."""

import re
from dataclasses import dataclass

import numpy as np
import pandas as pd

from apportionment.engine.arithmetic import Floats, Ints
from apportionment.engine.districts.votes import check_size
from apportionment.engine.lazy import cached_property
from apportionment.engine.phrases import shorten
from apportionment.io.reading.columns import kinds, names, parties
from apportionment.io.reading.columns.across import Across
from apportionment.io.reading.columns.naming import choose_names
from apportionment.io.reading.columns.repeated import repeats_in
from apportionment.io.reading.districts import seats
from apportionment.io.reading.districts.cross import Account, Cross, Side, read_votes, varies_more
from apportionment.io.reading.layout.layout import Layout
from apportionment.io.reading.options import Options
from apportionment.io.reading.questions import Ambiguity, answer, quoted
from apportionment.io.reading.rows import repeats
from apportionment.io.reading.rows.dimensions import APART, LongTable
from apportionment.io.reading.rows.filters import only_where
from apportionment.io.reading.text import periods, vocabulary
from apportionment.io.reading.text.numbers import is_number
from apportionment.io.reading.thresholds import MUCH_LARGER, NAMED_NEAR, RECURRING
from apportionment.io.reading.transposed import lines_of


@dataclass(frozen=True)
class WideShape:
    layout: Layout
    name_at: int
    counts: list[int]  # the columns that may hold votes, or totals of them
    aside: dict[int, str]  # why the other columns of figures do not
    doubtful: list[int]  # of either kind, those whose titles and figures disagree
    rows_are: str  # "district", "party", or "" if nothing says
    shares: bool  # there are only percentages

    @property
    def named(self) -> list[int]:
        return self._across.named

    @cached_property
    def _across(self) -> Across:
        return Across(self.layout, self.name_at, self.counts)

    @property
    def is_election(self) -> bool | None:
        """Whether its words say that it is an election. None if they say that it is not."""
        titles = self.layout.columns
        # "Male literate" could be a party's name, but is no sign of an election.
        named = [titles[c] for c in self.named if not vocabulary.mentions_a_class(titles[c])]
        figures = [titles[column] for column in (*self.counts, *self.aside)]
        if (
            not (named[1:] and self.layout.body[1:])
            or kinds.is_dated(self.layout, self.name_at)
            or len(set(map(periods.period_of, named)) - {None}) > 1
        ):
            return None
        if self.rows_are == "party":
            return all(map(vocabulary.says_total, filter(vocabulary.VOTES.search, figures)))
        said = " ".join(figures)
        is_said = vocabulary.VOTES.search(said) or vocabulary.PARTY.search(said)
        if not is_said and self._counts_people(named):
            return None
        has_parties = bool(self._across.groups) or self._across.could_share_the_votes()
        return has_parties and bool(is_said or self._has_signs_of_an_election(figures))

    def _counts_people(self, named: list[str]) -> bool:
        layout = self.layout
        titles = [title for c, title in layout.columns.items() if self.aside.get(c) != seats.ASIDE]
        said = any(map(vocabulary.POPULATION.search, [*titles, *layout.sample(self.name_at)]))
        return said or all(map(str.isdigit, named)) or kinds.is_breakdown(layout, self.name_at)

    def _has_signs_of_an_election(self, figures: list[str]) -> bool:
        return bool(
            any(vocabulary.NAMED_SEATS.search(self.layout.columns[column]) for column in self.aside)
            or (seats.ASIDE in self.aside.values() and self.named[2:])
            or vocabulary.CONSTITUENCY.search(self.layout.columns[self.name_at])
            or any(vocabulary.role_of(title) == "turnout" for title in figures)
        )

    def added_up(self) -> dict[str, object]:
        """The options that read it as one list of parties."""
        titles = self.layout.columns
        if self.rows_are == "party":
            whole = [c for c in self.counts if vocabulary.role_of(titles[c]) == "total"]
            summed = [titles[column] for column in (whole if len(whole) == 1 else self.named)]
            seating = map(vocabulary.SEATS.fullmatch, self.layout.texts(self.name_at))
            out = self.layout.numbers[list(map(bool, seating))].tolist()
            chosen = {"name_column": titles[self.name_at], "population_column": summed}
            return {**chosen, **({"skip_rows": out} if out else {})}
        out = sorted(column + 1 for column in {*self.counts, *self.aside}.difference(self.named))
        return {"transpose": True, **({"skip_rows": out} if out else {})}

    def cross(self, rows: Ints, options: Options, account: Account) -> Cross:
        layout, name_at = self.layout, self.name_at
        votes = read_votes(layout, rows, self.counts, name_at, options, account.notes)
        self._ask_which_way_round(rows, votes.astype(float))
        if self.rows_are == "district" and not (options.skip_columns or options.keep_columns):
            self._ask_which_total()
        self._ask_about_columns()
        account.columns |= {column + 1: why for column, why in self.aside.items()}
        table = LongTable(
            layout, rows, name_at, tuple(self.counts), votes.astype(float).sum(axis=1)
        )
        groups = _groups(table, options)
        matrix = np.zeros((groups.max() + 1, len(self.counts)), object)
        np.add.at(matrix, groups, votes)
        down, along = (
            Side.of_rows(layout, rows, name_at, groups),
            Side.of_columns(layout, self._names()),
        )
        cross = (
            Cross(down, along, matrix)
            if self.rows_are == "district"
            else Cross(along, down, matrix.T)
        )
        check_size(*cross.votes.shape)
        other = "party" if self.rows_are == "district" else "district"
        account.notes.append(f"Each row is a {self.rows_are}, and each column of votes a {other}.")
        if self.shares:
            account.notes.append(
                "The figures are percentages, so each district weighs the same in the totals."
            )
        return cross

    def _ask_which_way_round(self, rows: Ints, votes: Floats) -> None:
        if not self.rows_are:
            title, listed = self.layout.columns[self.name_at], self.layout.texts(self.name_at)[rows]
            answers = [
                answer("Districts", district_column=title),
                answer("Parties", party_column=title),
            ]
            are_many = len(votes) > MUCH_LARGER * votes.shape[1]  # too many to be parties
            are_parties = varies_more(votes.sum(axis=1), votes.sum(axis=0)) and not are_many
            raise Ambiguity(
                f"Are the rows, {quoted(listed.tolist(), 3)}, districts or parties?",
                answers[::-1] if are_parties else answers,
            )

    def _ask_which_total(self) -> None:
        """Ask where only some columns make up a total, unless its title and size leave no doubt."""
        titles, groups = self.layout.columns, self._across.groups
        if not groups or not (outside := set(self.named) - groups[0][1] - {groups[0][0]}):
            return
        whole, parts = groups[0]
        is_alone = all(parts & other for _, other in groups)
        if is_alone and len(outside) < len(parts) and whole not in self.named:
            return
        others = self._across.unnamed
        answers = [
            answer(
                f"Those that make up {self._across.most_of(whole, parts)}"
                f"“{shorten(titles[whole], 40)}”",
                skip_columns=[column + 1 for column in self.counts if column not in parts],
                keep_columns=[column + 1 for column in sorted(parts - others)],
            )
            for whole, parts in groups
        ]
        # To keep any one party is to have answered.
        every = answer("All but the totals", keep_columns=[min(parts - others) + 1])
        answers.insert(len(answers) if self._across.is_a_return else 0, every)
        raise Ambiguity("Which columns are the parties?", answers, may_coincide=True)

    def _ask_about_columns(self) -> None:
        for column in self.doubtful[:1]:
            alike = [c for c in self.doubtful if (c in self.counts) == (column in self.counts)]
            titles, numbers = [self.layout.columns[c] for c in alike], [c + 1 for c in alike]
            among = "districts" if self.rows_are == "party" else "parties"
            it = "them" if alike[1:] else "it"
            answers = [
                answer(f"Yes, count {it}", keep_columns=numbers),
                answer(f"No, leave {it} out", skip_columns=numbers),
            ]
            raise Ambiguity(
                f"Should {quoted(titles, 4)} count among the {among}?",
                answers if column in self.counts else answers[::-1],
            )

    def _names(self) -> dict[int, str]:
        """The columns' names. Ask which is meant where a party has several, as for two ballots."""
        lines = dict(zip(self.counts, lines_of(self.layout, self.counts), strict=True))
        ballots = pd.Series({column: each[1] for column, each in lines.items() if each[1:]})
        recurring = ballots[ballots.duplicated(keep=False)].unique()
        if len(recurring) > 1 and len({each[0] for each in lines.values()}) < len(lines):
            others = {
                ballot: (ballots.index[ballots != ballot] + 1).tolist() for ballot in recurring
            }
            answers = [
                answer(shorten(b) or "Untitled", skip_columns=out) for b, out in others.items()
            ]
            raise Ambiguity("Each name has several columns. Which do you want?", answers)
        named = vocabulary.without_votes({column: each[0] for column, each in lines.items()})
        if self.shares:
            named = {c: re.sub(r"\(?%\)?", "", name).strip() or name for c, name in named.items()}
        return {column: names.clean(name, set()) for column, name in named.items()}


def _groups(table: LongTable, options: Options) -> Ints:
    """Numbers that are equal for rows to be added up. Ask if many names have several rows."""
    repeats.ask_for_period(table)
    cleaned = names.cleaned(table.layout, table.name_at)[0][table.rows]
    if options.add_up is None:
        again = pd.Index(cleaned).duplicated() & (table.sizes > 0)
        if RECURRING * (~again).mean() <= 1:
            measures = [
                only_where({each.title: each.values[at]})
                for each in table.dimensions()
                if kinds.lists_measures(table.layout, each.column)
                for at in np.argsort(-each.sums)
            ]
            raise Ambiguity(
                f"“{shorten(cleaned[again][0])}” and others have several rows. Which do you want?",
                [*measures, answer("Add them up", add_up=True), APART],
            )
        repeats.ask_about_copies(table, options.keep_rows)
    return pd.factorize(cleaned)[0] if options.add_up else np.arange(len(cleaned))


def shape_of(layout: Layout, rows: Ints, options: Options) -> WideShape | None:
    """The table as a wide one, or None unless it has titled columns of figures beside names."""
    given = options.party_column if options.district_column is None else options.district_column
    name_at = choose_names(layout, rows, ()) if given is None else layout.find(given)
    if name_at is None or not layout.header or repeats_in(layout):
        return None
    return _with_names_in(layout, name_at, options)


def _with_names_in(layout: Layout, name_at: int, options: Options) -> WideShape | None:
    skipped = set(map(layout.find, options.skip_columns))
    kept = set(map(layout.find, options.keep_columns)) - skipped
    figures = [
        c for c in layout.columns if c != name_at and (c in kept or _holds_figures(layout, c))
    ]
    seating = seats.candidates(layout, [c for c in figures if c not in kept], options)
    rows_are = _what_rows_are(layout, name_at, options, bool(seating))
    if rows_are == "party":  # a column of small numbers is then a small district
        seating = [column for column in seating if vocabulary.SEATS.search(layout.columns[column])]
    verdicts = parties.verdicts(layout, [column for column in figures if column not in seating])
    verdicts |= dict.fromkeys(seating, seats.ASIDE) | dict.fromkeys(kept, parties.VOTES)
    verdicts |= dict.fromkeys(skipped, "as asked")
    return _shape(layout, name_at, {column: verdicts[column] for column in figures}, rows_are)


def _shape(
    layout: Layout, name_at: int, verdicts: dict[int, str], rows_are: str
) -> WideShape | None:
    def having(*said: str) -> list[int]:
        return [column for column, verdict in verdicts.items() if verdict in said]

    counts = having(parties.VOTES, parties.LIKELY_VOTES)
    if shares := not counts:
        counts = having(parties.NOT_VOTES)
        sizes = np.array([kinds.sizes_in(layout, column) for column in counts], ndmin=2)
        if (
            not counts
            or not 1 - NAMED_NEAR < np.median(sizes.sum(axis=int(rows_are == "party"))) / 101 < 1
        ):
            return None
    aside = {column: verdict for column, verdict in verdicts.items() if column not in counts}
    doubtful = having(parties.LIKELY_VOTES, parties.LIKELY_NOT_VOTES)
    return WideShape(layout, name_at, counts, aside, doubtful, rows_are, shares)


def _what_rows_are(layout: Layout, name_at: int, options: Options, has_seats: bool) -> str:
    title, titles = layout.columns[name_at], [layout.columns[c] for c in layout.numeric]
    signs = (
        ("district", options.district_column is not None),
        ("party", options.party_column is not None or kinds.lists_parties(layout, name_at)),
        ("party", vocabulary.CANDIDATE.search(title)),
        (
            "district",
            vocabulary.DISTRICT.search(title) or any(map(vocabulary.PARTY.search, titles)),
        ),
        ("party", vocabulary.LIST.search(title) or seats.stand_in_a_row(layout, name_at)),
        (
            "district",
            has_seats
            or name_at in layout.numeric
            or "turnout" in map(vocabulary.role_of_title, titles),
        ),
    )
    return next((kind for kind, is_there in signs if is_there), "")


def _holds_figures(layout: Layout, column: int) -> bool:
    """Whether a column has figures. Words among a party's are faults, even if they are most."""
    if column not in layout.worded:
        return True
    return column - 1 in layout.numeric and any(map(is_number, layout.sample(column)))
