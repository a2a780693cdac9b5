"""Narrowing the rows that have figures to those that are apportioned."""

from dataclasses import dataclass, field, replace

import numpy as np
import pandas as pd

from apportionment.engine.arithmetic import Flags, Ints
from apportionment.engine.errors import ApportionmentError
from apportionment.engine.phrases import figure, listed, shorten
from apportionment.io.reading.columns import kinds, names
from apportionment.io.reading.figures import read_figures
from apportionment.io.reading.layout.layout import Layout, Texts, text_of
from apportionment.io.reading.options import Options
from apportionment.io.reading.questions import (
    MOST_SHOWN,
    Ambiguity,
    Choice,
    answer,
    fault_in_file,
    quoted,
)
from apportionment.io.reading.rows import asking, filters, repeats, sums, totals
from apportionment.io.reading.rows.dimensions import LongTable
from apportionment.io.reading.rows.entries import Entries
from apportionment.io.reading.thresholds import EXACT, FEW, NAMED_NEAR, SEARCHED

NO_FIGURE, NO_NUMBER = "no figure", "not a usable number"


@dataclass(eq=False)
class Selection:
    """Some of a layout's rows with their figures, and why the others were left out."""

    layout: Layout
    options: Options
    name_at: int | None
    size_at: tuple[int, ...]
    rows: Ints
    sizes: Texts  # exact, for each of `rows`
    notes: list[str]
    omitted: dict[int, str]  # the reason, by row number
    groups: Ints = field(init=False)  # equal for rows that are added up

    def __post_init__(self) -> None:
        self.groups = np.arange(len(self.rows))

    @property
    def numbers(self) -> Ints:
        return self.layout.numbers[self.rows]

    @property
    def names(self) -> Texts:
        return names.cleaned(self.layout, self.name_at)[0][self.rows]

    @property
    def roles(self) -> Texts:
        return names.cleaned(self.layout, self.name_at)[1][self.rows]

    @property
    def vouched(self) -> Flags:
        """The rows that the caller has said to count."""
        return np.isin(self.numbers, list(self.options.keep_rows))

    @property
    def apart_by(self) -> list[int]:
        """The column, if any, that keeps rows of one name from being added up."""
        wanted = self.options.add_up
        return [self.layout.find(wanted)] if wanted and isinstance(wanted, str) else []

    def leave_out(self, out: Flags, reason: str) -> None:
        self.omitted |= dict.fromkeys(self.numbers[out].tolist(), reason)
        self.rows, self.sizes = self.rows[~out], self.sizes[~out]
        self.groups = pd.factorize(self.groups[~out])[0]
        if not len(self.rows):
            raise ApportionmentError(filters.NONE_LEFT)

    def entries(self) -> Entries:
        """An entry for each row, or for each group of rows that are added up."""
        firsts = np.unique(self.groups, return_index=True)[1]
        return Entries(
            self.names[firsts],
            self.roles[firsts],
            sums.sums_by(self.groups, self.sizes.astype(float)),
            self.layout,
            self.rows[firsts],
            self.size_at if len(firsts) == len(self.rows) else None,
            kinds.holds_votes(self.layout, self.name_at, self.size_at),
        )

    def _long(self, name_at: int) -> LongTable:
        return LongTable(self.layout, self.rows, name_at, self.size_at, self.sizes.astype(float))

    def settle_repeats(self) -> None:
        """Ask about names that have several rows, or add those up."""
        options = self.options
        if self.name_at is None or options.add_up is False:
            return
        if not options.add_up:
            repeats.ask(
                self._long(self.name_at), options.name_column is not None, options.keep_rows
            )
            return
        repeats.ask_for_period(self._long(self.name_at))
        self.leave_out(self._long(self.name_at).counted_twice() & ~self.vouched, "a total")
        parts, _ = self._long(self.name_at).parts_of_own_total()
        self.leave_out(parts & ~self.vouched, "part of a total that is counted")
        self.add_up()
        if (copies := self.numbers[repeats.copies(self._long(self.name_at))]).size:
            self.notes.append(f"Row {copies[0]:,} repeats an earlier row, and both were counted.")

    def add_up(self) -> None:
        keys, said = self.names, "Rows that share a name were added up"
        for column in self.apart_by:
            keys = keys + "\t" + self.layout.texts(column)[self.rows]
            said += f", unless they differ under “{shorten(self.layout.columns[column])}”"
        self.groups = pd.factorize(keys)[0]
        self.notes.append(f"{said}.")

    def settle_totals(self) -> None:
        """Leave out the evident totals, and ask about the doubtful ones."""
        self.leave_out((self.roles == "statistic") & ~self.vouched, "an average or the like")
        entries, vouched = self.entries(), np.bincount(self.groups, self.vouched) > 0
        evident = totals.evident_totals(entries) | np.isin(
            entries.rows, self._totals_before_skipping()
        )
        if query := asking.query(entries, evident, vouched):
            answers = [
                self._answer(entries, each, query.subsets[0], evident) for each in query.subsets
            ]
            suspects = self.numbers[query.suspects[self.groups]].tolist()
            keep = answer(
                "Keep them all" if query.suspects.sum() > 1 else "Keep it", keep_rows=suspects
            )
            answers.insert(MOST_SHOWN - 1, keep)
            raise Ambiguity(query.prompt, answers, may_coincide=True)
        self.leave_out((evident & ~vouched)[self.groups], "a total")

    def _totals_before_skipping(self) -> Ints:
        """The rows that were totals before any was skipped, as a nation is without one state."""
        if not self.options.skip_rows or self.options.add_up:
            return self.rows[:0]
        options = replace(self.options, skip_rows=frozenset())
        rows = filters.chosen_rows(self.layout, options, [], {})
        sizes = read_figures(self.layout, rows, self.size_at, options, []).added_up().exact
        entries = replace(self, rows=rows, sizes=sizes).entries()
        return rows[totals.evident_totals(entries) & ~entries.having("subtotal")]

    def _answer(
        self, entries: Entries, subset: asking.Subset, likeliest: asking.Subset, evident: Flags
    ) -> Choice:
        """An answer that names the fewer rows, and first those in which it differs."""
        out, differs = ~subset.kept & ~evident, subset.kept != likeliest.kept
        verb, named = (
            ("Keep only", subset.kept) if subset.kept.sum() < out.sum() else ("Leave out", out)
        )
        some = entries.names_by_size(named & differs) + entries.names_by_size(named & ~differs)
        options = subset.marked or {}
        # There is room for one level only, and a few rows are clearer by their numbers.
        if not options or ("level" in options and (self.options.level or out.sum() <= MOST_SHOWN)):
            options = {"skip_rows": self.numbers[out[self.groups]].tolist()}
        return answer(f"{verb} {quoted(some, 3)}", **options)

    def settle_an_odd_line(self) -> None:
        """Ask about a first or last line like "Teachers: 20" or "5 20", unlike all the others."""
        if self.layout.header or len(self.rows) < FEW:
            return
        at = int(self.sizes.astype(float).argmin())
        if at not in (0, len(self.rows) - 1) or self.vouched[at]:
            return
        signs = np.isin(self.numbers, self.layout.grid.marked), list(map(str.isdigit, self.names))
        if any(np.flatnonzero(each).tolist() == [at] for each in signs):
            number, cells = self.layout.body[self.rows[at]]
            raise Ambiguity(
                f"Row {number:,} (“{text_of(cells)}”) is written unlike the others. Does it count?",
                [
                    answer("No, leave it out", skip_rows=[number]),
                    answer("Yes, keep it", keep_rows=[number]),
                ],
            )

    def settle_nameless(self) -> None:
        if numbers := self.numbers[(self.names == "") & ~self.vouched].tolist():
            raise nameless_rows(numbers, "name")

    def note_what_looks_like_a_total(self) -> None:
        entries = self.entries()
        unvouched = np.bincount(self.groups, self.vouched) == 0
        if named := entries.names[entries.having("total", "subtotal", "sum") & unvouched].tolist():
            verb = (
                "are named like totals, and count"
                if named[1:]
                else "is named like a total, and counts"
            )
            self.notes.append(f"{quoted(named, 3)} {verb} like any other row.")
        halves = (2 * entries.units == entries.units.sum()) & unvouched
        for at in np.flatnonzero(halves) if np.count_nonzero(entries.units) > 2 else ():
            self.notes.append(
                f"“{entries.names[at]}” equals the sum of the other rows, and stays. Leave out "
                f"row {self.layout.numbers[entries.rows[at]]} if it is a total."
            )

    def note_a_stray_fraction(self) -> None:
        """Say so if one figure among many is not whole, as when its row is a cell short."""
        (odd,) = np.nonzero(self.sizes.astype(float) % 1)
        if len(odd) == 1 and len(self.rows) > SEARCHED:
            self.notes.append(
                f"Row {self.numbers[odd[0]]:,} has {figure(self.sizes[odd[0]], 12)}, though every "
                "other figure is a whole number. Check that row."
            )

    def note_a_missed_total(self) -> None:
        """Say so if the largest row that was left out is near the sum of those kept, but not it."""
        out = np.setdiff1d(filters.filtered(self.layout, self.options.where, []), self.rows)
        out = out[names.cleaned(self.layout, self.name_at)[1][out] != "turnout"]
        if not out.size:
            return
        sizes = read_figures(self.layout, out, self.size_at, self.options, []).added_up().floats
        top, kept = int(sizes.argmax()), self.sizes.astype(float)
        if kept.max() < sizes[top] and EXACT < abs(kept.sum() / sizes[top] - 1) < NAMED_NEAR:
            self.notes.append(
                f"The rows add up to {figure(kept.sum(), 12)}, but row "
                f"{self.layout.numbers[out[top]]:,}, which was left out, has "
                f"{figure(sizes[top], 12)}. If that is the total, check which rows were counted."
            )


def nameless_rows(numbers: list[int], what: str) -> Ambiguity:
    """The question about rows that have a figure and no name, district or party."""
    said = f"Rows {listed(numbers)} have" if numbers[1:] else f"Row {numbers[0]:,} has"
    them = "those rows" if numbers[1:] else "that row"
    return fault_in_file(
        f"{said} no {what}.",
        [
            answer(f"Leave out {them}", skip_rows=numbers),
            answer(f"Keep {them}, named by number", keep_rows=numbers),
        ],
    )
