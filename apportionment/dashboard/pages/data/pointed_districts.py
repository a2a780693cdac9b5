"""Keeping the districts apart in cells that were pointed at."""

from collections.abc import Callable, Mapping
from typing import Any

import streamlit as st

from apportionment.dashboard.workarounds.sync import synced
from apportionment.engine.phrases import shorten

_NONE, _NAMES, _FIGURES = 0, -1, -2  # beside the columns' numbers
_OPTIONS = ("districts", "district_column", "party_column", "seats_column")


def show(
    columns: Mapping[int, str],
    options: Mapping[str, Any],
    key: str,
    on_change: Callable[[dict[str, Any]], object],
) -> None:
    """Draw the choice of districts and their seats. `on_change` gets all the options."""
    names, figures = options.get("name_column"), options["population_column"]
    if not names:
        return
    figures = figures if isinstance(figures, list) else [figures]
    line = "row" if options.get("transpose") else "column"
    others = {n: f"In “{shorten(t, 30)}”" for n, t in columns.items() if n not in (names, *figures)}
    district = options.get("district_column") or _FIGURES * bool(options.get("districts"))
    district, places = _NAMES if district == names else district, {_NONE: "None: one list"}
    if figures[1:] or district < 0:
        places[_NAMES] = f"The names, with a party in each {line}"
        places[_FIGURES] = f"One in each {line} of figures"
    places |= others

    def choose(new: int | None) -> None:
        if new is not None and new != district:
            on_change({k: v for k, v in options.items() if k not in _OPTIONS} | _for(new, names))

    def seat(new: int | None) -> None:
        if new is not None and new != seats:
            on_change({**options, "seats_column": new or None})

    seats, seating = options.get("seats_column") or _NONE, {_NONE: "Not in the file"} | others
    with st.container(horizontal=True):
        if len(places) > 1:
            binding = synced(f"{key}-pointed-districts", district, choose, tuple(places.items()))
            st.selectbox("Districts", places, None, places.__getitem__, width=380, **binding)
        if district not in (_NONE, _FIGURES) and others:
            binding = synced(f"{key}-pointed-seats", seats, seat, tuple(seating.items()))
            st.selectbox("Their seats", seating, None, seating.__getitem__, width=300, **binding)


def _for(district: int, names: int) -> dict[str, Any]:
    if district == _NONE:
        return {}
    if district == _NAMES:
        return {"districts": True, "district_column": names}
    return {"districts": True, "party_column": names, "district_column": max(district, 0) or None}
