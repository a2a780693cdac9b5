"""Small invented files with one fault each. Their right readings came with them."""

import pytest

from apportionment import read_populations
from apportionment.paths import ROOT
from tests.io.reading.answering import question_of, readings

FOLDER = ROOT / "tests" / "reference" / "inputs"
RIGHT = {
    (5, 2_309_097): "nation-not-exact-sum.csv",
    (4, 2_277_890): "overlapping-aggregates.csv world-and-groups.csv nation-and-second-split.csv "
    "place-named-somme.csv hidden-sheet.xlsx header-over-four-rows.xlsx merged-year.xlsx",
    (3, 1_331_560): "colon-and-bloc.tsv",
    (3, 78_769): "turnout-rows.csv",
    (10, 4_356_915): "many-subtotals.csv",
    (6, 2_908_106): "total-beside-a-count.csv shift-jis.csv",
    (4, 227_787): "level-in-prefix.csv",
    (3, 1_604_807): "years-in-a-late-header.csv",
    (3, 24_591): "parties-as-columns.csv",
    (3, 1_600_869): "places-as-columns.csv total-and-its-parts-as-columns.csv "
    "title-with-note-marks.csv header-below-banner.csv no-header-several-numbers.txt "
    "api-array.json numbered-districts.csv description-as-name.csv",
    (4, 900): "one-line.txt",
}


@pytest.mark.parametrize(
    ("name", "right"), [(name, right) for right, names in RIGHT.items() for name in names.split()]
)
def test_the_right_table_comes_at_once_or_within_three_answers(name, right):
    assert right in ((len(table), table.sum()) for table in readings(FOLDER / name))


@pytest.mark.parametrize(
    ("name", "newest"),
    [
        ("unit-under-first-period.csv", "Q3 2031: 3 rows, 1,604,807 in all"),
        ("spanning-title.csv", "2020: 3 rows, 3,203 in all"),
    ],
)
def test_several_periods_are_asked_about_newest_first(name, newest):
    choices = question_of(FOLDER / name).choices
    assert len(choices) == 3
    assert choices[0].label.endswith(newest)


def test_names():
    def names(name):
        return list(read_populations(FOLDER / name).populations.index)

    assert names("numbered-districts.csv") == ["1", "2", "3"]
    assert max(map(len, names("description-as-name.csv"))) < 12
    japanese = (FOLDER / "shift-jis.csv").read_bytes().decode("shift_jis")
    assert all(name in japanese for name in names("shift-jis.csv"))
