"""Open the dashboard without a browser."""

import html
import re

import pandas as pd
from streamlit.testing.v1 import AppTest
from streamlit.util import calc_hash

from apportionment.io.elections import Election
from apportionment.io.packed import pack, pack_election
from apportionment.paths import ROOT


def visit(page="explore", populations=None, **settings):
    app = AppTest.from_file(str(ROOT / "streamlit_app.py"), default_timeout=300)
    if populations:
        settings |= {"data": "own", "rows": pack(pd.Series(populations), "states")}
    app.query_params.update({name: str(value) for name, value in settings.items()})
    # AppTest.switch_page takes only pages that are files.
    app._page_hash = calc_hash(page)  # noqa: SLF001
    return checked(app.run())


def election(votes, seats=None):
    """The settings of a link that carries a table, given by district and then by party."""
    table = pd.DataFrame.from_dict(votes, orient="index")
    seats = None if seats is None else pd.Series(seats, table.index)
    return {"data": "own", "rows": pack_election(Election(table, seats))}


def checked(app):
    assert not app.exception, (app.exception[0].message, app.exception[0].stack_trace, url(app))
    return app


def url(app):
    return {name: v[0] if isinstance(v, list) else v for name, v in app.query_params.items()}


def words(app):
    """The sentences, plain tables and messages on the page."""
    unseen = re.compile(r"</?dfn[^>]*>|<(script|style)>.*</\1>", re.DOTALL)
    parts = [unseen.sub("", each.proto.body) for each in app.main.get("html")]
    parts = [html.unescape(re.sub(r"<[^>]+>", " ", part)) for part in parts]
    for kind in ("error", "warning", "info", "success"):
        parts += [each.value.replace("\\", "") for each in app.get(kind)]
    return " ".join(" ".join(parts).split())


def seats(app):
    table = app.dataframe[-1].value
    return dict(zip(table.iloc[:, 0], table["Seats"], strict=True))
