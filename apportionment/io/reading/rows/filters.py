"""The rows that the options choose, before any is looked at."""

from functools import partial

import numpy as np

from apportionment.engine.arithmetic import Ints
from apportionment.engine.errors import ApportionmentError, suggestion
from apportionment.engine.phrases import shorten
from apportionment.io.reading.layout.layout import Layout, Texts
from apportionment.io.reading.options import Column, Options
from apportionment.io.reading.questions import Choice, answer, quoted
from apportionment.io.reading.rows import levels
from apportionment.io.reading.thresholds import SAMPLE

NONE_LEFT = "Every row was left out. Keep at least one."


def chosen_rows(
    layout: Layout, options: Options, notes: list[str], omitted: dict[int, str]
) -> Ints:
    """The rows that `where`, `level` and `skip_rows` leave. Reasons are added to `omitted`."""
    rows = filtered(layout, options.where, notes)
    numbers = layout.numbers[rows]
    reasons = {n: why for n, why in layout.aside.items() if n not in options.keep_rows}
    if options.level is not None:
        elsewhere = set(numbers[~levels.rows_at(layout, options.level)[rows]].tolist())
        reasons |= dict.fromkeys(elsewhere - options.keep_rows, "on another level")
        notes.append(f"Kept the level where {options.level}.")
    reasons = dict.fromkeys(options.skip_rows, "as asked") | reasons
    if (out := np.isin(numbers, list(reasons))).all():
        raise ApportionmentError(NONE_LEFT)
    omitted |= {number: reasons[number] for number in numbers[out].tolist()}
    return rows[~out]


def filtered(layout: Layout, where: dict[Column, list[str]], notes: list[str]) -> Ints:
    rows = np.arange(len(layout.body))
    for title, wanted in where.items():
        column, before = layout.find(title), rows
        codes, texts = layout.codes(column)
        keys = layout.once(("keys", column), partial(_keys, texts))
        rows = before[np.isin(keys, list(map(_key, wanted)))[codes[before]]]
        condition = f"“{layout.columns[column]}” is {' or '.join(wanted) or 'empty'}"
        if not len(rows):
            present = sorted(texts[np.unique(codes[before])])
            raise ApportionmentError(
                f"There is no row where {condition}.{suggestion(wanted[:1], present[:SAMPLE])} "
                f"That column has {quoted(present)}."
            )
        notes.append(
            f"Kept the {f'{len(rows):,} rows' if rows[1:].size else 'row'} where {condition}, "
            f"and left out {len(before) - len(rows):,}."
        )
    return rows


def _keys(texts: Texts) -> Texts:
    return np.array(list(map(_key, texts)), object)


def _key(text: str) -> str:
    """A text in a form in which 2020, 2020.0 and 02020 are one value, in any letter case."""
    text = text.strip().casefold().removesuffix(".0")
    return text.lstrip("0") or "0" if text.isdigit() else text


def conditions(where: dict[str, str]) -> str:
    """A filter in words."""
    said = (
        f"“{shorten(title, 30)}” is {shorten(value) or 'empty'}" for title, value in where.items()
    )
    return " and ".join(said)


def only_where(where: dict[str, str]) -> Choice:
    return answer(f"Only the rows where {conditions(where)}", where=where)
