"""Cleaning names, and keeping repeated ones apart."""

import re
import unicodedata
from collections import Counter

from apportionment.engine.errors import ApportionmentError
from apportionment.io.reading import vocabulary
from apportionment.io.reading.columns import text_columns
from apportionment.io.reading.grid import Row
from apportionment.io.reading.layout import Layout, cell, shorten

MOST_LETTERS = 200

# Exports put an apostrophe before anything that a spreadsheet would run as a formula.
FORMULA = re.compile(r"'*[=+\-@\t\r]")
_DOTS = re.compile(r"^\.+ ?(?=[^\W\d_])|(?: ?\.){3,}$")
_MARKER = re.compile(r"(?: ?(?:\[(?:\d{1,3}|[a-z]|note \d+)\]|\*{1,3}|[†‡⁰¹²³⁴-⁹⁽⁾])){1,4}$")
_DIGIT = re.compile(r"(?<=[^\W\d_]{3}) ?\(?([1-9])[)/]?$")


def clean_names(cells: list[str], footnotes: list[str], notes: list[str]) -> list[str]:
    """Remove leader dots and footnote markers. A bare digit counts only if a footnote has it."""
    numbered = {
        match[1] for text in footnotes if (match := re.search(r"(?:^\(?|: )([1-9])\D", text))
    }
    if sum(cell[-1:].isdigit() for cell in cells) > len(cells) / 2:
        numbered.clear()  # District 1, District 2, ...
    names, changed = [], []
    for text in cells:
        if text.startswith("'") and FORMULA.match(text):
            text = text[1:]
        name = text = unicodedata.normalize("NFC", shorten(text, MOST_LETTERS))
        if not (name[:1].isalpha() and name[-1].isalpha()):
            name = _DOTS.sub("", name)
            if name[:1].isalpha():
                name = _MARKER.sub("", name)
                digit = _DIGIT.search(name) if numbered else None
                name = name[: digit.start()] if digit and digit[1] in numbered else name
            if name != text and not vocabulary.is_plain_total(name):
                changed.append((text, name))
        names.append(name)
    if changed:
        notes.append(
            f"Dots or footnote markers were removed from {len(changed):,} of the names: "
            f"“{changed[0][0]}” became “{changed[0][1]}”."
        )
    if any(len(cell) > MOST_LETTERS for cell in cells):
        notes.append(f"Names longer than {MOST_LETTERS} letters were cut short.")
    return names


def refuse_long_file(
    layout: Layout, rows: list[Row], names: list[str], taken: set[int | None]
) -> None:
    """A row for each place and year would count each place many times."""
    distinct = len(set(names))
    if distinct == len(names):
        return
    for column, title in layout.columns.items():
        values = [cell(cells, column) for _, cells in rows]
        kinds = sorted(set(values))
        if column in taken or len(kinds) < 2:
            continue
        dated = vocabulary.PERIOD.search(title) or all(vocabulary.YEAR.match(v) for v in kinds)
        complete = distinct * len(kinds) == len(names) == len(set(zip(names, values, strict=True)))
        if (dated and distinct <= 0.75 * len(names)) or (complete and distinct > 2):
            raise ApportionmentError(
                f"“{Counter(names).most_common(1)[0][0]}” and others have a row for each "
                f"“{title}”. Filter the rows to one, such as {title} = {kinds[-1]}."
            )


def keep_apart(
    layout: Layout, rows: list[Row], names: list[str], taken: set[int | None], notes: list[str]
) -> list[str]:
    """Add another column's text to repeated names, or failing that the row number."""
    counts = Counter(names)
    repeated = [index for index, name in enumerate(names) if counts[name] > 1]
    if not repeated:
        return names
    example, names = names[repeated[0]], names.copy()

    def variety(column: int) -> int:
        return len({(names[index], cell(rows[index][1], column)) for index in repeated})

    others = [column for column in text_columns(layout, rows) if column not in taken]
    best = max(others[:20], key=variety, default=None)
    if best is not None and variety(best) > len({names[index] for index in repeated}):
        for index in repeated:
            names[index] = f"{names[index]} ({shorten(cell(rows[index][1], best))})"
    elif layout.grid.separator == " " and len(free := layout.columns.keys() - taken) == 1:
        # In "District 7 5000" the middle number is part of the name.
        for index in repeated:
            names[index] = f"{names[index]} {cell(rows[index][1], min(free))}".strip()
    while len(counts := Counter(names)) < len(names):
        for index, name in enumerate(names):
            if counts[name] > 1:
                names[index] = f"{name} (row {rows[index][0]})"
    notes.append(
        f"{len(repeated):,} rows share their name with another, and were kept apart: “{example}” "
        f"became “{names[repeated[0]]}”."
    )
    return names
