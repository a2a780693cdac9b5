"""Telling the columns of parties' votes from shares, codes and seats. No word decides it alone."""

import numpy as np

from apportionment.io.reading.columns import kinds
from apportionment.io.reading.layout.layout import Layout
from apportionment.io.reading.text import vocabulary
from apportionment.io.reading.thresholds import (
    FAR_LARGER,
    FEW,
    LARGEST_DISTRICT,
    MUCH_LARGER,
    NEARLY_ALL,
)

# What a column of figures holds. In the last two, its title and its figures disagree.
VOTES, NOT_VOTES, LIKELY_VOTES, LIKELY_NOT_VOTES = "votes", "not votes", "likely", "unlikely"
_PERCENT = 100


def verdicts(layout: Layout, figures: list[int]) -> dict[int, str]:
    """What each of these columns holds."""
    sizes = [kinds.sizes_in(layout, column) for column in figures]
    some_are_whole = any(each.max() > _PERCENT and not (each % 1).any() for each in sizes)
    possible = [c for c in figures if not _is_share_or_change(layout, c, some_are_whole)]
    plain = [column for column in possible if not _is_titled_otherwise(layout, column)]
    found = {column: _despite_title(layout, column, plain) for column in {*possible} - {*plain}}
    return dict.fromkeys(figures, NOT_VOTES) | dict.fromkeys(plain, VOTES) | found


def set_aside(layout: Layout, name_at: int | None) -> dict[int, str]:
    """The columns of figures that are no places or parties, each with the reason."""
    return layout.once(("aside", name_at), lambda: _set_aside(layout, name_at))


def _set_aside(layout: Layout, name_at: int | None) -> dict[int, str]:
    across = [column for column in layout.numeric if column != name_at]
    seats = seat_columns(layout, across)
    found = verdicts(layout, [column for column in across if column not in seats])
    others = [column for column, said in found.items() if said in (NOT_VOTES, LIKELY_NOT_VOTES)]
    return dict.fromkeys(others, "not a count of people or votes") | dict.fromkeys(
        seats, "taken for seats"
    )


def _is_share_or_change(layout: Layout, column: int, others_are_whole: bool) -> bool:
    sizes = kinds.sizes_in(layout, column)
    return bool(
        kinds.is_share(layout, column)
        or (others_are_whole and sizes.max() <= _PERCENT and (sizes % 1).any())
        or (sizes < 0).sum() > max((1 - NEARLY_ALL) * len(sizes), 1)
    )


def _is_titled_otherwise(layout: Layout, column: int) -> bool:
    title = layout.columns[column]
    among_labels = column < max(layout.worded, default=0) or vocabulary.DISTRICT.search(title)
    is_before_names = column < min(layout.worded, default=0) < layout.numeric[-1]
    is_label = is_before_names or (among_labels and kinds.is_label(layout, column))
    return kinds.says_otherwise(title) or bool(is_label) or _is_before_the_titles(layout, column)


def _is_before_the_titles(layout: Layout, column: int) -> bool:
    """Whether a column has no title, and stands before all the columns of figures that have."""
    titled = (c for c in layout.numeric if any(layout.headings.get(c, ())))
    return column < next(titled, 0)


def _despite_title(layout: Layout, column: int, plain: list[int]) -> str:
    """The verdict on a column with a title such as ID, No Labels, Ward code or Area."""
    title, texts = layout.columns[column], layout.sample(column)
    is_like_codes = len(set(map(len, texts))) == 1 < len(texts) and all(map(str.isdigit, texts))
    is_in_order = is_like_codes and len(texts) >= FEW and (kinds.steps(layout, column) >= 0).all()
    is_among_parties = min(plain, default=0) < column < max(plain, default=0)
    if not _could_be_votes(layout, column) or (is_in_order and not is_among_parties):
        return NOT_VOTES
    if _is_before_the_titles(layout, column) or not vocabulary.could_name_a_party(title):
        return (
            LIKELY_VOTES
            if is_among_parties and vocabulary.VOTES.search(title)
            else LIKELY_NOT_VOTES
        )
    ends_as_a_code = kinds.says_otherwise(title.split()[-1])
    return LIKELY_VOTES if is_like_codes and ends_as_a_code and not is_among_parties else VOTES


def _could_be_votes(layout: Layout, column: int) -> bool:
    """Whether a column's numbers are whole and differ, and do not stand among the labels."""
    sizes = kinds.sizes_in(layout, column)
    is_among_labels = column < max((c for c in layout.worded if c < layout.numeric[-1]), default=0)
    is_constant = len(set(sizes)) == 1 < len(sizes)
    return kinds.has_counts(layout, column) and not (
        is_among_labels or is_constant or (sizes % 1).any()
    )


def seat_columns(layout: Layout, free: list[int]) -> list[int]:
    """The columns that are titled as seats, or hold small numbers before the first large ones."""
    named = np.array([not vocabulary.says_total(" ".join(row[:FEW])) for _, row in layout.sampled])
    largest = np.array([kinds.sizes_in(layout, column)[named].max(initial=0) for column in free])
    titles = [layout.columns[column] for column in free]
    said = [
        column
        for column, title, size in zip(free, titles, largest, strict=True)
        if vocabulary.SEATS.search(title) and not vocabulary.SHARE.search(title)
        if could_be_seats(size, largest.max())  # MPS is a party
    ]
    leading = int(np.argmax(largest > LARGEST_DISTRICT)) if free else 0
    stands_out = (
        0 < leading <= FEW and np.median(largest[leading:]) > MUCH_LARGER * largest[:leading].max()
    )
    if not stands_out or any(map(vocabulary.SEATS.fullmatch, titles[leading:])):
        return said
    return sorted({*said, *(column for column in free[:leading] if _counts_seats(layout, column))})


def could_be_seats(size: float, largest_figure: float) -> bool:
    """Whether figures up to this size, under a title that says seats, are small enough for that."""
    return size <= max(MUCH_LARGER * LARGEST_DISTRICT, largest_figure / FAR_LARGER)


def _counts_seats(layout: Layout, column: int) -> bool:
    is_whole = not (kinds.sizes_in(layout, column) % 1).any()
    is_turnout = vocabulary.role_of(layout.columns[column]) == "turnout"
    return is_whole and kinds.is_count(layout, column) and not is_turnout
