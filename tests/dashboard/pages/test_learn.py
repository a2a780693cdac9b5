import pytest

from apportionment.teaching.lessons import LESSONS
from tests.dashboard.visit import checked, url, visit, words

FIRST_RELEASE = {
    "rounding": "Three towns share 10 seats",
    "veto": "Why did George Washington veto",
    "alabama": "Can a larger house leave a state with fewer seats?",
    "families": "Each state is rounded fairly",
    "new-states": "What does impartiality cost?",
    "unbiased": "Is rounding at one half unbiased?",
    "massachusetts": "Did the method cost Massachusetts a seat",
    "paper": "182 of the paper's 182",
}


@pytest.mark.parametrize("name", FIRST_RELEASE)
def test_old_links_open_the_same_lesson(name):
    app = visit("learn", lesson=name, data="us-1990", method="adams")
    assert FIRST_RELEASE[name] in words(app)
    assert url(app) == {"lesson": name, "data": "us-1990", "method": "adams"}


@pytest.mark.parametrize("name", LESSONS)
def test_the_answer_waits_for_its_turn_and_the_case_opens(name):
    lesson, app = LESSONS[name][1](), visit("learn", lesson=name)
    for key in ("lesson-next", f"guess-{lesson.prediction.right}", "lesson-next", "lesson-next"):
        assert lesson.answer[0] not in words(app)
        checked(app.button(key=key).click().run())
    assert lesson.answer[0] in words(app)
    assert "You predicted it" in words(app)
    checked(app.button(key=f"case-{lesson.case.title}").click().run())
    assert "lesson" not in url(app)
    assert not app.error


@pytest.mark.parametrize(
    ("divisor", "said"),
    [
        (1_100, "9 seats. Go to the right"),
        (900, "Now there are 10"),
        (870, "11 seats. Go to the l"),
    ],
)
def test_a_slide_is_judged_by_its_seats(divisor, said):
    # At D = 870 the quotas are 1.44, 1.49 and 8.56.
    assert said in words(visit("learn", step="do", at=divisor))


@pytest.mark.parametrize("junk", ["", "nan", "-1", "1e999", "<b>"])
@pytest.mark.parametrize("name", ["rounding", "alabama", "veto", "homogeneity"])
def test_junk_in_a_lessons_link(name, junk):
    settings = dict.fromkeys(("guess", "done", "at", "clicked", "scale", "example"), junk)
    assert "The link sets" in words(visit("learn", lesson=name, step="do", **settings))
