import json
import os
import subprocess
import sys

import pytest
from click.testing import CliRunner

from apportionment import load_dataset
from apportionment.cli import main
from apportionment.cli.dashboard import dashboard_command


def run(arguments, stdin=None):
    return CliRunner().invoke(main, ["seats", *arguments.split()], input=stdin)


def test_a_data_set_prints_table_1():
    lines = run("us-2020 --house-size 435 --method webster-families").stdout.splitlines()
    assert ["Rhode", "Island", "1,098,163", "1.443", "1", "2", "up"] in map(str.split, lines)


def test_notes_go_to_standard_error():
    result = run("- --divisor 130 --method webster --format csv", "A,300\nB,400\nC,500\nTotal,1200")
    assert [line.split(",")[4] for line in result.stdout.splitlines()] == ["Seats", "2", "3", "4"]
    assert "a total" in result.stderr


def test_json_reproduces_itself():
    first = run("eu-2023 --method lognormal --sigma 1 --max-seats France=70 --format json").stdout
    document = json.loads(first)
    assert document["seats"][document["names"].index("France")] == 70
    assert run("- --format json", first).stdout == first


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ("us-2021", "Did you mean"),
        ("us-2020 --method webster --beta 2", "no parameter"),
        ("us-2020 --house-size 4 --divisor 2", "either"),
        ("us-2020 --min-seats x", "not a limit"),
        ("us-2020 --base-seats 9", "base seats add up to 450"),
        ("austria-2019 --threshold NEO=0", "Did you mean “NEOS”"),
        ("- --house-size 3", "empty"),
    ],
)
def test_failure(arguments, cause):
    result = run(arguments, "")
    assert (result.exit_code, result.stdout) == (1, "")
    assert cause in result.stderr


def test_the_dashboard_is_private_unless_shared():
    assert "127.0.0.1" in dashboard_command(None, share=False, no_browser=False)
    assert {"0.0.0.0", "9000"} <= set(dashboard_command(9000, share=True, no_browser=False))


@pytest.mark.parametrize("code_page", ["cp1252", "cp932", "ascii"])
def test_names_and_help_survive_a_legacy_code_page(code_page):
    def command(*arguments, stdin=""):
        done = subprocess.run(
            [sys.executable, "-m", "apportionment", *arguments],
            input=stdin.encode(),
            capture_output=True,
            env=os.environ | {"PYTHONIOENCODING": code_page},
        )
        return done.stdout.decode(), done.stderr.decode()

    assert "σ" in command("seats", "--help")[0]
    places = "Name,People\nKlaipėda,300\n東京,410\nİzmir,520\n"
    table, _ = command("seats", "-", "--house-size", "9", "--min-seats", "東京=4", stdin=places)
    assert [line.split()[0] for line in table.splitlines()[1:4]] == ["Klaipėda", "東京", "İzmir"]
    assert "“Łódź”" in command("seats", "Łódź")[1]


def test_neither_streamlit_nor_plotly_is_loaded():
    code = (
        "import sys, apportionment.cli.seats;"
        "sys.exit(bool({'streamlit', 'plotly'} & set(sys.modules)))"
    )
    assert subprocess.run([sys.executable, "-c", code]).returncode == 0


def test_a_methods_note_is_told_and_saved():
    votes = "A,5200\nB,3100\nC,1100\nD,600"
    first = run("- --method imperiali-quota --house-size 8 --format json", votes)
    assert json.loads(first.stdout)["seats"] == [4, 3, 1, 0]
    assert "the quota is the total ÷ 9" in first.stderr
    assert json.loads(run("- --format json", first.stdout).stdout) == json.loads(first.stdout)


def test_the_dashboard_starts_without_the_library():
    code = "import sys, apportionment.cli; sys.exit('numpy' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", code]).returncode == 0


def test_every_public_name_can_be_imported():
    code = "from apportionment import *; import apportionment as a; a.engine.rules.Rule; a.io"
    assert subprocess.run([sys.executable, "-c", code]).returncode == 0


def seats_of(arguments, stdin=None):
    return json.loads(run(f"{arguments} --format json", stdin).stdout)["seats"]


@pytest.mark.parametrize(
    "name", ["switzerland-2019", "germany-2017", "japan-2020", "canada-2021", "spain-2019"]
)
def test_a_country_gets_its_official_seats_with_its_caveat(name):
    data = load_dataset(name)
    assert seats_of(name) == data.official_seats.tolist()
    assert all(each in run(name).stderr for each in (*data.notes, data.source))
    assert sum(seats_of(f"{name} --method webster")) == data.house_size


@pytest.mark.parametrize(
    ("flags", "seats"),
    [
        ("18 --base-seats 2", [8, 5, 3, 2]),
        ("20 --base-seats 2 --base-seats Yew=4", [8, 5, 3, 4]),
        ("31 --threshold 0.08 --threshold Yew=0", [20, 10, 0, 1]),
        ("70 --threshold Elm=0.31", [60, 0, 7, 3]),
    ],
)
def test_base_seats_and_thresholds_by_name(flags, seats):
    arguments = f"- --method hamilton --house-size {flags} --format json"
    saved = run(arguments, "Oak,600\nElm,300\nFir,70\nYew,30").stdout
    assert (json.loads(saved)["version"], json.loads(saved)["seats"]) == (2, seats)
    assert run("- --format json", saved).stdout == saved
