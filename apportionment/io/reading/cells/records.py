"""From JSON to tables: arrays of rows or of records, as statistical APIs give them."""

import json
import math
import re
from collections import defaultdict
from itertools import islice, product
from typing import Any

from apportionment.engine.errors import ApportionmentError
from apportionment.io.reading import bounds
from apportionment.io.reading.text.numbers import Typed, is_number
from apportionment.io.reading.thresholds import MOST, MUCH_LARGER, SEARCHED

Path = tuple[str, ...]  # the keys that lead to a table
Record = dict[str, Any]
_DEEPEST = 6  # levels of nesting that are searched
_BRACKETS_A_ROW = 8  # at most


def is_json(text: str) -> bool:
    return bool(re.match(r'\s*(\{\s*"|\[\s*[{\[])|\s*\[[\d\s,.]+\]\s*$', text))


def tables_of(text: str) -> dict[str, list[list[str]]]:
    """The tables by their names, the likeliest first. The lists within records make one too."""
    # Parsed, every bracket and comma would cost up to a hundred bytes.
    if text.count("[") + text.count("{") > _BRACKETS_A_ROW * bounds.MOST_ROWS:
        bounds.too_large(f"The JSON has too many parts for a table of {bounds.MOST_ROWS:,} rows")
    bounds.check_shape(0, 0, text.count(","))
    try:
        tables = _Search(_parsed(text)).tables()
    except (RecursionError, KeyError, TypeError, AttributeError, IndexError):
        tables = {}
    if not tables:
        raise ApportionmentError(
            "This JSON holds neither a table nor a result saved from here. Give an array of rows "
            "or of records, or save the table as CSV."
        )
    longest = max(tables, key=lambda path: len(tables[path]))
    # Records keep their own figures, unless the lists within them have larger ones.
    around = [path for path in tables if path == longest[: len(path)] and tables[path][2:]]
    first = max(around or [longest], key=lambda path: (_largest(tables[path]), -len(path)))
    rows = tables[first]
    bounds.check_shape(len(rows), max(map(len, rows)), sum(map(len, rows)))
    return {
        " / ".join(path) or "Top level": [list(map(_text, row)) for row in tables[path]]
        for path in sorted(tables, key=lambda path: path != first)
    }


class _Search:
    """The tables in a document. A record within another has the outer one's cells too."""

    def __init__(self, document: Any) -> None:
        self._rows: dict[Path, list[list[Any]]] = {}
        self._records: dict[Path, list[Record]] = defaultdict(list)
        self._cells = 0
        self._visit(document, (), {})

    def tables(self) -> dict[Path, list[list[Any]]]:
        longest = sorted(self._records, key=lambda path: -len(self._records[path]))[:SEARCHED]
        found = {path: _as_rows(self._records[path]) for path in longest} | self._rows
        return {path: rows for path, rows in found.items() if rows}

    def _visit(self, node: Any, path: Path, outer: Record) -> None:
        if _is_plain(node) or not node or len(path) > _DEEPEST:
            return
        is_keyed = isinstance(node, dict)
        parts = node if is_keyed else {str(at): each for at, each in enumerate(node, start=1)}
        bounds.check_shape(len(parts), 0, 0)
        if is_keyed and "dimension" in node and "value" in node:
            self._rows[path] = _cube(node)
        elif records := _records_among(parts, is_keyed):
            for record in records:
                self._add(record, path, outer)
        elif (rows := _plain_table(node)) is not None:
            self._rows |= {} if outer else {path: rows}
        else:
            for key, part in list(parts.items())[:SEARCHED]:
                self._visit(_headed(node, part), (*path, key), outer)

    def _add(self, record: Record, path: Path, outer: Record) -> None:
        own = outer | {f"{t} (inner)" if t in outer else t: v for t, v in _flat(record).items()}
        self._records[path].append(own)
        self._cells += len(own)
        bounds.check_shape(0, 0, self._cells)
        for key, part in record.items():
            if not _is_plain(part):
                self._visit(part, (*path, key), own)


def _parsed(text: str) -> Any:
    decode = json.JSONDecoder(parse_float=Typed, parse_int=Typed, parse_constant=str).decode
    try:
        return decode(text)
    except json.JSONDecodeError as error:
        try:  # perhaps a record a line
            return [decode(line) for line in text.split("\n") if line.strip()]
        except json.JSONDecodeError:
            raise ApportionmentError(
                f"The JSON is damaged at line {error.lineno:,}, column {error.colno:,}. Mend it "
                "there, or download it again."
            ) from None


def _text(value: object) -> str:
    if isinstance(value, Typed):
        return Typed(value.removesuffix(".0"))
    return "" if value is None or isinstance(value, list | dict) else str(value)


def _is_plain(value: object) -> bool:
    return not isinstance(value, list | dict)


def _records_among(parts: dict[str, Any], is_keyed: bool) -> list[Record]:
    """The records, if most parts are. A few may stand beside the longer list that is meant."""
    found = {key: part for key, part in parts.items() if isinstance(part, dict)}
    lists = [len(part) for part in parts.values() if isinstance(part, list)]
    titles = set().union(*map(_flat, islice(found.values(), SEARCHED * is_keyed)))
    is_too_wide = len(titles) > bounds.MOST_COLUMNS  # its parts may be tables
    if is_too_wide or len(found) <= max(MOST * len(parts), is_keyed, *lists):
        return []
    return [{"name": key} | record if is_keyed else record for key, record in found.items()]


def _largest(rows: list[list[Any]]) -> float:
    return max(
        (float(v) for row in rows[:SEARCHED] for v in row if isinstance(v, Typed)), default=0
    )


def _plain_table(node: Any) -> list[list[Any]] | None:
    """The rows of figures alone or by name, of an array of arrays, or of an array a column."""
    parts = list(node.values()) if isinstance(node, dict) else node
    if all(map(_is_plain, parts)):
        texts = sum(isinstance(part, str) and not is_number(part) for part in parts)
        rows = node.items() if isinstance(node, dict) else zip(parts, strict=True)
        # A date may stand among the figures.
        return list(map(list, rows)) if parts[1:] and MUCH_LARGER * texts <= len(parts) else []
    if not all(map(_is_row, parts)):
        return None
    if isinstance(node, list):
        return parts
    is_table = parts[1:] and len(set(map(len, parts))) == 1
    return [list(node), *map(list, zip(*parts, strict=True))] if is_table else None


def _is_row(value: Any) -> bool:
    return isinstance(value, list) and all(map(_is_plain, value))


def _headed(node: Any, rows: Any) -> Any:
    """Rows with the titles that stand beside them, as in {"columns": [...], "data": [[...]]}."""
    if isinstance(node, dict) and isinstance(rows, list) and rows and _is_row(rows[0]):
        for part in filter(_is_row, node.values()):
            if len(part) == len(rows[0]) and all(type(title) is str for title in part):
                return [part, *rows]
    return rows


def _flat(record: Record, prefix: str = "", depth: int = 0) -> Record:
    cells: Record = {}
    for key, value in record.items():
        if _is_row(value) and len(value) <= SEARCHED:
            value = {str(place): each for place, each in enumerate(value, start=1)}
        if _is_plain(value):
            cells[prefix + key] = value
        elif isinstance(value, dict) and depth < _DEEPEST:
            cells |= _flat(value, f"{prefix}{key} ", depth + 1)
    return cells


def _as_rows(records: list[Record]) -> list[list[Any]]:
    titles = list(dict.fromkeys(title for record in records for title in record))
    bounds.check_shape(len(records), len(titles), len(records) * len(titles))
    return [titles, *([record.get(title) for title in titles] for record in records)] * bool(titles)


def _cube(cube: dict[str, Any]) -> list[list[Any]]:
    """JSON-stat: one value for each combination of categories, the last dimension fastest."""
    dimensions = [cube["dimension"][key] for key in cube.get("id") or cube["dimension"]["id"]]
    labels = []
    for category in (dimension["category"] for dimension in dimensions):
        index = category.get("index") or list(category["label"])
        codes = sorted(index, key=lambda code: float(index[code])) if type(index) is dict else index
        labels.append([category.get("label", {}).get(code, code) for code in codes])
    count = math.prod(map(len, labels))
    bounds.check_shape(count, len(labels), count * len(labels))
    values = cube["value"]
    if isinstance(values, dict):
        values = [values.get(str(place)) for place in range(count)]
    rows = [[*cells, value] for cells, value in zip(product(*labels), values, strict=False)]
    return [[*(dimension.get("label", "") for dimension in dimensions), "Value"], *rows]
