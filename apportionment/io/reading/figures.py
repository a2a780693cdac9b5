"""Stage 4: the numbers in the chosen columns, with those that are missing or at fault."""

import math
import re
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from apportionment.engine.arithmetic import Flags, Floats, Ints
from apportionment.engine.errors import ApportionmentError
from apportionment.engine.phrases import counted, listed, shorten
from apportionment.io.reading.layout.layout import Layout, Texts, cell, text_of
from apportionment.io.reading.options import Options
from apportionment.io.reading.questions import Ambiguity, answer, fault_in_file, quoted
from apportionment.io.reading.text import numbers, vocabulary
from apportionment.io.reading.thresholds import MOST

_BELOW_A_THOUSAND = re.compile(r"\d{1,3}(?:\.\d{1,3})?")
_MILLIONS = re.compile(r"\d{1,3}(?:[.,]\d{3}){2,}")
_TOO_LARGE = 1e100
_LONGEST_PLAIN = 50  # digits


@dataclass(frozen=True)
class Figures:
    """The figures of some rows, or for each of several columns those of some rows."""

    exact: Texts  # Python's own numbers, so that a long integer keeps every digit; 0 if unusable
    missing: Flags
    faulty: Flags
    style: str

    @property
    def floats(self) -> Floats:
        return self.exact.astype(float)

    def added_up(self) -> "Figures":
        """The sum of the columns in each row."""
        missing, faulty = np.logical_and.reduce(self.missing), np.logical_or.reduce(self.faulty)
        return Figures(self.exact.sum(axis=0), missing, faulty, self.style)


def read_figures(
    layout: Layout, rows: Ints, columns: tuple[int, ...], options: Options, notes: list[str]
) -> Figures:
    """For each of these columns, its figure in each row."""
    cells = [text for column in columns for text in layout.texts(column)[rows].tolist()]
    shape, style = (len(columns), len(rows)), options.number_style
    if _are_plain(cells):
        none = np.zeros(shape, bool)
        return Figures(
            np.array(list(map(int, cells)), object).reshape(shape), none, none, style or "point"
        )
    texts = [text and numbers.tidy(text) for text in cells]
    texts = _with_thousands_restored(texts, layout.columns[columns[0]], options, notes)
    style = style or _number_style(layout, columns[0], texts, options.points, notes)
    values = np.array([numbers.parse(text, style) for text in texts], object)
    floats = np.array([math.nan if value is None else value for value in values], float)
    usable = (floats >= 0) & (floats < _TOO_LARGE)
    if any(
        numbers.has_marker(cells[at]) for at in np.flatnonzero(usable) if cells[at] != texts[at]
    ):
        notes.append("Arrows, flags and footnote markers beside some figures were ignored.")
    missing, zero = (
        _among(cells, ~usable, numbers.is_missing),
        _among(cells, ~usable, options.as_zero.__contains__),
    )
    if zero.any():
        notes.append(
            f"{quoted(options.as_zero, 3)} counted as 0, in {counted(zero.sum(), 'cell')}."
        )
    exact, faulty = np.where(usable, values, 0).reshape(shape), ~(usable | missing | zero)
    return Figures(exact, (missing & ~zero).reshape(shape), faulty.reshape(shape), style)


def _with_thousands_restored(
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
    large = list(filter(_MILLIONS.fullmatch, texts))
    dotted = [text for text in texts if text.count(".") == 1]
    if not dotted or not all(map(_BELOW_A_THOUSAND.fullmatch, dotted)):
        return []
    typed: list[str] = [text for text in texts if isinstance(text, numbers.Typed)]
    if large and typed:
        return typed * (all(map(_BELOW_A_THOUSAND.fullmatch, typed)) and "." in "".join(typed))
    full, bare = (
        sum(text[-4:-3] == "." for text in dotted),
        set(map(len, filter(str.isdigit, texts))),
    )
    if full == len(dotted) and not typed:
        return []  # the column's style settles these
    if options.digit_groups == 2 or "." in "".join(large):
        return dotted
    # Among thousands, a figure with no point has three digits, and none starts with 0.
    fits = full > max(MOST * len(dotted), 1) and max(bare, default=3) == 3
    fits &= not any(text[:2] == "0." for text in dotted) and options.number_style != "point"
    has_a_unit = vocabulary.UNIT.search(title) or vocabulary.SHARE.search(title)
    is_said = vocabulary.POPULATION.search(title) or options.number_style == "comma"
    return dotted * bool(fits and not has_a_unit and (bare or is_said))


def _are_plain(cells: list[str]) -> bool:
    """Whether all are whole numbers in digits alone, as in most files."""
    digits, lengths = "".join(cells), set(map(len, cells))
    return (
        digits.isascii() and digits.isdigit() and 0 < min(lengths) <= max(lengths) < _LONGEST_PLAIN
    )


def _among(cells: list[str], chosen: Flags, test: Callable[[str], bool]) -> Flags:
    flags = chosen.copy()
    flags[chosen] = [test(cells[at]) for at in np.flatnonzero(chosen)]
    return flags


def _number_style(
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
    is_a_measure = layout.header and not vocabulary.counts_heads(layout.columns[column])
    if usual == thousands or (
        all_alike and is_a_measure and len({"," in t for t in doubtful}) == 1
    ):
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


def refuse_spilled_cells(layout: Layout, rows: Ints, size_at: int) -> None:
    """Refuse a row such as Ash,5,030,053 among others, which would be read as 5."""
    if layout.grid.separator not in (",", " "):
        return
    widths = layout.once("widths", lambda: np.array([len(cells) for _, cells in layout.body]))[rows]
    titled = max((len(cells) for _, cells in layout.header), default=0)
    for at in rows[widths > titled if titled > 1 else widths != widths[0]]:
        number, cells = layout.body[at]
        own, after = cell(cells, size_at), cell(cells, size_at + 1)
        is_split = numbers.fits(f"{own},{after}", "point") or layout.grid.separator == " "
        if (
            (after[:1].isdigit() or numbers.is_number(after))
            if titled > 1
            else is_split and cells[1:]
        ):
            raise ApportionmentError(
                f"Row {number:,} (“{text_of(cells)}”) has a different number of cells from the "
                "others. If a name or number contains the separator, put it in quotation marks, "
                "or separate the columns with tabs."
            )


def fault(
    layout: Layout, rows: Ints, columns: tuple[int, ...], found: Figures, names: Texts
) -> Exception:
    """The question what to do about the faulty cells, or a refusal if most rows have one."""
    places = np.argwhere(found.faulty.T)
    texts = [layout.texts(columns[at])[rows[row]] for row, at in places]
    faulty = layout.numbers[rows[found.faulty.any(axis=0)]].tolist()
    row, at = places[0]
    said = describe_cell(layout, rows[row], columns[at], names[row], found.style)
    if faulty[1:]:
        said += f" Also check row{'s' * bool(faulty[2:])} {listed(faulty[1:])}."
    if 2 * len(faulty) > len(rows):
        return ApportionmentError(f"{said} Correct that, or choose another column.")
    them = "those rows" if faulty[1:] else "that row"
    out, marks = answer(f"Leave out {them}", skip_rows=faulty), sorted(map(str, set(texts)))
    if columns[1:]:  # the row has other figures, which should not be lost
        return fault_in_file(said, [answer(f"Count {quoted(marks, 3)} as 0", as_zero=marks), out])
    return fault_in_file(said, [out, answer(f"Keep {them}, with 0", as_zero=marks)])


def describe_cell(layout: Layout, row: int, column: int, name: str, style: str) -> str:
    """A sentence that says where a faulty cell is, and what is wrong with it."""
    text, named = layout.texts(column)[row], f" (“{shorten(name)}”)" * bool(name)
    if isinstance(text, numbers.Broken):
        cure = " Opening the workbook and saving it again calculates it." * (text[0] != "#")
        return f"Cell {text.address}{named} has {text.fault}.{cure}"
    if (value := numbers.parse(numbers.tidy(text), style)) is not None:
        why = "which is negative" if value < 0 else "which is too large"
    elif numbers.is_number(text):
        why = f"though its other numbers are written like {numbers.NUMBER_STYLES[style]}"
    else:
        why = "which is not a number"
    title = shorten(layout.columns[column])
    return f"Row {layout.numbers[row]:,}{named} has “{shorten(text)}” under “{title}”, {why}."
