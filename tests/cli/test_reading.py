import json
import shlex

import pytest
from click.testing import CliRunner

from apportionment.cli import main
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
    assert "not a list of rows" in run("--skip-row", "4-2").stderr
