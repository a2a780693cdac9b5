"""What a list of votes says about its election, beside the parties' figures."""

from collections.abc import Iterable

import numpy as np

from apportionment.io.reading.columns import kinds, names
from apportionment.io.reading.figures import read_figures
from apportionment.io.reading.rows.filters import filtered
from apportionment.io.reading.rows.selection import Selection
from apportionment.io.reading.text import vocabulary
from apportionment.io.reading.thresholds import NEAR

SHARES = "shares"  # the other kinds of base are named as in `Request.threshold_of`
_WHOLE = 100


def lumped(parties: Iterable[object]) -> tuple[str, ...]:
    """The rows such as "Others", which stand for several parties and so should win no seat."""
    return tuple(str(name) for name in parties if vocabulary.OTHERS.fullmatch(str(name)))


def threshold_bases(chosen: Selection) -> dict[str, float]:
    """What a threshold could be a share of, apart from the rows' sum.

    That is 100 for "shares"; the rows with the blank votes, for "ballots"; and the "electorate".
    """
    layout, column, total = chosen.layout, chosen.size_at[0], float(chosen.sizes.sum())
    if not kinds.holds_votes(layout, chosen.name_at, chosen.size_at):
        return {}
    if kinds.is_share(layout, column):
        return {SHARES: _WHOLE} if _WHOLE / 2 < total <= (1 + NEAR) * _WHOLE else {}
    rows = filtered(layout, chosen.options.where, [])
    cleaned, roles = names.cleaned(layout, chosen.name_at)
    rows = np.setdiff1d(rows[roles[rows] == "turnout"], chosen.rows)
    if not rows.size:
        return {}
    sizes = read_figures(layout, rows, chosen.size_at, chosen.options, []).added_up().floats
    blank, electorate = (
        float(sizes[[bool(words.fullmatch(name)) for name in cleaned[rows]]].sum())
        for words in (vocabulary.BLANK, vocabulary.ELECTORATE)
    )
    found = {"ballots": total + blank, "electorate": electorate}
    return {kind: base for kind, base in found.items() if base > total}
