"""Finding where a grid's header and footnotes are."""

import re
from collections import Counter
from itertools import pairwise

from apportionment.engine.errors import ApportionmentError
from apportionment.io.reading.cells.grid import Row
from apportionment.io.reading.layout.layout import cell, spread, text_of
from apportionment.io.reading.questions import Ambiguity, answer
from apportionment.io.reading.text import periods, vocabulary
from apportionment.io.reading.text.numbers import count_up, is_missing, is_number, rough, tidy
from apportionment.io.reading.thresholds import (
    FAR_LARGER,
    FEW,
    HEADER_LINES,
    OLDEST_AGE,
    RECURRING,
    SEARCHED,
)

_EARLY_YEAR = re.compile(r"1[0-5]\d\d(?<![05]0)")  # a round one is more often a population
_MISTYPED = re.compile(r"(?=.*\d{3})[\d_ .,+-]+")
_RECENT_YEARS = range(2001, 2036)


class Outline:
    """A grid's rows, seen through the columns that mostly hold numbers. Rows go by position."""

    def __init__(self, rows: list[Row]) -> None:
        self.rows, sample = rows, spread(rows)
        counts = Counter(
            column for _, cells in sample for column, text in enumerate(cells) if is_number(text)
        )
        if not counts:
            raise ApportionmentError(
                f"No numbers were found. Row {rows[-1][0]:,} reads “{text_of(rows[-1][1])}”. Give "
                "a name and a population in each row, in columns of their own and without units."
            )
        most = max(counts.values())
        self.numeric = sorted(column for column, count in counts.items() if 2 * count >= most)
        self.width = Counter(len(cells) for _, cells in sample).most_common(1)[0][0]

    def _over_numbers(self, at: int) -> list[str]:
        return [cell(self.rows[at][1], column) for column in self.numeric]

    def _numbers(self, at: int) -> list[str]:
        return list(filter(is_number, self._over_numbers(at)))

    def _words(self, at: int) -> list[str]:
        """What stands where numbers should: titles, or a faulty population."""
        texts = self._over_numbers(at)
        return [t for t in texts if t.upper() == "X" or not (is_missing(t) or is_number(t))]

    def _filled(self, at: int) -> list[str]:
        return list(filter(None, self.rows[at][1]))

    def _has_heading(self, at: int) -> bool:
        cells = self._filled(at)
        needed = 1 + bool(cells[2:] and self._numbers(at))
        return bool(cells[1:]) and sum(map(vocabulary.is_heading, cells)) >= needed

    def _follows(self, at: int) -> bool:
        """Whether a row is straight below the one before it, with no empty row between."""
        return self.rows[at - 1][0] + 1 == self.rows[at][0]

    def _next_numbers(self, start: int) -> int | None:
        return next((at for at in range(start, len(self.rows)) if self._numbers(at)), None)

    # ---- The header

    def header(self) -> tuple[int, int]:
        """The header's first row, and the body's."""
        first, numbered = self._past_preamble(), list[int]()
        while len(numbered) < HEADER_LINES and self._has_numbers_as_titles(first, bool(numbered)):
            numbered.append(first)
            first = self._next_numbers(first + 1) or first
        # A header has text above the numbers. So has a first row of data with a bad population.
        titles = {
            at: count
            for at in range(max(first - SEARCHED, 0), first)
            if (count := len(self._words(at) + self._numbers(at) * (at in numbered)))
            and (any(self.rows[at][1][1:]) or at == first - 1)
        }
        if not titles:
            return first, first
        top, last = self._lines_around(
            numbered[0] if numbered else self._surest(titles), titles, first
        )
        while last >= top and last not in numbered and self._has_mistyped_figure(last):
            last -= 1
        return top, max([last, *numbered]) + 1

    def _has_mistyped_figure(self, at: int) -> bool:
        """Whether a row is like "Ash, 400+10". A title with no letter is a date or an age."""
        _, *texts = self._filled(at)
        return (
            len(texts) == 1
            and bool(_MISTYPED.fullmatch(texts[0]))
            and not periods.period_of(texts[0])
        )

    def _surest(self, titles: dict[int, int]) -> int:
        """The surest row of the header. A banner above it covers few columns, or stands apart."""
        wide = [at for at, count in titles.items() if 2 * count >= max(titles.values())]
        if headed := [at for at in wide if self._has_heading(at)]:
            return headed[-1]
        block = len(wide) - 1
        while block and wide[block - 1] + 1 == wide[block] and self._follows(wide[block]):
            block -= 1
        return max(wide[block:], key=titles.__getitem__)

    def _lines_around(self, surest: int, titles: dict[int, int], first: int) -> tuple[int, int]:
        """The header's first and last row. `titles` has a count for each row above `first`."""
        label = [c for c, text in enumerate(self.rows[first][1]) if text and c not in self.numeric]

        def is_labelled(at: int) -> bool:
            return any(cell(self.rows[at][1], c) for c in label[:1]) and not self._numbers(at)

        def belongs(at: int) -> bool:
            is_full = titles[at] == len(self.numeric) > 1
            return is_full or not is_labelled(at) or self._has_heading(at)

        top = last = surest
        while last + 1 in titles and self._follows(last + 1) and belongs(last + 1):
            last += 1
        while top - 1 in titles and self._follows(top) and last - top < HEADER_LINES:
            own = list(filter(None, self._over_numbers(top)))
            if len(set(own)) == len(own) and is_labelled(top) and not belongs(top - 1):
                break
            top -= 1
        return top, last

    def _past_preamble(self) -> int:
        """The first row with numbers, past lines such as "Year: 2020" above the real header."""
        first, narrow, labels = self._next_numbers(0) or 0, True, True
        for at in range(first + 1, min(first + SEARCHED, len(self.rows) - 1)):
            if self._numbers(at - 1):
                narrow &= len(self._filled(at - 1)) <= min(2, self.width - 1)
                labels &= _is_label(self._filled(at - 1)[0])
            if not (narrow or labels):
                break
            if self._starts_a_table(at, narrow):
                return self._next_numbers(at) or first
        return first

    def _starts_a_table(self, at: int, below_narrow_rows: bool) -> bool:
        numbers, is_apart = self._numbers(at), below_narrow_rows or not self._follows(at)
        if numbers:
            return is_apart and bool(numbers[1:]) and _all_years(numbers)
        if 2 * len(self._words(at)) >= len(self.numeric):
            return is_apart or self._has_heading(at)
        return self._has_heading(at) and not below_narrow_rows

    def _has_numbers_as_titles(self, at: int, is_continued: bool) -> bool:
        """Whether the numbers in this row are years, ages or the columns' own numbers."""
        numbers = self._numbers(at)
        later = [n for n in range(at + 1, min(at + SEARCHED, len(self.rows))) if self._numbers(n)]
        if later and self._is_above_titles(at):
            return True
        if not later or any("." in text[:-2] for text in numbers):
            return False
        if self._heads_early_years(at):
            return True
        if not all(map(_could_be_title, numbers)):
            return False
        below = [text for n in later for text in self._numbers(n)]
        if not all(map(_could_be_title, below)) and (
            self._stands_out(at, later) or any(map(_numbers_columns, (numbers, self._filled(at))))
        ):
            return True
        return _all_years(numbers) and self._are_years_titles(at, later, is_continued)

    def _is_above_titles(self, at: int) -> bool:
        """Whether a row is like "2025.02, 2025.03" above "Men, Women"."""
        are_dates = all(map(periods.is_period, self._numbers(at)))
        return are_dates and len(self._words(at + 1)) == len(self.numeric) > 1

    def _heads_early_years(self, at: int) -> bool:
        """Whether a row is like "Place, 1590"."""
        titles = [t for t in self._numbers(at) if _EARLY_YEAR.fullmatch(t) or _all_years([t])]
        named = [_heads_places(cells[0]) for _, cells in self.rows[at : at + FEW]]
        return (
            titles == self._numbers(at)
            and named[0]
            and sum(named) == 1
            and not self._is_below_titles(at)
        )

    def _stands_out(self, at: int, later: list[int]) -> bool:
        """Whether a row has words among its numbers, as those below it seldom have."""
        words = self._words(at)
        if not words or sum(bool(self._words(n)) for n in later) > len(later) / FEW:
            return False
        is_named = any(map(vocabulary.NAME.fullmatch, self.rows[at][1]))
        is_first = not (at and self._words(at - 1) and self._follows(at))
        return bool(words[1:]) or is_first or is_named or _all_years(self._numbers(at))

    def _are_years_titles(self, at: int, later: list[int], is_continued: bool) -> bool:
        cells, years = self.rows[at][1], list(map(rough, self._numbers(at)))
        words = [text for text in cells if text and not is_number(text)]
        under = self._under_numbers(at, later)
        if (
            under
            and _all_years(under)
            and (len(years) < len(self.numeric) or years == [rough(under[0])])
        ):
            return False  # a column of years
        if any(map(_heads_years, words)) or (not words and len(cells) > len(years)):
            return True
        if years[1:] and not _all_years(under):
            return self._are_dates_in_a_row(at, years, under)
        if words and not (self._is_below_titles(at) or is_continued):
            self._ask_if_a_year(at, years[0], under)
        return False

    def _under_numbers(self, at: int, later: list[int]) -> list[str]:
        """The numbers that later rows have in the columns where this row has one."""
        own = [column for column in self.numeric if is_number(cell(self.rows[at][1], column))]
        return [t for n in later for c in own if is_number(t := cell(self.rows[n][1], c))]

    def _are_dates_in_a_row(self, at: int, years: list[float], under: list[str]) -> bool:
        directions = {later > earlier for earlier, later in pairwise(years) if earlier != later}
        unlike = (
            sum(not 1 / 2 <= rough(text) / years[0] <= 2 for text in under) > len(under) / RECURRING
        )
        if self._is_below_titles(at):
            return len(directions) <= 1 and unlike
        return len(directions) == 1 or unlike

    def _ask_if_a_year(self, at: int, year: float, under: list[str]) -> None:
        """Ask about a first row whose figure is a recent year, or far below all the others."""
        number, cells = self.rows[at]
        is_recent = year in _RECENT_YEARS and not _all_years(under[:1])
        if is_recent or all(rough(text) > FAR_LARGER * year / 2 for text in under):
            raise Ambiguity(
                f"Is row {number} (“{text_of(cells)}”) a header with a year, or a population?",
                [
                    answer("It is a header", header_row=number),
                    answer("It is a population", header_row=number - 1 if at else 0),
                ],
            )

    def _is_below_titles(self, at: int) -> bool:
        above = self.rows[at - 1][1] if at else []
        return sum(map(bool, above)) > 1 and bool(above[0]) and bool(self._words(at - 1))

    # ---- The footnotes

    def end(self, start: int) -> int:
        """Where footnotes begin. A bare name at the end has no figure, and is part of the body."""
        end = len(self.rows)
        while end > start + 1 and not self._has_figures(end - 1):
            end -= 1
        span = self.rows[end - 1][0] - self.rows[min(start, end - 1)][0]
        is_spaced = span >= RECURRING * (end - start - 1) + 1 / 2  # with empty rows all through
        notes = (at for at in range(max(end, 1), len(self.rows)) if self._is_note(at, is_spaced))
        return next(notes, len(self.rows))

    def _has_figures(self, at: int) -> bool:
        """Whether a row's numbers are more than a footnote's marker, or the date in a note."""
        (first, *others), cells = self._filled(at), self.rows[at][1]
        is_marker = len(others) == 1 and not first[2:] and len(others[0].split()) >= FEW
        is_note = cells[0].endswith(":") and vocabulary.NOTE.match(first)
        is_dated_note = is_note and not cell(cells, self.numeric[-1]).isdigit()
        return bool(self._numbers(at)) and not is_marker and not is_dated_note

    def _is_note(self, at: int, is_spaced: bool) -> bool:
        text, width = " ".join(self._filled(at)), len(self.rows[at][1])
        return (
            (not is_spaced and not self._follows(at) and width <= self.numeric[-1])
            or vocabulary.role_of(self._filled(at - 1)[0]) == "total"
            or (vocabulary.is_sentence(text) and width <= max(self.width - 1, 2))
            or bool(vocabulary.NOTE.match(text))
        )


def _all_years(texts: list[str]) -> bool:
    return all(periods.YEAR.fullmatch(tidy(text)) for text in texts)


def _could_be_title(number: str) -> bool:
    return abs(rough(number)) <= OLDEST_AGE or _all_years([number])


def _numbers_columns(numbers: list[str]) -> bool:
    return bool(numbers[2:]) and count_up([text.removesuffix(".0") for text in numbers])


def _heads_places(word: str) -> bool:
    return bool(vocabulary.NAME.fullmatch(word) or word.casefold() in vocabulary.ROW_NOUNS)


def _heads_years(word: str) -> bool:
    return vocabulary.is_heading(word) or bool(vocabulary.PERIOD.fullmatch(word))


def _is_label(text: str) -> bool:
    """Whether a row's first text is like "Year:" or "Total population", and so names no place."""
    return (
        text.endswith(":")
        or vocabulary.says_total(text)
        or bool(vocabulary.PERIOD.search(text) or vocabulary.NOT_POPULATION.search(text))
        or bool(vocabulary.NOTE.match(text))
        or len(text.split()) >= FEW
    )
