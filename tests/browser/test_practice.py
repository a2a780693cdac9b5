import re

import pytest
from playwright.sync_api import expect

from tests.browser.driving import click, finding, go, on_screen, settle, to_page


def enter(page, label, value):
    page.get_by_label(label, exact=True).fill(value)
    page.keyboard.press("Enter")
    settle(page)


def test_a_four_row_problem_by_jefferson(page, new_page, address):
    go(page, address)
    to_page(page, "Practice")
    expect(page.get_by_test_id("stSidebar")).to_be_hidden()
    page.get_by_label("Your own problem").fill("Algebra 410\nPoetry 275\nPhysics 150\nArt 65")
    page.get_by_label("Seats to share").fill("12")
    click(page, "Solve")
    click(page, "Jefferson", "radio")
    page.get_by_text("Your own nouns").click()
    enter(page, "What is shared", "tutors")
    enter(page, "Among", "subjects")
    answer = "Jefferson gives 6 tutors to Algebra, 4 to Poetry, 2 to Physics and 0 to Art."
    expect(finding(page)).to_have_text(answer)
    trials = page.get_by_role("region", name="Working")
    expect(trials.locator("tr").nth(1)).to_contain_text("Algebra5.467 → 5")
    expect(trials.locator("tr").last).to_have_text(re.compile("too hightoo low.*right$"))

    student = new_page(390, 800)
    go(student, page.url + "&view=try")
    expect(finding(student)).to_have_text("Share 12 tutors among 4 subjects by Jefferson.")
    enter(student, "Your divisor", "70")
    expect(student.get_by_test_id("stAlert")).to_contain_text("70 is too high")
    enter(student, "Your divisor", "67.5")
    expect(student.get_by_test_id("stAlert")).to_contain_text("Right")

    click(page, "Open it on the slide rule")
    expect(page.get_by_test_id("slide-rule")).to_be_visible()
    expect(page.get_by_test_id("stSidebar")).to_be_visible()
    assert on_screen(page)[1:] == [12, {"Algebra": 6, "Poetry": 4, "Physics": 2, "Art": 0}]
    to_page(page, "Practice")
    expect(finding(page)).to_have_text(answer)
    expect(page.get_by_label("Your own problem")).to_have_value(re.compile("Poetry 275"))


@pytest.mark.parametrize("paper", ["A4", "Letter"])
def test_five_problems_with_a_key(page, address, tmp_path, paper):
    go(page, address + "practice")
    click(page, "Worksheet", "tab")
    with page.expect_download() as download:
        page.get_by_role("button", name="Download the worksheet").click()
    download.value.save_as(tmp_path / "sheet.html")
    page.goto((tmp_path / "sheet.html").as_uri())
    expect(page.locator(".problems h2")).to_have_count(5)
    expect(page.locator(".key h2")).to_have_count(10)  # the answers, and the working

    def pages(part):
        page.get_by_label(part).check()
        return len(re.findall(rb"/Type /Page\b", page.pdf(format=paper)))

    # The key shares no page with the problems.
    assert pages("Problems only") + pages("Key only") == pages("Problems and key")
    page.emulate_media(media="print")
    page.set_viewport_size({"width": 672, "height": 900})  # A4, less its margins
    assert page.evaluate("document.documentElement.scrollWidth") <= 672
