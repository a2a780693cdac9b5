"""How a result shows itself in a notebook."""

from collections.abc import Sequence
from html import escape

import pandas as pd

_MOST_ROWS, _ROWS_WHEN_LONG, _MOST_COLUMNS, _MOST_REMARKS = 60, 20, 24, 5


def as_html(headline: str, table: pd.DataFrame, remarks: Sequence[str] = ()) -> str:
    """Every text is escaped, and the classes keep a notebook from reading $ as mathematics."""
    lines = list(remarks[:_MOST_REMARKS])
    if more := len(remarks) - len(lines):
        lines.append(f"And {more:,} more: see the result's ties and notes.")
    rows = table.to_html(
        max_rows=_ROWS_WHEN_LONG if len(table) > _MOST_ROWS else None,
        max_cols=_MOST_COLUMNS,
        show_dimensions="truncate",
        float_format="{:,.3f}".format,
        border=0,
    )
    return (
        f'<div class="tex2jax_ignore mathjax_ignore"><p><strong>{escape(headline)}</strong></p>'
        + "".join(f"<p>{escape(line)}</p>" for line in lines)
        + f"{rows}</div>"
    )
