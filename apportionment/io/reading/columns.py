"""Choosing the columns of names and of populations."""

from apportionment.engine.errors import ApportionmentError
from apportionment.io.reading import vocabulary
from apportionment.io.reading.grid import Row
from apportionment.io.reading.layout import Layout, cell, quoted, spread
from apportionment.io.reading.numbers import is_number, parse, tidy


def _samples(layout: Layout, rows: list[Row]) -> dict[int, list[str]]:
    some = spread(rows)
    return {
        column: [text for _, cells in some if (text := cell(cells, column))]
        for column in layout.columns
    }


def _mostly_numbers(texts: list[str]) -> bool:
    return bool(texts) and 2 * sum(map(is_number, texts)) >= len(texts)


def text_columns(layout: Layout, rows: list[Row]) -> list[int]:
    return [
        c for c, texts in _samples(layout, rows).items() if texts and not _mostly_numbers(texts)
    ]


def choose_names(layout: Layout, rows: list[Row], taken: int | None) -> int | None:
    """The text column that best tells the rows apart; failing that, numbers headed like names."""
    samples = _samples(layout, rows)

    def merit(column: int) -> float:
        texts, title = samples[column], layout.columns[column]
        coded = vocabulary.CODE.search(title) or all(
            (text.isupper() and len(text) <= 3) or (any(map(str.isdigit, text)) and " " not in text)
            for text in texts
        )
        variety = len(set(texts)) / len(spread(rows))
        return variety + 0.2 * bool(vocabulary.NAME.search(title)) - 0.3 * bool(coded)

    free = [
        column
        for column, title in layout.columns.items()
        if column != taken
        and (vocabulary.NAME.search(title) or not vocabulary.POPULATION.search(title))
    ]
    worded = [column for column in text_columns(layout, rows) if column in free]
    named = [
        column
        for column in free
        if vocabulary.NAME.fullmatch(layout.columns[column])
        or vocabulary.CODE.search(layout.columns[column])
    ]
    return max(worded or named, key=merit, default=None)


def choose_populations(layout: Layout, rows: list[Row], taken: int | None, notes: list[str]) -> int:
    samples, titles = _samples(layout, rows), layout.columns
    free = [column for column in titles if column != taken]
    numeric = [column for column in free if _mostly_numbers(samples[column])]

    def plausible(column: int) -> bool:
        title = titles[column]
        return not (
            "%" in title or vocabulary.NOT_POPULATION.search(title) or vocabulary.CODE.search(title)
        )

    headed = [column for column in free if vocabulary.POPULATION.search(titles[column])]
    unheaded = [c for c in numeric if plausible(c) and not _is_counter(samples[c])]
    candidates = [c for c in headed if plausible(c)] or (headed if len(free) == 1 else unheaded)
    if len(candidates) > 1:
        candidates = [column for column in candidates if column in numeric] or candidates
    if (
        not candidates
        and len(numeric) == 1
        and (plausible(numeric[0]) or "share" in titles[numeric[0]].lower())
    ):
        candidates = numeric
    if (
        len(candidates) > 1
        and not headed
        and not any(vocabulary.YEAR.search(titles[c]) for c in candidates)
    ):
        sizes = sorted((_size(samples[column]), column) for column in candidates)
        if sizes[-1][0] > 100 * sizes[-2][0] and not layout.header_row:
            candidates = [sizes[-1][1]]
            notes.append("With no header to go by, the column of far larger numbers was chosen.")
    if len(candidates) != 1:
        options = [titles[column] for column in candidates or numeric or free or titles]
        raise ApportionmentError(
            f"It is not clear which column holds the populations. Choose the population column: "
            f"{quoted(options)}."
        )
    return candidates[0]


def _is_counter(texts: list[str]) -> bool:
    """Row numbers, or the same year all the way down."""
    if len(texts) > 1 and len(set(texts)) == 1 and vocabulary.YEAR.fullmatch(texts[0]):
        return True
    return len(texts) > 2 and any(
        texts == [str(start + n) for n in range(len(texts))] for start in (0, 1)
    )


def _size(texts: list[str]) -> float:
    """The sum, on whichever reading of the separators makes it larger."""
    return sum(
        max(abs(parse(tidy(text), style) or 0) for style in ("point", "comma")) for text in texts
    )
