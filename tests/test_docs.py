"""The manual's commands run, and its links lead somewhere. Its Python examples are doctests."""

import re
import shlex

import pytest
from click.testing import CliRunner

from apportionment.cli import main
from apportionment.paths import ROOT

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
TEXTS = {page: page.read_text(encoding="utf-8") for page in PAGES}
COMMANDS = re.findall(
    r"^apportionment ((?:seats|districts) [^<\n]+)", "\n".join(TEXTS.values()), re.MULTILINE
)


@pytest.mark.parametrize("command", COMMANDS)
def test_commands(command):
    done = CliRunner().invoke(main, shlex.split(command), input="Ash,24\nBirch,33\n")
    assert done.exit_code == 0, done.output


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links(page):
    for file, anchor in re.findall(r"\]\((?!http)([^)#]*)#?([^)]*)\)", TEXTS[page]):
        target = (page.parent / file).resolve() if file else page
        assert target.exists(), file
        if anchor:
            titles = re.findall(r"^#+ (.+)", TEXTS[target], re.MULTILINE)
            assert anchor in [title.lower().replace(" ", "-") for title in titles], anchor


def test_ci_runs_the_readmes_test_command():
    command = re.search(r"^python3 .*pytest$", TEXTS[PAGES[0]], re.MULTILINE)[0]
    assert command in (ROOT / ".ci" / "run").read_text()
