"""From a grid to a layout: titles for the columns, and a body in which each row stands alone."""

from collections import Counter
from dataclasses import replace
from itertools import filterfalse

from apportionment.engine.errors import ApportionmentError
from apportionment.io.reading.cells.grid import Grid, Row
from apportionment.io.reading.layout.header import Outline
from apportionment.io.reading.layout.layout import Layout, cell, spread
from apportionment.io.reading.text import periods, vocabulary
from apportionment.io.reading.text.numbers import is_number, rough
from apportionment.io.reading.thresholds import FEW, MOST, OLDEST_AGE, RECURRING, SEARCHED, SMALL

HOUSE_SIZE = "it gives the number of seats"  # why such a row is left out


def find_layout(grid: Grid, header_row: int | None = None) -> Layout:
    house = house_size_rows(grid.rows)
    rows = [row for row in grid.rows if row[0] not in house] if house else grid.rows
    outline = Outline(rows)
    top, start = _header_span(outline, header_row)
    header, end = rows[top:start], outline.end(start)
    omitted = {number: "above the table" for number, _ in rows[:top]}
    omitted |= {number: "a note below the table" for number, _ in rows[end:]}
    lines = [cells for _, cells in header]
    body = _without_dividers(rows[start:end], lines, omitted)
    _refuse_prose(grid, body, any(map(vocabulary.is_heading, lines[-1][1:] if lines else ())))
    headings, body = _arranged(grid, lines, body, outline.numeric)
    body = _with_headings_as_names(body, headings, omitted)
    footnotes = [" ".join(cells).strip() for _, cells in rows[end:]]
    notes = [*grid.notes, *([] if header_row is not None else _header_notes(header, body, top))]
    omitted |= dict.fromkeys(house, HOUSE_SIZE)
    layout = Layout(grid, _titles(headings, body), body, header, headings, footnotes, omitted)
    return replace(layout, notes=notes, house_size=next(iter(house.values()), None))


def _arranged(
    grid: Grid, lines: list[list[str]], body: list[Row], numeric: list[int]
) -> tuple[dict[int, list[str]], list[Row]]:
    """The columns' headings, and the body with each row standing alone."""
    headings = _headings(lines, max(len(cells) for _, cells in body), numeric)
    implied = _implied_columns(body) or _lists_written_once(body, headings)
    body = _filled_down(body, grid.merged, implied)
    return headings, body if grid.separator == "," else _with_codes_split(body, headings)


def house_size_rows(rows: list[Row]) -> dict[int, int]:
    """The row near either end that is like "50 seats", with that number. There is one at most."""
    ends = dict(rows[:FEW] + rows[-FEW:]) if rows[1:] else {}
    sizes = {
        n: vocabulary.house_size_in(" ".join(filter(None, cells))) for n, cells in ends.items()
    }
    found = {number: size for number, size in sizes.items() if size}
    return found if len(found) == 1 else {}


def _header_span(outline: Outline, header_row: int | None) -> tuple[int, int]:
    if header_row is not None:
        start = sum(number <= header_row for number, _ in outline.rows)
        return max(start - 1, 0), start
    top, start = outline.header()
    return top, start + (top == start and _numbers_districts(outline.rows[start][1]))


def _header_notes(header: list[Row], body: list[Row], top: int) -> list[str]:
    if not header:
        return [f"No header was found, so the data starts at row {body[0][0]:,}."]
    span = f"rows {header[0][0]} to" if header[1:] else "row"
    return [f"The header was found in {span} {header[-1][0]}."] * bool(top or header[1:])


def _without_dividers(
    rows: list[Row], header: list[list[str]], omitted: dict[int, str]
) -> list[Row]:
    body, shares = [], _rows_of_shares(rows)
    for row in rows:
        if row[1] in header:
            omitted[row[0]] = "the header again"
        elif not "".join(row[1]).strip("-=:_+"):
            omitted[row[0]] = "a ruled line"
        elif row[0] in shares:
            omitted[row[0]] = "percentages among counts"
        else:
            body.append(row)
    if not body:
        raise ApportionmentError("There are no rows below the header. Add names and populations.")
    return body


def _rows_of_shares(rows: list[Row]) -> set[int]:
    """The few rows whose only numbers are percentages, in a table of larger figures."""
    marked = [row for row in rows if row[1][-1].endswith("%")]
    sizes = (rough(text) for _, cells in spread(rows) for text in cells[1:])
    if not 0 < FEW * len(marked) <= len(rows) or not any(size > SMALL for size in sizes):
        return set()
    return {n for n, cells in marked if all(t.endswith("%") for t in filter(is_number, cells))}


def _refuse_prose(grid: Grid, body: list[Row], has_header: bool) -> None:
    """Refuse a text in which a line or two happen to end in a number, as in a letter."""
    if grid.sheet or has_header or len(body) > SEARCHED:
        return
    counted = [" ".join(cells) for _, cells in body if any(map(is_number, cells))]
    entries = sum(not vocabulary.is_sentence(text) for text in counted)
    has_sentences = any(vocabulary.is_sentence(" ".join(cells)) for _, cells in grid.rows)
    is_loose = grid.is_typed_list or grid.separator == " " or len(counted) == 1
    greets = grid.rows[0][1][0].startswith(("Dear ", "Hello", "Hi "))
    if is_loose and entries <= 1 + greets and (has_sentences or len(grid.rows) > len(counted) + 1):
        raise ApportionmentError(
            "This reads as sentences, and not as a table. Give a name and a number on each line."
        )


def _numbers_districts(cells: list[str]) -> bool:
    """Whether a row is like "Party, 1, 2, 3", a header that would pass for small figures."""
    return bool(vocabulary.PARTY.fullmatch(cells[0])) and cells[1:3] == ["1", "2"]


def _headings(lines: list[list[str]], width: int, numeric: list[int]) -> dict[int, list[str]]:
    """Each column's lines. A title written once over several columns is given to them all."""
    width = max([width, *map(len, lines)])
    over_numbers = [[cell(cells, column) for column in numeric] for cells in lines]
    if any(all(map(_is_title, texts)) for texts in over_numbers):
        lines = [
            c for c, texts in zip(lines, over_numbers, strict=True) if not _are_counters(texts)
        ]
    table = [[cell(cells, column) for column in range(width)] for cells in lines]
    for depth in reversed(range(len(table) - 1)):
        _spread_titles(table[depth], table[depth + 1 :], numeric[0])
    return {column: [line[column] for line in table] for column in range(width)}


def _is_title(text: str) -> bool:
    return periods.is_period(text) or (bool(text) and not is_number(text))


def _are_counters(texts: list[str]) -> bool:
    """Whether a line is the columns' own 1, 2, 3."""
    return bool(texts[2:]) and all(text.isdecimal() and float(text) <= OLDEST_AGE for text in texts)


def _spread_titles(line: list[str], below: list[list[str]], first: int) -> None:
    """Carry a title to the right, over titles that come round again or are periods."""
    under = [" ".join(filter(None, each)) for each in zip(*below, strict=True)]
    counts = Counter(under)
    for column in range(first + 1, len(line)):
        alike = counts[under[column]] > 1 or periods.is_period(under[column])
        if not line[column] and under[column] and under[column - 1] and alike:
            line[column] = line[column - 1]


def _titles(headings: dict[int, list[str]], body: list[Row]) -> dict[int, str]:
    titles: dict[int, str] = {}
    seen = set()
    for column, lines in headings.items():
        title = " ".join(filter(None, lines))
        if vocabulary.POPULATION.search(title) or any(cell(cells, column) for _, cells in body):
            repeated = title and title.casefold() in seen
            titles[column] = (
                f"{title} (column {column + 1})" if repeated else title or f"Column {column + 1}"
            )
            seen.add(title.casefold())
    return titles


def _filled_down(
    body: list[Row], merged: list[tuple[int, int, int]], implied: list[int]
) -> list[Row]:
    """A year or a region that is written once for a run of rows is given to each of them."""
    spans = {(column, first + 1): last + 1 for column, first, last in merged}
    for column in sorted({column for column, _ in spans}.union(implied)):
        text, last, filled = "", 0, []
        for number, cells in body:
            if own := cell(cells, column):
                label = not is_number(own) or periods.YEAR.fullmatch(own) or column in implied
                last = body[-1][0] if column in implied else spans.get((column, number), 0)
                text = own if label else ""
            elif number <= last and column < len(cells):
                cells = [*cells[:column], text, *cells[column + 1 :]]
            filled.append((number, cells))
        body = filled
    return body


def _implied_columns(body: list[Row]) -> list[int]:
    """Leading columns that are mostly empty, before one whose labels come round again."""
    width, sparse = len(body[0][1]), list[int]()
    full = [cells for _, cells in body[: SEARCHED**2] if 2 * len(cells) > width]
    for column in range(min(width - 1, FEW)):
        filled = [cells[column] for cells in full if cell(cells, column)]
        if full[0][column] and 1 < len(filled) <= (len(full) + 1) / 2:
            sparse.append(column)
        elif filled and (sparse or _are_recurring_labels(filled, len(full))):
            return sparse if _are_recurring_labels(filled, len(full)) else []
    return []


def _lists_written_once(body: list[Row], headings: dict[int, list[str]]) -> list[int]:
    """The first column, if it names each party once, beside the first of its candidates."""
    first, second = (" ".join(headings.get(column, ())) for column in (0, 1))
    is_titled = vocabulary.LIST.search(first) and vocabulary.CANDIDATE.search(second)
    named = [cells[0] for _, cells in body if cells[0]] if is_titled else []
    return [0] * bool(named and body[0][1][0] and len(set(named)) == len(named))


def _are_recurring_labels(filled: list[str], rows: int) -> bool:
    is_label = not is_number(filled[0]) or bool(periods.YEAR.fullmatch(filled[0]))
    return is_label and len(filled) >= max(RECURRING * len(set(filled)), MOST * rows)


def _with_headings_as_names(
    body: list[Row], headings: dict[int, list[str]], omitted: dict[int, str]
) -> list[Row]:
    """Where each place has a line of its own above rows such as Total, a last column names it."""
    alone = {number for number, cells in body if len(cells) == 1 and not is_number(cells[0])}
    if len(alone) < FEW or body[0][0] not in alone:
        return body
    labels = {tuple(filterfalse(is_number, c[:2])) for number, c in body if number not in alone}
    if not labels or RECURRING * len(labels) > len(alone):
        return body
    width, name, named = len(headings), "", []
    for number, cells in body:
        if number in alone:
            name, omitted[number] = cells[0], "the name for the rows below it"
        else:
            named.append((number, [*cells, *[""] * (width - len(cells)), name]))
    headings[width] = [""] * (len(headings[0]) - 1) + ["Name"]
    return named


def _with_codes_split(body: list[Row], headings: dict[int, list[str]]) -> list[Row]:
    """A first column such as "unit,geo" with cells such as "NR,AT" gives a column for each code.

    They go after the file's own columns, which keep their numbers.
    """
    titles = " ".join(headings[0]).split(",")
    samples = [cells[0] for _, cells in spread(body)]
    if len(titles) < 2 or any(t.count(",") != len(titles) - 1 or ", " in t for t in samples):
        return body
    width = len(headings)
    for place, title in enumerate(titles):
        headings[width + place] = [title.partition("\\")[0]]
    return [
        (number, [*cells, *[""] * (width - len(cells)), *cells[0].split(",")[: len(titles)]])
        for number, cells in body
    ]
