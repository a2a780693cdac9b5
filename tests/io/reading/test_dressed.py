"""A known table, dressed in random traits, is read right or asked about."""

import csv
import io
import json
import os
import random

import pytest

from tests.io.reading.answering import readings

NAMES = [
    first + last
    for first in ("Al", "Bré", "Cor", "Dun", "Öst")
    for last in ("by", "ton", "mere", "wick", "dal")
]
FILES = int(os.environ.get("APPORTIONMENT_FILES", "240"))


def with_aggregates(rng, places):
    """Rows of a name, a size, a level and a code."""
    rows = [(name, size, "District", f"N{at:02}") for at, (name, size) in enumerate(places.items())]
    total = sum(places.values())
    if len(rows) > 5 and rng.random() < 0.4:
        cut, above, parts, rows = rng.randint(3, len(rows) - 3), rng.random() < 0.5, rows, []
        for at, (name, group) in enumerate((("Upland", parts[:cut]), ("Coast", parts[cut:]))):
            region = [(name, sum(row[1] for row in group), "Region", f"N{at}")]
            rows += region + group if above else group + region
    nation = rng.choice([None, "Total", "Norland"])
    if nation == "Norland" and len(rows) == len(places) and rng.random() < 0.5:
        total = round(total * rng.uniform(0.99, 1.01))
    whole = [(nation, total, "Nation", "N")] if nation else []
    if nation and total == sum(places.values()) and len(rows) == len(places) and rng.random() < 0.3:
        urban = rng.randint(total // 3, total * 2 // 3)
        whole += [("Urban", urban, "Type", "U"), ("Rural", total - urban, "Type", "R")]
    return whole + rows if rng.random() < 0.6 else rows + whole


def tabulated(rng, rows):
    """A header and a body, in which the known figures are those of 2020."""
    labels = {"Place": [row[0] for row in rows]}
    if rng.random() < 0.3:
        labels = {"Code": [row[3] for row in rows]} | labels
    if rng.random() < 0.3:
        labels["Level"] = [row[2] for row in rows]
    elif rng.random() < 0.2:
        labels["Place"] = ["..." * (row[2] == "District") + row[0] for row in rows]
    if rng.random() < 0.2:
        labels["About"] = [
            f"The land of {row[0]} as it was drawn at the last reform" for row in rows
        ]
    cells, sizes = list(zip(*labels.values(), strict=True)), [row[1] for row in rows]
    shape = rng.choice(["one", "one", "sexes", "wide", "long", "across"])
    pairs = list(zip(cells, sizes, strict=True))
    if shape == "sexes":
        men = [size * rng.randint(47, 53) // 100 for size in sizes]
        body = [[*c, m, s - m, s] for (c, s), m in zip(pairs, men, strict=True)]
        return [*labels, "Men", "Women", "Total"], body
    if shape == "wide":
        return [*labels, "2010", "2015", "2020"], [[*c, 2 * s, 3 * s, s] for c, s in pairs]
    if shape == "long":
        years = (("2010", 2), ("2020", 1))
        body = [[*c, year, s * times] for year, times in years for c, s in pairs]
        return [*labels, "Year", "Population"], body
    if shape == "across":
        return ["Label", *labels["Place"]], [["Total", *sizes], ["Women", *(s // 2 for s in sizes)]]
    return [*labels, "Population"], [[*c, s] for c, s in pairs]


def written(rng, header, body):
    if rng.random() < 0.15:
        records = [dict(zip(header, row, strict=True)) for row in body]
        return json.dumps(rng.choice([[header, *body], records])).encode()
    separator = rng.choice(",;\t")
    group = rng.choice(["", " ", "." if separator == ";" else ","])
    flagged = rng.random() < 0.2

    def figure(size):
        return f"{size:,}".replace(",", group) + " p" * (flagged and rng.random() < 0.3)

    if header[0] != "Label" and "Year" not in header and rng.random() < 0.25:
        empty = [rng.choice([":", ".."]) if type(c) is int else c for c in body[len(body) // 2]]
        empty[header.index("Place")] = "Fenland"
        body.insert(len(body) // 2, empty)
    body = [[figure(cell) if type(cell) is int else cell for cell in row] for row in body]
    above = rng.choice(
        [[], [["Table 3. Residents by district"], []], [["Updated", "2021-01-25"], []]]
    )
    below = rng.choice(
        [[], [[], ["Source: the office of statistics"]], [["1 Figures are provisional."]]]
    )
    text = io.StringIO()
    ending = rng.choice(["\n", "\r\n"])
    csv.writer(text, delimiter=separator, lineterminator=ending).writerows(
        [*above, header, *body, *below]
    )
    return text.getvalue().encode(rng.choice(["utf-8", "utf-8-sig", "utf-16", "cp1252"]))


@pytest.mark.parametrize("batch", range(4))
def test_a_known_table_is_always_within_reach(batch):
    for seed in range(batch, FILES, 4):
        rng = random.Random(seed)
        names = rng.sample(NAMES, rng.randint(4, len(NAMES)))
        places = {name: 2_000 + round(rng.lognormvariate(12, 1)) for name in names}
        data = written(rng, *tabulated(rng, with_aggregates(rng, places)))
        # With no question there is one reading, so a wrong table unasked fails too.
        assert places in (table.to_dict() for table in readings(data)), (seed, data)
