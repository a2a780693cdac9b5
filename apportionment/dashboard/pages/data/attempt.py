"""A visitor's file: reading it, and putting it to use."""

from collections.abc import Callable, Mapping
from contextlib import suppress
from dataclasses import dataclass, field
from typing import Any

import pandas as pd

from apportionment.dashboard.pages.data import preview, proposals
from apportionment.dashboard.pages.data.pickers import ReadingChoices
from apportionment.dashboard.state import link, sources, table_menu, uploads
from apportionment.dashboard.state.election import rules_in_link
from apportionment.dashboard.state.settings import fixed_house, link_to
from apportionment.dashboard.widgets import pointer
from apportionment.engine.errors import ApportionmentError
from apportionment.io import saved, saved_districts
from apportionment.io.elections import Election, table_of
from apportionment.io.origin import Origin
from apportionment.io.reading.cells.source import read_bytes
from apportionment.io.reading.districts.table import DistrictTable
from apportionment.io.reading.history import history_of
from apportionment.io.reading.options import Options
from apportionment.io.reading.questions import Ambiguity, Question
from apportionment.io.reading.saved_result import Saved, saved_in
from apportionment.io.reading.table import Table
from apportionment.io.reading.text.vocabulary import kind_of
from apportionment.settings.kinds import LARGEST_HOUSE
from apportionment.wording.header_nouns import nouns_of

_FIRST_METHOD = "webster"  # for a visitor's own list
# An election's settings that depend on its table.
_HOUSE = ("total_seats", "seat_method")
_BY_NAME = (
    "party_thresholds",
    "district_seats",
    "district",
    "election_lot",
    "election_cannot_win",
    "blank_votes",
    *_HOUSE,
)


@dataclass
class Attempt:
    """A file, the visitor's answers and corrections, and what came of reading it.

    The file's cells can take a hundred times its size, so only what is shown is held on to.
    """

    title: str
    data: bytes
    file_name: str | None  # None if it was pasted
    entry: table_menu.Entry | None = None  # of the last reading that gave a table
    is_new: bool = False  # that entry was not in the menu before, so the next reading replaces it
    steps: list[dict[str, Any]] = field(default_factory=lambda: [{}])  # the options after each
    stale: bool = True
    source: sources.Source | None = None
    table: Table | DistrictTable | None = None
    notes: tuple[str, ...] = ()  # on how it was read
    is_saved: bool = False  # it holds a saved result, so there is nothing to choose
    house_size: int = 0  # that the file last gave
    proposed: dict[str, str] | None = None  # the other settings that it did
    question: Question | None = None
    error: str = ""
    found: ReadingChoices = field(default_factory=ReadingChoices)
    rows: dict[str, Any] | None = None  # for the preview
    is_pointing: bool = False  # the visitor is choosing the cells by hand
    cells: pointer.Cells | None = None  # to point at, if the file can be opened

    @property
    def confidential(self) -> bool:
        return self.file_name is not None

    @property
    def options(self) -> dict[str, Any]:
        return self.steps[-1]

    def step(self, options: Mapping[str, Any]) -> None:
        self.steps.append({name: value for name, value in options.items() if value is not None})
        self.stale = True

    def undo(self, count: int = 1) -> None:
        del self.steps[max(len(self.steps) - count, 1) :]
        self.stale = True

    def point(self, cells: Mapping[str, Any]) -> None:
        """Take just these cells of the grid that is on show, or turn to another sheet."""
        self.step(pointer.taking(cells, self.options))
        self.is_pointing = "first_row" not in cells

    def put(self, row: int, inside: bool) -> None:
        given = Options.of(self.options)
        skipped, kept = given.skip_rows - {row}, given.keep_rows - {row}
        skipped, kept = (skipped, kept | {row}) if inside else (skipped | {row}, kept)
        self.step(self.options | {"skip_rows": sorted(skipped), "keep_rows": sorted(kept)})

    def read(self) -> None:
        self.source, self.table, self.question, self.error = None, None, None, ""
        try:
            if found := saved_in(read_bytes(self.data)):
                self.is_saved = True
                self._restore(found)
            else:
                self._use(*self._table())
        except Question as question:
            self.question = question.as_shown()
        except ApportionmentError as error:
            self.error = str(error)
        self.stale = False

    def _restore(self, found: Saved) -> None:
        """Use a saved result's table, with its settings, its title and its nouns."""
        self.notes = found.notes
        if found.is_election:
            election = saved_districts.read_election(found.json)
            address = self._entered_election(table_of(election)).address
            settings = address | link.only("view") | rules_in_link(election)
        else:
            request = saved.read_result(found.json)
            source = self._entered(request.populations, request.data.kind)
            settings = link_to(source, request) | nouns_of(request.populations, request.data.kind)
        link.replace(settings | saved.read_wording(found.json))

    def _table(self) -> tuple[Table | DistrictTable, pd.DataFrame | None]:
        reading, districts, grid, layout = None, None, None, None
        given, doubted = Options.of(self.options), frozenset[int]()
        with uploads.reader_of(self.data) as reader:
            try:
                if isinstance(read := reader.read_any(self.options), DistrictTable):
                    districts = read
                    return districts, None
                reading, given = read, Options.of(self.options | read.taken)
                whole = reading.chosen.layout if given.points else reader.layout(given)
                return reading.table, history_of(reading, whole, given)
            except Question as question:
                likeliest = Options.of(self.options | question.choices[0].options)
                if not likeliest.transpose:  # where rows are numbered as the columns are
                    doubted = likeliest.skip_rows - given.skip_rows
                raise
            finally:
                self.cells = None
                with suppress(ApportionmentError, Ambiguity):
                    self.cells = pointer.Cells.of(reader.grid_to_point_at(given))
                    grid = reader.grid(given)
                    layout = None if given.points else reader.layout(given)
                self.found = ReadingChoices.of(grid, layout, reading, self.found)
                if grid and given.points:
                    with suppress(ApportionmentError):  # the rows are empty
                        self.found = self.found.with_cells_of(grid, given)
                self.rows = (
                    preview.rows_of(grid, layout, reading, districts, given, doubted)
                    if grid
                    else None
                )

    def _use(self, table: Table | DistrictTable, periods: pd.DataFrame | None) -> None:
        """Switch to the table. If it corrects the one in use, the visitor's settings stay."""
        self.table, self.notes = table, table.notes
        before = table_menu.current().at(link.only(*link.DATA))
        was_in_use = before is not None and before is self.entry
        lasting = _lasting(table)
        source, proposal = self._entered_table(table, periods)
        is_corrected = was_in_use or (self.is_new and _has_the_names_of(before, source))
        is_linked = source.address == link.only(*link.DATA)  # so the link has said how to share
        table_menu.switch(source)
        link.update(**lasting if is_corrected else {})
        self._propose(proposal, is_fresh=self.is_new and not is_linked)
        if isinstance(table, Table):
            if self.is_new and not (is_corrected or is_linked or link.only("method")):
                link.update(method=_FIRST_METHOD)
            link.update(**nouns_of(table.populations, source.data.kind) | link.only(*link.NOUNS))
            self._take_house(table, is_corrected)

    def _entered_table(
        self, table: Table | DistrictTable, periods: pd.DataFrame | None
    ) -> tuple[sources.Source, proposals.Proposal]:
        if isinstance(table, DistrictTable):
            election = Election(table.votes, table.district_seats)
            return self._entered_election(election), proposals.for_districts(table, election)
        kind = kind_of(table.populations.index.name, table.populations.name)
        return self._entered(table.populations, kind, periods), proposals.for_list(table, kind)

    def _propose(self, proposal: proposals.Proposal, is_fresh: bool) -> None:
        """Set what the file suggests, in place of what an earlier reading of it did.

        A table that a link or the menu had already keeps the settings that it came with.
        """
        if is_fresh or self.proposed is not None:
            link.update(**dict.fromkeys(self.proposed or ()) | proposal.settings)
            self.proposed, self.notes = proposal.settings, tuple(proposal.notes)
        elif "previous" in proposal.settings:
            self.proposed = {"previous": proposal.settings["previous"]}
            link.update(**self.proposed)

    def _take_house(self, table: Table, is_corrected: bool) -> None:
        """Use the file's house size, or the sum of its previous seats if none has been set."""
        is_set = link.only(*link.SIZE) not in ({}, {"seats": str(self.house_size)})
        house = table.house_size or sum(filter(None, table.previous_seats or ()))
        if house and not (is_set and (is_corrected or not table.house_size)):
            self.house_size = min(house, LARGEST_HOUSE)
            link.update(**fixed_house(self.house_size))

    def _entered(
        self, populations: pd.Series, kind: str, periods: pd.DataFrame | None = None
    ) -> sources.Source:
        return self._in_menu(
            lambda title: sources.make(title, populations, kind, self.confidential, True, periods)
        )

    def _entered_election(self, election: Election) -> sources.Source:
        return self._in_menu(
            lambda title: sources.make_election(title, election, self.confidential, True)
        )

    def _in_menu(self, make: Callable[[str], sources.Source]) -> sources.Source:
        """Add the table to the menu, unless the very same one is there already."""
        menu = table_menu.current()
        if self.entry and self.is_new:
            menu.retire(self.entry)
        origin = (
            None if self.file_name is None else Origin.of(self.file_name, self.data, self.notes)
        )
        new = make(menu.free_title(self.title)).read_from(origin)
        same = [
            each.title
            for each in menu.entries
            if each.is_stored and each.record.startswith(f"{new.key[:16]} {self.title}")
            if each.address == new.address
        ]
        self.source, self.is_new = make(same[0]).read_from(origin) if same else new, not same
        self.entry = menu.keep(self.source)
        return self.source


def _has_the_names_of(entry: table_menu.Entry | None, source: sources.Source) -> bool:
    """Whether an entry is a table of the visitor's own, with the same rows as this one."""
    other = entry.source if entry else None
    return bool(other and other.own and other.figures.names.equals(source.figures.names))


def _lasting(table: Table | DistrictTable) -> dict[str, str]:
    """The link's settings that still hold when this reading corrects the last."""
    if isinstance(table, Table):
        return link.only("seats", "min", "max", "base")
    rules = link.only(*(name for name in link.ELECTION if name not in _BY_NAME))
    return rules | (link.only(*_HOUSE) if table.district_seats is None else {})
