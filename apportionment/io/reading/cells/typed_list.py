"""From a typed list to rows of cells: a name and a number on each line.

A comma or a space may end the name or set thousands apart, and a name may end in digits of its own.
So each way to cut the lines is tried on the whole list, and those that do not fit it are dropped.
"""

import re
from collections import defaultdict
from dataclasses import dataclass
from itertools import takewhile
from typing import cast

from apportionment.engine.errors import ApportionmentError
from apportionment.engine.lazy import cached_property
from apportionment.engine.phrases import shorten
from apportionment.io.reading.questions import Ambiguity, Choice, answer
from apportionment.io.reading.text import numbers, periods, vocabulary
from apportionment.io.reading.thresholds import FAR_LARGER, FEW, SAMPLE, SEARCHED

LONGEST_LINE = 300
MOST_GROUPS = 5  # of digits in a figure
_CLEAR_MARK = re.compile(r"(?:[-=]?>|[=(–—→…$€£]|:,?|,\s|-\s|\.{2,})[\s$€£]*")  # never in a number
_OF_A_TABLE = re.compile(r'["\t|]|;\s*\S|\S  +\S.*\S  +\S|^,|,,|[^\d\s],[^\d\s].*,')
_HAS_A_FIGURE = re.compile(r"[^\W\d] \D?(?:\d{5}|(?!1.000)\d{1,3}[,. ]\d{3}\b)")  # not a unit
_SHARE_AFTER = re.compile(r"(?<=\d )([^\W\d]{4,}) \([\d.,]+ ?%\)$")  # as in "450 votes (45%)"
_MISTYPED = re.compile(r"(.*[^\W\d]) +(\d(?=\S*\d)\S*(?:[^\W\d]|\d[+-]\d{2})\S*)")  # "Ash 34OO"
_LABEL = re.compile(r"[1-9]\d{0,3}|0\d?")  # a number that can end a name

Cut = tuple[str, str]  # a name and a figure
Cuts = dict[str, list[Cut]]  # of one line, by their mark


@dataclass(frozen=True)
class _Way:
    """One way to cut every line."""

    mark: str  # a space, a dash or a comma; or nothing, if the lines are figures alone
    cuts: tuple[Cut, ...]

    @cached_property
    def groups(self) -> int:
        return max(_groups(figure, self.mark) for _, figure in self.cuts)

    @property
    def spread(self) -> float:
        sizes = [max(numbers.rough(figure), 1) for _, figure in self.cuts]
        return max(sizes) / min(sizes)

    @cached_property
    def endings(self) -> list[str]:
        """The numbers in which the names end, with "" for a name that ends in none."""
        return [_ending(name) for name, _ in self.cuts]

    @property
    def fits(self) -> bool:
        """Whether the names end in no more than a label, and the figures are written alike."""
        figures = [figure for _, figure in self.cuts]
        marks = set(re.findall(r"[\s,.](?=\d{3}\b)", "|".join(figures)))
        marks |= {"none" for figure in figures if " " in marks and re.match(r"\d{4}", figure)}
        return (
            all(_LABEL.fullmatch(ending) for ending in self.endings if ending)
            and not any(re.match(r"0\d\d|\d+,\d{4}", figure) for figure in figures)
            and not any(re.search(r", ?\d+$", name) for name, _ in self.cuts)
            and len(marks) <= 1
        )

    def choice(self, other: "_Way | None" = None) -> Choice:
        """An answer that shows the first line on which this way differs from the other."""
        name, figure = next(cut for cut in self.cuts if not other or cut not in other.cuts)
        said = f"“{name.strip()}” has {figure}" if name else f"{figure} is one number"
        is_a_file = self.mark == "," and self.groups == 1
        return answer(said, separator=",") if is_a_file else answer(said, digit_groups=self.groups)


def rows_of(text: str, digit_groups: int | None) -> list[list[str]] | None:
    """The list's rows, or None if the text is a table for `delimited.py` to split.

    A figure has at most `digit_groups` runs of digits. If that is given, nothing is asked.
    """
    lines = text.split("\n", SAMPLE)[:SAMPLE]
    if any(len(line) > LONGEST_LINE or _OF_A_TABLE.search(line) for line in lines):
        return None
    rows = _rows(lines, digit_groups)
    return _rows(text.split("\n"), digit_groups) if rows and len(lines) == SAMPLE else rows


def _rows(lines: list[str], digit_groups: int | None) -> list[list[str]] | None:
    lines = [line.removesuffix(" and").rstrip(" ;,.\xa0") for line in lines]
    lines = [_SHARE_AFTER.sub(r"\1", line) for line in lines]
    lines = _figure_last(_without_unit(_paired(lines)))
    cuts = _cuts_by_line(lines)
    heading = next((line for line in lines[: min(cuts, default=0)][::-1] if line), "")
    titled = bool(re.search(r"\S,\S", re.sub(r"\d,\d{3}\b", "", heading)))  # as a file's header is
    ways = _ways(
        _keeping_numbers(list(cuts.values()), [lines[at] for at in cuts]),
        "," if titled else None,
        digit_groups or MOST_GROUPS,
    )
    are_few = 2 * len(cuts) < sum(bool(re.search(r",\d+,", line)) for line in lines)
    if not ways or are_few or (titled and heading.count(",") > 1):
        return None
    chosen = ways[0] if digit_groups else _settled(ways, heading)
    if chosen is None:
        return None
    by_line, first = dict(zip(cuts, chosen.cuts, strict=True)), min(cuts)
    return [
        list(by_line[at][not chosen.mark :])
        if at in by_line
        else _other_line(line, titled, at > first)
        for at, line in enumerate(lines)
    ]


def _paired(lines: list[str]) -> list[str]:
    """The lines with each figure beside its name, if they take turns, as in a copy from a PDF."""
    filled = [at for at, line in enumerate(lines) if line]
    names, figures = filled[::2], filled[1::2]
    if not (
        len(names) == len(figures) > 1
        and all(numbers.is_number(lines[at].strip()) for at in figures)
        and not any(numbers.is_number(lines[at].strip()) for at in names)
    ):
        return lines
    joined = {at: f"{lines[at]}: {lines[below]}" for at, below in zip(names, figures, strict=True)}
    return [joined.get(at, "") for at in range(len(lines))]


def _without_unit(lines: list[str]) -> list[str]:
    """The lines without a word, such as "students", that follows the number in most of them."""
    found = [re.search(r"(?<=\d) +([^\W\d]{4,})$", line) for line in lines]
    units = [each[1] for each in found if each]
    unit = max(set(units), key=units.count, default="")
    if not 1 < units.count(unit) >= sum(map(bool, lines)) / 2 or numbers.is_number(f"1 {unit}"):
        return lines
    return [line.removesuffix(f" {unit}").rstrip() for line in lines]


def _figure_last(lines: list[str]) -> list[str]:
    """The lines with their figures at the end, if most are like "41,000 Ash"."""
    found = [re.fullmatch(r"(\d(?:[\d,.']| \d)*)[ ,:–-]+([^\W\d]\D*)", line) for line in lines]
    are_figures = all(numbers.is_number(each[1].rstrip(",.")) for each in found if each)
    if not are_figures or 2 * sum(map(bool, found)) <= sum(map(bool, lines)):
        return lines
    return [
        f"{m[2]}: {m[1].rstrip(',.')}" if m else line for m, line in zip(found, lines, strict=True)
    ]


def _other_line(line: str, titled: bool, is_in_the_list: bool) -> list[str]:
    """The cells of a header, a note or a line with no figure."""
    if vocabulary.house_size_in(line):
        return [line]
    is_a_note = vocabulary.is_sentence(line) or vocabulary.NOTE.match(line)
    is_a_title = not is_in_the_list and (periods.period_of(line) or not line[-1:].isdigit())
    if not (is_a_title or is_a_note) and (mistyped := _MISTYPED.fullmatch(line)):
        return list(mistyped.groups())
    if _HAS_A_FIGURE.search(line) and not (is_a_note or vocabulary.says_total(line)):
        raise ApportionmentError(
            f"The line “{shorten(line)}” does not end in its figure. Remove what follows it."
        )
    return line.split(",") if titled else _CLEAR_MARK.split(line, 1)


def _keeping_numbers(cuts: list[Cuts], lines: list[str]) -> list[Cuts]:
    """The cuts, without those that would take the 1 from "Ward 1" above "Ward 2"."""
    found = [re.match(r"(\D*[^\W\d])[ /-](\d+)", line) for line in lines]
    labels = defaultdict(list)
    for each in filter(None, found):
        labels[each[1]].append(each[2])
    numbered = {
        stem
        for stem, own in labels.items()
        if numbers.count_up(own) or len(set(own)) == len(lines) > 1
    }
    return [
        {mark: [cut for cut in some if cut[0] not in numbered] for mark, some in each.items()}
        for each in cuts
    ]


def _cuts_by_line(lines: list[str]) -> dict[int, Cuts]:
    """For each line that ends in a figure, its cuts by their mark."""
    others = {
        line
        for line in lines[:SEARCHED] + lines[-SEARCHED:]
        if vocabulary.house_size_in(line) or vocabulary.CAPTION.match(line)
    }
    found = {
        at: cuts for at, line in enumerate(lines) if line not in others and (cuts := _cuts(line))
    }
    # "Census 2020" is a title above "Ash: 410".
    dated = [at for at in found if periods.YEAR.fullmatch(lines[at].split()[-1])]
    titles = {at for at in dated if not _clear_cut(lines[at])}
    has_marks = titles and any(_clear_cut(lines[at]) for at in found)
    return {at: cuts for at, cuts in found.items() if not (has_marks and at in titles)}


def _clear_cut(line: str) -> Cut | None:
    """The cut at a colon, a bracket or the like. "(2020)" after a figure is only a remark."""
    for mark in reversed(list(_CLEAR_MARK.finditer(line))[-2:]):
        name, figure = line[: mark.start()].rstrip(" :,=-"), line[mark.end() :]
        if "(" in mark[0]:
            is_remark = re.search(r"(?:\d{3}|[.,]\d+) ?$", name) and numbers.has_marker(line)
            figure = "" if is_remark else figure.removesuffix(")")
        if name and numbers.is_number(figure):
            return name, figure
    return None


def _cuts(line: str) -> Cuts:
    """The cuts that leave a number at the end of a line, the longest number first."""
    if len(line) > LONGEST_LINE:
        return {}
    if clear := _clear_cut(line):
        return {mark: [clear] for mark in " -,"}
    found = {"": [("", line.strip())]} if numbers.is_number(line.strip()) else {}
    for mark in list(re.finditer(r"(?<=\S)(?: +|,)|(?<=[^\W\d])[-/]", line))[-MOST_GROUPS - 1 :]:
        name, figure, sign = line[: mark.start()], line[mark.end() :], mark[0][0].replace("/", "-")
        if numbers.is_number(figure) and not (sign == "," and re.search(r",\d\d?$", figure)):
            found.setdefault(sign, []).append((name, figure))
    return found


def _ending(name: str) -> str:
    stem = name.rstrip("0123456789.,' ")
    return re.sub(r"^[^ ,]*" if stem else "^$", "", name[len(stem) :]).strip(" ,")


def _groups(figure: str, mark: str) -> int:
    """How many groups of digits the mark makes of a figure. Under any other mark, both count."""
    if figure.isdigit():
        return 1
    digits = re.sub(r"\s?[^\d\s,.'].*", "", figure[1:])  # without a remark after them
    return 1 + sum(map(digits.count, mark if mark in (" ", ",") else " ,"))


def _longest(lines: list[Cuts], mark: str, groups: int) -> _Way | None:
    """The way that gives each line its longest figure of so many groups, if each has one."""
    short = ((c for c in each.get(mark, ()) if _groups(c[1], mark) <= groups) for each in lines)
    cuts = tuple(takewhile(bool, (next(each, ()) for each in short)))
    return _Way(mark, cast(tuple[Cut, ...], cuts)) if len(cuts) == len(lines) else None


def _ways(lines: list[Cuts], only: str | None, most_groups: int) -> list[_Way]:
    """The ways that fit, by their marks, and then with the longer figures first."""
    ways: dict[tuple[Cut, ...], _Way] = {}
    are_clear = all(
        each.get(" ", 0) == each.get(",") for each in lines
    )  # every mark gives the same
    marks = only or (" " if are_clear else ["", " ", "-", ","])
    for mark in marks if lines[1:] else ():
        way = _longest(lines, mark, most_groups)
        while way:
            ways.setdefault(way.cuts, way)
            way = _longest(lines, mark, way.groups - 1)
    return [way for way in ways.values() if way.fits]


def _settled(ways: list[_Way], heading: str) -> _Way | None:
    """The first way, unless there is a doubt to ask about or the text is a table of columns."""
    best, prompt = ways[0], "The lines can be split in more than one way. Which is right?"
    for other in ways[1:]:
        if (other_first := _rivalry(best, other)) is not None:
            both = [best.choice(other), other.choice(best)]
            raise Ambiguity(prompt, both[::-1] if other_first else both)
    if best.mark == ",":
        if best.groups == 1:
            return None
        if "," not in heading and _could_be_columns([figure for _, figure in best.cuts]):
            raise Ambiguity(
                prompt, [best.choice(), answer("Each comma ends a column", separator=",")]
            )
    return _unless_columns(best, heading, prompt)


def _rivalry(best: _Way, other: _Way) -> bool | None:
    """None if the other way is too unlikely to ask about. Otherwise, whether it is the likelier."""
    if not best.mark and numbers.count_up([name for name, _ in other.cuts]):
        return len(other.cuts) >= FEW  # "1,500" above "2,700"
    if other.mark == "," and any(re.search(r",\d\d?$", figure) for _, figure in best.cuts):
        return False  # "Ash 2,41"
    if "-" in (best.mark, other.mark):  # "Ash-41,250"
        return other.mark == "-"
    if best.mark == other.mark == " ":
        in_some_lines = other.groups == 1 and not all(other.endings)  # "Algebra 2 410", "Art 275"
        if in_some_lines or best.spread > FAR_LARGER * other.spread:
            return other.spread < best.spread
    return None


def _could_be_columns(figures: list[str]) -> bool:
    return len({each.count(",") for each in figures}) == 1 and not any(
        ",0" in each for each in figures
    )


def _unless_columns(way: _Way, heading: str, prompt: str) -> _Way | None:
    """The way itself, unless the number that ends each name may be a column of figures."""
    endings = way.endings
    stems = {name.removesuffix(end) for (name, _), end in zip(way.cuts, endings, strict=True)}
    if not all(endings) or len(stems) < len(endings):
        return way
    labels, sizes = sum(map(int, endings)), sum(numbers.rough(cut[1]) for cut in way.cuts)
    if len(heading.split()) > 2 or labels > FAR_LARGER * sizes:
        return None
    if sizes > FAR_LARGER * labels:
        return way
    both = [way.choice(), answer("There are two columns of numbers", separator=" ")]
    raise Ambiguity(prompt, both if sizes > labels else both[::-1])
