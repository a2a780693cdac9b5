"""The account of how a file was read, and the pickers that correct it."""

import re
from collections.abc import Mapping
from contextlib import suppress
from typing import Any

import pandas as pd
import streamlit as st

from apportionment.dashboard.pages.data.attempt import Attempt, read
from apportionment.dashboard.parts import display, text
from apportionment.dashboard.state import uploads
from apportionment.dashboard.state.sync import synced
from apportionment.engine.errors import ApportionmentError
from apportionment.io import saved
from apportionment.io.reading import numbers
from apportionment.io.reading.columns import choose_names, choose_populations
from apportionment.io.reading.formats import decoding, delimited, workbook
from apportionment.io.reading.layout import Layout, shorten
from apportionment.wording.words import counted


def start(way: str, title: str, data: bytes) -> None:
    st.session_state[f"attempt-{way}"] = Attempt(shorten(title, 60), data)


def show(way: str) -> None:
    attempt: Attempt | None = st.session_state.get(f"attempt-{way}")
    if attempt is None:
        return
    if attempt.stale:
        with st.spinner("Reading…"):
            read(attempt, confidential=way == "upload")
        st.rerun()
    if attempt.error:
        kept = "The data in use has not changed."
        st.error(text.literal(f"{attempt.title} was not read. {attempt.error} {kept}"))
    else:
        st.success(text.literal(attempt.said))
    if not saved.is_saved_result(attempt.data):
        _account(attempt, way)


def _account(attempt: Attempt, way: str) -> None:
    try:
        layout = uploads.layout_of(attempt.data, attempt.options)
    except ApportionmentError:
        layout = None
    if table := attempt.table:
        if notes := [note for note in table.notes if not re.match(r"Row .* was left out: ", note)]:
            text.bullets(notes)
        if len(table.left_out):
            text.heading(f"{counted(len(table.left_out), 'row')} left out")
            left_out = table.left_out.set_axis(["Text", "Reason"], axis=1).rename_axis("Row")
            display.table(left_out, "left-out")
    with st.expander("Change how it is read", expanded=bool(attempt.error or attempt.options)):
        _pickers(attempt, layout, way)
        if layout is not None:
            first = layout.grid.rows[:12]
            cells = pd.DataFrame(
                [{at: shorten(each, 40) for at, each in enumerate(row[:20])} for _, row in first],
                [number for number, _ in first],
            )
            text.aside("The first rows, as they stand in the file:")
            cells = cells.fillna("").rename(columns=lambda column: f"Column {column + 1}")
            display.table(cells.rename_axis("Row"), "first-rows")


def _pickers(attempt: Attempt, layout: Layout | None, way: str) -> None:
    options, table = attempt.options, attempt.table

    def bound(option: Any, value: object, shape: Any = None) -> dict[str, Any]:
        return synced(
            f"{way}-{option}",
            options.get(option, value),
            lambda new: attempt.correct(option, new),
            shape,
        )

    def pick(label: str, option: str, choices: Mapping[Any, str], guess: object) -> None:
        binding = bound(option, guess if guess in choices else None, tuple(choices.items()))
        st.selectbox(
            label,
            choices,
            None,
            choices.__getitem__,
            placeholder="Work it out",
            width=250,
            **binding,
        )

    grid = layout and layout.grid
    with st.container(horizontal=True):
        if workbook.is_workbook(attempt.data):
            sheets = grid.sheets if grid else st.session_state.get("sheets", ()) * bool(options)
            st.session_state["sheets"] = sheets
            pick("Sheet", "sheet", {name: name for name in sheets}, grid and grid.sheet)
        else:
            found = {grid.encoding: grid.encoding} if grid and grid.encoding else {}
            pick("Encoding", "encoding", found | decoding.ENCODINGS, grid and grid.encoding)
            separators = {key: name.capitalize() for key, name in delimited.SEPARATORS.items()}
            pick("Separator", "separator", separators, grid and grid.separator)
        st.number_input(
            "Header row (0 for none)",
            0,
            10**7,
            None,
            width=250,
            **bound("header_row", layout and layout.header_row),
        )
    if layout is None:
        return
    columns = {at + 1: title for at, title in layout.columns.items()}
    guesses = table._columns if table else _guess_columns(layout)
    with st.container(horizontal=True):
        pick("Names", "name_column", columns, guesses[0])
        pick("Populations", "population_column", columns, guesses[1])
        pick("Number style", "number_style", numbers.NUMBER_STYLES, table and table._number_style)
    with st.container(horizontal=True):
        for at, values in sorted(layout.filters.items(), key=lambda each: len(each[1]))[:6]:
            label = text.literal(f"Keep only rows where “{shorten(layout.columns[at], 30)}” is")
            st.multiselect(
                label,
                values,
                placeholder="Anything",
                select_all=False,
                width=380,
                **bound(at, [], tuple(values)),
            )
    with st.container(horizontal=True):
        st.text_input(
            "Leave out these rows", placeholder="Such as 4, 17", width=250, **bound("skip_rows", "")
        )
        st.text_input(
            "These rows are not totals",
            placeholder="Such as 9",
            width=250,
            **bound("keep_rows", ""),
        )


def _guess_columns(layout: Layout) -> tuple[int | None, int | None]:
    names_at, size_at = choose_names(layout, layout.body, None), None
    with suppress(ApportionmentError):
        size_at = choose_populations(layout, layout.body, names_at, []) + 1
    return None if names_at is None else names_at + 1, size_at
