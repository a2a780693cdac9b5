"""Each rule's bias by family, exact and simulated."""

import math
from functools import partial
from typing import Any

import pandas as pd
import streamlit as st

from apportionment.analysis import bias
from apportionment.charts import bias as pictures
from apportionment.dashboard.pages.bias import choices
from apportionment.dashboard.parts import controls, display, scans, text
from apportionment.dashboard.state.settings import Settings
from apportionment.wording.findings import bias_sentence
from apportionment.wording.words import figure

_DRAWN, _MOST_FAMILIES = 20, 150
_DRAWS = (100_000, 500_000, 5_000_000)  # states drawn in all


def _window(settings: Settings) -> tuple[range, int]:
    """The families to measure, and the first that counts as large."""
    quotas = settings.problem.populations[settings.problem.ascending] / settings.result.divisor
    middle = math.floor(quotas[len(quotas) // 2])
    first = 0 if middle < _MOST_FAMILIES / 2 else middle - _MOST_FAMILIES // 2
    last = min(first + _MOST_FAMILIES, max(12, math.ceil(3 * quotas[-1])))
    return range(first, last), max(middle, 1)


def show(settings: Settings) -> tuple[str, str]:
    words, states, divisor = settings.words, settings.rows, settings.result.divisor
    left, right = (
        st.columns([2, 3])
        if st.session_state.get("truth") not in ("power-law", "uniform")
        else (st.container(), st.container())
    )
    with left:
        truth, key = choices.truth(settings)
    with right:
        rules = choices.rules(settings, truth)
    if not rules:
        return "Choose at least one rule.", ""
    place = st.container()
    sizes = {
        str(draws): max(draws // states, 20 * number) for number, draws in enumerate(_DRAWS, 1)
    }
    labels = {draws: f"{size:,}" for draws, size in sizes.items()}
    countries = sizes[
        controls.segments(f"Simulated {words.occasions}", "draws", labels, str(_DRAWS[0]))
    ]
    families, first_large = _window(settings)
    exact, simulated, sentences = {}, {}, {}
    for label, (method, recipe) in rules.items():
        given: dict[str, Any] = {"divisor": divisor, "states": states, "families": families}
        own = (key, recipe, divisor)
        draw = partial(bias.simulate_bias, method, truth.distribution, countries=countries, **given)
        doing = f"Drawing censuses for {label}…"
        table = simulated[label] = scans.run(settings, doing, ("simulated", *own, countries), draw)
        noise = math.hypot(*(table["high"] - table["bias"]))
        if method.state_rule:
            integrate = partial(bias.expected_bias, method, truth.distribution, **given)
            table = exact[label] = settings.remember(("exact", *own), integrate, 0)
            noise = 0.0
        sentences[label] = bias_sentence(
            label, bias.tilt(table, first_large), first_large, noise, words
        )
    with place:
        start = 0 if families[0] == 0 else first_large - families[0] - _DRAWN // 2
        drawn = [
            {label: table.iloc[start : start + _DRAWN] for label, table in each.items()}
            for each in (exact, simulated)
        ]
        display.chart(
            pictures.bias_by_family(*drawn), "bias", "Expected seats beyond quota, by family"
        )
        text.bullets(list(sentences.values()))
        text.aside(
            f"Lines are exact integrals. Points are means over simulated {words.occasions} of "
            f"{words.count(states)}, with 95% intervals;",
            f"a family method has points only, and is fair in each {words.occasion} to within its "
            f"rounding, which need not average out. D is {figure(divisor)}, no limits apply, and "
            "the "
            f"sentences count families {families[0]:,} to {families[-1]:,}.",
        )
    controls.drawer("The figures", "figures", partial(_figures, exact, simulated))
    tables = simulated | exact
    worst = max(tables, key=lambda label: abs(bias.tilt(tables[label], first_large)))
    first = settings.method.label if settings.method.label in sentences else worst
    meaning = (
        "A rule is biased if, over many censuses, some family expects more seats than its quota."
    )
    return sentences[first], meaning + f" The most biased of those shown is {worst}." * (
        worst != first
    )


def _figures(exact: dict[str, pd.DataFrame], simulated: dict[str, pd.DataFrame]) -> None:
    columns = {}
    for label, table in simulated.items():
        if label in exact:
            columns[f"{label}: exact"] = exact[label]["bias"]
        columns |= {
            f"{label}: simulated": table["bias"],
            f"{label}: ±": table["high"] - table["bias"],
        }
    display.table(
        pd.DataFrame(columns).rename_axis("Family"), "bias", dict.fromkeys(columns, ".4f")
    )
