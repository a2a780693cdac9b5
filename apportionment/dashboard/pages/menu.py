"""The pages, in the order of the menu."""

from apportionment.dashboard.pages import (
    bias,
    compare,
    data,
    explore,
    learn,
    paradoxes,
    practice,
    years,
)
from apportionment.dashboard.state.settings import Settings

_NEED_DATA = {
    "explore": explore,
    "compare": compare,
    "years": years,
    "paradoxes": paradoxes,
    "bias": bias,
}
NAMES = (*_NEED_DATA, "learn", "practice", "data")


def show(name: str, settings: Settings | None) -> None:
    if name == "learn":
        learn.show()
    elif name == "practice":
        practice.show()
    elif name == "data":
        data.show(settings)
    elif settings is not None:
        _NEED_DATA[name].show(settings)
