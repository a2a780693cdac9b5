"""Stage 4: the numbers in the chosen columns, with those that are missing or at fault."""

import math
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from apportionment.engine.arithmetic import Flags, Floats, Ints
from apportionment.engine.errors import ApportionmentError
from apportionment.engine.phrases import counted, listed, shorten
from apportionment.io.reading import styles
from apportionment.io.reading.layout.layout import Layout, Texts, cell, text_of
from apportionment.io.reading.options import Options
from apportionment.io.reading.questions import answer, fault_in_file, quoted
from apportionment.io.reading.text import numbers
from apportionment.io.reading.thresholds import FEW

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
    texts = styles.with_thousands_restored(texts, layout.columns[columns[0]], options, notes)
    style = style or styles.number_style(layout, columns[0], texts, options.points, notes)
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


def refuse_spilled_cells(layout: Layout, rows: Ints, size_at: int) -> None:
    """Refuse a row such as Ash,5,030,053 among others, which would be read as 5."""
    if layout.grid.separator not in (",", " "):
        return
    widths, titled = layout.widths[rows], layout.header_width
    are_wider = (titled < widths) & (widths <= titled + FEW)  # far more is a note in the margin
    for at in rows[are_wider if titled > 1 else widths != widths[0]]:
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
