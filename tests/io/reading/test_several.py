"""Typed lines that each have several figures."""

import pytest

from apportionment import ApportionmentError, read_districts, read_populations
from tests.io.reading.answering import first_table, question_of, readings

TREES = {"Ash": 410, "Elm": 275, "Oak": 1300, "Fir": 120}


@pytest.mark.parametrize(
    "text",
    [
        "Ash 410, Elm 275\nOak 1,300, Fir 120",
        "Ash 410, Elm 275,\nOak 1300 and\nFir 120.",
        "Ash: 410; Elm: 275\nOak: 1300; Fir: 120",
        "Members\nAsh = 410, Elm = 275, Oak = 1300,\nFir = 120\n20 seats",
        "Ash 410\nElm 275 Oak 1300\nFir 120",
        "Ash 410 Elm 275 Oak 1300\nFir 120",
        "Ash 410\tElm 275\nOak 1300\tFir 120",
        "Ash 410 votes, Elm 275 votes\nOak 1300 votes, Fir 120 votes",
        "Ash (410), Elm (275),\nOak (1,300) and Fir (120)",
        "State Ash Elm Oak Fir\nPopulation 410 275 1300 120",
        "State Ash Elm Oak Fir\nPopulation 410 275 1,300 120\nSeats 4 3 13 1",
        "State: Ash, Elm, Oak, Fir\nNumber of pupils: 410, 275, 1,300, 120\n20 seats",
        "Ash Elm Oak Fir\n410 275 1300 120",
        "{'Ash': 410, 'Elm': 275, 'Oak': 1300, 'Fir': 120}",
        "Ash 410 (4 seats)\nElm 275 (3 seats)\nOak 1,300 (13 seats)\nFir 120 (1 seat)",
        "Ash: 410 voters, 4 seats\nElm: 275 voters, 3 seats\nOak: 1300 voters, 9 seats\n"
        "Fir: 120 voters, 1 seat",
        "Ash 410 (4 seats)\nElm 275 (3 seats)\nOak 1,300 (13 seats)\nFir 120\nSeats: 21",
        "Ash 410 in 2020\nElm 275 in 2020\nOak 1300 in 2020\nFir 120 in 2020",
        "Ash, 410, area 12\nElm, 275, area 40\nOak, 1300, area 7\nFir, 120, area 9",
    ],
)
def test_no_figure_becomes_part_of_a_name(text):
    assert first_table(text.encode()).to_dict() == TREES


def test_figures_across_are_not_the_thousands_of_one():
    table = read_populations("Grade 9 10 11\nStudents 410 275 300")
    assert table.populations.to_dict() == {"9": 410, "10": 275, "11": 300}


@pytest.mark.parametrize("mark", [" ", ", "])
def test_a_number_that_may_be_a_figure_or_part_of_a_name_is_asked_about(mark):
    sizes = (145, 130) if mark == " " else (45, 30)
    several, one = readings(f"Math 101{mark}Ash {sizes[0]}\nArt 202{mark}Elm {sizes[1]}")
    assert several.tolist() == [101, sizes[0], 202, sizes[1]]
    assert one.to_dict() == {f"Math 101{mark}Ash": sizes[0], f"Art 202{mark}Elm": sizes[1]}


@pytest.mark.parametrize("mark", [",", ", ", ";", "\t", "   "])
@pytest.mark.parametrize("titles", [("Pop 2010", "Pop 2020"), ("Pop (2010)", "Pop (2020)")])
def test_titles_with_years_are_no_entries(titles, mark):
    rows = [("Town", *titles), ("Ash", "1500", "1810"), ("Elm", "2400", "2270")]
    assert first_table("\n".join(map(mark.join, rows))).to_dict() == {"Ash": 1810, "Elm": 2270}


def test_a_title_above_figures_gives_no_names():
    table = read_populations("Populations of towns\n410, 275, 300\n12 seats")
    assert table.populations.to_dict() == {"Row 1": 410, "Row 2": 275, "Row 3": 300}
    assert table.house_size == 12


def test_a_district_with_a_mistyped_entry_is_not_dropped():
    lines = [f"{name} (3 seats): Oak 410, Elm 280" for name in ("North", "South", "West")]
    with pytest.raises(ApportionmentError, match="Oak 41O, Elm 9” is not like the others"):
        read_districts("\n".join([*lines, "East (2 seats): Oak 41O, Elm 9"]))


def test_points_and_commas_in_one_list_are_asked_about():
    assert question_of("Ash 1,330\nElm 1.265\nOak 1,130").prompt == "What does “1,330” mean?"


def test_seats_in_brackets_are_the_previous_ones():
    assert read_populations("Ash 4,100 (12 seats)\nElm 280 (1 seat)").previous_seats == (12, 1)


def test_figures_alone_may_run_over_lines():
    assert read_populations("410, 275, 1,300,\n120, 90").populations.tolist() == [
        410, 275, 1300, 120, 90
    ]  # fmt: skip
    assert question_of("410, 275, 300\n120, 90, 75").prompt.startswith("Which figures")


@pytest.mark.parametrize(
    ("text", "right"),
    [
        ("Ward 1, North 41\nWard 2, South 30", {"Ward 1, North": 41, "Ward 2, South": 30}),
        ("Ward 7, North 410\nWard 2, South 300", {"Ward 7, North": 410, "Ward 2, South": 300}),
        ("Room 401 East 45\nRoom 502 East 30", {"Room 401 East": 45, "Room 502 East": 30}),
        ("Math 401 Algebra 45\nArt 502 Ink 30", {"Math 401 Algebra": 45, "Art 502 Ink": 30}),
        ("Route 66 West 45\nAsh 70", {"Route 66 West": 45, "Ash": 70}),
        ("Algebra 2 Honors 45\nArt 3 Honors 30", {"Algebra 2 Honors": 45, "Art 3 Honors": 30}),
    ],
)
def test_a_name_keeps_its_own_number(text, right):
    assert read_populations(text).populations.to_dict() == right


@pytest.mark.parametrize(
    "text",
    [
        "North (5 seats): Oak 4,100, Elm 280\nSouth (1 seat): Oak 330, Fir 90",
        "North (5 seats)\nOak 4,100\nElm 280\n\nSouth (1 seat)\nOak 330\nFir 90",
        "Results\nNorth: 5 seats\nOak: 4100\nElm: 280\nSouth - 1 seat\nOak: 330, Fir: 90",
    ],
)
def test_districts_are_typed_with_their_seats(text):
    table = read_districts(text)
    assert table.district_seats.to_dict() == {"North": 5, "South": 1}
    assert table.votes.to_dict("list") == {"Oak": [4100, 330], "Elm": [280, 0], "Fir": [0, 90]}


def test_lines_with_headings_and_no_seats_are_asked_about():
    question = question_of("North: Oak 410, Elm 280, Fir 70\nSouth: Oak 330, Elm 90, Fir 55")
    assert question.choices[0].label.endswith("by their sums: 3 rows, 1,235 in all")
