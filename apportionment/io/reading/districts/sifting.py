"""Telling parties from totals and turnout, and districts from regions and the nation."""

from dataclasses import replace

import numpy as np

from apportionment.engine.arithmetic import Flags, Floats
from apportionment.engine.phrases import capital
from apportionment.io.reading.columns.sums import parts_of
from apportionment.io.reading.districts.cross import Account, Cross, Side
from apportionment.io.reading.options import Options
from apportionment.io.reading.questions import Ambiguity, Choice, answer, quoted
from apportionment.io.reading.rows import asking, sums, totals
from apportionment.io.reading.rows.entries import Entries
from apportionment.io.reading.rows.selection import nameless_rows
from apportionment.io.reading.text import vocabulary
from apportionment.io.reading.thresholds import FEW, MOST, NAMED_NEAR, NEAR, SMALL

CAN_WIN = "counts as one party, and can win seats."  # said of a column such as Others


def true_parties(cross: Cross, barred: Flags, options: Options, account: Account) -> Flags:
    side, votes = cross.parties, cross.floats
    vouched = side.vouched(options) & ~barred
    others = np.array([bool(vocabulary.OTHERS.fullmatch(name)) for name in side.names])
    reasons = {
        "not a party": np.isin(side.roles, ("turnout", "part", "statistic")) & ~others & ~vouched,
        "a total": (side.roles == "total") & ~vouched,
        "no figure": (side.names == "") & ~votes.any(axis=0),
    }
    for reason, out in reasons.items():
        account.leave_out(side, out, reason)
    kept = ~np.logical_or.reduce([barred, *reasons.values()])
    kept = _without_sums(cross, ~barred, kept, vouched, account)
    _ask_about_giants(cross, kept, vouched)
    ask_about_nameless(side, kept & ~vouched, "party")
    if (lumped := others & kept & votes.any(axis=0)).any():
        account.notes.append(f"“{side.names[lumped][0]}” {CAN_WIN}")
    return kept


def _without_sums(
    cross: Cross, present: Flags, kept: Flags, vouched: Flags, account: Account
) -> Flags:
    """The parties, without one that adds up others, or those that the file's total leaves out."""
    side, votes = cross.parties, cross.floats
    found = sorted(_sums(votes, present, kept).items(), key=lambda each: -each[1].sum())
    for whole, parts in found:
        outside, itself = (
            kept & ~parts & ~vouched & votes.any(axis=0),
            np.arange(len(kept)) == whole,
        )
        if not outside.any() or vouched[whole] or not (kept & parts).any():
            continue
        if not kept[whole]:  # the file's own total shows which columns it counts
            is_telling = side.across and whole == found[0][0] and outside.sum() < parts.sum()
            out, reason = outside & is_telling, f"no part of “{side.names[whole]}”"
        elif side.roles[whole] in ("subtotal", "sum", "nameless"):
            out, reason = itself, "a total"
        else:
            only = answer(
                f"Keep only the {(kept & parts).sum():,} that make it up",
                **side.option("skip", outside),
            )
            has_larger = (votes[:, outside].sum(axis=0) >= votes[:, whole].sum()).sum() > 1
            answers = [only, _without(side, itself)][:: 1 if has_larger else -1]
            raise _doubt(side, itself, "is the sum of others in each district", "parties", answers)
        account.leave_out(side, out, reason)
        kept = kept & ~out
    return kept


def _sums(votes: Floats, present: Flags, kept: Flags) -> dict[int, Flags]:
    """By column, the parties that add up to it. A few small or round numbers do so by chance."""
    found: dict[int, Flags] = {}
    for whole in np.flatnonzero(present & votes.any(axis=0)).tolist():
        for parts in (
            each & kept for pool in (present, kept) for each in parts_of(votes, whole, pool)
        ):
            units = sums.in_units(np.append(votes[:, parts], votes[:, whole]))
            odds = np.count_nonzero(votes[:, whole]) * np.log(units.max())
            is_telling = odds > np.log(SMALL * max(FEW, len(kept) ** 2 / FEW))
            is_telling &= votes[:, whole].sum() > MOST * votes[:, parts].sum()
            if (is_telling or not kept[whole]) and votes[:, parts].any(axis=0).sum() > 1:
                found.setdefault(whole, parts)
    return found


def _ask_about_giants(cross: Cross, kept: Flags, vouched: Flags) -> None:
    votes = cross.floats[(cross.floats * kept).any(axis=1)] * kept
    rest = votes.sum(axis=1, keepdims=True) - votes
    are_large = (votes >= (1 - NEAR) * rest) & (rest > 0)
    are_near = are_large & (votes <= (1 + NEAR) * rest)
    giants = (are_large.all(axis=0) | (are_near.sum(axis=0) > MOST * len(votes))) & kept & ~vouched
    if len(votes) < FEW:  # a winner is often so in a few, but seldom as large as an electorate
        giants &= (votes > (1 + NAMED_NEAR) * rest).sum(axis=0) == FEW - 1
    if giants.any() and kept.sum() >= FEW:
        fault = "is as large as all the others together"
        raise _doubt(cross.parties, giants, fault, "parties", [_without(cross.parties, giants)])


def true_districts(cross: Cross, parties: Flags, options: Options, account: Account) -> Flags:
    side, votes, vouched = (
        cross.districts,
        cross.floats[:, parties],
        cross.districts.vouched(options),
    )
    entries = _entries(cross, votes.sum(axis=1))
    evident = totals.evident_totals(entries) | (
        entries.having("total") & ~entries.having("total").all()
    )
    other = np.array([bool(vocabulary.SEATS.fullmatch(name)) for name in side.names])
    other |= entries.having("statistic") | (entries.having("turnout") & side.across)
    account.leave_out(side, evident & ~vouched, "a total")
    account.leave_out(side, other & ~vouched, "not a district")
    kept = ~(evident | other)
    if query := asking.query(replace(entries, sizes=entries.sizes * ~other), ~kept, vouched):
        outs = [kept & ~each.kept for each in query.subsets]
        if outs := [out for out in outs if _could_be_totals(votes[out], votes[kept & ~out])]:
            fault = "may be totals of others" if outs[0].sum() > 1 else "may be a total of others"
            answers = [_without(side, out) for out in outs]
            raise _doubt(side, outs[0], fault, "districts", answers, query.suspects)
    return kept | vouched


def _entries(cross: Cross, sizes: Floats) -> Entries:
    side = cross.districts
    firsts = np.array([0 if side.across else each[0] for each in side.places])
    is_a_row_each = cross.parties.across and all(len(each) == 1 for each in side.places)
    taken = tuple(each[0] for each in cross.parties.places) if is_a_row_each else None
    return Entries(side.names, side.roles, sizes, side.layout, firsts, taken)


def _could_be_totals(wholes: Floats, parts: Floats) -> bool:
    """Whether these could add up those. A total has its parts' votes for every party."""
    return len(wholes) > 1 or bool((wholes <= (1 + 2 * NEAR) * parts.sum(axis=0) + 1).all())


def _without(side: Side, out: Flags) -> Choice:
    return answer(f"Leave out {quoted(side.names[out].tolist(), 3)}", **side.option("skip", out))


def _doubt(
    side: Side,
    shown: Flags,
    fault: str,
    what: str,
    answers: list[Choice],
    others: Flags | bool = False,
) -> Ambiguity:
    suspects = shown | others
    keep = answer(
        "Keep it" if suspects.sum() == 1 else "Keep them all", **side.option("keep", suspects)
    )
    prompt = f"{quoted(side.names[shown].tolist(), 3)} {fault}. Which are the {what}?"
    return Ambiguity(capital(prompt), [*answers[:FEW], keep, *answers[FEW:]], may_coincide=True)


def ask_about_nameless(side: Side, kept: Flags, what: str) -> None:
    if rows := side.numbers(kept & (side.names == "")):
        raise nameless_rows(rows, what)
