"""The priority list, against the Census Bureau's."""

import pytest

from apportionment import ApportionmentError, apportion
from apportionment.analysis import priority_list
from tests.analysis.laws import official


def test_the_census_bureaus_priority_values_for_2010():
    seats = priority_list(official(2010))
    assert seats.index[0] == 51
    assert seats.loc[435:436].round().to_numpy().tolist() == [
        ["Minnesota", 8, 710_231],
        ["North Carolina", 14, 709_063],
    ]
    assert priority_list(official(2010), 435, 436).equals(seats.loc[435:436])


def test_a_family_method_has_no_priority_list():
    with pytest.raises(ApportionmentError, match="no priority list"):
        priority_list(apportion([1, 2], "webster-families", house_size=3))


def test_the_priority_list_stops_where_the_quota_method_does(monkeypatch):
    monkeypatch.setattr("apportionment.engine.methods.seat_by_seat.QuotaMethod.most_seats", 10)
    assert len(priority_list(apportion([3, 7], "balinski-young", house_size=10))) == 10
