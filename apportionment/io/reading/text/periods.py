"""Years and dates within titles and cells."""

import re
from collections.abc import Sequence
from functools import lru_cache

from apportionment.io.reading.text.vocabulary import EARLIER, word_set, words_of
from apportionment.io.reading.thresholds import NEARLY_ALL

YEAR = re.compile(r"(?:1[6-9]|20|21(?=00))\d\d(?:\.0)?")
_WITHIN = re.compile(r"(?<!\d)(?:1[6-9]|20|21(?=00))\d\d(?!\d)")
_LONGEST = 200  # characters that are searched
_LAST_DAY = 31
_MONTHS = ["jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec"]
# What stands beside a date without saying what was counted.
_FILLER = word_set(
    "q m k t h y p yr jj x provisional year census estimate estimates est base projection as of "
    "at on the mid st 年 月 日 년 год г"
)


@lru_cache(4096)
def period_of(text: str) -> tuple[int, ...] | None:
    """A key that sorts periods: the year, then the quarter, or the month and day."""
    years = list(_WITHIN.finditer(text[:_LONGEST]))
    if not years:
        return None
    year = years[-1]
    before = re.search(r"(?:\d\d?[./-]){1,2}$|(?<=[QT])\d(?= ?$)", text[: year.start()])
    after = re.match(r"(?:[-./ ]?[A-Z]?\d\d?(?!\d)){1,2}", text[year.end() :])
    within = before or after
    parts = [int(part) for part in re.findall(r"\d+", within[0])] if within else []
    parts = [] if max(parts, default=0) > _LAST_DAY else parts  # "2020 65 and over"
    if before and "." in before[0]:  # day.month.year
        parts.reverse()
    months = [_MONTHS.index(word[:3]) + 1 for word in words_of(text) if word[:3] in _MONTHS]
    return int(year[0]), *(parts or months[:1])


def date_of(text: str) -> float | None:
    """A period's first day, in years: 2020 is 2020.0, and Q3 2020 is 2020.5."""
    if (period := period_of(text)) is None:
        return None
    year, month, day = (*period, 1, 1)[:3]
    if re.search(r"(?<![A-Za-z])[QTK][1-4](?!\d)", text):
        month = 3 * month - 2
    elif month > len(_MONTHS):  # 31/12/2020, or the year 2020-21
        month, day = (day, month) if period[2:] else (1, 1)
    known = month in range(1, 13) and day in range(1, 32)
    return round(year + (month - 1) / 12 + (day - 1) / 365, 3) if known else float(year)


def subject_of(text: str) -> list[str]:
    """The words that say what a date is the date of."""
    return [word for word in words_of(text) if word not in _FILLER and word[:3] not in _MONTHS]


def is_period(text: str) -> bool:
    return period_of(text) is not None and not subject_of(text)


def are_periods(texts: Sequence[str]) -> bool:
    """Whether these texts name periods. Names with a postcode or a year in them do not."""
    dated = [text for text in texts if period_of(text)]
    wordings = {" ".join(words_of(text)) for text in dated if not is_period(text)}
    return len(dated) >= max(NEARLY_ALL * len(texts), 1) and len(wordings) <= max(len(dated) / 2, 2)


def newest_first(texts: Sequence[str]) -> list[int]:
    """The texts' positions, by their periods. Those without a period come last."""
    return sorted(range(len(texts)), key=lambda at: period_of(texts[at]) or (), reverse=True)


def editions(names: Sequence[str]) -> list[int]:
    """The positions of tables' names, the newest first, if they tell of several dates."""
    places = range(len(names))
    if len(set(map(period_of, names)) - {None}) > 1:
        return newest_first(names)
    if EARLIER.search(names[0]) and not all(map(EARLIER.search, names)):
        return sorted(places, key=lambda at: bool(EARLIER.search(names[at])))
    dates = [re.fullmatch(r"R(\d\d?)\.(\d\d)", name) for name in names]  # Japan's year and month
    keys = [tuple(map(int, date.groups())) for date in dates if date]
    return sorted(places, key=keys.__getitem__, reverse=True) if len(keys) == len(names) else []
