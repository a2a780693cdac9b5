"""Pointing at the cells gives just those, whatever else the file holds."""

import pytest

from apportionment import ApportionmentError, Question, read_districts, read_populations
from apportionment.io.reading.cells.grid import Format, load_grid
from apportionment.io.reading.pointing import likely_cells
from tests.io.reading.pinned import SAMPLES

MUDDLE = """Table 4,2020,3
Total,9.000,x
Ash,2.400,7
Ash,3.300,8
Elm,lots,9
Fir,,1
,900,2

Source: a guess,17,4
"""


def pointed(source, first, last, names, figures, **more):
    cells = {"first_row": first, "last_row": last, "name_column": names}
    return read_populations(source, **cells, population_column=figures, **more)


def test_nothing_is_asked_and_what_cannot_count_is_listed():
    table = pointed(MUDDLE, 2, 7, 1, 2)
    assert table.populations.tolist() == [9_000, 2_400, 3_300]
    assert pointed(MUDDLE, 2, 7, 1, 2, keep_rows=[7]).populations["Row 7"] == 900
    assert table.left_out["reason"].to_dict() == {
        5: "not a usable number",
        6: "no figure",
        7: "empty in the column of names",
    }
    assert "“9.000” was read as 9000, and the other numbers likewise." in table.notes
    assert "“Total” is named like a total, and counts like any other row." in table.notes


def test_rows_can_still_be_skipped_and_a_number_means_the_column():
    assert pointed(MUDDLE, 2, 6, 1, 3, skip_rows=[4]).populations.tolist() == [7, 9, 1]
    assert pointed("Party,3,2\nOak,5,70\nElm,6,80", 2, 3, 1, 2).populations.tolist() == [5, 6]


LONG = """Year,Area,Party,Votes
2020,North,Oak,10
2020,North,Elm,20
2024,North,Oak,30
2024,North,Elm,5
2024,South,Oak,40
2024,South,Oak,2
"""


@pytest.mark.parametrize("year", ["Year", 1])
def test_a_long_table_is_filtered_and_added_up_without_a_question(year):
    table = pointed(LONG, 2, 7, 3, 4, where={year: 2024}, add_up=True)
    assert table.populations.to_dict() == {"Oak": 72, "Elm": 5}
    assert pointed(LONG, 2, 7, 3, 4, add_up=True).populations.to_dict() == {"Oak": 82, "Elm": 25}


def test_a_long_table_by_district():
    columns = {"district_column": 2, "party_column": 3, "votes_column": 4}
    table = read_districts(LONG, first_row=2, last_row=7, where={"Year": 2024}, **columns)
    assert table.votes.to_dict("index") == {
        "North": {"Oak": 30, "Elm": 5},
        "South": {"Oak": 42, "Elm": 0},
    }


def test_a_wide_table_by_district_either_way_round():
    source = "Area,N,Oak,Total,Elm\nAll,9,9,9,9\nNorth,3,10,lots,20\nnote\nSouth,2,30,7,"
    cells = {"first_row": 3, "last_row": 5, "keep_columns": [3, 5]}
    table = read_districts(source, **cells, district_column=1, seats_column=2)
    assert table.votes.to_numpy().tolist() == [[10, 20], [30, 0]]
    assert table.district_seats.to_dict() == {"North": 3, "South": 2}
    assert "1 cell with no figure counted as 0 votes." in table.notes
    assert table.left_out.index.tolist() == [4]
    assert read_districts(source, **cells, party_column=1).votes.equals(
        table.votes.T.rename_axis(index="district", columns="party")
    )
    with pytest.raises(ApportionmentError, match=r"Row 3 .* has “lots”"):
        read_districts(source, **cells | {"keep_columns": [3, 4]}, district_column=1)
    with pytest.raises(ApportionmentError, match="Name a column each"):
        read_districts(source, **cells)


def test_another_table_below_is_asked_about_and_can_be_left_behind():
    source = "Town,People\nAsh,2400\nElm,3300\nFir,950\n\nRegion,Estimate\nNorth,91000\nSouth,55001"
    with pytest.raises(Question, match="Row 6"):
        read_populations(source)
    assert pointed(source, 2, 4, 1, 2).populations.tolist() == [2400, 3300, 950]


def test_names_that_run_across():
    source = "Note\n\nLabel,All,Ash,Birch\nMen,30,10,20\nPeople,70,25,45"
    assert pointed(source, 3, 4, 3, 5, transpose=True).populations.to_dict() == {
        "Ash": 25,
        "Birch": 45,
    }


def test_names_that_run_across_a_long_table():
    source = "Year,Area,Oak,Elm\n2020,North,1,2\n2024,North,30,5\n2020,South,3,4\n2024,South,40,2"
    table = pointed(source, 3, 4, 1, [2, 3, 4, 5], transpose=True, where={"Year": 2024})
    assert table.populations.to_dict() == {"Oak": 70, "Elm": 7}
    with pytest.raises(ApportionmentError, match="leaves none of the rows"):
        pointed(source, 3, 4, 1, 2, transpose=True, where={"Year": 2024})


def test_a_doubtful_encoding_or_split_is_not_asked_about():
    assert pointed("A 2 410\nB 275\nC 300", 1, 2, 1, 2).populations.tolist() == [410, 275]
    data = "Ústí,5\nPlzeň,7\nèk,9".encode("cp1250", "ignore")
    assert pointed(data, 1, 2, 1, 2).populations.tolist() == [5, 7]


@pytest.mark.parametrize("path", sorted(SAMPLES.iterdir()), ids=lambda path: path.name)
def test_no_sample_asks_once_cells_are_pointed_at(path):
    cells = likely_cells(load_grid(path.read_bytes(), Format()))
    assert read_populations(path, **cells).populations.sum() > 0


@pytest.mark.parametrize(
    ("cells", "cause"),
    [
        ((5, 2, 1, 2), "comes after the last"),
        ((50, 60, 1, 2), "Rows 50 to 60 are empty. Choose from 1 to 9"),
        ((2, None, 1, 2), "give the first row, the last row and the population column"),
        ((2, 4, 1, 9), "no column “9”"),
        ((2, 4, 2, 1), "not a number. .* choose another column"),
    ],
)
def test_cells_that_cannot_be_taken_are_refused(cells, cause):
    with pytest.raises(ApportionmentError, match=cause) as refusal:
        pointed(MUDDLE, *cells)
    assert not isinstance(refusal.value, Question)


def test_a_faulty_quotation_mark_does_not_bar_the_way():
    source = 'Town,People\n"Ash,2400\n"Birch, Upper",3300\nCedar,950'
    with pytest.raises(ApportionmentError, match="quotation mark"):
        read_populations(source)
    table = pointed(source, 2, 4, 1, 2)
    assert table.populations.to_dict() == {"Ash": 2400, "Birch, Upper": 3300, "Cedar": 950}


def test_words_in_place_of_the_figures_are_named():
    cells = {"first_row": 2, "last_row": 4, "name_column": 1, "population_column": 2}
    with pytest.raises(ApportionmentError, match="has “North” under “Zone”, which is not a number"):
        read_populations("Town,Zone,People\nAsh,North,41\nElm,,27\nFir,South,9", **cells)
