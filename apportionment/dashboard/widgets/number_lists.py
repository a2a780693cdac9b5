"""A box for the numbers of rows or columns, typed like "4, 17-20"."""

from collections.abc import Callable, Iterable

import streamlit as st

from apportionment.dashboard.state import session
from apportionment.dashboard.widgets import text
from apportionment.dashboard.workarounds.sync import synced
from apportionment.engine.errors import ApportionmentError
from apportionment.io.reading.options import rows_in, rows_text


class _Mistakes(dict[str, str]):
    """What is wrong with the text that was just typed, by the key of its box."""


def box(
    label: str, numbers: Iterable[int], key: str, on_change: Callable[[list[int]], object]
) -> None:
    mistakes = session.of(_Mistakes)

    def typed(new: str) -> None:
        try:
            on_change(rows_in(new))
        except ApportionmentError as error:
            mistakes[key] = str(error)

    with st.container(width=380):
        binding = synced(key, rows_text(numbers).replace(",", ", "), typed)
        st.text_input(label, placeholder="Such as 4, 17-20", **binding)
        if key in mistakes:
            st.error(text.literal(mistakes.pop(key)))
