"""`apportionment seats`: apportion a file or a data set."""

import os
import textwrap
from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import Any

import click
import pandas as pd

from apportionment import ApportionmentError, Result, apportion, load_dataset
from apportionment.cli import reading
from apportionment.cli.flags import by_name, parameter_flags, read_count, read_share, tell
from apportionment.engine.catalogue import CATALOGUE, PARAMETERS, canonical, parameters_of, resolve
from apportionment.engine.errors import suggestion
from apportionment.engine.problem import Limits, Problem
from apportionment.io import elections
from apportionment.io.datasets import titles
from apportionment.io.export import table_csv
from apportionment.io.saved import Request, result_json
from apportionment.wording.explain import alternative_sentence, interval_sentence, tie_sentence
from apportionment.wording.tables import state_table
from apportionment.wording.words import STATES, WORDS, counted, figure


@click.command(
    epilog="\b\nMethods:\n" + textwrap.fill(", ".join(CATALOGUE), break_on_hyphens=False)
)
@click.argument("source", metavar="FILE_OR_DATASET")
@click.option("--method", help="Default: webster-families, or the data set's own.")
@click.option("--house-size", type=int, help="Seats to give out. Default: the data set's own.")
@click.option("--divisor", type=float, help="D, in place of a house size.")
@click.option("--format", "form", type=click.Choice(["table", "csv", "json"]), default="table")
@parameter_flags
@click.option("--min-seats", multiple=True, metavar="[NAME=]N", help="For all rows, or for one.")
@click.option("--max-seats", multiple=True, metavar="[NAME=]N", help="Likewise; none lifts it.")
@click.option(
    "--base-seats", multiple=True, metavar="[NAME=]N", help="Likewise: seats given first."
)
@click.option(
    "--threshold",
    multiple=True,
    metavar="[NAME=]SHARE",
    help="Share of the total needed for a seat, such as 0.04. NAME=0 exempts one row.",
)
@reading.flags
def seats(source: str, form: str, **options: Any) -> None:
    """Apportion a file, a data set such as us-2020, or - for standard input."""
    try:
        request = _request(source, options)
        problem = Problem.build(request.populations, **request.limits)
        method = resolve(request.method, problem.populations, **request.parameters)
        size = {"house_size": request.house_size, "divisor": request.divisor}
        result = apportion(request.populations, method, **size, **request.limits)  # type: ignore[arg-type]
    except ApportionmentError as error:
        raise click.ClickException(str(error)) from None
    tell(*result.notes, *map(tie_sentence, result.ties))
    tell(*(alternative_sentence(result, other) for other in result.alternatives))
    table = state_table(result, WORDS.get(request.kind, STATES))
    if form == "json":
        request = replace(request, parameters=parameters_of(request.method, method))
        click.echo(result_json(request, result).encode(), nl=False)
    else:
        click.echo(table_csv(table) if form == "csv" else _text(result, table), nl=form != "csv")


def _request(source: str, options: dict[str, Any]) -> Request:
    """The source's own settings, overridden by the options."""
    house_size, divisor, method = map(options.pop, ("house_size", "divisor", "method"))
    given = {key: options.pop(key) for key in ("min_seats", "max_seats", "threshold", "base_seats")}
    parameters = {name: v for name in PARAMETERS if (v := options.pop(name)) is not None}
    base = _open(source, reading.given(options), method)
    if house_size is None and divisor is None:
        house_size, divisor = base.house_size, base.divisor
    if (house_size is None) == (divisor is None):
        raise ApportionmentError("Give either --house-size or --divisor, such as --house-size 435.")
    name, names = canonical(method or base.method), base.populations.index

    def limit(key: str, default: int | None, read: Callable[[str, str], float] = read_count) -> Any:
        return by_name(given[key], base.limits.get(key, default), names, read)

    limits = Limits(
        min_seats=limit("min_seats", 0) or 0,
        max_seats=limit("max_seats", None),
        threshold=limit("threshold", 0, read_share) or 0.0,
        base_seats=limit("base_seats", 0) or 0,
    )
    for key, value in base.limits.items():
        if value and value == limits.get(key):
            shown = "by name" if isinstance(value, dict) else value
            tell(f"This data comes with --{key.replace('_', '-')} {shown}.")
    inherited = base.parameters if name == base.method else {}
    return Request(
        base.populations, name, {**inherited, **parameters}, house_size, divisor, limits, base.kind
    )


def _open(source: str, options: dict[str, Any], method: str | None) -> Request:
    if source != "-" and not os.path.exists(source):
        if source.lower() in elections.titles():
            raise ApportionmentError(
                f"“{source}” has districts and parties. Run: apportionment districts {source}"
            )
        if source.lower() not in titles():
            raise ApportionmentError(
                f"There is no file or data set “{source}”.{suggestion(source, titles())} "
                f"The data sets are {', '.join(titles())}."
            )
        if options:
            raise ApportionmentError("Options for reading files do not apply to a data set.")
        own = load_dataset(source)
        if own.is_official:
            tell(*own.notes, f"Source: {own.source}")
        divisor = own.divisor if canonical(method or own.method) == own.method else None
        house_size = None if divisor else own.house_size
        return Request(own.populations, own.method, {}, house_size, divisor, own.limits, own.kind)
    request, notes = reading.open_file(source, options)
    tell(*notes)
    return request


def _text(result: Result, table: pd.DataFrame) -> str:
    exactly = partial(figure, digits=15)
    formats: dict[Any, Callable[[Any], str]] = {"Quota": "{:,.3f}".format, "Family": str}
    table = table.reset_index()
    formats |= {table.columns[0]: str, "Rounding": str}
    columns = []
    for title, values in table.items():
        form = formats.get(title, exactly)
        cells = [str(title), *("" if pd.isna(value) else form(value) for value in values)]
        width = max(map(len, cells))
        pad = str.ljust if title in (table.columns[0], "Rounding") else str.rjust
        columns.append([pad(cell, width) for cell in cells])
    lines = ["  ".join(row).rstrip() for row in zip(*columns, strict=True)]
    house = counted(result.house_size, "seat")
    summary = f"{result.method.label}: {house} at D = {figure(result.divisor, 8)}."
    return "\n".join([*lines, "", f"{summary} {interval_sentence(result)}"])
