"""Asking about names that have several rows: which year, which sex, or all added up."""

from itertools import pairwise

import numpy as np
import pandas as pd

from apportionment.engine.arithmetic import Flags, Ints
from apportionment.engine.phrases import shorten
from apportionment.io.reading.columns import kinds
from apportionment.io.reading.layout.layout import Layout
from apportionment.io.reading.questions import WHICH_PERIOD, Ambiguity, Choice, answer, quoted
from apportionment.io.reading.rows import parties
from apportionment.io.reading.rows.dimensions import APART, Dimension, LongTable
from apportionment.io.reading.rows.filters import only_where
from apportionment.io.reading.text import periods
from apportionment.io.reading.thresholds import FEW, MOST, NEARLY_ALL, SEARCHED


def ask(table: LongTable, names_are_chosen: bool, vouched: frozenset[int]) -> None:
    """Raise the first of the questions that applies."""
    ask_for_period(table, APART)
    parties.ask_about_contests(table)
    parties.ask_about_districts(table, names_are_chosen)
    _ask_about_breakdown(table, names_are_chosen)
    _ask_about_own_totals(table)
    _ask_about_stacked_tables(table)
    ask_about_copies(table, vouched)
    parties.ask_about_candidates(table, names_are_chosen)


def ask_for_period(table: LongTable, *also: Choice) -> None:
    if dated := [d for d in table.dimensions() if d.is_dated and NEARLY_ALL * d.per_name >= 1]:
        title, values = dated[0].title, dated[0].values[::-1]
        answers = [
            answer(shorten(values[at]) or "No date", where={title: values[at]})
            for at in periods.newest_first(values)
        ]
        raise Ambiguity(WHICH_PERIOD, [*answers, *also])


def _ask_about_breakdown(table: LongTable, names_are_chosen: bool) -> None:
    """Ask which sex, age or series is meant."""
    layout = table.layout
    found = [
        each
        for each in table.dimensions()
        if each.recurs and each.density >= (MOST if each.total is None else 1 - NEARLY_ALL)
    ]
    if not found:
        return
    totals, left = _totals(table, found)
    unsettled = [each for each in found if kinds.distinct(layout, each.column, left) > 1]
    asked = (unsettled or found)[0]
    if unsettled:
        answers = _each_value(asked, totals)
        place = 0 if kinds.is_breakdown(layout, asked.column) else FEW
        answers[place:place] = _sums_by_name(table, totals)
    else:
        answers = [only_where(totals), *_each_value(asked, {})]
    if not names_are_chosen and asked.column in layout.worded and asked.values[2:]:
        answers += [table.added_up(asked.column), *table.within(asked.column, table.name_at)]
    raise Ambiguity(table.several_rows(table.name_at, asked.column), [*answers, APART])


def _sums_by_name(table: LongTable, where: dict[str, str]) -> list[Choice]:
    """The answer that adds up each name's rows, after one that keeps two Adams Counties apart."""
    plain = table.added_up(table.name_at, where)
    if (column := table.namesakes_column()) is None:
        return [plain]
    title = table.layout.columns[column]
    said = f"{plain.answer}, kept apart where “{shorten(title, 30)}” differs"
    return [answer(said, **plain.options | {"add_up": title}), plain]


def _totals(table: LongTable, found: list[Dimension]) -> tuple[dict[str, str], Ints]:
    """One filter that settles every column with a total, and the rows that it leaves."""
    totals, left = {}, table.rows
    for each in found:
        theirs = table.layout.texts(each.column)[left] == each.total
        if each.total is not None and theirs.any() and not theirs.all():
            totals[each.title], left = each.total, left[theirs]
    return totals, left


def _each_value(asked: Dimension, others: dict[str, str]) -> list[Choice]:
    values = [asked.values[at] for at in np.argsort(-asked.sums)]
    values.sort(key=kinds.says_otherwise)  # a density or a rate may have the largest sum
    return [only_where({asked.title: value} | others) for value in values]


def _ask_about_own_totals(table: LongTable) -> None:
    """Ask where a name has a row for its whole, and rows for some or all of its parts."""
    layout, (parts, column) = table.layout, table.parts_of_own_total()
    if column is None:
        return
    numbers, groups = layout.numbers[table.rows], table.groups()
    wholes = np.isin(groups, groups[parts]) & ~parts
    names = layout.texts(table.name_at)[table.rows[wholes]].tolist()
    raise Ambiguity(
        f"{quoted(names, 3)} {'each have' if names[1:] else 'has'} a row for the whole, and rows "
        "for its parts. Which rows do you want?",
        [
            answer("The whole, without its parts", skip_rows=numbers[parts].tolist()),
            answer(
                "The parts, without the whole", skip_rows=numbers[wholes].tolist(), add_up=False
            ),
            only_where({layout.columns[column]: ""}),
            APART,
        ],
    )


def _ask_about_stacked_tables(table: LongTable) -> None:
    """Ask where most names recur for some other reason, such as one table below another."""
    layout, groups = table.layout, table.groups()
    recur = np.bincount(groups) > 1
    if recur.sum() < 2 or (recur.mean() < MOST and len(groups) <= 2 * len(recur)):
        return
    starts, numbers = np.flatnonzero(groups == recur.argmax()), layout.numbers[table.rows]
    spans = pairwise([0, *starts[1:], len(groups)]) if len(starts) <= SEARCHED else ()
    blocks = [(a, b) for a, b in spans if len(set(groups[a:b])) == b - a > 1]
    titles = [_title_above(layout, numbers[start]) for start, _ in blocks]
    answers = [
        answer(
            f"Rows {numbers[a]:,} to {numbers[b - 1]:,}"
            + f", under “{shorten(title)}”" * bool(title),
            skip_rows=[*numbers[:a].tolist(), *numbers[b:].tolist()],
        )
        for (a, b), title in zip(blocks, titles, strict=True)
    ]
    answers = [answers[at] for at in periods.newest_first(titles)]
    are_apart = (np.diff(numbers) > 1).any() or np.ptp(np.bincount(groups)) == 0
    are_apart &= len(set(titles)) < FEW or any(map(periods.period_of, titles))  # or of districts
    answers.insert(len(answers) if are_apart else 0, table.added_up(table.name_at))
    answers += [table.added_up(c) for c in parties.groupings(table) if c != table.name_at][:2]
    name = shorten(layout.texts(table.name_at)[table.rows[starts[0]]])
    raise Ambiguity(f"“{name}” and others have several rows. Which do you want?", [*answers, APART])


def _title_above(layout: Layout, number: int) -> str:
    above = [cells for at, cells in layout.grid.rows if 0 < number - at < FEW]
    return next((cells[0] for cells in reversed(above) if len(cells) == 1), "")


def copies(table: LongTable) -> Flags:
    """The rows that repeat an earlier one's name, figure and labels."""
    layout = table.layout
    if table.groups().max(initial=-1) + 1 == len(table.rows):
        return np.zeros(len(table.rows), bool)
    labels = [c for c in table.labels() if c in layout.worded or not kinds.is_counter(layout, c)]
    same = pd.MultiIndex.from_arrays([table.groups(*labels), table.sizes]).duplicated()
    return same & (table.sizes > 0) & (layout.texts(table.name_at)[table.rows] != "")


def ask_about_copies(table: LongTable, vouched: frozenset[int]) -> None:
    numbers = table.layout.numbers[table.rows]
    again = copies(table) & ~np.isin(numbers, list(vouched))
    if listed := numbers[again].tolist():
        name = shorten(table.layout.texts(table.name_at)[table.rows[again][0]])
        more = f", and {len(listed) - 1:,} more do too" * (len(listed) > 2)
        more = more or f", and so does row {listed[-1]:,}" * (len(listed) > 1)
        raise Ambiguity(
            f"Row {listed[0]:,} (“{name}”) repeats an earlier row{more}. Should a repeat count?",
            [
                answer("No, count it once", skip_rows=listed),
                answer("Yes, count every row", keep_rows=listed),
            ],
        )
