"""The way out of a question or a refusal, by clicks."""

import io

import openpyxl
from playwright.sync_api import expect

from tests.browser.driving import choose, click, finding, go, settle, to_page

MUDDLE = b"""Label,Name,2010,2020,Share
x,Norland,9000,10000,100
a,Ash,2310,2400,24
b,<b>Birch</b>,3377,3300,33
c,Cedar,4215,4300,43
"""


def send(page, address, name, data):
    go(page, address)
    to_page(page, "Data")
    file = {"name": name, "mimeType": "text/csv", "buffer": data}
    page.locator("input[type=file]").set_input_files(file)


def point(page, *places):
    click(page, "Point at the cells myself")
    for step, (row, column) in enumerate(places, start=1):
        expect(page.locator(".pointer .step")).to_contain_text(f"Step {step} of 3")
        page.locator(f'.pointer td[data-row="{row}"][data-column="{column}"]').click()
    expect(page.locator(".pointer")).to_have_count(0)
    settle(page)


def test_names_across_a_long_table_are_added_up_and_filtered(page, address):
    rows = b"Year,Oak,Elm\n2020,10,20\n2024,300,50\n2020,30,40\n2024,400,20"
    send(page, address, "years.csv", rows)
    expect(finding(page)).to_contain_text("years.csv")
    point(page, (1, 2), (1, 3), (2, 2))
    page.get_by_label("Add up the figures in these rows").fill("2-5")
    page.keyboard.press("Enter")
    expect(finding(page)).to_contain_text("2 rows and 870")
    choose(page, "Keep only the rows where", "Year is 2024")
    expect(finding(page)).to_contain_text("2 rows and 770")


def test_pointed_rows_are_shown_as_counted_when_the_districts_are_kept(page, address):
    rows = b"A,B,C\nNorth,Oak,410\nNorth,Elm,280\nSouth,Oak,330\nEast,Elm,90"
    send(page, address, "zones.csv", rows)
    expect(finding(page)).to_contain_text("zones.csv")
    point(page, (2, 2), (4, 2), (2, 3))
    choose(page, "Districts", "In “A”")
    expect(finding(page)).to_contain_text("2 districts, 2 parties and 1,020 votes")
    expect(page.locator("tr.in")).to_have_count(3)
    expect(page.locator("tr.header")).to_have_count(1)


def test_three_clicks_take_just_those_cells(page, address):
    send(page, address, "muddle.csv", MUDDLE)
    expect(finding(page)).to_contain_text("more than one way")
    point(page, (3, 2), (5, 2), (4, 4))
    expect(finding(page)).to_contain_text("3 rows and 10,000 people")
    expect(page.locator("tr.in").nth(1)).to_contain_text("<b>Birch</b>")
    point(page, (1, 3), (1, 4), (3, 3))  # names that run across
    expect(finding(page)).to_contain_text("2 rows and 4,710 units")
    click(page, "Point at the cells myself")
    page.get_by_text("Or type their numbers").click()
    for label, number in (("First row", 4), ("Column of names", 1), ("Column of figures", 3)):
        page.get_by_label(label).fill(str(number))
    click(page, "Take these cells")
    expect(finding(page)).to_contain_text("2 rows and 7,592 people")


def test_another_sheet_is_turned_to_and_names_across_are_typed(page, address):
    book, data = openpyxl.Workbook(), io.BytesIO()
    for row in [["Name", 2010, 2020], ["Ash", 2310, 2400], ["Elm", 3377, 3300]]:
        book.active.append(row)
    lists = book.create_sheet("Lists")
    for row in [["Zone", "Oak", "Fir", "Yew"], ["North", 410, 275, 90], ["South", 330, 120, 75]]:
        lists.append(row)
    book.save(data)
    send(page, address, "book.xlsx", data.getvalue())
    click(page, "Point at the cells myself")
    choose(page, "Sheet or table", "Lists")
    expect(page.locator('.pointer td[data-row="1"][data-column="2"]')).to_have_text("Oak")
    page.get_by_text("Or type their numbers").click()
    page.get_by_text("The names run across a row").click()
    page.get_by_label("First column").fill("2")
    click(page, "Take these cells")
    expect(finding(page)).to_contain_text("3 rows and 525")
