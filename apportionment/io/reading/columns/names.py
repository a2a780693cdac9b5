"""Cleaning names, and keeping repeated ones apart."""

import re
import unicodedata
from collections import Counter

import numpy as np
import pandas as pd

from apportionment.engine.arithmetic import Ints
from apportionment.engine.phrases import shorten
from apportionment.io.export import unguarded
from apportionment.io.reading.columns import kinds
from apportionment.io.reading.layout.layout import Layout, Texts, cell
from apportionment.io.reading.text import vocabulary
from apportionment.io.reading.thresholds import FEW, SAMPLE, SEARCHED

MOST_LETTERS = 200

_LEADERS = re.compile(r"^\.+ ?(?=[^\W\d_])|^(?:\.{3,} ?|[-–>•·]+ )(?=\w)|(?: ?\.){3,}$")
_MARKER = re.compile(
    r"(?: ?(?:\[(?:\d{1,3}|[a-z]{1,2}|(?:[Nn]ote|nb|n) \d+)\]|\*{1,3}|[†‡⁰¹²³⁴-⁹⁽⁾])){1,4}$"
)
_DIGIT = re.compile(r"(?<=[^\W\d_]{3}) ?\(?([1-9])[)/]?(?: \([a-z]+\))?$")


def written(layout: Layout, column: int | None) -> Texts:
    """Each row's name as it stands. In an outline, an upper level's is in a column of its own."""
    if column is None:
        return np.array([f"Row {number}" for number in layout.numbers], object)
    return _written(layout, column)


@kinds.once_a_column
def _written(layout: Layout, column: int) -> Texts:
    texts = layout.texts(column).copy()
    named = texts != ""
    for other in (
        [] if named.all() else sorted({*layout.worded[:SEARCHED], *range(min(column, FEW))})
    ):
        theirs, is_worded = layout.texts(other), other in layout.worded
        is_outline = is_worded and (theirs[named] == "").all()
        for at in np.flatnonzero((texts == "") & (theirs != "")):
            is_stray = not is_worded and theirs[at][0].isalpha() and theirs[at][2:]
            if is_outline or is_stray or vocabulary.says_total(theirs[at]):
                texts[at] = theirs[at]
    return texts


def cleaned(layout: Layout, column: int | None) -> tuple[Texts, Texts]:
    """Each row's name without leaders and footnote markers, and the role that it suggests."""
    return layout.once(("cleaned", column), lambda: _cleaned(layout, column))


def _cleaned(layout: Layout, column: int | None) -> tuple[Texts, Texts]:
    texts = written(layout, column).tolist()
    # A bare digit is a marker only if a footnote has it, and not in District 1, District 2.
    marks = {m[1] for text in layout.footnotes if (m := re.search(r"(?:^\(?|: )([1-9])\D", text))}
    if marks and sum(text[-1:].isdigit() for text in texts) > len(texts) / 2:
        marks.clear()
    codes, distinct = pd.factorize(np.array(texts, object))
    names = np.array([clean(text, marks) for text in distinct], object)
    # Alone, "Votes cast" is turnout. Among "Votes Oak" and "Votes Elm", the rest must say so.
    bare = (
        vocabulary.without_votes(dict(enumerate(names))).values() if len(names) < SAMPLE else names
    )
    roles = np.array(list(map(vocabulary.role_of, bare)), object)[codes]
    if column is not None:
        roles[(layout.texts(column) == "") & (roles == "")] = "nameless"
    return names[codes], roles


def clean(text: str, marks: set[str]) -> str:
    if "'" in text and (original := unguarded(text)) != text:
        return unicodedata.normalize("NFC", shorten(original, MOST_LETTERS))
    name = unicodedata.normalize("NFC", shorten(text, MOST_LETTERS))
    if not name[:1].isalpha() or name[-1:] == ".":
        name = _LEADERS.sub("", name)
    if name[:1].isalpha() and not name[-1].isalpha() and (marks or not name[-1].isdecimal()):
        name = _MARKER.sub("", name)
        digit = _DIGIT.search(name) if marks else None
        name = name[: digit.start()] if digit and digit[1] in marks else name
    return name


def note_changes(before: Texts, after: Texts, notes: list[str]) -> None:
    changed = [
        (old, new)
        for old, new in zip(before[before != after], after[before != after], strict=True)
        if (new != unicodedata.normalize("NFC", shorten(old, MOST_LETTERS)) and old[1:] != new)
        or old[:1] == "."
    ]
    if changed:
        notes.append(
            f"Leading signs, dots or footnote markers were removed from {len(changed):,} of the "
            f"names: “{shorten(changed[0][0])}” became “{shorten(changed[0][1])}”."
        )
    if max(map(len, before)) > MOST_LETTERS:
        notes.append(f"Names longer than {MOST_LETTERS} letters were cut short.")


def keep_apart(
    layout: Layout, rows: Ints, names: list[str], taken: set[int | None], notes: list[str]
) -> list[str]:
    """Add another column's text to repeated names, or failing that the row number."""
    counts = Counter(names)
    repeated = [index for index, name in enumerate(names) if counts[name] > 1]
    if not repeated:
        return names
    example, names = names[repeated[0]], names.copy()
    pairs = [(names[index], layout.body[rows[index]][1]) for index in repeated]
    if (column := _telling_column(layout, pairs, taken)) is not None:
        for index, (name, cells) in zip(repeated, pairs, strict=True):
            names[index] = (
                f"{name} ({shorten(beside)})" if (beside := cell(cells, column)) else name
            )
    while len(counts := Counter(names)) < len(names):
        for index, name in enumerate(names):
            if counts[name] > 1:
                names[index] = f"{name} (row {layout.numbers[rows[index]]})"
    notes.append(
        f"{len(repeated):,} rows share their name with another, and were kept apart: “{example}” "
        f"became “{names[repeated[0]]}”."
    )
    return names


def _telling_column(
    layout: Layout, repeated: list[tuple[str, list[str]]], taken: set[int | None]
) -> int | None:
    """The column of words that best tells these rows apart, or one of codes that does it fully."""
    last = max(column or 0 for column in taken)
    worded = [c for c in layout.worded[:SEARCHED] if not kinds.is_wordy(layout, c)]
    codes = [c for c in layout.numeric[:SEARCHED] if c < last and not kinds.is_count(layout, c)]
    for columns, needed in ((worded, len(dict(repeated)) + 1), (codes, len(repeated))):
        variety = {
            column: len({(name, cell(cells, column)) for name, cells in repeated})
            for column in columns
            if column not in taken
        }
        if max(variety.values(), default=0) >= needed:
            return max(variety, key=variety.__getitem__)
    return None
