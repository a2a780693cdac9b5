import csv
import io
import json
from pathlib import Path

import pytest

from apportionment import ApportionmentError, apportion, read_populations
from apportionment.io.export import table_csv
from apportionment.io.saved import read_result
from apportionment.wording.tables import state_table
from apportionment.wording.words import STATES

NAMES = [
    "<b>x</b>",
    "[a](b)",
    "$x$",
    ":red[x]",
    "</script>",
    "=1+1",
    "-5",
    "@a",
    "'=b",
    'a,"b"',
    "Ñ",
]
VERSION_1 = Path(__file__).parents[1] / "reference" / "result-version-1.json"


@pytest.mark.parametrize("step", [1000, 0.001])
def test_csv_reads_back_and_holds_no_formula(step):
    populations = {name: round((1001 + 7 * n * n) * step, 3) for n, name in enumerate(NAMES)}
    data = table_csv(state_table(apportion(populations, "webster", house_size=30), STATES))
    assert data.startswith(b"\xef\xbb\xbf")
    assert read_populations(data).populations.to_dict() == populations
    cells = [cell for row in csv.reader(io.StringIO(data.decode("utf-8-sig"))) for cell in row]
    assert not [cell for cell in cells if cell.startswith(("=", "+", "-", "@"))]


def test_a_version_1_result_opens_whole():
    request = read_result(VERSION_1.read_bytes())
    assert request.populations.to_dict() == {"A": 300, "B": 400, "Č": 500}
    assert (request.method, request.parameters) == ("power-law", {"beta": float("inf")})
    assert (request.house_size, request.divisor) == (12, None)
    assert request.limits == {"min_seats": 1, "max_seats": {"Č": 4}, "threshold": 0.05}


@pytest.mark.parametrize(
    ("change", "cause"),
    [({"version": 2}, "Upgrade"), ({"names": ["A"]}, "damaged"), ({"settings": None}, "damaged")],
)
def test_other_versions_and_damage_are_refused(change, cause):
    with pytest.raises(ApportionmentError, match=cause):
        read_result(json.dumps(json.loads(VERSION_1.read_bytes()) | change).encode())
