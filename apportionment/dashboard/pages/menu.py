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
from apportionment.dashboard.pages.compare import systems
from apportionment.dashboard.pages.explore import parliament
from apportionment.dashboard.parts import election_controls
from apportionment.dashboard.state import link
from apportionment.dashboard.state.election import ElectionSettings
from apportionment.dashboard.state.settings import Settings

_NEED_DATA = {
    "explore": explore,
    "compare": compare,
    "years": years,
    "paradoxes": paradoxes,
    "bias": bias,
}
_OF_A_PARLIAMENT = {"explore": parliament, "compare": systems}
NAMES = (*_NEED_DATA, "learn", "practice", "data")


def shows_parliament(name: str, election: ElectionSettings | None) -> bool:
    """Whether the page takes districts and parties together, and not one list of them."""
    return election is not None and name in _OF_A_PARLIAMENT and not link.is_on("one_list")


def show(name: str, settings: Settings | None, election: ElectionSettings | None) -> None:
    if name == "learn":
        learn.show()
    elif name == "practice":
        practice.show()
    elif name == "data":
        data.show(settings, election)
    elif election and shows_parliament(name, election):
        _OF_A_PARLIAMENT[name].show(election)
    elif settings is not None:
        if election:
            election_controls.scope_notice(election, name in _OF_A_PARLIAMENT)
        _NEED_DATA[name].show(settings)
