"""Proposals for the size of a house."""

from apportionment import load_dataset
from apportionment.analysis.comparison import cube_root_house, wyoming_house


def test_house_size_rules():
    census = load_dataset("us-2020").populations
    assert 691.5**3 < 331_108_434 < 692.5**3
    assert (cube_root_house(census), wyoming_house(census)) == (692, round(331_108_434 / 577_719))
