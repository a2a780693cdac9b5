"""What python-calamine does not report of a sheet: formulas with no value, and hidden rows."""

import io
import re
import zipfile
from contextlib import suppress
from xml.etree import ElementTree

# Cells as a row and a column; and hidden rows. All count from 0.
Faults = tuple[list[tuple[int, int]], list[int]]
_MOST_REPEATED = 1000  # of a run of like rows or cells


def is_ods(data: bytes) -> bool:
    return data.startswith(b"PK") and "content.xml" in zipfile.ZipFile(io.BytesIO(data)).namelist()


def find(data: bytes, sheet: str) -> Faults:
    """The faults of an xlsx or ods sheet, and the hidden rows of an xls. Of an xlsb, none."""
    if not data.startswith(b"PK"):
        return [], _hidden_in_xls(data, sheet)
    with zipfile.ZipFile(io.BytesIO(data)) as archive, suppress(KeyError):
        if is_ods(data):
            return _in_ods(archive.read("content.xml"), sheet)
        return _in_xlsx(archive, sheet)
    return [], []


def _attributes(element: ElementTree.Element) -> dict[str, str]:
    """An element's attributes without their namespaces. Of two with one name, the later."""
    return {name.rpartition("}")[2]: value for name, value in element.attrib.items()}


def _in_xlsx(archive: zipfile.ZipFile, sheet: str) -> Faults:
    book = archive.read("xl/workbook.xml")
    sheets = map(_attributes, ElementTree.fromstring(book).iterfind(".//{*}sheet"))
    links = ElementTree.fromstring(archive.read("xl/_rels/workbook.xml.rels"))
    targets = {each.get("Id"): each.get("Target", "") for each in links}
    target = targets[{each["name"]: each["id"] for each in sheets}[sheet]]
    xml = archive.read(target[1:] if target.startswith("/") else f"xl/{target}")
    found: Faults = [], []
    if not re.search(rb'[<:]f[ >/]|hidden="[1t]', xml):
        return found
    # Some programs write 0 for every formula, and ask the spreadsheet to calculate on opening.
    all_zero = b'fullCalcOnLoad="1"' in book and not re.search(rb"</f><v>(?!0?<)", xml)
    no_values = ("", "0") if all_zero else ("",)
    row = -1
    for _, element in ElementTree.iterparse(io.BytesIO(xml)):
        if element.tag.endswith("}row"):
            row = int(element.get("r", row + 2)) - 1
            found[0].extend((row, column) for column in _uncalculated(element, no_values))
            found[1].extend([row] * (element.get("hidden") in ("1", "true")))
            element.clear()
    return found


def _uncalculated(row: ElementTree.Element, no_values: tuple[str, ...]) -> list[int]:
    found, column = [], -1
    for cell in row:
        letters = cell.get("r", "").rstrip("0123456789")
        named = sum((ord(each) - ord("A") + 1) * 26**at for at, each in enumerate(letters[::-1]))
        column, value = named - 1 if letters else column + 1, cell.findtext("{*}v") or ""
        if cell.find("{*}f") is not None and value in no_values and cell.get("t") != "str":
            found.append(column)
    return found


def _in_ods(xml: bytes, sheet: str) -> Faults:
    found: Faults = [], []
    if not re.search(rb":formula=|:visibility=", xml):
        return found
    tables = ElementTree.fromstring(xml).iterfind(".//{*}table")
    top = 0
    for row in {_attributes(each)["name"]: each for each in tables}[sheet].iterfind(
        ".//{*}table-row"
    ):
        height = int(_attributes(row).get("number-rows-repeated", 1))
        rows, broken = range(top, top + min(height, _MOST_REPEATED)), _uncalculated_in_ods(row)
        found[0].extend((at, column) for at in rows for column in broken)
        found[1].extend(rows if _attributes(row).get("visibility", "visible") != "visible" else ())
        top += height
    return found


def _uncalculated_in_ods(row: ElementTree.Element) -> list[int]:
    found, left = list[int](), 0
    for said in map(_attributes, row):
        width = int(said.get("number-columns-repeated", 1))
        if "formula" in said and "value-type" not in said:
            found += range(left, left + min(width, _MOST_REPEATED))
        left += width
    return found


def _hidden_in_xls(data: bytes, name: str) -> list[int]:
    import xlrd

    with suppress(Exception):  # it is stricter than the library that has read the cells
        book = xlrd.open_workbook(
            file_contents=data, formatting_info=True, on_demand=True, logfile=io.StringIO()
        )
        return [row for row, said in book.sheet_by_name(name).rowinfo_map.items() if said.hidden]
    return []
