"""What the commands that apportion share: a method's flags, values by name, and notes."""

import math
from collections.abc import Callable
from typing import Any

import click
import pandas as pd

from apportionment.engine.catalogue import PARAMETERS
from apportionment.engine.errors import ApportionmentError


def parameter_flags(command: Callable[..., None]) -> Callable[..., None]:
    for each in reversed(PARAMETERS.values()):
        hint = f"{each.label}. {each.help}" + " Write ∞ as inf." * math.isinf(each.bounds[1])
        if not each.example:
            hint += f" Default: {'fitted' if each.default is None else each.default}."
        command = click.option(f"--{each.name.replace('_', '-')}", type=float, help=hint)(command)
    return command


def tell(*notes: str) -> None:
    for note in notes:
        click.echo(f"Note: {note}", err=True)


def read_count(text: str, number: str) -> int:
    if not (number.isascii() and number.isdigit()):
        raise ApportionmentError(f"“{text}” is not a limit. Write a whole number, or NAME=NUMBER.")
    return int(number)


def read_share(text: str, number: str) -> float:
    try:
        return float(number)
    except ValueError:
        raise click.BadParameter(
            f"“{text}” is not a share. For 5%, write 0.05, or NAME=0.05.", param_hint="--threshold"
        ) from None


def by_name(
    given: tuple[str, ...], default: Any, names: pd.Index, read: Callable[[str, str], float]
) -> Any:
    """One number for every row, or a dict if any row has its own."""
    own = {}
    for text in given:
        name, _, number = text.rpartition("=")
        if text.lower() == "none":
            default = None
        elif name:
            own[name] = read(text, number)
        else:
            default = read(text, number)
    if not own:
        return default
    if not isinstance(default, dict):
        default = {} if default is None else dict.fromkeys(names, default)
    return default | own
