"""Opening a user's file, and the flags that say how to read it."""

import os
import re
import shlex
import sys
from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from typing import Any, Generic, TypeVar

import click

from apportionment import ApportionmentError, Question, read_districts, read_populations
from apportionment.io.elections import Election, request_of
from apportionment.io.origin import Origin
from apportionment.io.reading import ballots
from apportionment.io.reading.cells.source import read_bytes
from apportionment.io.reading.districts.table import likely_columns
from apportionment.io.reading.layout.arranging import find_layout
from apportionment.io.reading.options import Options, rows_in, rows_text
from apportionment.io.reading.pointing import likely_cells
from apportionment.io.reading.questions import MOST_SHOWN, Ambiguity
from apportionment.io.reading.reader import Reader
from apportionment.io.reading.saved_result import Saved, saved_in
from apportionment.io.reading.table import Table
from apportionment.io.reading.text.vocabulary import kind_of
from apportionment.io.saved import read_result, read_wording
from apportionment.io.saved_districts import read_election
from apportionment.settings.data import Data
from apportionment.settings.election import ElectionRequest
from apportionment.settings.request import THRESHOLD_BASES, Request
from apportionment.wording.header_nouns import nouns_of
from apportionment.wording.nouns import with_nouns
from apportionment.wording.words import STATES, WORDS, Words, figure

_ROWS = ("skip_rows", "keep_rows")
_COLUMN = "Its title, or its number from 1."
_OF_A_LIST = (
    click.option("--name-column", help=_COLUMN),
    click.option("--population-column", help=_COLUMN),
    click.option("--plus-column", multiple=True, help="A further column, to be added to it."),
    click.option(
        "--add-up-within",
        metavar="COLUMN",
        help="Add up rows that share a name and this column's value.",
    ),
    click.option("--previous-column", help="The seats held until now. Or the word none."),
    click.option("--transpose", is_flag=True, default=None, help="The names run across the top."),
    click.option(
        "--digit-groups", type=int, help="The most groups of digits in a figure: 27,500 has 2."
    ),
)
_OF_DISTRICTS = (
    click.option("--district-column", help=_COLUMN),
    click.option("--party-column", help=_COLUMN),
    click.option("--votes-column", help="In a table with a row for each district and party."),
    click.option("--seats-column", multiple=True, help="Several are added up. Or the word none."),
    click.option("--skip-column", "skip_columns", multiple=True, help="Leave this column out."),
    click.option("--keep-column", "keep_columns", multiple=True, help="This column holds votes."),
)
_OF_ANY_FILE = (
    click.option(
        "--first-row", type=int, help="With --last-row and the columns: just those cells."
    ),
    click.option("--last-row", type=int),
    click.option("--where", multiple=True, metavar="COLUMN=VALUE", help="Keep only such rows."),
    click.option("--level", help="Keep one level, as a question names it."),
    click.option("--add-up/--keep-apart", default=None, help="Rows that share a name."),
    click.option("--sheet", help="The sheet of a workbook, or * for all that hold a table."),
    click.option("--encoding", help="Such as cp1250."),
    click.option("--separator", help="One character, tab, or figures to end a row at each."),
    click.option("--number-style", type=click.Choice(["point", "comma"]), help="The decimal sign."),
    click.option("--header-row", type=int, help="The header's row number, or 0 for none."),
    click.option("--skip-row", "skip_rows", multiple=True, help="Leave out, such as 4,17-20."),
    click.option("--as-zero", multiple=True, metavar="TEXT", help="A cell with this counts as 0."),
    click.option("--keep-row", "keep_rows", multiple=True, help="These rows are no totals."),
)

T = TypeVar("T")
Command = Callable[..., None]


def flags(command: Command) -> Command:
    """Give a command the flags for reading one list."""
    return _with(command, *_OF_A_LIST, *_OF_ANY_FILE)


def district_flags(command: Command) -> Command:
    """Give a command the flags for reading a table of districts and parties."""
    return _with(command, *_OF_DISTRICTS, *_OF_ANY_FILE)


def _with(command: Command, *options: Callable[[Command], Command]) -> Command:
    for option in reversed(options):
        command = option(command)
    return command


def given(options: dict[str, Any]) -> dict[str, Any]:
    """Those of the flags that the user set."""
    return {name: value for name, value in options.items() if value not in (None, ())}


@dataclass(frozen=True)
class Opened(Generic[T]):
    """What a file asks for, where it came from, notes on how it was read, and its nouns."""

    request: T
    origin: Origin
    notes: Sequence[str] = ()
    nouns: Mapping[str, str] = field(default_factory=dict)  # as `with_nouns` takes them
    title: str = ""  # of the report that it was saved from


def words_of(opened: Opened[Request]) -> Words:
    return with_nouns(WORDS.get(opened.request.data.kind, STATES), **opened.nouns)


def open_list(source: str, options: dict[str, Any]) -> Opened[Request]:
    """The one list in a file, or in standard input if `source` is a hyphen."""
    name, data = _contents(source)
    if (found := saved_in(data, bool(options))) and not found.is_election:
        request = read_result(found.json)
        nouns = nouns_of(request.populations, request.data.kind)
        return _restored(request, Origin.of(name, data), found, nouns)
    table = answered(read_populations, data, options)
    kind = kind_of(table.populations.index.name, table.populations.name)
    request = Request(
        Data(table.populations, kind),
        house_size=table.house_size,
        previous_seats=table.previous_seats,
    )
    origin = Origin.of(name, data, table.notes)
    notes = [*table.notes, *_hints(table, kind)]
    return Opened(request, origin, notes, nouns_of(table.populations, kind))


def open_districts(
    source: str, options: dict[str, Any], method: str, needs_seats: bool
) -> Opened[ElectionRequest]:
    """The table of districts and parties in a file. `method` is for one that names none."""
    name, data = _contents(source)
    if (found := saved_in(data, bool(options))) and found.is_election:
        if options:
            raise ApportionmentError("Options for reading files do not apply to a saved result.")
        return _restored(read_election(found.json), Origin.of(name, data), found, {})
    unseated = {} if needs_seats else {"seats_column": ("none",)}
    table = answered(read_districts, data, unseated | options)
    request = request_of(Election(table.votes, table.district_seats, method))
    notes = list(table.notes)
    if table.blank_votes is not None:
        district = table.blank_votes.idxmax()
        example = _quoted(f"{district}={table.blank_votes[district]}")
        notes.append(
            "The blank votes do not count towards a threshold, unless you give each district's "
            f"like this: --blank-votes {example}."
        )
    return Opened(request, Origin.of(name, data, table.notes), notes)


def _restored(request: T, origin: Origin, found: Saved, nouns: Mapping[str, str]) -> Opened[T]:
    wording = read_wording(found.json)
    title = wording.pop("title", "")
    return Opened(request, origin, found.notes, {**nouns, **wording}, title)


def _hints(table: Table, kind: str) -> list[str]:
    """Notes on the flags that a list of votes calls for. They change seats, so none is set."""
    hints = [
        f"“{name}” can win seats, unless you add --cannot-win {_quoted(name)}."
        for name in (ballots.lumped(table.populations.index) if kind == "parties" else ())
    ]
    for name, base in table.threshold_bases.items():
        whole = THRESHOLD_BASES.get(name, "{}%").format(figure(base, 12))
        hints.append(f"For a threshold out of {whole}, add --threshold-base {base:.12g}.")
    return hints


def _contents(source: str) -> tuple[str, bytes]:
    if source == "-":
        return "standard input", read_bytes(sys.stdin.buffer)
    return os.path.basename(source), read_bytes(source)


def answered(read: Callable[..., T], data: bytes, flagged: dict[str, Any]) -> T:
    """Read a file. If the reader has a question, refuse with each answer as flags.

    Every refusal ends with the way out.
    """
    options = _options(flagged)
    try:
        return read(data, **options)
    except Question as question:
        lines = [f"{question.prompt} Add the flags of one answer to the command."]
        for at, choice in enumerate(question.as_shown().choices):
            lines += ["Other answers:"] * (at == MOST_SHOWN)
            gap = "\n      " if at < MOST_SHOWN else ":  "
            lines.append(f"  {choice.label}{gap}{_flags_for(choice.options, Options.of(options))}")
    except ApportionmentError as error:
        lines = [str(error)]
    with suppress(ApportionmentError):  # the file cannot be opened
        lines += _way_out(data, Options.of(options), by_district=read is read_districts)
    raise ApportionmentError("\n".join(lines))


def _way_out(data: bytes, options: Options, by_district: bool) -> list[str]:
    """The offer to name the cells, with flags to start from."""
    if options.points or saved_in(data):
        return []
    grid = Reader(data).grid_to_point_at(options)
    cells: Mapping[str, Any] = likely_cells(grid)
    if by_district:
        rows = {name: cells[name] for name in ("first_row", "last_row")}
        cells = {"district_column": 1, "keep_columns": [2, 3]}
        with suppress(ApportionmentError, Ambiguity):
            cells = likely_columns(find_layout(grid, options.header_row)) or cells
        cells = {**rows, **cells}
    return [
        "Use --where COLUMN=VALUE to keep only some rows, and --add-up to add up each name's rows.",
        "To take just the cells that you name, with no question, change these to suit:",
        f"      {_flags_for(cells, options)}",
    ]


def _options(flagged: dict[str, Any]) -> dict[str, Any]:
    options = dict(flagged)
    options |= {name: rows_in(",".join(flagged.get(name, ()))) for name in _ROWS}
    if added := options.pop("plus_column", ()):
        if "population_column" not in options:
            raise ApportionmentError("Give --population-column for --plus-column to be added to.")
        options["population_column"] = [options["population_column"], *added]
    if within := options.pop("add_up_within", None):
        options["add_up"] = within
    if options.get("seats_column") == ("none",):
        options["seats_column"] = ()
    options["where"] = {}
    for condition in flagged.get("where", ()):
        column, equals, value = condition.partition("=")
        if not equals:
            raise ApportionmentError("Write --where as COLUMN=VALUE, such as Year=2020.")
        options["where"].setdefault(column, []).append(value)
    if options.get("separator") in ("tab", "\\t"):
        options["separator"] = "\t"
    return options


def _flags_for(options: Mapping[str, Any], before: Options) -> str:
    """What an answer adds to the command."""
    new, words = Options.of(options), []
    for name, value in options.items():
        flag = f"--{name.replace('_', '-')}"
        if name == "where":
            for column, values in new.where.items():
                for each in [] if before.where.get(column) == values else values:
                    words += [flag, f"{column}={each}"]
        elif name == "population_column":
            for at, column in enumerate(new.population_columns):
                words += ["--plus-column" if at else flag, str(column)]
        elif name == "seats_column":
            for column in new.seats_columns or ["none"]:
                words += [flag, str(column)]
        elif name in ("skip_columns", "keep_columns", "as_zero"):
            for column in [each for each in value if each not in getattr(before, name)]:
                words += [flag.removesuffix("s"), str(column)]
        elif name in _ROWS:
            words += [flag.removesuffix("s"), rows_text(set(value) - getattr(before, name))]
        elif isinstance(value, bool):
            words.append(flag if value else "--keep-apart")
        else:
            words += ["--add-up-within" if name == "add_up" else flag, str(value)]
    return " ".join(map(_quoted, words))


def _quoted(word: str) -> str:
    """A word as a shell needs it.

    Double quotes work in every shell, but leave some signs active in a Unix one.
    """
    if re.fullmatch(r"[\w=.+/-]+", word):
        return word
    if os.name != "nt" and re.search(r'["$`\\!]', word):
        return shlex.quote(word)
    return '"' + word.replace('"', '""') + '"'
