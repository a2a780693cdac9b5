"""The question about rows that may add up others, with its answers in order of likelihood."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from apportionment.engine.arithmetic import Flags
from apportionment.engine.phrases import capital
from apportionment.io.reading.questions import quoted
from apportionment.io.reading.rows import evidence
from apportionment.io.reading.rows.entries import Entries
from apportionment.io.reading.rows.evidence import Doubt
from apportionment.io.reading.thresholds import (
    EXACT,
    FEW,
    LARGE,
    MOST_LEVELS,
    NAMED_NEAR,
    NEAR,
    NEARLY_ALL,
)


@dataclass(frozen=True, eq=False)
class Subset:
    """The rows that one answer keeps."""

    kept: Flags
    marked: dict[str, Any] | None = None  # a filter or level that gives just these rows


@dataclass(frozen=True, eq=False)
class Query:
    prompt: str
    suspects: Flags
    subsets: list[Subset]  # other than every row


def query(entries: Entries, totals: Flags, vouched: Flags) -> Query | None:
    """The question about the entries, apart from the evident `totals`. None if there is no doubt.

    Rows that the caller has `vouched` for raise none.
    """
    if totals.all():
        return None
    below = _below_the_total(entries, totals)
    entries, beyond = _with_whole(entries, totals, below)
    named = ~totals & (beyond | _spread(evidence.named_as_no_place(entries.only(~totals)), ~totals))
    named &= (~totals & ~named).any()
    plain = ~totals & ~named
    rest = entries.only(plain)
    found = [doubt for doubt in evidence.doubts(rest) if (doubt.suspects & ~vouched[plain]).any()]
    if not found and not (named & ~vouched).any():
        return None
    if not entries.whole and entries.roles[top := entries.sizes.argmax()] in ("total", "subtotal"):
        rest = replace(rest, whole=entries.sizes[top])
    subsets = _subsets(rest, found) if found else [Subset(~rest.flags([]))]
    subsets = [
        Subset(_spread(each.kept, plain) | (vouched & ~totals), each.marked) for each in subsets
    ]
    subsets = [each for each in subsets if (~each.kept & ~totals).any()]
    suspects = np.logical_or.reduce([named, *(_spread(doubt.suspects, plain) for doubt in found)])
    shown = (named | ~subsets[0].kept if subsets else suspects) & ~vouched & ~totals
    return Query(_prompt(entries, shown, below), suspects | shown, subsets)


def _spread(flags: Flags, among: Flags) -> Flags:
    """Flags for some entries, as flags for all."""
    wide = np.zeros_like(among)
    wide[among] = flags
    return wide


def _with_whole(entries: Entries, totals: Flags, below: Flags) -> tuple[Entries, Flags]:
    """The entries with the file's grand total; and rows beyond that, such as an electorate."""
    sizes = np.where(totals, 0, entries.sizes)
    whole = entries.sizes[totals & ~entries.having("subtotal")].max(initial=0)
    whole *= 2 * whole >= entries.sizes[totals & entries.having("nameless")].sum()  # not a region's
    beyond = sizes > whole
    beyond &= abs(sizes[~beyond].sum() - whole) < NEAR * whole and beyond.mean() <= 1 / FEW
    beyond |= below
    whole *= whole >= sizes[~beyond].max(initial=0)
    return replace(entries, whole=whole, totalled=entries.sizes[totals].sum()), beyond


def _below_the_total(entries: Entries, totals: Flags) -> Flags:
    """The few rows after those that exactly make up a table's only total, or its valid votes."""
    named = totals | entries.having("turnout")
    running = np.cumsum(entries.sizes * ~named)
    whole = running[np.isin(running, entries.sizes[named])].max(initial=0)
    is_closed = (running == whole) & (np.cumsum(totals) > 0) & (entries.sizes == 0)
    below = ((running > whole) | is_closed) & ~named
    return below & (whole > 0 and totals.sum() <= 1 and below.mean() <= 1 / FEW)


def _prompt(entries: Entries, shown: Flags, below: Flags) -> str:
    one, several = "may be a total of other rows", "may be totals or parts of other rows"
    if not (shown & ~below).any():
        one, several = "stands below the total", "stand below the total"
    if entries.of_votes and (entries.having("turnout") & shown).any():
        one, several = "may not be a party", "may not be parties"
    names = entries.names_by_size(shown)
    return capital(f"{quoted(names, 3)} {several if names[1:] else one}. Which rows do you want?")


def _subsets(entries: Entries, found: list[Doubt]) -> list[Subset]:
    """The readings that the doubts suggest, the likeliest first."""
    readings = [~np.logical_or.reduce([doubt.suspects for doubt in found])]
    readings += [kept for doubt in found for kept in (~doubt.suspects, *doubt.readings)]
    whole = _whole(entries, readings := _without_nations(entries, readings), found)
    readings += [mended for kept in readings if (mended := _mended(entries, kept, whole)).any()]
    by_rows = {kept.tobytes(): Subset(kept) for kept in readings}
    is_settled = any(_miss(entries, kept, whole) <= EXACT for kept in readings)
    for each in _marked(entries, found, whole, is_settled, set(by_rows)):
        if not by_rows.setdefault(each.kept.tobytes(), each).marked:
            by_rows[each.kept.tobytes()] = each
    subsets = [each for each in by_rows.values() if 1 < each.kept.sum() < len(each.kept)]
    likeliest = {(~doubt.suspects).tobytes() for doubt in found if doubt.is_likeliest}
    subsets.sort(
        key=lambda each: (each.kept.tobytes() not in likeliest, _rank(entries, each, whole))
    )
    return subsets[:MOST_LEVELS]


def _miss(entries: Entries, kept: Flags, whole: float) -> float:
    return abs(entries.sizes[kept].sum() / whole - 1) if whole else 0


def _mended(entries: Entries, kept: Flags, whole: float) -> Flags:
    """A reading without the rows by which it exceeds the whole. No rows if none explain it.

    That is one row, or each that equals the next, as a county does with its only town.
    """
    excess, could = entries.sizes[kept].sum() - whole, kept & (entries.units > LARGE)
    twins = could & np.append(np.diff(entries.sizes) == 0, False)
    extras = (each for each in (could & (entries.sizes == excess), twins) if each.any())
    return next((kept & ~e for e in extras if entries.sizes[e].sum() == excess), entries.flags([]))


def _nation_in(entries: Entries, kept: Flags) -> Flags:
    doubts = list(evidence.near_the_sum_of_the_rest(entries.only(kept))) if kept.any() else []
    return _spread(doubts[0].suspects, kept) if doubts else entries.flags([])


def _without_nations(entries: Entries, readings: list[Flags]) -> list[Flags]:
    """The readings; and before them, the same without a nation that is no exact sum."""
    distinct = {kept.tobytes(): kept for kept in readings}.values()
    nations = [(kept, _nation_in(entries, kept)) for kept in distinct]
    return [*(kept & ~nation for kept, nation in nations if nation.any()), *distinct]


def _whole(entries: Entries, readings: list[Flags], found: list[Doubt]) -> float:
    """The sum that the right rows should have: a total, a level's, or about the largest row."""
    largest, sums = entries.sizes.max(), [entries.sizes[kept].sum() for kept in readings]
    shared = max(doubt.whole for doubt in found)
    whole = (
        entries.whole
        or shared * (shared >= largest)
        or min(sums, key=lambda each: abs(each - largest))
    )
    return largest if abs(whole / largest - 1) < 1 - NEARLY_ALL else whole


def _marked(
    entries: Entries, found: list[Doubt], whole: float, is_settled: bool, known: set[bytes]
) -> Iterator[Subset]:
    """The groups that a column marks, and that are a known reading or have about the right sum."""
    doubted = {doubt.split for doubt in found}
    for split, groups in sorted(entries.splits(), key=lambda each: each[0].kind != "value"):
        is_telling = split.kind != "form"
        for group in np.flatnonzero(np.bincount(groups) > 1).tolist():
            kept = groups == group
            fits = _miss(entries, kept, whole) < (EXACT if is_settled else NEAR) and kept.sum() > 2
            fits |= (
                split.kind == "value"
                and not is_settled
                and _miss(entries, kept, whole) < NAMED_NEAR
            )
            if split in doubted:
                fits |= (is_telling or not is_settled) and FEW * entries.sizes[kept].sum() > whole
            if kept.tobytes() in known or (fits and (is_telling or split in doubted)):
                yield Subset(kept, split.options(group))


def _rank(entries: Entries, subset: Subset, whole: float) -> tuple[object, ...]:
    kept, miss = subset.kept, _miss(entries, subset.kept, whole)
    has_repeats = 2 * len(set(entries.names[kept].tolist())) < kept.sum()
    allowance = EXACT / FEW if entries.of_votes else NEAR  # votes add up exactly
    rows = kept.sum() * (1 + 2 * NEAR * bool(subset.marked))  # the file's own word counts
    has_nation = miss > allowance and _nation_in(entries, kept).any()
    return has_nation, has_repeats, miss > allowance and miss, -rows
