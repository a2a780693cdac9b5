import pytest

from apportionment import ApportionmentError, read_populations
from tests.io.reading.answering import question_of

SIZES, SEATS = [41_200, 28_600, 17_300, 9_400, 3_500], (8, 6, 3, 2, 1)


def table(*titles, sizes="Members", seats=SEATS):
    rows = zip(["Ash", "Birch", "Cedar", "Dun", "Elm"], SIZES, seats, strict=True)
    lines = [f"{name},{size}" + f",{held}" * len(titles) for name, size, held in rows]
    return "\n".join([",".join(["Chapter", sizes, *titles]), *lines])


@pytest.mark.parametrize("sizes", ["Members", "Size", "2024"])
@pytest.mark.parametrize(
    "title", ["Delegates last year", "Last year", "Seats", "Previous", "Sitze 2019", "Councillors"]
)
def test_seats_are_recognised_and_never_the_population(title, sizes):
    read = read_populations(table(title, sizes=sizes))
    assert (read.populations.tolist(), read.previous_seats) == (SIZES, SEATS)
    assert f"The previous seats are from “{title}”: 20 in all." in read.notes


def test_under_a_title_that_says_nothing_the_figures_must_be_in_proportion():
    assert read_populations(table("h2010")).previous_seats == SEATS
    assert read_populations(table("h2010", seats=SEATS[::-1])).previous_seats is None


@pytest.mark.parametrize("title", ["Births", "Seats gained", "Minimum seats", "People per seat"])
def test_other_small_figures_are_not_seats(title):
    assert read_populations(table(title)).previous_seats is None


def test_last_years_members_are_not_seats():
    source = table("Last year", seats=[size - 70 for size in SIZES])
    assert read_populations(source).previous_seats is None


def test_a_question_does_not_offer_them():
    source = "Town,2010,2020,Delegates\nAsh,2300,2400,2\nBirch,3100,3300,3\nElm,900,950,1"
    assert [each.answer for each in question_of(source).choices] == ["2020", "2010"]


def test_they_follow_the_rows_that_are_kept():
    source = table("Seats", seats=[8, "", 3, "new", 0]) + "\nTotal,100000,11"
    assert read_populations(source, skip_rows=[2]).previous_seats == (None, 3, None, 0)


def test_a_column_can_be_chosen_or_declined():
    assert read_populations(table("Vorjahr"), previous_column="vorjahr").previous_seats == SEATS
    assert read_populations(table("Seats"), previous_column="none").previous_seats is None
    assert read_populations(table("Seats"), population_column="Seats").previous_seats is None


def test_rows_that_are_added_up_add_up_their_seats():
    source = "Club,Members,Seats\nAsh,410,2\nElm,275,1\nAsh,130,1"
    assert read_populations(source, add_up=True, previous_column=3).previous_seats == (3, 1)


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ({"previous_column": "Seats"}, "Row 3 has “6.5” under “Seats”"),
        ({"previous_column": "Chapter"}, "“Chapter” holds the names"),
        ({"previous_column": "Sets"}, "no column “Sets”"),
    ],
)
def test_a_bad_choice_is_explained(options, cause):
    with pytest.raises(ApportionmentError, match=cause):
        read_populations(table("Seats", seats=[8, 6.5, 3, 2, 1]), **options)


def test_a_column_of_seats_that_only_the_total_fills_gives_none():
    source = "Party,Votes,Seats\nOak,4100,\nElm,2750,\nTotal,6850,9"
    assert read_populations(source).previous_seats is None
