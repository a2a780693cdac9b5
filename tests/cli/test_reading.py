import hashlib
import json
import shlex

import pytest
from click.testing import CliRunner

from apportionment.cli import main, reading
from apportionment.io.carried import carrying_lines
from apportionment.io.origin import Origin
from tests.io.reading.test_questions import ASKED, PLACES

LONG = "Place,Census year,Population\n" + "".join(
    f"{name},{year},{size * times}\n"
    for year, times in (("1 April 2010", 2), ("1 April 2020", 1))
    for name, size in [*PLACES.items(), ("$Norland", 228_911)]
)


@pytest.mark.parametrize(("source", "right"), [*ASKED.values(), (LONG, PLACES)])
def test_pasting_the_first_answers_flags_leads_to_the_table(source, right):
    command = ["seats", "-", "--house-size", "9", "--format", "json"]
    for _ in range(3):
        result = CliRunner().invoke(main, command, input=source)
        if result.exit_code:
            assert "Add the flags" in result.stderr
            command += shlex.split(result.stderr.splitlines()[2])
    document = json.loads(result.stdout)
    assert dict(zip(document["names"], document["populations"], strict=True)) == right


def test_rows_are_given_one_by_one_or_as_ranges():
    def run(*flags):
        command = ["seats", "-", "--house-size", "9", "--format", "json", *flags]
        return CliRunner().invoke(main, command, input="A,5\nB,7\nC,9\nD,11\nE,13\nF,3")

    assert json.loads(run("--skip-row", "1", "--skip-row", "3-4,6").stdout)["names"] == ["B", "E"]
    assert "not a list of numbers" in run("--skip-row", "4-2").stderr


@pytest.mark.parametrize("header", ["Place,2020,2010", "Place,Population,Year"])
def test_the_flags_that_point_at_cells_come_with_a_question_or_a_refusal(header):
    source, command = f"{header}\nAsh,7,11\nElm,-2,21\nFir,-3,5", ["seats", "-", "--format", "json"]
    offer = CliRunner().invoke(main, [*command, "--house-size", "9"], input=source).stderr
    flags = shlex.split(offer.splitlines()[-1])
    result = CliRunner().invoke(main, [*command, "--house-size", "9", *flags], input=source)
    assert json.loads(result.stdout)["populations"] == [11, 21, 5]


def test_a_line_of_seats_is_the_house_size_unless_a_flag_gives_one():
    def house(*flags):
        command = ["seats", "-", "--format", "json", *flags]
        result = CliRunner().invoke(main, command, input="A 410\nB 275\n9 seats")
        return json.loads(result.stdout)["house_size"]

    assert (house(), house("--house-size", "4")) == (9, 4)


def test_a_file_gives_its_origin_nouns_and_previous_seats(tmp_path):
    data = b"Chapter,Members,Was\nAsh,412,8\nElm,286,\nTotal,698,8\n"
    (path := tmp_path / "chapters.csv").write_bytes(data)
    opened = reading.open_list(str(path), {"previous_column": "Was"})
    assert opened.request.previous_seats == (8, None)
    assert reading.words_of(opened).count(2) == "2 chapters"
    left_out = ("Row 4 (“Total | 698 | 8”) was left out: a total.",)
    assert opened.origin == Origin("chapters.csv", hashlib.sha256(data).hexdigest(), left_out)


def test_a_report_gives_its_saved_result_unless_flags_ask_for_its_cells():
    def run(source, *flags):
        command = ["seats", "-", "--format", "json", *flags]
        return CliRunner().invoke(main, command, input=source).stdout

    saved = run("Ash,412\nElm,286", "--house-size", "7", "--method", "adams")
    (line,) = carrying_lines(saved)
    report = f'<html><meta content="{line}"><table><tr><td>Fir<td>1<tr><td>Yew<td>2</table>'
    assert run(report) == saved
    cells = run(report, "--house-size", "3", "--name-column", "1")
    assert json.loads(cells)["names"] == ["Fir", "Yew"]


@pytest.mark.parametrize(
    ("command", "source", "more", "right"),
    [
        (
            "seats",
            "Town,Year,People\nAsh,2010,9\nElm,2010,8\nAsh,2020,10\nAsh,2020,20\nElm,2020,60",
            "--where Year=2020 --add-up",
            ["Ash,30,", "Elm,60,"],
        ),
        (
            "districts",
            "Zzz,Oak,Elm\nNorth,400,200\nSouth,100,200",
            "",
            ["North,6,Oak,400,4,", "South,3,Elm,200,2,"],
        ),
    ],
)
def test_the_flags_of_the_way_out_lead_past_a_question(command, source, more, right):
    words = [command, "-", "--house-size", "9", "--format", "csv"]
    asked = CliRunner().invoke(main, words, input=source)
    assert "Add the flags" in asked.stderr
    words += shlex.split(f"{asked.stderr.splitlines()[-1]} {more}")
    result = CliRunner().invoke(main, words, input=source)
    assert all(row in result.stdout for row in right), result.output


def test_the_flags_of_an_answer_keep_places_of_one_name_apart():
    source = "County,State,Sex,People\nLee,AL,Men,19\nLee,AL,Women,21\nLee,GA,Men,9\n"
    source += "Lee,GA,Women,11\nOrr,GA,Men,14\nOrr,GA,Women,16"
    words = ["seats", "-", "--house-size", "9", "--format", "csv"]
    flags = CliRunner().invoke(main, words, input=source).stderr.splitlines()[2]
    result = CliRunner().invoke(main, words + shlex.split(flags), input=source)
    assert all(row in result.stdout for row in ("Lee (AL),40,", "Lee (GA),20,", "Orr,30,"))
