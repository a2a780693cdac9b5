"""The reader: it runs the stages, and turns an ambiguity in any of them into a question."""

from collections.abc import Iterable, Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from typing import Any, cast

from apportionment.engine.errors import ApportionmentError
from apportionment.engine.phrases import shorten
from apportionment.io import saved, saved_districts
from apportionment.io.reading import answers, bounds
from apportionment.io.reading.cells.grid import Format, Grid, load_grid
from apportionment.io.reading.cells.source import Source, read_bytes
from apportionment.io.reading.cells.workbook import is_workbook
from apportionment.io.reading.districts import offer
from apportionment.io.reading.districts.table import (
    DistrictTable,
    read_pointed,
    read_table,
    shape_of,
)
from apportionment.io.reading.layout.arranging import find_layout
from apportionment.io.reading.layout.layout import Layout
from apportionment.io.reading.options import EVERY_SHEET, Column, Options, number_of
from apportionment.io.reading.pointing import pointed_layout
from apportionment.io.reading.questions import Ambiguity, Choice, Question, answer
from apportionment.io.reading.saved_result import saved_in
from apportionment.io.reading.table import Reading, Table, left_out_frame, read_list
from apportionment.io.reading.text import periods, vocabulary
from apportionment.io.reading.transposed import runs_across, transposed

_SAVED = "This is a saved result."
_HELD_ONCE = 500_000  # bytes, beyond which a file's cells are held in one form only


def read_populations(
    source: Source,
    *,
    name_column: Column | None = None,
    population_column: Column | Sequence[Column] | None = None,
    where: Mapping[Any, Any] | None = None,
    sheet: str | None = None,
    encoding: str | None = None,
    separator: str | None = None,
    number_style: str | None = None,
    header_row: int | None = None,
    skip_rows: Iterable[int] = (),
    keep_rows: Iterable[int] = (),
    level: str | None = None,
    transpose: bool = False,
    add_up: bool | str | None = None,
    as_zero: str | Sequence[str] = (),
    digit_groups: int | None = None,
    first_row: int | None = None,
    last_row: int | None = None,
    previous_column: Column | None = None,
) -> Table:
    """Read names and populations from a path, an open file, bytes, or pasted text.

    Whatever is not given is worked out, and said in `.notes`. Where the file has several readings,
    a `Question` is raised, whose choices hold these options. Columns go by title or by number, and
    rows by number, both from 1. With `first_row`, `last_row` and the columns, just those cells
    are taken, and nothing is asked. docs/files.md describes each option.

    >>> read_populations("Land;Einwohner\\nBremen;680.130\\nBerlin;3.677.472").populations.to_dict()
    {'Bremen': 680130, 'Berlin': 3677472}
    """
    options = {name: value for name, value in locals().items() if name != "source"}
    data, options = read_bytes(source), _settled(options)
    found = saved_in(data, wants_cells=Options.of(options) != Options())
    if found and found.is_election:
        raise ApportionmentError(
            "This is a saved table of districts and parties, and not one list. Open it on the Data "
            "page, with `apportionment districts`, or with read_districts."
        )
    if found:
        request, notes = saved.read_result(found.json), found.notes or (_SAVED,)
        return Table(request.populations, notes, left_out_frame([]), None, request.previous_seats)
    return Reader(data).read(options).table


def read_districts(
    source: Source,
    *,
    district_column: Column | None = None,
    party_column: Column | None = None,
    votes_column: Column | None = None,
    seats_column: Column | Sequence[Column] | None = None,
    where: Mapping[Any, Any] | None = None,
    sheet: str | None = None,
    encoding: str | None = None,
    separator: str | None = None,
    number_style: str | None = None,
    header_row: int | None = None,
    skip_rows: Iterable[int] = (),
    keep_rows: Iterable[int] = (),
    skip_columns: Sequence[Column] = (),
    keep_columns: Sequence[Column] = (),
    level: str | None = None,
    add_up: bool | None = None,
    as_zero: str | Sequence[str] = (),
    first_row: int | None = None,
    last_row: int | None = None,
) -> DistrictTable:
    """Read votes by district and party, and the districts' seats if they are there.

    The table is wide, with a column a party or a district, or long, with a row for each pair. It
    is read, and asked about, as `read_populations` does. docs/files.md describes each option.

    >>> table = read_districts("District,Seats,Oak,Elm\\nNorth,3,410,280\\nSouth,2,330,")
    >>> table.votes.loc["South"].to_dict(), table.district_seats.to_dict()
    ({'Oak': 330, 'Elm': 0}, {'North': 3, 'South': 2})
    """
    options = {name: value for name, value in locals().items() if name != "source"}
    data, options = read_bytes(source), _settled(options)
    found = saved_in(data, wants_cells=Options.of(options) != Options())
    if found and found.is_election:
        election, notes = saved_districts.read_election(found.json), found.notes or (_SAVED,)
        return DistrictTable(election.votes, election.seats_by_district, notes, left_out_frame([]))
    if found:
        raise ApportionmentError(
            "This is a saved result for one list, with no districts. Open it on the Data page, "
            "with `apportionment seats`, or with read_populations."
        )
    return cast(DistrictTable, Reader(data).read_any(options | {"districts": True}))


def _settled(options: dict[str, Any]) -> dict[str, Any]:
    """The options with their rows as lists, since an iterator can be read only once."""
    rows = ("skip_rows", "keep_rows")
    return options | {
        name: sorted(getattr(Options.of({name: options[name]}), name)) for name in rows
    }


class Reader:
    """One file, read as often as its options change."""

    def __init__(self, data: bytes) -> None:
        self.data = data
        self._grids: dict[Format, Grid] = {}
        self._layouts: dict[tuple[Grid, int | None], Layout] = {}

    def read(self, given: Mapping[str, Any]) -> Reading:
        """Read the file as one list."""
        return cast(Reading, self._ask({**given, "districts": False}))

    def read_any(self, given: Mapping[str, Any]) -> Reading | DistrictTable:
        """Read the file. If it may be of districts and parties, ask whether to keep those."""
        options, shape = Options.of(given), None
        chosen = options.districts, options.name_column, options.add_up
        if chosen == (None, None, None) and not (options.population_columns or options.transpose):
            with suppress(Ambiguity, ApportionmentError):
                self._other_sheets(options)
                shape = shape_of(self.layout(options), options)
        if shape is not None and shape.is_election is not None:
            ambiguity = offer.ambiguity(shape, given, self._attempt)
            if ambiguity and (question := self._question(ambiguity, given)).choices[1:]:
                raise question
        return self._ask(given)

    def grid(self, options: Options) -> Grid:
        """The file's cells."""
        form = Format(options.sheet, options.encoding, options.separator, options.digit_groups)
        numbered = map(number_of, filter(None, [options.name_column, *options.population_columns]))
        return self._grid(form, options.points, max(filter(None, numbered), default=0))

    def grid_to_point_at(self, options: Options) -> Grid:
        """The file's cells, with any doubt about them settled by the likeliest answer."""
        return self.grid(replace(options, first_row=1, name_column=None, population_columns=()))

    def _grid(self, form: Format, must_guess: bool, columns_wanted: int) -> Grid:
        """The cells, in a form that has as many columns as the options refer to if one does."""
        try:
            if form not in self._grids:
                if len(self.data) > _HELD_ONCE:
                    self._grids, self._layouts = {}, {}
                self._grids[form] = load_grid(self.data, form)
        except Ambiguity as ambiguity:
            splitting = [each for each in ambiguity.answers if "separator" in each.options]
            if not (taken := ambiguity.answers * must_guess or splitting * (columns_wanted > 0)):
                raise
            return self._grid(replace(form, **taken[0].options), must_guess, columns_wanted)
        except ApportionmentError:
            if form.must_split or not must_guess or b'"' not in self.data or is_workbook(self.data):
                raise
            return self._grid(replace(form, must_split=True), must_guess, columns_wanted)
        grid = self._grids[form]
        if grid.is_typed_list and columns_wanted > max(len(cells) for _, cells in grid.rows):
            return self._grid(replace(form, separator=" ,"[b"," in self.data]), must_guess, 0)
        return grid

    def layout(self, options: Options) -> Layout:
        """The file's table, with its header and its footnotes."""
        key = self.grid(options), options.header_row
        if key not in self._layouts:
            self._layouts[key] = find_layout(*key)
        return self._layouts[key]

    def _ask(self, given: Mapping[str, Any]) -> Reading | DistrictTable:
        """Read the file, or raise a question. Where only one answer leads on, take that."""
        self._refuse_long_table(Options.of(given))
        try:
            return self._attempt(given)
        except Ambiguity as ambiguity:
            question = self._question(ambiguity, given)
        if question.choices[1:]:
            raise question
        (only,) = question.choices
        note = f"The only choice that could be read was taken: {only.answer}."
        found = self._ask({**given, **only.options})
        if isinstance(found, DistrictTable):
            return replace(found, notes=(note, *found.notes))
        found.chosen.notes.insert(0, note)
        return replace(found, taken=only.options | found.taken)

    def _question(self, ambiguity: Ambiguity, given: Mapping[str, Any]) -> Question:
        return Question(ambiguity.prompt, answers.choices_for(ambiguity, given, self._attempt))

    def _attempt(self, given: Mapping[str, Any]) -> Reading | DistrictTable:
        """Run the stages once."""
        options = Options.of(given)
        if options.points:
            pointed = pointed_layout(self.grid(options), options)
            return read_pointed(*pointed) if options.districts else read_list(*pointed)
        others = self._other_sheets(options)
        try:
            layout = self.layout(options)
            if options.districts:
                return read_table(layout, options)
            if options.transpose or (runs_across(layout) and not options.population_columns):
                layout, options = transposed(layout, options)
            return read_list(layout, options)
        except Ambiguity as ambiguity:
            ambiguity.answers += others
            raise
        except ApportionmentError as error:
            if not others:
                raise
            sheet = self.grid(options).sheet
            raise Ambiguity(
                f"The table “{sheet}” was not read. {error} Try another?", others
            ) from None

    def _other_sheets(self, options: Options) -> list[Choice]:
        """The answers that choose another sheet, if nothing has been chosen yet.

        They are asked at once if each is a period, or the first may be a part or a summary.
        """
        grid = self.grid(options)
        names = list(grid.tables)
        if replace(options, districts=None) != Options() or not names[1:]:
            return []
        kind = "" if grid.encoding else "Sheet "
        sheets = [answer(f"{kind}“{shorten(name, 40)}”", sheet=name) for name in names]
        if order := periods.editions(names):
            sheets = [sheets[at] for at in order]
        elif grid.continues:
            every = answer("All the sheets, one below another", sheet=EVERY_SHEET)
            sheets.insert(vocabulary.says_total(names[0]), every)
        elif max(grid.tables.values()) <= 2 * grid.tables[names[0]]:
            return [each for each in sheets if each.options["sheet"] != grid.sheet]
        raise Ambiguity("The file has several tables. Which one do you want?", sheets)

    def _refuse_long_table(self, options: Options) -> None:
        """Refuse a text that is just past the limit from its two ends, without reading it all."""
        narrows = options.where or options.level or options.skip_rows or options.add_up
        if (
            narrows
            or options.points
            or options.districts
            or self.data.count(b"\n") < bounds.MOST_ROWS
        ):
            return
        lines = [line for line in self.data.splitlines() if line.strip(b" ,;\t\0")]
        spare, between = bounds.SPARE_ROWS, len(lines) - 2 * bounds.SPARE_ROWS
        if bounds.MOST_ROWS < len(lines) <= bounds.MOST_ROWS + spare:
            ends = Reader(b"\n".join(lines[:spare] + lines[-spare:]))
            with suppress(ApportionmentError, Ambiguity):
                between += read_list(ends.layout(options), options).count
            bounds.check_rows(between)
