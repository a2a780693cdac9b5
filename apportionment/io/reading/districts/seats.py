"""Finding the districts' seats in a table of votes."""

import numpy as np

from apportionment.engine.arithmetic import Flags, Floats, Ints
from apportionment.engine.errors import ApportionmentError
from apportionment.engine.phrases import shorten
from apportionment.io.reading import figures
from apportionment.io.reading.columns import kinds, parties
from apportionment.io.reading.districts.cross import Account, Cross
from apportionment.io.reading.layout.layout import Layout, Texts
from apportionment.io.reading.options import Options
from apportionment.io.reading.questions import Ambiguity, answer, quoted
from apportionment.io.reading.text import vocabulary
from apportionment.io.reading.thresholds import FEW, LARGEST_DISTRICT

ASIDE = "seats"
_MOST_SEATS = 1e12  # of a district, so that sums stay whole numbers


def candidates(layout: Layout, free: list[int], options: Options) -> list[int]:
    """Of these columns, those that may hold seats; and any that the options name."""
    return sorted(
        {*parties.seat_columns(layout, free), *map(layout.find, options.seats_columns or ())}
    )


def stand_in_a_row(layout: Layout, name_at: int) -> bool:
    """Whether a row is named as seats, or the last has small numbers and no name."""
    last = np.array([kinds.sizes_in(layout, column)[-1] for column in layout.numeric])
    nameless = not layout.texts(name_at)[-1] and 0 < last.max(initial=0) <= LARGEST_DISTRICT
    return nameless or any(map(vocabulary.SEATS.search, layout.texts(name_at)))


def seats_row(cross: Cross) -> Flags:
    """Where a row is a party, the one that holds the districts' seats instead."""
    names, largest = cross.parties.names, cross.floats.max(axis=0)
    found = [
        parties.could_be_seats(size, largest.max())
        if vocabulary.SEATS.search(name)
        else not name and size <= LARGEST_DISTRICT
        for name, size in zip(names, largest, strict=True)
    ]
    return np.array(found) & cross.districts.across & ~(cross.floats % 1).any(axis=0)


def from_row(
    cross: Cross, kept: Flags, found: Flags, options: Options, account: Account
) -> Ints | None:
    """The seats of the districts that are kept, from the first of the rows that were `found`."""
    is_used = found.any() and options.seats_columns != ()
    first = (np.arange(len(found)) == found.argmax()) & is_used
    account.leave_out(cross.parties, found & ~first, ASIDE)
    if not is_used:
        return None
    account.notes.append(f"The districts' seats are from row {cross.parties.numbers(first)[0]:,}.")
    return cross.floats[kept, found.argmax()].clip(0, _MOST_SEATS).astype(np.int64)


def from_columns(
    cross: Cross, kept: Flags, rows: Ints, found: list[int], options: Options, account: Account
) -> Ints | None:
    """The seats of the districts that are kept, from those of their `rows` that count."""
    side, layout = cross.districts, cross.districts.layout
    places = _places(cross, kept, rows)
    if options.seats_columns is None:
        stated = [column for column in found if _is_stated(_values(layout, column), places)]
        chosen = _choose(layout, stated or found, cross.parties.across)
    else:
        chosen = list(map(layout.find, options.seats_columns))
    if not chosen:
        return None
    is_summed = len(chosen) > 1 or not _is_stated(_values(layout, chosen[0]), places)
    source = quoted([layout.columns[column] for column in chosen], 3)
    account.notes.append(
        f"The districts' seats are {'the sums of' if is_summed else 'from'} {source}."
    )
    for column in chosen:
        account.columns.pop(column + 1, None)
    return np.sum(
        [_in_column(layout, c, side.names[kept], places, is_summed) for c in chosen], axis=0
    )


def levelling(cross: Cross, kept: Flags, rows: Ints) -> int:
    """The levelling seats that a column gives to each district alike, or 0 if none does."""
    layout, places = cross.districts.layout, _places(cross, kept, rows)
    for column in layout.numeric:
        if vocabulary.LEVELLING.search(layout.columns[column]):
            counts = {_values(layout, column)[some].clip(0).sum() for some in places}
            if len(counts) == 1 and (count := counts.pop()) > 0:
                return int(count)
    return 0


def _places(cross: Cross, kept: Flags, rows: Ints) -> list[Ints]:
    """For each district that is kept, those of its rows that count."""
    side = cross.districts
    counted = np.isin(np.arange(len(side.layout.body)), rows)
    return [side.places[at][counted[side.places[at]]] for at in np.flatnonzero(kept)]


def _in_column(
    layout: Layout, column: int, names: Texts, places: list[Ints], is_summed: bool
) -> Ints:
    values, title, seats = _values(layout, column), layout.columns[column], []
    is_stated = _is_stated(values, places)
    for name, some in zip(names, places, strict=True):
        given = values[some][values[some] != -1]
        if np.isnan(given).any() or (is_stated and len(set(given)) > 1):
            texts = sorted(set(layout.texts(column)[some]) - {""})
            raise ApportionmentError(
                f"“{shorten(name)}” has {quoted(texts, 4)} under “{title}”. Give its seats as one "
                "whole number."
            )
        if not given.size and not is_summed:
            raise ApportionmentError(
                f"“{shorten(name)}” has no seats under “{title}”. Fill them in, with 0 if it "
                "has none."
            )
        seats.append(given[:1].sum() if is_stated else given.sum())
    return np.array(seats, np.int64)


@kinds.once_a_column
def _values(layout: Layout, column: int) -> Floats:
    """A column's seats in each row of the body: −1 where it has none, and NaN where it is unfit."""
    rows, options = np.arange(len(layout.body)), Options(number_style="point")
    found = figures.read_figures(layout, rows, (column,), options, []).added_up()
    unfit = found.faulty | (found.floats % 1 > 0) | (found.floats > _MOST_SEATS)
    return np.where(unfit, np.nan, np.where(found.missing, -1, found.floats))


def _is_stated(values: Floats, places: list[Ints]) -> bool:
    """Whether a column gives each district's seats, and not those that each party won."""
    several = [values[some] for some in places if len(some) > 1]
    same = sum(len(set(each)) == 1 for each in several)
    once = all((each[1:] == -1).all() for each in several)
    return once or (2 * same >= len(several) and not any(0 in e and e.any() for e in several))


def _choose(layout: Layout, found: list[int], is_wide: bool) -> list[int]:
    titles = [layout.columns[column] for column in found]
    said = list(filter(vocabulary.SEATS.search, titles))
    plain = [column for column in found if vocabulary.SEATS.fullmatch(layout.columns[column])]
    if said == titles[:1] == titles or (len(plain) == 1 and len(found) >= FEW):
        return plain or found
    answers = [answer(f"“{shorten(title)}”", seats_column=title) for title in titles]
    if titles[1:]:
        together = answer(f"{quoted(titles, 3)}, added up", seats_column=titles)
        answers.insert(0 if titles[2:] else 1, together)
    answers.insert(FEW - 1, answer("The file does not give the seats", seats_column=[]))
    if is_wide and not said:
        parties_ = "are parties" if titles[1:] else "is a party"
        answers.insert(
            FEW,
            answer(f"None: {quoted(titles, 3)} {parties_}", seats_column=[], keep_columns=titles),
        )
    raise Ambiguity("Which column holds the districts' seats?", answers)
