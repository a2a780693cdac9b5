"""From a list that is typed on one line to rows of cells."""

import re

from apportionment.io.reading.cells import typed_list
from apportionment.io.reading.text.numbers import is_number
from apportionment.io.reading.text.vocabulary import house_size_in

_LONGEST = 10_000
_BETWEEN = re.compile(r" ?[;\t|]\s*|,\s+(?:and )?|,(?!\d{3}\b)| and (?=\d)|\.\s+(?=\d)")
_BEFORE_A_NAME = re.compile(r"(?<=\d) (?=[A-Z])")  # as in "Ward 1 410 Ward 2 275"
_BRACKETS = re.compile(r"(?:\w+ ?= ?|c)?[({]([^(){}]*)[)}]")  # as in "p = (410, 275, 150)"
_PAIR = re.compile(r'([^\W\d_][^\d:=(,;\t|]{0,80})[\s:=(,;|"]+(\d+(?:[,.]\d+)*)[\s),;|"]*')


def rows_of(text: str, digit_groups: int | None) -> list[list[str]] | None:
    """The rows of "Algebra 410, Poetry 275" or of "410, 275, 150"; otherwise None."""
    if len(line := text.strip().removesuffix(".")) > _LONGEST:
        return None
    if inside := _BRACKETS.fullmatch(line):
        line = re.sub(r"(?<!\w)'|'(?!\w)", "", inside[1])
    entries = _entries(line)
    listed = [entry for entry in entries if not house_size_in(entry)]
    if listed[2:] and all(map(is_number, listed)):
        return [[entry] for entry in entries]
    if listed[1:] and all(
        re.search(r"[^\W\d]", entry) and re.search(r"\d", entry) for entry in listed
    ):
        return typed_list.rows_of("\n".join(entries), digit_groups) or _pairs(line)
    return _pairs(line)


def _entries(line: str) -> list[str]:
    label, _, rest = line.partition(": ")
    if house_size_in(label):
        line = f"{label}; {rest}"
    elif "," in rest and not re.search(r"[^\W\d]", rest):  # as in "Populations: 410, 275, 150"
        line = rest
    entries = _BETWEEN.split(line)
    if len(entries) == 1 and all(map(is_number, line.split())):  # one number is nothing to share
        return line.split() if " " in line else line.split(",")
    return entries if entries[1:] else _BEFORE_A_NAME.split(line)


def _pairs(line: str) -> list[list[str]] | None:
    """The rows of a line such as "Ash 410 Elm 275", in which nothing sets the entries apart."""
    pairs = [[name.strip('" -–—').removeprefix("and "), size] for name, size in _PAIR.findall(line)]
    return pairs if pairs[1:] and not _PAIR.sub("", line).strip() else None
