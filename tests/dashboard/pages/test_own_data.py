import json

import pandas as pd
import pytest

from apportionment import ApportionmentError
from apportionment.dashboard.pages.data.editor import populations_of
from apportionment.io.packed import unpack
from apportionment.paths import ROOT
from tests.dashboard.visit import checked, seats, url, visit, words

TOWNS = b"Town,Population\nAsh,2400\nBirch,3300\nCedar,4300\nTotal,10000\n"


def upload(app, data, name="towns.csv"):
    return checked(app.file_uploader(key="file").set_value((name, data, "text/csv")).run())


def explore(app):
    return checked(next(each for each in app.button if each.label == "See its seats").click().run())


def test_an_upload_is_apportioned_and_outlives_a_bad_one():
    app = upload(visit("data"), TOWNS)
    assert "a total" in words(app)
    upload(app, b"Town,Population\nAsh,2400\nBirch,many\nCedar,4300\n", "bad.csv")
    assert "Row 3" in words(app)
    assert seats(explore(app)) == {"Ash": 24, "Birch": 33, "Cedar": 43}


def test_an_uploads_link_shows_a_stranger_nothing_until_they_have_the_file():
    shared = url(upload(visit("data"), TOWNS)) | {"seats": 10}
    stranger = visit(**shared)
    assert "does not carry" in words(stranger)
    assert not stranger.dataframe
    assert sum(seats(explore(upload(visit("data", **shared), TOWNS))).values()) == 10


def test_pasted_data_travels_in_the_link():
    app = visit("data", view="paste")
    checked(app.text_area(key="pasted").set_value("Åsh\t24\nBirch\t76").run())
    assert seats(visit(**url(app))) == {"Åsh": 24, "Birch": 76}


def test_a_link_of_format_version_1_opens():
    populations, kind = unpack("1.eNqLViouSSxJLVbSiVZyVNJRcgLiw-1KsTrRxgYGegY6JmDSQM80NhYAB1QLGA")
    assert (populations.to_dict(), kind) == ({"A": 300, "B": 400, "Ç": 0.5}, "states")


def test_pickers_settle_an_ambiguous_file():
    long = "Place,Year,2019,2020\n" + "".join(
        f"{n},{y},{v},{100 - v}\n"
        for y in (1, 2)
        for n, v in (("Ash", 10 * y), ("Birch", 100 - 10 * y))
    )
    app = upload(visit("data"), long.encode())
    assert "Choose the population column" in words(app)
    checked(app.selectbox(key="upload-population_column").set_value(4).run())
    checked(app.multiselect(key="upload-1").set_value(["2"]).run())
    assert seats(explore(app)) == {"Ash": 80, "Birch": 20}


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
        ([None], [None], "no"),
    ],
)
def test_an_unfinished_edit_is_explained(names, sizes, cause):
    with pytest.raises(ApportionmentError, match=cause):
        populations_of(pd.DataFrame({"name": names, "size": sizes}))


def test_earlier_tables_stay_in_the_menu():
    app = upload(upload(visit("data"), TOWNS), b"A,1\nB,3\n", "second.csv")
    checked(app.selectbox(key="data").set_value("own: towns.csv").run())
    assert seats(explore(app))["Cedar"] == 43
