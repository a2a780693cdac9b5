"""Limits as the sidebar has them: one value for every row, and the rows that have their own."""

import json
from collections import Counter
from contextlib import suppress
from typing import Any, NamedTuple

import pandas as pd

from apportionment.dashboard.state import link
from apportionment.engine.limits import Limits, is_by_name


class Own(NamedTuple):
    """In the order of a link's list. None leaves it to the value for every row."""

    min_seats: int | None = None
    max_seats: int | None = None
    base_seats: int | None = None
    threshold: float | None = None


OwnLimits = dict[str, Own]


def split(limits: Limits, names: pd.Index) -> tuple[Own, OwnLimits]:
    """A limit by name becomes its most usual value, and the exceptions."""
    usual: dict[str, Any] = {}
    own: OwnLimits = {}
    stated: dict[str, Any] = dict(limits)
    for key, limit in stated.items():
        kind, none = float if key == "threshold" else int, None if key == "max_seats" else 0
        if not is_by_name(limit):
            usual[key] = None if limit is None else kind(limit)
            continue
        values = {name: kind(limit[name]) if name in limit else none for name in names}
        value, count = Counter(values.values()).most_common(1)[0]
        # No link can lift one row's maximum, or set a maximum of 0 for all.
        is_usual = value and 2 * count > len(names) and None not in values.values()
        usual[key] = value if is_usual else none
        for name in (name for name in names if values[name] != usual[key]):
            own[name] = own.get(name, Own())._replace(**{key: values[name]})  # type: ignore[arg-type]
    return Own(**usual), own


def joined(general: Limits, own: OwnLimits, names: pd.Index) -> Limits:
    """What `apportion` takes for these rows."""
    limits: Any = dict(general)
    for key, usual in general.items():
        values = {name: getattr(each, key) for name, each in own.items() if name in names}
        if values := {name: value for name, value in values.items() if value is not None}:
            limits[key] = (dict.fromkeys(names, usual) if usual else {}) | values
    return limits


def text_of(own: OwnLimits) -> str | None:
    """A row with neither base seats nor a threshold of its own is a pair, as in the first links."""
    rows = {
        name: each[:2] if each[2:] == (None, None) else each
        for name, each in own.items()
        if each != Own()
    }
    return json.dumps(rows, ensure_ascii=False, separators=(",", ":")) if rows else None


def in_link(names: pd.Index, most_seats: int, default: OwnLimits) -> OwnLimits:
    if (text := link.get("limits")) is None:
        return default
    with suppress(ValueError, TypeError, AttributeError, RecursionError):
        given = json.loads(text or "{}")
        own = {name: Own(*row) for name, row in given.items() if len(row) in (2, 4)}
        seats = [each for row in own.values() for each in row[:3] if each is not None]
        shares = [row.threshold for row in own.values() if row.threshold is not None]
        if (
            all(type(each) is int and 0 <= each <= most_seats for each in seats)
            and all(type(each) in (int, float) and 0 <= each <= 1 for each in shares)
            and all(name in names and name in own for name in given)
        ):
            return own
    link.reject("limits", "which does not fit this data. Those limits are left out.")
    return default


def link_settings(limits: Limits, names: pd.Index) -> dict[str, object]:
    """For data that comes with no limits."""
    usual, own = split(limits, names)
    return {
        "min": usual.min_seats or None,
        "max": usual.max_seats,
        "base": usual.base_seats or None,
        "threshold": usual.threshold or None,
        "limits": text_of(own),
    }
