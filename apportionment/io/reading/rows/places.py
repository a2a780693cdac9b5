"""What names and codes, and not sums, say about one row containing another."""

import re
from collections.abc import Iterator

import numpy as np
import pandas as pd

from apportionment.engine.arithmetic import Flags, Floats, Ints
from apportionment.io.reading.layout.layout import Texts
from apportionment.io.reading.rows import totals
from apportionment.io.reading.rows.entries import Entries
from apportionment.io.reading.text import gazetteer, vocabulary
from apportionment.io.reading.thresholds import FEW, MOST, NAMED_NEAR, NEAR, SEARCHED

_MOST_COUNTRIES = 500  # rows of a table of countries and their groups


def groups_of_countries(entries: Entries) -> Flags:
    """Continents, blocs and income groups among countries. They overlap, so no sum finds them."""
    names, sizes, none = entries.names, entries.sizes, entries.flags([])
    if not FEW < len(names) <= _MOST_COUNTRIES or entries.of_votes:
        return none
    coded = _have_country_codes(entries)
    if not coded.any() and not totals.among_countries(names):
        return none
    suspects = ~coded & ~np.array(list(map(gazetteer.is_country, names)))
    worded = suspects & np.array(list(map(vocabulary.names_a_group, names)))
    if not coded.any():
        grouped = worded & (sizes > NAMED_NEAR * np.median(sizes))
        suspects &= grouped | (grouped.any() & (sizes > np.sort(sizes[~suspects])[-FEW:][0]))
    has_a_bloc = (suspects & worded & (sizes > NEAR * sizes.sum())).any()
    return (
        suspects
        if has_a_bloc or sizes[suspects].sum() > NAMED_NEAR * sizes[~suspects].sum()
        else none
    )


def _have_country_codes(entries: Entries) -> Flags:
    """The rows with a country's code of three letters, if a column mostly has those."""
    for codes in _other_texts(entries):
        if np.mean([bool(re.fullmatch("[A-Z]{3}", code)) for code in codes]) > MOST:
            known = np.array([code in gazetteer.country_codes() for code in codes])
            if known.mean() > MOST and 2 * len(set(codes)) > len(codes):
                return known
    return entries.flags([])


def _other_texts(entries: Entries) -> list[Texts]:
    layout = entries.layout
    columns = layout.worded[:SEARCHED] if entries.taken is not None else []
    return [layout.texts(column)[entries.rows] for column in columns]


def parents_by_name(entries: Entries) -> Ints:
    """For each row, the row that it is said to be part of and that is large enough; else -1."""
    for parents in _said_parents(entries):
        parents = np.where(parents == np.arange(len(parents)), -1, parents)
        parts = parents >= 0
        added, counts = (
            np.bincount(parents[parts], w, len(parts)) for w in (entries.sizes[parts], None)
        )
        holds = (counts > 1) & (entries.sizes >= (1 - NEAR) * added) & (added > 0)
        if holds.any() and holds.sum() > MOST * (counts > 1).sum():
            return np.where(parts & (entries.sizes >= (1 - NEAR) * added)[parents], parents, -1)
    return np.full(len(entries.rows), -1)


def _said_parents(entries: Entries) -> Iterator[Ints]:
    """Each row's parent by each other column, by ISO 3166, and by its own name."""
    names = entries.names.tolist()
    place = {name: at for at, name in enumerate(names) if name}
    for texts in _other_texts(entries):
        # A row heads its group if it has no name of its own, or if it stands outside the group.
        heads = {texts[at]: at for at in np.flatnonzero(entries.having("nameless"))}
        outside = {name: at for name, at in place.items() if texts[at] != name}
        yield np.array([heads.get(text, outside.get(text, -1)) if text else -1 for text in texts])
    if len(names) <= _MOST_COUNTRIES and not entries.of_votes:
        yield _countries_of_provinces(names)
    yield _wholes_in_names(names, entries.sizes)


def _wholes_in_names(names: list[str], sizes: Floats) -> Ints:
    """A large row is the parent of those that repeat its name and add up to it: Berlin Mitte."""
    parents, every = np.full(len(names), -1), "\n".join(names)
    for whole in np.argsort(-sizes)[:SEARCHED]:
        if names[whole] and every.count(names[whole]) > FEW:
            within = re.compile(rf"(?<!\w){re.escape(names[whole])}(?!\w)")
            parts = np.array([name != names[whole] and bool(within.search(name)) for name in names])
            parts &= sizes < sizes[whole]
            if parts.sum() >= FEW and abs(sizes[parts].sum() - sizes[whole]) < NEAR * sizes[whole]:
                parents[parts] = whole
    return parents


def _countries_of_provinces(names: list[str]) -> Ints:
    own = pd.Series(list(map(gazetteer.country_of, names)))
    listed = {code: at for at, code in own.items() if code}
    parents = np.full(len(names), -1)
    for at in own.index[own == ""] if len(listed) > 1 else ():
        for code in sorted(gazetteer.countries_with_region(names[at]).intersection(listed)):
            parents[at] = listed[code]
    return parents


def are_lists_above_candidates(entries: Entries, upper: Flags) -> bool:
    """Whether these rows of a return, which add up the others, are several parties' lists."""
    titles = " ".join(entries.layout.columns.values())
    are_lists = vocabulary.LIST.search(titles) or vocabulary.CANDIDATE.search(titles)
    return (
        entries.of_votes
        and bool(are_lists)
        and upper.sum() > 1
        and not entries.having("turnout").any()
    )
