"""Files that could be misread without a word: nations, repeats, broken cells and odd titles."""

import io
import random

import openpyxl
import pandas as pd
import pytest
import xlwt
from odf import opendocument, table, text

from apportionment import ApportionmentError, read_districts, read_populations
from tests.io.reading.answering import first_table, question_of, readings
from tests.io.reading.pinned import SAMPLES
from tests.io.reading.test_districts import VOTES, WIDE, long_of
from tests.io.reading.test_districts import question_of as question_of_districts


@pytest.mark.parametrize(
    ("name", "rows", "total"),
    [
        ("whole-country-rounded.csv", 4, 700_000),
        ("round-figures-with-nation.csv", 4, 7_000),
        ("country-beside-its-provinces.csv", 6, 161_610_933),
        ("repeated-row.csv", 4, 78_339),
        ("parts-and-total-by-name.csv", 3, 69_608),
    ],
)
def test_the_first_answer_is_right(name, rows, total):
    choice = question_of(SAMPLES / name).choices[0]
    populations = read_populations(SAMPLES / name, **choice.options).populations
    assert (len(populations), populations.sum()) == (rows, total)
    assert choice.label.endswith(f": {rows} rows, {total:,} in all")


@pytest.mark.parametrize(
    ("name", "rows", "total"),
    [
        ("seats-beside-people.csv", 5, 55_443_474),
        ("chapters-with-last-seats.csv", 5, 1_000),
        ("web-page-named.xls", 3, 69_608),
        ("pasted-with-arrows.txt", 3, 798_054),
    ],
)
def test_no_question_is_needed(name, rows, total):
    populations = read_populations(SAMPLES / name).populations
    assert (len(populations), populations.sum()) == (rows, total)


COUNTRIES = {"Canada": 38_005_238, "France": 67_391_582, "Spain": 47_351_567, "Peru": 32_971_846}
LISTED = "\n".join(f"{name},{size}" for name, size in COUNTRIES.items())
PARTIES = {"Oak": 5_210, "Elm": 3_477}
ASKED = {
    "provinces by ISO 3166": (f"{LISTED}\nOntario,14734014\nQuebec,8574571", COUNTRIES),
    "provinces by a column": (
        "Name,Part of,People\n"
        + LISTED.replace(",", ",,")
        + "\nEast,Peru,9001233\nWest,Peru,7100452",
        COUNTRIES,
    ),
    "a round nation, exactly": (
        "A,2400\nB,3300\nC,1200\nD,100\nNorland,7000",
        {"A": 2400, "B": 3300, "C": 1200, "D": 100},
    ),
    "a nation with people abroad": (
        "Norland,101300\n" + "\n".join(f"P{n},{9_000 + 111 * n}" for n in range(10)),
        {f"P{n}": 9_000 + 111 * n for n in range(10)},
    ),
    "a level that only a code marks": (
        "Code,Name,People\n11,Ash,24117\n12,Birch,33082\n21,Cedar,12409\n22,Dun,8731\n23,Elm,4410\n"
        "1,Upland,57199\n2,Coast,25550",
        {"Ash": 24_117, "Birch": 33_082, "Cedar": 12_409, "Dun": 8_731, "Elm": 4_410},
    ),
    "candidates beneath their lists": (
        "List or candidate,Votes\nOak,5210\nAnn,3011\nBo,2199\nElm,3477\nCy,1802\nDi,1675",
        PARTIES,
    ),
    "candidates in a column of their own": (
        "List,Candidate,Votes\nOak,,5210\nOak,Ann,2011\nOak,Bo,1199\nElm,,3477\nElm,Cy,802\nElm,Di,675",
        PARTIES,
    ),
    "round figures beneath their lists": (
        "List,Votes\nOak,4100\nAnn,2600\nBo,1500\nElm,2750\nCy,2000\nDi,750",
        {"Oak": 4_100, "Elm": 2_750},
    ),
    "a list written once": (
        "Party,Candidate,Votes\nOak,Ann,3011\n,Bo,2199\nElm,Cy,1802\n,Di,1675",
        PARTIES,
    ),
    "a list written once, with its total": (
        "Party,Candidate,Votes\nOak,,5210\n,Ann,3011\n,Bo,2199\nElm,,3477\n,Cy,1802\n,Di,1675",
        PARTIES,
    ),
    "most parties twice": (
        "Party,Votes\nOak,3011\nElm,1802\nOak,2199\nElm,1675\nFir,333",
        PARTIES | {"Fir": 333},
    ),
    "members of a house beside a year": ("Town,Members,2020\nOak,5,5210\nElm,4,3477", PARTIES),
    "groups of columns with numbered titles": (
        "Town,Party1,Votes1,Party2,Votes2\nAsh,Oak,3011,Elm,1802\nBay,Elm,1675,Oak,2199",
        PARTIES,
    ),
    "several rows for a party": ("Party,Votes\nOak,3011\nElm,3477\nOak,2199", PARTIES),
    "candidates by party": (
        "Candidate,Party,Votes\nAnn,Oak,3011\nBo,Oak,2199\nCy,Elm,3477",
        PARTIES,
    ),
}


@pytest.mark.parametrize(("source", "right"), ASKED.values(), ids=ASKED)
def test_others_of_those_kinds(source, right):
    assert len(question_of(source).choices) > 1
    assert first_table(source).to_dict() == right


@pytest.mark.parametrize("label", ["", "All", "Whole region"])
def test_adding_up_counts_no_part_beside_its_own_total(label):
    source = (
        (SAMPLES / "parts-and-total-by-name.csv").read_text("utf-8").replace(",,", f",{label},")
    )
    populations = read_populations(source, add_up=True).populations
    assert populations.to_dict() == {"Ash": 24_117, "Birch": 33_082, "Cedar": 12_409}


@pytest.mark.parametrize(
    ("source", "right"),
    [
        ("Place,1590\nAsh,2400\nBirch,3300", {"Ash": 2400, "Birch": 3300}),
        (",2020 (p),Share %\nAsh,24000,42\nBirch,33000,58", {"Ash": 24_000, "Birch": 33_000}),
        ("Ash;3.204.028 (*)\nBirch;803.513", {"Ash": 3_204_028, "Birch": 803_513}),
        ("City,1500\nSuburbs,2400", {"City": 1500, "Suburbs": 2400}),
        ("Name,People\nNew\u2028Ash,2400\nBirch,3300", {"New Ash": 2400, "Birch": 3300}),
        ("Ash,2400\u2028Birch,3300", {"Ash": 2400, "Birch": 3300}),
        ("Ash[nb 1]\tIncrease 2,400[note 2]\nBirch\t3,300 ▼", {"Ash": 2400, "Birch": 3300}),
        ("Name,Members 2020,h2010\nAsh,412,8\nBirch,286,6", {"Ash": 412, "Birch": 286}),
        (
            "<table><tr><th rowspan=2>Town<th colspan=2>Census<tr><th>Area<th>People"
            "<tr><td>Ash &amp; Elm<sup>1</sup><td>31<td>2,400"
            "<tr><td>New<br>Birch<td>17<td>3,300</table>",
            {"Ash & Elm": 2400, "New Birch": 3300},
        ),
        (
            '<?xml version="1.0"?><Workbook><Table><Row><Cell><Data>Ash</Data></Cell>'
            '<Cell ss:Index="3">'
            "<Data>2400</Data></Cell></Row><Row><Cell>Birch</Cell><Cell/><Cell>3300</Cell></Row></Table>",
            {"Ash": 2400, "Birch": 3300},
        ),
    ],
)
def test_read_at_once(source, right):
    assert read_populations(source.encode()).populations.to_dict() == right


# ---- Workbooks

ROWS = [["Town", "People"], ["Ash", 24_117], ["Birch", None], ["Cedar", 12_409], ["Dun", 8_731]]


def xlsx(cell):
    book, output = openpyxl.Workbook(), io.BytesIO()
    for row in ROWS:
        book.active.append(row)
    book.active["B3"], book.active.row_dimensions[4].hidden = cell, True
    book.save(output)
    return output.getvalue()


def xls():
    book, output = xlwt.Workbook(), io.BytesIO()
    sheet = book.add_sheet("Towns")
    for at, (name, size) in enumerate(ROWS):
        sheet.write(at, 0, name)
        sheet.write(at, 1, size) if size else sheet.row(at).set_cell_error(1, "#REF!")
    sheet.row(3).hidden = True
    book.save(output)
    return output.getvalue()


def ods():
    book, output, sheet = (
        opendocument.OpenDocumentSpreadsheet(),
        io.BytesIO(),
        table.Table(name="Towns"),
    )
    for name, size in ROWS:
        row = table.TableRow(visibility="filter" if name == "Cedar" else "visible")
        for value in (name, size):
            cell = (
                table.TableCell(valuetype="string") if value else table.TableCell(formula="of:=1+1")
            )
            cell.addElement(text.P(text=value or ""))
            row.addElement(cell)
        sheet.addElement(row)
    book.spreadsheet.addElement(sheet)
    book.write(output)
    return output.getvalue()


@pytest.mark.parametrize(
    ("data", "fault"),
    [
        (lambda: xlsx("#DIV/0!"), "the error #DIV/0!"),
        (lambda: xlsx("=B2+B4"), "a formula with no value"),
        (xls, "the error #REF!"),
        (ods, "a formula with no value"),
    ],
)
def test_a_broken_cell_is_named_and_hidden_rows_are_noted(data, fault):
    question = question_of(data())
    assert question.prompt.startswith(f"Cell B3 (“Birch”) has {fault}.")
    without, zero = (read_populations(data(), **choice.options) for choice in question.choices)
    assert without.populations.tolist() == [24_117, 12_409, 8_731]
    assert zero.populations.tolist() == [24_117, 0, 12_409, 8_731]
    assert "Hidden or filtered rows were read like any other: 4." in without.notes


def test_the_samples_with_broken_cells():
    assert "Cell B3" in question_of(SAMPLES / "formula-never-calculated.xlsx").prompt
    prompt = question_of_districts(SAMPLES / "error-cell.xlsx").prompt
    assert prompt.startswith("Cell D2 (“North”) has the error #N/A.")


# ---- Districts


def test_a_mark_in_place_of_votes():
    source = SAMPLES / "mark-in-vote-cell.csv"
    first, second = question_of_districts(source).choices
    assert first.answer == "Take “c.r.” as “did not stand”"
    assert read_districts(source, **first.options).votes["Fir"].tolist() == [0, 9_120, 15_433]
    assert list(read_districts(source, **second.options).votes.index) == ["South"]
    assert "#N/A" in question_of_districts(WIDE.to_csv().replace("944", "#N/A")).prompt


def test_titles_in_an_unknown_language_do_not_decide_which_are_the_districts():
    source = SAMPLES / "party-before-district.csv"
    assert question_of_districts(source).prompt == "Which column holds the districts?"
    assert list(first_table(source, read_districts).index) == ["North", "South", "East"]
    across = WIDE.T.rename_axis("Puolueet").to_csv()
    assert "districts or parties" in question_of_districts(across).prompt
    assert first_table(across, read_districts).to_dict("index") == VOTES


@pytest.mark.parametrize(
    "title",
    [
        "ID",
        "No",
        "Nr",
        "Code",
        "No Labels",
        "ID Party",
        "Lijst Nr 5",
        "Code Red",
        "Green Code",
        "Junts per Elm",
        "Change",
    ],
)
@pytest.mark.parametrize("party", ["Oak", "Fir"])
def test_a_word_alone_drops_no_party(title, party):
    wide = WIDE.rename(columns={party: title})
    wide.loc["West", title] = 611
    assert read_districts(wide.to_csv()).votes.to_dict() == wide.to_dict()
    assert first_table(wide.to_csv(), transpose=True).to_dict() == wide.sum().to_dict()


@pytest.mark.parametrize(
    ("title", "first"), [("ID", "Yes"), ("Ward code", "No"), ("Area km2", "No")]
)
def test_where_title_and_figures_disagree_it_asks(title, first):
    question = question_of_districts(WIDE.assign(**{title: [4410, 1207, 3315, 2090]}).to_csv())
    assert question.prompt == f"Should “{title}” count among the parties?"
    assert question.choices[0].answer.startswith(first)


def test_a_repeated_district_is_asked_about():
    for source in (pd.concat([WIDE, WIDE[:1]]).to_csv(), long_of(WIDE) + "North,Oak,4120"):
        assert first_table(source, read_districts).to_dict("index") == VOTES


def test_every_district_that_is_left_out_is_named():
    empty = pd.DataFrame(0, [f"Isle {n}" for n in range(40)], WIDE.columns)
    source = pd.concat([WIDE, empty]).rename_axis("District").to_csv()
    assert all(f"“{name}”" in " ".join(read_districts(source).notes) for name in empty.index)


def test_a_party_in_few_of_many_districts_is_not_missed():
    rows = [f"D{n},{900 + n},{2_000 - n},{'77' * (n == 501)}" for n in range(1_000)]
    source = "\n".join(["District,Oak,Elm,Fir", *rows])
    assert read_populations(source, transpose=True).populations["Fir"] == 77


def test_a_page_without_a_table_is_refused():
    with pytest.raises(ApportionmentError, match="has no table"):
        read_populations(b"<html><p>Ash has 2400 people.</p></html>")


def test_a_total_of_voters_by_sex_drops_no_party():
    men = WIDE.sum(axis=1) // 2 + 3
    source = WIDE.assign(Herrer=men, Damer=men + 40, Turnout=2 * men + 40).to_csv()
    assert set(WIDE) <= set(first_table(source, read_districts))


def test_a_district_is_never_lost_without_a_word():
    across = read_districts("Party,North,South,West\nOak,410,330,\nElm,280,190,")
    assert "Column “West” was left out: no figure." in across.notes
    with pytest.raises(ApportionmentError, match=r"“West”. has “pending”.*Correct the file, and"):
        read_districts("District,Seats,Oak,Elm\nNorth,3,410,280\nWest,2,pending,pending")


def test_one_district_keeps_its_seats_and_a_code_before_the_names_is_no_party():
    assert read_districts("Party,North\nOak,410\nElm,280\nSeats,3").district_seats.tolist() == [3]
    table = read_districts("AGS,District,Oak,Elm\n101,North,410,280\n105,South,330 ✓,190 (36.5%)")
    assert table.votes.loc["South"].to_dict() == {"Oak": 330, "Elm": 190}


def test_of_two_totals_the_votes_cast_have_the_parties():
    cast, away = WIDE.sum(axis=1), WIDE["Oak"] // 3
    wide = WIDE.assign(
        Registered=cast + away + 17, Away=away, There=cast + 17, **{"Votes cast": cast}
    )
    source = wide[["Registered", "Away", "There", "Votes cast", *WIDE]].to_csv()
    assert read_districts(source).votes.to_dict("index") == VOTES


def test_a_row_with_no_name_is_asked_about():
    source = "Name,Kennung,People\nAsh,x1,2400\n,x2,3307\nCedar,x2,4119\nDun,x3,977\nElm,x1,5003"
    choices = question_of(source).choices
    assert [each.options for each in choices] == [{"skip_rows": [3]}, {"keep_rows": [3]}]


@pytest.mark.parametrize(("city", "is_doubted"), [(1_213_466, True), (1_260_000, False)])
def test_a_city_is_doubted_if_rows_that_repeat_its_name_nearly_add_up_to_it(city, is_doubted):
    towns = {f"Town {chr(65 + at)}": 41_077 + 23_981 * (at * 7 % 19) + at**3 for at in range(19)}
    sizes = {"Mitte": 377_965, "Pankow": 403_607, "Spandau": 238_922, "Nord": 188_140}
    parts = {f"SK Berlin {name}": size for name, size in sizes.items()}  # 1,208,634 in all
    rows = sorted((towns | parts | {"Berlin": city}).items(), key=lambda row: row[1])
    text = "Name,Population\n" + "\n".join(f"{name},{size}" for name, size in rows)
    assert len(first_table(text)) == len(rows) - is_doubted
    assert ("Berlin" in first_table(text)) != is_doubted


@pytest.mark.parametrize(("total", "is_noted"), [(9_700, True), (10_000, False), (50_000, False)])
def test_rows_that_miss_a_left_out_total_are_noted(total, is_noted):
    text = f"Town,Population\nOakland,{total}\nAsh,2400\nBirch,3300\nCedar,4300\n"
    notes = " ".join(read_populations(text, skip_rows=[2]).notes)
    assert ("add up to 10,000, but row 2, which was left out, has" in notes) == is_noted


@pytest.mark.parametrize(
    "source",
    [
        "2010\t2020\nAsh\t2101\t2400\nBirch\t3050\t3300",
        '"name","pop"\n"1","Ash",2400\n"2","Birch",3300',
        "Code,Kind,Town,Km2,People,Men\n1,2,3,4,5,6\n07,city,Ash,4.5,2400,1100\n09,city,Birch,7.5,3300,1650",
        "Town,Part of,People,Zone\nAsh,None,2400,None\nBirch,x,3300,4",
        "Town;People\nAsh;2,400 (42.11)\nBirch;3,300 (57.89)",
    ],
    ids=["R's years", "R's numbers", "numbered columns", "None in the first row", "shares"],
)
def test_the_header_and_the_first_row_are_told_apart(source):
    assert first_table(source).to_dict() == {"Ash": 2400, "Birch": 3300}


@pytest.mark.parametrize("title", ["Population", "Osobe"])
@pytest.mark.parametrize("large", [{}, {"Elm": "1.204.310"}])
def test_thousands_that_have_lost_their_zeros(large, title):
    cells = {"Ash": "90.67", "Birch": "12.345", "Cedar": "850", "Dun": "7.021"} | large
    source = "\n".join([f"Town,{title}", *map(",".join, cells.items())])
    right = [90_670, 12_345, 850, 7_021, *[1_204_310] * len(large)]
    assert question_of(source).choices[0].answer == "The whole number 90670"
    assert first_table(source).tolist() == right
    cells = {"first_row": 2, "last_row": 9, "name_column": 1, "population_column": 2}
    assert read_populations(source, **cells).populations.tolist() == right


def test_millions_with_decimals_are_left_alone():
    table = read_populations("State,Population\nAsh,5.03\nBirch,0.736\nCedar,39.577\nDun,11.808")
    assert table.populations.tolist() == [5.03, 0.736, 39.577, 11.808]


def test_the_one_row_by_which_a_level_exceeds_the_whole_is_left_out():
    towns = {f"Town {chr(65 + at)}": 41_077 + 23_981 * (at * 7 % 19) + at**3 for at in range(18)}
    rows, pairs = [("Norland", sum(towns.values()))], list(towns.items())
    for at in range(0, 18, 6):
        rows += [(f"Zone {at}", sum(size for _, size in pairs[at : at + 6])), *pairs[at : at + 6]]
    rows.append(("The coast", towns["Town A"] + towns["Town I"]))
    assert first_table("\n".join(f"{name},{size}" for name, size in rows)).to_dict() == towns


def test_a_row_for_each_grade_of_a_school_is_asked_about():
    grades = {"Ash": "K12", "Birch": "345", "Cedar": "678", "Dun": "9X"}
    rows = [(school, g, 20 + ord(g) % 37) for school, own in grades.items() for g in own]
    source = "\n".join(["School,Grade,Students", *(",".join(map(str, row)) for row in rows)])
    right = {school: sum(n for name, _, n in rows if name == school) for school in grades}
    assert len(question_of(source).choices) > 1
    assert first_table(source).to_dict() == right


def test_a_title_that_was_written_over_the_older_period_only():
    source = "Land,Population millions 2000,millions 2017\nAsh,20.1,35.5\nBirch,3.1,2.9"
    assert first_table(source).to_dict() == {"Ash": 35.5, "Birch": 2.9}


def test_percentages_in_a_single_row_are_no_parties():
    source = "Oak percent,Oak count,Elm percent,Elm count\n60%,6000,40%,4000"
    assert first_table(source).tolist() == [6000, 4000]


def test_a_row_that_dwarfs_a_long_list_is_asked_about():
    towns = {f"Town {chr(65 + at)}": 41_077 + 23_981 * (at * 7 % 19) + at**3 for at in range(19)}
    source = "\n".join(f"{name},{size}" for name, size in (towns | {"Arreu": 7 * 10**9}).items())
    assert first_table(source).to_dict() == towns


def test_subtotals_named_in_japanese_and_a_county_with_one_town():
    cities = {"甲市": 88_356, "乙市": 47_100, "丙市": 30_703, "丁市": 69_127, "戊市": 33_327}
    towns = {"東町": 14_911, "南町": 1_011, "西町": 10_932, "北町": 7_408}
    rows = [("県合計", 302_875), ("市部計", 268_613), ("郡部計", 34_262), *cities.items()]
    rows += [("東郡", 14_911), ("東町", 14_911), ("南郡", 19_351), *list(towns.items())[1:]]
    source = "\n".join(["市町村名,人 口", *(f"{name},{size}" for name, size in rows)])
    assert first_table(source).to_dict() == cities | towns


def test_many_columns_without_a_header_are_likeliest_to_be_added_up():
    ages = {"Ash": range(200, 250), "Birch": range(350, 300, -1), "Cedar": range(100, 200, 2)}
    source = "\n".join(",".join([name, *map(str, own)]) for name, own in ages.items())
    assert first_table(source).to_dict() == {name: sum(own) for name, own in ages.items()}


@pytest.mark.parametrize(
    "source",
    [
        "Zone,Town,Land,Ratio\nOak,3011,2199,57.8\nElm,1802,1675,51.8",
        "Party,Party List Seats,Votes\nOak,1,5210\nElm,1,3477",
        "Town,People,Km\nOak,5210,3,,,,,,checked\nElm,3477,4",
    ],
    ids=["a ratio beside two parts", "seats under a word for parties", "a note in the margin"],
)
def test_other_columns_do_not_get_in_the_way(source):
    assert any(table.to_dict() == PARTIES for table in readings(source, answers=1, widest=4))


def workbook_of(sheets):
    output = io.BytesIO()
    with pd.ExcelWriter(output, engine="openpyxl") as book:
        for name, towns in sheets.items():
            pd.Series(towns, name="People").rename_axis("Town").to_excel(book, sheet_name=name)
    return output.getvalue()


def test_a_table_that_goes_on_over_several_sheets():
    north, south = {"Ash": 2_407, "Birch": 3_311}, {"Cedar": 958, "Dun": 7_120, "Elm": 1_533}
    data = workbook_of({"North": north, "South": south})
    every, first, _ = question_of(data).choices
    assert every.label == "All the sheets, one below another: 5 rows, 15,329 in all"
    assert read_populations(data, **every.options).populations.to_dict() == north | south
    assert read_populations(data, **first.options).populations.to_dict() == north
    joined = read_populations(workbook_of({"A": north, "B": {"Fen": 5}, "C": south}), sheet="*")
    assert joined.notes[0].endswith("Left out, as hidden or with no table: “B”.")
    men = {name: size // 2 for name, size in north.items()}
    assert read_populations(workbook_of({"All": north, "Men": men})).populations.to_dict() == north


@pytest.mark.parametrize("labels", [["Total"], ["Total", "Men", "Women"]])
def test_each_name_on_a_line_above_its_figures(labels):
    towns = {"Ash": 2_408, "Birch": 3_312, "Cedar": 958, "Dun": 7_120, "Elm": 1_534}
    lines = [",2023,2022"]
    for name, size in towns.items():
        sizes = {"Total": size, "Men": size // 2 - 9, "Women": size // 2 + 9}
        lines += [name, *(f"{label},{sizes[label]},{sizes[label] - 40}" for label in labels)]
    assert first_table("\n".join(lines)).to_dict() == towns


def test_groups_of_columns_of_which_only_the_first_has_titles():
    names = ["Oak", "Elm", "Fir", "Yew", "Box", "Bay"]
    lines = ["Zone,Kind,Electors,State,Roll,Name,Votes"]
    for zone in (1, 2):
        groups = (f"{name},{100 * zone + at}" for at, name in enumerate(names))
        lines.append(f"Z{zone},x,{9_000 + zone},done,{8_000 + zone}," + ",".join(groups))
    right = {name: 300 + 2 * at for at, name in enumerate(names)}
    assert first_table("\n".join(lines)).to_dict() == right


@pytest.mark.parametrize(("count", "is_asked"), [(1, False), (4, True)])
def test_several_places_listed_again_in_parts_far_below(count, is_asked):
    sizes = random.Random(3).sample(range(400_000, 9_000_000), 90)
    rows = [(f"Zone {at}", size) for at, size in enumerate(sizes)]
    for at, size in enumerate(sizes[2 : 2 + 3 * count : 3]):
        rows += [(f"Isle {at}a", size // 3 + 11), (f"Isle {at}b", size - size // 3 - 11)]
    source = "\n".join(f"{name},{size}" for name, size in rows)
    assert len(first_table(source)) == (len(sizes) if is_asked else len(rows))


def test_rows_below_the_total_are_asked_about():
    towns = {f"Town {chr(65 + at)}": 41_077 + 23_981 * (at * 7 % 19) + at**3 for at in range(9)}
    rows = towns | {"Total": sum(towns.values()), "SD": 0, "MAL": 0}
    source = "\n".join(f"{name},{size}" for name, size in rows.items())
    assert question_of(source).prompt.startswith("“SD” and “MAL” stand below the total.")
    assert first_table(source).to_dict() == towns


def test_a_column_of_subtotals_is_not_taken_unasked():
    lines = ["Name,Result,Total votes"]
    for zone in "AB":
        lines += [*(f"{zone}{n},{311 * n + 40}," for n in range(6)), f"Total {zone},,4905"]
    assert {"population_column": "Result"} in [
        c.options for c in question_of("\n".join(lines)).choices
    ]


def test_with_no_header_a_column_of_quotients_is_not_taken_for_thousands():
    source = "Ann;4100;912.333\nBob;3000;456.167\nCy;2500;304.5\nDi;700;228.083"
    assert {"population_column": "Column 2"} in [c.options for c in question_of(source).choices]


def test_untitled_parties_are_looked_for_beside_the_votes():
    rows = [
        (f"Seat {n // 3 % 9}", f"Person {n}", ["Oak", "Elm", "Fir"][n % 3], n) for n in range(240)
    ]
    source = "Zzz,Nom,Nuance,Voix\n" + "\n".join(
        ",".join(map(str, (*r[:3], 7 * r[3] + 100))) for r in rows
    )
    right = {
        party: sum(7 * r[3] + 100 for r in rows if r[2] == party) for party in ("Oak", "Elm", "Fir")
    }
    assert first_table(source).to_dict() == right


def test_lists_that_are_named_once_above_many_candidates():
    lines, right = ["Aanduiding,Naam kandidaat,Stemmen"], {}
    for at, party in enumerate(["Oak", "Elm", "Fir", "Yew"]):
        votes = random.Random(at).sample(range(50, 9_000), 60)
        right[party] = sum(votes)
        lines += [f"{party},,{sum(votes)}", *(f",{party[0]} {v},{v}" for v in votes)]
    assert first_table("\n".join(lines)).to_dict() == right


def test_the_names_come_from_the_rows_that_have_the_chosen_figures():
    source = "List,Votes,Minority,Its votes\nOak,4100\nElm,2750\n,,Ash,41\n,,Fir,27\n,,Yew,12"
    table = read_populations(source, population_column="Votes")
    assert (table.populations.index.name, table.populations.to_dict()) == (
        "List",
        {"Oak": 4100, "Elm": 2750},
    )


@pytest.mark.parametrize("unit", [" people", " hab.", "人"])
def test_a_word_for_people_after_each_figure(unit):
    table = read_populations(f'Name,Size,Wards\nAsh,"4,100{unit}",\nElm,275{unit},\nFir,90{unit},')
    assert table.populations.to_dict() == {"Ash": 4_100, "Elm": 275, "Fir": 90}
    assert f"“{unit.strip()}” after the figures was ignored." in table.notes


def test_another_word_after_a_number_stays():
    names = read_populations("Ward,People\n1 Ward,410\n2 Ward,275\n3 Ward,90").populations.index
    assert list(names) == ["1 Ward", "2 Ward", "3 Ward"]


def test_years_are_not_taken_for_want_of_other_numbers():
    rows = (f"Cost per visit,Town {at},2016,{1_500 + at} SEK" for at in b"123456789")
    with pytest.raises(ApportionmentError, match="under “Year”, and they look like dates"):
        read_populations("\n".join(["Measure,Name,Year,Result", *rows]))


def test_a_share_that_has_slipped_into_the_votes_is_noted():
    lines = ["Name,Job,Votes,Share", *(f"P{n},Clerk,{n**3 + 900},2.1" for n in range(50))]
    said = "Row 52 has 0.5, though every other figure is a whole number. Check that row."
    assert said in read_populations("\n".join([*lines, "Ash,229,.5"])).notes
    assert not any("whole number" in note for note in read_populations("\n".join(lines)).notes)


@pytest.mark.parametrize(
    ("header", "between"),
    [
        ('"Area" "Population"', " "),
        ('"Area","Population"', ","),
        ('"Area"\t"Population"', "\t"),
        ("      Area  Population", "  "),
        ("\t\tArea  Population", "  "),
    ],
)
def test_a_header_as_r_writes_it_above_named_rows(header, between):
    rows = [("Ash", "50708", "3615"), ("Elm", "566432", "365"), ("Fir", "113417", "2212")]
    found = read_populations("\n".join([header, *map(between.join, rows)])).populations
    assert (found.name, found.to_dict()) == ("Population", {"Ash": 3615, "Elm": 365, "Fir": 2212})


def test_a_header_that_is_one_title_short_settles_nothing():
    question = question_of("Area\tPopulation\nAsh\t50708\t3615\nElm\t566432\t365")
    assert {"population_column": "Column 3"} in [choice.options for choice in question.choices]


def test_a_column_that_is_given_twice_is_no_part_of_itself():
    towns = {f"Town {at}": 41_077 + 2_398 * at**2 for at in range(9)}
    rows = (f"{name},{size},{size},0.{size % 9},{size // 31}" for name, size in towns.items())
    source = "\n".join(["Name,Population,Population,Zzz,Population abroad", *rows])
    assert first_table(source).to_dict() == towns


def test_columns_that_tabs_and_spaces_line_up():
    source = (
        "\t\tArea   Population\nAsh\t\t50708   3615\nElmstead\t566432  365\nFir\t\t113417  2212"
    )
    assert read_populations(source).populations.to_dict() == {
        "Ash": 3615,
        "Elmstead": 365,
        "Fir": 2212,
    }


def test_the_numbers_of_the_rows_are_no_populations():
    with pytest.raises(ApportionmentError, match="look like codes"):
        read_populations("Cve,Entidad\n1,Ash\n2,Elm\n3,Fir\n4,Oak\n5,Yew")


@pytest.mark.parametrize(
    "source",
    [
        '"Zzz","Population"\n"Ash",5,030\n"Elm",7,100',
        '"State","Population"\n"Ash",5030,12\n"Elm",7100,17',
        "  Zzz  Population\n  Ash  5030  12\n  Elm  7100  17",
    ],
)
def test_a_short_header_that_is_not_from_r_is_not_moved(source):
    with pytest.raises(ApportionmentError, match="different number of cells"):
        read_populations(source)


@pytest.mark.parametrize(
    "source",
    [
        "\tPopulation\tArea\nAsh\t5030\t12\tx\nElm\t7100\t17\ty",
        "Name\tPopulation\tWards\nAsh\t5030\t1  2\nElm\t7100\t3  4",
    ],
)
def test_tabs_that_part_the_columns_are_trusted(source):
    assert first_table(source).to_dict() == {"Ash": 5030, "Elm": 7100}
