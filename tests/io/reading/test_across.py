"""Returns with a column for each party, among turnout, totals and rows on several levels."""

import numpy as np
import pandas as pd
import pytest

from apportionment import Question, read_districts, read_populations
from apportionment.io.reading.reader import Reader
from tests.io.reading.answering import first_table, question_of

PARTIES = ["Oak", "Junts per Elm", "ID", "Fir", "Yew"]
# Each party's strength differs from place to place.
VOTES = pd.DataFrame(
    np.random.default_rng(5).integers(20, 900, (24, 5)) * [9, 7, 3, 2, 1],
    pd.Index([f"Place {chr(65 + at)}" for at in range(24)], name="Mjesto"),
    PARTIES,
)
RIGHT, VALID = VOTES.sum().to_dict(), VOTES.sum(axis=1)
SPOILT = VALID % 83 + 1
TURNOUT = {"Upisani": 2 * VALID - SPOILT, "Glasali": VALID + SPOILT, "Dobri": VALID, "Losi": SPOILT}


def with_turnout(votes=VOTES):
    return pd.concat([pd.DataFrame(TURNOUT), votes], axis=1).rename_axis("Mjesto")


@pytest.mark.parametrize("order", [[*TURNOUT, *PARTIES], [*PARTIES, *reversed(TURNOUT)]])
def test_the_sums_tell_parties_from_turnout_in_any_language(order):
    first = question_of(with_turnout()[order].to_csv()).choices[0]
    assert first.label == (
        "Share the seats among “Oak”, “Junts per Elm” and the rest, which make up “Dobri”: "
        f"5 rows, {VALID.sum():,} in all"
    )
    assert first_table(with_turnout()[order].to_csv()).to_dict() == RIGHT


def test_by_district_it_asks_which_columns_are_the_parties():
    source = with_turnout().rename_axis("District").to_csv()
    assert first_table(source, read_districts).to_dict() == VOTES.to_dict()


def test_a_landslide_within_the_total_stays_a_party():
    votes = VOTES.assign(Oak=3 * VALID)
    valid = votes.sum(axis=1)
    source = votes.assign(Dobri=valid, Upisani=2 * valid - SPOILT).rename_axis("District").to_csv()
    assert first_table(source, read_districts).to_dict() == votes.to_dict()


def test_the_contest_is_asked_for_before_the_districts():
    long = VOTES.rename_axis(index="District", columns="Party").stack().rename("Votes")
    both = pd.concat({"President": long, "Senate": long // 2}, names=["Office"])
    with pytest.raises(Question, match="several contests"):
        Reader(both.to_csv().encode()).read_any({})


def test_small_parties_that_add_up_in_one_district_are_no_total():
    small = pd.DataFrame(0, VOTES.index, ["Ivy", "Box", "Bay"])
    small.iloc[0], small.iloc[1, 1:] = [1_703, 1_012, 691], [4_300, 2_150]
    votes = pd.concat([VOTES, small], axis=1).rename_axis(index="District", columns="Party")
    source = votes.stack().rename("Votes").to_csv()
    assert read_districts(source).votes.to_dict() == votes.to_dict()


def test_each_of_two_ballots_is_an_answer():
    second = VOTES + VOTES[::-1].to_numpy() // 10
    columns = {"Upisani": 2 * VALID, "Dobri 1": VALID, "Dobri 2": second.sum(axis=1)}
    for party in PARTIES:
        columns |= {party: VOTES[party], f"Z {party}": second[party]}
    source = pd.DataFrame(columns).to_csv()
    tables = [read_populations(source, **c.options) for c in question_of(source).choices[:2]]
    assert [each.populations.tolist() for each in tables] == [
        second.sum().tolist(),
        VOTES.sum().tolist(),
    ]


def test_a_whole_above_several_levels_is_taken_alone():
    table = with_turnout()
    # No sum of neighbours gives these away, and the second level is not complete.
    regions = table.groupby([f"Zone {at % 4}" for at in range(24)]).sum()
    wards = (table * 9 // 10).add_suffix(" proper", axis=0)
    source = pd.concat([table, table.sum().to_frame("Norland").T, regions, wards]).to_csv()
    read = read_populations(source, **question_of(source).choices[0].options)
    assert read.populations.to_dict() == RIGHT
    assert any(note.startswith("Only row 26 (“Norland") for note in read.notes)


def test_a_sum_below_one_column_is_not_counted():
    source = VOTES.to_csv() + f",,,{RIGHT['ID']},,"
    assert first_table(source, transpose=True).to_dict() == RIGHT


def test_a_row_for_each_date_has_its_places_in_the_columns():
    source = "Date,pob_arg,pob_1,pob_2,pob_3\n" + "\n".join(
        f"1/1/{year},{a + b + c},{a},{b},{c}"
        for year, a, b, c in [(2010, 3_028, 15_716, 3_776), (2021, 3_078, 17_709, 4_189)]
    )
    assert first_table(source).tolist() == [3_078, 17_709, 4_189]


def test_a_large_city_is_not_the_whole():
    votes = VOTES.copy()
    votes.loc["Capital"] = [50_120, 20_311, 15_007, 4_113, 3_020]
    assert first_table(votes.to_csv(), transpose=True).to_dict() == votes.sum().to_dict()


@pytest.mark.parametrize("title", ["Yoon (People Power)", "Partido Popular", "People's Party"])
def test_a_word_in_a_partys_name_does_not_make_it_the_population(title):
    votes = VOTES.rename(columns={"Junts per Elm": title})
    assert first_table(votes.to_csv()).to_dict() == votes.sum().to_dict()


def test_a_districts_total_in_each_of_its_rows_is_not_the_likeliest_figure():
    long = VOTES.rename_axis(columns="Party").stack().rename("Votes won").reset_index()
    long["Total votes cast"] = long["Mjesto"].map(VALID + SPOILT)
    assert first_table(long.to_csv(index=False)).to_dict() == RIGHT


def test_candidates_are_added_up_by_their_list():
    rows = [
        f"{place},{party},{party} {n},{votes // 2 if n else votes - votes // 2}"
        for (place, party), votes in VOTES.stack().items()
        for n in range(2)
    ]
    source = "\n".join(["Comune,Lista,Candidato,Voti", *rows])
    assert first_table(source).to_dict() == RIGHT


def test_an_electorate_under_an_unknown_title_in_few_districts():
    votes = VOTES[:3].rename_axis("District")
    source = votes.assign(Upisani=2 * VALID).to_csv()
    with pytest.raises(Question, match="“Upisani” is as large as all the others"):
        read_districts(source)
    assert first_table(source, read_districts).to_dict() == votes.to_dict()


def test_men_and_women_are_likeliest_to_be_added_up():
    assert first_table("Region,Male,Female\nAsh,410,440\nElm,280,275").tolist() == [850, 555]


def test_a_small_party_may_be_named_like_a_total():
    votes = VOTES.rename(columns={"Fir": "Razem"})
    assert first_table(votes.to_csv()).to_dict() == votes.sum().to_dict()


def test_a_row_of_percentages_leaves_the_columns_counts():
    shares = ",".join(f"{100 * size / VALID.sum():.1f}%" for size in RIGHT.values())
    source = VOTES.assign(**{"Total votes": VALID}).to_csv() + f",{shares},"
    assert first_table(source).to_dict() == RIGHT


def test_a_column_that_one_row_in_many_fills_is_checked_against_the_total():
    votes = pd.DataFrame(np.random.default_rng(1).integers(900, 9000, (900, 3)), None, PARTIES[:3])
    table = votes.assign(valid_votes=votes.sum(axis=1), rest=0).rename(index="P{}x".format)
    table = table[["valid_votes", *PARTIES[:3], "rest"]]
    table.loc["P2x", "rest"] = 700
    assert first_table(table.to_csv()).to_dict() == votes.sum().to_dict()


def test_this_election_comes_before_the_previous_one():
    before = (2 * VOTES + 7).assign(Gültige=2 * VALID + 35).add_suffix(" Vorperiode")
    assert first_table(VOTES.assign(Gültige=VALID).join(before).to_csv()).to_dict() == RIGHT


@pytest.mark.parametrize("title", ["votos_{}", "{}Votes"])
def test_blank_votes_are_no_party_though_every_title_speaks_of_votes(title):
    votes = VOTES.assign(Blank=SPOILT).rename(columns=title.format)
    assert first_table(votes.to_csv()).to_dict() == {title.format(n): v for n, v in RIGHT.items()}


def test_the_whole_is_found_though_one_column_is_no_sum():
    regions = VOTES.groupby([f"Zone {at % 4}" for at in range(24)]).sum()
    wards = (VOTES * 9 // 10).add_suffix(" proper", axis=0)
    table = pd.concat([VOTES, VOTES.sum().to_frame("Norland").T, regions, wards])
    assert first_table(table.assign(Boxes=3_092).to_csv(), transpose=True)["Oak"] == RIGHT["Oak"]


def test_a_column_with_no_title_before_the_parties_is_none_of_them():
    source = pd.concat([TURNOUT["Upisani"].rename(""), VOTES], axis=1).to_csv()
    assert first_table(source).to_dict() == RIGHT


@pytest.mark.parametrize("title", ["{} votes", "{}Votes"])
def test_the_votes_for_others_count(title):
    source = VOTES.assign(Other=SPOILT).rename(columns=title.format).to_csv()
    assert first_table(source).tolist() == [*RIGHT.values(), SPOILT.sum()]


def test_parties_that_make_up_most_of_the_valid_votes():
    turnout = pd.DataFrame({"Upisani": TURNOUT["Upisani"], "Valid votes": VALID + SPOILT})
    source = pd.concat([turnout, VOTES], axis=1).rename_axis("District").to_csv()
    assert "which make up most of “Valid votes”" in question_of(source).choices[0].label
    assert first_table(source).to_dict() == RIGHT
    assert first_table(source, read_districts).to_dict() == VOTES.to_dict()


def test_the_sexes_that_make_up_a_total_are_no_parties():
    def by_sex(kind, sizes):
        parts = {"male": sizes // 2, "third gender": sizes % 7}
        parts |= {"female": sizes - sum(parts.values()), "total": sizes}
        return {f"{kind} {title}": column for title, column in parts.items()}

    table = pd.DataFrame(by_sex("General", VALID) | by_sex("Grand", VALID + SPOILT))
    assert first_table(table.to_csv()).to_dict() == (VALID + SPOILT).to_dict()
