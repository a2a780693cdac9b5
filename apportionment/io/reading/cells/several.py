"""From typed lines that each have several figures to rows of cells."""

import re
from itertools import chain, pairwise

from apportionment.io.reading.text import vocabulary
from apportionment.io.reading.text.numbers import count_up, rough
from apportionment.io.reading.thresholds import MOST, MUCH_LARGER, SAMPLE, SMALL

Entries = dict[str, list[tuple[str, ...]]]  # by line: each one's heading, name and figure
_LONGEST_LINE = 300
_FIGURE = r"(\d+(?:[,.']\d+)*)"
_BETWEEN = re.compile(r"(?<=\d)[,;] (?:and )?(?=[^\W\d])")
_ENTRY = re.compile(rf"(?:([^:]+): )?([^\W\d][^:,;]*?)(?: ?[:=] ?| ){_FIGURE}")
_SEATS = re.compile(r"(?<=\w)[ ,:–(-]+(\d+) seats?\)?:?$")
_WRAPPED = re.compile(rf"(?:(?:{_FIGURE}, )+{_FIGURE}, *\n)+(?:{_FIGURE}, )*{_FIGURE}\.?")
_TWO_FIGURES = re.compile(rf"(\D*[^\W\d]\.?)[:,]? {_FIGURE}([ ,]\D*){_FIGURE}(\D*)")


def rows_of(text: str) -> list[list[str]] | None:
    """The rows of such a text, or None if most of its lines are of neither kind."""
    lines = [line.strip().removesuffix(" and").rstrip(",;.") for line in text.split("\n", SAMPLE)]
    if lines[SAMPLE:] or "\t" in text or max(map(len, lines)) > _LONGEST_LINE:
        return None
    if _WRAPPED.fullmatch(text.strip()):
        return [[figure] for figure in re.findall(_FIGURE, text)]
    lines = _blocks_joined(lines)
    needed = MOST * sum(bool(re.search(r"\d", line)) for line in lines)
    return _entries(lines, needed) or _columns(lines, needed)


def _blocks_joined(lines: list[str]) -> list[str]:
    """The lines with the entries below each heading such as "North (5 seats)" moved up to it."""
    is_heading = [bool(_SEATS.search(line)) and not _BETWEEN.search(line) for line in lines]
    starts = [at for at, heads in enumerate(is_heading) if heads]
    joined = lines[: min(starts, default=0)]
    for start, end in pairwise([*starts, len(lines)]):
        head, entries = (
            _SEATS.sub(r" (\1 seats)", lines[start]),
            filter(None, lines[start + 1 : end]),
        )
        joined.append(f"{head}: {', '.join(entries)}")
    return joined if starts[1:] and _entries(joined, len(starts)) else lines


def _entries(lines: list[str], needed: float) -> list[list[str]] | None:
    """The rows of lines such as "Ash 410, Elm 275", or "North: Oak 410, Elm 275"."""
    found = {line: list(map(_ENTRY.fullmatch, _BETWEEN.split(line))) for line in lines}
    entries = {
        line: [entry.groups("") for entry in filter(None, each)]
        for line, each in found.items()
        if all(each) and not vocabulary.house_size_in(line)
    }
    several = [each for each in entries.values() if each[1:]]
    if len(several) + 1 <= needed or not several:  # a list's last line may have one entry
        return None
    if all(each[0][0] for each in several):
        return _by_heading(lines, entries)
    first, last = ([each[at][2] for each in several] for at in (0, -1))
    if count_up(first) or MUCH_LARGER * max(map(rough, first)) < min(map(rough, last)):
        return None  # "Ward 1, North 410"
    rows = ([list(each[1:]) for each in entries.get(line, ())] or [[line]] for line in lines)
    return list(chain.from_iterable(rows))


def _by_heading(lines: list[str], entries: Entries) -> list[list[str]] | None:
    """A row for each of the lines' headings, and a column for each name that follows them."""
    titles = list(dict.fromkeys(name for each in entries.values() for _, name, _ in each))
    rows = {}
    for line, each in entries.items():
        figures = {name: figure for _, name, figure in each}
        if len(figures) < len(each):
            return None
        head, *seats = _SEATS.split(each[0][0])
        rows[line] = [head, "".join(seats), *(figures.get(title, "") for title in titles)]
    return _with_header(lines, rows, ["Name", "Seats" * any(r[1] for r in rows.values()), *titles])


def _columns(lines: list[str], needed: float) -> list[list[str]] | None:
    """A column for each figure of "Ash 4,100 (12 seats)", or of "Ash 4,100 area 12"."""
    found = {line: each for line in lines if (each := _TWO_FIGURES.fullmatch(line))}
    if len(found) <= max(needed, 1):
        return None
    names, firsts, between, _, after = zip(*(each.groups() for each in found.values()), strict=True)
    titles = [" ".join(vocabulary.words_of(each[0])) for each in (between, after)]
    is_alike = len(set(between)) == 1 and any(titles) and len(set(names)) == len(names)
    if (
        not is_alike or "%" in after[0] or max(map(rough, firsts)) < SMALL
    ):  # "Algebra 2 (41 students)"
        return None
    rows = {line: list(each.group(1, 2, 4)) for line, each in found.items()}
    return _with_header(lines, rows, ["Name", *(titles if titles[1] else titles[::-1])])


def _with_header(
    lines: list[str], rows: dict[str, list[str]], header: list[str]
) -> list[list[str]]:
    """Every line's cells, with the header just above the first of these rows."""
    cells, start = [rows.get(line, [line]) for line in lines], lines.index(next(iter(rows)))
    return [*cells[:start], header, *cells[start:]]
