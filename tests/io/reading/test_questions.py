"""Kinds of file that offices publish, in miniature, and what is asked about each."""

import io
import json
import pickle

import openpyxl
import pandas as pd
import pycountry
import pytest

from apportionment import ApportionmentError, read_populations
from apportionment.io.reading import reader
from tests.io.reading.answering import first_table, question_of, readings
from tests.io.reading.pinned import SAMPLES

PLACES = {"Ash": 41_230, "Birch": 95_811, "Cedar": 23_044, "Dun": 67_702}
PARTIES = {"Oak": 10_377, "Elm": 9_800, "Fir": 4_414}


def lines(*rows):
    return "\n".join(",".join(map(str, row)) for row in rows)


def places(*more):
    return lines(("Place", "Population"), *PLACES.items(), *more)


ASKED = {
    "a nation that misses the sum": (places(("Norland", 228_911)), PLACES),
    "a second split": (places(("Total", 227_787), ("Urban", 150_111), ("Rural", 77_676)), PLACES),
    "of which": (places(("of which abroad", 2_111)), PLACES),
    "a faulty cell": (places(("Fen", "lots")), PLACES),
    "turnout": (
        lines(("Party", "Votes"), *PARTIES.items(), ("Invalid votes", 311), ("Electorate", 40_112)),
        PARTIES,
    ),
    "an electorate by another name": (
        lines(("Partido", "Votos"), *PARTIES.items(), ("Electores hábiles", 40_112)),
        PARTIES,
    ),
    "a density among the series": (
        lines(
            ("Place", "Series", "Value"),
            *((name, "Population density", 10**6 + size) for name, size in PLACES.items()),
            *((name, "Population", size) for name, size in PLACES.items()),
        ),
        PLACES,
    ),
    "sexes with no total": (
        lines(
            ("Place", "Sex", "Population"),
            *(
                (n, s, v // 2 + v % 2 * (s == "Men"))
                for n, v in PLACES.items()
                for s in ("Men", "Women")
            ),
        ),
        PLACES,
    ),
    "two places of one name, by sex": (
        lines(
            ("State", "County", "Sex", "Population"),
            *(
                (state, n, s, v // 2 + v % 2 * (s == "Men"))
                for state, n, v in [("North", *each) for each in PLACES.items()]
                + [("South", "Dun", 1_905)]
                for s in ("Men", "Women")
            ),
        ),
        {**dict(list(PLACES.items())[:3]), "Dun (North)": 67_702, "Dun (South)": 1_905},
    ),
    "a whole beside its parts, of which one is titled like a code": (
        lines(
            ("Place", "Roll", "Votes in person", "Postal"),
            *((n, v, v - 90 * len(n), 90 * len(n)) for n, v in PLACES.items()),
        ),
        PLACES,
    ),
    "votes before their parties, several to a row": (
        "North, 6000, Oak, 4000, Elm, 1400, Fir\nSouth, 5800, Elm, 3014, Fir, 4377, Oak",
        PARTIES,
    ),
    "men and women in another language": (
        lines(
            ("지역", "남자 (명)", "여자 (명)"),
            *((n, v // 2 - 9, v - v // 2 + 9) for n, v in PLACES.items()),
        ),
        PLACES,
    ),
    "an electorate beside those who came and those who did not": (
        lines(
            ("Distrito", "Total asistentes", "Total ausentes", "Electores"),
            *((n, v - v // len(n), v // len(n), v) for n, v in PLACES.items()),
        ),
        PLACES,
    ),
    "a population beside the ballots": (
        lines(
            ("Place", "Population", "Valid ballots", "Rejected ballots", "Total ballots"),
            *((n, v, v // 2, v % 97, v // 2 + v % 97) for n, v in PLACES.items()),
        ),
        PLACES,
    ),
    "the parties below each district": (
        "\n".join(
            f"{d}\n" + lines(*((n, v // 4 + v % 4 * (d == "West")) for n, v in PARTIES.items()))
            for d in ("North", "South", "East", "West")
        ),
        PARTIES,
    ),
    "ages as columns": (
        lines(
            ("Place", "0-14", "15-64", "65-99"),
            *((n, 900, v - 2000, 1100) for n, v in PLACES.items()),
        ),
        PLACES,
    ),
    "a row for each district and party": (
        lines(
            ("District", "Party", "Votes"),
            *(
                (d, n, v // 2 + v % 2 * (d == "North"))
                for d in ("North", "South")
                for n, v in PARTIES.items()
            ),
        ),
        PARTIES,
    ),
    "parties as columns": (
        "District,Seats,Oak,Elm,Fir\nNorth,5,6000,4000,1400\nSouth,7,4377,5800,3014",
        PARTIES,
    ),
    "one table below another": (
        lines(
            ("Census 2010",),
            *((n, v - 999) for n, v in PLACES.items()),
            (),
            ("Census 2020",),
            *PLACES.items(),
        ),
        PLACES,
    ),
}


@pytest.mark.parametrize(("source", "right"), ASKED.values(), ids=ASKED)
def test_the_first_answer_is_the_right_one_and_says_so(source, right):
    question = question_of(source)
    assert question.choices[0].label.endswith(f"{len(right)} rows, {sum(right.values()):,} in all")
    tables = list(readings(source, widest=99))  # and none is a dead end
    assert tables[0].to_dict() == right
    assert len(tables) >= len(question.choices)


RECORDS = [{"name": name, "population": size} for name, size in PLACES.items()]
CUBE = {
    "id": ["geo"],
    "dimension": {"geo": {"label": "Place", "category": {"index": list(PLACES)}}},
    "value": list(PLACES.values()),
}
UNASKED = {
    "3, 2, 1 in thousands": ("A,3000\nB,2000\nC,1000", {"A": 3000, "B": 2000, "C": 1000}),
    "a party with half the vote": (
        lines(("Party", "Votes"), *PARTIES.items(), ("Yew", 24_702)),
        PARTIES | {"Yew": 24_702},
    ),
    "a line of numbers": ("410 275 150", {"Row 1": 410, "Row 2": 275, "Row 3": 150}),
    "a textbook's table, across": ("Party Oak Elm Fir\nVotes 10377 9800 4414", PARTIES),
    "a true giant": (places(("Fen", 1_290_000)), PLACES | {"Fen": 1_290_000}),
    "a name that means sum": (places(("Somme", 57_220)), PLACES | {"Somme": 57_220}),
    "records": (json.dumps({"page": 1, "data": RECORDS}), PLACES),
    "places named by number, above their total": (
        lines(("Comuna", "Habitantes"), *enumerate(PLACES.values(), 1), ("Total", 227_787)),
        dict(zip("1234", PLACES.values(), strict=True)),
    ),
    "a record a line": ("\n".join(map(json.dumps, RECORDS)), PLACES),
    "JSON-stat": (json.dumps(CUBE), PLACES),
    "an area beside the people": (
        lines(
            ("Place", "Population per 1.1.", "Area km2"), *((n, v, 700) for n, v in PLACES.items())
        ),
        PLACES,
    ),
}


@pytest.mark.parametrize(("source", "right"), UNASKED.values(), ids=UNASKED)
def test_no_needless_question(source, right):
    assert read_populations(source.encode()).populations.to_dict() == right


@pytest.mark.parametrize("mark", ["", ":", "..", "n/a", "-"])
def test_a_row_with_no_figure_is_left_out_with_a_note(mark):
    table = read_populations(places(("Fen", mark), ("Glen", "5 p")))
    assert table.populations.to_dict() == PLACES | {"Glen": 5}
    assert any("Fen" in note and "no figure" in note for note in table.notes)


def test_a_suspect_can_be_kept():
    source = places(("Norland", 228_911))
    kept = read_populations(source, **question_of(source).choices[-1].options)
    assert kept.populations.to_dict() == PLACES | {"Norland": 228_911}


def test_a_question_is_an_error_that_lists_its_answers_and_crosses_processes():
    question = pickle.loads(pickle.dumps(question_of("Place,2010,2020\nAsh,10,11\nElm,20,21")))
    assert isinstance(question, ApportionmentError)
    assert str(question).endswith("- 2020: 2 rows, 32 in all\n- 2010: 2 rows, 30 in all")


@pytest.mark.parametrize(
    ("names", "encoding"),
    [
        ("İstanbul İzmir Şanlıurfa Muğla", "cp1254"),
        ("Vilnius Klaipėda Šiauliai Panevėžys", "cp1257"),
        ("北海道 青森県 岩手県 宮城県", "shift_jis"),
        ("北京市 天津市 河北省 山西省", "gbk"),
        ("서울특별시 부산광역시 경기도 강원도", "cp949"),
        ("Αττική Κρήτη Ήπειρος Θεσσαλία", "cp1253"),
    ],
)
def test_short_files_in_other_encodings(names, encoding):
    data = lines(*zip(names.split(), PLACES.values(), strict=True)).encode(encoding)
    assert names.split() in (list(table.index) for table in readings(data, answers=1))


def test_only_the_answers_that_are_shown_are_worked_out(monkeypatch):
    read, original = [], reader.read_list
    monkeypatch.setattr(reader, "read_list", lambda *given: read.append(1) or original(*given))
    question = question_of(SAMPLES / "sixty-years-wide.csv")
    assert str(question).endswith("- and 59 more")
    assert (len(question.choices), len(read)) == (64, 1 + 5)
    total = pd.read_csv(SAMPLES / "sixty-years-wide.csv")["1960"].sum()
    assert question.choices[-1].label == f"1960: 60 rows, {total:,} in all"


def test_an_answer_that_does_not_finish_says_so():
    source = lines(
        ("Place", 2010, 2020), *((n, v, v) for n, v in [*PLACES.items(), ("Norland", 228_911)])
    )
    assert question_of(source).choices[0].label == "2020 (another question follows)"


def test_an_only_answer_is_taken_with_a_note():
    table = read_populations("Place,2010,2020\nAsh,0,11\nElm,0,21")
    assert table.populations.tolist() == [11, 21]
    assert table.notes[0] == "The only choice that could be read was taken: 2020."
    with pytest.raises(ApportionmentError, match="Every population is 0"):
        read_populations("Place,2010,2020\nAsh,11,0\nElm,21,0")


FIRST_ANSWERS = {
    "a year under an unknown title": ("Kommune;2024\nAsh;2400\nElm;3300", [2400, 3300]),
    "dates above titles": (
        "x,2025.02,2025.02\nName,Population,Men\nAsh,2400,1100\nElm,3300,1700\nFir,950,400",
        [2400, 3300, 950],
    ),
    "a code before the names": (
        "Teryt,Gmina,Osoby\n201011,Ash,2400\n201022,Elm,3300\n321805,Fir,950",
        [2400, 3300, 950],
    ),
    "a mark among columns that are added up": (
        "Party,A,B,C,D,E\nOak,50,61,72,83,94\nElm,c.r.,11,12,13,14\nFir,5,9,2,6,7",
        [360, 50, 29],
    ),
    "shares beside votes": (
        "Party,Kind,Votes\nOak,Count,410\nOak,%,52.2\nElm,Count,275\nElm,%,35\n"
        "Fir,Count,100\nFir,%,12.8",
        [410, 275, 100],
    ),
    "several offices": (
        "Office,Candidate,Votes\nMayor,Ash,410\nMayor,Elm,275\nClerk,Fir,390\nClerk,Yew,301",
        [410, 275],
    ),
    "records within records": (
        '[{"area": "N", "lists": [{"party": "Oak", "votes": 410}, {"party": "Elm", "votes": 7}]},'
        '{"area": "S", "lists": [{"party": "Oak", "votes": 90}, {"party": "Elm", "votes": 31}]}]',
        [500, 38],
    ),
    "lists in a column before their candidates": (
        "Nr,Groep,Kandidaat,Totaal\n1,Oak,,41\n,,Ann,30\n,,Bob,11\n2,Elm,,27\n,,Cy,20\n,,Di,7",
        [41, 27],
    ),
    "some rows again in parts": (
        "Ash,748561\nElm,248453\nFir,798138\nOak,1304088\nYew,452591\nBox,132571\n"
        "Ash A,96858\nAsh B,586223\nAsh C,65480\nFir A,61331\nFir B,736807\n"
        + "\n".join(f"P{n}x,{90_001 + 7_919 * n * n}" for n in range(90)),
        [748_561, 248_453, 798_138, 1_304_088, 452_591, 132_571]
        + [90_001 + 7_919 * n * n for n in range(90)],
    ),
    "the widest figures one space apart": (
        "Ash    41732779 28900533\nElm    15383310   790379\nFir     1028693   533143",
        [41_732_779, 15_383_310, 1_028_693],
    ),
    "quotes within quotes": ('Town,Lat,People\n"Ash","25°6"N",2400\n"Elm","26°1"N",33', [2400, 33]),
    "candidates, with parties under an unknown title": (
        "Nom,Bord,Voix\n"
        + "\n".join(f"Person {n}x,{'ABC'[n % 3]},{n % 3 + 1}" for n in range(210)),
        [70, 140, 210],
    ),
    "a few parties everywhere, among many independents": (
        "Town,Name,voteCount\n"
        + "\n".join(
            f"T{n}x,Oak,{70 + n}\nT{n}x,Elm,50\nT{n}x,Fir,9\nT{n}x,Yew,7\nT{n}x,Solo{n}x,{n + 1}"
            for n in range(60)
        ),
        [5970, 3000, 540, 420, *range(1, 61)],
    ),
    "elected candidates among the others": (
        "Name,Party,Region,Status,Votes\n"
        + "\n".join(
            f"Person {n}x,{'AB'[n % 2]},{'NNSS'[n % 4]},{'in' if n < 8 else 'out'},{100 - n}"
            for n in range(32)
        ),
        [1360, 1344],
    ),
    "polling stations between the parties and their valid votes": (
        "Partido,Votos\nOak,9152\nElm,8671\nFir,7343\nYew,602\nBox,306\nJuntas,126\n"
        "Votos válidos,26074\nNulos,760",
        [9152, 8671, 7343, 602, 306],
    ),
    "millions marked with an apostrophe": (
        "Ash-640,091\nElm-1'650,341\nFir-352,892",
        [640_091, 1_650_341, 352_892],
    ),
    "quoted cells above many footnotes": (
        '"Place";"People"\n"Ash";"2400"\n"Elm";"3300"\n""\n'
        + "".join(f"Note: a count was made again in {2001 + 2 * n}\n" for n in range(9)),
        [2400, 3300],
    ),
    "turnout as a percentage": (
        "List,Votes\nOak,4100\nElm,2750\nFir,990\nBeteiligung,67.5%",
        [4100, 2750, 990],
    ),
    "a poll with one sign": ("Oak,44%\nElm,31\nFir,17\nYew,8", [44, 31, 17, 8]),
    "one estimate with a fraction": (
        "Place,2001,2002\n"
        + "".join(f"P{n}x,{7001 + 97 * n * n},{7103 + 97 * n * n}\n" for n in range(11))
        + "Ash,9000,9500.5",
        [*(7103 + 97 * n * n for n in range(11)), 9500.5],
    ),
    "a provisional year": ("Place,2020 (p),2017\nAsh,2400,2350\nElm,3300,3310", [2400, 3300]),
    "numbers before the words, one space apart": (
        "Zone Count Surname Forename\n5 19 Ash Ann\n1 120 Elm Bob\n7 162 Fir Cy",
        [19, 120, 162],
    ),
    "many towns and a few lists, under unknown titles": (
        "Comune,Desc,Voti\n"
        + "\n".join(f"T{n // 3}x,{'ABC'[n % 3]},{n % 3 + 1}" for n in range(150)),
        [50, 100, 150],
    ),
    "the previous results before the current ones": (
        '{"previousResults": [{"list": "Oak", "votes": 90}, {"list": "Elm", "votes": 80},'
        '{"list": "Fir", "votes": 7}], "currentResults": [{"list": "Oak", "votes": 41},'
        '{"list": "Elm", "votes": 27}], "a": [], "b": []}',
        [41, 27],
    ),
    "a title among records": (
        '{"title": "Count", "Ash": {"votes": 410}, "Elm": {"votes": 275}, "Fir": {"votes": 99}}',
        [410, 275, 99],
    ),
}


@pytest.mark.parametrize(("source", "right"), FIRST_ANSWERS.values(), ids=FIRST_ANSWERS)
def test_the_first_answers_give_the_figures(source, right):
    assert first_table(source).tolist() == right


@pytest.mark.parametrize("title", ["org_id", "Código", "County No.", "Rank"])
def test_a_table_of_codes_is_refused_until_its_column_is_chosen(title):
    source = f"Name,{title}\nAsh,1\nElm,2\nFir,3"
    with pytest.raises(ApportionmentError, match=f"only numbers are under “{title}”"):
        read_populations(source)
    assert read_populations(source, population_column=2).populations.tolist() == [1, 2, 3]


@pytest.mark.parametrize("header", ["", "Name,Size\n", "Name,Votes\n", "Name,No. of members\n"])
def test_counts_may_happen_to_rise_by_one(header):
    assert read_populations(header + "Ash,1\nElm,2\nFir,3").populations.tolist() == [1, 2, 3]


@pytest.mark.parametrize("numbered", [False, True])
def test_counts_may_happen_to_look_like_years(numbered):
    sizes = {"Ash": 2010, "Elm": 1950, "Oak": 1875, "Fir": 2040, "Yew": 1700}
    rows = [("ID", "Name", "Size"), *((n, *row) for n, row in enumerate(sizes.items(), start=1))]
    source = "\n".join(",".join(map(str, row[not numbered :])) for row in rows)
    assert first_table(source).to_dict() == sizes


@pytest.mark.parametrize("mark", [" ", "   ", ",", "\t"])
@pytest.mark.parametrize("figure", ["400+10", "400-450", "4_100"])
def test_a_mistyped_figure_in_the_first_row_is_no_header(figure, mark):
    source = "\n".join(map(mark.join, [("Ash", figure), ("Elm", "275"), ("Oak", "300")]))
    assert f"“{figure}”" in question_of(source).prompt


def test_sheets_that_are_named_by_year_and_month_are_asked_about():
    book, data = openpyxl.Workbook(), io.BytesIO()
    for growth, name in enumerate(["R02.04", "R2.10", "R03.04"]):
        sheet = book.create_sheet(name)
        for row in [["Town", "People"], ["Ash", 2400 + growth], ["Elm", 3300]]:
            sheet.append(row)
    book.save(data)
    assert [each["Ash"] for each in readings(data.getvalue())] == [2402, 2401, 2400]


def test_countries_are_not_taken_for_parts_of_each_other():
    source, _ = FIRST_ANSWERS["some rows again in parts"]
    sizes = [int(line.split(",")[1]) for line in source.split("\n")]
    names = [each.name for each in pycountry.countries if each.name.isalpha()]
    listed = "\n".join(f"{name},{size}" for name, size in zip(names, sizes, strict=False))
    assert read_populations(listed).populations.tolist() == sizes


def test_years_under_a_title_about_people_are_asked_about():
    source = "Population,Now\n" + "\n".join(f"{1900 + 10 * n},{500 + 37 * n}" for n in range(6))
    assert "Now" in [choice.answer for choice in question_of(source).choices]


def test_a_table_with_no_header_can_be_added_up_by_its_other_names():
    source = "\n".join(f"T{n // 2}x,{'ABCDEFG'[n % 7]},{100 + n}" for n in range(14))
    by_party = [207 + 2 * n for n in range(7)]
    assert by_party in [each.tolist() for each in readings(source, answers=1)]


def test_each_level_is_offered_though_neither_makes_up_the_total():
    source = (
        "Type,Name,Votes\nbloc,Right,11101\nparty,Oak,5213\nparty,Elm,5583\nbloc,Left,9680\n"
        "party,Fir,9419\nbloc,Mid,6947\nparty,Yew,5549\nparty,Box,1162\ntotal,Total,29987"
    )
    found = [each.tolist() for each in readings(source, answers=1)]
    assert [11101, 9680, 6947] in found
    assert [5213, 5583, 9419, 5549, 1162] in found


def test_thousands_that_a_spreadsheet_took_for_decimals_are_asked_about():
    book, data = openpyxl.Workbook(), io.BytesIO()
    for row in [["City", "People"], ["Ash", "1,028,036"], ["Elm", 901.64], ["Fir", 50]]:
        book.active.append(row)
    book.save(data)
    assert [each.tolist() for each in readings(data.getvalue())] == [
        [1_028_036, 901_640, 50_000],
        [1_028_036, 901.64, 50],
    ]
