"""CSV that spreadsheets open safely."""

import csv
import io
import re

import pandas as pd

# Exports put an apostrophe before anything that a spreadsheet would run as a formula.
FORMULA = re.compile(r"'*[=+\-@\t\r]")


def table_csv(table: pd.DataFrame) -> bytes:
    """UTF-8 with a byte-order mark, which Excel needs to see the accents. The index comes first."""
    output = io.StringIO()
    writer = csv.writer(output)
    writer.writerow(map(_field, [table.index.name or "", *table.columns]))
    writer.writerows(map(_field, row) for row in table.itertuples(name=None))
    return output.getvalue().encode("utf-8-sig")


def _field(value: object) -> str:
    if isinstance(value, str):
        return f"'{value}" if FORMULA.match(value) else value
    if pd.isna(value):
        return ""
    text = str(value).removesuffix(".0")
    # 1.024 could be read back as a thousand and twenty-four; 1.0240 cannot.
    return text + "0" if re.fullmatch(r"-?\d{1,3}\.\d{3}", text) else text
