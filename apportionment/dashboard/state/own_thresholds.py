"""Thresholds that single parties have in an election, in place of the usual ones."""

import json
from collections import Counter
from collections.abc import Mapping
from contextlib import suppress

import pandas as pd

from apportionment.dashboard.state import link
from apportionment.engine.limits import Threshold
from apportionment.io.elections import Election

OwnThresholds = dict[str, tuple[float | None, float | None]]  # national, and in a district


def joined(own: OwnThresholds, parties: pd.Index, side: int, usual: float) -> Threshold:
    shares = {party: share for party, pair in own.items() if (share := pair[side]) is not None}
    return dict.fromkeys(parties, usual) | shares if shares else usual


def split(election: Election) -> tuple[list[float], OwnThresholds]:
    """A threshold by party becomes its most usual value, and the exceptions."""
    usual, own = [], []
    for given in (election.threshold, election.district_threshold):
        shares = {
            party: float(given.get(party, 0) if isinstance(given, Mapping | pd.Series) else given)
            for party in election.votes.columns
        }
        usual.append(Counter(shares.values()).most_common(1)[0][0])
        own.append({party: share for party, share in shares.items() if share != usual[-1]})
    return usual, {party: (own[0].get(party), own[1].get(party)) for party in own[0] | own[1]}


def text_of(own: OwnThresholds) -> str | None:
    set_ones = {party: pair for party, pair in own.items() if pair != (None, None)}
    return json.dumps(set_ones, ensure_ascii=False, separators=(",", ":")) if set_ones else None


def in_link(parties: pd.Index) -> OwnThresholds:
    with suppress(ValueError, TypeError, AttributeError, RecursionError):
        given = json.loads(link.get("party_thresholds") or "{}")
        own = {party: (overall, local) for party, (overall, local) in given.items()}
        shares = [each for pair in own.values() for each in pair if each is not None]
        are_shares = all(type(each) in (int, float) and 0 <= each <= 1 for each in shares)
        if are_shares and all(party in parties for party in own):
            return own
    link.reject("party_thresholds", "which does not fit this data. Those are left out.")
    return {}
