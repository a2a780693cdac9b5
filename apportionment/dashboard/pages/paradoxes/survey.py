"""Which method is open to which paradox."""

from contextlib import suppress
from functools import partial

import streamlit as st

from apportionment.analysis import immunity
from apportionment.dashboard.pages.paradoxes.population import counterparts
from apportionment.dashboard.parts import controls, display, scans, text
from apportionment.dashboard.state.settings import Settings
from apportionment.engine.errors import ApportionmentError
from apportionment.wording.findings import PARADOXES, VERDICTS
from apportionment.wording.words import counted


def show(settings: Settings) -> str:
    house, words = settings.result.house_size, settings.words
    with st.container(horizontal=True):
        span = scans.house_sizes(settings)
    methods, refits = {}, {}
    for name in controls.METHODS:
        with suppress(ApportionmentError):  # a method that cannot be fitted to this data
            method = settings.method_named(name)
            methods[method.label] = method
            if settings.is_refitted(name):
                refits[method.label] = settings.refit(name)
    other = next(iter(counterparts(settings).values()), None)
    recipes = tuple(map(settings.recipe, controls.METHODS))
    key = ("survey", recipes, settings.fit_mode, house, span, other and other.key)
    second = other.data.populations if other else None
    work = partial(immunity.survey, settings.problem, methods, house, span, second, refits)
    table = scans.run(settings, "Searching under every method…", key, work)
    table = table.rename(columns=PARADOXES).replace(VERDICTS).rename_axis("Method")
    found, immune = table == VERDICTS["found"], VERDICTS["immune"]
    ticked = table.replace(immune, f"✓ {immune}")
    display.table(ticked, "paradoxes-by-method", marked=found, exported=table)
    text.aside(
        "Alabama and multiple solutions are sought in the range above, and the rest at "
        f"{counted(house, 'seat')}.",
        f"For New States, each of the smallest few {words.many} is removed in turn.",
        f"The population paradox is sought against {other.data.title}." if other else "",
        "“Not tested” means that there is no second count, that the method refused the request, "
        "or that the search would take too long.",
    )
    return (
        f"On this data, {found.any(axis=1).sum()} of {len(table)} methods show at least one "
        "paradox."
    )
