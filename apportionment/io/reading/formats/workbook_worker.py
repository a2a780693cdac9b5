"""Reads one sheet in a process of its own: bytes on standard input, JSON on standard output.

A damaged or hostile workbook can make the native reader abort, or claim gigabytes for two far-apart
cells. Here that ends only this process. It imports nothing from the package, so it starts quickly.
"""

import contextlib
import io
import json
import sys
from typing import Any

from python_calamine import CalamineWorkbook, SheetTypeEnum

MOST_MEMORY = 700 * 2**20


def read(wanted: str | None, most_rows: int, most_cells: int) -> dict[str, Any]:
    book = CalamineWorkbook.from_filelike(io.BytesIO(sys.stdin.buffer.read()))
    names = [sheet.name for sheet in book.sheets_metadata if sheet.typ == SheetTypeEnum.WorkSheet]
    best: dict[str, Any] = {"sheets": names}
    most_numbers = -1
    for name in names[:30] if wanted is None else [name for name in names if name == wanted]:
        sheet = book.get_sheet_by_name(name)
        height, width = (end + 1 for end in sheet.end or (-1, -1))
        if height > most_rows or height * width > most_cells:
            return {"sheets": names, "shape": [height, width]}
        rows = sheet.to_python(skip_empty_area=False)
        numbers = sum(any(str(cell)[-1:].isdigit() for cell in row) for row in rows[:200])
        if numbers > 2 * most_numbers:  # an earlier sheet wins unless it is only a cover
            best, most_numbers = {"sheets": names, "sheet": name, "rows": rows}, numbers
        if numbers >= 100:
            break
    return best


if __name__ == "__main__":
    with contextlib.suppress(ImportError, ValueError, OSError):
        import resource

        resource.setrlimit(resource.RLIMIT_AS, (MOST_MEMORY, MOST_MEMORY))
    sys.stdout.write(json.dumps(read(*json.loads(sys.argv[1])), default=str))
