"""A visitor's file: reading it, and putting it to use."""

import re
from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

from apportionment.dashboard.state import link, sources, uploads
from apportionment.dashboard.state.settings import limits_text
from apportionment.engine.errors import ApportionmentError
from apportionment.io import saved
from apportionment.io.reading.grid import read_bytes
from apportionment.io.reading.layout import shorten
from apportionment.io.reading.table import Table, extract
from apportionment.io.reading.vocabulary import kind_of
from apportionment.wording.words import WORDS, figure

_LAYOUT = ("sheet", "encoding", "separator", "header_row")


@dataclass
class Attempt:
    """A file, the visitor's corrections, and what came of reading it."""

    title: str
    data: bytes
    options: dict[Any, Any] = field(default_factory=dict)  # a number keys a filter on that column
    stale: bool = True
    table: Table | None = None
    said: str = ""
    error: str = ""

    def correct(self, option: str, value: object) -> None:
        if option in _LAYOUT:  # the columns may be different ones now
            self.options = {key: v for key, v in self.options.items() if key in _LAYOUT}
        self.options[option], self.stale = value, True


def read(attempt: Attempt, confidential: bool) -> None:
    attempt.table, attempt.error = None, ""
    try:
        read_bytes(attempt.data)
        if saved.is_saved_result(attempt.data):
            request = saved.read_result(attempt.data)
            source = sources.make(attempt.title, request.populations, request.kind, True)
            link.replace(sources.keep(source) | _settings_of(request))
        else:
            table = attempt.table = _extract(attempt)
            kind = kind_of(table.populations.index.name, table.populations.name)
            source = sources.make(attempt.title, table.populations, kind, confidential)
            sources.switch(source)
        populations, words = source.data.populations, WORDS[source.data.kind]
        total = figure(populations.astype(float).sum(), 12)
        attempt.said = (
            f"{attempt.title} was read: {words.count(len(populations))}, {total} {words.units}."
        )
    except ApportionmentError as error:
        attempt.error = str(error)
    attempt.stale = False


def _extract(attempt: Attempt) -> Table:
    options = attempt.options
    layout = uploads.layout_of(attempt.data, options)
    titles = {at + 1: title for at, title in layout.columns.items()}
    where = {
        titles[key + 1]: kept for key, kept in options.items() if isinstance(key, int) and kept
    }
    return extract(
        layout,
        titles.get(options.get("name_column", 0)),
        titles.get(options.get("population_column", 0)),
        where,
        options.get("number_style"),
        _rows(options.get("skip_rows", "")),
        _rows(options.get("keep_rows", "")),
    )


def _rows(typed: str) -> list[int]:
    parts = re.split(r"[\s,;]+", typed.strip(" ,;"))
    if not all(re.fullmatch(r"[0-9]{0,9}", part) for part in parts):
        raise ApportionmentError(f"“{shorten(typed)}” is not a list of rows. Write it like 4, 17.")
    return [int(part) for part in parts if part]


def _settings_of(request: saved.Request) -> dict[str, object]:
    """A limit by name becomes its most usual value, and the exceptions."""
    general, own = [], []
    for limit in (request.limits["min_seats"], request.limits["max_seats"]):
        by_name = {n: int(v) for n, v in limit.items()} if isinstance(limit, Mapping) else {}
        usual = None if limit is None or isinstance(limit, Mapping) else int(limit)
        if len(by_name) == len(request.populations):
            usual = Counter(by_name.values()).most_common(1)[0][0] or None
        general.append(usual)
        own.append({name: seats for name, seats in by_name.items() if seats != usual})
    return {
        "method": request.method,
        **request.parameters,
        "seats": request.house_size,
        "divisor": request.divisor,
        "min": general[0] or None,
        "max": general[1],
        "threshold": request.limits["threshold"] or None,
        "limits": limits_text(
            {name: (own[0].get(name), own[1].get(name)) for name in own[0] | own[1]}
        ),
    }
