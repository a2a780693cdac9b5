import hashlib
import io
import json

import pandas as pd
import pytest

from apportionment import ApportionmentError
from apportionment.dashboard.pages.data.editor import populations_of
from apportionment.io import stored
from apportionment.io.carried import carrying_lines
from apportionment.io.packed import unpack
from apportionment.io.reading.text.typed_number import Figures
from apportionment.paths import ROOT
from tests.dashboard.storage import Browser
from tests.dashboard.visit import (
    checked,
    edit,
    follow,
    press,
    seat_table,
    seats,
    to_page,
    url,
    visit,
    words,
)

TOWNS = b"Town,Population\nAsh,2400\nBirch,3300\nCedar,4300\nTotal,10000\n"


def upload(app, data, name="towns.csv"):
    return checked(app.file_uploader[0].set_value((name, data, "text/csv")).run())


def keep_rows(app, key, condition):
    box = app.multiselect(key=f"{key}-where")
    return box.set_value([box.options.index(condition)]).run()


def explore(app):
    return checked(next(each for each in app.button if each.label == "See its seats").click().run())


def test_an_upload_is_apportioned_and_outlives_a_bad_one():
    app = upload(visit("data"), TOWNS)
    assert "a total" in words(app)
    upload(app, b"Town,Population\nAsh,2400\nBirch,many\nCedar,4300\n", "bad.csv")
    assert "Row 3" in words(app)
    upload(app, b"Town,Population\nAsh,few\nBirch,many\nCedar,4300\n", "worse.csv")
    assert "The data in use has not changed" in app.error[0].value
    assert seats(explore(app)) == {"Ash": 24, "Birch": 33, "Cedar": 43}


def test_an_uploads_link_shows_a_stranger_nothing_until_they_have_the_file():
    shared = url(upload(visit("data"), TOWNS)) | {"seats": 10}
    stranger = Browser().answer(visit(**shared))
    assert "does not carry" in words(stranger)
    assert "Cedar" not in words(stranger)
    assert sum(seats(explore(upload(visit("data", **shared), TOWNS))).values()) == 10


def test_pasted_data_travels_in_the_link():
    app = visit("data", view="paste")
    checked(app.text_area(key="pasted").set_value("Åsh\t24\nBirch\t76").run())
    assert seats(visit(**url(app))) == {"Åsh": 24, "Birch": 76}


def test_a_link_of_format_version_1_opens():
    populations, kind = unpack("1.eNqLViouSSxJLVbSiVZyVNJRcgLiw-1KsTrRxgYGegY6JmDSQM80NhYAB1QLGA")
    assert (populations.to_dict(), kind) == ({"A": 300, "B": 400, "Ç": 0.5}, "states")


YEARS = b"""Place,Kind,2019,2020
Ash,town,2310,2400
Birch,town,3377,3300
Cedar,town,4215,4300
Elm,village,1001,1003
Oakland,county,10950,11050
"""


def test_questions_lead_to_the_seats_and_can_be_undone():
    app = upload(visit("data"), YEARS)
    assert "Which one do you want?" in words(app)
    assert not app.error
    assert "data" not in url(app)
    press(press(press(app, "2019"), "Undo"), "2020")
    assert "“Oakland” may be a total" in words(app)
    press(app, "4 rows, 11,003 in all")
    assert "4 rows, 11,003 people in all. The largest is Cedar, with 39.1%." in words(app)
    assert "Left out (as asked): “Oakland”" in words(app)
    checked(app.number_input(key="own-seats").set_value(110).run())
    assert seats(explore(app)) == {"Ash": 24, "Birch": 33, "Cedar": 43, "Elm": 10}


def test_pickers_correct_a_reading_and_keep_the_house():
    app = upload(visit("data"), YEARS)
    checked(app.selectbox(key="upload-population_column").set_value(4).run())
    checked(keep_rows(app, "upload", "Kind is town"))
    checked(app.number_input(key="own-seats").set_value(57).run())
    checked(app.text_input(key="upload-skip_rows").set_value("x").run())
    assert "not a list of numbers" in words(app)
    checked(app.text_input(key="upload-skip_rows").set_value("4-5").run())
    assert [each for each in app.selectbox(key="data").options if "towns" in each] == ["towns.csv"]
    assert seats(explore(app)) == {"Ash": 24, "Birch": 33}


def test_a_row_that_is_the_sum_of_the_others_is_pointed_out_until_dismissed():
    towns = {"Ash": 501, "Birch": 200, "Cedar": 150, "Elm": 100, "Fir": 50}
    app = visit(populations=towns)
    assert "Ash has 501, and the other rows add up to 500" in words(app)
    assert not press(app, "It is not a total").info
    assert not visit(populations=towns, present=1).info


@pytest.mark.parametrize(
    "sizes", [[412, 286, 173, 94, 35], [4000, 2900, 1800, 1300], [50, 30, 12, 8], [500, 300, 200]]
)
def test_a_large_row_is_no_evidence_of_a_total(sizes):
    assert not visit(populations=dict(zip("ABCDE", sizes, strict=False))).info


def test_another_file_of_the_same_name_does_not_replace_the_first():
    app = upload(upload(upload(visit("data"), TOWNS), b"A,1\nB,3\n"), TOWNS)
    titles = [each for each in app.selectbox(key="data").options if "towns" in each]
    assert sorted(titles) == ["towns.csv", "towns.csv (2)"]


def test_forgetting_a_table_removes_every_trace():
    app = press(upload(visit("data"), TOWNS), "Forget")
    assert "towns" not in words(app) + str(app.selectbox(key="data").options)
    assert "private" not in url(app)


def test_a_saved_result_restores_its_settings():
    saved = (ROOT / "tests" / "reference" / "result-version-1.json").read_bytes()
    document = json.loads(saved)
    app = explore(upload(visit("data"), saved, "result.json"))
    assert seats(app) == dict(zip(document["names"], document["seats"], strict=True))


@pytest.mark.parametrize(
    ("names", "sizes", "cause"),
    [
        (["A", None], ["1", "2"], "Row 2"),
        (["A", "A"], ["1", "2"], "“A” appears more than once"),
        (["A", "B"], ["1", None], "“B” has no number"),
        (["A", "B"], ["1", "2,5"], "“B” has “2,5”"),
        (["A", "B"], ["1", "2.500"], "Type 2500 for the larger, or 2.5 for the smaller"),
        ([None], [None], "no"),
    ],
)
def test_an_unfinished_edit_is_explained(names, sizes, cause):
    with pytest.raises(ApportionmentError, match=cause):
        populations_of(pd.DataFrame({"name": names, "size": sizes}), Figures([300]))


def test_earlier_tables_stay_in_the_menu():
    app = upload(upload(visit("data"), TOWNS), b"A,1\nB,3\n", "second.csv")
    checked(app.selectbox(key="data").set_value("own: towns.csv").run())
    assert seats(explore(app))["Cedar"] == 43


def test_a_second_count_is_asked_about_and_its_name_stays_out_of_the_link():
    towns = {"Ash": 2500, "Birch": 3200, "Cedar": 4400}
    app = visit("paradoxes", towns, view="population")
    file = ("secret.csv", b"Town,2010,2020\nAsh,23,24\nBirch,35,33\nCedar,42,43\n", "text/csv")
    press(checked(app.file_uploader[0].set_value(file).run()), "2010")
    assert "secret.csv was read: 3 rows, 100 people" in words(app)
    assert "between the two counts" in words(app)
    assert url(app)["other"].startswith("own-")
    assert "secret" not in str(url(app))


LONG = "Year,Town,People\n2010,Ash,9\n2010,Elm,8\n2020,Ash,10\n2020,Ash,20\n2020,Elm,70"


def point_at_the_long_table(app, key):
    press(app, "Point at the cells myself")
    app.number_input(key=f"{key}-pointer-first_row").set_value(2)
    app.number_input(key=f"{key}-pointer-name_column").set_value(2)
    press(app, "Take these cells")
    checked(keep_rows(app, key, "Year is 2020"))
    return checked(app.toggle(key=f"{key}-add_up").set_value(True).run())


def test_pointing_reaches_a_long_table():
    app = point_at_the_long_table(upload(visit("data"), LONG.encode()), "upload")
    assert "2 rows, 100 people in all" in words(app)
    checked(app.text_input(key="upload-skip_rows").set_value("4").run())
    assert "2 rows, 90 people in all" in words(app)


def test_pointed_columns_are_added_up():
    app = upload(visit("data"), b"Town,2010,2020,2030\nAsh,1,20,300\nElm,4,50,600")
    press(app, "Point at the cells myself")
    app.number_input(key="upload-pointer-first_row").set_value(2)
    app.number_input(key="upload-pointer-population_column").set_value(2)
    press(app, "Take these cells")
    for typed, said in (
        ("2-3", "2 rows, 75 "),
        ("2, 4", "2 rows, 905 "),
        ("", "Give from 1 to"),
        ("two", "not a list of numbers"),
        ("2, 9", "There is no column “9”"),
        ("4", "2 rows, 900 "),
    ):
        assert said in words(checked(app.text_input(key="upload-figures").set_value(typed).run()))


def point_at(app, names, figures):
    press(app, "Point at the cells myself")
    for box, number in {"first_row": 2, "name_column": names, "population_column": figures}.items():
        app.number_input(key=f"upload-pointer-{box}").set_value(number)
    return press(app, "Take these cells")


def choose_districts(app, label, key="districts"):
    box = app.selectbox(key=f"upload-pointed-{key}")
    return checked(box.select_index(box.options.index(label)).run())


def test_pointing_reaches_a_wide_table_by_district():
    source = b"Zone,M,Oak,Elm,Fir\nNorth,3,410,280,7\nSouth,2,330,90,9"
    app = point_at(upload(visit("data"), source), 1, 3)
    checked(app.text_input(key="upload-figures").set_value("3-5").run())
    choose_districts(app, "One in each column of figures")
    assert "3 districts, 2 parties" in words(app)
    choose_districts(app, "The names, with a party in each column")
    choose_districts(app, "In “M”", "seats")
    assert "2 districts, 3 parties and 1,126 votes, for 5 seats" in words(app)
    assert "2 rows, 1,126" in words(choose_districts(app, "None: one list"))


def test_pointing_reaches_a_long_table_by_district():
    source = b"A,B,C\nNorth,Oak,410\nNorth,Elm,280\nSouth,Oak,330\nEast,Elm,90"
    app = choose_districts(point_at(upload(visit("data"), source), 2, 3), "In “A”")
    assert "3 districts, 2 parties and 1,110 votes" in words(app)


def test_a_second_count_is_pointed_at_on_another_sheet():
    data = io.BytesIO()
    with pd.ExcelWriter(data) as book:
        for sheet, sizes in (("Towns", [230, 350]), ("Recount", [410, 270])):
            frame = pd.DataFrame({"Town": ["Ash", "Birch"], "2010": [990, 880], "2020": sizes})
            frame.to_excel(book, sheet_name=sheet, index=False)
    app = visit("paradoxes", {"Ash": 2500, "Birch": 3200, "Cedar": 4400}, view="population")
    checked(app.file_uploader[0].set_value(("towns.xlsx", data.getvalue(), "text/csv")).run())
    press(app, "Point at the cells myself")
    checked(app.selectbox(key="second-pointer-sheet").set_value("Recount").run())
    app.number_input(key="second-pointer-first_row").set_value(2)
    press(app, "Take these cells")
    assert "towns.xlsx was read: 2 rows, 680 people" in words(app)


def test_pointing_is_offered_for_a_second_count():
    app = visit("paradoxes", {"Ash": 25, "Elm": 75}, view="population")
    point_at_the_long_table(upload(app, LONG.encode()), "second")
    assert "towns.csv was read: 2 rows, 100 people" in words(app)
    assert [each for each in app.selectbox(key="data").options if "towns" in each] == ["towns.csv"]


def test_pointing_is_offered_on_practice():
    app = visit("practice")
    app.text_area(key="practice-text").set_value(LONG)
    app.text_input(key="practice-house").set_value("10")
    point_at_the_long_table(checked(app.button(key="practice-send").click().run()), "practice")
    assert unpack(url(app)["problem"])[0].to_dict() == {"Ash": 30, "Elm": 70}


def test_a_point_among_thousands_is_read_as_they_were():
    app = visit("data", {"Aachen": 320_946, "Bonn": 678_500}, view="edit")
    assert "1,000,000 people" in words(edit(app, {(0, 1): "321.500"}))
    assert "“321.500” is read as 321,500." in words(app)


def test_a_renamed_row_keeps_its_own_limits():
    app = visit("data", {"Ash": 900, "Elm": 100}, view="edit", seats=10, limits='{"Ash":[null,6]}')
    assert seats(to_page(edit(app, {(0, 0): "Ashby"}), "explore")) == {"Ashby": 6, "Elm": 4}


def test_a_pasted_line_of_seats_is_the_house_size_and_a_letter_replaces_nothing():
    app = visit("data", view="paste")
    checked(app.text_area(key="pasted").set_value("Ash 2,400\nBirch 7,600\n50 seats").run())
    letter = "Dear all,\nThe board will meet again in the usual place next week.\nRoom 12"
    checked(app.text_area(key="pasted").set_value(letter).run())
    assert "reads as sentences" in app.error[0].value
    assert seats(visit(**url(app))) == {"Ash": 12, "Birch": 38}


def test_a_new_list_starts_under_webster_unless_a_method_has_been_chosen():
    assert url(upload(visit("data"), TOWNS))["method"] == "webster"
    assert url(upload(visit("data", method="adams"), TOWNS))["method"] == "adams"


CHAPTERS = b"Chapter,Members,Delegates last year\nAsh,412,8\nBirch,286,6\nElm,35,1\nTotal,733,15\n"


def test_the_header_gives_the_nouns():
    assert "with 3 chapters and 733 members" in words(app := upload(visit("data"), CHAPTERS))
    assert {"Chapter", "Members"} <= set(seat_table(explore(app)).columns)


def test_the_files_name_and_hash_outlive_a_reload_but_not_an_edit():
    browser = Browser()
    link = url(browser.answer(upload(visit("data"), CHAPTERS)))
    again = browser.answer(visit("data", **link, view="edit"))
    browser.answer(edit(again, {(0, 1): "413"}))
    read, edited = (stored.loads(text).origin for text in browser.texts.values())
    assert (read.file_name, read.sha256) == ("towns.csv", hashlib.sha256(CHAPTERS).hexdigest())
    assert read.left_out == ("Row 5 (“Total | 733 | 15”) was left out: a total.",)
    assert edited is None


def test_previous_seats_propose_the_house_and_can_be_declined():
    app = upload(visit("data"), CHAPTERS)
    assert (url(app)["previous"], url(app)["seats"]) == ("8-6-1", "15")
    assert "Delegates last year" not in app.selectbox(key="upload-population_column").options
    checked(app.text_input(key="upload-skip_rows").set_value("4").run())
    assert (url(app)["previous"], url(app)["seats"]) == ("8-6", "14")
    checked(app.number_input(key="own-seats").set_value(30).run())
    checked(app.text_input(key="upload-skip_rows").set_value("").run())
    assert (url(app)["previous"], url(app)["seats"]) == ("8-6-1", "30")
    checked(app.selectbox(key="upload-previous_column").set_value("none").run())
    assert "previous" not in url(app)


def test_previous_seats_and_a_lot_follow_their_rows_through_edits():
    clubs = {"Ash": 400, "Birch": 300, "Elm": 100}
    app = visit("data", clubs, view="edit", seats=8, previous="4-3-1", lot='["Elm","Ash"]')
    edit(app, {(2, 0): "Elmer"})
    assert (url(app)["previous"], url(app)["lot"]) == ("4-3-1", '["Elmer","Ash"]')
    edit(app, {(2, 0): "Elmer"}, deleted=[0])
    assert (url(app)["previous"], url(app)["lot"]) == ("3-1", '["Elmer"]')
    edit(app, {(2, 0): "Elmer"}, added=[["Fir", "50"]], deleted=[0])
    assert url(app)["previous"] == "3-1-"


def test_a_report_restores_its_table_settings_and_words():
    saved = json.loads((ROOT / "tests" / "reference" / "result-version-1.json").read_bytes())
    saved["wording"] = {"title": "Delegates", "among": "club/clubs"}
    (line,) = carrying_lines(json.dumps(saved))
    report = f'<html><meta content="{line}"><table><tr><td>Other<td>1<tr><td>Cells<td>2</table>'
    app = upload(visit("data"), report.encode(), "report.html")
    assert "Changes made to its cells are not read" in words(app)
    assert (url(app)["title"], url(app)["among"]) == ("Delegates", "club/clubs")
    assert seats(explore(app)) == dict(zip(saved["names"], saved["seats"], strict=True))


def test_others_win_no_seat_and_a_poll_is_out_of_100():
    poll = b"Party,Share\nOak,38.5%\nElm,27.0%\nYew,4.6%\nOthers,19.0%\n"
    app = upload(visit("data"), poll)
    assert "The votes for “Others” count in the total, and win no seat." in words(app)
    follow(app, "explore", url(app) | {"seats": 20, "threshold": 0.05})
    # Yew has 4.6 of 100, though 5.2% of the rows' sum. Webster: 20 × 38.5 ÷ 65.5 = 11.8.
    assert seats(app) == {"Oak": 12, "Elm": 8, "Yew": 0, "Others": 0}


def test_blank_votes_are_offered_as_a_base_and_outlast_an_edit():
    votes = b"Party,Votes\nOak,4100\nElm,2750\nOthers,310\nBlank votes,90\nElectorate,9000\n"
    app = press(upload(visit("data"), votes), "Leave out")
    assert app.selectbox(key="own-base").options[1:] == [
        "The 7,250 valid and blank votes",
        "The electorate of 9,000",
    ]
    checked(app.selectbox(key="own-base").set_value("ballots").run())
    edit(follow(app, "data", url(app) | {"view": "edit"}), {(0, 1): "4,200", (2, 0): "Rest"})
    assert (float(url(app)["threshold_base"]), url(app)["cannot_win"]) == (7350, '["Rest"]')


def test_a_norwegian_return_gets_norways_rules():
    lines = [
        "Fylkenavn;Partinavn;Antall stemmer totalt;Antall mandater;Antall utjevningsmandater",
        *("Nord;Eik;5100;2;0", "Nord;Alm;2300;1;1", "Nord;Blanke;40;0;0"),
        *("Vest;Eik;1900;1;1", "Vest;Alm;3450;2;0", "Vest;Blanke;31;0;0"),
    ]
    app = press(upload(visit("data"), "\n".join(lines).encode()), "Keep the districts")
    assert "2 parties and 12,750 votes, for 6 seats" in words(app)
    assert (url(app)["levelling"], url(app)["method"]) == ("1", "modified-sainte-lague")
