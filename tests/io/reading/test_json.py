"""JSON in which a table stands within, or beside, other things."""

import json

import pytest

from apportionment import read_populations
from tests.io.reading.answering import question_of

TOWNS = {"Ash": 2_407, "Birch": 3_311, "Cedar": 958, "Dun": 7_120, "Elm": 1_533, "Fen": 610}
RECORDS = [{"name": name, "people": size} for name, size in TOWNS.items()]


def read(document, **options):
    return read_populations(json.dumps(document).encode(), **options).populations.to_dict()


@pytest.mark.parametrize(
    "document",
    [
        {"id": {"nr": 7}, "time": {"made": 1_700_000_000}, "count": {"all": 6}, "towns": RECORDS},
        [{"page": 1, "pages": 1}, RECORDS],
        {"data": TOWNS},
        {"columns": ["Town", "People"], "data": list(TOWNS.items())},
        [{"region": "North", "towns": RECORDS[:2]}, {"region": "South", "towns": RECORDS[2:]}],
        {"North": {"towns": RECORDS[:2]}, "South": {"towns": RECORDS[2:]}},
        [
            {"zones": [{"towns": RECORDS[:2]}, {"towns": RECORDS[2:4]}]},
            {"zones": [{"towns": RECORDS[4:]}]},
        ],
    ],
)
def test_the_list_is_found(document):
    assert read(document) == TOWNS


def test_records_and_the_lists_within_them_can_each_be_chosen():
    document = [
        {"region": "North", "all": 5_718, "towns": RECORDS[:2]},
        {"region": "South", "all": 10_221, "towns": RECORDS[2:]},
    ]
    outer, inner = question_of(json.dumps(document).encode()).choices
    assert read(document, **outer.options) == {"North": 5_718, "South": 10_221}
    assert read(document, **inner.options) == TOWNS


def test_figures_by_name_may_be_texts():
    assert read({name: f"{size:,}" for name, size in TOWNS.items()}) == TOWNS


def test_a_part_too_wide_for_one_row_does_not_hide_the_tables_in_it():
    wide = {
        f"Zone {n}": {f"List {n}{m}": 7 for m in "abcdefghijklmnopqrstuvwxyz"} for n in range(40)
    }
    document = {"new": {"census": TOWNS, "votes": wide}, "old": {"census": TOWNS, "lists": wide}}
    assert read(document, sheet="new / census") == TOWNS
