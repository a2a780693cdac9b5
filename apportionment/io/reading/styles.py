"""Whether the points and commas in a column mark thousands or decimals."""

import re

from apportionment.io.reading.layout.layout import Layout
from apportionment.io.reading.options import Options
from apportionment.io.reading.questions import Ambiguity, answer
from apportionment.io.reading.text import numbers, vocabulary
from apportionment.io.reading.thresholds import FEW, MOST

_BELOW_A_THOUSAND = re.compile(r"\d{1,3}(?:\.\d{1,3})?")
_MILLIONS = re.compile(r"\d{1,3}(?:[.,]\d{3}){2,}")


def number_style(
    layout: Layout, column: int, texts: list[str], must_guess: bool, notes: list[str]
) -> str:
    """Whether the decimal sign is a "point" or a "comma"."""
    lead, doubtful = numbers.evidence(texts)
    if lead or not doubtful:
        style = "comma" if lead < 0 else "point"
    else:
        style = _style_in_doubt(layout, column, doubtful, len(doubtful) == len(texts), must_guess)
    example = doubtful[0] if doubtful else next((t for t in texts if "," in t or "." in t), "")
    value = numbers.parse(example, style)
    if (
        value is not None
        and (not lead or style == "comma")
        and not isinstance(example, numbers.Typed)
    ):
        notes.append(f"“{example}” was read as {value}, and the other numbers likewise.")
    return style


def _style_in_doubt(
    layout: Layout, column: int, doubtful: list[str], all_alike: bool, must_guess: bool
) -> str:
    """The style of numbers such as 1.234, in which the sign could mark thousands or decimals."""
    thousands, decimals = ("comma", "point") if "." in doubtful[0] else ("point", "comma")
    usual = "comma" if layout.grid.separator == ";" else "point"
    # If every cell has the sign, both readings give the same shares.
    title = layout.columns[column]
    is_a_measure = layout.header and (
        vocabulary.has_a_unit(title) or not (vocabulary.POPULATION.search(title) or doubtful[FEW:])
    )
    has_one_sign = len({"," in text for text in doubtful}) == 1
    if has_one_sign and (usual == thousands or (all_alike and is_a_measure)):
        return usual
    if must_guess:
        return thousands
    large, small = (numbers.parse(doubtful[0], style) for style in (thousands, decimals))
    raise Ambiguity(
        f"What does “{doubtful[0]}” mean?",
        [
            answer(f"The whole number {large}", number_style=thousands),
            answer(f"The decimal number {small}", number_style=decimals),
        ],
    )


def with_thousands_restored(
    texts: list[str], title: str, options: Options, notes: list[str]
) -> list[str]:
    """Undo what a spreadsheet does to figures in a foreign style.

    It takes 901.640 for the number 901.64, and keeps 1.028.036 as a text.
    """
    if options.digit_groups == 1 or not (small := _taken_for_decimals(texts, title, options)):
        return texts
    whole = {text: numbers.Typed(round(1000 * float(text))) for text in map(str, small)}
    example = min((text for text in small if "." in text), key=lambda t: len(t.partition(".")[2]))
    if options.digit_groups is None and not options.points:
        raise Ambiguity(
            f"Some figures may have lost their last zeros. What does “{example}” mean?",
            [
                answer(f"The whole number {whole[example]}", digit_groups=2),
                answer(f"The decimal number {example}", digit_groups=1),
            ],
        )
    notes.append(f"“{example}” was read as {whole[example]}, and others of its kind likewise.")
    return [whole.get(text, text) for text in texts]


def _taken_for_decimals(texts: list[str], title: str, options: Options) -> list[str]:
    """The figures whose point may mark thousands, though no style of writing them says so."""
    dotted = [text for text in texts if text.count(".") == 1]
    if not dotted or not all(map(_BELOW_A_THOUSAND.fullmatch, dotted)):
        return []
    large = "".join(filter(_MILLIONS.fullmatch, texts))
    typed: list[str] = [text for text in texts if isinstance(text, numbers.Typed)]
    if large and typed:
        return typed * (all(map(_BELOW_A_THOUSAND.fullmatch, typed)) and "." in "".join(typed))
    if not typed and all(text[-4:-3] == "." for text in dotted):
        return []  # the column's style settles these
    is_sure = options.digit_groups == 2 or "." in large
    return dotted * (is_sure or _look_like_thousands(dotted, texts, title, options.number_style))


def _look_like_thousands(
    dotted: list[str], texts: list[str], title: str, style: str | None
) -> bool:
    """Whether most have three decimals, and the title or a figure such as 850 suggests counts."""
    bare = {len(text) for text in texts if text.isdigit()}
    if style == "point" or vocabulary.has_a_unit(title) or any(text[:2] == "0." for text in dotted):
        return False
    are_full = sum(text[-4:-3] == "." for text in dotted) > max(MOST * len(dotted), 1)
    is_said = style == "comma" or bool(vocabulary.POPULATION.search(title))
    return are_full and (max(bare) == 3 if bare else is_said)
