"""Opening a user's file, and the flags that say how to read it."""

import os
import re
import shlex
import sys
from collections.abc import Callable, Mapping, Sequence
from typing import Any

import click

from apportionment import ApportionmentError, Question, read_populations
from apportionment.io.reading.grid import read_bytes
from apportionment.io.reading.options import Options, rows_in, rows_text
from apportionment.io.reading.vocabulary import kind_of
from apportionment.io.saved import Request, is_saved_result, read_result

_ROWS = ("skip_rows", "keep_rows")
_FLAGS = (
    click.option("--name-column", help="Its title, or its number from 1."),
    click.option("--population-column", help="Its title, or its number from 1."),
    click.option("--plus-column", multiple=True, help="A further column, to be added to it."),
    click.option("--where", multiple=True, metavar="COLUMN=VALUE", help="Keep only such rows."),
    click.option("--level", help="Keep one level, as a question names it."),
    click.option("--transpose", is_flag=True, default=None, help="The names run across the top."),
    click.option("--add-up/--keep-apart", default=None, help="Rows that share a name."),
    click.option("--sheet", help="The sheet of a workbook."),
    click.option("--encoding", help="Such as cp1250."),
    click.option("--separator", help="One character, or the word tab."),
    click.option("--number-style", type=click.Choice(["point", "comma"]), help="The decimal sign."),
    click.option("--header-row", type=int, help="The header's row number, or 0 for none."),
    click.option("--skip-row", "skip_rows", multiple=True, help="Leave out, such as 4,17-20."),
    click.option("--keep-row", "keep_rows", multiple=True, help="These rows are no totals."),
)


def flags(command: Callable[..., None]) -> Callable[..., None]:
    """Give a command the flags for reading a file."""
    for flag in reversed(_FLAGS):
        command = flag(command)
    return command


def given(options: dict[str, Any]) -> dict[str, Any]:
    """Those of the flags that the user set."""
    return {name: value for name, value in options.items() if value not in (None, ())}


def open_file(source: str, options: dict[str, Any]) -> tuple[Request, Sequence[str]]:
    """What a file or standard input holds, and notes on how it was read."""
    data = read_bytes(sys.stdin.buffer if source == "-" else source)
    if is_saved_result(data):
        return read_result(data), ()
    options = _options(options)
    try:
        table = read_populations(data, **options)
    except Question as question:
        answers = (
            f"  {choice.label}\n      {_flags_for(choice.options, Options.of(options))}"
            for choice in question.choices
        )
        opening = f"{question.prompt} Add the flags of one answer to the command."
        raise ApportionmentError("\n".join([opening, *answers])) from None
    kind = kind_of(table.populations.index.name, table.populations.name)
    return Request(table.populations, "webster-families", {}, None, None, {}, kind), table.notes


def _options(flagged: dict[str, Any]) -> dict[str, Any]:
    options = dict(flagged)
    options |= {name: rows_in(",".join(flagged.get(name, ()))) for name in _ROWS}
    if added := options.pop("plus_column", ()):
        if "population_column" not in options:
            raise ApportionmentError("Give --population-column for --plus-column to be added to.")
        options["population_column"] = [options["population_column"], *added]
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
        elif name in _ROWS:
            words += [flag.removesuffix("s"), rows_text(set(value) - getattr(before, name))]
        elif isinstance(value, bool):
            words.append(flag if value else "--keep-apart")
        else:
            words += [flag, str(value)]
    return " ".join(map(_quoted, words))


def _quoted(word: str) -> str:
    """Double quotes work in every shell, but leave some signs active in a Unix one."""
    if re.fullmatch(r"[\w=.+/-]+", word):
        return word
    if os.name != "nt" and re.search(r'["$`\\!]', word):
        return shlex.quote(word)
    return '"' + word.replace('"', '""') + '"'
