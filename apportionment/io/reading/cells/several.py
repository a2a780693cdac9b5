"""From typed lines that each have several figures to rows of cells.

Read as a plain list, such lines would keep all their figures but the last in their names.
"""

import re
from collections.abc import Sized
from itertools import chain, filterfalse, pairwise

from apportionment.engine.errors import ApportionmentError
from apportionment.engine.phrases import shorten
from apportionment.io.reading.cells import typed_list
from apportionment.io.reading.questions import Ambiguity, answer
from apportionment.io.reading.text import periods, vocabulary
from apportionment.io.reading.text.numbers import count_up, is_number, rough
from apportionment.io.reading.thresholds import LEAST_FIGURE, MUCH_LARGER, SAMPLE, SMALL

AFTER_FIGURES = "figures"  # as the separator: a row ends after each figure
Rows = list[list[str]]

_FIGURE = r"(\d+(?:[,.']\d+)*)"
# What ends an entry, if a name and another figure follow: a clear mark, or spaces before a capital.
_END = re.compile(
    rf"\b{_FIGURE}(?:(?:\)| [a-z]{{4,}})?([,;] ?(?:and )?| and |\t)|\)? +(?=[A-Z]))(?=[^\W\d].*\d)"
)
_LISTED = re.compile(r"[^\W\d].*\d(?:\)| [a-z]+)?$")
_ENTRY = re.compile(rf"([^\W\d][^:,;|\t]*?)(?: ?[:=] ?| ){_FIGURE}")
_SEATS = re.compile(r"(?<=\w)[ ,:–(-]+(\d+) seats?\)?:?$")
_LABELLED = re.compile(r"(\D*?):? ?(\d[\d,.' ]*)")
_RUN_ON = re.compile(rf"(?:[^\d,;|\t\n]*\n)*(?:{_FIGURE},(?: +| *\n)){{2,}}{_FIGURE}\.?")
_TWO_FIGURES = re.compile(rf"(\D*[^\W\d]\.?)[:,]? {_FIGURE}([ ,]\D*){_FIGURE}(\D*)")


def rows_of(text: str, separator: str | None, digit_groups: int | None) -> Rows | None:
    """The rows of such a text, or None if it is of no such kind."""
    lines = [line.strip().removesuffix(" and").rstrip(",;.") for line in text.split("\n", SAMPLE)]
    if separator == AFTER_FIGURES:
        return _entry_by_entry(text.split("\n"), digit_groups) or [[line] for line in lines]
    if separator or lines[SAMPLE:] or max(map(len, lines)) > typed_list.LONGEST_LINE:
        return None
    return (
        _by_heading(lines)
        or _names_across(lines)
        or _figures_alone(text)
        or _two_columns(lines)
        or (_entry_by_entry(lines, digit_groups) if _has_entries(lines, digit_groups) else None)
    )


def _with_header(lines: list[str], rows: dict[str, list[str]], header: list[str]) -> Rows:
    """Every line's cells, with the header just above the first of these rows."""
    cells, start = [rows.get(line, [line]) for line in lines], lines.index(next(iter(rows)))
    for line in lines[start:]:
        is_other = vocabulary.house_size_in(line) or vocabulary.says_total(line.split(":")[0])
        if re.search(r"\d", line) and not (line in rows or is_other or vocabulary.NOTE.match(line)):
            raise ApportionmentError(
                f"The line “{shorten(line)}” is not like the others. Write it as they are written, "
                "with a number after each name."
            )
    return [*cells[:start], header, *cells[start:]]


def _are_most(found: Sized, lines: list[str]) -> bool:
    return len(found) > max(sum(bool(re.search(r"\d", line)) for line in lines) / 2, 1)


# ---- "Ash 410, Elm 275"


def _entries(line: str) -> list[str]:
    ends = [(end.start(2) if end[2] else end.end(), end.end()) for end in _END.finditer(line)]
    return [line[a:b].strip() for (_, a), (b, _) in pairwise([(0, 0), *ends, (len(line), 0)])]


def _entry_by_entry(lines: list[str], digit_groups: int | None) -> Rows | None:
    return typed_list.rows_of("\n".join(chain.from_iterable(map(_entries, lines))), digit_groups)


def _first_ends(lines: list[str]) -> list[re.Match[str]]:
    """Where each line's first entry ends, unless its number is like the 1 of "Ward 1 North"."""
    ends = list(filter(None, map(_END.search, lines)))
    entries = (re.sub(r"[()]| [a-z]{4,}$", "", each) for line in lines for each in _entries(line))
    if not ends or not all(map(_ENTRY.fullmatch, entries)):
        return []
    stems, figures = {end.string[: end.start()] for end in ends}, [end[1] for end in ends]
    is_a_header = [lines[0]] == [end.string for end in ends] and periods.YEAR.fullmatch(figures[0])
    return [] if is_a_header or count_up(figures) or len(stems - {""}) < len(ends) else ends


def _has_entries(lines: list[str], digit_groups: int | None) -> bool:
    """Whether the numbers within the lines are figures. If marks and sizes disagree, ask."""
    lines = list(filterfalse(vocabulary.house_size_in, filter(_LISTED.search, lines)))
    if not (ends := _first_ends(lines)):
        return False
    inner = [rough(end[1]) for end in ends]
    last = [rough(re.findall(_FIGURE, line)[-1]) for line in lines]
    first, second, *others = _entries(ends[0].string)
    is_marked = all(end[2] for end in ends) and MUCH_LARGER * max(inner) >= min(last)
    least = max(min(last) / 2, 0 if is_marked else LEAST_FIGURE)
    are_alike = bool(others) or all(least <= size <= 2 * max(last) for size in inner)
    if is_marked == are_alike or digit_groups:
        return is_marked and are_alike
    raise Ambiguity(
        f"Is “{shorten(ends[0].string)}” one entry, or several?",
        [
            answer(f"Several, such as “{first}” and “{second}”", separator=AFTER_FIGURES),
            answer(f"One, with {ends[0][1]} in its name", digit_groups=typed_list.MOST_GROUPS),
        ],
    )


# ---- "North (5 seats): Oak 410, Elm 275", or the entries on lines below their heading


def _by_heading(lines: list[str]) -> Rows | None:
    """A row for each heading, and a column for each name that follows one."""
    lines, found = _blocks_joined(lines), {}
    for line in lines:
        head, _, rest = line.partition(": ")
        entries = list(map(_ENTRY.fullmatch, _entries(rest)))
        if len(figures := {each[1]: each[2] for each in entries if each}) == len(entries):
            found[line] = _SEATS.split(head), figures
    titles = list(dict.fromkeys(name for _, figures in found.values() for name in figures))
    if not _are_most(found, lines) or all(len(figures) == 1 for _, figures in found.values()):
        return None
    rows = {
        line: [head, "".join(seats), *(figures.get(title, "") for title in titles)]
        for line, ((head, *seats), figures) in found.items()
    }
    return _with_header(lines, rows, ["Name", "Seats" * any(r[1] for r in rows.values()), *titles])


def _blocks_joined(lines: list[str]) -> list[str]:
    """The lines with the entries below each heading such as "North (5 seats)" moved up to it."""
    starts = [at for at, line in enumerate(lines) if _SEATS.search(line) and at + 1 < len(lines)]
    blocks = [list(filter(None, lines[a:b])) for a, b in pairwise([*starts, len(lines)])]
    if not starts[1:] or not all(block[1:] for block in blocks):
        return lines
    heads = (_SEATS.sub(r" (\1 seats)", block[0]) for block in blocks)
    joined = (f"{head}: {', '.join(block[1:])}" for head, block in zip(heads, blocks, strict=True))
    return [*lines[: starts[0]], *joined]


# ---- "State A B C" above "Population 410 275 300"


def _names_across(lines: list[str]) -> Rows | None:
    """A row for each name on the first line, if the next line has a figure for each."""
    others, house = _house_size_apart(lines)
    top, *below = list(filter(None, others)) or [""]
    names, (labels, figures) = _names_in(top), _labelled_figures(below)
    if not labels or {len(each) for each in figures} != {len(names) - bool(labels[0])}:
        return None
    if len(figures[0]) < 3 or (below[1:] and not vocabulary.POPULATION.search(labels[0])):
        return None  # "Ash 27 500"
    header = [[names[0], *labels]] if labels[0] else []
    rows = zip(names[-len(figures[0]) :], *figures, strict=True)
    return [*header, *map(list, rows), *house]


def _figures_alone(text: str) -> Rows | None:
    """A row for each of "410, 275, 300", which may have a title and run on to other lines."""
    others, house = _house_size_apart(text.strip().split("\n"))
    rest = "\n".join(others).strip()
    if not (_RUN_ON.fullmatch(rest) and re.search(r"\d, \d", rest)):
        return None
    return [*([figure] for figure in re.findall(_FIGURE, rest)), *house]


def _house_size_apart(lines: list[str]) -> tuple[list[str], Rows]:
    """The other lines, and a row for each line such as "50 seats"."""
    house = list(filter(vocabulary.house_size_in, lines))
    return [line for line in lines if line not in house], [[line] for line in house]


def _names_in(line: str) -> list[str]:
    """The names on a line, unless it is a table's header, a title, or ends in a figure."""
    names = re.split(r"[:,] " if ", " in line else ":? ", line)
    is_of_a_table = re.search(r"\t|  ", line) or ", " in line.split(": ")[0]
    is_a_title = len({name.islower() for name in names}) > 1  # "Votes by party"
    return (
        []
        if is_of_a_table or is_a_title or (is_number(names[-1]) and not count_up(names[1:]))
        else names
    )


def _labelled_figures(lines: list[str]) -> tuple[list[str], Rows]:
    """Each line's label and its figures, if every line is no more than that."""
    found = list(filter(None, map(_LABELLED.fullmatch, lines)))
    figures = [re.split(", " if ", " in each[2] else " +", each[2]) for each in found]
    are_all = len(found) == len(lines) and all(map(is_number, chain.from_iterable(figures)))
    return ([each[1] for each in found], figures) if are_all else ([], [])


# ---- "Ash 4,100 (12 seats)", or "Ash 4,100 area 12"


def _two_columns(lines: list[str]) -> Rows | None:
    """A column for each figure, if the same words stand between the two on every line."""
    found = {line: each for line in lines if (each := _TWO_FIGURES.fullmatch(line))}
    if not _are_most(found, lines):
        return None
    names, firsts, between, _, after = zip(*(each.groups() for each in found.values()), strict=True)
    titles = [" ".join(vocabulary.words_of(each[0])) for each in (between, after)]
    is_alike = len(set(between)) == 1 and any(titles) and len(set(names)) == len(names)
    if not is_alike or "%" in after[0] or max(map(rough, firsts)) < SMALL:  # "Art 2 (41 pupils)"
        return None
    rows = {line: list(each.group(1, 2, 4)) for line, each in found.items()}
    short = filterfalse(vocabulary.house_size_in, lines[lines.index(next(iter(rows))) :])
    rows |= {
        t: list(each.groups()) for t in short if t not in rows and (each := _ENTRY.fullmatch(t))
    }
    return _with_header(lines, rows, ["Name", *(titles if titles[1] else titles[::-1])])
