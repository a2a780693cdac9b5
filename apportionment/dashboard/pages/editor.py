"""The Data page's editable table."""

import pandas as pd
import streamlit as st

from apportionment.dashboard import display, link, sources, text
from apportionment.dashboard.settings import Settings
from apportionment.engine.errors import ApportionmentError
from apportionment.engine.populations import check_populations
from apportionment.io.export import table_csv

MOST_ROWS = 5_000


def show(settings: Settings) -> None:
    words, state = settings.words, st.session_state
    if settings.rows > MOST_ROWS:
        st.info(
            f"The editor takes up to {MOST_ROWS:,} rows. Edit a longer table in a spreadsheet, "
            "and upload it again."
        )
        return
    # The editor stays on the table that it started from, for as long as the data in use is its own.
    if (
        state.get("edited-key") != settings.source.key
        or f"editor-{state.get('edition')}" not in state
    ):
        populations = settings.data.populations
        start = pd.DataFrame({"name": populations.index, "size": populations.to_numpy(float)})
        if state.get("edited-key") == settings.source.key:
            start = state["draft"]
        state.update(
            {
                "start": start,
                "edited-key": settings.source.key,
                "edition": state.get("edition", 0) + 1,
            }
        )
    text.say(
        "Double-click a cell to change it, add a row at the foot, or tick rows and press Delete. "
        "Every page follows at once."
    )
    draft = state["draft"] = st.data_editor(
        state["start"],
        key=f"editor-{state['edition']}",
        num_rows="dynamic",
        hide_index=True,
        width=560,
        column_config={
            "name": st.column_config.TextColumn(words.one.capitalize()),
            "size": st.column_config.NumberColumn(words.size.capitalize(), format="localized"),
        },
        placeholder="",
        alt="The names and populations in use",
    ).reset_index(drop=True)
    with text.refusals("This edit is not in use yet."):
        populations = populations_of(draft)
        current = settings.data.populations
        if populations.index.tolist() != current.index.tolist() or (populations != current).any():
            _use(settings, populations)
    display.download(
        "CSV",
        "edited.csv",
        lambda: table_csv(
            draft.set_axis([words.one.capitalize(), words.size.capitalize()], axis=1).set_index(
                words.one.capitalize()
            )
        ),
    )
    if st.button("Start a new table"):
        _use(settings, pd.Series({"A": 300, "B": 400, "C": 500}), fresh=True)


def populations_of(draft: pd.DataFrame) -> pd.Series:
    names = draft["name"].fillna("").astype(str).str.strip()
    filled = (names != "") | draft["size"].notna()
    for row in draft.index[filled & (names == "")]:
        raise ApportionmentError(f"Row {row + 1:,} has no name. Type one.")
    populations = pd.Series(draft["size"][filled].to_numpy(float), names[filled].tolist())
    check_populations(populations)
    whole = not (populations % 1).any() and populations.max() < 2**53
    return populations.astype("int64") if whole else populations


def _use(settings: Settings, populations: pd.Series, fresh: bool = False) -> None:
    title = "Your table" if fresh else f"{settings.data.title.removesuffix(', edited')}, edited"
    private = settings.source.confidential and not fresh
    source = sources.make(
        sources.OWN, title, populations, "states" if fresh else settings.data.kind, private
    )
    kept = {"seats": 12} if fresh else settings.spelled_out(populations.index)
    link.replace(sources.keep(source) | kept | {"view": "edit"})
    st.session_state["edited-key"] = None if fresh else source.key
    st.rerun()
