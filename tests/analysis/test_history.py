import pandas as pd
import pytest

from apportionment import apportion, load_dataset
from apportionment.analysis.history import Count, changes, hindcast, seats_moved
from apportionment.io.datasets import estimates


def count(**rows):
    table = pd.DataFrame(rows, ["people", "seats"]).T
    return Count(table["people"], table["seats"])


def test_rows_that_join_leave_split_or_start_from_nobody():
    earlier = count(A=(100, 5), B=(100, 2), Whole=(90, 4), Gone=(10, 1), Empty=(0, 0))
    later = count(A=(150, 4), B=(120, 3), Whole=(200, 3), Part=(30, 1), Empty=(9, 1))
    found = changes(earlier, later, {"Part": "Whole", "A": "B"})
    assert (found.joined.tolist(), found.left.tolist()) == (["Part"], ["Gone"])
    assert found.splits == {"Part": "Whole"}
    assert found.table["growth"].dropna().to_dict() == {"A": 1.5, "B": 1.2}
    assert found.paradoxes.to_numpy().tolist() == [["A", 1.5, "B", 1.2]]


@pytest.mark.parametrize(("vintage", "deviation"), [(2015, 0.022), (2019, 0.013)])
def test_how_the_recipe_did_for_2020(vintage, deviation):
    census = load_dataset("us-2020")
    found = hindcast(estimates()[vintage], 2020.25, census.populations)
    assert round(found.deviation, 3) == deviation
    if vintage == 2015:
        seats = apportion(found.projected, "huntington-hill", house_size=435).seats
        assert seats_moved(seats - census.official_seats) == 4
