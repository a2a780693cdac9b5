"""Why an election has no result, with a button for each cure that is one click."""

from functools import partial

import streamlit as st

from apportionment.dashboard.parts import text
from apportionment.dashboard.parts.election_controls import set_switch
from apportionment.dashboard.state import link
from apportionment.dashboard.state.election import ElectionSettings, change
from apportionment.engine.catalogue import CATALOGUE
from apportionment.engine.districts import can_be_biproportional
from apportionment.engine.errors import ApportionmentError


def show(election: ElectionSettings, error: ApportionmentError) -> None:
    st.error(text.literal(str(error)))
    cures = {}
    if election.biproportional:
        if not _suits(election):
            cures["Use Webster"] = partial(link.update, method="webster")
        elif election.winner_takes_one:
            cures["Drop winner takes one"] = partial(
                set_switch, election, "winner_takes_one", False
            )
        cures["Go district by district"] = partial(set_switch, election, "biproportional", False)
    if election.threshold or election.district_threshold or election.own_thresholds:
        cures["Drop the thresholds"] = partial(
            change, national_threshold=0, district_threshold=0, party_thresholds=None
        )
    with st.container(horizontal=True):
        for label, cure in cures.items():
            st.button(label, on_click=cure)


def _suits(election: ElectionSettings) -> bool:
    settings = election.one_list
    return not CATALOGUE[settings.method_name].fitted and can_be_biproportional(settings.method)
