"""Uploading a second count without putting it in place of the data in use."""

from dataclasses import dataclass, field
from typing import Any

import streamlit as st

from apportionment.dashboard.state import link, session, sources, table_menu, uploads
from apportionment.dashboard.state.settings import Settings
from apportionment.dashboard.widgets import questions, text, uploader
from apportionment.dashboard.widgets.way_out import WayOut
from apportionment.engine.errors import ApportionmentError
from apportionment.engine.phrases import shorten
from apportionment.io.reading.questions import Choice, Question
from apportionment.wording.own_data import account_of


@dataclass
class _Upload:
    name: str = ""
    data: bytes = b""
    options: dict[str, Any] = field(default_factory=dict)
    outcome: tuple[str, ...] | ApportionmentError | None = None  # notes, once it has been read
    entry: table_menu.Entry | None = None
    way_out: WayOut = field(default_factory=WayOut)

    def answer(self, choice: Choice) -> None:
        self.read_with(self.options | choice.options)

    def read_with(self, options: dict[str, Any]) -> None:
        self.options, self.outcome = options, None


def name_in_links(source: sources.Source) -> str:
    """A table's name as a second count in a link, which must not reveal a file's name."""
    return f"own-{source.key[:10]}"


def show(settings: Settings) -> None:
    uploader.show(
        f"A file with the same {settings.words.many}",
        lambda name, data: session.keep(_Upload(name, data)),
    )
    upload = session.of(_Upload)
    if upload.name and upload.entry in (None, *table_menu.current().entries):  # not forgotten
        with uploader.account():
            _account(upload, settings)


def _account(upload: _Upload, settings: Settings) -> None:
    if upload.outcome is None:
        has_turned_sheet = upload.way_out.is_pointing and "first_row" not in upload.options
        upload.way_out = WayOut.of(upload.data, upload.options)
        upload.way_out.is_pointing = has_turned_sheet and upload.way_out.cells is not None
        try:
            table = uploads.read(upload.data, upload.options)
        except Question as question:
            upload.outcome = question.as_shown()
        except ApportionmentError as error:
            upload.outcome = error.with_traceback(None)
        else:
            if upload.entry:  # this reading corrects that one
                table_menu.current().retire(upload.entry)
            title = table_menu.current().free_title(shorten(upload.name, 60))
            source = sources.make(title, table.populations, settings.data.kind, True, own=True)
            upload.entry = table_menu.current().keep(source)
            upload.outcome = (f"{title} was read: {account_of(source.data)}", *table.notes)
            if is_counterpart(source, settings):
                link.update(other=name_in_links(source))
            else:
                upload.outcome += ("It must differ from the data in use, and share two names.",)
            st.rerun()  # to store it, and to offer it in the menus
    if upload.way_out.is_pointing:
        pass  # the cells stand in place of the question
    elif isinstance(upload.outcome, Question):
        questions.ask(upload.outcome, "second", upload.answer)
    elif isinstance(upload.outcome, ApportionmentError):
        st.error(text.literal(str(upload.outcome)))
    else:
        text.bullets(upload.outcome)
    upload.way_out.show(upload.options, "second", upload.read_with)


def is_counterpart(source: sources.Source, settings: Settings) -> bool:
    shared = settings.problem.names.isin(source.data.populations.index[:4000]).sum()
    itself = source.election is not None and source.election is settings.source.election
    return source.key != settings.source.key and not itself and bool(shared > 1)
