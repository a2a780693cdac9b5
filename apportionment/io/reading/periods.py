"""Years and dates within titles and cells."""

import re
from collections.abc import Sequence

from apportionment.io.reading.vocabulary import word_set, words_of

YEAR = re.compile(r"(?:1[6-9]|20|21(?=00))\d\d(?:\.0)?")
_WITHIN = re.compile(r"(?<!\d)(?:1[6-9]|20|21(?=00))\d\d(?!\d)")
_MONTHS = ["jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec"]
# What stands beside a date without saying what was counted.
_FILLER = word_set(
    "q m k t h y yr jj x year census estimate estimates est base projection as of "
    "at on the mid st 年 月 日 년 год г"
)


def period_of(text: str) -> tuple[int, ...] | None:
    """A key that sorts periods: the year, then the quarter, or the month and day."""
    years = list(_WITHIN.finditer(text[:200]))
    if not years:
        return None
    year = years[-1]
    before = re.search(r"(?:\d\d?[./-]){1,2}$|(?<=[QT])\d(?= ?$)", text[: year.start()])
    after = re.match(r"(?:[-./ ]?[A-Z]?\d\d?(?!\d)){1,2}", text[year.end() :])
    within = before or after
    parts = [int(part) for part in re.findall(r"\d+", within[0])] if within else []
    if before and "." in before[0]:  # day.month.year
        parts.reverse()
    months = [_MONTHS.index(word[:3]) + 1 for word in words_of(text) if word[:3] in _MONTHS]
    return int(year[0]), *(parts or months[:1])


def is_period(text: str) -> bool:
    """A year or a date, and no word about what it is the date of."""
    return period_of(text) is not None and all(
        word in _FILLER or word[:3] in _MONTHS for word in words_of(text)
    )


def are_periods(texts: Sequence[str]) -> bool:
    """Dates, as against names with a postcode or a number that looks like a year."""
    dated = [text for text in texts if period_of(text)]
    wordings = {" ".join(words_of(text)) for text in dated if not is_period(text)}
    return len(dated) >= max(0.9 * len(texts), 1) and len(wordings) <= max(len(dated) / 2, 2)


def newest_first(texts: Sequence[str]) -> list[int]:
    """Their positions. Those without a period come last."""
    return sorted(range(len(texts)), key=lambda at: period_of(texts[at]) or (), reverse=True)
