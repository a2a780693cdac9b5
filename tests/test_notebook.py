import re

import nbclient
import nbformat

from apportionment import apportion
from apportionment.paths import ROOT

EXAMPLE = ROOT / "examples" / "paper.ipynb"


def test_the_example_is_stored_without_outputs_and_runs():
    notebook = nbformat.read(EXAMPLE, 4)
    code = [cell for cell in notebook.cells if cell.cell_type == "code"]
    assert not any(cell.outputs or cell.execution_count for cell in code)
    nbclient.NotebookClient(notebook, timeout=300).execute()
    shown = [cell.outputs[-1]["data"] for cell in code]
    plain = "\n".join(each["text/plain"] for each in shown)
    assert "Webster shares 435 seats among 50 rows" in shown[0]["text/html"]
    assert sum(each.get("text/html", "").startswith("<iframe") for each in shown) == 2
    assert "<!doctype" not in plain
    assert "11.88" in plain  # family 1 in the paper's first table
    assert re.search(r"Wyoming\s+(-1|1\s+0)", plain)
    assert shown[-1]["text/plain"] == "True"


def test_a_result_shows_names_as_text_and_its_tie():
    shown = apportion({"<b>A</b>": 7, "B & $x$": 7}, "webster", house_size=1)._repr_html_()
    assert "Webster shares 1 seat among 2 rows" in shown
    assert "<b>" not in shown
    assert "A tie for 1 seat among &lt;b&gt;A&lt;/b&gt; and B &amp; $x$ went to &lt;b&gt;" in shown


def test_a_long_result_is_shortened():
    shown = apportion([5] * 100_000, "webster", house_size=150_000)._repr_html_()
    assert len(shown) < 6_000
    assert "100000 rows" in shown
    assert "and 99,996 others" in shown
