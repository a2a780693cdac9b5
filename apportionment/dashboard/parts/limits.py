"""The sidebar's limits on seats."""

from functools import partial

import streamlit as st

from apportionment.dashboard.parts import controls, text
from apportionment.dashboard.state import link
from apportionment.dashboard.state.settings import MOST_SEATS, Settings, limits_text
from apportionment.dashboard.state.sync import synced


def show(settings: Settings) -> None:
    words, names = settings.words, settings.data.populations.index
    binding = controls.linked("min", settings.least)
    st.number_input(words.fit("Minimum seats"), 0, MOST_SEATS, **binding)
    binding = synced("max", settings.most, lambda value: link.update(max=value or "none"))
    st.number_input(words.fit("Maximum seats"), 1, MOST_SEATS, None, placeholder="None", **binding)
    st.number_input(
        "Threshold, in % of the total",
        0.0,
        100.0,
        step=0.5,
        format="%.6g",
        help=words.fit("A state with less gets no seat, whatever the minimum."),
        **synced(
            "threshold",
            round(100 * settings.threshold, 10),
            lambda value: link.update(threshold=round(value / 100, 12)),
        ),
    )
    remembered = st.session_state.get("limited", "")
    name = controls.pick_row(
        f"Own limits for one {words.one}",
        "limited-row",
        names,
        remembered if remembered in names else next(iter(settings.own_limits), names[0]),
        lambda new: st.session_state.update(limited=new),
    )
    pair = settings.own_limits.get(name, (None, None))

    def set_own(side: int, value: int | None) -> None:
        new = (pair[0], value) if side else (value, pair[1])
        link.update(limits=limits_text(settings.own_limits | {name: new}))
        st.session_state["limited"] = name

    for side, column in enumerate(st.columns(2, gap="xsmall")):
        binding = synced(f"own-{side}", pair[side], partial(set_own, side))
        column.number_input(("Its minimum", "Its maximum")[side], 0, MOST_SEATS, None, **binding)
    if settings.own_limits:
        spans = (
            f"{each}: "
            + ", ".join(
                f"{word} {seats:,}"
                for word, seats in zip(("at least", "at most"), ends, strict=True)
                if seats is not None
            )
            for each, ends in list(settings.own_limits.items())[:30]
        )
        text.bullets(list(spans))
        st.button("Clear own limits", on_click=lambda: link.update(limits=None))
