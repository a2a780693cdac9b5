import pytest

from apportionment.engine.catalogue import CATALOGUE
from apportionment.teaching.cards import ORDER, card


def test_every_method_has_a_card():
    assert sorted(ORDER) == sorted(CATALOGUE)
    assert all(card(name)["Rule"] and len(card(name)["Open to"]) > 1 for name in ORDER)


@pytest.mark.parametrize(
    ("name", "open_to"),
    [  # Balinski and Young's results, and the paper's
        ("hamilton", {"Alabama", "New States", "population"}),
        ("jefferson", {"uota"}),
        ("balinski-young", {"New States", "population"}),
        ("webster-families", {"New States", "population", "uota"}),
        ("huntington-hill-families", {"Alabama", "New States", "population", "multiple", "uota"}),
    ],
)
def test_what_a_method_is_open_to(name, open_to):
    faults = ("Alabama", "New States", "population", "multiple", "uota")
    assert {each for each in faults if each in card(name)["Open to"]} == open_to
