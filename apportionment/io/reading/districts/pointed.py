"""The way out for votes by district and party: just the rows and columns that were named."""

import numpy as np
import pandas as pd

from apportionment.engine.arithmetic import Ints
from apportionment.engine.districts.votes import check_size
from apportionment.engine.errors import ApportionmentError
from apportionment.engine.phrases import counted
from apportionment.io.reading import figures
from apportionment.io.reading.columns import names
from apportionment.io.reading.districts.cross import Account, Cross, Side
from apportionment.io.reading.layout.layout import Layout, Texts
from apportionment.io.reading.options import Options
from apportionment.io.reading.rows.selection import NO_NUMBER


def pointed_cross(layout: Layout, rows: Ints, options: Options, account: Account) -> Cross:
    """The votes of a long table, or with one column of names those of a wide one."""
    labels, columns = _columns(layout, options)
    is_long = len(labels) == 2
    rows, votes = _votes(layout, rows, columns, labels[-1], options, account)
    groups = [pd.factorize(names.cleaned(layout, column)[0][rows])[0] for column in labels]
    if not (is_long or options.add_up):
        groups = [np.arange(len(rows))]
    elif pd.MultiIndex.from_arrays(groups).has_duplicates:
        account.notes.append("Rows that share their names were added up.")
    sides = [Side.of_rows(layout, rows, *each) for each in zip(labels, groups, strict=True)]
    if not is_long:
        sides.append(Side.of_columns(layout, {c: layout.columns[c] for c in columns}))
    shape = len(sides[0].names), len(sides[1].names)
    check_size(*shape if options.district_column else shape[::-1])
    matrix = np.zeros(shape, object)
    np.add.at(matrix, tuple(groups), votes.sum(axis=1) if is_long else votes)
    if options.district_column:
        return Cross(sides[0], sides[1], matrix)
    return Cross(sides[1], sides[0], matrix.T)


def _columns(layout: Layout, options: Options) -> tuple[list[int], tuple[int, ...]]:
    """The columns of names, and those of votes."""
    labels = [layout.find(c) for c in (options.district_column, options.party_column) if c]
    given = [options.votes_column] if options.votes_column else options.keep_columns
    columns = tuple(dict.fromkeys(map(layout.find, given or options.population_columns)))
    wanted = (2,) if options.votes_column else (1,) if given else (1, 2)
    if len(set(labels).difference(columns)) != len(labels) or len(labels) not in wanted:
        raise ApportionmentError(
            "Name a column each for the districts, the parties and the votes. Or name the one "
            "column that says what each row is, and keep the columns of votes."
        )
    return labels, columns


def _votes(
    layout: Layout,
    rows: Ints,
    columns: tuple[int, ...],
    name_at: int,
    options: Options,
    account: Account,
) -> tuple[Ints, Texts]:
    """The rows that have any figure, and their votes."""
    found = figures.read_figures(layout, rows, columns, options, account.notes)
    counts = ~(found.missing | found.faulty).all(axis=0)
    if not counts.any():
        raise ApportionmentError("Those cells hold no votes. Choose other rows or columns.")
    account.rows |= dict.fromkeys(layout.numbers[rows[~counts]].tolist(), NO_NUMBER)
    for row, at in np.argwhere((found.faulty & counts).T)[:1]:
        name = layout.texts(name_at)[rows[row]]
        said = figures.describe_cell(layout, rows[row], columns[at], name, found.style)
        raise ApportionmentError(f"{said} Correct it, count that text as zero, or skip the row.")
    if empty := (found.missing & counts).sum():
        account.notes.append(f"{counted(empty, 'cell')} with no figure counted as 0 votes.")
    return rows[counts], found.exact.T[counts]
