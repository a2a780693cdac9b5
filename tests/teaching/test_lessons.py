"""Expected values are the paper's, the Census Bureau's or worked by hand."""

import pytest

from apportionment.teaching.lessons import LESSONS


@pytest.mark.parametrize(
    ("lesson", "answer"),
    [
        ("rounding", "only 9 seats"),
        ("veto", "8 seats, one for every 29,605 people"),
        ("alabama", "Illinois and Texas gain a seat each, and Alabama loses a seat"),
        ("families", "Q = 11.883 and get only 11 seats"),
        ("new-states", "So it gets 0 seats"),
        ("unbiased", "extra 0.26 seats a census, and Huntington-Hill an extra 0.70"),
        ("massachusetts", "Massachusetts gains a seat, and Oklahoma loses a seat"),
    ],
)
def test_the_answers_of_the_lessons(lesson, answer):
    assert answer in " ".join(LESSONS[lesson][1]().answer)
