"""Finding the table in a grid: titles, header, body and footnotes."""

from collections import Counter
from dataclasses import dataclass
from itertools import pairwise

from apportionment.engine.errors import ApportionmentError, as_count, suggestion
from apportionment.engine.lazy import cached_property
from apportionment.io.reading import vocabulary
from apportionment.io.reading.grid import Grid, Row
from apportionment.io.reading.numbers import is_number

Omitted = tuple[int, str, str]  # row number, its text, and why it was left out


def cell(cells: list[str], column: int) -> str:
    return cells[column] if column < len(cells) else ""


def omit(row: Row, reason: str) -> Omitted:
    return row[0], shorten(" | ".join(filter(None, row[1]))), reason


def shorten(text: str, most: int = 70) -> str:
    return text if len(text) <= most else text[: most - 1] + "…"


def spread(rows: list[Row], count: int = 300) -> list[Row]:
    return rows[:: max(1, len(rows) // count)]


@dataclass(frozen=True, eq=False)
class Layout:
    grid: Grid
    columns: dict[int, str]  # the titles of the columns that hold anything, by position
    body: list[Row]
    header_row: int  # the header's last row, or 0
    header_width: int
    footnotes: list[str]
    omitted: list[Omitted]
    notes: list[str]

    def values(self, column: int) -> list[str]:
        return [cell(cells, column) for _, cells in self.body]

    def find(self, wanted: str | int) -> int:
        """A column by its title in any case, or by its number from 1."""
        key = " ".join(str(wanted).split()).casefold()
        by_title = {title.casefold(): column for column, title in self.columns.items()}
        if key in by_title:
            return by_title[key]
        if key.isascii() and key.isdigit() and int(key[:9]) - 1 in self.columns:
            return int(key) - 1
        titles = list(self.columns.values())
        raise ApportionmentError(
            f"There is no column “{wanted}”.{suggestion(wanted, titles)} The columns are "
            f"{quoted(titles)}."
        )

    @cached_property
    def filters(self) -> dict[int, list[str]]:
        """Columns with a few values that recur, by which rows could be chosen."""
        found = {}
        for column in list(self.columns)[:60]:
            values = set(self.values(column)) - {""}
            if 1 < len(values) <= min(len(self.body) / 1.5, 300):
                found[column] = sorted(
                    values, key=lambda value: (len(value) * value.isdigit(), value)
                )
        return found


def quoted(titles: list[str], most: int = 14) -> str:
    shown = ", ".join(f"“{shorten(title, 50)}”" for title in titles[:most])
    return shown + (f" and {len(titles) - most:,} more" if len(titles) > most else "")


def find_layout(grid: Grid, header_row: int | None = None) -> Layout:
    notes: list[str] = []
    rows = _upright(grid.rows, notes)
    numeric = _numeric_columns(rows)
    if header_row is None:
        top, start = _find_header(rows, numeric)
    else:
        last = as_count(header_row, "The header row")
        start = sum(number <= last for number, _ in rows)
        top = max(start - 1, 0)
    header, end = rows[top:start], _find_end(rows, start, numeric)
    body = rows[start:end]
    if not body:
        raise ApportionmentError("There are no rows below the header. Add names and populations.")
    if header_row is None and not header:
        notes.append(f"No header was found, so the data starts at row {body[0][0]:,}.")
    elif header_row is None and (top or len(header) > 1):
        span = f"rows {header[0][0]} to" if len(header) > 1 else "row"
        notes.append(f"The header was found in {span} {header[-1][0]}.")
    omitted = [omit(row, "above the table") for row in rows[:top]]
    omitted += [omit(row, "a note below the table") for row in rows[end:]]
    return Layout(
        grid,
        _titles(header, body, grid.separator),
        body,
        header[-1][0] if header else 0,
        max((len(cells) for _, cells in header), default=0),
        [" ".join(cells).strip() for _, cells in rows[end:]],
        omitted,
        notes,
    )


def _upright(rows: list[Row], notes: list[str]) -> list[Row]:
    """Turn a table whose names run across one row, above their populations."""
    if len(rows) == 2 and len(rows[0][1]) == len(rows[1][1]) > 2:
        names, sizes = rows[0][1], rows[1][1]
        named = not any(is_number(name) or vocabulary.is_heading(name) for name in names[1:])
        if named and all(map(is_number, sizes[1:])):
            notes.append("The names run across the page, so each column was read as a row.")
            pairs = enumerate(zip(names, sizes, strict=True), start=1)
            return [(number, list(pair)) for number, pair in pairs]
    return rows


def _numeric_columns(rows: list[Row]) -> list[int]:
    counts = Counter(
        column for _, cells in spread(rows) for column, text in enumerate(cells) if is_number(text)
    )
    if not counts:
        raise ApportionmentError(
            f"No numbers were found. Row {rows[-1][0]:,} reads “{omit(rows[-1], '')[1]}”. Give a "
            "name and a population in each row, in columns of their own and without units."
        )
    return sorted(column for column, count in counts.items() if count >= max(counts.values()) / 2)


def _find_header(rows: list[Row], numeric: list[int]) -> tuple[int, int]:
    """The index of the header's first row, and of the body's."""

    def numbers(index: int) -> list[str]:
        return [text for column in numeric if is_number(text := cell(rows[index][1], column))]

    def has_heading(index: int) -> bool:
        cells = [text for text in rows[index][1] if text]
        return len(cells) > 1 and sum(map(vocabulary.is_heading, cells)) > (
            len(cells) > 2 and bool(numbers(index))
        )

    first = next(index for index in range(len(rows)) if numbers(index))
    # Lines such as "Year: 2020" or a grand total may stand above the real header.
    for index in range(first + 1, min(first + 8, len(rows) - 1)):
        labels = all(_is_label(rows[above][1]) for above in range(first, index) if numbers(above))
        if labels and has_heading(index) and not numbers(index):
            first = next((later for later in range(index, len(rows)) if numbers(later)), first)
            break
    if first + 1 < len(rows) and _is_year_header(rows, first, numeric, numbers(first)):
        top = first - (
            first > 0 and len(rows[first - 1][1]) > 1 and rows[first - 1][0] + 1 == rows[first][0]
        )
        return top, first + 1

    # A header has text above the numbers. So has a first row of data with a bad population.
    worded = [i for i in range(first) if any(cell(rows[i][1], column) for column in numeric)]
    worded = [
        i for i in worded if sum(map(bool, rows[i][1])) > 1 or rows[i][1][0] == "" or i == first - 1
    ]
    headed = [index for index in worded if has_heading(index)]
    if not worded:
        return first, first
    top = last = headed[-1] if headed else worded[0]
    label = next((c for c, text in enumerate(rows[first][1]) if text and c not in numeric), None)

    def continues(index: int, neighbour: int) -> bool:
        own = label is not None and cell(rows[index][1], label)
        return (
            index in worded
            and abs(rows[index][0] - rows[neighbour][0]) == 1
            and (not own or has_heading(index))
        )

    while continues(top - 1, top):
        top -= 1
    while continues(last + 1, last):
        last += 1
    return top, last + 1


def _is_label(cells: list[str]) -> bool:
    text = next(filter(None, cells))
    return (
        text.endswith(":")
        or any(
            pattern.search(text)
            for pattern in (vocabulary.TOTAL, vocabulary.PERIOD, vocabulary.NOT_POPULATION)
        )
        or bool(vocabulary.NOTE.match(text))
        or len(text.split()) > 3
    )


def _is_year_header(rows: list[Row], index: int, numeric: list[int], numbers: list[str]) -> bool:
    def all_years(texts: list[str]) -> bool:
        return all(vocabulary.YEAR.fullmatch(text) for text in texts)

    if not all_years(numbers) or len(set(numbers)) < len(numbers):
        return False
    number, cells = rows[index]
    words = [text for text in cells if text and not is_number(text)]
    if any(map(vocabulary.is_heading, words)) or (not words and len(cells) > len(numbers)):
        return True
    if len(numbers) < len(numeric):
        return any(cell(cells, column) in words for column in numeric) and index == 0
    if index and sum(map(bool, rows[index - 1][1])) > 1 and cell(rows[index - 1][1], 0):
        return False  # there is a header above it
    below = [cell(row, column) for _, row in rows[index + 1 : index + 20] for column in numeric]
    if len(numbers) > 1:
        steps = {float(b) > float(a) for a, b in pairwise(numbers)}
        return len(steps) == 1 and not all_years(below)
    if words and all(sum(map(str.isdigit, text)) > 5 for text in below if text):
        raise ApportionmentError(
            f"Row {number} (“{omit(rows[index], '')[1]}”) could be a header or a very small "
            f"population. Set the header row to {number}, or to 0 if there is none."
        )
    return False


def _find_end(rows: list[Row], start: int, numeric: list[int]) -> int:
    """Where footnotes begin. A bare name at the end is a missing population, and stays."""
    end = len(rows)
    while end > start + 1:
        cells = rows[end - 1][1]
        noted = (
            vocabulary.NOTE.match(next(filter(None, cells)))
            and not cell(cells, numeric[-1]).isdigit()
        )
        marker_only = len(cells) == 2 and len(cells[0]) < 3 and len(cells[1].split()) > 3
        if (
            any(is_number(cell(cells, c)) for c in numeric)
            and not marker_only
            and not (noted and cells[0].endswith(":"))
        ):
            break
        end -= 1
    compact = end > start and rows[end - 1][0] - rows[start][0] < 1.5 * (end - start - 1) + 0.5
    for index in range(max(end, 1), len(rows)):
        text = " ".join(filter(None, rows[index][1]))
        apart = (
            compact
            and rows[index][0] > rows[index - 1][0] + 1
            and len(rows[index][1]) <= numeric[0]
        )
        after_total = vocabulary.is_plain_total(next(filter(None, rows[index - 1][1])))
        if apart or after_total or vocabulary.NOTE.match(text) or len(text.split()) > 7:
            return index
    return len(rows)


def _titles(header: list[Row], body: list[Row], separator: str | None) -> dict[int, str]:
    width = max(len(cells) for _, cells in body)
    lines = [cells for _, cells in header]
    if separator == " " and len(lines) == 1 and len(lines[0]) < width:
        lines = []
    titles: dict[int, str] = {}
    filled = {column for _, cells in body for column, text in enumerate(cells) if text}
    for column in range(max([width, *map(len, lines)])):
        title = " ".join(filter(None, (cell(cells, column) for cells in lines)))
        if column in filled or vocabulary.POPULATION.search(title):
            repeated = title.casefold() in map(str.casefold, titles.values())
            titles[column] = (
                f"{title} (column {column + 1})" if repeated else title or f"Column {column + 1}"
            )
    return titles
