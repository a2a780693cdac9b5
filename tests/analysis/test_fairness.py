"""The measures of fairness, by hand."""

import math

import pytest

from apportionment import apportion
from apportionment.analysis import fairness


def test_fairness_by_hand():
    # Seat shares .8, .2, 0 against .70, .24, .06: misses .10, −.04, −.06. D = 17 gives the seats.
    result = apportion([70, 24, 6], "jefferson", divisor=17)
    assert result.seats.tolist() == [4, 1, 0]
    assert fairness(result).to_dict() == pytest.approx(
        {
            "people_per_seat": 20,
            "fewest_per_seat": 17.5,
            "most_per_seat": 24,
            "without_seat": 1,
            "absolute_unfairness": 6.5,
            "relative_unfairness": 6.5 / 17.5,
            "loosemore_hanby": 0.1,
            "gallagher": math.sqrt((0.01 + 0.0016 + 0.0036) / 2),
            "sainte_lague": 0.01 / 0.7 + 0.0016 / 0.24 + 0.0036 / 0.06,
            "family_gap_sum": (2 + 7 + 6) / 17,
            "family_gap_max": 7 / 17,
            "quota_violations": 0,
            "small_state_advantage": -1,
        }
    )
