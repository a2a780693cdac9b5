"""Data: upload, paste or edit populations."""

import pandas as pd
import streamlit as st

from apportionment.dashboard.pages.data import editor, reading
from apportionment.dashboard.parts import controls, display, jumps, text
from apportionment.dashboard.state import link, sources
from apportionment.dashboard.state.settings import Settings
from apportionment.dashboard.state.sync import synced
from apportionment.io.export import table_csv
from apportionment.io.reading import bounds
from apportionment.wording.words import figure

_VIEWS = {"upload": "Upload a file", "paste": "Paste a table", "edit": "Edit or type"}
_TEMPLATE = pd.DataFrame(
    {"Population": [52_300, 31_750, 8_900]}, pd.Index(["North", "Central", "South"], name="Name")
)


def show(settings: Settings | None) -> None:
    if settings is None:
        text.finding("No data is in use. Add some here, or choose a data set in the sidebar.")
    else:
        words = settings.words
        text.finding(
            f"In use: {settings.data.title}, with {words.count(settings.rows)} and "
            f"{figure(settings.total, 12)} {words.units} in all.",
            _sharing(settings.source),
        )
    with st.container():
        if settings is not None and not settings.data.source:
            jumps.to_rule(settings, "See its seats", "seats", **link.only(*link.SIZE))
    with controls.views("data-view", _VIEWS) as view:
        if view == "upload":
            _upload()
        elif view == "paste":
            _paste()
        else:
            editor.show(settings or Settings(sources.bundled(sources.DEFAULT)))
    if settings is not None and view != "edit":
        _in_use(settings)


def _sharing(source: sources.Source) -> str:
    if source.data.source:
        return "Bring your own names and populations, and every page will use them."
    if source.travels:
        return (
            "This table is small enough to travel in the page's link, so anyone with the link "
            "sees it."
        )
    why = "An uploaded file" if source.confidential else "A table this long"
    return (
        f"Only you can see this data. {why} does not travel in the page's link, and is gone when "
        "you reload or close the page: download it to keep it."
    )


def _upload() -> None:
    def received() -> None:
        if file := st.session_state["file"]:
            reading.start("upload", file.name, file.getvalue())

    st.file_uploader(
        "A table of names and populations: CSV, text, Excel or OpenDocument. Or a result saved "
        "as JSON.",
        key="file",
        on_change=received,
        max_upload_size=bounds.MOST_BYTES // 2**20,
        help=f"Up to {bounds.MOST_ROWS:,} rows. Titles, totals and footnotes are found and left "
        "out.",
    )
    display.download("A template to fill in", "template.csv", lambda: table_csv(_TEMPLATE))
    reading.show("upload")


def _paste() -> None:
    def received(pasted: str) -> None:
        st.session_state["pasted-text"] = pasted
        if pasted.strip():
            reading.start("paste", "Pasted table", pasted.encode("utf-8", "replace"))

    st.text_area(
        "Paste from a spreadsheet or a web page, or type one name and number a line",
        height=200,
        placeholder="North, 52300\nCentral, 31750\nSouth, 8900",
        **synced("pasted", st.session_state.get("pasted-text", ""), received),
    )
    st.button("Read the table", on_click=lambda: received(st.session_state["pasted"]))
    reading.show("paste")


def _in_use(settings: Settings) -> None:
    data, words = settings.data, settings.words
    text.heading("The data in use", data.source, *data.notes)
    table = data.populations.to_frame(words.size.capitalize()).rename_axis(words.one.capitalize())
    display.table(table, "populations", sortable=True)
