"""A visitor's file: reading it, and putting it to use."""

from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass, field
from typing import Any

import pandas as pd

from apportionment.dashboard.pages.data import preview
from apportionment.dashboard.pages.data.pickers import Found
from apportionment.dashboard.state import link, own_limits, sources, uploads
from apportionment.engine.errors import ApportionmentError
from apportionment.io import saved
from apportionment.io.reading.grid import read_bytes
from apportionment.io.reading.history import history_of
from apportionment.io.reading.options import Options
from apportionment.io.reading.questions import Fork, Question
from apportionment.io.reading.table import Table
from apportionment.io.reading.vocabulary import kind_of


@dataclass
class Attempt:
    """A file, the visitor's answers and corrections, and what came of reading it.

    The file's cells can take a hundred times its size, so only what is shown is held on to.
    """

    title: str
    data: bytes
    confidential: bool
    made: sources.Source | None = None  # its entry in the menu, which the next reading replaces
    steps: list[dict[str, Any]] = field(default_factory=lambda: [{}])  # the options after each
    stale: bool = True
    source: sources.Source | None = None
    table: Table | None = None
    question: Question | None = None
    error: str = ""
    found: Found = field(default_factory=Found)
    rows: dict[str, Any] | None = None  # for the preview

    @property
    def options(self) -> dict[str, Any]:
        return self.steps[-1]

    def step(self, options: Mapping[str, Any]) -> None:
        self.steps.append({name: value for name, value in options.items() if value is not None})
        self.stale = True

    def undo(self, count: int = 1) -> None:
        del self.steps[max(len(self.steps) - count, 1) :]
        self.stale = True

    def put(self, row: int, inside: bool) -> None:
        given = Options.of(self.options)
        skipped, kept = given.skip_rows - {row}, given.keep_rows - {row}
        skipped, kept = (skipped, kept | {row}) if inside else (skipped | {row}, kept)
        self.step(self.options | {"skip_rows": sorted(skipped), "keep_rows": sorted(kept)})

    def read(self) -> None:
        self.source, self.table, self.question, self.error = None, None, None, ""
        try:
            if saved.is_saved_result(read_bytes(self.data)):
                request = saved.read_result(self.data)
                source = self._entered(request.populations, request.kind)
                link.replace(source.address | _settings_of(request))
            else:
                self._use(*self._table())
        except Question as question:
            self.question = question.with_traceback(None)
        except ApportionmentError as error:
            self.error = str(error)
        self.stale = False

    def _table(self) -> tuple[Table, pd.DataFrame | None]:
        reading, grid, layout = None, None, None
        given, doubted = Options.of(self.options), frozenset[int]()
        with uploads.reader_of(self.data) as reader:
            try:
                reading = reader.read(self.options)
                return reading.table, history_of(reading, reader.layout(given), given)
            except Question as question:
                likeliest = Options.of(self.options | question.choices[0].options)
                if not likeliest.transpose:  # where rows are numbered as the columns are
                    doubted = likeliest.skip_rows - given.skip_rows
                raise
            finally:
                with suppress(ApportionmentError, Fork):
                    grid = reader.grid(given)
                    layout = reader.layout(given)
                self.found = Found.of(grid, layout, reading, self.found)
                self.rows = preview.rows_of(grid, layout, reading, given, doubted) if grid else None

    def _use(self, table: Table, periods: pd.DataFrame | None) -> None:
        populations, self.table = table.populations, table
        corrected = self.made is not None and self.made.address == link.only(*link.DATA)
        house = link.only("seats") if corrected else {}
        kind = kind_of(populations.index.name, populations.name)
        sources.switch(self._entered(populations, kind, periods))
        link.update(**house)

    def _entered(
        self, populations: pd.Series, kind: str, periods: pd.DataFrame | None = None
    ) -> sources.Source:
        """Add the table to the menu, unless the very same one is there already."""
        tables = sources.kept()
        if self.made is not None and tables.get(self.made.data.name) is self.made:
            del tables[self.made.data.name]
        title = sources.free_title(self.title)
        new = sources.make(title, populations, kind, self.confidential, True, periods)
        same = (
            each
            for each in tables.values()
            if each.own and (each.key, each.address) == (new.key, new.address)
        )
        self.source = next((each for each in same if each.data.title.startswith(self.title)), new)
        self.made = new if self.source is new else None
        sources.keep(self.source)
        return self.source


def _settings_of(request: saved.Request) -> dict[str, object]:
    return {
        "method": request.method,
        **request.parameters,
        "seats": request.house_size,
        "divisor": request.divisor,
        **own_limits.link_settings(request.limits, request.populations.index),
    }
