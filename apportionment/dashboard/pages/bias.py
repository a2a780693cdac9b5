"""Bias: whom does a rule favour, and which rule favours no one?"""

import math
from collections.abc import Hashable
from functools import partial
from typing import Any

import numpy as np
import pandas as pd
import streamlit as st

from apportionment.analysis import bias, distributions
from apportionment.analysis.distributions import Truth
from apportionment.analysis.findings import bias_sentence
from apportionment.charts import bias as pictures
from apportionment.dashboard import controls, display, memo, text
from apportionment.dashboard.pages import fit
from apportionment.dashboard.settings import Settings
from apportionment.engine.methods import rule_of
from apportionment.engine.rules import Method, Rule
from apportionment.engine.smoothed import Smoothed
from apportionment.words import figure

_VIEWS = {
    "bias": "Bias by family",
    "marks": "The marks",
    "fit": "The fit",
    "convergence": "Impartial meets unbiased",
}
_MATCHING = "The matching unbiased rule"
_DRAWN, _MOST_FAMILIES = 20, 150
_DRAWS = (100_000, 500_000, 5_000_000)  # states drawn in all


def show(settings: Settings) -> None:
    opening = st.container()
    finding, meaning = "This cannot be worked out as it is set.", ""
    with controls.views("bias-view", _VIEWS) as view, text.refusals():
        draw = {"bias": _bias, "marks": _marks, "fit": fit.show, "convergence": _convergence}[view]
        finding, meaning = draw(settings)
    with opening:
        text.finding(finding, settings.words.fit(meaning))


def _truth(settings: Settings) -> tuple[Truth, Hashable]:
    """The distribution that populations are taken to come from, and its key."""
    populations = settings.problem.populations
    with st.container(horizontal=True):
        kind = controls.select(
            "True distribution", "truth", distributions.KINDS, "lognormal", width=240
        )
        if kind == "smoothed":
            rule = settings.method_named("smoothed")
            assert isinstance(rule, Smoothed)
            key: Hashable = settings.recipe("smoothed")
            build = partial(distributions.smoothed, rule)
        elif kind in ("power-law", "uniform"):
            reach = (settings.total * 1e-15, settings.total * 100)
            ends = populations[populations > 0].min(), populations.max()
            low = controls.amount("Smallest", "smallest", *reach, ends[0])
            high = controls.amount("Largest", "largest", *reach, ends[1])
            power = (
                1.0
                if kind == "uniform"
                else controls.amount("Its exponent β", "power", -4.0, 4.0, 0)
            )
            key, build = (power, low, high), partial(distributions.on_range, power, low, high)
        else:
            curve = settings.lognormal or settings.method_named("lognormal")
            key, build = (kind, curve), partial(distributions.by_moments, kind, curve)  # type: ignore[arg-type]
    return settings.remember(("truth", key), build, 0), key


def _rules(settings: Settings, truth: Truth) -> dict[str, tuple[Method, Hashable]]:
    """The chosen methods by label, each with its key."""
    usual = list(dict.fromkeys([settings.method_name, "huntington-hill", "webster", "matching"]))
    chosen: dict[str, tuple[Method, Hashable]] = {}
    names = controls.several("Rules", "rules", {"matching": _MATCHING, **controls.METHODS}, usual)
    with st.container():
        for name in names:
            with text.refusals(f"{controls.METHODS.get(name)} is left out."):
                method = truth.rule if name == "matching" else settings.method_named(name)
                if name == "matching":
                    chosen[_MATCHING] = method, name
                elif rule_of(method):
                    chosen[method.label] = method, settings.recipe(name)
                else:
                    st.info(
                        f"{method.label} is left out: it starts from a house size, and bias is "
                        "measured at a fixed D."
                    )
    return chosen


def _window(settings: Settings) -> tuple[range, int]:
    """The families to measure, and the first that counts as large."""
    quotas = settings.problem.populations[settings.problem.ascending] / settings.result.divisor
    middle = math.floor(quotas[len(quotas) // 2])
    first = 0 if middle < _MOST_FAMILIES / 2 else middle - _MOST_FAMILIES // 2
    last = min(first + _MOST_FAMILIES, max(12, math.ceil(3 * quotas[-1])))
    return range(first, last), max(middle, 1)


def _bias(settings: Settings) -> tuple[str, str]:
    words, states, divisor = settings.words, settings.rows, settings.result.divisor
    left, right = (
        st.columns([2, 3])
        if st.session_state.get("truth") not in ("power-law", "uniform")
        else (st.container(), st.container())
    )
    with left:
        truth, key = _truth(settings)
    with right:
        rules = _rules(settings, truth)
    if not rules:
        return "Choose at least one rule.", ""
    place = st.container()
    sizes = {
        str(draws): f"{max(draws // states, 20 * number):,}"
        for number, draws in enumerate(_DRAWS, 1)
    }
    countries = int(
        sizes[controls.segments("Simulated censuses", "draws", sizes, str(_DRAWS[0]))].replace(
            ",", ""
        )
    )
    families, first_large = _window(settings)
    exact, simulated, sentences = {}, {}, {}
    for label, (method, recipe) in rules.items():
        given: dict[str, Any] = {"divisor": divisor, "states": states, "families": families}
        own = (key, recipe, divisor)
        with memo.progress(f"Drawing censuses for {label}…") as report:
            draw = partial(
                bias.simulate_bias,
                method,
                truth.distribution,
                countries=countries,
                progress=report,
                **given,
            )
            table = simulated[label] = settings.remember(("simulated", *own, countries), draw, 0)
        noise = math.hypot(*(table["high"] - table["bias"]))
        if isinstance(method, Rule):
            integrate = partial(bias.expected_bias, method, truth.distribution, **given)
            table = exact[label] = settings.remember(("exact", *own), integrate, 0)
            noise = 0.0
        sentences[label] = bias_sentence(
            label, bias.tilt(table, first_large), first_large, max(noise, 0.001), words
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
            "Lines are exact integrals. Points are means over simulated censuses of "
            f"{words.count(states)}, with 95% intervals;",
            f"a family method has points only. D is {figure(divisor)}, no limits apply, and the "
            f"sentences count families {families[0]:,} to {families[-1]:,}.",
        )
    controls.drawer("The figures", "figures", partial(_figures, exact, simulated))
    tables = simulated | exact
    worst = max(tables, key=lambda label: abs(bias.tilt(tables[label], first_large)))
    return sentences[
        worst
    ], "A rule is biased if, over many censuses, some family expects more seats than its quota."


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


def _marks(settings: Settings) -> tuple[str, str]:
    truth, _ = _truth(settings)
    chosen, divisor = _rules(settings, truth), settings.result.divisor
    rules = {label: method for label, (method, _) in chosen.items() if isinstance(method, Rule)}
    if len(rules) < len(chosen):
        text.aside(
            settings.words.fit(
                "A family method is left out here: its marks depend on the other states in the "
                "family."
            )
        )
    if not rules:
        return settings.words.fit("Choose at least one rule for states."), ""
    families = np.arange(_DRAWN + 1)
    offsets = {
        label: pd.Series(rule.marks(families, divisor) - families, families)
        for label, rule in rules.items()
    }
    display.chart(
        pictures.mark_offsets(offsets, "Family f"), "marks", "Each rule's marks, by family"
    )
    text.heading(
        "How a mark moves with D",
        "A classical mark stands still. An unbiased one follows the distribution as it slides "
        "past.",
    )
    family = controls.count("Family", "family", 0, 1000, 1)
    divisors = np.geomspace(divisor / 10, divisor * 10, 41)
    moving = {
        label: pd.Series(rule._marks(np.full(41, float(family)), divisors) - family, divisors)
        for label, rule in rules.items()
    }
    display.chart(
        pictures.mark_offsets(moving, "Divisor D", logarithmic=True),
        "moving-marks",
        "One family's mark against D",
    )
    table = pd.DataFrame(offsets).add(families, axis=0).rename_axis("Family")
    controls.drawer(
        "The figures", "figures", lambda: display.table(table, "marks", dict.fromkeys(table, ".4f"))
    )
    first = table.iloc[1]
    spread = (
        f"at {first.min():.3f}"
        if np.ptp(first) < 5e-4
        else f"anywhere from {first.min():.3f} to {first.max():.3f}"
    )
    return (
        f"These rules put the mark between 1 seat and 2 {spread}.",
        "A quota that reaches its family's mark r(f) is rounded up. Lower marks in small "
        "families favour small states.",
    )


def _convergence(settings: Settings) -> tuple[str, str]:
    words, divisor = settings.words, settings.result.divisor
    truth, key = _truth(settings)
    sizes = [10, 30, 100, 300, 1_000, 3_000, 10_000, 30_000]
    with memo.progress("Drawing ever larger countries…") as report:
        shares = settings.remember(
            ("convergence", key, divisor),
            lambda: bias.convergence(truth.rule, truth.distribution, divisor, sizes, report),
            0,
        )
    curve = pictures.falling_curve(
        shares, words.fit("Number of states"), "Share whose seats differ", ".1%"
    )
    display.chart(curve, "convergence", "Disagreement against the number of states")
    text.heading(
        "From smooth to impartial",
        "Beyond the paper: the rule that is unbiased for a smoothed copy of this data, against "
        "Webster for families at the same D.",
    )
    with text.refusals():
        widths = [1, 0.3, 0.1, 0.03, 0.01, 0.003, 0.001, 0.0003, 0.0001]
        counts = settings.remember(
            ("narrowing", divisor),
            lambda: bias.narrowing(settings.problem.populations, divisor, widths),
            0,
        )
        curve = pictures.falling_curve(
            counts,
            "Bandwidth, narrowing",
            words.fit("States whose seats differ"),
            ",d",
            reverse=True,
        )
        display.chart(curve, "narrowing", "Disagreement against the bandwidth")
        pooled = (
            "Beyond 128 different sizes, neighbours share a kernel, so some differences remain."
            if settings.rows > 128
            else ""
        )
        text.say(
            f"At the narrowest, the two differ for {words.count(counts.iloc[-1])}.",
            pooled,
            "To slide between them, choose the method “Smoothed data” in the sidebar.",
        )
    return (
        f"Impartial and unbiased seats differ for {shares.iloc[0]:.1%} of {words.many} among "
        f"{sizes[0]}, and for {shares.iloc[-1]:.2%} among {sizes[-1]:,}.",
        "Webster for families fits the states that there are, and an unbiased rule fits their "
        "distribution. With many states those are the same thing.",
    )
