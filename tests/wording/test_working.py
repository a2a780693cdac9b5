"""The working, against problems done by hand."""

from apportionment import apportion
from apportionment.wording.words import STATES, WORDS
from apportionment.wording.working import steps, worksheet


def test_the_working_for_jefferson():
    result = apportion({"A": 310, "B": 120, "C": 70}, "jefferson", house_size=5)
    sheet = worksheet(result, WORDS["parties"])
    assert list(sheet) == ["Votes", "Standard quota", "Modified quota", "Mark", "Seats"]
    assert sheet["Standard quota"].tolist() == [3.1, 1.2, 0.7]
    assert sheet["Mark"].tolist() == [5, 2, 1]
    said = " ".join(steps(result, STATES))
    assert "500 ÷ 5 = 100" in said
    assert "Round each quota down. The standard divisor gives 4 seats in all" in said
    assert "between 70 and 77.5" in said


def test_the_working_for_hamilton():
    result = apportion([310, 120, 70], "hamilton", house_size=5)
    assert worksheet(result, STATES)["Rank"].tolist() == [3, 2, 1]
    assert "4 seats in all" in steps(result, STATES)[1]


def test_a_standard_divisor_that_recurs_gives_whole_quotas():
    # 21 ÷ 9 = 2.333..., and the quotas are exactly 3 and 6.
    for method in ("jefferson", "adams", "jefferson-families"):
        assert "gives 9 seats in all" in " ".join(
            steps(apportion([7, 14], method, house_size=9), STATES)
        )


def test_a_standard_divisor_just_outside_the_interval_is_not_used():
    # At 7 ÷ 12 the quota is exactly 12, which leaves no seat for the other's minimum.
    result = apportion([7, 0], "jefferson", house_size=12, min_seats=1)
    assert 11 < result.quotas[0] < 11.99
