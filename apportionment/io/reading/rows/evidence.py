"""The tests by which a row may add up others. Each gives its suspects, and other readings."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import combinations

import numpy as np

from apportionment.engine.arithmetic import Flags, Floats, Ints
from apportionment.io.reading.rows import levels, places, sums, totals
from apportionment.io.reading.rows.entries import Entries
from apportionment.io.reading.text import gazetteer, vocabulary
from apportionment.io.reading.thresholds import (
    EXACT,
    FAR_LARGER,
    FEW,
    LARGE,
    MOST,
    MUCH_LARGER,
    NAMED_NEAR,
    NEAR,
    RARE,
    ROUNDING,
    SEARCHED,
    SMALL,
)


@dataclass(frozen=True, eq=False)
class Doubt:
    suspects: Flags
    readings: list[Flags] = field(default_factory=list)  # besides all rows but the suspects
    split: levels.Split | None = None  # whose groups are readings too
    whole: float = 0  # the sum that two levels share
    is_likeliest: bool = False  # the reading without the suspects, however few rows it has


def doubts(entries: Entries) -> list[Doubt]:
    """What the main tests find, or else what the first of the weaker ones to find anything does."""
    if np.count_nonzero(entries.sizes) < 3:
        return []
    main = (
        groups_among_countries,
        sums_of_their_neighbours,
        heads_of_an_outline,
        levels_with_one_sum,
        whole_split_twice,
        near_the_sum_of_the_rest,
    )
    weaker = (
        sums_of_a_few,
        places_beside_their_parts,
        named_as_the_whole,
        more_than_the_total,
        parts_listed_apart,
    )
    found = [doubt for test in main for doubt in test(entries)]
    for test in weaker:
        found = found or list(test(entries))
    return found


def named_as_no_place(entries: Entries) -> Flags:
    """Turnout among parties, "of which" rows, and rows named as totals that miss their sum."""
    sizes, turnout = entries.sizes, entries.having("turnout")
    suspects = entries.having("total", "part") & (sizes > 0)
    of_votes = entries.of_votes or any("vote" in name.lower() for name in entries.names[turnout])
    if of_votes or entries.whole or turnout.sum() > 1:
        suspects |= turnout
    named = entries.having("subtotal")
    parts, at = np.where(named, 0, sizes), np.flatnonzero(named)
    suspects[at] = sums.run_lengths(parts, sizes[at], at, 2 * NEAR * sizes[at]) > 1
    suspects |= named & (sizes > parts.max())
    return suspects | (named & suspects[named].any())  # one subtotal makes the others likely


def groups_among_countries(entries: Entries) -> Iterator[Doubt]:
    if (groups := places.groups_of_countries(entries)).any():
        yield Doubt(groups)


def sums_of_their_neighbours(entries: Entries) -> Iterator[Doubt]:
    parents = entries.parents
    if (parents >= 0).any():
        leaves, *upper = sums.levels_of(parents)
        again = sums.parents_of(entries.units[leaves])  # a chance match can hide a true one
        leaves[np.flatnonzero(leaves)[again[again >= 0]]] = False
        # Beside a total that gathers most rows, the rest may be an electorate or the like.
        inside = [leaves & (parents >= 0)] if (parents[leaves] >= 0).mean() > 1 / 2 else []
        yield Doubt(~leaves, [*inside, *upper])
        if places.are_lists_above_candidates(entries, upper[0]):
            yield Doubt(~upper[0], is_likeliest=True)


def heads_of_an_outline(entries: Entries) -> Iterator[Doubt]:
    """Rows that are named in a column of their own, and add up the rows below them."""
    heads = entries.having("nameless") & (entries.names != "")
    below = np.bincount(np.cumsum(heads), entries.sizes * ~heads)[1:]
    add_up = (below > 0) & (np.abs(below - entries.sizes[heads]) <= NEAR * below)
    if add_up.sum() > max(MOST * np.count_nonzero(below), 1):
        upper = entries.flags(np.flatnonzero(heads)[add_up])
        yield Doubt(~upper, [~heads], is_likeliest=entries.of_votes)


def levels_with_one_sum(entries: Entries) -> Iterator[Doubt]:
    """Groups of rows that a column marks, and that look like levels of one country."""
    for split, groups in entries.splits():
        finest = int(np.bincount(groups).argmax())
        by_codes = split.kind == "shape" and (
            _are_blocs(entries, groups != finest, split.labels[finest])
            or _codes_nest(entries, split)
        )
        if (shared := _sum_of_two_levels(entries, groups)) or by_codes:
            yield Doubt(groups != finest, split=split, whole=shared)


def _are_blocs(entries: Entries, odd: Flags, usual_shape: str) -> bool:
    """Whether a few rows with codes unlike the usual letters are larger than all the rest."""
    are_larger = entries.sizes[odd].min() > entries.sizes[~odd].max() > 0
    return (
        bool(are_larger and odd.mean() <= 1 / FEW) and "A" in usual_shape and not entries.of_votes
    )


def _codes_nest(entries: Entries, split: levels.Split) -> bool:
    """Whether AT1 and AT2 add up to AT, and likewise for most such codes."""
    codes = entries.layout.texts(entries.layout.find(split.title))[entries.rows]
    size = dict(zip(codes[: SEARCHED**2], entries.sizes, strict=False))
    below: dict[str, list[float]] = {}
    for code, value in size.items():
        stems = (code[:end] for end in range(len(code) - 1, 0, -1))
        below.setdefault(next(filter(size.__contains__, stems), ""), []).append(value)
    sets = [(sum(parts), size[code]) for code, parts in below.items() if code and parts[1:]]
    return sum(abs(added - whole) < NEAR * whole for added, whole in sets) > max(len(sets) / 2, 1)


def _sum_of_two_levels(entries: Entries, groups: Ints) -> float:
    """The sum that two of the groups share, or 0 if no two do."""
    found = (groups == group for group in np.unique(groups[entries.sizes > 0]))
    for few, many in combinations(sorted(found, key=np.count_nonzero), 2):
        upper, lower = entries.units[few], entries.units[many]
        is_near = not entries.of_votes and _are_near(upper, lower, len(groups))
        if (
            lower[1:].size
            and len(upper) + len(lower) >= FEW
            and (is_near or _are_equal(upper, lower))
        ):
            return entries.sizes[many].sum()
    return 0


def _are_equal(upper: Floats, lower: Floats) -> bool:
    miss = abs(upper.sum() - lower.sum())
    odds = sums.chance(upper.sum(), lower, ROUNDING * (miss > 0)) / len(lower)
    return miss <= ROUNDING and odds < RARE / MUCH_LARGER


def _are_near(upper: Floats, lower: Floats, rows: int) -> bool:
    """A near miss counts only between groups that make up most of the table."""
    times = upper.sum() / (lower.sum() or 1)
    is_near = abs(times - 1) < NEAR or (times > 1 and abs(times - round(times)) < EXACT)
    are_most = len(upper) + len(lower) > MOST * rows and len(lower) >= max(2 * len(upper), FEW)
    return bool(is_near and are_most and upper.max() > lower.max() > SMALL)


def whole_split_twice(entries: Entries) -> Iterator[Doubt]:
    """The whole, split into urban and rural, say, and again into places."""
    units, whole = entries.units, entries.in_units(entries.whole)
    roots = np.flatnonzero(entries.parents < 0)
    if (
        not whole
        and np.isin(roots, entries.parents).all()
        and 1 < len(set(units[roots])) == len(roots)
    ):
        return  # unequal regions gather every row, so the largest is no whole
    for target in dict.fromkeys(filter(None, (whole, units.max(), units.sum() / 2))):
        if (len(units) >= FEW or target == whole) and (doubt := _into_blocks(units, target)):
            yield doubt
            return
    for target in filter(None, (whole, units.max())):
        rest = units.sum() - (target == units.max()) * target
        if abs(rest / target / 2 - 1) <= NEAR and (subset := sums.subset_for(units, target)):
            yield Doubt(entries.flags(subset) | (units == target), [entries.flags(subset)])
            return


def _into_blocks(units: Floats, target: float) -> Doubt | None:
    blocks = sums.blocks_of(units, target)
    several = [block for block in blocks if block.sum() > 1]
    if not (several and blocks[1:]):
        return None
    covered = np.logical_or.reduce(blocks)
    suspects = covered & ~max(several, key=np.count_nonzero)
    return Doubt(suspects, several) if units[covered].sum() > MOST * units.sum() else None


def near_the_sum_of_the_rest(entries: Entries) -> Iterator[Doubt]:
    sizes, top = entries.sizes, int(entries.sizes.argmax())
    others = int(np.count_nonzero(sizes)) - 1
    if others > 1 and (excess := sizes[top] / np.delete(sizes, top).sum() - 1) > -NAMED_NEAR:
        odds = sums.chance(entries.units[top], np.delete(entries.units, top)) / others
        is_exact = abs(excess) < 1e-12 and odds < (RARE / 2 if others == 2 else 5 * RARE)
        if (
            is_exact
            or (excess > FAR_LARGER and others > FEW**2)
            or _is_named(entries, top, others)
            or abs(excess) < _allowance(entries, top, others)
        ):
            yield Doubt(entries.flags([top]))


def _is_named(entries: Entries, top: int, others: int) -> bool:
    """Whether the largest row's name is that of a whole, or of a country among its parts."""
    name = entries.names[top]
    if entries.of_votes or entries.sizes[top] < SMALL:
        return False
    has_word = (
        entries.roles[top] in ("whole", "sum") and others > 2 and not gazetteer.is_country(name)
    )
    return has_word or vocabulary.names_the_whole(name) or totals.is_nation(entries.names, top)


def _allowance(entries: Entries, top: int, others: int) -> float:
    """By what share a row with an ordinary name may miss the sum of the rest, and be suspected."""
    if others == 2 or entries.of_votes:  # half is common among few, and of a vote
        return EXACT * (entries.units[top] > LARGE and not (others == 2 and entries.of_votes))
    is_at_an_end = top in (0, len(entries.sizes) - 1)
    return min(NEAR * (others - 1 if is_at_an_end else 1), NAMED_NEAR) * (
        entries.sizes[top] > LARGE
    )


def sums_of_a_few(entries: Entries) -> Iterator[Doubt]:
    """In a short table, a row that is the sum of a few others, wherever they stand."""
    units = entries.units
    largest = np.argsort(-units)[: FEW * (len(units) <= 2 * SEARCHED)].tolist()
    if found := [at for at in largest if sums.subset_for(units, units[at], FEW)]:
        yield Doubt(entries.flags(found))


def parts_listed_apart(entries: Entries) -> Iterator[Doubt]:
    """Some rows again in parts, as provinces' islands may be listed below all the provinces."""
    if len(entries.rows) <= SEARCHED**2 and not totals.among_countries(entries.names):
        wholes, parts = sums.distant_runs(entries.units)
        if wholes.size:
            yield Doubt(entries.flags(parts), [~entries.flags(wholes)], is_likeliest=True)


def places_beside_their_parts(entries: Entries) -> Iterator[Doubt]:
    """A country with some of its own provinces, or a list with its candidates."""
    parents = places.parents_by_name(entries)
    if (parts := parents >= 0).any():
        wholes = entries.flags(parents[parts])
        add_up = entries.sizes[parts].sum() >= (1 - NEAR) * entries.sizes[wholes].sum()
        yield Doubt(parts, [~wholes], is_likeliest=not add_up or entries.of_votes)


def named_as_the_whole(entries: Entries) -> Iterator[Doubt]:
    """A row such as World, though the other rows add up to far more."""
    sizes, top = entries.sizes, int(entries.sizes.argmax())
    if not entries.of_votes and SMALL <= sizes[top] <= sizes.sum() / 2:
        times = sizes.sum() / sizes[top]
        is_a_level = abs(times / round(times) - 1) < NEAR and totals.is_nation(entries.names, top)
        if is_a_level or vocabulary.names_the_whole(entries.names[top]):
            yield Doubt(_largest_beyond(entries, sizes[top]), [~entries.flags([top])])


def more_than_the_total(entries: Entries) -> Iterator[Doubt]:
    if entries.whole and entries.sizes.sum() > (1 + NEAR) * entries.totalled:
        yield Doubt(_largest_beyond(entries, entries.whole))


def _largest_beyond(entries: Entries, whole: float) -> Flags:
    """With nothing else to go by: the largest rows, without which the rest come to the whole."""
    order = np.argsort(-entries.sizes)
    left = entries.sizes.sum() - np.cumsum(entries.sizes[order])
    return entries.flags(order[: int(np.abs(left - whole).argmin()) + 1])
