import os

import pytest

from tests.browser import driving


@pytest.fixture(scope="package")
def browser():
    if driving.CHROMIUM is None:
        (pytest.fail if os.environ.get("CI") else pytest.skip)("No Chromium on PATH.")
    with driving.launched() as launched:
        yield launched


@pytest.fixture(scope="package")
def address(browser):
    with driving.serving(APPORTIONMENT_ADDRESS="classroom.example") as (served, _):
        yield served


@pytest.fixture
def new_page(browser, address):
    """Each page is a new visitor. A script error, or a request to another host, fails the test."""
    contexts, faults = [], []

    def make(width=1440, height=900, **options):
        contexts.append(browser.new_context(viewport={"width": width, "height": height}, **options))
        page = contexts[-1].new_page()
        page.on("pageerror", faults.append)
        local = (address, "data:", "blob:", "file:")
        page.on("request", lambda asked: asked.url.startswith(local) or faults.append(asked.url))
        return page

    yield make
    for context in contexts:
        context.close()
    assert not faults


@pytest.fixture
def page(new_page):
    return new_page()
