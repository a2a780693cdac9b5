import json
from pathlib import Path

import pytest

from apportionment import ApportionmentError
from apportionment.io.saved import read_result

VERSION_1 = Path(__file__).parents[1] / "reference" / "result-version-1.json"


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
