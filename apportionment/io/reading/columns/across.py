"""The answers in which the places or the parties are a table's columns, and not its rows."""

from dataclasses import dataclass

import numpy as np

from apportionment.engine.lazy import cached_property
from apportionment.engine.phrases import shorten
from apportionment.io.reading.columns import kinds, parties, sums
from apportionment.io.reading.columns.sums import Sum
from apportionment.io.reading.layout.layout import Layout
from apportionment.io.reading.questions import Choice, answer, quoted
from apportionment.io.reading.text import periods, vocabulary
from apportionment.io.reading.thresholds import (
    FEW,
    MUCH_LARGER,
    NAMED_NEAR,
    NEARLY_ALL,
    SEARCHED,
)


@dataclass(frozen=True)
class Across:
    layout: Layout
    name_at: int | None
    counts: list[int]  # the columns that could be counting people or votes

    def _size(self, column: int) -> float:
        return kinds.amount(self.layout, column)

    @cached_property
    def named(self) -> list[int]:
        """The columns whose titles could be the names of parties or places."""
        titles = vocabulary.without_votes({c: self.layout.columns[c] for c in self.counts})
        return [
            column
            for column, title in titles.items()
            if vocabulary.could_be_a_name(title)
            if not (kinds.is_range(title) or periods.is_period(title))
        ]

    @cached_property
    def unnamed(self) -> set[int]:
        """The other counts, whose titles speak of totals, turnout or the like."""
        return set(self.counts) - set(self.named)

    @cached_property
    def sums(self) -> list[Sum]:
        """Each column that is the sum of others, with those others."""
        layout = self.layout
        wholes = [c for c in self.counts if not periods.is_period(layout.columns[c])]
        if not self.counts[1:] or not layout.body[1:] or not wholes:
            return []
        # A part's title may have any word in it, as a party's does.
        parts = [c for c in layout.numeric if c != self.name_at and kinds.has_counts(layout, c)]
        parts = [column for column in parts if not kinds.is_share(layout, column)]
        wholes = sorted(wholes, key=self._size, reverse=True)[:SEARCHED]
        return sums.in_layout(layout, wholes, np.union1d(parts, self.counts).astype(int))

    @cached_property
    def groups(self) -> list[Sum]:
        """The sums that could be of parties, the likeliest first."""
        titles, wholes = self.layout.columns, dict(self.sums)

        def merit(each: Sum) -> tuple[object, ...]:
            whole, parts = each
            # The ballots cast are the valid votes, or their parts, and a little more.
            large = {c for c in wholes if self._size(c) > (1 - NAMED_NEAR) * self._size(whole)}
            is_coarse = any(c in parts or (c in large and own < parts) for c, own in self.sums)
            date = (
                not vocabulary.EARLIER.search(titles[whole]),
                periods.period_of(titles[whole]) or (),
            )
            return not is_coarse, date, self._size(whole), len(parts)

        found = [
            (whole, parts)
            for whole, parts in self.sums
            if len(parts) > 2 or vocabulary.VOTES.search(titles[whole])
            if 2 * len(parts & self.unnamed) < len(parts)
            if not all(vocabulary.mentions_a_class(titles[column]) for column in parts)
        ]
        return sorted(found, key=merit, reverse=True)[:FEW] or self._nearly_a_sum()

    def _nearly_a_sum(self) -> list[Sum]:
        """The columns after the last one of turnout, if only small parties are missing from it."""
        whole = max(self.unnamed, default=max(self.counts, default=0))
        parts = [c for c in self.layout.numeric if c > whole and c not in self._aside]
        if not parts[2:]:
            return []
        own, *others = (kinds.sizes_in(self.layout, column) for column in (whole, *parts))
        added = np.sum(others, axis=0)
        fits = (added <= own).mean() >= NEARLY_ALL and added.sum() > NEARLY_ALL * own.sum()
        return [(whole, frozenset(parts))] * bool(fits)

    def are_names(self, of_people: bool, is_dated: bool) -> bool:
        """Whether the columns are more likely to be places or parties than kinds of figure."""
        layout, name_at = self.layout, self.name_at
        if name_at is not None and kinds.is_dated(layout, name_at):
            return True
        if is_dated or not self._named_after_names[1:]:
            return False
        if name_at is not None and kinds.is_breakdown(layout, name_at):
            return True
        titles = [layout.columns[column] for column in self.after_names]
        if not titles[2:] or self._has_a_row_for_each_party(titles):
            return False
        if any(map(_speaks_of_an_election, titles)):
            are_totals = all(map(self.is_titled_as_total, self._named_after_names))
            return bool(self.groups) or (self.could_share_the_votes() and not are_totals)
        is_plain = self.could_share_the_votes() and not self._are_kinds_of_figure()
        return not of_people and (self.is_a_return or is_plain)

    def could_share_the_votes(self) -> bool:
        """Whether at least two of the columns that could be parties are large."""
        *_, second, first = sorted([0, 0, *map(self._size, self._named_after_names)])
        return MUCH_LARGER * second > first

    @cached_property
    def _named_after_names(self) -> list[int]:
        return sorted(set(self.named).intersection(self.after_names))

    @cached_property
    def after_names(self) -> list[int]:
        """The counts, without any before the names, where codes stand, or ratios among them."""
        after = [column for column in self.counts if column > (self.name_at or 0)] or self.counts
        fractions = {c: (kinds.sizes_in(self.layout, c) % 1 > 0).mean() for c in after}
        return [column for column in after if fractions[column] <= 1 - NEARLY_ALL] or after

    def _has_a_row_for_each_party(self, titles: list[str]) -> bool:
        """Whether the rows are parties. A column that names each district's winner is no sign."""
        listing = [c for c in self.layout.worded if kinds.lists_parties(self.layout, c)]
        are_kinds_of_vote = 2 * sum(bool(vocabulary.VOTES.search(t)) for t in titles) > len(titles)
        listing += [
            c for c in self.layout.worded if vocabulary.CANDIDATE.search(self.layout.columns[c])
        ]
        return self.name_at in listing or bool(listing and are_kinds_of_vote)

    @cached_property
    def is_a_return(self) -> bool:
        """Whether there are groups, and a word for votes or a column like an electorate."""
        if not self.groups:
            return False
        if any(_speaks_of_an_election(self.layout.columns[column]) for column in self.counts):
            return True
        own = kinds.sizes_in(self.layout, self.groups[0][0])
        others = (kinds.sizes_in(self.layout, column) for column in self.counts)
        return len(own) > FEW and any(
            ((own <= each) & (each <= FEW * own)).mean() >= NEARLY_ALL and each.sum() > own.sum()
            for each in others
        )

    def is_titled_as_total(self, column: int) -> bool:
        """Whether a title says so. If it is a name too, as Razem is, the column must be large."""
        title = self.layout.columns[column]
        if vocabulary.role_of(title) == "sum":
            return self._size(column) >= max(map(self._size, self.after_names), default=0)
        return vocabulary.says_total(title)

    def _are_kinds_of_figure(self) -> bool:
        """Whether there is a total, a count in two halves, or one count twice."""
        halves = [sorted(map(self._size, parts)) for _, parts in self.sums if len(parts) == 2]
        is_halved = any(2 * less > more for less, more in halves)  # into men and women, say
        largest = sorted(self.counts, key=self._size)[-2:]
        less, more = (kinds.sizes_in(self.layout, column) for column in largest)
        is_twice = len(less) > FEW and (abs(less - more) <= (1 - NEARLY_ALL) * more).all()
        return bool(is_halved or is_twice) or any(map(self.is_titled_as_total, self.after_names))

    def most_of(self, whole: int, parts: frozenset[int]) -> str:
        """The words to put before a whole that its parts fall short of, and otherwise none."""
        return "" if (whole, parts) in self.sums else "most of "

    def of_groups(self) -> list[Choice]:
        """An answer for the parts of each total, where other columns stand beside them."""
        layout, answers = self.layout, []
        for whole, parts in self.groups:
            made_up = self.most_of(whole, parts) + quoted([layout.columns[whole]])
            said = f"{self._among(sorted(parts))}, which make up {made_up}"
            options: dict[str, object] = {
                "skip_rows": [column + 1 for column in layout.numeric if column not in parts],
                "keep_rows": [column + 1 for column in self._aside if column in parts],
                "where": self._where(self._total_rows[0]) if len(self._total_rows) == 1 else {},
            }
            if {*self.counts} - parts - {whole}:
                answers.append(
                    answer(said, transpose=True, **{k: v for k, v in options.items() if v})
                )
        return answers

    def _where(self, name: str) -> dict[str, str]:
        return {self.layout.columns[self.name_at or 0]: name}

    def of_all(self) -> tuple[list[Choice], list[Choice]]:
        """The answers in which each column is a place or a party: the likely, and the others."""
        layout, name_at, groups = self.layout, self.name_at, self.of_groups()
        if not layout.header:
            return [], []
        if not (columns := sorted({*self.counts} - {*self._aside}))[1:]:
            return groups, []
        among = self._among([c for c in columns if c in self.after_names])
        summed = [answer(f"{among}, by their sums", transpose=True)]

        def in_row(name: str) -> Choice:
            said = f"{among}, by their figures for “{shorten(name, 40)}”"
            return answer(said, transpose=True, where=self._where(name))

        alone = self._rows_alone
        if name_at is not None and alone and kinds.is_dated(layout, name_at):
            return [in_row(alone[at]) for at in periods.newest_first(alone)[:SEARCHED]], []
        likely = [*map(in_row, self._total_rows[:2]), *summed]
        first = groups[: 2 * self.is_a_return]
        likely = [*first, *likely, *groups[len(first) :]]
        rest = list(map(in_row, [n for n in alone if n not in self._total_rows[:2]][:SEARCHED]))
        # One row of a long list is seldom what is wanted.
        return (likely, rest) if len(layout.body) > len(self.counts) else (likely + rest, [])

    @property
    def _aside(self) -> dict[int, str]:
        return parties.set_aside(self.layout, self.name_at)

    @cached_property
    def _rows_alone(self) -> list[str]:
        """The names that have one row each."""
        if self.name_at is None:
            return []
        codes, texts = self.layout.codes(self.name_at)
        return [str(text) for text in texts[np.bincount(codes) == 1][: SEARCHED**2] if text]

    @cached_property
    def _total_rows(self) -> list[str]:
        return [name for name in self._rows_alone if vocabulary.role_of(name) == "total"]

    def _among(self, columns: list[int]) -> str:
        named = [self.layout.columns[column] for column in columns if column not in self.unnamed]
        if not named[2:]:
            return f"Share the seats among {quoted(named) if named[1:] else 'the columns'}"
        return f"Share the seats among {quoted(named[:1])}, {quoted(named[1:2])} and the rest"


def _speaks_of_an_election(title: str) -> bool:
    return bool(vocabulary.VOTES.search(title)) or vocabulary.role_of(title) == "turnout"
