"""Keeping widgets in step with the settings, when several widgets show one setting."""

from collections import deque
from collections.abc import Callable, Hashable
from typing import Any

import streamlit as st

from apportionment.dashboard.state import link


def synced(
    key: str,
    value: object,
    changed: Callable[[Any], object],
    shape: Hashable = None,
    alias: object = None,
) -> dict[str, Any]:
    """Arguments that make a widget show `value` and report changes.

    The value is pushed only if needed, so that it does not fight a visitor who is still moving the
    widget. Streamlit resets a widget whose range or options change: pass those as `shape`. An
    `alias` is another value that an outdated widget may report for this one.
    """
    state, shapes = st.session_state, st.session_state.setdefault("shapes", {})
    echoes = state.setdefault("echoes", {}).setdefault(key, deque(maxlen=36))
    unsent = state.setdefault("unsent", set())
    if key not in state or state[key] != value or shapes.get(key) != hash(shape) or key in unsent:
        echoes.extend([state.get(key, value), value, value if alias is None else alias])
        state[key], shapes[key] = value, hash(shape)
        unsent.add(key)

    def heard() -> None:
        state["unsent"].discard(key)
        state.setdefault("reports", []).append((echoes, changed, state[key]))

    return {"key": key, "on_change": heard}


def finish() -> None:
    """The run was not cut short, so its values reach the browser.

    Streamlit drops what an interrupted run has not sent. Unless the next run pushed those values
    again, a new widget would start at its minimum, and report that as the visitor's choice.
    """
    state = st.session_state
    state["last-sent"], state["unsent"] = state.get("unsent", set()), set()


def unprompted() -> None:
    """This run is not the visitor's doing, and may overtake the last one in the browser.

    A widget whose script is still loading would miss its value, so that is pushed again.
    """
    state = st.session_state
    state["unsent"] = state.get("unsent", set()) | state.get("last-sent", set())
    state["unprompted"] = True


def apply_reports() -> None:
    """Act on what the visitor changed.

    A browser that lags behind the pushed values sends an earlier one back, and Streamlit
    takes that for a change. Such echoes come with some real change, in an unprompted run, or
    several at once.
    """
    reports = st.session_state.pop("reports", [])
    is_unprompted = st.session_state.pop("unprompted", False)
    if len(reports) > 1 or is_unprompted or (reports and link.is_changed()):
        reports = [report for report in reports if report[2] not in report[0]]
    for echoes, changed, value in reports:
        echoes.clear()
        changed(value)
