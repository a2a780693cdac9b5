"""The stages after the layout, in their order, and the table that they make."""

from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np
import pandas as pd

from apportionment.engine.arithmetic import Ints
from apportionment.engine.errors import ApportionmentError
from apportionment.engine.lazy import cached_property
from apportionment.engine.phrases import counted, figure, shorten
from apportionment.engine.populations import check_populations
from apportionment.io.reading import ballots, bounds, figures, previous
from apportionment.io.reading.columns import names
from apportionment.io.reading.columns.naming import choose_names
from apportionment.io.reading.columns.populations import choose_populations
from apportionment.io.reading.layout.layout import Layout, text_of
from apportionment.io.reading.options import Options, rows_text
from apportionment.io.reading.rows import filters
from apportionment.io.reading.rows.selection import NO_FIGURE, NO_NUMBER, Selection

_ROWS_NOTED = 30


@dataclass(frozen=True, eq=False)
class Table:
    """Populations by name; every guess as a sentence; and the rows left out, with the reason.

    `house_size` is from a line such as "50 seats", if there is one. `previous_seats` are
    from a column of seats beside the populations: for each row a whole number, or None.
    `threshold_bases` are what a list of votes gives for a threshold to be a share of, under the
    keys "shares", "ballots" and "electorate".
    """

    populations: pd.Series
    notes: tuple[str, ...]
    left_out: pd.DataFrame
    house_size: int | None = None
    previous_seats: tuple[int | None, ...] | None = None
    threshold_bases: dict[str, float] = field(default_factory=dict)


def left_out_frame(rows: list[tuple[int, str, str]]) -> pd.DataFrame:
    return pd.DataFrame(rows, columns=["row", "text", "reason"]).set_index("row")


def rows_left_out(layout: Layout, reasons: dict[int, str], notes: list[str]) -> pd.DataFrame:
    """The rows left out as a table. They are also added to the notes, the first few in full."""
    omitted = [(n, text_of(cells), reasons[n]) for n, cells in layout.grid.rows if n in reasons]
    notes += [
        f"Row {n:,} (“{text}”) was left out: {why}." for n, text, why in omitted[:_ROWS_NOTED]
    ]
    if rest := [number for number, _, _ in omitted[_ROWS_NOTED:]]:
        notes.append(f"{len(rest):,} more rows were left out: {shorten(rows_text(rest), 300)}.")
    return left_out_frame(omitted)


def read_list(layout: Layout, options: Options) -> "Reading":
    """Read one list, or raise the ambiguity or the refusal of the first stage that has one."""
    notes, omitted = list(layout.notes), dict(layout.omitted)
    rows = filters.chosen_rows(layout, options, notes, omitted)
    name_at, size_at = _columns(layout, rows, options, notes)
    if not options.points:
        figures.refuse_spilled_cells(layout, rows, size_at[0])
    cells = figures.read_figures(layout, rows, size_at, options, notes)
    options, found = replace(options, number_style=cells.style), cells.added_up()
    if found.missing.all():
        raise ApportionmentError(
            f"“{_title(layout, size_at)}” has no figures in these rows. Choose another column."
        )
    chosen = Selection(layout, options, name_at, size_at, rows, found.exact, notes, omitted)
    if options.points and not (found.faulty | found.missing).all():
        chosen.leave_out(found.faulty, NO_NUMBER)
        chosen.leave_out(found.missing[~found.faulty], NO_FIGURE)
        if name_at is not None and (named := layout.texts(name_at)[chosen.rows] != "").any():
            chosen.leave_out(~named & ~chosen.vouched, "empty in the column of names")
        if options.add_up and name_at is not None:
            chosen.add_up()
    else:
        _sift(chosen, cells)
    chosen.note_what_looks_like_a_total()
    chosen.note_a_missed_total()
    chosen.note_a_stray_fraction()
    bounds.check_rows(chosen.groups.max() + 1)
    if not any(chosen.sizes):
        raise ApportionmentError("Every population is 0. Give at least one that is not.")
    return Reading(chosen, previous.previous_column(chosen))


def _columns(
    layout: Layout, rows: Ints, options: Options, notes: list[str]
) -> tuple[int | None, tuple[int, ...]]:
    size_at = tuple(dict.fromkeys(map(layout.find, options.population_columns)))
    if len(size_at) == 1 and (filled := layout.texts(size_at[0])[rows] != "").any():
        rows = rows[filled]  # the others may be another table's, with names of their own
    given = options.name_column
    name_at = choose_names(layout, rows, size_at) if given is None else layout.find(given)
    if not size_at:
        seats_at = tuple(previous.seat_columns(layout, options))
        size_at = (choose_populations(layout, name_at, seats_at, notes),)
    if name_at in size_at:
        raise ApportionmentError("Names and populations must come from two different columns.")
    if name_at is None:
        notes.append("There is no column of names, so each row is named by its number.")
    elif len(layout.columns) > 2 and not (given and options.population_columns):
        title = layout.columns[name_at]
        notes.append(f"Names are from “{title}”, and figures from “{_title(layout, size_at)}”.")
    return name_at, size_at


def _title(layout: Layout, size_at: tuple[int, ...]) -> str:
    first, *others = (layout.columns[column] for column in size_at)
    return " + ".join([first, "…", others[-1]] if others[2:] else [first, *others])


def _sift(chosen: Selection, cells: figures.Figures) -> None:
    """Settle which rows count. A faulty cell matters only in a row that would."""
    rows, found = chosen.rows, cells.added_up()
    matters = found.faulty & ~np.isin(chosen.roles, ("total", "turnout", "statistic"))
    chosen.leave_out(found.missing | (found.faulty & ~matters), NO_FIGURE)
    chosen.settle_repeats()
    faulty = (cells.faulty & matters)[:, np.isin(rows, chosen.rows)]
    if faulty.any():
        raise figures.fault(
            chosen.layout, chosen.rows, chosen.size_at, replace(cells, faulty=faulty), chosen.names
        )
    chosen.settle_totals()
    chosen.settle_nameless()
    chosen.settle_an_odd_line()


@dataclass(frozen=True, eq=False)
class Reading:
    """The rows that were chosen. The table is made of them only when it is wanted."""

    chosen: Selection
    previous_at: int | None  # the column of previous seats
    taken: dict[str, Any] = field(default_factory=dict)  # the options of an only answer

    @property
    def count(self) -> int:
        return int(self.chosen.groups.max()) + 1

    @property
    def total(self) -> float:
        return sum(self.chosen.sizes.tolist())

    @property
    def summary(self) -> str:
        return f"{counted(self.count, 'row')}, {figure(self.total, 7)} in all"

    @cached_property
    def table(self) -> Table:
        chosen, layout, notes = self.chosen, self.chosen.layout, list(self.chosen.notes)
        sizes = np.zeros(self.count, object)
        np.add.at(sizes, chosen.groups, chosen.sizes)
        floats = sizes.astype(float)
        is_whole = not (floats % 1).any() and floats.max() < 2**63
        populations = pd.Series(
            list(map(int, sizes)) if is_whole else floats,
            self._index(notes),
            name=_title(layout, chosen.size_at),
        )
        check_populations(populations)
        held = None
        if self.previous_at is not None:
            held = previous.previous_seats(chosen, self.previous_at)
            title, total = shorten(layout.columns[self.previous_at]), sum(filter(None, held))
            notes.append(f"The previous seats are from “{title}”: {total:,} in all.")
        left_out = rows_left_out(layout, chosen.omitted, notes)
        bases = ballots.threshold_bases(chosen)
        return Table(populations, tuple(notes), left_out, layout.house_size, held, bases)

    def _index(self, notes: list[str]) -> pd.Index:
        chosen, layout, name_at = self.chosen, self.chosen.layout, self.chosen.name_at
        firsts = np.unique(chosen.groups, return_index=True)[1]
        rows, cleaned = chosen.rows[firsts], chosen.names[firsts]
        names.note_changes(names.written(layout, name_at)[rows], cleaned, notes)
        named = [name or f"Row {n}" for name, n in zip(cleaned, layout.numbers[rows], strict=True)]
        index = names.keep_apart(layout, rows, named, {name_at, *chosen.size_at}, notes)
        return pd.Index(index, name=None if name_at is None else layout.columns[name_at])
