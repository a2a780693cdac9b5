"""The column of seats that the rows hold already, beside their populations."""

import numpy as np

from apportionment.engine.errors import ApportionmentError
from apportionment.engine.phrases import shorten
from apportionment.io.reading import figures
from apportionment.io.reading.columns import kinds
from apportionment.io.reading.layout.layout import Layout
from apportionment.io.reading.options import Options
from apportionment.io.reading.rows.selection import Selection
from apportionment.io.reading.text import periods, vocabulary
from apportionment.io.reading.thresholds import FAR_LARGER, FEW, MUCH_LARGER, NEARLY_ALL
from apportionment.settings.kinds import LARGEST_HOUSE

NONE = "none"  # as the option: there is no such column


def seat_columns(layout: Layout, options: Options) -> list[int]:
    """The columns of seats, the likeliest to be the previous ones first. None is a population."""
    if options.previous_column == NONE or (options.points and options.previous_column is None):
        return []
    found = layout.once("seat columns", lambda: _recognised(layout))
    if options.previous_column is None:
        return found
    return [layout.find(options.previous_column), *found]


def _recognised(layout: Layout) -> list[int]:
    counts = [column for column in layout.numeric if kinds.has_counts(layout, column)]
    if not counts[1:] or not layout.header:
        return []
    people = max(counts, key=lambda column: kinds.amount(layout, column))

    def rank(column: int) -> tuple[object, ...]:
        title = layout.columns[column]
        said = vocabulary.HELD_SEATS.search(title), vocabulary.PREVIOUS.search(title)
        return *map(bool, said), periods.period_of(title) or (), kinds.amount(layout, column)

    found = [c for c in layout.numeric if c != people and _holds_seats(layout, c, people)]
    return sorted(found, key=rank, reverse=True)


def _holds_seats(layout: Layout, column: int, people: int) -> bool:
    """Whether a column holds seats. The less its title says, the more its figures must."""
    title = layout.columns[column]
    seats, sizes = kinds.sizes_in(layout, column), kinds.sizes_in(layout, people)
    if (seats % 1).any() or seats.min() < 0 or not 0 < seats.sum() <= LARGEST_HOUSE:
        return False
    if vocabulary.NOT_HELD.search(title) or vocabulary.SHARE.search(title):
        return False
    if vocabulary.HELD_SEATS.search(title):
        # The same figure in every row is the district's seats, beside each of its parties.
        return bool(vocabulary.PREVIOUS.search(title) or np.ptp(seats))
    subject = periods.subject_of(vocabulary.PREVIOUS.sub(" ", title))
    if len("".join(subject)) > 1:
        return False
    if vocabulary.PREVIOUS.search(title):
        return MUCH_LARGER * seats.sum() <= sizes.sum()
    # A title such as h2010 says nothing. Among bare years, a small count is an early one.
    if periods.is_period(layout.columns[people]) or len(seats) < FEW:
        return False
    in_proportion = np.minimum(seats / seats.sum(), sizes / sizes.sum()).sum() >= NEARLY_ALL
    return bool(in_proportion and FAR_LARGER * seats.sum() <= sizes.sum())


def previous_column(chosen: Selection) -> int | None:
    """The column that was asked for, or else the likeliest, unless rows have been added up."""
    layout, options, taken = chosen.layout, chosen.options, {chosen.name_at, *chosen.size_at}
    found = seat_columns(layout, options)
    if options.previous_column is None:
        filled = (c for c in found if c not in taken and not _figures(chosen, c).missing.all())
        usable = (column for column in filled if _first_fault(chosen, column) is None)
        return None if options.add_up else next(usable, None)
    if found and found[0] in taken:
        raise ApportionmentError(
            f"“{shorten(layout.columns[found[0]])}” holds the names or the populations. Choose "
            "another column for the previous seats."
        )
    if found and (at := _first_fault(chosen, found[0])) is not None:
        raise ApportionmentError(
            f"Row {chosen.numbers[at]:,} has “{shorten(layout.texts(found[0])[chosen.rows[at]])}” "
            f"under “{shorten(layout.columns[found[0]])}”, which is not a number of seats. Correct "
            "that, or choose another column for the previous seats."
        )
    return next(iter(found), None)


def _figures(chosen: Selection, column: int) -> figures.Figures:
    return figures.read_figures(
        chosen.layout, chosen.rows, (column,), chosen.options, []
    ).added_up()


def _first_fault(chosen: Selection, column: int) -> int | None:
    """The place among the chosen rows of the first whose cell is neither seats nor empty."""
    found = _figures(chosen, column)
    is_new = [bool(vocabulary.NEW.fullmatch(t)) for t in chosen.layout.texts(column)[chosen.rows]]
    faulty = (found.faulty & ~np.array(is_new)) | (found.floats % 1 > 0)
    faulty |= found.floats > LARGEST_HOUSE
    return int(faulty.argmax()) if faulty.any() else None


def previous_seats(chosen: Selection, column: int) -> tuple[int | None, ...]:
    """The seats of each row of the table, or None where it has no figure."""
    found = _figures(chosen, column)
    seats = np.bincount(chosen.groups, found.floats)
    is_given = np.bincount(chosen.groups, ~(found.missing | found.faulty)) > 0
    return tuple(int(each) if given else None for each, given in zip(seats, is_given, strict=True))
