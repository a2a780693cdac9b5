"""Numbers as people write them. The convention is decided for a whole column."""

import math
import re
import unicodedata
from collections.abc import Sequence
from decimal import Decimal

NUMBER_STYLES = {"point": "1,234.5", "comma": "1.234,5"}


class Typed(str):
    """A number from a workbook cell: written with a point, whatever its column's text uses."""

    __slots__ = ()


class Broken(str):
    """A workbook's cell that has an error, such as #N/A, or a formula that has no value."""

    address = ""  # such as B3

    @property
    def fault(self) -> str:
        return f"the error {self}" if self.startswith("#") else "a formula with no value"


def _pattern(decimal: str, group: str) -> re.Pattern[str]:
    whole = rf"\d+|[1-9]\d{{0,2}}(?:[{group} ']\d{{3}})+|[1-9]\d?(?:[{group}]\d\d)+[{group}]\d{{3}}"
    number = rf"(?:{whole})(?:[{decimal}]\d*)?|[{decimal}]\d+"
    return re.compile(rf"[-+]?(?:{number})(?:[eE][-+]?\d{{1,3}})?", re.ASCII)


_PATTERNS = {"point": _pattern(".", ","), "comma": _pattern(",", ".")}
_TO_PLAIN = {"point": str.maketrans("", "", ", '"), "comma": str.maketrans(",", ".", ". '")}
_LOOKALIKES = str.maketrans("’‘ʼ´`−–٬٫", "'''''--,.")
_ARROW = "[←-↙⬆⬇▲△▼▽▬]\ufe0f?"
_REMARK = r"[a-zA-Z0-9]{1,2}|\d{4}|\*+|[-+−]?[\d.,]+ ?%|\d\d?[.,]\d\d?|est\.?|estimated?|approx\.?"
# Footnote signs, remarks, and the letters with which statistical offices flag estimates and breaks.
_MARKER = re.compile(
    rf"(?:\s?(?:\[[\w ]{{1,20}}\](?::\s?\d+)?|\((?:{_REMARK})\)|[*†‡✓✔⁰¹²³⁴-⁹ᵃ-ᵛʰ-ʸ]|{_ARROW})|"
    r"\s[bcdefnprsuzEPR]{1,3}|(?<=\d{3})[eprEPR]|(?<=\d{3})\s\d\)){1,6}$"
)
# A sign for "about", an encyclopedia's arrow, or the word that stands for that arrow in a copy.
_TREND = re.compile(rf"^(?:[~≈]|\*\*|{_ARROW}|(?:\w+ )?(?:[Ii]n|[Dd]e)crease|Steady)\s?(?=\d)")
_POWERS = {
    "k": 3,
    "K": 3,
    "Tsd": 3,
    "thousand": 3,
    "M": 6,
    "m": 6,
    "mn": 6,
    "million": 6,
    "Mio": 6,
    "bn": 9,
    "billion": 9,
}
_SCALED = re.compile(rf"([0-9]+(?:\.[0-9]+|,[0-9][0-9]?)?) ?({'|'.join(_POWERS)})\.?")
# What offices print where there is no figure, with or without a flag.
_MISSING = re.compile(
    r"(?:[-–—−.:…/·*?_]{1,4}|\(?(?:x|n\.?/?[ad]\.?|nan|null|none|nil|unknown|not available)\)?|"
    r"#n/a|\[[a-z]\])(?: ?[a-z]{1,2})?|",
    re.IGNORECASE,
)
_BARE = re.compile(r"[0-9.,-]*[0-9]")  # with nothing to take off
_DIGIT = re.compile(r"\d")
_LONGEST = 60  # characters of a number


def tidy(cell: str) -> str:
    """The number in a cell, without markers or a spreadsheet's wrapping, and 2 million in full."""
    if isinstance(cell, Typed) or len(cell) > _LONGEST or _BARE.fullmatch(cell):
        return cell
    text = _TREND.sub("", _MARKER.sub("", cell.rstrip(";,")))
    if not text.isascii():
        text = unicodedata.normalize("NFKC", text.translate(_LOOKALIKES))
        text = "".join(str(unicodedata.decimal(letter, letter)) for letter in text)
    if scaled := _SCALED.fullmatch(text):
        return f"{Decimal(scaled[1].replace(',', '.')).scaleb(_POWERS[scaled[2]]):.0f}"
    text = text.removeprefix("'").removesuffix("%").strip()
    return text[2:-1] if text.startswith('="') and text.endswith('"') else text


def is_missing(cell: str) -> bool:
    if not cell or cell.isdigit() or isinstance(cell, Broken):
        return not cell
    return _MISSING.fullmatch(cell) is not None


def has_marker(cell: str) -> bool:
    return bool(_MARKER.search(cell[:_LONGEST]) or _TREND.match(cell))


def fits(text: str, style: str) -> bool:
    if isinstance(text, Typed):
        return True
    return len(text) <= _LONGEST and _PATTERNS[style].fullmatch(text) is not None


def is_number(cell: str) -> bool:
    """Whether a cell holds a number, or would if its formula worked."""
    if not cell or (cell.isascii() and cell.isdigit()):
        return 0 < len(cell) <= _LONGEST
    if isinstance(cell, Typed | Broken) or not _DIGIT.search(cell):
        return isinstance(cell, Typed | Broken)
    text = tidy(cell)
    return fits(text, "point") or fits(text, "comma")


def rows_with_numbers(rows: list[list[str]]) -> int:
    return sum(any(is_number(cell.strip()) for cell in row) for row in rows)


def parse(text: str, style: str) -> float | int | None:
    """A whole number stays an integer, so that it keeps every digit."""
    if not text or not fits(text, style):
        return None
    if text.isdigit():
        return int(text)
    plain = text if isinstance(text, Typed) else text.translate(_TO_PLAIN[style])
    return int(plain) if plain.isdigit() else float(plain)


def rough(cell: str) -> float:
    """A cell's size, for telling columns apart: 1.234 and 1,234 are both thousands. Else NaN."""
    if isinstance(cell, Typed) or (cell.isascii() and cell.isdigit()):
        return float(cell)
    if not (text := cell and tidy(cell)):
        return math.nan
    sizes = [size for style in NUMBER_STYLES if (size := parse(text, style)) is not None]
    return float(max(sizes, key=abs, default=math.nan))


def evidence(texts: Sequence[str]) -> tuple[int, list[str]]:
    """How many more cells fit only the point style than only the comma style; and the cells
    that fit both with different values, such as 1,234."""
    lead, doubtful = 0, []
    for text in texts:
        if ("." in text or "," in text) and not isinstance(text, Typed):
            point, comma = fits(text, "point"), fits(text, "comma")
            lead += point - comma
            if point and comma:
                doubtful.append(text)
    return lead, doubtful


def count_up(texts: Sequence[str]) -> bool:
    """Whether these are whole numbers that rise by one, as the numbers of rows do."""
    whole = [int(text) for text in texts if text.isdecimal() and len(text) <= _LONGEST]
    return len(whole) == len(texts) > 1 and whole == list(range(whole[0], whole[0] + len(whole)))
