"""Choosing the column of populations, or asking which it is."""

from dataclasses import dataclass

from apportionment.engine.errors import ApportionmentError
from apportionment.engine.lazy import cached_property
from apportionment.engine.phrases import shorten
from apportionment.io.reading.columns import kinds
from apportionment.io.reading.columns.across import Across
from apportionment.io.reading.columns.repeated import repeats_in
from apportionment.io.reading.layout.layout import Layout, cell
from apportionment.io.reading.questions import (
    MOST_SHOWN,
    WHICH_PERIOD,
    Ambiguity,
    Choice,
    answer,
    quoted,
)
from apportionment.io.reading.text import periods, vocabulary
from apportionment.io.reading.thresholds import FAR_LARGER, FEW, MUCH_LARGER, NEARLY_ALL, SEARCHED

_PROMPT = "Which figures do you want to apportion by?"


def choose_populations(
    layout: Layout, name_at: int | None, seats_at: tuple[int, ...], notes: list[str]
) -> int:
    """The one column that could be meant. Those in `seats_at` are never taken or offered."""
    key = "candidates", name_at, seats_at
    found = layout.once(key, lambda: _Candidates(layout, name_at, seats_at))
    if not repeats_in(layout) and (chosen := found.evident()) is not None:
        return chosen
    if found.counts[1:] and not layout.header:
        *_, second, largest = sorted(found.counts, key=found.size)
        is_whole = _has_large_whole_numbers(layout, largest)  # 1.125 would pass for thousands
        if is_whole and found.size(largest) > FAR_LARGER * found.size(second):
            notes.append("With no header to go by, the column of far larger numbers was chosen.")
            return largest
    if not (found.counts or (found.headed and found.numeric)):
        _refuse_without_figures(layout, found.numeric)
    raise found.ambiguity()


def _refuse_without_figures(layout: Layout, numeric: list[int]) -> None:
    if not numeric:
        raise ApportionmentError(
            f"No column holds populations. The columns are {quoted(list(layout.columns.values()))}"
            ". Give a name and a population in each row."
        )
    dated = [c for c in numeric if vocabulary.PERIOD.fullmatch(layout.columns[c])]
    coded = [c for c in numeric if kinds.identifies(layout, c) or _numbers_the_rows(layout, c)]
    if {*dated, *coded} == {*numeric}:
        raise ApportionmentError(
            f"The only numbers are under {quoted([layout.columns[c] for c in numeric], 3)}, and "
            f"they look like {'dates' if dated == numeric else 'codes'}. If they are "
            "populations, choose their column."
        )


def _numbers_the_rows(layout: Layout, column: int) -> bool:
    is_first = column < min(layout.worded, default=0) and len(layout.body) > FEW
    return is_first and kinds.is_counter(layout, column)


@dataclass(frozen=True)
class _Candidates:
    layout: Layout
    name_at: int | None
    seats_at: tuple[int, ...]

    @property
    def titles(self) -> dict[int, str]:
        return self.layout.columns

    def size(self, column: int) -> float:
        return kinds.amount(self.layout, column)

    @cached_property
    def numeric(self) -> list[int]:
        return [c for c in self.layout.numeric if c != self.name_at and c not in self.seats_at]

    @cached_property
    def _speak_of_people(self) -> list[int]:
        named = (c for c, title in self.titles.items() if vocabulary.POPULATION.search(title))
        return [c for c in named if c != self.name_at and c not in self.seats_at]

    @cached_property
    def counts(self) -> list[int]:
        """The columns that could be counting people or votes."""
        said = self._speak_of_people
        # A word may mislead: "Population per canton" is a candidate if nothing better is there.
        doubtful = said if all(kinds.says_otherwise(self.titles[c]) for c in said) else []
        doubtful = [column for column in doubtful if _has_large_whole_numbers(self.layout, column)]
        doubtful += [column for column in self.numeric if periods.is_period(self.titles[column])]
        found = [c for c in self.numeric if c in doubtful or kinds.is_count(self.layout, c)]
        # One figure all the way down is a code, such as 9 for both sexes.
        return [c for c in found if c in said or not _is_constant(self.layout, c)] or found

    @cached_property
    def headed(self) -> list[int]:
        """The columns whose titles say that they count people or votes."""
        layout, is_alone = self.layout, len(self.titles) - (self.name_at is not None) == 1
        said = [
            c for c in self._speak_of_people if is_alone or not kinds.says_otherwise(self.titles[c])
        ]
        said = said if said[1:] else [c for c in said if not self._is_one_of_several(c)]
        # Words in the one such column are faults to report, unless they are labels that recur.
        faulty = [c for c in said if 2 * len(set(layout.sample(c))) > len(layout.sampled)]
        return [c for c in said if c in self.numeric] or (faulty if self.counts else said)[:1]

    def _is_one_of_several(self, column: int) -> bool:
        """Whether a column such as People Power Party has a rival that leads it in some rows."""
        if not vocabulary.has_other_words(self.titles[column]):
            return False
        own = kinds.sizes_in(self.layout, column)
        others = (
            kinds.sizes_in(self.layout, c) for c in self.counts if c not in self._speak_of_people
        )
        return any(1 - NEARLY_ALL < (each > own).mean() < NEARLY_ALL for each in others)

    @cached_property
    def across(self) -> Across:
        return Across(self.layout, self.name_at, self.counts)

    @cached_property
    def parts(self) -> dict[int, set[int]]:
        """For each column that is the sum of others, those others."""
        found: dict[int, set[int]] = {}
        for whole, parts in self.across.sums:
            found.setdefault(whole, set()).update(parts)
        return found

    @property
    def of_parties(self) -> bool:
        return self.name_at is not None and kinds.lists_parties(self.layout, self.name_at)

    # ---- The one column that could be meant

    def evident(self) -> int | None:
        likely = self._largest_headed() if self.headed else self.counts
        if len(likely) != 1 or (self.headed and self._has_rival(likely[0])):
            return None
        return likely[0]

    def _largest_headed(self) -> list[int]:
        """The headed columns, or their total. A far smaller one of "members" is of a house."""
        wholes = [c for c, parts in self.parts.items() if {c, *parts}.intersection(self.headed)]
        rivals = {*self.headed, *wholes}.difference(*(self.parts[whole] for whole in wholes))
        largest = max(map(self.size, rivals), default=0)
        return [column for column in rivals if FAR_LARGER * self.size(column) >= largest]

    def _is_unfit(self, chosen: int, others: list[int]) -> bool:
        """Whether a column has only subtotals, or years, or the places are the other columns."""
        layout = self.layout
        if others[1:] and self.name_at is not None and kinds.is_dated(layout, self.name_at):
            return True
        has_years = kinds.is_label(layout, chosen) and kinds.is_dated(layout, chosen)
        return any(has_years or FEW * self._filled[chosen] < self._filled[c] for c in others)

    def _has_rival(self, chosen: int) -> bool:
        title, size = self.titles[chosen], self.size(chosen)
        others = [column for column in self.counts if column != chosen]
        if self._is_unfit(chosen, others) or (others and self._may_be_shifted):
            return True
        # A unit or a spanning title may stand over one period only.
        dates = [column for column in others if self._is_another_date(column, chosen)]
        least = size / MUCH_LARGER if periods.period_of(title) else size * FAR_LARGER
        if any(self.size(column) >= least for column in dates):
            return True
        is_of_votes = any(vocabulary.VOTES.search(self.titles[c]) for c in (chosen, *self.headed))
        if is_of_votes and not self.of_parties and others[1:]:
            return FEW * sum(map(self.size, others)) > size  # they may be parties
        return chosen not in self.headed and not vocabulary.says_total(title)

    @property
    def _may_be_shifted(self) -> bool:
        """Whether every row has one cell more than the header, which may lack its first title."""
        is_passed = self.layout.grid.separator not in (None, ",", " ")  # else refused as a spill
        return is_passed and bool((self.layout.widths == self.layout.header_width + 1).all())

    @cached_property
    def _filled(self) -> dict[int, int]:
        """In how many of the sampled rows each column has anything. One of subtotals has few."""
        columns = {*self.numeric, *self.headed}
        return {c: sum(bool(cell(cells, c)) for _, cells in self.layout.sampled) for c in columns}

    def _is_another_date(self, column: int, chosen: int) -> bool:
        """Whether a column has a date, and no word that the chosen one lacks."""
        title, words = self.titles[column], periods.subject_of(self.titles[chosen])
        return bool(periods.period_of(title)) and set(periods.subject_of(title)) <= set(words)

    # ---- The question

    def ambiguity(self) -> Ambiguity:
        dates = {column: periods.period_of(self.titles[column]) or () for column in self.numeric}
        likely = [column for column in self.numeric if column in {*self.counts, *self.headed}]
        dated = [dates[column] for column in likely if dates[column]]
        is_dated = len(set(dated)) > 1 and MUCH_LARGER * len(dated) > len(likely)  # not "ANO 2011"
        answers = [
            answer(shorten(self.titles[column]), population_column=self.titles[column])
            for column in self._ranked(likely, dates if is_dated else {})
        ]
        if repeats_in(self.layout):
            said = "One list, from the columns of names and figures that repeat"
            return Ambiguity(_PROMPT, [answer(said, transpose=True), *answers])
        if is_dated and sum(not dates[column] for column in self.counts) < FEW:
            return Ambiguity(WHICH_PERIOD, answers + self.across.of_groups())
        if self.counts[1:]:
            answers = self._with_combinations(answers, is_dated)
        return Ambiguity(_PROMPT, answers)

    def _ranked(self, likely: list[int], dates: dict[int, tuple[int, ...]]) -> list[int]:
        """The columns of numbers, the likeliest first."""
        inside, best = set().union(*self.parts.values()), self._largest_headed()

        def rank(column: int) -> tuple[object, ...]:
            title = self.titles[column]
            is_named = column in best or any(self._is_another_date(column, c) for c in best[:FEW])
            is_named |= periods.is_period(title)
            is_whole = column in self.parts or self.across.is_titled_as_total(column)
            return (
                not kinds.identifies(self.layout, column),
                not kinds.repeats_down(self.layout, column),
                is_named,
                column in self.headed or is_named,
                column in self.across.after_names,
                dates.get(column, ()),
                column not in inside,
                is_whole and column not in best,
                self.size(column),
            )

        return sorted(likely or self.numeric, key=rank, reverse=True)

    def _with_combinations(self, singles: list[Choice], is_dated: bool) -> list[Choice]:
        """The single columns, with the answers that add the columns up or take them as rows."""
        are_parts = 2 * sum(kinds.is_range(self.titles[c]) for c in self.counts) > len(self.counts)
        are_parts |= all(vocabulary.SEX.search(self.titles[c]) for c in self.across.after_names)
        are_parts |= not self.layout.header and len(self.counts) > SEARCHED
        added, (across, rows) = [] if is_dated else self._added_up(), self.across.of_all()
        room = MOST_SHOWN - 2
        if are_parts or (self.of_parties and len(self.counts) > FEW):
            return [*added, *singles[:room], *across[:1], *singles[room:], *across[1:], *rows]
        of_people = any(not vocabulary.VOTES.search(self.titles[c]) for c in self.headed)
        if across and self.across.are_names(of_people, is_dated):
            return [*across[:room], *singles[:1], *added, *singles[1:], *across[room:], *rows]
        return [*singles[:room], *added, *across[:1], *singles[room:], *across[1:], *rows]

    def _added_up(self) -> list[Choice]:
        """The answer for ages or provinces that have no column of their total."""
        headed = [column for column in self.counts if column in self.headed]
        together = [
            self.titles[column] for column in (headed if headed[1:] else self.across.after_names)
        ]
        if (
            self.parts
            or not together[1:]
            or 0 < sum(map(vocabulary.says_total, together)) < len(together)
        ):
            return []
        return [answer(f"{quoted(together, 3)}, added up", population_column=together)]


def _is_constant(layout: Layout, column: int) -> bool:
    texts = layout.sample(column)
    return len(texts) > FEW and len(set(texts)) == 1 and texts[0] != "0"


def _has_large_whole_numbers(layout: Layout, column: int) -> bool:
    sizes = kinds.sizes_in(layout, column)
    is_large = sizes.max() > max(100, len(layout.body))  # so no percentage, and no rank
    return bool(is_large and sizes.min() >= 0 and not (sizes % 1).any())
