"""Learn: short lessons, and the paper recomputed."""

import streamlit as st

from apportionment.charts.bias import bias_by_family
from apportionment.charts.live import payload
from apportionment.dashboard.pages.learn import paper, scaling
from apportionment.dashboard.parts import controls, display, jumps, live_rule, text
from apportionment.dashboard.state import cache, link
from apportionment.engine.result import Result
from apportionment.teaching.lessons import LESSONS, Scaling


def show() -> None:
    titles = {
        name: f"{number} · {title}" for number, (name, (title, _)) in enumerate(LESSONS.items(), 1)
    }
    titles["paper"] = "The paper, recomputed"
    name = link.choice("lesson", titles, next(iter(titles)))
    st.pills(
        "Lesson",
        titles,
        format_func=titles.__getitem__,
        required=True,
        label_visibility="collapsed",
        **controls.linked("lesson", name),
    )
    if name == "paper":
        paper.show()
        return
    lesson = LESSONS[name][1]()
    text.finding(lesson.question, lesson.setting)
    if isinstance(result := lesson.picture, Result):

        def drawn() -> dict[str, object]:
            track = payload.track(result, *payload.travel(result))
            return payload.payload(result, track, None, lesson.words, lesson.focus)

        live_rule.show(cache.remember(("lesson", name), drawn, 2_000), f"lesson-{name}")
    elif isinstance(result, Scaling):
        scaling.show(result)
    else:
        display.chart(
            bias_by_family(result, {}), "lesson", "Expected seats beyond quota, by family"
        )
    with st.expander("Show the answer", key=f"answer-{name}"):
        for paragraph in lesson.answer:
            text.say(paragraph)
    following = list(titles)[list(titles).index(name) + 1]
    with st.container(horizontal=True):
        jumps.to_case(lesson.case, "Set the dashboard up for this")
        st.button(f"Next: {titles[following]}", on_click=lambda: link.update(lesson=following))
