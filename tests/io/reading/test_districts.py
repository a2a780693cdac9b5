"""One invented election, written down in many ways."""

import pandas as pd
import pytest

from apportionment import (
    ApportionmentError,
    Question,
    load_election,
    read_districts,
    read_populations,
)
from apportionment.io.elections import request_of
from apportionment.io.reading.reader import Reader
from apportionment.io.saved_districts import election_json, seats_csv
from tests.io.reading.answering import first_table

VOTES = {
    "North": {"Oak": 4120, "Elm": 2811, "Fir": 944},
    "South": {"Oak": 3307, "Elm": 5113, "Fir": 0},
    "East": {"Oak": 2950, "Elm": 1876, "Fir": 2021},
    "West": {"Oak": 1203, "Elm": 977, "Fir": 1515},
}
SEATS = {"North": 5, "South": 6, "East": 4, "West": 2}
WIDE = pd.DataFrame(VOTES).T.rename_axis("District")
SEATED = WIDE.assign(Seats=SEATS)
SUM = WIDE.sum(axis=1)
LONG = WIDE.stack().rename_axis(["District", "Party"]).rename("Votes").reset_index()
LONG_SEATED = LONG.assign(Seats=LONG["District"].map(SEATS))


def long_of(wide):
    rows = wide.stack().rename_axis(["District", "Party"]).rename("Votes").reset_index()
    return rows.to_csv(index=False)


def with_row(table, name, row=None):
    row = table.sum() if row is None else row
    return pd.concat([table, row.to_frame(name).T]).rename_axis(table.index.name)


def paired(names):
    shares = (100 * WIDE.div(SUM, axis=0)).round(1)
    return pd.DataFrame(
        {
            name.format(party): table[party]
            for party in WIDE
            for name, table in zip(names, (WIDE, shares), strict=True)
        }
    ).to_csv()


WITHOUT_SEATS = {
    "wide": WIDE.to_csv(),
    "an empty cell": WIDE.to_csv().replace(",0\n", ",\n"),
    "a dash, and thousands": WIDE.map("{:,}".format).replace("0", "–").to_csv(sep="\t"),
    "totals both ways": with_row(WIDE.assign(Total=SUM), "Total").to_csv(),
    "the nation by name": with_row(WIDE, "Norway").to_csv(),
    "turnout": WIDE.assign(Blank=31, Invalid=SUM // 90, Electorate=2 * SUM + 7).to_csv(),
    "joined words": WIDE.assign(ValidVotes=SUM, blank_votes=31, Population=3 * SUM).to_csv(),
    "a total that shows the parties": WIDE.assign(Valid=SUM, Kjörskrá=2 * SUM + 7).to_csv(),
    "percentages": paired(["{}", "{} %"]),
    "votes and shares": paired(["votes_{}", "share_{}"]),
    "codes": WIDE.reset_index().assign(Code=[101, 205, 310, 422]).to_csv(index=False),
    "the parties' seats": with_row(WIDE, "Seats", pd.Series([8, 6, 3], WIDE.columns)).to_csv(),
    "regions and winners": WIDE.assign(
        Region=["Hills", "Hills", "Coast", "Coast"], **{"First party": ["Oak", "Elm", "Oak", "Fir"]}
    )
    .assign(**{"Valid votes": SUM})
    .to_csv(),
    "a row a party": with_row(WIDE.assign(Total=SUM), "Total").T.rename_axis("Party").to_csv(),
    "long": LONG.to_csv(index=False),
    "long, with no row for an absence": LONG[LONG["Votes"] > 0].to_csv(index=False),
    "long, with totals": long_of(with_row(WIDE.assign(Total=SUM, Blank=31), "Total")),
    "long, with shares": LONG.assign(Share=LONG["Votes"] / 99, Electorate=9e4).to_csv(index=False),
    "long, in German": LONG.to_csv(index=False, sep=";", header=["Wahlkreis", "Liste", "Stimmen"]),
    "long, as JSON": LONG.to_json(orient="records", indent=1),
}
WITH_SEATS = {
    "wide": SEATED.to_csv(),
    "a total row": with_row(SEATED, "Total").to_csv(),
    "a row of seats": SEATED.T.rename_axis("Party").to_csv(),
    "a nameless row of seats": SEATED.T.rename({"Seats": ""}).rename_axis(columns="").to_csv(),
    "long": LONG_SEATED.to_csv(index=False),
    "seats won as well": LONG_SEATED.assign(**{"Seats won": [3, 2, 0] * 4}).to_csv(index=False),
    "seats won": LONG.assign(Seats=[3, 2, 0, 2, 4, 0, 2, 1, 1, 1, 0, 1]).to_csv(index=False),
    "seats on a district's first row": LONG_SEATED.assign(
        Seats=LONG_SEATED["Seats"].astype(str).where(LONG["Party"] == "Oak", "")
    ).to_csv(index=False),
}


def question_of(text, **options):
    with pytest.raises(Question) as asked:
        read_districts(text, **options)
    return asked.value


@pytest.mark.parametrize(
    ("text", "seats"),
    [pytest.param(text, None, id=name) for name, text in WITHOUT_SEATS.items()]
    + [pytest.param(text, SEATS, id=f"seats: {name}") for name, text in WITH_SEATS.items()],
)
def test_it_is_read_with_no_question(text, seats):
    table = read_districts(text)
    assert table.votes.to_dict("index") == VOTES
    assert (None if table.district_seats is None else table.district_seats.to_dict()) == seats


@pytest.mark.parametrize("name", [*WITHOUT_SEATS, *(f"seats: {name}" for name in WITH_SEATS)])
def test_the_dashboard_asks_whether_to_keep_the_districts(name):
    reader = Reader((WITHOUT_SEATS.get(name) or WITH_SEATS[name[7:]]).encode())
    with pytest.raises(Question, match="Keep the districts, or add them up") as asked:
        reader.read_any({})
    keep, add_up, *_ = asked.value.choices
    assert reader.read_any(keep.options).votes.to_dict("index") == VOTES
    assert add_up.answer == "Add up the districts"
    if name not in ("seats: a nameless row of seats", "the parties' seats"):
        options = {key: value for key, value in add_up.options.items() if key != "districts"}
        assert first_table(reader.data, **options).tolist() == WIDE.sum().tolist()


@pytest.mark.parametrize(
    "text",
    [
        "State,Population,Area,Seats\nAsh,2400,310,2\nBirch,3300,870,3",
        "District,2010,2020\nAsh,2300,2400\nBirch,3100,3300",
        "District,Men,Women\nAsh,2300,2400\nBirch,3100,3300",
        "Party,Votes,Seats\nOak,2300,4\nElm,3100,5",
        "District,Sex,People\nAsh,M,230\nAsh,F,240\nBirch,M,310\nBirch,F,330",
    ],
)
def test_other_tables_are_not_taken_for_elections(text):
    try:
        answers = [Reader(text.encode()).read_any({}).chosen.options.districts]
    except Question as question:
        answers = [choice.options.get("districts") for choice in question.choices]
    assert not any(answers)


def test_a_very_small_district_is_not_taken_for_seats():
    table = read_districts("Party,Isle,North,South\nOak,31,4120,3307\nElm,12,2811,5113")
    assert table.votes.loc["Isle"].tolist() == [31, 12]


def test_percentages_alone_are_read_with_a_warning():
    table = read_districts("District,Seats,Oak %,Elm %\nNorth,3,55.2,44.8\nSouth,4,40.1,59.9")
    assert table.votes.loc["South"].to_dict() == {"Oak": 40.1, "Elm": 59.9}
    assert any("weighs the same" in note for note in table.notes)


def test_two_columns_of_seats_may_be_added_up():
    text = WIDE.assign(cons=SEATS, adj=1)[["cons", "adj", *WIDE]].to_csv()
    tables = [read_districts(text, **each.options) for each in question_of(text).choices]
    assert [each.district_seats.sum() for each in tables[:3]] == [17, 21, 4]
    assert [each.votes.shape[1] for each in tables] == [3, 3, 3, 3, 5]


@pytest.mark.parametrize(
    ("text", "prompt"),
    [
        (WIDE.assign(Samtals=SUM).to_csv(), "“Samtals” is the sum of others"),
        (long_of(WIDE.assign(Samtals=SUM)), "“Samtals” is the sum of others"),
        (WIDE.assign(Kjörskrá=2 * SUM + 7).to_csv(), "“Kjörskrá” is as large as all the others"),
        (with_row(WIDE, "Landið").to_csv(), "“Landið” may be a total"),
        (long_of(with_row(WIDE, "Landið")), "“Landið” may be a total"),
        (WIDE.rename_axis("").to_csv(), "districts or parties"),
        (
            pd.concat([LONG.assign(Year=2015, Votes=7), LONG.assign(Year=2019)]).to_csv(
                index=False
            ),
            "several periods",
        ),
        (
            pd.concat([LONG.assign(Ballot="A"), LONG.assign(Ballot="B")]).to_csv(index=False),
            "“Oak” has several rows in “North”",
        ),
    ],
)
def test_the_first_answer_to_a_doubt_is_right(text, prompt):
    question = question_of(text)
    assert prompt in question.prompt
    assert read_districts(text, **question.choices[0].options).votes.to_dict("index") == VOTES


@pytest.mark.parametrize("party", ["SPOLU", "Ensemble", "Change", "ID", "MPS", "Other votes"])
def test_a_party_may_have_an_awkward_name(party):
    wide = WIDE.rename(columns={"Elm": party})
    for text in (wide.to_csv(), long_of(wide), wide.T.rename_axis("Party").to_csv()):
        assert read_districts(text).votes.to_dict() == wide.to_dict()


@pytest.mark.parametrize(
    "wide", [WIDE.set_axis(list("1234")), WIDE.set_axis(list("1234")) // 500, WIDE[:1]]
)
def test_numbered_districts_small_figures_and_a_single_district(wide):
    wide = wide.rename_axis("District")
    for text in (wide.to_csv(), long_of(wide), wide.T.rename_axis("Party").to_csv()):
        assert read_districts(text).votes.to_dict() == wide.to_dict()


@pytest.mark.parametrize(
    ("text", "old", "new", "message"),
    [
        (SEATED.to_csv(), "5113", "-5113", "Row 3 .“South”. has “-5113” under “Elm”, which is neg"),
        (SEATED.to_csv(), "5113", "51l3", "“51l3” under “Elm”, which is not a number"),
        ("District,Oak,Elm\nA,41,28\nB,33,x1\nC,29,y2", "", "", "“x1” under “Elm”"),
        (SEATED.to_csv(), "5113", "?", "under “Elm”, which is not a number"),
        (SEATED.to_csv(), "3307,5113,0", ",,", "seats but no votes in “South”"),
        (SEATED.to_csv(), "0,6", "0,", "“South” has no seats"),
        (SEATED.to_csv(), "0,6", "0,2.5", "one whole number"),
        (WITH_SEATS["long"], "5113,6", "5113,7", "“South” has “6” and “7” under “Seats”"),
        ("Party,Votes\nOak,410\nElm,275", "", "", "No votes by district and party"),
        ("Ash,410\nBirch,275", "", "", "No votes by district and party"),
    ],
)
def test_faults_are_named(text, old, new, message):
    with pytest.raises(ApportionmentError, match=message):
        read_districts(text.replace(old, new))


@pytest.mark.parametrize("name", ["zug-2018", "spain-2019-nov"])
def test_what_is_saved_is_read_again(name):
    election = load_election(name)
    result = election.apportion()
    for data in (seats_csv(result), election_json(request_of(election), result)):
        table = read_districts(data)
        pd.testing.assert_frame_equal(table.votes, election.votes, check_like=True)
        assert table.district_seats.equals(election.district_seats)
    with pytest.raises(ApportionmentError, match="not one list"):
        read_populations(data)


@pytest.mark.parametrize("party", ["Alternative", "Women's Equality", "Golden Age", "Change UK"])
def test_adding_up_the_districts_drops_no_party_for_its_name(party):
    rows = "Ash,3011,4100,730,2205\nBay,2950,3320,910,1877"
    reader = Reader(f"Constituency,Women voters,Oak,{party},Elm\n{rows}".encode())
    with pytest.raises(Question, match="Keep the districts") as asked:
        reader.read_any({})
    added = reader.read_any(asked.value.choices[1].options).table.populations
    assert added.to_dict() == {"Oak": 7420, party: 1640, "Elm": 4082}


@pytest.mark.parametrize(
    "header",
    [
        "District,Male literate,Female literate,Households",
        "Ward,Males aged 16+,Females aged 16+,Flats",
    ],
)
def test_a_census_by_sex_is_not_taken_for_an_election(header):
    reader = Reader(f"{header}\nAsh,3011,4100,2205\nBay,2950,3320,1877".encode())
    with pytest.raises(Question, match="Which figures"):
        reader.read_any({})


def test_a_party_whose_letters_spell_a_small_word_keeps_its_votes():
    source = "District,em_votes,mlp_votes,y_votes\nAin,736,814,69\nAisne,516,1027,46"
    assert read_districts(source).votes.sum().to_dict() == {"em": 1252, "mlp": 1841, "y": 115}


def test_rows_of_shares_under_each_party_are_not_districts():
    source = (
        "Party,,North,South\nOak,Count,4100,900\nOak,%,59.9,74.4\nElm,Count,2750,310\n"
        "Elm,%,40.1,25.6"
    )
    assert first_table(source, read_districts).sum().to_dict() == {"Oak": 5000, "Elm": 3060}


def test_a_total_that_misses_in_a_few_districts_is_asked_about():
    lines = [f"D{n},{10 + n},{25 - n},7,{42 - 9 * (n < 2)}" for n in range(8)]
    votes = first_table("\n".join(["Ward,Oak,Elm,Fir,raw", *lines]), read_districts)
    assert list(votes.columns) == ["Oak", "Elm", "Fir"]
