"""What came of reading a file: a question, a refusal, or an account of what was read."""

from dataclasses import dataclass, field
from functools import partial

import streamlit as st

from apportionment.dashboard.pages.data import (
    house_size,
    pickers,
    pointed_districts,
    preview,
    proposals,
)
from apportionment.dashboard.pages.data.attempt import Attempt
from apportionment.dashboard.state import session, sources, table_menu
from apportionment.dashboard.state.election import ElectionSettings
from apportionment.dashboard.state.settings import Settings
from apportionment.dashboard.widgets import display, narrowing, pointer, questions, text
from apportionment.engine.phrases import shorten
from apportionment.io.export import table_csv
from apportionment.io.origin import lists_rows_left_out
from apportionment.io.reading.table import Table
from apportionment.wording.own_data import (
    account_of,
    account_of_election,
    left_out_sentences,
    periods_sentence,
)


@dataclass
class Inputs:
    """What the visitor last uploaded and pasted."""

    attempts: dict[str, Attempt] = field(default_factory=dict)  # by the tab's name
    pasted: str = ""


def start(tab: str, title: str, data: bytes) -> None:
    """Begin on a new file or text. The tables that earlier ones gave stay in the menu."""
    file_name = title if tab == "upload" else None
    session.of(Inputs).attempts[tab] = Attempt(shorten(title, 60), data, file_name)


def clear(tab: str) -> None:
    """Let go of the last file or text, and stop showing what came of it."""
    inputs = session.of(Inputs)
    inputs.attempts.pop(tab, None)
    if tab == "paste":
        inputs.pasted = ""


def attempt_of(tab: str) -> Attempt | None:
    """The last file or text, unless its table has been forgotten since, in this tab or another."""
    attempts = session.of(Inputs).attempts
    entry = attempts[tab].entry if tab in attempts else None
    if entry and entry not in table_menu.current().entries:
        clear(tab)
    return attempts.get(tab)


def show(tab: str, settings: Settings | None, election: ElectionSettings | None) -> None:
    if (attempt := attempt_of(tab)) is None:
        return
    with st.container(border=True):
        if attempt.stale:
            with st.spinner("Reading…"):
                attempt.read()
            st.rerun()
        cells = attempt.cells if attempt.is_pointing else None
        if cells:
            pointer.show(cells, tab, attempt.point)
        else:
            _outcome(attempt, tab, settings, election)
            if "first_row" in attempt.options:
                narrowing.show(attempt.found.filters, attempt.options, tab, attempt.step)
                pointed_districts.show(attempt.found.columns, attempt.options, tab, attempt.step)
        _other_ways(attempt)
    with st.container():
        if attempt.rows and not cells:
            hint = "Click a row to count it or leave it out." if attempt.table else ""
            text.heading(
                "The file's columns, read as rows" if attempt.rows["turned"] else "The file's rows",
                hint,
            )
            preview.show(attempt.rows, f"{tab}-rows", attempt.put)
        if attempt.table and len(left_out := attempt.table.left_out) and not cells:
            display.download("The rows left out", "left-out.csv", partial(table_csv, left_out))
    if not attempt.is_saved:
        with st.expander("Change how it is read", expanded=bool(attempt.error)):
            pickers.show(attempt.found, attempt.options, tab, attempt.step)


def _outcome(
    attempt: Attempt, tab: str, settings: Settings | None, election: ElectionSettings | None
) -> None:
    if attempt.question:
        questions.ask(
            attempt.question, tab, lambda choice: attempt.step(attempt.options | choice.options)
        )
    elif (source := attempt.source) is None:
        kept = "The data in use has not changed."
        st.error(text.literal(f"{attempt.title} was not read. {attempt.error} {kept}"))
    else:
        in_use = settings if settings and settings.source.address == source.address else None
        said = (
            account_of_election(source.election)
            if source.election
            else account_of(source.data, in_use.words if in_use else None)
        )
        st.success(text.literal(f"{attempt.title} was read: {said}"))
        _guesses(attempt, source)
        if in_use:
            if isinstance(attempt.table, Table):
                proposals.offer_bases(attempt.table, in_use)
            elif attempt.table is not None:
                proposals.offer_blank_votes(attempt.table)
            house_size.ask_for_seats(in_use, election)
        else:
            st.button("Use this table", on_click=table_menu.switch, args=(source,))


def _guesses(attempt: Attempt, source: sources.Source) -> None:
    notes = [note for note in attempt.notes if not lists_rows_left_out(note)]
    if source.periods is not None:
        notes.append(periods_sentence(source.periods))
    if attempt.table:
        notes += left_out_sentences(attempt.table.left_out)
    if notes:
        text.bullets(notes)


def _other_ways(attempt: Attempt) -> None:
    """Draw the buttons that point at the cells by hand, or go back."""
    steps, point = len(attempt.steps) - 1, partial(setattr, attempt, "is_pointing")
    with st.container(horizontal=True):
        if attempt.cells and attempt.is_pointing:
            st.button("Cancel", on_click=point, args=(False,))
            return
        if attempt.cells:
            pointer.offer(partial(point, True), is_urgent=bool(attempt.error))
        if steps > 0:
            st.button("Undo", icon=":material/undo:", type="tertiary", on_click=attempt.undo)
        if steps > 1:
            st.button("Start again", type="tertiary", on_click=attempt.undo, args=(steps,))
