"""Tables whose columns are the places or the parties, made into tables with a row for each."""

from collections import defaultdict
from dataclasses import replace

import numpy as np

from apportionment.engine.arithmetic import Flags, Floats, Ints
from apportionment.engine.errors import ApportionmentError
from apportionment.io.reading.cells.grid import Row
from apportionment.io.reading.columns import kinds, names, parties
from apportionment.io.reading.columns.naming import choose_names
from apportionment.io.reading.columns.repeated import Repeats, repeats_in
from apportionment.io.reading.figures import read_figures
from apportionment.io.reading.layout.arranging import HOUSE_SIZE, house_size_rows
from apportionment.io.reading.layout.layout import Layout, text_of
from apportionment.io.reading.options import Options
from apportionment.io.reading.questions import quoted
from apportionment.io.reading.rows import asking, filters, repeats, sums, totals
from apportionment.io.reading.rows.dimensions import LongTable
from apportionment.io.reading.rows.entries import Entries
from apportionment.io.reading.text import periods, vocabulary
from apportionment.io.reading.text.numbers import Typed
from apportionment.io.reading.thresholds import FEW, MOST, NEAR, RECURRING, SEARCHED


def runs_across(layout: Layout) -> bool:
    """Whether a table is one row of figures under a row of names."""
    titles = [layout.columns[column] for column in layout.numeric]
    return (
        len(layout.body) == 1 < len(titles)
        and bool(layout.header)
        and not any(map(periods.period_of, titles))
        and not any(vocabulary.POPULATION.search(t) or vocabulary.NAME.fullmatch(t) for t in titles)
    )


def transposed(layout: Layout, options: Options) -> tuple[Layout, Options]:
    """A table with a row for each of the file's columns, and the options that are left for it."""
    where = {key: kept for key, kept in options.where.items() if layout.lookup(key) is not None}
    notes, aside, groups = list(layout.notes), dict[int, str](), repeats_in(layout)
    rows = filters.filtered(layout, where, notes)
    taken = tuple(c for c in layout.columns if groups and c >= groups.names[0])
    name_at = choose_names(layout, rows, taken)
    if len(rows) > 1:
        rows = _without_totals(layout, rows, name_at, options, notes)
    if groups:
        body = _gathered(layout, rows, groups, options)
        titles = [layout.columns[groups.names[0]], layout.columns[groups.sizes[0]]]
        notes.append("The repeated columns were read as one list, with each name added up.")
    else:
        body, aside = _by_column(layout, rows, name_at, options)
        titles = _titles(layout, rows, name_at, len(body[0][1]) - 1)
        summed = f", with its sum over {len(rows):,} rows" * (len(rows) > 1)
        notes.append(f"The names run across the page, so each column was read as a row{summed}.")
    grid, house = replace(layout.grid, rows=body, separator=None, indents={}), house_size_rows(body)
    aside |= dict.fromkeys(house, HOUSE_SIZE)
    later = {key: kept for key, kept in options.where.items() if key not in where}
    options = replace(options, where=later, name_column=1, population_columns=(len(titles),))
    house_size = next(iter(house.values()), layout.house_size)
    titled = dict(enumerate(titles))
    return Layout(grid, titled, body, aside=aside, notes=notes, house_size=house_size), options


def _without_totals(
    layout: Layout, rows: Ints, name_at: int | None, options: Options, notes: list[str]
) -> Ints:
    """The rows to add up: of one period, and on one level."""
    out = {name_at, *parties.set_aside(layout, name_at), *(n - 1 for n in options.skip_rows)}
    if not (counts := tuple(column for column in layout.numeric if column not in out)):
        return rows
    table = read_figures(layout, rows, counts[:SEARCHED], options, []).floats
    sizes = table.sum(axis=0)
    if name_at is not None:
        repeats.ask_for_period(LongTable(layout, rows, name_at, counts, sizes))
    if _has_levels_below(table, top := int(sizes.argmax())):
        number, cells = layout.body[rows[top]]
        notes.append(
            f"Only row {number:,} (“{text_of(cells)}”) was taken, since the other rows are its "
            "parts, on several levels."
        )
        return rows[top : top + 1]
    cleaned, roles = (each[rows] for each in names.cleaned(layout, name_at))
    strays = _column_sums(table, cleaned == "")
    entries = Entries(cleaned, roles, sizes * ~strays, layout, rows, counts)
    evident = totals.evident_totals(entries) | entries.having("statistic") | strays
    query = asking.query(entries, evident, entries.flags([]))
    kept = query.subsets[0].kept if query and query.subsets else ~evident
    if not kept.all():
        notes.append(f"The sums leave out, as totals, {quoted(cleaned[~kept].tolist(), 3)}.")
    return rows[kept]


def _column_sums(table: Floats, nameless: Flags) -> Flags:
    """The rows with no name that add up the rows beside them, in only some of the columns."""
    found = np.zeros_like(nameless)
    for at in np.flatnonzero(nameless & (2 * (table > 0).sum(axis=0) < len(table)))[:SEARCHED]:
        column, place = table[table[:, at].argmax()], np.array([at])
        found[at] = sums.run_lengths(column * ~nameless, column[place], place, 0)[0] > FEW
    return found


def _has_levels_below(table: Floats, top: int) -> bool:
    """Whether the other rows come to a few times one row, and equally so in most columns."""
    table = table[table[:, top] > 0]
    if len(table) < FEW or table.shape[1] <= FEW**2:
        return False
    each = table.sum(axis=1) / table[:, top] - 1
    times = np.median(each)
    return bool(1 + NEAR < times < 2 * FEW and (abs(each / times - 1) < NEAR).mean() > MOST)


def _gathered(layout: Layout, rows: Ints, groups: Repeats, options: Options) -> list[Row]:
    added: dict[str, float] = defaultdict(int)
    faults = {}
    for name_at, size_at in zip(groups.names, groups.sizes, strict=False):
        found = read_figures(layout, rows, (size_at,), options, []).added_up()
        for at in np.flatnonzero(~found.missing):
            name = layout.texts(name_at)[rows[at]]
            added[name] += found.exact[at]
            if found.faulty[at]:
                faults[name] = layout.texts(size_at)[rows[at]]
    listed = enumerate(added.items(), start=1)
    return [(number, [name, faults.get(name, Typed(size))]) for number, (name, size) in listed]


def _by_column(
    layout: Layout, rows: Ints, name_at: int | None, options: Options
) -> tuple[list[Row], dict[int, str]]:
    """Rows numbered as the columns are; and why some are no places or parties."""
    is_single = len(layout.body) == 1
    across = [column for column in layout.numeric if column != name_at or is_single]
    if not layout.header or not across:
        raise ApportionmentError(
            "There are no titled columns of figures to turn into rows. Set the header row, or do "
            "not transpose."
        )
    lines = zip(across, lines_of(layout, across), strict=True)
    body = [
        (column + 1, [*labels, _sum(layout, rows, column, options)]) for column, labels in lines
    ]
    aside = parties.set_aside(layout, name_at)
    if is_single:  # one figure is too little to judge a column by
        aside = {c: why for c, why in aside.items() if kinds.is_share(layout, c)}
        aside = aside if len(aside) < len(across) else {}
    return body, {column + 1: why for column, why in aside.items()}


def _sum(layout: Layout, rows: Ints, column: int, options: Options) -> str:
    """A column's sum as a cell. If it has a faulty cell, that cell, for a later stage to report."""
    found = read_figures(layout, rows, (column,), options, []).added_up()
    if found.faulty.any():
        return layout.texts(column)[rows[found.faulty][0]]
    return "" if found.missing.all() else Typed(sum(found.exact.tolist()))


def lines_of(layout: Layout, across: list[int]) -> list[list[str]]:
    """Each column's name; and where each name has several columns, what tells those apart."""
    headings = [layout.headings[column] for column in across]
    depths = list(zip(*headings, strict=True))
    if not depths[1:] or RECURRING * len(set(depths[-1])) > len(across):
        return [[name] for name in _without_common_words([layout.columns[c] for c in across])]
    named = max(range(len(depths)), key=lambda depth: len(set(depths[depth])))
    return [
        [
            lines[named] or layout.columns[c],
            " ".join(filter(None, lines[:named] + lines[named + 1 :])),
        ]
        for c, lines in zip(across, headings, strict=True)
    ]


def _without_common_words(titles: list[str]) -> list[str]:
    """The names Oak and Elm, from the titles "Oak votes" and "Elm votes"."""
    heads, _, endings = zip(*(title.rpartition(" ") for title in titles), strict=True)
    shared = len(set(endings)) == 1 and vocabulary.POPULATION.fullmatch(endings[0])
    return list(heads if shared and all(heads) else titles)


def _titles(layout: Layout, rows: Ints, name_at: int | None, lines: int) -> list[str]:
    of_votes = len(rows) > 1 or any(map(vocabulary.VOTES.search, layout.columns.values()))
    if len(layout.body) == 1 and name_at in layout.worded:
        said = f"{layout.columns[name_at]} {layout.texts(name_at)[0]}"
        of_votes |= vocabulary.kind_of(said, "") == "parties" or bool(
            vocabulary.CONSTITUENCY.search(said)
        )
    name, size = ("Party", "Votes") if of_votes else ("Name", "Population")
    return [name, *["Heading"] * (lines - 1), size]
