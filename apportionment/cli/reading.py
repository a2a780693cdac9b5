"""Opening a user's file, and the flags that say how to read it."""

import sys
from collections.abc import Callable, Sequence
from typing import Any

import click

from apportionment import ApportionmentError, read_populations
from apportionment.io.reading.grid import read_bytes
from apportionment.io.reading.vocabulary import kind_of
from apportionment.io.saved import Request, is_saved_result, read_result

_FLAGS = (
    click.option("--name-column", help="Its title, or its number from 1."),
    click.option("--population-column", help="Its title, or its number from 1."),
    click.option("--where", multiple=True, metavar="COLUMN=VALUE", help="Keep only such rows."),
    click.option("--sheet", help="The sheet of a workbook."),
    click.option("--encoding", help="Such as cp1250."),
    click.option("--separator", help="One character, or the word tab."),
    click.option("--number-style", type=click.Choice(["point", "comma"]), help="The decimal sign."),
    click.option("--header-row", type=int, help="The header's row number, or 0 for none."),
    click.option("--skip-row", "skip_rows", type=int, multiple=True, help="Leave this row out."),
    click.option("--keep-row", "keep_rows", type=int, multiple=True, help="This row is no total."),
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
    where: dict[str, list[str]] = {}
    for condition in options.pop("where", ()):
        column, equals, value = condition.partition("=")
        if not equals:
            raise ApportionmentError("Write --where as COLUMN=VALUE, such as Year=2020.")
        where.setdefault(column, []).append(value)
    if options.get("separator") in ("tab", "\\t"):
        options["separator"] = "\t"
    table = read_populations(data, where=where, **options)
    kind = kind_of(table.populations.index.name, table.populations.name)
    return Request(table.populations, "webster-families", {}, None, None, {}, kind), table.notes
