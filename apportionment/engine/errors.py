"""The one kind of refusal, and the checks on single arguments that raise it."""

import difflib
import math
from collections.abc import Iterable
from decimal import Decimal
from numbers import Real


class ApportionmentError(ValueError):
    """A request that cannot be met. The message gives the cause and the cure."""


def as_number(value: object, what: str, *, infinite: bool = False) -> float:
    """Return `value` as a float, or refuse it by the name `what`."""
    if isinstance(value, bool) or not isinstance(value, Real | Decimal):
        raise ApportionmentError(f"{what} must be a number, not {value!r}.")
    try:
        number = float(value)
    except (OverflowError, ValueError):
        number = math.nan
    if math.isnan(number) or (math.isinf(number) and not infinite):
        raise ApportionmentError(f"{what} must be a finite number, not {number}.")
    return number


def as_positive(value: object, what: str) -> float:
    number = as_number(value, what)
    if number <= 0:
        raise ApportionmentError(f"{what} must be greater than 0, not {number:g}.")
    return number


def as_count(value: object, what: str, least: int = 0, most: int = 10**12) -> int:
    if type(value) is int and least <= value <= most:
        return value
    number = as_number(value, what)
    if not number.is_integer() or not least <= number <= most:
        raise ApportionmentError(
            f"{what} must be a whole number from {least:,} to {most:,}, not {number:,.15g}."
        )
    return int(number)


def suggestion(wrong: object, choices: Iterable[object]) -> str:
    """A sentence to end a refusal with, offering the nearest valid name if there is one."""
    by_lower = {str(choice).lower(): choice for choice in choices}
    close = difflib.get_close_matches(str(wrong).lower(), by_lower, n=1)
    return f" Did you mean “{by_lower[close[0]]}”?" if close else ""
