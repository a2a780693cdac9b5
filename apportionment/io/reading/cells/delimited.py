"""From text whose columns have a separator to rows of cells."""

import csv
import io
import re
from collections.abc import Iterator
from contextlib import suppress
from itertools import islice, pairwise

from apportionment.engine.errors import ApportionmentError
from apportionment.io.reading import bounds
from apportionment.io.reading.text import periods, vocabulary
from apportionment.io.reading.text.numbers import count_up, is_number
from apportionment.io.reading.thresholds import FEW, NEARLY_ALL, SAMPLE, SEARCHED

# In order of trust: a comma or a space may also sit inside a number or a name.
SEPARATORS = {
    "\t": "tabs",
    ";": "semicolons",
    "|": "bars",
    ",": "commas",
    ":": "colons",
    " ": "spaces",
}
_SAMPLED_LETTERS, _LONGEST_LINE = 50_000, 10_000
_LINES_A_ROW = 6  # at most, with the empty ones


def split(
    text: str, separator: str | None, must_split: bool, notes: list[str]
) -> tuple[list[list[str]], str]:
    """Return the rows and the separator used. If it must, it reads past a faulty quotation."""
    if declared := re.match(r'"?sep=([^"\n])"?\n', text):  # Excel's way of naming the separator
        separator, text = separator or declared[1], text[declared.end() - 1 :]
    if separator is None:
        separator = _guess(text[:_SAMPLED_LETTERS])
        if separator != ",":
            notes.append(f"Columns were split at {SEPARATORS[separator]}.")
    elif len(separator) != 1 or separator in '"\n\r':
        raise ApportionmentError("The separator must be one character, such as a comma or a tab.")
    _check_size(text, separator)
    try:
        rows = _all_rows(
            text, separator, separator != "\t" and not _has_only_stray_quotes(text, separator)
        )
    except ApportionmentError:
        if not must_split:
            raise
        notes.append("Some quotation marks are faulty, so those without a pair were ignored.")
        lines = (
            each.replace('"', "") if each.count('"') % 2 else each for each in text.split("\n")
        )
        rows = _all_rows("\n".join(lines), separator, strict=False)
    if separator == " ":
        _split_titles([row for row in rows if row][:2])
    if _lacks_first_title(rows[:SEARCHED], text[:_SAMPLED_LETTERS], separator):
        rows[0].insert(0, "")
        notes.append("The header is one title short, so it was taken to start at column 2.")
    return rows, separator


def _all_rows(text: str, separator: str, strict: bool) -> list[list[str]]:
    rows, cells, filled = [], 0, 0
    try:
        for row in _rows(text, separator, strict=strict):
            rows.append(row)
            cells, filled = cells + len(row), filled + any(row)
            bounds.check_shape(max(filled, len(rows) // _LINES_A_ROW), len(row), cells)
    except csv.Error:
        raise ApportionmentError(
            f"Row {len(rows) + 1:,} has a quotation mark that is not closed properly, or a cell "
            "that is far too long. Mend that row."
        ) from None
    return rows


def _has_only_stray_quotes(text: str, separator: str) -> bool:
    """Whether cells such as "25°56'43"N" have quotes inside, and yet each line is a whole row."""
    stray = rf'[^"\n{re.escape(separator)}]"[^\s"{re.escape(separator)}]'
    if not re.search(stray, text[:_SAMPLED_LETTERS]):
        return False
    with suppress(csv.Error):
        shapes = {(len(row), any("\n" in c for c in row)) for row in _rows(text, separator) if row}
        return len(shapes) == 1 and not shapes.pop()[1]
    return False


def _split_titles(rows: list[list[str]]) -> None:
    """A line of words over a row of several numbers has a title in each word, if the counts fit."""
    if len(rows) == 2 and len(rows[0]) == 1 and rows[1][2:]:
        words = rows[0][0].replace('"', "").split()
        corner = len(rows[1]) - len(words)
        if corner == 0 or (corner == 1 and not is_number(rows[1][0])):
            rows[0][:] = [""] * corner + words


def _lacks_first_title(rows: list[list[str]], sample: str, separator: str) -> bool:
    """Whether a header starts over the second column, as R writes it above rows with labels."""
    header, body = rows[0] if rows else [], list(filter(any, rows[1:]))
    widths = {len(row) for row in body}
    if not (header[1:] and widths == {len(header) + 1} and any(row[-1] for row in body)):
        return False
    if count_up([row[0] for row in body[:FEW]]):
        return not vocabulary.is_a_counter(header[0])
    if is_number(body[0][0]):
        return False
    may_spill = separator == "," and all(_has_split_thousands(row) for row in body)
    return periods.is_period(header[0]) or (_starts_over_figures(header, sample) and not may_spill)


def _has_split_thousands(row: list[str]) -> bool:
    """Whether a row may be like Ash,5,030, with a number that its own comma has split."""
    return any(re.fullmatch(r"\d{1,3},\d{3}", f"{a},{b}") for a, b in pairwise(row))


def _starts_over_figures(header: list[str], sample: str) -> bool:
    """Whether the first title is of figures, or names no rows and is quoted or indented as by R."""
    first, (top, _, below) = header[0], sample.partition("\n")
    if not first or (vocabulary.NAME.fullmatch(first) and first.casefold() != "area"):
        return False
    is_indented = top.startswith(("  ", "\t")) and not below[:1].isspace()
    is_quoted = top.count('"') == 2 * len(header)
    return bool(vocabulary.POPULATION.fullmatch(first)) or is_quoted or is_indented


def _check_size(text: str, separator: str) -> None:
    """Refuse at once what would take seconds to split. Only quotes can hide a separator."""
    if '"' not in text and separator != " ":
        bounds.check_shape(text.count("\n") // _LINES_A_ROW, 0, text.count(separator))


def _rows(text: str, separator: str, *, strict: bool = False) -> Iterator[list[str]]:
    if separator == " ":
        yield from map(_split_at_spaces, io.StringIO(text))
        return
    if strict:  # spaces after a closing quote are harmless
        text = re.sub(rf'" +(?=[\n{re.escape(separator)}]|$)', '"', text)
        # So is what follows it in a title or a note, where the line has no other cell.
        alone = rf'^"([^"\n]*)"([^"\n{re.escape(separator)}]+{re.escape(separator)}*)$'
        text = re.sub(
            alone, lambda line: f'"{line[1]}{line[2].rstrip(separator)}"', text, flags=re.M
        )
    if separator == "," and ", " in text and not re.search(r'"|,(?! |(?<=\d,)\d{3}\b)', text):
        text, separator = text.replace(", ", "\t"), "\t"  # as in "Ash, 27,500, 31,200"
    reader = csv.reader(
        io.StringIO(text), delimiter=separator, skipinitialspace=True, strict=strict
    )
    for row in reader:
        if any("\n" in cell and cell.count(separator) > 1 for cell in row) and separator == "\t":
            raise csv.Error  # an open quote has swallowed the rows after it
        yield row


def _split_at_spaces(line: str) -> list[str]:
    """At wide gaps if there are any; otherwise a name, then the numbers after it."""
    if len(line) > _LONGEST_LINE:
        raise csv.Error
    cells = re.split(r"[ \t]{2,}|\t", line.strip())
    if len(cells) > 1:
        return [part.strip('"') for cell in cells for part in _numbers_in(cell)]
    words = line.strip().split(" ")
    if words[2:] and all(map(str.isdigit, words[:2])) and not is_number(words[-1]):
        return words  # the numbers come first
    first = len(words)
    while first and is_number(words[first - 1]):
        first -= 1
    name, numbers = " ".join(words[:first]).strip('"'), words[first:]
    if len(numbers) > 1 and is_number(" ".join(numbers)):
        numbers = [" ".join(numbers)]
    return [name, *numbers] if name else numbers


def _numbers_in(cell: str) -> list[str]:
    """The cell, or its several numbers. The widest in a column have only one space before them."""
    words = cell.split(" ")
    return words if words[1:] and all(map(is_number, words)) and not is_number(cell) else [cell]


def _guess(sample: str) -> str:
    tables = {separator: _sample_rows(sample, separator) for separator in SEPARATORS}
    scores = {separator: _score(rows) for separator, rows in tables.items()}
    if scores[" "] and _commas_group_digits(sample, tables[","], tables[" "]):
        scores[","] = 0
    is_ragged = len({len(row) for row in tables["\t"]}) > 1
    if is_ragged and len(re.findall(r"\d  +\d", sample)) > len(tables["\t"]) / 2:  # tabs only pad
        scores["\t"] = 0
    if '";"' in sample or '","' in sample:  # only footnotes are then split at spaces
        scores[" "] = 0
    best = max(scores.values())
    # Spaces split almost anything, so any real separator that fits a fair share is preferred.
    return next((each for each, score in scores.items() if score > best / 2), ",")


def _sample_rows(sample: str, separator: str) -> list[list[str]]:
    try:
        return list(islice(filter(any, _rows(sample, separator)), SAMPLE))
    except csv.Error:
        return []


def _score(rows: list[list[str]]) -> int:
    """How many rows have several cells, a number among them."""
    return sum(any(is_number(cell.strip()) for cell in row[:SEARCHED]) for row in rows if row[1:])


def _commas_group_digits(sample: str, by_comma: list[list[str]], by_space: list[list[str]]) -> bool:
    """Whether the commas are those of "Ohio 11,808,848 15", in columns that spaces set apart."""
    lines = sample.split("\n")[:SAMPLE]
    gapped = sum(bool(re.search(r"[^,\s] {2,}[^,\s]", line)) for line in lines)
    if gapped > NEARLY_ALL * len(by_space):
        return len({len(row) for row in by_comma}) > len({len(row) for row in by_space})
    if re.search(r"(?<!\d),|,(?!\d{2,3}\b)", sample):
        return False
    is_ragged = len({len(row) for row in by_comma if row[1:]}) > 1
    return is_ragged or len({row[0] for row in by_space}) == len(by_space)
